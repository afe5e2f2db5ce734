"""Each code on a weld group. A test names the worked example or the clause that its figures come from."""

import math

import pytest

from calculations.methods.comparison import under_every_code
from calculations.methods.resources import Resources
from calculations.methods.run import read
from calculations.methods.weld_group import instantaneous_centre
from tests.support.calculations import failed, worked
from weldqa.errors import InputError

BRACKET = {"pattern": "c-shape", "width": 5, "depth": 10}
PAIR = {"pattern": "two-upright", "width": 4, "depth": 10, "loads": [{"force": [0, 2000]}]}
HICKS = {"pattern": "two-upright", "width": 12, "depth": 50, "loads": [{"force": [0, -10_000], "at": [0, 0, 100]}]}
OLD = {"code": "aws-1963-building", "steel": "A36", "electrode": "E70"}
ASD, LRFD, AWS = ({"code": code, "electrode": "E70"} for code in ("aisc-asd", "aisc-lrfd", "aws-d1.1"))
CENTRE = LRFD | {"analysis": "instantaneous-centre"}


def group(units="in", **keys):
    return worked("weld-group", units, **keys)


def test_blodgett_problem_1_is_not_rounded_down():
    sheet = group(**BRACKET, **OLD, loads=[{"force": [0, -18_000], "at": [11.25, 0]}])
    assert sheet.results["required_leg"] == pytest.approx(0.316, abs=1e-3)
    assert (sheet.answers["Leg to specify"], sheet.governing, sheet.verdict) == ("3/8 in", "weld metal", None)
    assert sheet.results["weld_volume"] == 20 * 0.375**2 / 2
    assert "is withdrawn" in sheet.warnings[0]


def test_blodgett_problem_6_adds_forces_that_point_the_same_way():
    """The book's 1880, with 592 from bending and 251 from shear, against 5100 / 1.5."""
    load = {"force": [0, -6300], "moment": [0, 0, 94_500], "at": [0, 0, 8]}
    keys = OLD | {"code": "aws-1963-bridge", "cycles": 2e6, "ratio": -1}
    results = group(pattern="two-circles", diameter=4, spacing=5.25, loads=[load], **keys).results
    assert results["required_leg"] == pytest.approx((1880 + 592 + 251) / 3400, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "per_inch_of_leg"),
    [
        (OLD | {"electrode": "E60"}, 9600),  # Blodgett, Table 6
        (OLD | {"steel": "A7"}, 9600),
        (OLD | {"steel": "A441", "electrode": "SAW-2"}, 11_200),
        (OLD | {"code": "aws-1963-bridge"}, 8800),  # Table 7
        (OLD | {"code": "aws-1963-bridge", "steel": "A441"}, 10_400),
        (OLD | {"code": "aws-1963-bridge", "cycles": 100_001, "ratio": 0}, 7100),  # Table 8
        (OLD | {"code": "aws-1963-bridge", "cycles": 600_000, "ratio": 0.8}, 8800),
        (LRFD, 1392 * 16),  # AISC Manual, equations 8-2
        (ASD, 928 * 16),
        (AWS, 928 * 16),
    ],
)
def test_allowable_forces(keys, per_inch_of_leg):
    assert 100 / group(**PAIR, **keys).results["required_leg"] == pytest.approx(per_inch_of_leg, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "throat"),
    [
        ({"code": "bs449", "steel": "Grade 43", "electrode": "E51"}, 1204 / 115),
        ({"code": "bs449", "steel": "Grade 50", "electrode": "E43"}, 1204 / 115),
        ({"code": "bs449", "steel": "Grade 50", "electrode": "E51"}, 1204 / 160),
        ({"code": "iiw", "steel": "Grade 43"}, 0.7 * math.sqrt(4 * 848.7**2 + 3 * 100**2) / 155),
    ],
)
def test_hicks_cantilever(keys, throat):
    assert group("mm", **HICKS, **keys).results["required_throat"] == pytest.approx(throat, rel=1e-3)


@pytest.mark.parametrize(("force", "gain"), [([0, 0, 1e5], math.sqrt(1.5)), ([0, 1e5, 0], 1), ([1e5, 0, 1e5], 1)])
def test_en_directional_gains_only_across_the_weld(force, gain):
    """By statics on a 45° throat. A force along the throat's own plane is all shear, and gains nothing."""
    keys = {"pattern": "two-upright", "width": 10, "depth": 200, "code": "en1993-1-8", "steel": "S355J2", "throat": 5}
    simple, resolved = (
        group("mm", **keys, loads=[{"force": force}], check=check) for check in ("simplified", "directional")
    )
    assert simple.results["utilisation"] / resolved.results["utilisation"] == pytest.approx(gain)


