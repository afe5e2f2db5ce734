"""Stored results stay in sight while they are refreshed. They say so, and nothing ships on their strength."""

from django.urls import reverse

from inspections.audit import refresh, stored_results
from inspections.audit.freshness import ABSENT, NOTICES, REFRESHING, Freshness
from inspections.audit.summary import Readiness
from inspections.models import Audit, RecordReview, Weld
from weldqa.jobs.models import Job
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.records.registry import KINDS


def test_a_title_or_a_remark_judges_nothing(job, imported, monkeypatch):
    imported(job)
    jobs = Job.objects.count()
    monkeypatch.setattr(refresh, "MOST_AT_ONCE", 0)
    monkeypatch.setattr(stored_results, "judge", None)
    save(SYSTEM, job.project, {"title": "Footbridge"}, reason="Corrected")
    save(SYSTEM, Weld.objects.first(), {"remarks": "Ground flush"})
    save(SYSTEM, KINDS["batches"].records().get(), {"maker": "A mill"})
    assert (Readiness.stored(job.project).answer, Job.objects.count()) == ("Yes", jobs)

    save(SYSTEM, job.project, {"units": "in"}, reason="Corrected")  # findings are worded in them
    assert Freshness.of(job.project).state == REFRESHING
    assert Readiness.stored(job.project).answer == "Not known yet"


def test_the_last_results_are_shown_and_marked_until_there_are_none(job, imported, sign_in, run_jobs):
    pk = imported(job.change("welds", 0, position="PE")).project.pk
    client = sign_in(Role.AUDITOR)
    listed, api, audit = reverse("welds-list", args=[pk]), reverse("api-welds-list"), f"/api/v1/projects/{pk}/audit/"
    current = client.get(audit).json()

    Audit.objects.update(rules="of an earlier version")
    answer = client.get(api, {"status": "broken"}).json()
    assert (answer["count"], answer["audit_state"], answer["results"][0]["audit_state"]) == (1, *[REFRESHING] * 2)
    for url in (f"{listed}?status=broken", reverse("findings", args=[pk]), reverse("projects-detail", args=[pk])):
        page = client.get(url).text
        assert (NOTICES[REFRESHING] in page, "W-1" in page) == (True, True)
    assert "refreshing" in client.get(listed, {"status": "sound", "export": "csv"})["Content-Disposition"]
    assert NOTICES[REFRESHING] in client.get(reverse("findings", args=[pk]), {"export": "csv"}).text
    assert client.get(audit).status_code == 202
    last = client.get(audit, {"stored": "true"}).json()
    assert (last["audit_state"], last["can_ship"], last["findings"]) == (REFRESHING, "no", current["findings"])

    Audit.objects.all().delete()
    refused = client.get(api, {"status": "broken"})
    assert (refused.status_code, NOTICES[ABSENT] in refused.json()["detail"]) == (409, True)
    page = client.get(listed, {"outcome": "non-compliant", "export": "csv"}).text
    assert ("cannot be answered" in page, "No welds match" in page) == (True, False)
    assert client.get(api, {"status": "pending"}).json()["count"] == 2
    assert client.get(audit, {"stored": "true"}).status_code == 202

    run_jobs()  # the first of those pages started it
    assert client.get(audit).json() == current
    paged = client.get(audit, {"page": 2, "page_size": 1}).json()
    assert (paged["findings"], paged["count"]) == (current["findings"][1:2], len(current["findings"]))


def test_a_project_that_was_a_yes_is_none_while_it_is_refreshed(job, imported, sign_in):
    pk, client = imported(job).project.pk, sign_in(Role.AUDITOR)
    assert client.get(reverse("api-projects-detail", args=[pk])).json()["status"] == "sound"
    Audit.objects.update(rules="of an earlier version")
    assert client.get(reverse("api-projects-detail", args=[pk])).json()["status"] == "pending"
    assert client.get(f"/api/v1/projects/{pk}/audit/?stored=true").json()["can_ship"] == "not yet"
    assert Readiness.tallied(Audit.objects.get()).answer == "Not known yet"
    assert "Not known yet" in client.get(reverse("home")).text


def test_a_company_record_leaves_most_projects_to_the_worker_unless_a_review_turns_on_it(job, imported, monkeypatch):
    project, batch = imported(job).project, KINDS["batches"].records().get()
    monkeypatch.setattr(refresh, "MOST_PROJECTS", 0)
    save(SYSTEM, batch, {"use_by": "2026-01-01"}, reason="From its label")
    assert Freshness.of(project).state == REFRESHING
    catch_up()
    save(SYSTEM, batch, {"use_by": "2026-01-02"}, reason="Misread")  # still before the welds, so no finding goes
    assert (Freshness.of(project).is_current, RecordReview.objects.exists()) == (True, False)
