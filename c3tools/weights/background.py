"""How likely each gene is to be altered in each sample, if genes take no notice of each other.

The log-odds are `gene effect + response * sample effect`, fitted within each stratum. With every
response held at 1, this is the background of DISCOVER and WExT.
"""

from dataclasses import dataclass, field

import numpy as np

from c3tools.calls import Alterations
from c3tools.data import Bools, Floats, Ints, Matrix

_SAMPLE_RIDGE = 0.1  # keeps the effect of a sample with no alteration finite
_TOLERANCE = 1e-8  # in log-odds
_MAX_STEPS = 200


@dataclass(frozen=True, eq=False)
class Background:
    """Each sample's stratum and effect, and how far genes may differ in their response to it."""

    strata: Ints
    sample_effects: Floats
    load_spread: float

    def of(self, samples: Ints) -> "Background":
        return Background(self.strata[samples], self.sample_effects[samples], self.load_spread)


@dataclass(frozen=True, eq=False)
class Observations:
    """The matrix, with what else bears on how much its genes would overlap by chance."""

    matrix: Matrix
    alterations: Alterations | None = None  # of all genes, which show the samples' loads
    strata: Ints | None = None  # a group number for each sample
    _fitted: dict[float, Background] = field(default_factory=dict, init=False)

    def background(self, load_spread: float) -> Background:
        """From all genes where they are known, and otherwise from those of the matrix."""
        if load_spread not in self._fitted:
            known = self.alterations
            rows, columns = (known.rows, known.columns) if known else self.matrix.altered.nonzero()
            one_group = np.zeros(len(self.matrix.samples), dtype=np.int64)
            strata = one_group if self.strata is None else self.strata
            self._fitted[load_spread] = fit_background(rows, columns, strata, load_spread)
        return self._fitted[load_spread]


def stratum_members(strata: Ints) -> list[Ints]:
    """The samples of each stratum, in an order that does not depend on the strata's names."""
    _, first = np.unique(strata, return_index=True)
    return [np.flatnonzero(strata == strata[sample]) for sample in np.sort(first)]


def fit_background(rows: Ints, columns: Ints, strata: Ints, load_spread: float) -> Background:
    """From the row and column of every altered cell, each once.

    Only the totals within strata matter, so a shuffle that keeps them keeps the fit.
    """
    effects = np.zeros(len(strata))
    for members in stratum_members(strata):
        inside = strata[columns] == strata[members[0]]
        totals = np.bincount(rows[inside])
        varies = (totals > 0) & (totals < len(members))
        if varies.any():
            loads = np.bincount(columns[inside][varies[rows[inside]]], minlength=len(strata))
            effects[members] = _sample_effects(totals[varies], loads[members])
    return Background(strata, effects, load_spread)


def alteration_probabilities(altered: Bools, background: Background) -> tuple[Floats, Floats]:
    """Genes by kinds of sample, and how many samples are of each kind.

    Samples of one stratum and one load are of a kind. Over the samples of a stratum, a gene's
    probabilities sum to its total there.
    """
    blocks, counts = [], []
    for members in stratum_members(background.strata):
        block, effects = altered[:, members], background.sample_effects[members]
        levels, count = np.unique(effects, return_counts=True)
        rates = block.mean(axis=1)
        fitted = np.repeat(rates[:, None], len(levels), axis=1)
        varies = (rates > 0) & (rates < 1)
        if len(levels) > 1 and varies.any():
            fitted[varies] = _fit_genes(block[varies], effects, background.load_spread)
            fitted = _discount_noise(fitted, count, block)
        blocks.append(fitted)
        counts.append(count)
    return np.hstack(blocks), np.concatenate(counts).astype(np.float64)


