"""Tail probabilities for counts that need not be whole, as tumours count by their weights.

Each takes half the chance of the observed count itself, so that it is near 1/2 on average.
"""

import numpy as np
from scipy.special import betainc, gammainc

from c3tools.data import Floats

SMALLEST_P = 1e-300
_NEARLY_NONE = 1e-9


def poisson_tail(count: Floats, mean: Floats | float) -> Floats:
    tails = gammainc(_and_one_more(count), np.maximum(mean, _NEARLY_NONE))
    return np.asarray(tails.mean(axis=0))


def binomial_tail(count: Floats, trials: Floats, chance: Floats) -> Floats:
    least = _and_one_more(count)
    tails = betainc(least, np.maximum(trials - least + 1, _NEARLY_NONE), chance)
    return np.asarray(tails.mean(axis=0))


def negative_binomial_tail(count: Floats, mean: Floats, shape: float) -> Floats:
    return np.asarray(betainc(_and_one_more(count), shape, mean / (mean + shape)).mean(axis=0))


def _and_one_more(count: Floats) -> Floats:
    return np.array([np.maximum(count, _NEARLY_NONE), count + 1])
