"""How people are invited, told, and known."""

import io
import re
from datetime import date, datetime

import pytest
from django.core.files.base import ContentFile
from django.test import Client
from django_otp.oath import totp
from icalendar import Calendar
from PIL import Image

from tests.support.documents import text_of
from tests.support.signers import PASSWORD
from weldqa.errors import InputError
from weldqa.records.attachments import attachments_of
from weldqa.records.changes import save
from weldqa.records.verification import verify
from weldqa.signing import answers, identity
from weldqa.signing.cases import inbox_of
from weldqa.signing.models import Invitation
from weldqa.web.links import url_of

GUEST = {"email": "witness@example.com", "name": "Witness", "organisation": "Body", "role": "third party"}


@pytest.fixture
def people(job, signers):
    return signers(job.add("plan", point=1, activity="Fit-up", client="H"))


def browser(user):
    (client := Client()).force_login(user)
    return client


def invitation_link(people, **cells):
    invitation = save(people.qa, Invitation(project=people.project), GUEST | cells)
    return re.search(r"/invitation/[^/]+/", browser(people.qa).get(url_of(invitation)).text)[0]


def test_an_invitation_works_once_and_for_one_project(people, client, last):
    link = invitation_link(people)
    assert client.post(link, {"password": "short"}).context["form"].errors
    assert client.post(link, {"password": PASSWORD})["Location"] == "/inbox/"
    assert last("people").actor.project_roles == {people.project.pk: {"third party"}}
    assert Client().post(link, {"password": "another long one"}).status_code == 410


def test_an_invitation_runs_out_and_is_hidden_from_other_guests(people, client, monkeypatch, last):
    link = invitation_link(people)
    assert browser(people.client).get(url_of(last("invitations"))).status_code == 404
    assert (client.get(link).status_code, client.get(f"{link[:-2]}/").status_code) == (200, 410)
    monkeypatch.setattr("django.utils.timezone.localdate", lambda: date(2999, 1, 1))
    assert client.get(link).status_code == 410


def test_an_invitation_never_sets_the_password_of_an_account(people, client):
    client.post(invitation_link(people), {"password": PASSWORD})
    link = invitation_link(people, role="client")
    assert "is not your password" in Client().post(link, {"password": "another long one"}).text
    assert Client().post(link, {"password": PASSWORD}).status_code == 302


def test_signing_needs_the_password_and_stops_after_five_wrong_ones(people, last):
    people.send(last("pqrs"))
    for cause in ["is not your password"] * 5 + ["Too many tries"]:
        with pytest.raises(InputError, match=cause):
            answers.answer(people.qa, [inbox_of(people.qa)[0].token], "signed", "guess")


def test_a_one_time_code_signs_once(people, last):
    key = identity.new_device(people.qa).bin_key
    before, now = (f"{totp(key, drift=drift):06}" for drift in (0, 1))
    assert browser(people.qa).post("/account/codes/", {"password": PASSWORD, "code": before}).status_code == 302
    people.send(last("pqrs"))
    people.send(last("wps-revisions"))
    first, second = ([slot.token] for slot in inbox_of(people.qa))
    assert answers.answer(people.qa, first, "signed", now)[0].method == "one-time code"
    with pytest.raises(InputError, match="has been used"):
        answers.answer(people.qa, second, "signed", now)


def test_a_hold_notice_is_mailed_with_a_calendar_entry_and_answered_with_a_receipt(
    people, settings, mailoutbox, last, run_jobs
):
    settings.EMAIL_HOST = "127.0.0.1"
    people.send(last("plan"), visit=date(2026, 3, 2), time="09:30", place="Bay 2; north")
    (signature,) = people.sign(people.client)
    run_jobs()
    mails = {mail.subject.partition(":")[0]: mail for mail in mailoutbox}
    assert {subject: mail.to[0].partition("@")[0] for subject, mail in mails.items()} == {
        "Hold point": "client",
        "Signed": "qa",
        "Receipt": "client",
    }
    (event,) = Calendar.from_ical(mails["Hold point"].attachments[0].content).events
    assert (event.start, event["location"]) == (datetime.fromisoformat("2026-03-02 09:30"), "Bay 2; north")
    assert mails["Receipt"].body == browser(people.client).get(f"{url_of(signature)}receipt/").text
    assert verify(heads=[mails["Receipt"].body.split()[-1]]).problems == []


def test_an_invitation_is_mailed(people, settings, mailoutbox, run_jobs):
    settings.EMAIL_HOST = "127.0.0.1"
    link = invitation_link(people)
    run_jobs()
    assert [(mail.to, link in mail.body) for mail in mailoutbox] == [([GUEST["email"]], True)]


def test_paper_and_a_stamp_are_printed_as_such(people, pango, last, printed):
    Image.new("RGB", (40, 20), "blue").save(picture := io.BytesIO(), "PNG")
    identity.set_stamp(people.qa, ContentFile(picture.getvalue(), "own.png"))
    sign_off, qa = people.send(wps := last("wps-revisions")), browser(people.qa)
    assert people.sign(people.qa)[0].stamp_address().startswith("data:image/png")
    paper = {"outcome": "signed", "name": "Their engineer", "organisation": "Client", "day": "2026-03-02"}
    paper |= {"token": inbox_of(people.client)[0].token, "scan": ContentFile(b"ink", "signed.pdf")}
    assert qa.post(f"{url_of(sign_off)}paper/", paper).status_code == 302
    assert [attachment.name for attachment in attachments_of(last("signatures"))] == ["signed.pdf"]
    assert re.search("Their engineer.{0,60}on paper", text_of(printed(qa, wps)))


def test_signing_through_the_api(people, last, state_of):
    qa, wps = browser(people.qa), last("wps-revisions")
    sent = qa.post(f"/api/v1/wps-revisions/{wps.pk}/send/", {"project": "P-1"}, "application/json").json()
    for user in (people.qa, people.client, people.third):
        tokens = [slot["token"] for slot in browser(user).get("/api/v1/inbox/").json()]
        answer = browser(user).post("/api/v1/inbox/", {"tokens": tokens, "secret": PASSWORD}, "application/json")
        assert verify(heads=[answer.json()["head"]]).problems == []
    assert all(step["signature"] for step in qa.get(f"/api/v1/sign-offs/{sent['id']}/steps/").json())
    assert state_of(last("sign-offs")) == "signed"
