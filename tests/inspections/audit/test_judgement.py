"""The log's rows, from their sheets to a verdict. The rules' limits are tested in ../rules."""

import pytest

from inspections.audit.judgement import judge
from tests.support.facts import JobFacts
from weldqa.errors import InputError

UNDERCUT = {"weld": "W-#", "method": "VT", "report": "VT-#", "ISO 6520-1": "undercut", "size": 0.6}
BACKED_ONLY = {"stamp": "K#", "designation": "135 P BW FM1 S s12 PF ss mb"}


def passes(root, cap):
    rows = [
        {"weld": "W-#", "pass": "root", "welder": root, "deposit": 3},
        {"weld": "W-#", "pass": "cap", "welder": cap, "deposit": 9},
    ]
    return {"weld": {"welder": "K1;K#"}, "welders": BACKED_ONLY, "passes": rows}


ROWS = {
    "unknown joint": ({"weld": {"joint": "OTHER", "type": "BW"}}, ["warning design-fails"]),
    "measured size": ({"weld": {"joint": "CLEAT", "position": "PB", "measured_size": "a4.1"}}, ["error undersize"]),
    "no WPS": ({"weld": {"wps": ""}}, ["error wps-unknown"]),
    "diameter": ({"weld": {"diameter": 200, "position": "PA"}}, ["warning wps-range"]),
    "second welder": ({"weld": {"welder": "K1;K9"}}, ["error welder-unknown"]),
    "second heat": ({"weld": {"heat_2": "H9"}}, ["error heat-unknown"]),
    "batch": ({"weld": {"batch": "B9"}}, ["error batch-unknown"]),
    "passes": (passes("K1", "K#"), []),
    "passes the other way round": (passes("K#", "K1"), ["error welder-range"]),
    "misalignment": ({"fit-ups": {"weld": "W-#", "misalignment": 1.9, "result": "accept"}}, ["error fit-up"]),
    "fit-up's result": ({"fit-ups": {"weld": "W-#", "result": "reject"}}, ["error fit-up"]),
    "method": ({"visual": {"method": "MT"}}, ["error inspection-missing"]),
    "result": ({"visual": {"result": "reject"}}, ["error rejection-open"]),
    "examination's date": ({"visual": {"date": "2026-03-08"}}, ["error ndt-too-early"]),
    "imperfection in words": ({"visual": {"imperfection": "Crack"}}, ["error imperfection"]),
    "justification": (
        {"visual": {"justification": "Blended out"}, "imperfections": UNDERCUT},
        ["warning imperfection"],
    ),
    "unknown weld": ({"visual": {"weld": "W-9"}}, ["error inspection-missing", "warning weld-unknown"]),
}


def test_the_invented_job_is_sound(job):
    assert job.verdicts() == []


def test_the_rules_are_tested_on_the_same_job(job):
    def checked(chains):
        return [(link.name, link.summary, link.checks) for chain in chains for link in chain.links]

    job.load()
    assert checked(judge(job.project).chains) == checked(JobFacts().chains())


def test_each_row(judged_side_by_side):
    assert judged_side_by_side(ROWS) == {name: expected for name, (_, expected) in ROWS.items()}


def test_two_processes_are_judged_each_on_its_own_deposit(job):
    job.drop("welds", 1).drop("inspections", 1).change("welds", welder="")
    job.change("pqrs", process="141;135", deposit="3;9").change("wps", process="141;135")
    job.add("welders", stamp="T1", designation="141 P BW FM1 S s3 PF ss nb")
    job.add("passes", weld="W-1", process=141, welder="T1", deposit=7, **{"pass": "root"})
    job.add("passes", process=135, welder="K1", deposit=5, **{"pass": "cap"})
    assert job.verdicts() == ["W-1 error pqr-range", "W-1 error welder-range"]


def test_a_number_may_be_unique_only_within_its_drawing(job):
    job.change("welds", 0, drawing="D1").add("welds", drawing="D2")
    with pytest.raises(InputError, match="there is a weld W-1 on D1 and D2"):
        job.load()
    (finding,) = job.change("inspections", 0, drawing="D1").findings()
    assert (finding.subject, finding.drawing, finding.rule) == ("W-1", "D2", "inspection-missing")
