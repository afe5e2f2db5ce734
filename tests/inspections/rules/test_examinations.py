"""Hold times, repairs and extent. The labels are model-labelled."""

import pytest

from tests.support.facts import certificate, examination, extent, joint, made, weld


@pytest.mark.parametrize(
    ("day", "waited", "expected"),
    [
        ("2026-03-10", None, ["W-1 error ndt-too-early"]),  # under 48 h, whatever the times of day
        ("2026-03-11", None, ["W-1 warning ndt-too-early"]),  # anything from 24 to 72 h
        ("2026-03-11", 48, []),
        ("2026-03-11", 47, ["W-1 error ndt-too-early"]),
        ("2026-03-11", 96, ["W-1 warning ndt-too-early"]),
        ("2026-03-12", None, []),
    ],
)
def test_hold_time(records, day, waited, expected):
    records.put(joint("SPLICE", hold_hours=48), examination("UT-1", method="UT", date=day, waited=waited))
    assert records.verdicts() == expected


@pytest.mark.parametrize(("method", "expected"), [("RT", ["error"]), ("UT", ["warning"]), ("MT", [])])
def test_methods_on_a_fillet(records, method, expected):
    records.put(examination("N-1", weld="W-2", method=method))
    assert records.verdicts() == [f"W-2 {severity} ndt-unsuitable" for severity in expected]


def test_a_rejection_is_closed_only_by_the_same_method(records):
    records.put(examination("UT-1", method="UT", result="reject"))
    records.put(weld("W-1R1", date="2026-03-11"), examination("VT-3", weld="W-1R1", date="2026-03-12"))
    assert records.verdicts() == ["W-1 error rejection-open"]
    assert records.put(examination("UT-2", weld="W-1-R1", method="UT", date="2026-03-12")).verdicts() == []


def test_an_earlier_pass_does_not_close_a_rejection(records):
    records.put(examination("VT-3", date="2026-03-11", result="reject"))
    assert records.verdicts() == ["W-1 error rejection-open"]


def test_a_rejection_of_a_mistyped_weld_is_an_error(records):
    assert records.put(examination("VT-3", weld="W-01", result="reject")).verdicts() == ["VT-3 error rejection-open"]


def test_a_cut_out_is_examined_as_the_weld_that_it_replaces(records):
    records.put(examination("UT-1", method="UT"), examination("VT-1", result="reject"))
    records.put(weld("W-1R1", remedy="cut-out", date="2026-03-11"))
    records.put(examination("VT-3", weld="W-1R1", date="2026-03-12"))
    assert records.verdicts() == ["W-1R1 error sample-due"]


def test_extent_is_rounded_up_and_leaves_out_plans_and_repairs(records):
    records.put(joint("SPLICE", extents=(extent("UT", 50),)), examination("UT-1", method="UT"))
    records.put(weld("W-PLAN", date=None), *made("W-3"), *made("W-3R1"))
    assert records.verdicts() == []
    records.put(*made("W-4"), examination("UT-2", method="UT", weld="W-3R1"))
    assert records.verdicts() == ["SPLICE error ndt-extent"]


def test_under_b31_3_each_welder_is_sampled(records):
    records.put(joint("SPLICE", extents=(extent("UT", 5),)), examination("UT-1", method="UT"))
    assert records.put(certificate(stamp="K2"), *made("W-3", welders=("K2",))).verdicts() == []
    assert records.set(every_welder_sampled=True).verdicts() == ["SPLICE error ndt-extent"]