def test_aisc_design_example_j_1_long_weld():
    keys = {"pattern": "two-upright", "width": 8, "depth": 27, "loads": [{"force": [0, "206 kip"]}], "end_loaded": True}
    results = group(**keys, **LRFD, leg="3/16").results
    assert results["utilisation"] == pytest.approx(1.002, abs=1e-3)
    assert group(**keys, **LRFD, leg=results["required_leg"]).results["utilisation"] == pytest.approx(1)


@pytest.mark.parametrize(("k", "a", "c"), [(0.1, 0.25, 2.07), (0.5, 0.25, 3.9), (1, 1.2, 2.59), (0.6, 2, 1.01)])
def test_aisc_manual_table_8_8(k, a, c):
    strength = 0.75 * c * 4 * 10 * 1000
    load = {"force": [0, -strength], "moment": [0, 0, -strength * a * 10]}
    results = group(**BRACKET | {"width": 10 * k}, **CENTRE, loads=[load], leg=0.25).results
    assert results["utilisation"] == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize(
    ("outline", "force", "length"), [(PAIR, [1, 0], 1.5 * 20), (BRACKET, [0, 1], 0.85 * 10 + 1.5 * 10)]
)
def test_aisc_j2_4_concentric_loads(outline, force, length):
    assert 1 / group(**outline | {"loads": [{"force": force}]}, **CENTRE).results["peak_force"] == pytest.approx(length)


def test_a_search_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(instantaneous_centre, "BALANCED", 0)
    with pytest.raises(InputError, match="did not converge"):
        group(**BRACKET, **CENTRE, loads=[{"force": [1, -5], "at": [9, 0]}])


def test_shigley_example_6_2():
    keys = {"pattern": "two-upright", "width": 2, "depth": 2, "loads": [{"force": [0, 16_500]}], "leg": "3/8"}
    sheet = group(**keys, **AWS, steel="AISI 1015", base_metal="leg", member_area=1)
    used = {check.name: check.utilisation for check in sheet.checks}
    assert used == pytest.approx({"weld metal": 16.5 / 22.28, "parent metal": 1, "attached part": 1}, rel=3e-3)


def test_shigley_example_6_4():
    keys = {"pattern": "two-upright", "width": 0.375, "depth": 2, "loads": [{"force": [0, -500], "at": [0, 0, 6]}]}
    keys |= {"code": "factor-of-safety", "safety_factor": 3, "electrode": "E6010", "steel": "AISI 1018 HR"}
    sheet = group(**keys, leg=0.375, member_modulus=0.25)
    assert [sheet.results[name] for name in ("safety_factor", "member_safety_factor")] == pytest.approx(
        [3.39, 2.67], 2e-3
    )
    assert (sheet.verdict, sheet.governing) == ("fail", "attached part")


@pytest.mark.parametrize(
    ("keys", "thickness", "leg"),
    [
        (OLD, [0.5, 0.5], 3 / 16),  # Blodgett, Table 3: by the thicker part
        (OLD, [0.5, 1], 5 / 16),
        (OLD, [0.25, 3], 1 / 4),
        (ASD, [0.25, 3], 1 / 8),  # AISC Table J2.4: by the thinner
        (ASD, [0.76, 3], 5 / 16),
        (AWS, [0.5, 1], 3 / 16),  # AWS Table 7.7: by the thicker unless low in hydrogen
        (AWS | {"electrode": "E6010"}, [0.5, 1], 5 / 16),
    ],
)
def test_minimum_sizes(keys, thickness, leg):
    sheet = group(**PAIR, **keys, thickness=thickness)
    assert (sheet.results["specified_leg"], sheet.governing) == (leg, "minimum size")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"edge_thickness": 5 / 16}, []),
        ({"edge_thickness": 1 / 4}, ["maximum size"]),
        ({"lap": 2.5}, []),
        ({"lap": 2.4}, ["lap"]),
        ({"gap": 1 / 16}, []),
        ({"gap": 1 / 8}, ["minimum size"]),
        ({"gap": 1 / 4, "leg": 1 / 2}, ["root gap"]),
        ({"bar_width": 8}, []),
        ({"bar_width": 11}, ["length beside a flat bar", "width of a flat bar"]),
    ],
)
def test_blodgett_figures_5_to_9(keys, expected):
    assert failed(group(**PAIR, **OLD, **{"thickness": 0.5, "leg": 1 / 4} | keys)) == expected


