"""What a fatigue class asks of its welds. The labels are model-labelled."""

import pytest

from calculations.models import Calculation
from calculations.services.issue import issue
from weldqa.records.access import SYSTEM

GROUND = 'method = "sn-damage"\nunits = "mm"\ncode = "en1993-1-9"\nspectrum = [[80, 1e6]]\njoint_detail = "butt-ground"'


@pytest.fixture
def ground(job):
    job.change("project", quality_level="B").change("joints", 0, fatigue_detail="butt-ground")
    return job.change("welds", 0, finish="ground flush").add("inspections", report="UT-1", method="UT")


@pytest.mark.parametrize(
    ("sheet", "row", "cells", "expected"),
    [
        ("welds", 0, {}, []),
        ("welds", 0, {"finish": ""}, ["warning the log gives no finish"]),
        ("welds", 0, {"finish": "as welded"}, ["error the log has it as welded"]),
        ("inspections", 2, {"method": "RT"}, []),
        ("inspections", 2, {"method": "MT"}, ["error none is recorded"]),
        ("inspections", 2, {"quality_level": "C"}, ["error UT report UT-1 is to level C"]),
    ],
)
def test_each_condition(ground, sheet, row, cells, expected):
    findings = ground.change(sheet, row, **cells).findings()
    assert [f"{each.severity} {each.message.rpartition(', and ')[2][:-1]}" for each in findings] == expected


def test_a_report_may_state_a_stricter_level_than_the_projects(ground):
    assert ground.change("project", quality_level="C").verdicts() == ["W-1 error fatigue-condition"] * 2
    assert ground.change("inspections", quality_level="B").verdicts() == []


def test_a_calculations_detail_binds_once_it_is_issued(ground):
    ground.files["splice.toml"] = GROUND
    ground.change("joints", 0, fatigue_detail="", calculation="splice.toml").change("welds", 0, finish="as welded")
    assert ground.verdicts() == ["W-1 warning fatigue-condition"]
    issue(SYSTEM, Calculation.objects.get(name="splice.toml"))
    assert ground.verdicts() == ["W-1 error fatigue-condition"]
