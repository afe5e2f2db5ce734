"""Hold times, repairs and extent. The labels are model-labelled."""

import pytest


@pytest.mark.parametrize(
    ("day", "waited", "expected"),
    [
        ("2026-03-10", "", ["W-1 error ndt-too-early"]),  # under 48 h, whatever the times of day
        ("2026-03-11", "", ["W-1 warning ndt-too-early"]),  # anything from 24 to 72 h
        ("2026-03-11", 48, []),
        ("2026-03-11", 47, ["W-1 error ndt-too-early"]),
        ("2026-03-11", 96, ["W-1 warning ndt-too-early"]),
        ("2026-03-12", "", []),
    ],
)
def test_hold_time(job, day, waited, expected):
    job.change("joints", 0, hold_time=48).add("inspections", report="UT-1", method="UT", date=day, waited=waited)
    assert job.verdicts() == expected


@pytest.mark.parametrize(("method", "expected"), [("RT", ["error"]), ("UT", ["warning"]), ("MT", [])])
def test_methods_on_a_fillet(job, method, expected):
    job.add("inspections", like=1, report="N-1", method=method)
    assert job.verdicts() == [f"W-2 {severity} ndt-unsuitable" for severity in expected]


def test_a_rejection_is_closed_only_by_the_same_method(job):
    job.add("inspections", report="UT-1", method="UT", result="reject")
    job.add("welds", weld="W-1R1", date="2026-03-11")
    job.add("inspections", report="VT-3", weld="W-1R1", date="2026-03-12")
    assert job.verdicts() == ["W-1 error rejection-open"]
    assert job.add("inspections", report="UT-2", weld="W-1-R1", method="UT", date="2026-03-12").verdicts() == []


def test_an_earlier_pass_does_not_close_a_rejection(job):
    assert job.add("inspections", report="VT-3", date="2026-03-11", result="reject").verdicts() == [
        "W-1 error rejection-open"
    ]


def test_a_rejection_of_a_mistyped_weld_is_an_error(job):
    assert job.add("inspections", report="VT-3", weld="W-01", result="reject").verdicts() == [
        "VT-3 error rejection-open"
    ]


def test_extent_is_rounded_up_and_leaves_out_plans_and_repairs(job):
    job.change("joints", 0, ndt="UT 50%").add("inspections", report="UT-1", method="UT")
    job.add("welds", weld="W-PLAN", date="").made("W-3").made("W-3R1")
    assert job.verdicts() == []
    job.made("W-4").add("inspections", report="UT-2", method="UT", weld="W-3R1")
    assert job.verdicts() == ["SPLICE error ndt-extent"]


def test_under_b31_3_each_welder_is_sampled(job):
    job.change("joints", 0, ndt="UT 5%").add("inspections", report="UT-1", method="UT")
    assert job.add("welders", stamp="K2").made("W-3", welder="K2").verdicts() == []
    assert job.change("project", sampling="ASME B31.3").verdicts() == ["SPLICE error ndt-extent"]
