"""What a contract asks for, and the nature of each finding."""

import pytest

from inspections.audit.causes import by_cause
from inspections.models import Weld
from weldqa.records.access import Role
from weldqa.web.links import url_of

LOG = "Weld log"


def test_an_offices_sound_weld_has_no_finding_under_its_contract(office):
    assert office.natures() == []


def test_the_same_weld_is_no_pass_where_everything_is_asked_for(office):
    findings = office.without("project", "Code", "Not required", "On paper").findings()
    assert {"missing", "unverified"} == {finding.nature for finding in findings}


@pytest.mark.parametrize(
    ("code", "expected"),
    [("ASME B31.3", {"design", "filler", "machine", "position"}), ("EN 1090-2", {"design", "filler", "machine"})],
)
def test_a_code_brings_its_usual_answers(office, code, expected):
    office.set("project", {"Code": code}).without("project", "Not required").load()
    assert office.project.contract.not_required == expected


@pytest.mark.parametrize(
    ("sheet", "cells", "rule"),
    [
        ("equipment", {"due": "2026-02-01"}, "equipment-uncalibrated"),
        ("inspectors", {"expires": "2026-02-01"}, "inspector-not-qualified"),
        ("welds", {"position": "PE"}, "welder-range"),
    ],
)
def test_what_is_not_required_is_still_judged_where_it_is_recorded(job, sheet, cells, rule):
    job.change("project", not_required="design; filler; machine; examiner; position").change(sheet, **cells)
    assert (rule, "violation") in {(finding.rule, finding.nature) for finding in job.findings()}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Thk (mm)": "25"}, {"violation wps-range", "unverified welder-range"}),
        ({"Heat No 2": "H999"}, {"missing heat-unknown"}),
        ({"WPS No": "CS-9"}, {"missing wps-unknown"}),
        ({"Cap Welder": "X77"}, {"missing welder-unknown"}),
        ({"VT Date": "", "VT Result": ""}, {"missing inspection-missing"}),
        ({"VT Result": "REJ"}, {"violation rejection-open"}),
        ({"Thk (mm)": "", "Size (NPS)": ""}, {"unverified wps-range", "unverified welder-range"}),
    ],
)
def test_each_finding_has_its_nature(office, cells, expected):
    found = {f"{finding.nature} {finding.rule}" for finding in office.set(LOG, cells).findings()}
    assert expected <= found
    assert {verdict for verdict in found if verdict.startswith("violation")} <= expected


def test_a_weld_that_is_not_yet_made_breaches_nothing(office):
    office.set(LOG, {"Thk (mm)": "40", "Date Welded": "", "VT Date": "", "VT Result": ""})
    assert {finding.nature for finding in office.another(LOG, {"Joint No": "2"}).findings()} == {"unverified"}


def test_violations_come_first_and_a_register_that_is_absent_is_one_task(office):
    office.without("WPS register").another(LOG, {"Joint No": "2", "WPS No": "SS-7", "VT Result": "REJ"})
    causes = by_cause(office.findings())
    assert (causes[0].rule, causes[0].nature) == ("rejection-open", "violation")
    assert [cause.heading for cause in causes if cause.rule == "wps-unknown"] == ["Add the 2 WPSs that the log names"]


def test_heat_treatments_without_a_chart_are_one_cause(office):
    office.set("project", {"On paper": "WPS; PQR; welder; material"}).set("WPS register", {"PWHT": "595-650C 1h"})
    office.set(LOG, {"PWHT Date": "2026-09-01"})
    for number in "234":
        office.another(LOG, {"Joint No": number})
    assert [cause.count for cause in by_cause(office.findings())] == [4]


def test_under_b31_3_butt_welds_with_no_extent_on_record_are_no_pass(office):
    """ASME B31.3, 341.4.1: at least 5% of the girth butt welds in normal fluid service."""
    assert office.without("extents").natures() == ["(any BW) unverified ndt-extent"]


def test_an_extent_rule_reaches_welds_that_name_no_joint(office):
    office.set("extents", {"NDT": "RT 5%"})
    assert set(office.natures()) == {"(any BW) violation ndt-extent"}
    assert office.set(LOG, {"RT Date": "2026-09-03", "RT Result": "ACC"}).natures() == []


def test_an_examination_needs_no_examiner_where_the_contract_asks_for_none(office, sign_in, findings_of):
    office.set(LOG, {"VT Date": "", "VT Result": ""}).load()
    cells = {"method": "VT", "date": "2026-09-02", "result": "accept"}
    sign_in(Role.ADMINISTRATOR).post(f"{url_of(Weld.objects.get())}examine/", cells)
    assert findings_of("P-1") == []


def test_welds_are_named_and_sorted_by_drawing(office):
    office.set(LOG, {"ISO No": "ISO-10", "VT Result": "REJ"}).another(LOG, {"ISO No": "ISO-9", "Joint No": "2"})
    office.another(LOG, {"ISO No": "ISO-9"})
    assert [finding.name for finding in office.findings()] == ["ISO-9/1", "2", "ISO-10/1"]


def test_the_choice_is_shown_and_can_be_changed_with_a_reason(office, sign_in, imported):
    imported(office)
    qa, page = sign_in(Role.ADMINISTRATOR), url_of(office.project)
    assert "Not required by the contract: joint calculations" in qa.get(page).text

    answers = {"code": "ASME B31.3", "not_required-filler": "full", "version": office.project.version}
    assert qa.post(f"{page}contract/", answers).context["form"].errors.keys() == {"reason"}
    qa.post(f"{page}contract/", answers | {"reason": "Clause 7 asks for batches"})
    assert "filler" not in office.project.contract.not_required
    assert "filler batch" in qa.get(page, follow=True).text
    assert sign_in(Role.CLIENT, "P-1").post(f"{page}contract/", answers).status_code == 403


def test_the_first_import_proposes_answers_from_what_it_saw(office):
    report = office.without("project", "Code", "Not required", "On paper").load(dry_run=True)
    assert "no filler batches" in report.suggestion.not_required["filler"]
    assert "material" not in report.suggestion.not_required
    assert {"WPS", "welder"} <= report.suggestion.on_paper.keys()
