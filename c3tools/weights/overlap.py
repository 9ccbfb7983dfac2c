"""The paper's weights: coverage attracts two genes, and their overlap repels them."""

import numpy as np

from c3tools.data import Bools, Floats, shared_samples
from c3tools.weights.percentile import saturate


def overlap_weights(
    altered: Bools, scale: float, percentile: float
) -> tuple[dict[str, Floats], float]:
    """`positive` and `negative`, and the coverage at which `positive` reaches 1."""
    both = shared_samples(altered)
    totals = both.diagonal()
    positive, threshold = saturate(np.add.outer(totals, totals) - 2 * both, percentile)
    # A gene that is never altered overlaps nothing.
    negative = scale * both / np.maximum(np.minimum.outer(totals, totals), 1)
    np.fill_diagonal(negative, 0.0)
    return {"positive": positive, "negative": negative}, threshold
