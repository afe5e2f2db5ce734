"""The thicknesses and diameters that a test piece qualifies (5.7), in mm."""

from collections.abc import Iterable
from decimal import Decimal

from weldqa.values.checks import Range

THREE = Decimal(3)
OPEN_RANGE_FROM = 12


def deposit_range(s: Decimal, process: str, *, three_layers: bool = True) -> Range:
    """Table 6. From 12 mm up, a piece of fewer than three layers is not given the open range."""
    if s >= OPEN_RANGE_FROM and three_layers:
        return Range(THREE)
    if process == "311":
        return Range(min(s, THREE), s * Decimal("1.5"))
    return Range(min(s, THREE), max(THREE, 2 * s))


def fillet_thickness_range(t: Decimal) -> Range:
    """Table 8."""
    return Range(t, max(THREE, 2 * t)) if t < 3 else Range(THREE)


def diameter_range(d: Decimal) -> Range:
    """Table 7."""
    return Range(d, 2 * d) if d <= 25 else Range(max(Decimal(25), d / 2))


def spanning(ranges: Iterable[Range]) -> Range:
    """Pieces of different size qualify from the smallest value to the largest."""
    ranges = list(ranges)
    highs = [span.high for span in ranges]
    low = min(span.low or Decimal(0) for span in ranges)
    return Range(low, None if None in highs else max(high for high in highs if high is not None))
