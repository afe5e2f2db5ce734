"""The strength and carbon of ASTM, pressure and fine-grain steels. Where products differ, the most lenient figure."""

import re
from dataclasses import dataclass
from decimal import Decimal

from weldqa.materials.steels.grades import Grade
from weldqa.materials.steels.limits import Bands, GradeLimits

ANY = (1000,)


@dataclass(frozen=True)
class LimitRow:
    """Strengths are in MPa, and a figure in ksi is rounded outward. Carbon is in thousandths of a per cent."""

    yields: tuple[int, ...]
    tensile: tuple[int, ...]  # the least, and the most if there is one
    carbon: int
    bands: tuple[int, ...] = ANY
    cev: int | None = None  # in hundredths
    confirmed: bool = False  # its strengths


FINE, PLATE = (16, 40, 63), (16, 40, 60)
ROWS = {
    "A36": LimitRow((248, 220), (399, 552), 290, (200, 1000), confirmed=True),
    "A106 B": LimitRow((240,), (413,), 300, confirmed=True),
    "A53 B": LimitRow((240,), (413,), 300),
    "A105": LimitRow((248,), (482,), 350),
    "A234 WPB": LimitRow((240,), (413,), 350),
    "A333 6": LimitRow((240,), (413,), 300),
    "A350 LF2": LimitRow((248,), (482, 656), 300),
    "A500 B": LimitRow((289,), (399,), 260),
    "A516 60": LimitRow((220,), (413, 552), 270),
    "A516 70": LimitRow((260,), (482, 621), 310),
    "A572 50": LimitRow((344,), (448,), 230),
    "A992": LimitRow((344,), (448,), 230),
    "304L": LimitRow((170,), (482,), 35),
    "316L": LimitRow((170,), (482,), 35),
    "P235GH": LimitRow((235, 225, 215), (360, 500), 160, PLATE),
    "P265GH": LimitRow((265, 255, 245), (410, 570), 200, PLATE),
    "S275N": LimitRow((275, 265, 255), (370, 510), 200, FINE, 40),
    "S355N": LimitRow((355, 345, 335), (470, 630), 200, FINE, 43),
    "S420N": LimitRow((420, 400, 390), (520, 680), 220, FINE, 50),
    "S460N": LimitRow((460, 440, 430), (540, 720), 220, FINE, 53),
    "S355M": LimitRow((355, 345), (470, 630), 160, FINE, 39),
    "S420M": LimitRow((420, 400), (520, 680), 180, FINE, 45),
    "S460M": LimitRow((460, 440), (540, 720), 180, FINE, 46),
}
CHARPY = {"N": (40, -20), "M": (40, -20), "NL": (27, -50), "ML": (27, -50)}


def row_of(grade: Grade) -> LimitRow | None:
    return ROWS.get(re.sub(r"(?<=\d[NM])L$", "", grade.name))


def other_limits(grade: Grade, thickness: Decimal) -> GradeLimits | None:
    row = row_of(grade)
    least = row and Bands(row.bands).pick(row.yields, thickness)
    if not (row and least):
        return None
    return GradeLimits(
        yield_strength=least,
        tensile=row.tensile,
        cev=Decimal(row.cev) / 100 if row.cev else None,
        cev_of_long_products=None,
        charpy=CHARPY.get(grade.quality),
        elements={"C": (Decimal(row.carbon) / 1000, None)},
    )
