from hypothesis import example, given
from hypothesis import strategies as st

from c3tools.gaps import gap_digits, gap_percent


@given(st.floats(0, 50))
@example(1e-13)
@example(0.0035004)
def test_a_gap_is_never_rounded_down_nor_far_up(share):
    assert share <= float(gap_percent(share)[:-1] + "e-2") <= 1.1 * share + 1e-5
    assert share <= float(gap_digits(share)) <= 1.1 * share + 1e-300


def test_round_gaps_stay_as_they_are():
    assert [gap_percent(share) for share in (0, 0.0007, 0.07, 0.29)] == ["0%", "0.07%", "7%", "29%"]
