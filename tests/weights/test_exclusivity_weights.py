"""The two models of exclusivity, against their formulas."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from c3tools.weights.combine import combine
from c3tools.weights.overlap import overlap_weights
from c3tools.weights.significance import significance_weights

MATRICES = arrays(bool, st.tuples(st.integers(1, 6), st.integers(1, 12)))


def pairs(square):
    return square[np.triu_indices(len(square), 1)]


@given(MATRICES, st.floats(0, 100))
def test_overlap_weights_follow_the_paper(altered, percentile):
    weights, threshold = overlap_weights(altered, 3.0, percentile)
    sets = [set(np.flatnonzero(row)) for row in altered]
    differences = [len(a ^ b) for a, b in combinations(sets, 2)]
    assert threshold == pytest.approx(np.percentile(differences or [0], percentile))
    coverage = [min(d / threshold, 1) if threshold else float(d > 0) for d in differences]
    overlap = [
        3 * len(a & b) / min(len(a), len(b)) if a and b else 0 for a, b in combinations(sets, 2)
    ]
    assert pairs(weights["positive"]) == pytest.approx(coverage)
    assert pairs(weights["negative"]) == pytest.approx(overlap)


def against_first_gene(scores):
    square = np.zeros((len(scores) + 1,) * 2)
    square[0, 1:] = square[1:, 0] = scores
    return square


@given(arrays(float, 6, elements=st.floats(-300, 300)), st.floats(0.1, 100))
def test_affinity_grows_with_any_score_and_meets_the_guarantee(scores, threshold):
    weights = significance_weights(against_first_gene(scores), threshold)
    positive, negative = weights["positive"], weights["negative"]
    unit = max(scores.max(), 4 * threshold) - threshold
    assert (positive - negative)[0, 1:] == pytest.approx((scores - threshold) / unit, abs=1e-9)
    assert ((positive >= 0) & (positive <= 1)).all()
    assert (pairs(positive + negative) >= 1 - 1e-9).all()


@pytest.mark.parametrize("strongest", [5, 50, 300])
def test_other_evidence_moves_the_threshold_alike_however_strong_the_best_pair(strongest):
    scores = against_first_gene([strongest, 1.0, 1.25, 1.35, 1.7])
    exclusivity = significance_weights(scores, 1.3) | {"z_score": scores, "expected": scores}
    evidence = {"a": against_first_gene([0, 1, 1, 0, 0])}
    weights = combine(exclusivity, evidence, {"coverage": 0.9, "a": 0.1})
    attracts = (weights["positive"] > weights["negative"])[0, 1:]
    assert attracts.tolist() == [True, False, True, False, True]
