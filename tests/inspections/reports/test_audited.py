"""Reports from the stored results say what a fresh judgement does, a page at a time."""

from functools import partial

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.audit.judgement import judge
from inspections.audit.result_sources import StoredResults, WeldChoice
from inspections.audit.stored_results import store_audit
from inspections.models import (
    Assembly,
    Audit,
    Examination,
    Finding,
    Listing,
    Report,
    RunningTotal,
    Selection,
    Standing,
    Weld,
)
from inspections.reports.logs import in_order, log_of
from inspections.services.sampling import calls_of, draw_due
from tests.support.stored_reports import assert_reports_are_fresh, assert_stored_rows_are_fresh
from tests.support.varied import varied
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save
from weldqa.web.reports import ReportTable


def assert_all_is_fresh(project):
    judgement = judge(project)
    assert_stored_rows_are_fresh(judgement)
    assert_reports_are_fresh(judgement)
    # These three come from the chains themselves, and from no list or total.
    stored = StoredResults(project)
    assert [pk for pk, _ in stored.listed("log")] == [chain.entry.weld.pk for chain in in_order(judgement)]
    choices = [WeldChoice.to_draw_from(lot, due) for lot in stored.lots() for due in lot.samples_due]
    assert stored.first_welds(choices, None) == [[c.entry.weld.pk for c in call.lot] for call in calls_of(judgement)]
    of_no_weld = {finding.key for finding in judgement.all_findings() if not finding.weld_id}
    assert set(Finding.objects.filter(weld=None).values_list("key", flat=True)) == of_no_weld


@pytest.mark.thorough
@pytest.mark.parametrize("code", ["ASME B31.3", ""])
def test_they_follow_edits_voids_repairs_renames_and_draws(job, db, code):
    varied(job, 24, seed=1, code=code).load()
    project, welds = job.project, Weld.objects.live().exclude(date=None).order_by("pk")
    assert any(lot.samples_due for lot in StoredResults(project).lots())
    assert_all_is_fresh(project)

    save(SYSTEM, welds[2], {"welders": "K9", "assembly": "A0", "date": "2026-03-01"}, reason="Mistyped")
    save(SYSTEM, welds[3], {"number": "X-1"}, reason="Renumbered")
    save(SYSTEM, Assembly.objects.get(key="a1"), {"mark": "A20"}, reason="Mistyped")
    make_void(SYSTEM, welds[0], "Entered twice")
    rejected = Examination.objects.filter(weld="W-2").get()
    save(SYSTEM, rejected, {"result": "reject", "imperfection": "crack"}, reason="Looked again")
    assert Weld.objects.filter(number="W-2R1").exists()
    draw_due(SYSTEM, project, "seed")
    assert_all_is_fresh(project)


@pytest.fixture
def twelve(job, desk):
    """W-1 to W-12 are of heat H1, and all but W-1 and W-2 of assembly A3. Only the first two have had VT."""
    for number in range(12, 2, -1):
        job.add("welds", weld=f"W-{number}", assembly="A3", batch="B1;b7" if number % 2 else "B1")
    job.add("assemblies", assembly="A9").load()
    return f"/projects/{job.project.pk}"


def test_a_page_reads_its_own_rows_and_a_long_cell_links_to_the_rest(job, desk, twelve, monkeypatch):
    whole = desk.tables("weld-log")["Welds"]
    assert [row["Weld"] for row in whole] == [f"W-{number}" for number in range(1, 13)]
    assert [row["Examinations"] or "" for row in whole] == [
        row[11] for row in log_of(job.project, in_order(judge(job.project))).texts
    ]
    monkeypatch.setattr("inspections.rules.auditor.Auditor.chain", None)  # nothing is judged from here on

    def numbers(**query):
        return [int(row["Weld"][2:]) for row in desk.tables("weld-log", **query)["Welds"]]

    assert numbers(page=3, page_size=5) == [11, 12]
    assert numbers(batch="B7") == numbers(batch="b7", assembly="a3", status="waiting") == [3, 5, 7, 9, 11]
    assert numbers(heat="H1", status="accepted") == [1, 2]
    assert numbers(heat="H9") == []

    assert desk.tables("traceability")["Heats"][0]["Welds"].endswith("W-11; W-12")
    assert desk.tables("traceability", page=1)["Heats"][0]["Welds"].endswith("W-8; and 4 more")
    assert f'<a href="{twelve}/weld-log/?heat=h1">and 4 more</a>' in desk.get(f"{twelve}/traceability/").text

    pages = [desk.tables("assembly-status", page=page, page_size=2)["Inspection status"] for page in (1, 2)]
    assert [[row["Assembly"] for row in page] for page in pages] == [["A9", "In no assembly"], ["A3"]]

    def count_queries(size):
        with CaptureQueriesContext(connection) as queries:
            assert len(desk.tables("work", page_size=size)["Examinations due"]) == size
        return len(queries)

    assert count_queries(10) == count_queries(1)


def test_out_of_date_a_page_says_so_an_export_is_judged_and_nothing_is_drawn(job, desk):
    job.change("joints", 0, ndt="UT 10%").load()
    project, url = job.project, f"/api/v1/projects/{job.project.pk}"
    Examination.objects.filter(weld="W-1").update(result="reject")
    Audit.objects.update(rules="older")

    (page,) = desk.get(f"{url}/weld-log/", {"page": 1}).json()
    assert (page["rows"][0]["Inspection"], "being refreshed" in page["notice"]) == ("accepted", True)
    (whole,) = desk.get(f"{url}/weld-log/").json()
    assert (whole["rows"][0]["Inspection"], "notice" in whole) == ("rejected", False)
    assert "being audited" in desk.post(f"{url}/work/", {}, "application/json").text
    assert not Selection.objects.exists()

    # Half of a first audit could show an assembly as accepted.
    Audit.objects.all().delete()
    (page,) = desk.get(f"{url}/assembly-status/", {"page": 1}).json()
    assert (page["rows"], "no results" in page["notice"]) == ([], True)

    # As an upgrade leaves the results of an earlier release.
    Audit.objects.create(project=project, rules="older")
    Standing.objects.update(log_line="", work="")
    Listing.objects.all().delete()
    RunningTotal.objects.all().delete()
    text = desk.get(f"/projects/{project.pk}/work/").text
    assert ("Not known yet." in text, "None is due." in text) == (True, False)
    store_audit(project)
    assert_stored_rows_are_fresh(judge(project))


def test_a_reports_page_judges_only_the_welds_that_it_shows(job, desk, monkeypatch):
    job.made("W-10").add("inspections", weld="W-11").change("inspections", report="VT-1")
    job.add("reports", report="VT-1", method="VT").load()
    monkeypatch.setattr("inspections.reports.results.ReportTable", partial(ReportTable, page_size=2))
    pages = (desk.get(f"/reports/{Report.objects.get().pk}/", {"page-1": page}).text for page in (1, 2))
    first, second = (page.partition('id="table-1"')[2].partition("</section>")[0] for page in pages)
    assert [name for name in ("W-1<", "W-2<", "W-10<", "W-11<") if name in first] == ["W-1<", "W-2<"]
    assert ("W-10<" in second, "Not in the log" in second, "Rows 3 to 4 of 4" in second) == (True, True, True)
