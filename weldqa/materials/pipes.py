"""Nominal pipe sizes and schedules, by ASME B36.10M and B36.19M."""

import re
from decimal import Decimal
from functools import cache

from weldqa.text.language import tr
from weldqa.text.prose import figure
from weldqa.values.quantities import MM_PER_INCH, split

# NPS, its DN, and its outside diameter in inches. From NPS 14 up, that is the size itself.
_SMALL = (
    "0.125 6 0.405, 0.25 8 0.54, 0.375 10 0.675, 0.5 15 0.84, 0.75 20 1.05, 1 25 1.315, 1.25 32 1.66, 1.5 40 1.9, "
    "2 50 2.375, 2.5 65 2.875, 3 80 3.5, 3.5 90 4, 4 100 4.5, 5 125 5.563, 6 150 6.625, 8 200 8.625, 10 250 10.75, "
    "12 300 12.75"
)
_SIZES = [tuple(map(Decimal, size.split())) for size in _SMALL.split(", ")]
_SIZES += [(Decimal(size), Decimal(size * 25), Decimal(size)) for size in range(14, 82, 2)]
OUTSIDE = {nps: outside for nps, _, outside in _SIZES}
NPS_OF_DN = {dn: nps for nps, dn, _ in _SIZES}
OTHER_IN_EN = {Decimal("2.5"): "76.1", Decimal(5): "139.7"}  # outside diameters in EN 10220, in mm
SCHEDULE = r"(?:SCH(?:ED(?:ULE)?)?|CED|S)?[ .-]*(STD|XXS|XXH|XS|XH|\d{1,3} ?S?)\.?"
WITH_SCHEDULE = re.compile(r"(.*?)[ ,X-]*((?:SCH|CED|STD|XX?[SH]).*)")


def nominal_size(text: str, *, bare_is_dn: bool = False) -> Decimal:
    """The NPS of `2"`, `NPS 1 1/2` or `DN 50`. Raises ValueError."""
    plain = text.upper()
    value, unit = split(re.sub(r"^(DN|NPS|ДУ)[ -]*| ?NPS$", "", plain))
    is_dn = plain.startswith(("DN", "ДУ")) or unit in ("MM", "NB") or (bare_is_dn and not unit and "NPS" not in plain)
    if is_dn:
        nps = NPS_OF_DN.get(value)
    elif unit in ("", '"', "''", "”", "IN", "IN.", "INCH"):
        nps = value
    else:
        nps = None
    if nps not in OUTSIDE:
        raise ValueError(tr('{text!r} is not a nominal pipe size, such as 2" or DN 50', text=text))
    return nps


@cache
def wall(nps: Decimal, schedule: str) -> Decimal:
    """The wall thickness of that size and schedule, in inches. Raises ValueError."""
    from fluids.piping import schedule_lookup

    match = re.fullmatch(SCHEDULE, schedule.upper())
    name = match[1].replace(" ", "").replace("H", "S") if match else ""
    sizes, _, _, walls = schedule_lookup.get(name, ((), (), (), ()))
    if float(nps) not in sizes:
        raise ValueError(
            tr("{schedule!r} is not a schedule of NPS {nps}; give the thickness", schedule=schedule, nps=figure(nps))
        )
    # The library has the metric values, which the standard rounds from thousandths of an inch.
    return round(Decimal(str(walls[sizes.index(float(nps))])) / MM_PER_INCH, 3)
