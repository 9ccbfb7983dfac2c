"""The p-values and q-values of all pairs, for too little overlap and for too much."""

from dataclasses import dataclass

import numpy as np

from c3tools.data import Bools, Floats, Ints
from c3tools.significance.binomial import log_tails
from c3tools.significance.deficits import Deficits
from c3tools.significance.tables import exact_tails

# Above this, convolving many blocks is slow and the binomial tail is close.
_MOST_EXACT_VARIANCE = 100
_SLACK = 1e-9  # two ways to the same probability differ in their last digits


@dataclass(frozen=True, eq=False)
class PairTests:
    """Arrays with an entry for each pair that was tested."""

    first: Ints
    second: Ints
    exclusive_p: Floats
    exclusive_q: Floats
    together_p: Floats
    together_q: Floats


def run_pair_tests(deficits: Deficits, tested: Bools | None = None) -> PairTests:
    """`tested` marks the pairs to test, in both orders; all of them by default.

    Each direction has its own q-values.
    """
    tested = np.ones_like(deficits.is_cautious) if tested is None else tested
    first, second = np.nonzero(np.triu(tested, 1))
    less, more, least, most = _p_values(deficits, first, second, tested)
    return PairTests(first, second, less, q_values(less, least), more, q_values(more, most))


def exclusive_q_values(deficits: Deficits) -> Floats:
    """In the upper triangle. As `run_pair_tests` gives them, but sparing the hopeless pairs."""
    first, second = np.triu_indices(len(deficits.both), 1)
    less, _, least, _ = _p_values(deficits, first, second, deficits.z_scores > 0)
    square = np.ones_like(deficits.both)
    square[first, second] = q_values(less, least)
    return square


def significant_pairs(deficits: Deficits, pair_q: Floats, fdr: float) -> list[Ints]:
    """Strongest first. `pair_q` is from `exclusive_q_values`."""
    pairs = np.argwhere(pair_q < fdr)
    return list(pairs[np.argsort(-deficits.z_scores[*pairs.T], kind="stable")])


def q_values(p_values: Floats, smallest: Floats) -> Floats:
    """Benjamini and Hochberg's, but counting only the tests that could have given so small a p.

    `smallest` is the least p-value that each test allows. Most pairs of rare genes could never be
    significant, and need not be paid for (Tarone 1990; Gilbert 2005).
    """
    order = np.argsort(p_values, kind="stable")
    ranked = p_values[order]
    able = np.searchsorted(np.sort(np.minimum(smallest, p_values)), ranked * (1 + _SLACK), "right")
    rates = ranked * able / np.arange(1, len(ranked) + 1)
    result = np.empty_like(p_values)
    result[order] = np.minimum.accumulate(rates[::-1])[::-1]
    return np.minimum(result, 1)


def _p_values(deficits: Deficits, first: Ints, second: Ints, summed: Bools) -> Floats:
    """The four chances of `exact_tails` for those pairs, each the larger of its two views."""
    background, (least, expected, variance) = deficits.background, deficits.views
    is_one_table = background.blocks_without_one.max(axis=1) == 0
    exact = (variance <= _MOST_EXACT_VARIANCE) | is_one_table[background.kinds, None]
    logs = exact_tails(deficits.altered, background, deficits.both, summed & exact)
    rest = summed & ~exact
    logs[:2, rest] = log_tails(least[rest], deficits.both[rest], expected[rest], variance[rest])
    chances: Floats = np.exp(
        np.minimum(np.maximum(logs[:, first, second], logs[:, second, first]), 0)
    )
    return chances
