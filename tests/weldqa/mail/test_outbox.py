"""A mail's life, as its sender sees it. The server is a real one on loopback."""

import sys
from datetime import timedelta

import pytest
from django.test import override_settings
from django.utils import timezone

from tests.support.mail_server import HANG_UP
from weldqa.backups.upgrade import restored
from weldqa.jobs import runner
from weldqa.jobs.models import MAIL, Job
from weldqa.jobs.queue import SWEEPERS, TASKS, enqueue
from weldqa.mail import outbox
from weldqa.mail.models import Mail
from weldqa.projects.accounts import add_person
from weldqa.projects.models import Membership, Project
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import make_void, save
from weldqa.signing.models import Invitation
from weldqa.web.links import url_of

pytestmark = pytest.mark.thorough
GUEST = {"email": "witness@example.com", "name": "Witness", "organisation": "Body", "role": "third party"}


@pytest.fixture
def project(db):
    return save(SYSTEM, Project(), {"number": "P-1"})


@pytest.fixture
def person(project):
    return add_person(SYSTEM, "client", Role.CLIENT, "P-1", email="client@example.com")


@pytest.fixture
def later(run_jobs, monkeypatch):
    """`later(minutes)` moves the clock on, sweeps and runs the jobs. It gives each mail's state, oldest first."""
    clock, passed = timezone.now, []
    monkeypatch.setattr(timezone, "now", lambda: clock() + timedelta(minutes=sum(passed)))

    def move_on(minutes=0):
        passed.append(minutes)
        for sweeper in SWEEPERS:
            sweeper()
        run_jobs()
        return list(Mail.objects.order_by("pk").values_list("state", flat=True))

    return move_on


def test_an_invitation_outlasts_a_451_and_its_page_says_how_it_stands(server, project, sign_in, later):
    coordinator, guest = sign_in(Role.COORDINATOR), sign_in(Role.CLIENT, "P-1")
    server.answers += ["451 Try later"] * 2
    invitation = save(SYSTEM, Invitation(project=project), GUEST)
    assert later() == ["waiting"]
    page = coordinator.get(url_of(invitation)).text
    assert ["has been mailed" in page, "451 Try later" in page, "Next try" in page] == [False, True, True]
    (mail,) = coordinator.get(f"/api/v1/mail/?kind=invitations&record={invitation.pk}").json()["results"]
    assert (mail["state"], mail["tries"], bool(mail["next_try"])) == ("waiting", 1, True)
    assert guest.get("/api/v1/mail/").json()["results"] == []
    assert guest.post(f"/mail/{mail['id']}/send-again/").status_code == 404

    assert [later(1), later(4), later(1)] == [["waiting"], ["waiting"], ["sent"]]  # after one minute, and five more
    assert "has been mailed" in coordinator.get(url_of(invitation)).text
    assert coordinator.post(f"/api/v1/mail/{mail['id']}/send-again/").json()["state"] == "sent"
    assert (later(600), len(server.received)) == (["sent"], 1)

    with override_settings(EMAIL_HOST=""):  # as by a command that lacks the setting; the mailed link is then dead
        invitation = save(SYSTEM, invitation, {"expires": "2098-01-01"}, reason="Test")
    assert "not known to have been mailed" in coordinator.get(url_of(invitation)).text

    server.answers += ["451 Try later"] * 2
    for day in ("2099-01-01", "2099-01-02"):  # each makes a new link, and only the last is wanted
        invitation = save(SYSTEM, invitation, {"expires": day}, reason="Test")
        later()
    make_void(SYSTEM, invitation, "Test")
    assert (later(1), len(server.received)) == (["sent", "dropped", "dropped"], 1)


def test_a_refused_mail_is_not_retried_and_is_sent_again_to_the_corrected_address(server, person, sign_in, later):
    administrator = sign_in(Role.ADMINISTRATOR)
    server.unknown.add(person.email)
    administrator.post("/forgotten-password/", {"name": "client"})
    assert (later(), later(600), Mail.objects.get().tries) == (["failed"], ["failed"], 1)
    assert all("550 No such mailbox" in administrator.get(url).text for url in ("/", "/mail/", url_of(person)))

    save(SYSTEM, person, {"email": "right@example.com"}, reason="Test")
    for _ in range(2):
        answer = administrator.post(f"/mail/{Mail.objects.get().pk}/send-again/", {"next": url_of(person)})
    assert (answer["Location"], later()) == (url_of(person), ["sent"])
    assert [mail.rcpt_tos for mail in server.received] == [["right@example.com"]]


def test_a_notice_never_arrives_after_its_cancellation(server, project, person, sign_in, later):
    def post(subject):
        outbox.post_about(project, SYSTEM, [person], subject, "Text")

    server.answers += ["451 Try later", "250 OK", "250 OK", "554 Refused", "250 OK", "451 Try later"]
    post("Visit")
    later()
    post("Cancelled")
    assert [later(), later(), later()] == [["waiting"] * 2, ["sent", "waiting"], ["sent"] * 2]

    post("Another visit")
    post("Cancelled too")
    assert later()[2:] == ["failed", "sent"]
    refused = sign_in(Role.COORDINATOR).post(f"/api/v1/mail/{Mail.objects.get(state='failed').pk}/send-again/")
    assert (refused.status_code, "a later mail" in refused.text) == (400, True)

    post("After they have left")
    later()
    make_void(SYSTEM, Membership.objects.get(user=person), "Test")
    assert (later(1)[-1], len(server.received)) == ("dropped", 3)


def test_a_mail_that_may_have_arrived_is_not_sent_twice_unasked(server, db, sign_in, later, monkeypatch):
    server.answers.append(HANG_UP)
    outbox.post(SYSTEM, ["a@example.com"], "The line goes dead", "Text")
    later()

    outbox.post(SYSTEM, ["b@example.com"], "The worker dies", "Text")
    with monkeypatch.context() as dying:
        dying.setattr("weldqa.mail.smtp.MailBackend.close", lambda _: sys.exit())
        with pytest.raises(SystemExit):
            later()
    later(1)
    runner.recover()
    later()

    outbox.post(SYSTEM, ["c@example.com"], "It waits in a backup", "Text")
    restored.send(None)
    sign_in(Role.COORDINATOR).post("/mail/send-again/")
    assert (later(600), len(server.received)) == (["failed"] * 3, 2)
    assert all("may have" in mail.problem for mail in Mail.objects.all())


def test_it_gives_up_after_about_three_days_and_all_can_then_be_sent_again(mail_through, server, sign_in, later):
    mail_through("")  # as in a worker that was started without the setting
    text = {"to": "a@example.com", "subject": "From an earlier version", "body": "Text", "attached": None}
    enqueue(MAIL, "Mail", **text)
    assert {later(wait)[0] for wait in (0, *outbox.WAITS[:-1])} == {"waiting"}
    assert (later(outbox.WAITS[-1]), round(sum(outbox.WAITS) / 60 / 24), Job.objects.count()) == (["failed"], 3, 1)
    mail_through(server.address())
    sign_in(Role.COORDINATOR).post("/mail/send-again/")
    assert later() == ["sent"]


def test_a_fault_of_weldqas_own_ends_a_mail(db, settings, later, monkeypatch):
    settings.EMAIL_HOST = "127.0.0.1"
    monkeypatch.setitem(TASKS, MAIL, lambda job, progress: 1 / 0)
    outbox.post(SYSTEM, ["a@example.com"], "Subject", "Text")
    assert (later(), later(), "weldqa failed" in Mail.objects.get().problem) == (["waiting"], ["failed"], True)