def _sample_effects(gene_totals: Ints, sample_totals: Ints) -> Floats:
    """Genes with equal totals get equal effects, and so do samples: fit each total once."""
    totals, genes = np.unique(gene_totals, return_counts=True)
    loads, kind, samples = np.unique(sample_totals, return_inverse=True, return_counts=True)
    gene_effects = np.log(totals / (len(sample_totals) - totals))
    effects = np.zeros(len(loads))
    for _ in range(_MAX_STEPS):
        fitted = _logistic(gene_effects[:, None] + effects)
        slope = loads - genes @ fitted - _SAMPLE_RIDGE * effects
        step = slope / (genes @ (fitted * (1 - fitted)) + _SAMPLE_RIDGE)
        effects += step * _damping(np.abs(step))
        centre = np.average(effects, weights=samples)
        effects -= centre
        gene_effects += centre
        fitted = _logistic(gene_effects[:, None] + effects)
        gene_step = (totals - fitted @ samples) / ((fitted * (1 - fitted)) @ samples + _TOLERANCE)
        gene_effects += gene_step * _damping(np.abs(gene_step))
        if max(np.abs(step).max(), np.abs(gene_step).max()) < _TOLERANCE:
            break
    result: Floats = effects[kind]
    return result


def _fit_genes(altered: Bools, sample_effects: Floats, spread: float) -> Floats:
    """Logistic regression of each gene on the sample effects; the response's prior is N(1, spread).

    The response is fitted as `1 + spread * deviation`, so that a spread of 0 needs no special case.
    """
    order = np.argsort(sample_effects, kind="stable")
    levels, starts, count = np.unique(sample_effects[order], return_index=True, return_counts=True)
    observed = np.add.reduceat(altered[:, order], starts, axis=1, dtype=np.float64)
    totals = observed.sum(axis=1)
    levels = levels - np.average(levels, weights=count)
    scaled = spread * levels
    moments = count[:, None] * scaled[:, None] ** np.arange(3)
    observed_moment = observed @ scaled
    intercept = np.log(totals / (len(sample_effects) - totals))
    deviation = np.zeros(len(altered))
    for _ in range(_MAX_STEPS):
        fitted = _logistic(intercept[:, None] + levels + np.outer(deviation, scaled))
        expected, expected_moment = (fitted @ moments[:, :2]).T
        flat, mixed, curved = ((fitted * (1 - fitted)) @ moments).T
        flat, curved = flat + _TOLERANCE, curved + 1
        excess, tilt = totals - expected, observed_moment - expected_moment - deviation
        determinant = flat * curved - mixed**2
        intercept_step = (curved * excess - mixed * tilt) / determinant
        deviation_step = (flat * tilt - mixed * excess) / determinant
        reach = np.abs(intercept_step) + np.abs(deviation_step) * np.abs(scaled).max()
        if reach.max() < _TOLERANCE:
            break
        intercept += intercept_step * _damping(reach)
        deviation += deviation_step * _damping(reach)
    return fitted


def _discount_noise(fitted: Floats, count: Ints, altered: Bools) -> Floats:
    """Draw each gene towards its mean until all pairs together overlap as much as observed.

    Loads differ by chance too, and a gene counts towards the loads it is fitted to. Taken at face
    value they predict too much overlap, and with few genes every pair would look exclusive.
    """
    rates = altered.mean(axis=1)
    departure = fitted - rates[:, None]
    share = count / count.sum()
    # Each is a sum of covariances over all pairs: the variance of the sum less the variances.
    observed = altered.sum(axis=0).var() - rates @ (1 - rates)
    predicted = (departure.sum(axis=0) ** 2 - (departure**2).sum(axis=0)) @ share
    reliability = np.clip(observed / predicted, 0, 1) if predicted > _TOLERANCE else 1.0
    result: Floats = rates[:, None] + np.sqrt(reliability) * departure
    return result


def _damping(reach: Floats) -> Floats:
    """Shortens a Newton step that changes log-odds by `reach`, so that it cannot overshoot."""
    reach = np.maximum(reach, _TOLERANCE)
    return np.log1p(reach) / reach


def _logistic(log_odds: Floats) -> Floats:
    result: Floats = 1 / (1 + np.exp(-np.maximum(log_odds, -100)))
    return result
