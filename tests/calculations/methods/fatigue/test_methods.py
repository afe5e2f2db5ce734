"""Curves and the fatigue methods. A test names its worked example, or derives its figure."""

import math

import pytest

from tests.support.calculations import failed, worked
from weldqa.errors import InputError

EN = {"code": "en1993-1-9", "detail": 71}
CRUCIFORM = {"code": "en1993-1-9", "joint_detail": "cruciform-fillet", "thickness": 20, "spectrum": [[45, 2e6]]}


def damage(units="mm", **keys):
    return worked("sn-damage", units, **keys)


def test_hickss_crane():
    """Chapter 8 reads 37 years off a chart. Class F is N S³ = 0.63e12, and its knee lies at 39.8 MPa."""
    sheet = damage(code="bs7608-1993", detail="F", spectrum=[[80, 6000], [8, 6000], [200, 1800]], repeats_per_year=1)
    assert sheet.results["life_years"] == pytest.approx(0.6316e12 / (6000 * 80**3 + 1800 * 200**3), rel=2e-3)


@pytest.mark.parametrize(
    ("keys", "stress", "life"),
    [
        ({"code": "bs7608-1993", "detail": "B"}, 149.9, 2e6),  # IACS Common Structural Rules
        ({"code": "bs7608-2014", "detail": "D"}, 91.3, 2e6),
        ({"code": "bs7608-2014", "detail": "F", "survival": 50}, 100, 1.726e6),
        ({"code": "bs7608-2014", "detail": "F", "survival": 84.134}, 100, 1.726e6 / 10**0.2183),
        ({"code": "dnv-2016", "detail": "D", "thickness": 35}, 170, 242_648),  # the sncurves package's table
        ({"code": "dnv-2016", "detail": "D"}, 20, 1_261_391_853),
        ({"code": "iiw", "detail": "FAT 90", "gamma_mf": 1.15}, 80, 2e6 * (90 / 92) ** 3),
        (EN | {"assessment": "safe-life-high", "gamma_ff": 1.1}, 100, 2e6 * (71 / 148.5) ** 3),
        (EN | {"thickness": 50}, 100, 2e6 * (0.71 * 0.5**0.2) ** 3),
        (EN | {"detail": "80 shear"}, 60, 2e6 * (80 / 60) ** 5),
        (EN | {"scf": 2}, 50, 2e6 * 0.71**3),
        ({"code": "aisc", "detail": "C"}, 6900 * (4.4 / 1e6) ** 0.333, 1e6),  # equation A-3-1M
    ],
)
def test_the_life_at_one_range(keys, stress, life):
    assert damage(**keys, spectrum=[[stress, 1]]).results["life"] == pytest.approx(life, rel=3e-3)


def test_en_1993_1_9_has_a_limit_a_second_slope_and_a_cut_off():
    limit = 71 * 0.4 ** (1 / 3)
    assert damage(**EN, spectrum=[[52, 1e9]]).results["life"] is None
    expected = 1e5 / (2e6 * 0.71**3) + 1e7 / (5e6 * (limit / 40) ** 5)
    assert damage(**EN, spectrum=[[100, 1e5], [40, 1e7], [28, 1e9]]).results["damage"] == pytest.approx(expected)


def test_shear_adds_to_direct_stress():
    sheet = damage(**EN, spectrum=[[71, 1.2e6]], shear_spectrum=[[80, 1e6]])
    assert (sheet.results["damage"], sheet.verdict) == (pytest.approx(0.6 + 0.5), "fail")


def test_a_loaded_fillet_is_checked_at_toe_and_throat():
    """45 MPa in 20 mm is 450 N/mm on each weld, so category 36 takes a throat of 12.5."""
    assert damage(**CRUCIFORM).results["required_throat"] == pytest.approx(12.5)
    assert [failed(damage(**CRUCIFORM, throat=throat)) for throat in (12.6, 12.4)] == [[], ["fatigue of the throat"]]
    assert failed(damage(**CRUCIFORM, throat=30, scale=1.6)) == ["fatigue of the toe"]


def test_a_load_on_a_weld_group_sizes_it_for_a_life_in_years():
    keys = {"quantity": "load", "pattern": "line", "depth": 100, "loads": [{"force": [0, "20 kN"]}], "detail": 36}
    sheet = damage(**EN | keys, history=[0, 1, 0], years=40, repeats_per_year=50_000)
    assert (sheet.results["required_throat"], sheet.results["specified_leg"]) == (pytest.approx(200 / 36), 8)


def test_an_improvement_counts_only_when_asked_for_and_only_at_the_toe():
    plain = damage(**CRUCIFORM | {"scale": 2}, throat=30)
    ground = damage(**CRUCIFORM | {"scale": 2}, throat=30, improvement="toe-grinding", improvement_factor=4)
    assert ground.results["toe_damage"] == pytest.approx(plain.results["toe_damage"] / 4)
    assert ground.results["throat_damage"] == plain.results["throat_damage"]
    assert (plain.premises.finish, ground.premises.finish) == ("", "toe ground")
    assert "at most" in plain.notes[0].title


