"""Limits: EN 10025-2, Tables 5, 6 and 8. Groups: ISO/TR 15608, Table 1."""

from decimal import Decimal

import pytest

from weldqa.materials.steels.conformity import MillTest, check_mill_test
from weldqa.materials.steels.equivalents import carbon_equivalent
from weldqa.materials.steels.fillers import weld_metal_of
from weldqa.materials.steels.grades import find_grade

CHEMISTRY = {"C": 0.16, "Mn": 1.38, "Si": 0.3, "Cr": 0.03, "Mo": 0.01, "V": 0.01, "Ni": 0.1, "Cu": 0.05}
SOUND = {"thickness": 12, "yield_strength": 400, "tensile": 540, "impact": 100, "impact_temperature": -20}


def decimals(values):
    return {name: Decimal(str(value)) for name, value in values.items() if value is not None}


def faults(grade="S355J2", document="3.1", **changes):
    chemistry = CHEMISTRY | {name: changes.pop(name) for name in CHEMISTRY if name in changes}
    test = MillTest(grade, document=document, chemistry=decimals(chemistry), **decimals(SOUND | changes))
    return {check.variable: check.verdict.word for check in check_mill_test(test) if check.verdict}


def test_carbon_equivalent():
    assert carbon_equivalent(decimals(CHEMISTRY)) == Decimal("0.41")  # 0.16 + 0.23 + 0.01 + 0.01


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {}),
        ({"thickness": 16, "yield_strength": 355}, {}),
        ({"thickness": 16, "yield_strength": 354}, {"yield strength": "broken"}),
        ({"thickness": 16.1, "yield_strength": 345}, {}),
        ({"tensile": 630}, {}),
        ({"tensile": 631}, {"tensile strength": "broken"}),
        ({"tensile": 469}, {"tensile strength": "broken"}),
        ({"thickness": 2.5, "tensile": 500}, {"tensile strength": "broken"}),
        ({"C": 0.2}, {}),
        ({"C": 0.2, "Mn": 1.5}, {"carbon equivalent": "broken"}),
        ({"C": 0.2, "Mn": 1.5, "thickness": 35}, {}),
        ({"C": 0.22, "Mn": 1.6, "thickness": 200}, {"carbon equivalent": "unjudged"}),
        ({"C": 0.22, "Mn": 1.2}, {"C": "unjudged"}),
        ({"C": 0.24, "Mn": 1.1}, {"C": "broken"}),
        ({"C": 0, "Mn": 0}, {"C": "unjudged", "Mn": "unjudged"}),
        ({"Cr": None}, {"carbon equivalent": "unjudged"}),
        ({"impact": 27}, {}),
        ({"impact": 26}, {"impact energy": "broken"}),
        ({"impact_temperature": 0}, {"impact energy": "broken"}),
        ({"impact": 20, "impact_temperature": -40}, {"impact energy": "unjudged"}),
        ({"impact": 21, "thickness": 8}, {"impact energy": "unjudged"}),
        ({"impact": 21, "thickness": 8, "specimen_width": 7.5}, {}),
        ({"impact": None}, {"impact energy": "unjudged"}),
        ({"grade": "S355JR", "impact": None}, {}),
        ({"grade": "S355K2", "impact": 39}, {"impact energy": "broken"}),
        ({"C": 16}, {"C": "broken"}),
        ({"yield_strength": 560}, {"yield strength": "broken"}),
        ({"grade": "S356J2"}, {"grade": "unjudged"}),
        ({"document": "2.2"}, {"certificate type": "unjudged"}),
        ({"document": ""}, {"type": "unjudged"}),
    ],
)
def test_conformity(changes, expected):
    assert faults(**changes) == expected


@pytest.mark.parametrize(
    ("name", "group"),
    [("S275JR", "1.1"), ("EN 10025-2 s355 j2+N", "1.2"), ("S690QL", "3.1"), ("1.4404", "8.1"), ("ASTM A36", "11.1")],
)
def test_groups(name, group):
    assert find_grade(name).group == group


@pytest.mark.parametrize(
    ("filler", "tensile", "low_hydrogen"),
    [
        ("AWS A5.1 E7018-1 H4R", 483, True),  # 70 ksi
        ("E6013", 414, False),
        ("E70", 483, None),
        ("ER70S-6", 483, True),
        ("E81T1-Ni1", 552, True),
        ("F7A2-EM12K", 483, True),
        ("EN ISO 14341-A: G 46 4 M21 4Si1", 530, True),  # ISO 14341, Table 1A
        ("E 42 4 B 42 H5", 500, True),
        ("E 38 0 RC 11", 470, False),
        ("E4918", 490, True),
    ],
)
def test_a_classification_states_its_strength(filler, tensile, low_hydrogen):
    metal = weld_metal_of(filler)
    assert (round(metal.tensile), metal.low_hydrogen) == (tensile, low_hydrogen)


@pytest.mark.parametrize("filler", ["E308L-16", "E385", "ER316L", "E 19 9 L R 12", "E630-16"])
def test_a_stainless_classification_does_not(filler):
    assert weld_metal_of(filler) is None
