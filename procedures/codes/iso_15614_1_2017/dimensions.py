"""The thicknesses and throats that a test qualifies (Tables 7 and 8), in mm."""

from decimal import Decimal

from weldqa.values.checks import Range

THREE = Decimal(3)


def butt_thickness_range(t: Decimal, *, multi_run: bool) -> Range | None:
    """Table 7. None where the table gives no range: a single run over 40 mm."""
    if t <= 3:
        return Range(t / 2, 2 * t)
    if multi_run:
        return Range(THREE if t <= 12 else min(t / 2, Decimal(50)), 2 * t)
    if t <= 12:
        return Range(max(THREE, t / 2), t * Decimal("1.3"))
    return Range(t / 2, t * Decimal("1.1")) if t <= 40 else None


def greatest_deposit(t: Decimal, s: Decimal) -> Decimal:
    """Table 7, last column: for a process that put `s` into a piece `t` thick."""
    if s < 20:
        return 2 * s
    if t <= 40:
        return 2 * t
    if t <= 100:
        return Decimal(200)
    return Decimal(300) if t <= 150 else t * Decimal("1.33")


def fillet_thickness_range(t: Decimal) -> Range:
    """Table 8."""
    if t <= 3:
        return Range(t * Decimal("0.7"), 2 * t)
    return Range(THREE, 2 * t) if t < 30 else Range(Decimal(5))


def single_run_throat_range(a: Decimal) -> Range:
    """Table 8. A multi-run test sets no limit on the throat."""
    return Range(a * Decimal("0.75"), a * Decimal("1.5"))
