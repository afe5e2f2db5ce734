"""The methods other than the weld group. A test names its worked example, or derives its figure."""

import math

import pytest

from tests.support.calculations import failed, worked
from weldqa.errors import InputError

OLD = {"code": "aws-1963-building", "steel": "A36", "electrode": "E70"}
LRFD = OLD | {"code": "aisc-lrfd"}
GIRDER = {"shear": 189_000, "flange_area": 27.5, "lever": 24.375, "inertia": "36768 in4"}
GIRDER |= {"web_thickness": 0.5, "flange_thickness": 2.75}
ANGLE = {"force": "24 kip", "width": 4, "offset": 5 / 3, "leg": "5/16", "steel": "A36", "electrode": "E70"}
PLUGS = {"shear": 40_000, "diameter": 1, "thickness": 0.5, "count": 4, "spacing": 4}


def some(sheet, *names):
    return [sheet.results[name] for name in names]


def test_blodgett_problem_2():
    sheet = worked("girder-shear", "in", **GIRDER, **OLD)
    assert some(sheet, "line_force", "required_fraction") == pytest.approx([1720, 0.46], rel=5e-3)
    assert some(sheet, "specified_leg", "length", "pitch") == [0.5, 4, 8]


def test_blodgett_problem_5():
    keys = {"shear": 5000, "flange_area": 9, "lever": 3.415, "inertia": 399.7, "flange_thickness": 0.5}
    sheet = worked("girder-shear", "in", **GIRDER | keys, **OLD, transverse_forces=[88.5, 41.7])
    assert some(sheet, "line_force", "resultant_force", "required_fraction") == pytest.approx([192, 232, 0.11], 1e-2)


@pytest.mark.parametrize(
    ("keys", "verdict", "share"),
    [
        ({"leg": 0.5, "length": 4, "pitch": 8}, "pass", 0.5),
        ({"leg": 0.5, "length": 4, "pitch": 9}, "fail", 4 / 9),  # 46% is needed
        ({"leg": 1, "length": 4, "pitch": 9}, "fail", 4 / 9),  # and the web can use no larger leg
        ({"continuous": True}, None, 1),
        ({"shear": 350_000}, None, 1),
        ({"shear": 450_000}, "fail", 1),
    ],
)
def test_a_girders_run(keys, verdict, share):
    sheet = worked("girder-shear", "in", **GIRDER | OLD | keys)
    assert (sheet.verdict, sheet.results["provided_fraction"]) == (verdict, pytest.approx(share))


def test_bredts_shear_flow():
    keys = {"torque": "60 kN*m", "enclosed_area": "600 cm2", "thickness": 8, "code": "en1993-1-8", "steel": "S355J2"}
    assert worked("closed-section", "mm", **keys).results["line_force"] == pytest.approx(60e6 / (2 * 60_000))


def test_blodgett_problem_3():
    sheet = worked("intermittent", "in", leg="3/8", length=4, pitch=12, new_leg="5/16")
    assert (sheet.results["new_pitch"], sheet.answers["Weld metal"]) == (pytest.approx(10), "-17%")
    assert worked("intermittent", "in", leg="3/8", length=4, pitch=5, new_leg="1/4").verdict == "fail"


def test_shigley_example_6_3():
    sheet = worked("balanced-welds", "in", **ANGLE, member_area=2.25)
    assert sheet.results["lengths"] == pytest.approx([2.22, 3.11], abs=0.005)
    assert (sheet.results["specified_lengths"], sheet.governing, sheet.verdict) == ([2.25, 3.25], "parent metal", None)
    assert sheet.results["member_stress"] == pytest.approx(10_700, rel=5e-3)
    assert [worked("balanced-welds", "in", **ANGLE, lengths=[2.25, second]).verdict for second in (3.25, 3)] == [
        "pass",
        "fail",
    ]


def test_an_end_weld_keeps_the_balance():
    first, second = worked("balanced-welds", "in", **ANGLE, end_weld=True).results["lengths"]
    assert (first * 4 + 4 * 2) / (first + second + 4) == pytest.approx(5 / 3)


@pytest.mark.parametrize(
    ("electrode", "axial", "shear"), [("E60", 0, 13_600), ("E60", 20_000, 9220), ("E70", 24_000, 10_280)]
)
def test_blodgett_table_11(electrode, axial, shear):
    sheet = worked("combined-stress", "in", **OLD | {"electrode": electrode}, axial_stress=axial)
    assert sheet.results["allowable_shear"] == pytest.approx(shear, rel=1e-3)


