"""From ISO 15614-1 Tables 1 to 3, 7.4 and 7.6; ISO 9606-1 Table 13; ASME IX QW-153, QW-163 and QW-451."""

import pytest

from procedures.codes.coupon import PostWeldHeating
from procedures.codes.specimen_checks import check_tests
from procedures.codes.specimens import SpecimenResult
from tests.support.codes import Procedure, Welder, faults, number, span

iso = Procedure("ISO 15614-1", "mm", "135", thickness=12, steel="S355J2")
asme = Procedure("ASME IX", "mm", thickness=12, steel="A106 B")


def due(ask, **coupon):
    return [test.words for test in ask.code.tests_due(ask.coupon(**coupon))]


def result(test, *values, **more):
    return SpecimenResult(test, values=tuple(map(number, values)), **more)


def judged(ask, *results, **coupon):
    return "".join(faults(check_tests([], results, ask.code.criteria(ask.coupon(**coupon)))).values()) or "sound"


def charpy(*values, **more):
    return result("Charpy", *values, **{"location": "weld", "temperature": -20} | more)


def test_table_2_tests_due():
    assert due(iso) == [
        "visual", "MT or PT", "RT or UT", "2 cross-weld tensile", "4 side bend or 2 root bend and 2 face bend",
        "Charpy in the weld", "Charpy in the HAZ", "hardness", "macro",
    ]  # fmt: skip
    assert due(iso, thickness=7.9, steel="S275JR") == [
        "visual",
        "MT or PT",
        "RT",
        "2 cross-weld tensile",
        "2 root bend and 2 face bend",
        "macro",
    ]
    assert due(iso, type="FW") == ["visual", "MT or PT", "hardness", "2 macro"]
    assert [len(due(iso, thickness=thickness)) for thickness in (11.9, 50, 50.1)] == [7, 9, 11]


@pytest.mark.parametrize(
    ("t", "bends"),
    [(9.9, "2 root bend and 2 face bend"), (10, "2 root bend and 2 face bend or 4 side bend"), (19, "4 side bend")],
)
def test_qw_451_1_tests_due(t, bends):
    assert due(asme, thickness=t) == ["2 cross-weld tensile", bends]


def test_too_few_specimens_leave_a_test_due():
    coupon = asme.coupon()
    checks = check_tests(asme.code.tests_due(coupon), [result("cross-weld tensile", 500)], asme.code.criteria(coupon))
    assert faults(checks)["2 cross-weld tensile"] == "unjudged"


@pytest.mark.parametrize(
    ("ask", "passing", "failing"),
    [
        (iso, result("cross-weld tensile", 470), result("cross-weld tensile", 469, location="parent")),
        (asme, result("cross-weld tensile", 415), result("cross-weld tensile", 414, location="weld")),
        (asme, *(result("cross-weld tensile", strength, location="parent") for strength in (394.25, 394))),
        (iso, result("side bend", 3), result("side bend", 3.1)),
        (iso, result("hardness", 200, 380), result("hardness", 200, 381)),
        (iso, charpy(18.9, 27, 36), charpy(18.8, 27, 36)),
        (iso, charpy(27, 27, 27), charpy(26, 26, 60)),
        (iso, charpy(20, 30, 31), charpy(20, 30, 30)),
        (iso, *(result("CTOD", opening, required=number(0.25)) for opening in (0.25, 0.24))),
        (iso, result("macro", passed=True), result("macro", passed=False)),
        (iso, result("side bend", 0), result("side bend", 0, passed=False)),
    ],
)
def test_each_limit(ask, passing, failing):
    assert [judged(ask, specimen) for specimen in (passing, failing)] == ["sound", "broken"]


def test_table_3_is_lower_after_heat_treatment():
    assert [judged(iso, result("hardness", hardness), pwht=PostWeldHeating(span(600))) for hardness in (320, 321)] == [
        "sound",
        "broken",
    ]


@pytest.mark.parametrize(
    "thin",
    [result("cross-weld tensile", passed=True), result("CTOD", 1), charpy(90, 90), charpy(90, 90, 90, temperature=0)],
)
def test_what_lacks_a_value_or_a_limit_is_no_pass(thin):
    assert judged(iso, thin) == "unjudged"


def test_7_6_retests():
    failed = result("side bend", 0, 0, 0, 4)
    answers = [judged(iso, failed, result("side bend", *values, retest=True)) for values in ((0, 0), (0,), (0, 4))]
    assert answers == ["sound", "broken", "broken"]
    assert judged(iso, charpy(15, 25, 30), charpy(30, 31, 31, retest=True)) == "sound"
    assert judged(iso, charpy(15, 25, 30), charpy(30, 30, 31, retest=True)) == "broken"  # a mean of 26.8
    assert judged(iso, charpy(15, 15, 90), charpy(90, 90, 90, retest=True)) == "broken"


def test_a_flaw_of_exactly_3_mm_fails_a_welder_under_iso_alone():
    def verdict(code, flaw):
        welder = Welder(code, "mm")
        return faults(check_tests([], [result("root bend", flaw)], welder.code.criteria(welder.piece())))

    assert [verdict("ISO 9606-1", 2.9), verdict("ASME IX", 3), verdict("ISO 9606-1", 3)] == [
        {},
        {},
        {"root bend": "broken"},
    ]
