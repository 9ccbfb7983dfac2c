"""The statistic that a null of format 1 was made with, and so must be judged by.

The log-odds of an alteration are `gene effect + response * sample effect` within each stratum. The
null holds the sample effects, and each gene's effect and response are fitted here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from c3tools.data import Bools, Floats, Ints, shared_samples
from c3tools.significance.loads import stratum_members

_FACE_VALUE_Z = 1.645
_NO_VARIANCE = 1e-9
_TOLERANCE = 1e-8  # in log-odds
_MAX_STEPS = 200


@dataclass(frozen=True, eq=False)
class Background:
    """Each sample's stratum and effect, and how far genes may differ in their response to it."""

    strata: Ints
    sample_effects: Floats
    load_spread: float


def statistics(altered: Bools, background: Background, modules: Sequence[Ints]) -> Floats:
    """A module that does not look exclusive at equal loads gets that lower score.

    This background overstates the overlap of genes that follow different kinds of load.
    """
    equal_loads = replace(background, sample_effects=np.zeros_like(background.sample_effects))
    adjusted, plain = (_module_scores(altered, each, modules) for each in (background, equal_loads))
    return np.where(plain < _FACE_VALUE_Z, np.minimum(plain, adjusted), adjusted)


def _module_scores(altered: Bools, background: Background, modules: Sequence[Ints]) -> Floats:
    """The shortfall in overlap, summed over each module's pairs, in standard deviations."""
    probabilities, counts = _alteration_probabilities(altered, background)
    means = probabilities * np.sqrt(counts)
    spreads = means * (1 - probabilities)
    by_pair = means @ means.T - shared_samples(altered), spreads @ spreads.T
    for array in by_pair:
        np.fill_diagonal(array, 0.0)
    shortfall, variance = (
        np.array([pairs[np.ix_(rows, rows)].sum() / 2 for rows in map(np.sort, modules)])
        for pairs in by_pair
    )
    scores = np.zeros_like(shortfall)
    np.divide(shortfall, np.sqrt(variance), out=scores, where=variance > _NO_VARIANCE)
    return scores


def _alteration_probabilities(altered: Bools, background: Background) -> tuple[Floats, Floats]:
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
