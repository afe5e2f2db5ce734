import json
import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.methods.run import calculate
from weldqa.errors import InputError

BOX = [{"line": [[0, 0], [100, 0], [100, 200], [0, 200], [0, 0]]}]
PAIR = [{"line": [[0, 0], [200, 0]]}, {"line": [[0, 80], [200, 80]]}]
CIRCLE = [{"centre": [0, 0], "diameter": 100}]
EN = {"code": "en1993-1-8", "allowable": None, "fu": 510, "beta_w": 0.9}


def sheet(welds, *loads, **keys):
    given = {"method": "weld-group", "units": "mm", "code": "allowable", "allowable": 100} | keys
    return calculate(json.dumps(given | {"welds": welds, "loads": loads or [{"force": [1000, 0]}]}))


def failed(result):
    return [check.name for check in result.checks if not check.holds]


@pytest.mark.parametrize(
    ("welds", "expected"),
    [
        (BOX, {"j": 300**3 / 6, "ix": 200**2 * (3 * 100 + 200) / 6}),
        (CIRCLE, {"j": 2 * math.pi * 50**3, "ix": math.pi * 50**3}),
        (
            [{"line": [[100, 0], [0, 0], [0, 200]]}],
            {"centroid_x": 100**2 / 600, "centroid_y": 200**2 / 600, "j": (300**4 - 6 * 100**2 * 200**2) / 3600},
        ),
    ],
)
def test_properties_against_shigley_tables_9_1_and_9_2(welds, expected):
    results = sheet(welds).results
    assert {name: results[name] for name in expected} == pytest.approx(expected)


def test_shigley_example_9_1():
    """A channel under 25 kN, with legs of 6 mm: 43.9 MPa at the worst corner."""
    welds = [{"line": [[-56, 95], [0, 95], [0, -95], [-56, -95]]}]
    results = sheet(welds, {"force": [0, "-25 kN"], "at": [100, 0]}, leg=6).results
    assert results["throat_stress"] == pytest.approx(43.9, rel=0.005)


def test_the_worst_load_case_governs():
    """On a circle, bending gives M / (π r²) and torsion half as much."""
    results = sheet(CIRCLE, {"moment": [0, 0, 1e6]}, {"moment": [6e5, 8e5, 0]}, {"force": [1, 0]}).results
    assert (results["governing_case"], results["peak_force"]) == (2, pytest.approx(1e6 / (math.pi * 50**2)))


points = st.lists(st.integers(-200, 200), min_size=3, max_size=3)


@given(points, points, points, st.integers(0, 359), st.integers(20, 360), points, points)
def test_any_group_agrees_with_a_sum_over_short_pieces(start, span, centre, angle, sweep, force, at):
    """An independent derivation: rigid-body equilibrium of 4,000 equal springs."""
    end = np.add(start, span) + np.array([401, 0, 0])
    welds = [{"line": [start, end.tolist()]}, {"centre": centre, "diameter": 150, "angles": [angle, angle + sweep]}]

    def along(shares):
        turn = np.radians(angle + sweep * shares)
        arc = centre + 75 * np.stack([np.cos(turn), np.sin(turn), 0 * turn], axis=1)
        return np.concatenate([start + shares[:, None] * (end - start), arc])

    def motion(places):  # of each place, for three unit shifts and three unit turns
        turns = np.stack([np.cross(axis, places) for axis in np.eye(3)], axis=-1)
        return np.concatenate([np.broadcast_to(np.eye(3), turns.shape), turns], axis=-1)

    pieces = motion(along((np.arange(2000) + 0.5) / 2000))
    lengths = np.repeat([math.dist(start, end), 75 * math.radians(sweep)], 2000) / 2000
    moved = np.linalg.solve(np.einsum("n,nia,nib->ab", lengths, pieces, pieces), [*force, *np.cross(at, force)])
    peak = np.linalg.norm(motion(along(np.linspace(0, 1, 2001))) @ moved, axis=1).max()
    assert sheet(welds, {"force": force, "at": at}).results["peak_force"] == pytest.approx(peak, rel=1e-4, abs=1e-9)


