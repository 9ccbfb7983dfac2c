"""Small statistics that give NaN, not a warning, where there is nothing to measure."""

import math

import numpy as np
from numpy.typing import ArrayLike

from c3tools.data import Floats

DRAWS = 1000
_TIE = 1e-9  # means of the same fractions differ in their last digits


def ratio(numerator: ArrayLike, denominator: ArrayLike) -> Floats:
    with np.errstate(invalid="ignore"):
        quotient: Floats = np.true_divide(numerator, denominator, dtype=np.float64)
    return quotient


def mean(values: ArrayLike) -> Floats:
    """Along the last axis, over the values that are not NaN."""
    known = ~np.isnan(values)
    return ratio(np.where(known, values, 0).sum(axis=-1, dtype=np.float64), known.sum(axis=-1))


def median(values: Floats) -> Floats:
    """Along the last axis."""
    low, high = _middle(values)
    return ratio(low + high, 2)


def log_median(logs: Floats) -> Floats:
    """Log of the median of the values whose logs lie along the last axis."""
    low, high = _middle(logs)
    return high + np.log(ratio(1 + np.exp(low - high), 2))


def _middle(values: Floats) -> tuple[Floats, Floats]:
    count = values.shape[-1]
    if not count:
        return np.full(values.shape[:-1], np.nan), np.full(values.shape[:-1], np.nan)
    ordered = np.sort(values, axis=-1)
    return ordered[..., (count - 1) // 2], ordered[..., count // 2]


def minus_log10(natural_log: Floats) -> Floats:
    return np.abs(natural_log) / math.log(10)


def empirical_p(observed: float, random: Floats) -> float:
    """The share of draws at least as large, counting the observation as one of them."""
    random = random[~np.isnan(random)]
    if math.isnan(observed) or not len(random):
        return math.nan
    return (1 + int((random >= observed - _TIE).sum())) / (1 + len(random))
