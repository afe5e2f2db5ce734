"""The data book's page and Still to send say from stored results what a fresh judgement says."""

import pytest
from django.core.files.base import ContentFile
from django.utils.timezone import localdate

from inspections.audit.judgement import ProjectJudge
from inspections.databook import dispatch
from inspections.models import Audit, ReleaseNote
from inspections.reports.book_gaps import gap_rows
from inspections.services import final_release, release_check, stored_package
from inspections.services.book_contents import Contents
from inspections.services.book_gaps import missing_from
from inspections.services.stored_package import StoredPackage
from tests.support.signers import PASSWORD, state_of
from weldqa.errors import InputError
from weldqa.jobs.models import Job
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach
from weldqa.records.changes import save
from weldqa.signing import long_checks
from weldqa.signing.cases import inbox_of
from weldqa.web.links import url_of


def assert_stored_is_fresh(project, *assemblies):
    for assembly in ("", *assemblies):
        stored, fresh = StoredPackage(project, assembly), Contents(project, assembly)
        assert (str(stored), stored.status()) == (str(fresh), final_release.status_of(fresh))
        assert stored.readiness().in_words(stored) == final_release.readiness_of(fresh).in_words(fresh)
        rows = gap_rows(stored)
        assert list(rows) == [*rows[:3], *rows[3:]] == list(missing_from(fresh))


def note(people, **cells):
    return save(people.qa, ReleaseNote(project=people.project), {"number": "RN-1", **cells})


@pytest.mark.thorough
def test_a_job_with_every_sort_of_gap(job, signers, last, client, monkeypatch, run_jobs):
    job.change("welds", 0, assembly="A1").add("heats", heat="H2", certificate="MC-2").add("batches", batch="B2")
    job.made("W-3", assembly="A2", heat_1="H2", machine="M9", joint="").add("inspections", weld="W-99")
    job.add("welds", weld="W-4", assembly="A2", date="", batch="B2", welder="K9")
    job.add("plan", point=1, activity="Fit-up", client="H").add("deliveries", delivery="DN-1", heat="H2")
    for document in ("WPS", "PQR"):
        job.add("routes", document=document, step=1, party="client", meaning="approved")
    people = signers(job)
    assert_stored_is_fresh(people.project, "a1", "A2")
    for slug in ("deliveries", "welders", "equipment"):
        attach(SYSTEM, last(slug), ContentFile(slug.encode(), "scan.pdf"))
    people.all_sign(last("plan"))
    job.change("plan", activity="Pressure test").load()
    people.send(last("wps-revisions"))
    assert_stored_is_fresh(people.project, "A1", "A2")

    client.force_login(people.qa)
    monkeypatch.setattr(dispatch, "MOST_SENT_AT_ONCE", 1)
    page = client.post(f"/projects/{people.project.pk}/unsent/")["Location"]
    run_jobs()
    assert "Sent 2 documents." in client.get(page).text
    assert "no weld of P-1 is in A3" in client.get(f"/projects/{people.project.pk}/data-book/?assembly=A3").text


@pytest.mark.thorough
def test_no_page_judges_a_large_project_or_calls_it_released_on_old_results(job, signers, sign_in, monkeypatch):
    people = signers(job.change("welds", 0, assembly="A1"))
    project, qa = people.project, sign_in(Role.COORDINATOR)
    people.all_sign(note(people, number="RN-2", assembly="A1"))
    sign_off = people.all_sign(note(people))
    assert_stored_is_fresh(project, "A1")

    monkeypatch.setattr(stored_package, "MOST_AT_ONCE", 0)
    assert StoredPackage(project, "A1").status() == ("undecided", [stored_package.UNDECIDED])
    monkeypatch.setattr(ProjectJudge, "judge", None)
    assert "It is released by RN-1" in qa.get(url_of(sign_off)).text
    assert StoredPackage(project).status() == ("released", [])
    Audit.objects.update(rules="earlier")
    page = qa.get(f"/projects/{project.pk}/data-book/").text
    assert ("undecided" in page, "being refreshed" in page) == (True, True)


def test_the_worker_sends_and_signs_the_note_of_a_large_project(job, signers, last, client, monkeypatch, run_jobs):
    def worked(started):
        assert started.state == "queued"
        run_jobs()
        return Job.objects.get(pk=started.pk)

    def sign(user):
        return long_checks.answer(user, [inbox_of(user)[0].token], "signed", PASSWORD)

    people = signers(job)
    monkeypatch.setattr(release_check, "WELDS_IN_A_SECOND", 1)
    client.force_login(people.qa)
    assert client.post(f"/api/v1/release-notes/{note(people).pk}/send/", {}, "application/json").status_code == 202
    assert worked(Job.objects.first()).result["sign_off"] == last("sign-offs").pk
    token = inbox_of(people.qa)[0].token
    assert "is not your password" in client.post("/inbox/", {"tokens": token, "outcome": "signed", "secret": "x"}).text
    started = sign(people.qa)
    Job.objects.filter(pk=started.pk).update(user=people.checker)
    assert worked(started).problems == ["This server did not take the request. Ask again."]
    assert worked(sign(people.qa)).result["signatures"] == [last("signatures").pk]

    paper = {"outcome": "signed", "name": "Theirs", "organisation": "Client", "token": inbox_of(people.client)[0].token}
    assert (
        worked(long_checks.record_paper(people.qa, ContentFile(b"ink", "a.pdf"), localdate(), **paper)).state == "done"
    )

    # A fault that arrives between the check and the signature.
    with release_check.checked_ahead(last("release-notes"), lambda *_: None):
        job.add("ncrs", ncr="N-1", description="Arc strike", welds="W-1").load()
        with pytest.raises(InputError, match=r"(?s)cannot be signed.*W-1"):
            people.sign(people.third)
    assert "cannot be signed" in worked(sign(people.third)).problems[0]
    assert state_of(last("sign-offs")) == "waiting"