def test_inches_and_millimetres_agree():
    load = {"force": ["10 kN", "3 kip"], "at": ["1 ft", "20 mm"]}
    welds = [{"centre": [0, 0], "diameter": "100 mm"}]
    metric, inch = (sheet(welds, load, units=units, allowable="100 MPa", leg="6 mm") for units in ("mm", "in"))
    assert inch.results["utilisation"] == pytest.approx(metric.results["utilisation"])
    assert inch.results["required_leg"] * 25.4 == pytest.approx(metric.results["required_leg"])


def test_a_weld_that_is_exactly_large_enough_passes():
    load = {"force": [200_000, 0]}  # 500 N/mm
    assert [sheet(PAIR, load, throat=throat).verdict for throat in (5, 4.999, None)] == ["pass", "fail", None]
    assert sheet(PAIR, load).results["specified_leg"] == 8  # 7.07 rounded up


def test_en_1993_1_8_simplified():
    """4.5.3.3: 510 / (√3 × 0.9 × 1.25) = 261.7 MPa."""
    assert sheet(PAIR, {"force": [400 * 5 * 261.7, 0]}, throat=5, **EN).results["utilisation"] == pytest.approx(1, 1e-3)


def test_en_1993_1_8_long_joint():
    """4.11: a lap of 300 throats keeps 0.8 of its strength."""
    welds = [{"line": [[0, 0], [1500, 0]]}]
    short, long = (sheet(welds, throat=5, end_loaded=flag, **EN).results["utilisation"] for flag in (False, True))
    assert short / long == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("lines", "throat", "expected"),
    [
        ([[[0, 0], [30, 0]]], 3, []),
        ([[[0, 0], [30, 0]]], 2.9, ["minimum size"]),
        ([[[0, 0], [30, 0]]], 6, ["minimum length"]),
        ([[[0, 0], [20, 0], [20, 20]]], 3, []),
        ([[[0, 0], [20, 0]], [[0, 0], [15, 0]]], 3, ["minimum length"]),
        ([[[0, 0], [10, 0], [10, 10]]] * 2, 3, ["minimum length"]),
        ([[[0, 0], [20, 0], [20, 20]]] * 2, 3, []),
    ],
)
def test_en_1993_1_8_least_sizes(lines, throat, expected):
    """4.5.1 and 4.5.2: 3 mm of throat, and runs of 30 mm and six throats."""
    assert failed(sheet([{"line": line} for line in lines], throat=throat, **EN)) == expected


@pytest.mark.parametrize(
    ("welds", "load", "keys", "cause"),
    [
        (PAIR[:1], {"moment": [1, 0, 0]}, {}, "cannot carry a moment about its own axis"),
        ([{"line": [[0, 0], [0, 0]]}], {"force": [1, 0]}, {}, "zero length"),
        (PAIR, {"force": ["3 mm", 0]}, {}, "'3 mm' is not a force"),
        (PAIR, {"force": [math.inf, 0]}, {}, "not a usable number"),
        (PAIR, {"forse": [1, 0]}, {}, "unknown key 'forse'; did you mean force"),
        (PAIR, {"force": [1, 0]}, {"throat": -5}, "must be greater than zero"),
        (PAIR, {"force": [1, 0]}, {"throat": 5, "leg": 7}, "only one of"),
        (PAIR, {"force": [1, 0]}, {"allowable": None}, "allowable: this key is needed"),
    ],
)
def test_refusals(welds, load, keys, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        sheet(welds, load, **keys)


def test_a_key_given_twice_is_refused():
    with pytest.raises(InputError, match="'loads' is given twice"):
        calculate('{"method": "weld-group", "loads": [], "loads": []}')
