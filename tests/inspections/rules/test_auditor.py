"""Each rule, from the sheets to the finding. A case makes one change to a sound job; the labels are model-labelled."""

import pytest

from inspections.rules.registry import REMEDIES
from tests.inspections.rules import test_production
from tests.support.invented import CLEAT


def both(finding):
    return [f"W-1 {finding}", f"W-2 {finding}"]


# The sheet, the row, its changed cells, and then each finding as subject, severity and rule.
CASES = [
    ("joints", 1, {"size": "a2"}, ["W-2 error design-fails"]),
    ("joints", 1, {"calculation": ""}, ["W-2 warning design-fails"]),
    ("welds", 0, {"joint": "OTHER", "type": "BW"}, ["W-1 warning design-fails"]),
    # ISO 5817, 5213: level C allows a throat short by 0.3 + 0.1 a = 0.8 mm, over a short length.
    ("welds", 1, {"measured_size": "a4.1"}, ["W-2 error undersize"]),
    ("welds", 1, {"measured_size": "a4.2"}, ["W-2 warning undersize"]),
    ("welds", 1, {"measured_size": "z7.1"}, []),
    ("welds", 1, {"measured_size": ""}, ["W-2 warning undersize"]),
    ("joints", 0, {"fatigue_detail": "butt"}, ["W-1 error fatigue-condition"]),
    ("joints", 1, {"fatigue_detail": "stiffener"}, []),
    ("welds", 0, {"wps": "WPS-9"}, ["W-1 error wps-unknown"]),
    ("welds", 0, {"wps": ""}, ["W-1 error wps-unknown"]),
    ("welds", 0, {"wps": " wps-1 "}, []),
    ("wps", 0, {"approved": "2026-03-09", "withdrawn": "2026-03-10"}, []),
    ("wps", 0, {"approved": "2026-03-10"}, both("error wps-not-approved")),
    ("wps", 0, {"withdrawn": "2026-03-09"}, both("error wps-not-approved")),
    ("wps", 0, {"positions": "PA;PB"}, ["W-1 error wps-range"]),
    ("wps", 0, {"type": "BW"}, ["W-2 error wps-range"]),
    ("wps", 0, {"thickness_max": 11.9}, both("error wps-range")),
    ("wps", 0, {"material_group": "1.1"}, both("error wps-range")),
    ("wps", 0, {"standard": "ASME IX"}, both("warning pqr-range")),
    ("wps", 0, {"standard": "EN ISO 15609-1"}, []),
    ("welds", 0, {"diameter": 200, "position": "PA"}, ["W-1 warning wps-range"]),
    ("pqrs", None, {"result": "fail"}, both("error pqr-missing")),
    ("pqrs", None, {"date": "2026-03-10"}, both("error pqr-missing")),
    ("pqrs", None, {"date": "2026-03-09"}, []),
    ("pqrs", None, {"result": ""}, both("warning pqr-range")),
    ("pqrs", None, {"thickness": 5}, both("error pqr-range")),
    ("welds", 0, {"welder": "K9"}, ["W-1 error welder-unknown"]),
    ("welds", 0, {"welder": "K1;K9"}, ["W-1 error welder-unknown"]),
    ("welders", 0, {"test_date": "2025-09-08"}, ["W-1 error welder-not-valid"]),
    ("welders", 0, {"test_date": "2025-09-09"}, []),
    ("welders", 0, {"test_date": "2025-09-08", "confirmed": "2026-03-02"}, []),
    ("welders", 0, {"designation": "135 P BW FM1 S s12 PA ss nb"}, ["W-1 error welder-range"]),
    ("welders", 0, {"standard": "ASME IX", "designation": ""}, ["W-1 warning welder-range"]),
    ("welds", 0, {"heat_2": "H9"}, ["W-1 error heat-unknown"]),
    ("welds", 0, {"heat_2": ""}, ["W-1 warning heat-unknown"]),
    ("heats", 0, {"certificate": ""}, both("error heat-unknown")),
    ("heats", 0, {"yield": 354}, both("error material-nonconforming")),
    ("welds", 0, {"batch": "B9"}, ["W-1 error batch-unknown"]),
    ("batches", 0, {"filler": "G 42 4 M21 3Si1"}, both("error filler-mismatch")),
    ("batches", 0, {"filler": "EN ISO 14341-A: g46 4 M21 4Si1"}, []),
    ("equipment", 0, {"due": "2026-03-08"}, both("error equipment-uncalibrated")),
    ("equipment", 0, {"due": "2026-03-09"}, []),
    ("welds", 0, {"machine": ""}, []),
    ("inspections", 0, {"method": "MT"}, ["W-1 error inspection-missing"]),
    ("inspections", 0, {"result": ""}, ["W-1 warning inspection-missing"]),
    ("inspections", 0, {"inspector": "Q9"}, ["W-1 error inspector-not-qualified"]),
    ("inspections", 0, {"date": "2027-01-19"}, []),
    ("inspections", 0, {"date": "2027-01-20"}, ["W-1 error inspector-not-qualified"]),
    ("inspectors", 0, {"methods": "UT"}, both("error inspector-not-qualified")),
    ("inspectors", 0, {"level": ""}, both("warning inspector-not-qualified")),
    ("inspectors", 0, {"issued": "2020-01-06"}, both("warning inspector-not-qualified")),
    ("inspections", 0, {"date": "2026-03-08"}, ["W-1 error ndt-too-early"]),
    ("inspections", 0, {"result": "reject"}, ["W-1 error rejection-open"]),
    ("joints", 0, {"ndt": "UT 1%"}, ["SPLICE error ndt-extent"]),
    ("inspections", 0, {"weld": "W-9"}, ["W-1 error inspection-missing", "VT-1 warning weld-unknown"]),
]


