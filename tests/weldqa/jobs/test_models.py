"""Who sees which job."""

from weldqa.jobs.models import Job
from weldqa.mail.outbox import post
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.signing.models import Invitation


def test_a_failed_mail_is_shown_to_the_company_and_not_to_a_guest(sign_in, settings, run_jobs, monkeypatch):
    def refuse(message):
        raise OSError("No such mailbox")

    settings.EMAIL_HOST = "127.0.0.1"
    monkeypatch.setattr("django.core.mail.EmailMessage.send", refuse)
    project = save(SYSTEM, Project(), {"number": "P-1"})
    guest, coordinator = sign_in(Role.CLIENT, "P-1"), sign_in(Role.COORDINATOR)
    invited = {"email": "invited@example.com", "name": "Witness", "organisation": "Body", "role": "third party"}
    save(SYSTEM, Invitation(project=project), invited)
    post(guest.user, ["next@example.com"], "To sign", "As when the guest has signed, and the next party is asked")
    run_jobs()

    failed = Job.objects.filter(state=Job.State.FAILED)
    assert len(failed) == 2
    for job in failed:
        assert "@example.com" in coordinator.get(f"/jobs/{job.pk}/").text
        assert {guest.get(f"{start}/jobs/{job.pk}/").status_code for start in ("", "/api/v1")} == {404}
    assert "@example.com" not in guest.get("/jobs/").text + guest.get("/api/v1/jobs/").text
