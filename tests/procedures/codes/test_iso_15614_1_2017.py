"""Each expected value is read from the table or clause of ISO 15614-1:2017, level 2, that the test names."""

from decimal import Decimal

import pytest

from procedures.codes.coupon import Coupon, Demands
from procedures.codes.coverage import check_work
from procedures.codes.registry import PROCEDURE_CODES
from procedures.codes.work import Work
from weldqa.materials.steels.grades import find_grade
from weldqa.values.checks import Range

SHARED = {"type": "BW", "thickness": 12, "position": "PA", "layers": "ml", "backing": "ss nb", "fillers": ("G3Si1",)}
COUPON = {"name": "PQR", "processes": ("135",), "product": "P", "heat_input": 2, "preheat": 20, "interpass": 200}
COUPON |= {"impact_tested": False, "hardness_tested": False}
TOUGH = {"impact_tested": True, "hardness_tested": True}


def made(cls, values):
    values = {k: Decimal(str(v)) if type(v) in (int, float) else v for k, v in (SHARED | values).items()}
    return cls(grades=(find_grade(values.pop("grade", "S275")),) * 2, **values)


def faults(*coupons, impact=False, heat=(2, 2), preheat=20, interpass=200, **work):
    work = {"process": "135", "deposit": work.get("thickness", 12)} | work
    demands = Demands(("135",), Range(*map(Decimal, heat)), Decimal(preheat), Decimal(interpass), impact)
    _, checks = check_work(
        PROCEDURE_CODES["ISO 15614-1"], [made(Coupon, COUPON | coupon) for coupon in coupons], made(Work, work), demands
    )
    return {check.variable: check.verdict.word for check in checks if check.verdict}


def covered(coupons, name, values, **more):
    return [value for value in values if not faults(*coupons, **{name: value}, **more)]


@pytest.mark.parametrize(
    ("t", "layers", "inside", "outside"),
    [
        (3, "ml", [1.5, 6], [1.4, 6.1]),
        (12, "ml", [3, 24], [2.9, 24.1]),
        (12.5, "ml", [6.25, 25], [6.2, 25.1]),
        (120, "ml", [50, 240], [49, 241]),
        (200, "ml", [50, 266], [267]),
        (10, "sl", [5, 13], [4.9, 13.1]),
        (20, "sl", [10, 22], [9.9, 22.1]),
    ],
)
def test_table_7_butt_thickness(t, layers, inside, outside):
    assert covered([{"thickness": t, "layers": layers}], "thickness", inside + outside, layers=layers) == inside


def test_table_7_ranges_form_a_list_and_do_not_span_the_gap():
    assert covered([{"thickness": 5}, {"thickness": 40}], "thickness", [10, 15, 20]) == [10, 20]


def test_table_7_without_impact_tests_ends_at_12_mm_where_they_are_required():
    assert covered([{}], "thickness", [12, 13], impact=True) == [12]


@pytest.mark.parametrize(
    ("t", "inside", "outside"), [(3, [2.1, 6], [2, 6.1]), (29, [3, 58], [59]), (30, [5, 300], [4])]
)
def test_table_8_fillet_thickness(t, inside, outside):
    assert covered([{"type": "FW", "thickness": t}], "thickness", inside + outside, type="FW") == inside


def test_table_8_single_run_throat():
    coupon = {"type": "FW", "layers": "sl", "throat": 4}
    assert covered([coupon], "throat", [2.9, 3, 6, 6.1], type="FW", layers="sl") == [3, 6]


def test_table_9_diameter():
    assert covered([{"product": "T", "diameter": 40}], "diameter", [19, 20, None]) == [20, None]
    assert covered([{}], "diameter", [150, 151], position="PC") == [151]
    assert covered([{}], "diameter", [500, 501], position="PH") == [501]
    assert faults({"product": ""}, diameter=100) == {"product": "unjudged"}


@pytest.mark.parametrize(
    ("tested", "expected"),
    [("S355", ["S235", "S355"]), ("S235", ["S235"]), ("S690Q", ["S235", "S355", "S460M"]), ("316L", ["304L"])],
)
def test_table_5_parent_metals(tested, expected):
    grades = ["S235", "S355", "S460M", "304L"]
    assert [g for g in grades if "material" not in faults({"grade": tested}, grade=g)] == expected


@pytest.mark.parametrize(
    ("coupons", "impact", "expected"),
    [
        ([{}], False, "PA PC PE PF"),
        ([TOUGH | {"position": "PF"}], True, "PF"),
        ([TOUGH | {"position": "PF"}, TOUGH | {"position": "PC"}], True, "PA PC PE PF"),
        ([{"position": "PG"}], False, "PA PC PE PF PG"),
    ],
)
def test_clause_8_4_2_positions(coupons, impact, expected):
    assert covered(coupons, "position", ["PA", "PC", "PE", "PF", "PG"], impact=impact) == expected.split()


@pytest.mark.parametrize(
    ("wps", "expected"),
    [
        ({"heat": ("1.5", "2.5"), "preheat": -30, "interpass": 250}, {}),
        ({"heat": ("1.49", "2.5")}, {"lowest heat input": "broken"}),
        ({"heat": ("1.5", "2.51")}, {"highest heat input": "broken"}),
        ({"preheat": -31}, {"preheat": "broken"}),
        ({"interpass": 251}, {"interpass temperature": "broken"}),
    ],
)
def test_clauses_8_4_7_to_8_4_9_heat(wps, expected):
    assert faults(TOUGH, impact=True, **wps) == expected


@pytest.mark.parametrize(
    ("coupon", "work", "expected"),
    [
        ({}, {"type": "FW"}, {}),
        ({"type": "FW"}, {}, {"weld type": "broken"}),
        ({"backing": "ss mb"}, {}, {"backing": "broken"}),
        ({"backing": "ss mb"}, {"backing": "bs"}, {}),
        ({"processes": ("138",)}, {}, {"process": "broken"}),
        ({"fillers": ("G4Si1",)}, {}, {"filler": "unjudged"}),
        ({"hardness_tested": True}, {"layers": "sl"}, {"layer technique": "broken"}),
        ({"thickness": None}, {}, {"thickness": "unjudged"}),
    ],
)
def test_clause_8_4_other_variables(coupon, work, expected):
    assert faults(coupon, **work) == expected


def test_a_test_of_a_weaker_steel_lends_no_thickness():
    strong, weak = {"grade": "S355", "hardness_tested": True}, {"grade": "S235", "thickness": 40}
    assert faults(strong, weak, grade="S355", thickness=40) == {"thickness": "broken"}


@pytest.mark.parametrize(
    ("thick", "doubted"),
    [
        ({"preheat": 150}, "preheat"),
        ({"impact_tested": None}, "impact test"),
        ({"hardness_tested": False}, "hardness test"),
    ],
)
def test_a_thin_test_does_not_vouch_for_a_thick_one(thick, doubted):
    thin = TOUGH | {"grade": "S355"}
    assert faults(thin, thin | {"thickness": 40} | thick, grade="S355", thickness=40, impact=True) == {
        doubted: "unjudged"
    }


def test_a_wps_that_is_silent_on_impact_is_unjudged_only_where_that_matters():
    assert faults({}, impact=None) == {}
    assert faults({}, impact=None, thickness=20) == {"impact test": "unjudged"}
