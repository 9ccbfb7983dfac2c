"""Weigh a pair by how far its overlap falls below what chance predicts."""

import numpy as np

from c3tools.data import Floats

_LEAST_TOP_IN_THRESHOLDS = 4.0  # so that a cohort with no strong pair has no full weight either


def significance_weights(z_scores: Floats, threshold: float) -> dict[str, Floats]:
    """`positive - negative` is linear in the z-score: 0 at the threshold, 1 at the strongest pair.

    From the threshold up, the two sum to 1. Below it both are raised, until `negative` is 1 at half
    the threshold. No mix of evidence exceeds 1, so none can make a pair below that attract.
    """
    top = max(_LEAST_TOP_IN_THRESHOLDS * threshold, z_scores.max())
    affinity = (z_scores - threshold) / (top - threshold)
    negative = np.interp(z_scores, (threshold / 2, threshold, top), (1.0, 0.5, 0.0))
    negative = np.maximum(negative, -affinity)  # keeps `positive` from falling below 0
    weights = {"positive": np.minimum(negative + affinity, 1), "negative": negative}
    for array in weights.values():
        np.fill_diagonal(array, 0.0)
    return weights
