"""EN 1090-2: the extent of NDT (Table 24 of 2018, unconfirmed) and the hold times (Table 23 of 2008, the longer)."""

from decimal import Decimal

EXTENT_CLAUSE = "EN 1090-2, Table 24"
BUTT, FILLET = "transverse butt", "transverse fillet"
# Per cent in EXC1, EXC2 and EXC3. EXC4 is set weld by weld, at no less than EXC3.
EXTENTS = {
    BUTT: (0, 10, 20),
    "T-butt": (0, 5, 10),
    FILLET: (0, 0, 5),
    "crane web": (0, 10, 20),
    "longitudinal": (0, 0, 5),
}
HEAVY_FILLET, HEAVY_FROM = (0, 5, 10), Decimal("30.001")


def extent(execution_class: str, category: str, *, throat: Decimal, thickness: Decimal, nominal_yield: int) -> int:
    column = min(int(execution_class[-1]), 3) - 1
    if category == BUTT and not column and nominal_yield >= 420:
        return 10
    return (HEAVY_FILLET if category == FILLET and (throat > 12 or thickness >= HEAVY_FROM) else EXTENTS[category])[
        column
    ]


def hold_hours(size: Decimal, heat_input: Decimal, nominal_yield: int) -> int:
    """`size` is a fillet's throat or a butt's thickness, in mm. No hours means only until it is cool."""
    row = 0 if size <= 6 else 1 + 2 * (size > 12) + (heat_input > 3)
    return ((24, 24, 40, 40, 48) if nominal_yield > 420 else (0, 8, 16, 16, 40))[row]
