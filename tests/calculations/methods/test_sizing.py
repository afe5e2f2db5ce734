"""Where rules meet: the size that a sheet specifies must pass, and no rule may hide another."""

import pytest

from tests.support.calculations import failed, worked
from weldqa.errors import InputError

EN = {"code": "en1993-1-8", "steel": "S355J2"}
LRFD = {"code": "aisc-lrfd", "steel": "A36", "electrode": "E70"}
GIRDER = {"shear": 8e5, "flange_area": 6000, "lever": 400, "inertia": 2.5e9, "web_thickness": 12}
GIRDER |= {"flange_thickness": 20, "length": 50, "pitch": 150}


def group(units="mm", force=(0, 10_000), **keys):
    return worked("weld-group", units, **{"pattern": "line", "depth": 100, "loads": [{"force": list(force)}]} | keys)


@pytest.mark.parametrize("keys", [{}, {"base_metal": "leg", "fy": 290}, {"gap": 1}])
def test_the_leg_specified_for_a_run_is_the_least_that_passes(keys):
    leg = worked("girder-shear", "mm", **GIRDER | EN | keys, leg=5).results["specified_leg"]
    verdicts = [worked("girder-shear", "mm", **GIRDER | EN | keys, leg=size).verdict for size in (leg, leg - 1)]
    assert verdicts == ["pass", "fail"]


def test_the_parent_metal_gains_nothing_from_a_welds_direction():
    """10 kip/in through 3/8 in, against 0.6 × 36 ksi."""
    keys = LRFD | {"depth": 10, "leg": 5 / 16, "thickness": 3 / 8, "base_metal": "one-side"}
    sheet = group("in", (100_000, 0), **keys, analysis="instantaneous-centre")
    assert {check.name: check.utilisation for check in sheet.checks}["parent metal"] == pytest.approx(10 / 0.375 / 21.6)


def test_a_force_across_a_long_lap_does_not_shorten_it():
    keys = EN | {"pattern": "two-upright", "width": 100, "depth": 2100, "throat": 3, "end_loaded": True}
    assert [group(force=force, **keys).verdict for force in ((0, 9e5, 0), (0, 9e5, 6e5), (6e5, 9e5, 0))] == ["fail"] * 3


def test_a_finer_step_is_specified_where_the_edge_allows_no_whole_one():
    sheet = group(**EN, edge_thickness=4.5)
    assert (sheet.verdict, sheet.results["specified_leg"]) == (None, pytest.approx(4.3))


def test_the_minimum_of_en_1993_1_8_is_a_throat():
    assert [failed(group(**EN, legs=legs)) for legs in ([4, 8], [3, 8])] == [[], ["minimum size"]]


def test_the_filler_must_match_a_strength_that_is_given_bare():
    assert failed(group(code="en1993-1-8", fu=510, beta_w=0.9, electrode="E60", throat=5)) == ["filler strength"]


def test_bs_449_goes_by_a_yield_that_is_given():
    with pytest.raises(InputError, match="fy: is weaker than Grade 43"):
        group(code="bs449", steel="Grade 50", electrode="E51", fy=200)


def test_a_load_cases_name_does_not_make_commas_decimal():
    with pytest.raises(InputError, match="could mean"):
        group(**EN, load_table="Name\tFy\n1,2\t150,000")


def test_long_balanced_welds_with_an_end_weld_pass_at_their_specified_lengths():
    keys = {"code": "aisc-asd", "steel": "S275JR", "electrode": "E7018", "force": 450_000, "width": 100}
    keys |= {"offset": 28.4, "leg": 5, "end_weld": True}
    lengths = worked("balanced-welds", "mm", **keys).results["specified_lengths"]
    assert (max(lengths) > 100 * 5, worked("balanced-welds", "mm", **keys, lengths=lengths).verdict) == (True, "pass")


def test_a_wide_plug_is_filled_deeper():
    sheet = worked("plug-weld", "mm", **LRFD, shear=1e5, diameter=40, thickness=25)
    assert (sheet.verdict, sheet.results["depth"]) == (None, 18)
