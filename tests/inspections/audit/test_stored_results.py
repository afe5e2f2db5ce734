"""The findings that pages show are refreshed by each change, and always equal those of a whole audit."""

from collections import Counter
from pathlib import Path

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

import weldqa.demo
from inspections.audit import refresh
from inspections.audit.judgement import judge
from inspections.audit.stored_results import is_current, store_audit
from inspections.models import Audit, Finding
from tests.support.invented import CLEAT
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import make_void, save
from weldqa.records.registry import KINDS
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths


def worded(findings):
    return sorted((finding.subject, finding.severity, finding.message) for finding in findings)


def queries(action):
    with CaptureQueriesContext(connection) as captured:
        action()
    return len(captured)


def grow(job, welds):
    for number in range(3, welds):
        job.add("welders", stamp=f"K{number}").add("heats", heat=f"H{number}").add("joints", joint=f"J{number}")
        job.made(f"W-{number}", welder=f"K{number}", heat_1=f"H{number}", joint=f"J{number}", batch=f"B{number}")
    job.load()


def test_the_audits_query_count_does_not_grow_with_the_welds(job, imported):
    imported(job)
    few = queries(lambda: judge(job.project).all_findings())
    grow(job, 120)
    assert queries(lambda: judge(job.project).all_findings()) == few


@pytest.mark.parametrize("page", ["projects-detail", "findings", "welds-list", "api-projects-audit"])
def test_nor_does_a_pages(job, sign_in, imported, page):
    imported(job.change("welds", batch="B9"))
    client = sign_in(Role.AUDITOR)
    url = reverse(page, args=[job.project.pk])
    client.get(url)  # the first visit also writes the session
    few = queries(lambda: client.get(url))
    grow(job, 40)
    assert queries(lambda: client.get(url)) == few


@pytest.mark.parametrize(
    ("slug", "cells"),
    [
        ("welder-certificates", {"valid_until": "2026-02-01"}),
        ("wps-revisions", {"withdrawn": "2026-02-01"}),
        ("pqrs", {"date": "2026-06-01"}),
        ("mill-certificates", {"tensile": "700"}),
        ("batches", {"use_by": "2026-01-01"}),
        ("calibrations", {"due": "2026-02-01"}),
        ("inspectors", {"eye_tests": "2024-01-01"}),
        ("inspector-certificates", {"expires": "2026-02-01"}),
        ("joints", {"ndt": "MT 10%"}),
        ("calculations", {"definition": CLEAT.replace("allowable = 100", "allowable = 10")}),
        ("welds", {"position": "PE"}),
        ("inspections", {"weld": "W-2"}),
    ],
)
@pytest.mark.parametrize("void", [False, True])
def test_a_change_to_any_link_reaches_the_stored_findings(job, imported, slug, cells, void):
    imported(job)
    record = KINDS[slug].records().order_by("pk").first()
    if not void:
        save(SYSTEM, record, cells, reason="Corrected")
    else:
        make_void(SYSTEM, KINDS["inspector-certificates"].records().get() if slug == "inspectors" else record, "Wrong")
    assert worded(Finding.objects.all()) == worded(judge(job.project).all_findings()) != []


@pytest.mark.thorough
def test_a_job_that_is_imported_and_judged_in_lots_is_as_if_judged_whole(db, monkeypatch):
    monkeypatch.setattr("weldqa.sheets.importer.lots.ROWS", 20)
    monkeypatch.setattr("inspections.audit.judgement.FAMILIES_AT_ONCE", 7)
    demo = from_paths([Path(weldqa.demo.__path__[0], "footbridge")])
    project = import_job(SYSTEM, demo, Options()).project
    catch_up()
    whole, lot_by_lot = judge(project), Audit.objects.get().tallies()
    assert worded(Finding.objects.all()) == worded(whole.all_findings()) != []
    store_audit(project)
    assert worded(Finding.objects.all()) == worded(whole.all_findings())
    assert Audit.objects.get().tallies() == lot_by_lot
    assert lot_by_lot.states == Counter(chain.state for chain in whole.chains)

    monkeypatch.undo()
    counts = import_job(SYSTEM, demo, Options()).counts.values()
    assert {outcome for count in counts for outcome in +count} == {"unchanged"}


def test_a_record_that_arrives_later_links_up(job):
    job.change("welds", 0, welder="K2").load()
    assert [finding.rule for finding in Finding.objects.all()] == ["welder-unknown"]
    job.add("welders", stamp="k2").load()
    assert not Finding.objects.exists()


def test_while_a_large_audit_waits_for_the_worker_no_result_counts_as_current(job, sign_in, monkeypatch):
    client = sign_in(Role.AUDITOR)
    job.load()
    monkeypatch.setattr(refresh, "MOST_AT_ONCE", 1)
    save(SYSTEM, KINDS["batches"].records().get(), {"filler": "E 42 5 B"}, reason="Corrected")
    assert not is_current(job.project)
    assert client.get(reverse("api-projects-audit", args=[job.project.pk])).status_code == 202
    assert {weld["audit_state"] for weld in client.get(reverse("api-welds-list")).json()["results"]} == {"refreshing"}
    catch_up()
    assert [finding.rule for finding in Finding.objects.all()] == ["filler-mismatch"] * 2


def test_one_lapsed_certificate_reads_as_one_problem(job, sign_in):
    job.made("W-3", date="2026-03-02").made("W-4").change("welders", 0, test_date="2025-08-01").load()
    page = sign_in(Role.AUDITOR).get(reverse("findings", args=[job.project.pk]))
    assert Finding.objects.count() == 3
    assert len(page.context["causes"]) == 1
    assert "lapsed after 2026-02-01 without a six-month confirmation" in page.text
