"""ISO 15614-1 at level 1, and its settings at level 2. Each test names the source of its figures."""

import pytest

from procedures.codes.coupon import PostWeldHeating
from tests.support.codes import Procedure, passing, run, span

SHARED = {"thickness": 10, "steel": "S275", "fillers": ("ER70S-6",)}
level_1, level_2 = (Procedure(code, "mm", "135", **SHARED) for code in ("ISO 15614-1 level 1", "ISO 15614-1"))
TOUGH, REQUIRED = {"impact_tested": True}, {"impact_required": True}


@pytest.mark.parametrize(
    ("t", "low", "high"),
    [(3, 1.5, 6), (2, 1, 4), (12, 1.5, 24), (12.1, 5, 24.2), (40, 5, 80), (41, 5, 200), (150, 5, 200), (200, 5, 266)],
)
def test_table_7_at_level_1(t, low, high):
    assert passing(level_1, "thickness", [low - 0.1, low, high, high + 0.1], {"thickness": t}) == [low, high]


@pytest.mark.parametrize(("t", "low"), [(6, 3), (6.5, 6.5), (15, 15), (30, 16)])
def test_8_3_2_impact_tests_raise_the_least_thickness_at_level_1(t, low):
    assert passing(level_1, "thickness", [low - 0.1, low], TOUGH | {"thickness": t}, wps=REQUIRED) == [low]


def test_level_1_limits_no_diameter_and_gives_no_margin_of_heat_input():
    assert level_1(diameter=21.3) == {}
    assert level_1(TOUGH, wps=REQUIRED | {"heat_input": span(2.01)}) == {"highest heat input": "broken"}


@pytest.mark.parametrize(
    ("name", "tested", "inside", "outside"),
    [
        ("gas", "M21-ArC-20", ["84% Ar + 16% CO2", "Ar 24CO2"], ["Ar 15.9CO2", "Ar 24.1CO2", "CO2", "Brand X"]),
        ("transfer", "spray", ["pulsed", "globular"], ["short-circuit"]),
        ("polarity", "DC+", ["DC+"], ["DC-", "AC", ""]),
        ("mechanisation", "partly mechanised", ["partly mechanised"], ["mechanised"]),
    ],
)
def test_8_4_and_8_5_settings(name, tested, inside, outside):
    def runs(value):
        return {"runs": (run("mm", process="135", heat_input=(2,), **{name: value}),)}

    assert [value for value in inside + outside if not level_2(runs(tested), wps=runs(value))] == inside


def test_8_4_11_pwht_within_20_degrees():
    spans = [span(580, 620), span(579, 620), span(580, 621)]
    answers = [level_2({"pwht": PostWeldHeating(span(600))}, wps={"pwht": PostWeldHeating(held)}) for held in spans]
    assert answers == [{}, *[{"PWHT temperature": "broken"}] * 2]