def test_the_invented_job_is_sound(job):
    assert job.verdicts() == []


@pytest.mark.parametrize(("sheet", "row", "cells", "expected"), CASES, ids=[f"{c[0]} {c[2]}" for c in CASES])
def test_one_change(job, sheet, row, cells, expected):
    assert job.change(sheet, row, **cells).verdicts() == expected


def test_the_cases_reach_every_rule():
    reached = {finding.split()[-1] for *_, expected in (*CASES, *test_production.CASES) for finding in expected}
    tested_elsewhere = {"ndt-unsuitable", "weaker-than-designed", "tracers-due", "rows-left-out"}
    assert set(REMEDIES) - reached == tested_elsewhere


def test_a_finding_is_one_sentence_with_its_clause_and_records(job):
    (finding,) = job.change("welders", 0, designation="135 P BW FM1 S s12 PC ss nb").findings()
    assert finding.message == "K1 welded on 2026-03-09; certificate WQ-1 covers position PA and PC, not PF."
    assert finding.clause == "ISO 9606-1, Table 9"
    assert [(kind, name) for kind, name, _ in finding.refs] == [
        ("welders", "K1"),
        ("welder-certificates", "WQ-1 of K1"),
    ]


def test_a_failed_calculation_breaks_its_joints_welds(job):
    job.files["cleat.toml"] = CLEAT.replace("100 kN", "201 kN")
    assert job.verdicts() == ["W-2 error design-fails"]


def test_a_planned_weld_gets_warnings_at_most(job):
    assert job.add("welds", weld="W-3", date="", welder="K9").verdicts() == ["W-3 warning welder-unknown"]


def test_the_revision_in_force_on_the_day_is_the_one_judged(job):
    job.change("wps", withdrawn="2026-03-10").add("wps", revision="B", approved="2026-03-10", withdrawn="", type="BW")
    assert job.verdicts() == []
    assert job.change("welds", date="2026-03-10").verdicts() == ["W-2 error wps-range"]


def test_a_heats_certificate_is_picked_by_thickness(job):
    assert job.add("heats", certificate="MC-2", thickness=20, tensile=700).verdicts() == []
    assert job.change("welds", 0, thickness=20).verdicts() == ["W-1 error material-nonconforming"]


def test_a_supplementary_fillet_takes_its_layers_from_the_butt_test(job):
    job.drop("welders", 1).change("welders", designation="135 P BW FM1 S s10 PF ss nb")
    assert job.change("welders", supplementary_fillet="yes").verdicts() == ["W-2 error welder-range"]
    assert job.change("welders", layer_count=2).verdicts() == []
