"""Proven gaps as text. They are rounded up, so that "within" stays true."""

from decimal import ROUND_CEILING, Context, Decimal


def gap_percent(share: float) -> str:
    step = Decimal("0.001" if share < 0.001 else "0.01" if share < 0.1 else "1")
    percent = 100 * Decimal(repr(float(max(share, 0))))
    return f"{float(percent.quantize(step, ROUND_CEILING)):g}%"


def gap_digits(share: float) -> str:
    """To two significant digits, for a gap far below a percent."""
    rounded = Context(prec=2, rounding=ROUND_CEILING).create_decimal(repr(float(share)))
    return f"{float(rounded):.2g}"
