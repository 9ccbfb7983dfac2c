import numpy as np
import pytest

import c3tools


def test_cluster_recovers_blocks():
    truth = np.array([0, 1, 0, 2, 1, 0, 2])
    positive = np.where(truth[:, None] == truth, 0.9, 0.1)
    labels = c3tools.cluster(positive, 1 - positive, max_size=3)
    np.testing.assert_array_equal(labels[:, None] == labels, truth[:, None] == truth)
    assert positive[0, 0] == 0.9


@pytest.mark.parametrize(
    "positive",
    [[], [1, 2], [[0, 1], [0, 0]], [[0, -1], [-1, 0]], np.full((2, 2), np.nan), np.eye(3)],
)
def test_cluster_refuses_bad_weights(positive):
    with pytest.raises(c3tools.DataError):
        c3tools.cluster(positive, np.zeros((2, 2)), max_size=5)


def test_run_tool_raises_our_errors(tmp_path):
    with pytest.raises(c3tools.UsageError, match="no tool"):
        c3tools.run_tool("c3-nothing")
    with pytest.raises(c3tools.DataError, match="no such file"):
        c3tools.run_tool("c3-lp", weights=tmp_path / "absent", output=tmp_path / "lp.npz")
