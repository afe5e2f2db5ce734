"""Each expected value is read from the table of EN 1090-2 that the test names."""

from decimal import Decimal

import pytest

from procedures.codes import en_1090_2


@pytest.mark.parametrize(
    ("size", "heat_input", "expected"),
    [
        ("6", "4", (0, 24)),
        ("6.1", "3", (8, 24)),
        ("12", "3.1", (16, 40)),
        ("12.1", "3", (16, 40)),
        ("13", "4", (40, 48)),
    ],
)
def test_en_1090_2_table_23(size, heat_input, expected):
    assert (
        tuple(en_1090_2.hold_hours(Decimal(size), Decimal(heat_input), strength) for strength in (420, 460)) == expected
    )


@pytest.mark.parametrize(
    ("category", "throat", "thickness", "strength", "expected"),
    [
        ("transverse butt", 0, 10, 355, [0, 10, 20, 20]),
        ("transverse butt", 0, 10, 420, [10, 10, 20, 20]),
        ("T-butt", 0, 10, 355, [0, 5, 10, 10]),
        ("transverse fillet", 12, 30, 355, [0, 0, 5, 5]),
        ("transverse fillet", 13, 30, 355, [0, 5, 10, 10]),
        ("transverse fillet", 12, 31, 355, [0, 5, 10, 10]),
        ("crane web", 0, 10, 355, [0, 10, 20, 20]),
        ("longitudinal", 0, 10, 355, [0, 0, 5, 5]),
    ],
)
def test_en_1090_2_table_24(category, throat, thickness, strength, expected):
    sizes = {"throat": Decimal(throat), "thickness": Decimal(thickness), "nominal_yield": strength}
    assert [en_1090_2.extent(f"EXC{number}", category, **sizes) for number in "1234"] == expected