def test_blodgett_equations_6_and_9_agree():
    keys = OLD | {"axial_stress": 15_000}
    most = worked("combined-stress", "in", **keys).results["allowable_shear_by_normal_stress"]
    assert worked("combined-stress", "in", **keys, shear_stress=most).results["greatest_normal"] == pytest.approx(
        21_600
    )
    assert failed(worked("combined-stress", "in", **keys, shear_stress=most + 10)) == ["largest normal stress"]


@pytest.mark.parametrize(("load", "used"), [({"normal_force": "90 kN"}, 150 / 155), ({"shear": "65 kN"}, 108.3 / 115)])
def test_hicks_butt_weld(load, used):
    sheet = worked("groove", "mm", length=50, thickness=12, code="bs449", steel="Grade 43", electrode="E43", **load)
    assert sheet.results["utilisation"] == pytest.approx(used, rel=1e-3)
    assert sheet.results["weld_volume"] == pytest.approx(50 * (2 * 12 + 11**2 * math.tan(math.radians(30))))


def test_a_complete_groove_takes_matching_filler():
    keys = {"length": 50, "thickness": 12, "shear": 1, "code": "en1993-1-8", "steel": "S460N", "electrode": "E60"}
    assert failed(worked("groove", "mm", **keys)) == ["filler strength"]


@pytest.mark.parametrize(
    ("keys", "throat", "depth"),
    [
        (OLD, 0.5, 0.5),  # 7900 lbf/in at 15,800 psi
        (OLD | {"preparation": "single-bevel"}, 0.5, 0.625),  # Blodgett, Figure 13
        (OLD | {"preparation": "single-bevel", "submerged_arc": True}, 0.5, 0.5),
        (OLD | {"preparation": "double-v"}, 0.25, 0.5),  # √(1.5 / 6) at least
        (OLD | {"normal_force": -79_000}, 7900 / 21_600, 0.5),
        (LRFD, 7900 / (0.8 * 0.6 * 70_000), 5 / 16),  # AISC Tables J2.5 and J2.3
    ],
)
def test_partial_penetration(keys, throat, depth):
    sheet = worked(
        "groove", "in", **{"penetration": "partial", "length": 10, "thickness": 1.5, "normal_force": 79_000} | keys
    )
    assert some(sheet, "required_throat", "specified_depth") == pytest.approx([throat, depth])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, []),
        ({"count": 3}, ["weld metal"]),  # each carries 15,800 π / 4 = 12,409 lbf
        ({"spacing": 3.9}, ["spacing"]),
        ({"diameter": 0.8, "count": 9}, ["minimum diameter"]),
        ({"diameter": 1.2, "spacing": 5}, ["maximum diameter"]),
        ({"depth": 0.45}, ["depth of filling"]),
        ({"length": 5, "spacing": 10, "row_spacing": 4, "count": 1}, []),
        ({"length": 5.1, "spacing": 10, "row_spacing": 3}, ["maximum slot length", "spacing", "spacing of rows"]),
    ],
)
def test_blodgett_figures_10_to_12(keys, expected):
    assert failed(worked("plug-weld", "in", **PLUGS | OLD | keys)) == expected


def test_spot_and_seam_welds():
    """A spot of 6 mm carries 9π × 100 = 2827 N, and a seam its area times the stress."""
    spots = {"shear": "10 kN", "diameter": 6, "allowable": 100}
    assert worked("spot-weld", "mm", **spots).results["required_count"] == 4
    assert failed(worked("spot-weld", "mm", **spots, count=4, tested_strength=6000, safety_factor=3)) == [
        "tested strength"
    ]
    assert worked("spot-weld", "mm", **spots, count=1, seam_length=50).results["utilisation"] == pytest.approx(1 / 3)


@pytest.mark.parametrize(
    ("method", "keys", "cause"),
    [
        ("girder-shear", GIRDER | OLD | {"inertia": "3 in2"}, "is not a second moment of area"),
        ("girder-shear", GIRDER | OLD | {"weld_count": 1.5}, "whole number"),
        ("girder-shear", GIRDER | OLD | {"length": 4}, "give its length, its pitch and its size"),
        ("balanced-welds", ANGLE | {"offset": 4}, "less than width"),
        ("balanced-welds", ANGLE | {"force": "2000 kip"}, "no length of weld carries"),
        ("groove", OLD | {"length": 0, "thickness": 1, "shear": 1}, "greater than zero"),
        ("groove", OLD | {"length": 1, "thickness": 1, "shear": 1e5, "penetration": "partial"}, "through the plate"),
        ("spot-weld", {"shear": 1, "diameter": 1}, "give allowable"),
    ],
)
def test_refusals(method, keys, cause):
    with pytest.raises(InputError, match=cause):
        worked(method, "in", **keys)