def test_a_short_weld_counts_for_a_quarter_of_its_length():
    short = PAIR | ASD | {"depth": 1}
    assert group(**short, leg=0.5).results["utilisation"] == pytest.approx(
        group(**short, leg=0.25).results["utilisation"]
    )
    hopeless = group(**short | {"loads": [{"force": [0, 10_000]}]})
    assert (failed(hopeless), hopeless.answers["Leg to specify"]) == (["minimum length"], "none will do")


def test_hicks_adds_the_gap_to_the_leg():
    keys = HICKS | {"code": "bs449", "steel": "Grade 43", "electrode": "E43"}
    assert group("mm", **keys, gap=2).results["specified_leg"] == group("mm", **keys).results["specified_leg"] + 2


def test_unequal_legs():
    """A right triangle of legs 3 and 4 is 2.4 high."""
    keys = PAIR | {"code": "allowable", "allowable": 100 / 0.24}
    assert group(**keys, legs=[0.3, 0.4]).results["utilisation"] == pytest.approx(1)
    assert group(**keys, fixed_leg=0.3).results["required_other_leg"] == pytest.approx(0.4)


def test_overwelding_shows_its_cost():
    results = group("mm", **HICKS, code="allowable", allowable=350, leg=10).results
    assert (results["specified_leg"], results["overwelding"]) == (5, 3)
    assert results["weld_mass"] == pytest.approx(50 * 100 * 7850e-9)


def test_a_result_says_when_it_rests_on_an_unconfirmed_figure():
    def warnings(steel):
        return " ".join(group(**PAIR, **ASD, steel=steel, base_metal="leg", thickness=0.5).warnings)

    assert (warnings("A36"), "not confirmed" in warnings("A992")) == ("", True)


def test_the_same_joint_under_every_code():
    inputs = read({"method": "weld-group", "units": "in", "steel": "A36"} | PAIR | ASD)
    codes = {code.title: code for code in under_every_code(inputs, Resources())}
    asd, lrfd = (codes[f"AISC 360-22, {name}"] for name in ("ASD", "LRFD"))
    assert (asd.load_factor, lrfd.load_factor) == (1, 1.5)
    assert lrfd.sheet.results["required_leg"] == pytest.approx(asd.sheet.results["required_leg"])  # as Ω = 1.5 / φ
    assert codes["AWS building code of 1963 (withdrawn)"].sheet.results["required_leg"] == pytest.approx(100 / 11_200)
    assert "Table 4.1 does not list A36" in codes["EN 1993-1-8:2005, directional"].refusal


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (OLD | {"steel": "S355J2"}, "the 1963 tables list only"),
        (OLD | {"steel": "A441", "electrode": "E7024"}, "not low in hydrogen"),
        (ASD | {"electrode": "E71"}, "'E71' is not in the catalogue"),
        (OLD | {"analysis": "instantaneous-centre"}, "belongs to AISC"),
        (CENTRE | {"loads": [{"force": [0, 1, 1]}]}, "in the plane of the welds only"),
        (ASD | {"depth": None}, "needs depth"),
        (ASD | {"diameter": 3}, "diameter is no dimension of two-upright"),
        (ASD | {"pattern": "i-section", "web": 5, "flange": 1}, "web must be less than the width"),
        (ASD | {"leg": 0.1, "gap": 0.15}, "no throat"),
        (ASD | {"load_table": "Fx,Fq\n1,2"}, "the header 'Fq'"),
        (ASD | {"load_table": "Fx,Fy\n1,2\n3,nan"}, "row 3, column Fy: 'nan' is not a number"),
        (ASD | {"load_table": "Fx,Fy\n1,2\n3"}, "row 3: has 1 cells under 2 headers"),
        (ASD | {"load_table": "loads.csv"}, "loads.csv: there is no such file"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(InputError, match=cause):
        group(**PAIR | keys)


def test_a_pasted_table_of_load_cases():
    table = "Case\tFy (kip)\tx\nwind\t-2,5\t\ncrane\t-18000 lbf\t11,25\n"
    sheet = group(**BRACKET, **OLD, load_table=table)
    assert (sheet.results["governing_case"], sheet.results["peak_force"]) == (2, pytest.approx(3533, abs=1))
