"""How strong a module is, against those that the same search finds in shuffled matrices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from c3tools.data import Bools, Floats, Ints, Matrix
from c3tools.errors import DataError
from c3tools.weights.background import Background
from c3tools.weights.significance import overlap_deficits

_FACE_VALUE_Z = 1.645  # one-sided 5%
_TIE = 1e-9  # a null statistic this close to the real one counts against it


@dataclass(frozen=True, eq=False)
class Null:
    """The statistics of the modules found in shuffled matrices: at least one from each."""

    background: Background
    max_size: int
    permutation: Ints  # which shuffled matrix, for each statistic
    statistic: Floats

    @property
    def permutations(self) -> int:
        return len(np.unique(self.permutation))


def adjusted_significance(
    null: Null, matrix: Matrix, modules: Sequence[Sequence[str]]
) -> tuple[Floats, Floats, Floats]:
    """`statistic`, `adjusted_p` and `q_value` of each module, given by its genes.

    Rank by falling statistic: that never contradicts the other two, and breaks their ties.
    """
    largest = max(map(len, modules), default=0)
    if 0 < null.max_size < largest:
        raise DataError(
            f"a module has {largest} genes, but the null was searched for at most {null.max_size}",
            remedy="Run c3-permute with the --max-size that made the clusters",
        )
    rows = [matrix.rows(genes) for genes in modules]
    statistic = reported_statistics(matrix.altered, null.background, rows)
    return statistic, *error_rates(null, statistic)


def reported_statistics(altered: Bools, background: Background, modules: Sequence[Ints]) -> Floats:
    """A module that does not look exclusive at equal loads gets that lower score.

    Its case would rest on the background alone, which overstates the overlap of genes that follow
    different kinds of load. The null's modules keep their scores, so this only raises p-values.
    """
    equal_loads = replace(background, sample_effects=np.zeros_like(background.sample_effects))
    adjusted, plain = (
        overlap_deficits(altered, each).module_scores(modules) for each in (background, equal_loads)
    )
    return np.where(plain < _FACE_VALUE_Z, np.minimum(plain, adjusted), adjusted)


def error_rates(null: Null, statistic: Floats) -> tuple[Floats, Floats]:
    """Family-wise p-values and false discovery rates. The real matrix counts as one shuffle."""
    if len(statistic) == 0:
        return np.zeros(0), np.zeros(0)
    numbers, which = np.unique(null.permutation, return_inverse=True)
    best = np.full(len(numbers), -np.inf)
    np.maximum.at(best, which, null.statistic)
    adjusted_p = (1 + _at_least(best, statistic)) / (1 + len(best))
    by_chance = (1 + _at_least(null.statistic, statistic)) / (1 + len(best))
    rate = by_chance / _at_least(statistic, statistic)
    # Overlapping as much as expected is no evidence, however weak the null.
    adjusted_p[statistic <= 0] = rate[statistic <= 0] = 1.0
    weakest_first = np.argsort(statistic)
    rate[weakest_first] = np.minimum.accumulate(rate[weakest_first])
    # Nothing is reported unless the best module stands on its own. That holds the chance of any
    # report from a cohort without modules to the nominal level, exactly.
    return adjusted_p, np.clip(rate, adjusted_p.min(), 1.0)


def _at_least(values: Floats, limits: Floats) -> Ints:
    return len(values) - np.searchsorted(np.sort(values), limits - _TIE)
