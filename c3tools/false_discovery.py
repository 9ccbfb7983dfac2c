"""The correction for many tests that genes, gene sets and enriched pathways share."""

import numpy as np

from c3tools.data import Floats


def benjamini_hochberg(p_values: Floats, tests: int | None = None) -> Floats:
    """Q-values. If more `tests` were made, those not given have p = 1."""
    tests = len(p_values) if tests is None else tests
    order = np.argsort(-p_values, kind="stable")
    q_values = np.empty_like(p_values)
    q_values[order] = np.minimum.accumulate(p_values[order] * tests / np.arange(len(order), 0, -1))
    return np.minimum(q_values, 1)
