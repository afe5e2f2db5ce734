"""Both sides of each limit. Each is worked by hand from the formula that its table gives."""

from dataclasses import replace
from decimal import Decimal

import pytest

from procedures.codes import iso_5817_2014
from procedures.codes.aws_d1_1_2020 import visual
from procedures.codes.imperfections import Flaw, WeldGeometry
from weldqa.values.checks import Verdict, worst

SOUND, UNJUDGED, BROKEN = Verdict
STEP, INCH = Decimal("0.01"), Decimal("25.4")
NEVER = None


def seam(thickness):
    return WeldGeometry("BW", Decimal(thickness), throat=Decimal(5), layers="ml")


def flaw(number, size, length=1, width=8, **more):
    return Flaw(str(number), size and Decimal(size), length and Decimal(length), width and Decimal(width), **more)


def iso(found, weld, level, **options):
    return worst(iso_5817_2014.check_flaw(found, weld, level, **options))


# ISO 5817:2014, Table 1, with a = 5 and b = 8. The number, the thickness, and the limits at D, C and B.
SURFACE = [
    *((number, 10, NEVER, NEVER, NEVER) for number in (100, 1011, 104, 401, 510)),
    (2017, 3, "0.9", NEVER, NEVER),
    (2017, 5, "1.5", "1", NEVER),
    (2017, 20, "3", "2", NEVER),
    (2025, 3, "0.6", NEVER, NEVER),
    (2025, 5, "1", "0.5", NEVER),
    (2025, 20, "2", "1", NEVER),
    (4021, 5, "1", NEVER, NEVER),
    (4021, 20, "2", NEVER, NEVER),
    (5011, 3, "0.6", "0.3", NEVER),
    (5012, 4, "0.8", "0.4", "0.2"),
    (5011, 20, "1", "0.5", "0.5"),
    (502, 10, "3", "2.2", "1.8"),
    (503, 10, "3", "2.2", "1.8"),
    (504, 3, "5.8", "3.4", "1.8"),
    (504, 10, "5", "4", "2.6"),
    (506, 10, "1.6", NEVER, NEVER),
    (509, 3, "0.75", "0.3", NEVER),
    (511, 4, "1", "0.4", "0.2"),
    (511, 20, "2", "1", "0.5"),
    (512, 10, "3", "2.75", "2.25"),
    (515, 3, "0.5", "0.3", NEVER),
    (5013, 4, "0.8", "0.4", "0.2"),
    (515, 20, "2", "1", "0.5"),
    (5213, 3, "0.7", "0.2", NEVER),
    (5213, 10, "0.8", "0.8", NEVER),
    (5071, 3, "0.95", "0.65", "0.5"),
    (507, 10, "2.5", "1.5", "1"),
    (5071, 40, "5", "4", "3"),
    (5072, 3, "1.5", "1.5", "1.5"),
    (5072, 10, "4", "3", "2"),
    (617, 3, "1", "0.8", "0.7"),
    (617, 10, "2.5", "1.5", "1"),
]
BURIED = [
    (2011, 5, "2", "1.5", "1"),
    (2011, 20, "5", "4", "3"),
    (301, 5, "2", "1.5", "1"),
    (2016, 20, "4", "3", "2"),
    (401, 5, "2", NEVER, NEVER),
    (402, 20, "2", NEVER, NEVER),
    (3042, 10, NEVER, NEVER, NEVER),
]


@pytest.mark.parametrize(("row", "buried"), [*((row, False) for row in SURFACE), *((row, True) for row in BURIED)])
def test_iso_5817(row, buried):
    number, thickness, *limits = row
    for level, limit in zip("DCB", limits, strict=True):
        sizes = [STEP] if limit is NEVER else [Decimal(limit), Decimal(limit) + STEP]
        verdicts = [iso(flaw(number, size), seam(thickness), level, buried=buried) for size in sizes]
        assert verdicts == [SOUND, BROKEN][-len(sizes) :], level


@pytest.mark.parametrize(
    ("found", "weld", "level", "expected"),
    [
        (flaw(511, "0.5", length=25), seam(20), "B", SOUND),
        (flaw(511, "0.5", length=26), seam(20), "B", BROKEN),
        (flaw(511, "0.5", length=16), replace(seam(20), length=Decimal(60)), "B", BROKEN),
        (flaw(511, "0.5", length=None), seam(20), "B", UNJUDGED),
        (flaw(301, 1, length=20), seam(20), "B", SOUND),
        (flaw(301, 1, length=21), seam(20), "B", BROKEN),
        (flaw(5011, None), seam(20), "B", UNJUDGED),
        (flaw(5011, "0.1"), WeldGeometry("BW"), "B", UNJUDGED),
        (flaw(502, 5, width=None), seam(20), "B", UNJUDGED),
        (flaw(502, 6, width=None), seam(20), "B", BROKEN),
        (flaw(505, None, angle=Decimal(150)), seam(20), "B", SOUND),
        (flaw(505, None, angle=Decimal(149)), seam(20), "B", BROKEN),
        (flaw(505, None, angle=Decimal(110)), replace(seam(20), type="FW"), "B", SOUND),
        (flaw(2012, 1, area=Decimal(2)), seam(20), "B", SOUND),
        (flaw(2012, 1, area=Decimal("2.1")), seam(20), "B", BROKEN),
        (flaw(5214, 9), seam(20), "D", SOUND),
        (flaw(5214, "1.76"), seam(20), "B", BROKEN),
        (flaw(601, None), seam(20), "D", UNJUDGED),
        (flaw(602, 1), seam(20), "D", UNJUDGED),
    ],
)
def test_iso_5817_by_length_angle_and_area(found, weld, level, expected):
    assert iso(found, weld, level) == expected


@pytest.mark.parametrize(
    ("number", "inches", "length", "thickness", "cyclic", "expected"),
    [
        (100, "0.001", 1, 1, False, BROKEN),
        (5011, "0.03125", 3, "0.5", False, SOUND),
        (5011, "0.032", 3, "0.5", False, BROKEN),
        (5011, "0.0625", 2, "0.5", False, SOUND),
        (5011, "0.0625", 3, 1, False, SOUND),
        (5011, "0.063", 1, 1, False, BROKEN),
        (5011, "0.01", 1, 1, True, SOUND),
        (5011, "0.02", 1, 1, True, UNJUDGED),
        (5011, "0.032", 1, 1, True, BROKEN),
        (2017, "0.376", 1, 1, False, BROKEN),
        (2017, "0.1", 1, 1, False, UNJUDGED),
    ],
)
def test_aws_d1_1_table_8_1(number, inches, length, thickness, cyclic, expected):
    weld = WeldGeometry("BW", Decimal(thickness) * INCH, units="in")
    assert (
        worst(visual.check_flaw(flaw(number, Decimal(inches) * INCH, length * INCH), weld, cyclic=cyclic)) == expected
    )
