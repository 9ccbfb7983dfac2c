"""Tails of an overlap, from a binomial count with the same mean and variance.

The normal curve would undervalue rare genes that never meet: it gives them the root of their
expected overlap, however small the chance of none is.
"""

import math

import numpy as np
from scipy.special import ndtri_exp

from c3tools.data import Floats
from c3tools.jit import kernel

NO_VARIANCE = 1e-9


def z_scores(least: Floats, both: Floats, expected: Floats, variance: Floats) -> Floats:
    """The normal deviate of the mid-p value of the overlap `both`: above 0 for too little.

    `least` is the overlap that is forced, from which the count starts.
    """
    deviate = np.maximum(-ndtri_exp(_log_outer_tail(least, both, expected, variance, 0.5)), 0)
    side = np.sign(expected - both) * (np.abs(expected - both) > NO_VARIANCE)
    scores: Floats = side * deviate + 0.0  # and never -0
    return scores


def log_tails(least: Floats, both: Floats, expected: Floats, variance: Floats) -> Floats:
    """Two rows: the logs of the chances of at most, and of at least, the overlap `both`."""
    near, beyond = (_log_outer_tail(least, both, expected, variance, own) for own in (1.0, 1e-300))
    varies = variance > NO_VARIANCE
    far = np.log1p(-np.exp(beyond), out=np.zeros_like(beyond), where=varies & (beyond < 0))
    return np.where(both < expected, (near, far), (far, near))


def _log_outer_tail(
    least: Floats, both: Floats, expected: Floats, variance: Floats, own_share: float
) -> Floats:
    """Log of the chance of a count further from the mean, plus a share of the count's own."""
    count, mean, spread = np.reshape([both - least, expected - least, variance], (3, -1))
    return _sum_outwards(count, mean, spread, own_share).reshape(both.shape)


@kernel
def _sum_outwards(observed: Floats, expected: Floats, variance: Floats, own_share: float) -> Floats:
    logs = np.zeros(len(observed))
    for at in range(len(observed)):
        count, mean = observed[at], expected[at]
        if variance[at] <= NO_VARIANCE or mean <= NO_VARIANCE:
            continue
        # A sum over genes that occur together varies more than any binomial, so count it in
        # larger units.
        unit = max(variance[at] / mean, 1.0)
        count, mean = count / unit, mean / unit
        # The trials need not be a whole number, but there must be enough for the count.
        trials = max(mean / max(1 - variance[at] / expected[at], 1e-6), count, mean * (1 + 1e-6))
        chance = mean / trials
        own = count * math.log(chance) + (trials - count) * math.log1p(-chance)
        own += math.lgamma(trials + 1) - math.lgamma(count + 1) - math.lgamma(trials - count + 1)
        odds, total, term, step = chance / (1 - chance), own_share, 1.0, -1 if count < mean else 1
        while term > 1e-12 * total:
            if step < 0:
                term *= max(count, 0.0) / (trials - count + 1) / odds
            else:
                term *= max(trials - count, 0.0) / (count + 1) * odds
            total += term
            count += step
        logs[at] = min(own + math.log(total), 0.0)
    return logs