def test_a_history_has_its_four_plots():
    titles = [figure.title for figure in damage(**EN, history=[0, 90, 10, 70, 0]).figures]
    assert sorted(titles) == ["Damage by range", "History", "Ranges", "Spectrum"]


@pytest.mark.parametrize(
    ("keys", "stress"),
    [
        ({"type": "a", "readings": [[8, 120], [20, 100]]}, 1.67 * 120 - 0.67 * 100),
        ({"type": "a", "readings": [[8, 120], [18, 100], [28, 90]]}, 2.52 * 120 - 2.24 * 100 + 0.72 * 90),
        ({"type": "b", "readings": [[4, 120], [8, 100], [12, 90]]}, 150),
    ],
)
def test_the_iiws_extrapolations(keys, stress):
    assert worked("hot-spot", "mm", thickness=20, **keys).results["hot_spot_stress"] == pytest.approx(stress)


def test_a_hot_spot_is_judged_on_its_curve():
    keys = {"type": "b", "readings": [[4, 120], [8, 100], [12, 90]], "code": "iiw", "joint_detail": "hot-spot"}
    assert worked("hot-spot", "mm", **keys, cycles=2e6).results["utilisation"] == pytest.approx(1.5)
    with pytest.raises(InputError, match="cycles is needed with code and joint_detail"):
        worked("hot-spot", "mm", **keys)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({"weld_type": "parallel-fillet-end"}, 4.72),  # Shigley, Example 6-5
        ({"kfs": 2, "force_mean": 1000}, 5.85),  # Example 6-6
        ({"kfs": 2, "force_mean": 1000, "criterion": "goodman"}, 1 / (1885 / 12_010 + 1885 / 38_860)),
    ],
)
def test_infinite_life(keys, factor):
    sheet = worked("infinite-life", "in", tensile_strength=58_000, throat_area=1.061, force_amplitude=1000, **keys)
    assert sheet.results["safety_factor"] == pytest.approx(factor, rel=5e-3)


@pytest.mark.parametrize(
    ("steel", "row", "cycles", "ratio", "allowed"),
    [
        ("A36", "base-tension", 2e6, 0, 7500),
        ("A36", "base-compression", 600_000, -1, 10_500 / (5 / 3)),
        ("A36", "butt-tension", 2e6, -1, 16_000 / 1.8),
        ("A36", "butt-compression", 600_000, -0.5, 18_000 / 1.4),
        ("A36", "butt-shear", 100_000, 0.5, 13_000),
        ("A7", "fillet", 2e6, 0.5, 5100 / 0.75 * math.sqrt(2)),
        ("A441", "butt-tension", 600_000, 0, 19_000),
        ("A441", "butt-compression", 2e6, -1, 24_000 / 2.7),
    ],
)
def test_blodgetts_tables_8_and_9(steel, row, cycles, ratio, allowed):
    sheet = worked("fatigue-1963", "in", steel=steel, row=row, cycles=cycles, ratio=ratio)
    assert sheet.results["allowable_stress"] == pytest.approx(allowed)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"detail": 72}, "is no class of EN 1993-1-9"),
        ({"deviations": 1}, "only the curves of BS 7608"),
        ({"history": [0, 1]}, "either a spectrum or a history"),
        ({"joint_detail": "tubular"}, "scf: this key is needed"),
        ({"improvement": "toe-grinding", "improvement_factor": 9}, "upper bound of 8"),
        ({"detail": "80 shear", "improvement": "painting", "improvement_factor": 2}, "treats the toe"),
        ({"unfused_root": 5}, "belongs to class C'"),
        (
            {"detail": "80 shear", "quantity": "load", "pattern": "line", "depth": 9, "loads": [{"force": [1, 0]}]},
            "square to the weld",
        ),
        ({"throat": 5}, "has a class for the throat"),
        ({"code": "own"}, "no curve called '71' has been added"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(InputError, match=cause):
        damage(**EN | {"spectrum": [[100, 1]]} | keys)


def test_aiscs_threshold_is_endless_and_its_root_class_is_found_in_any_spelling():
    assert damage("in", code="aisc", detail="C", spectrum=[[10_000, 1e8]]).results["life"] is None
    keys = {"code": "aisc", "thickness": 20, "spectrum": [[100, 1e6]], "leg": 8}
    assert {damage(**keys, detail=name).verdict for name in ("C''", 'c"', "C″")} == {"fail"}


def test_no_range_may_pass_one_and_a_half_yields_at_any_place():
    keys = CRUCIFORM | {"thickness": 10, "spectrum": [[400, 10]], "fy": 235}
    assert failed(damage(**keys, throat=9)) == ["largest range, toe"]
    assert damage(**keys | {"spectrum": [[100, 10]]}).results["required_throat"] == pytest.approx(500 / 352.5)
    assert failed(damage(**EN | {"detail": "80 shear"}, spectrum=[[204, 1]], fy=235)) == ["largest range, toe"]
