"""Who gets in, for how long, and what the history says of it."""

import re
import time

import pytest
from django.core.cache import cache
from django.test import Client
from django.urls import reverse
from django_otp.oath import TOTP

from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.projects import devices
from weldqa.projects.accounts import add_person
from weldqa.projects.models import Company
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.web.links import url_of

PASSWORD = "root-fill-cap"


@pytest.fixture
def person(db):
    user = save(SYSTEM, add_person(SYSTEM, "foreman", Role.FOREMAN), {"email": "foreman@example.com"})
    user.set_password(PASSWORD)
    user.save(update_fields=["password"])
    return user


@pytest.fixture
def wait(monkeypatch):
    clock, ahead = time.time, []
    monkeypatch.setattr(time, "time", lambda: clock() + 60 * sum(ahead))
    return lambda minutes: ahead.append(minutes)


def tried(client=None, name="foreman", password=PASSWORD, code="", address="127.0.0.1"):
    cells = {"username": name, "password": password, "code": code}
    return (client or Client()).post("/sign-in/", cells, REMOTE_ADDR=address).status_code


def history(person):
    return list(person.sign_ins.order_by("pk").values_list("outcome", flat=True))


def code_of(device):
    app = TOTP(device.bin_key)
    app.time = time.time()
    return f"{app.token():06}"


def test_five_wrong_tries_hold_a_name_for_five_minutes_from_any_address(person, wait):
    assert [tried(name="FOREMAN", password="wrong", address=f"127.0.0.{n}") for n in range(5)] == [200] * 5
    wait(4)
    assert tried() == 429
    wait(2)
    assert tried() == 302
    assert history(person) == ["wrong"] * 5 + ["signed in"]


def test_an_address_is_held_after_fifty_wrong_tries_and_right_ones_do_not_count(person):
    assert {tried(name=f"nobody {n}") for n in range(49)} == {200}
    assert [tried(), tried(), tried(name="nobody"), tried(), tried(address="127.0.0.2")] == [302, 302, 200, 429, 302]


def test_a_company_requires_codes_and_an_administrator_takes_a_lost_device_away(person, client, sign_in, wait):
    administrator = sign_in(Role.ADMINISTRATOR)
    company = save(SYSTEM, Company(), {"name": "A fabricator", "requires_codes": "yes"})
    assert tried(client) == 302
    assert client.get("/api/v1/welds/").status_code == 403
    page = client.get("/", follow=True).request["PATH_INFO"]
    client.post(page, {"password": PASSWORD, "code": code_of(device := devices.new_device(person))})
    assert client.get("/").status_code == 200

    assert tried() == 200
    wait(1)
    devices.device_of(person).throttle_reset()  # its second of waiting goes by another clock
    assert tried(code=(code := code_of(device))) == 302
    assert tried(code=code) == 200  # a code works once

    save(SYSTEM, company, {"requires_codes": "no"}, reason="Test")
    forget = re.search(r'action="([^"]*forget-codes/)"', administrator.get(url_of(person)).text)[1]
    assert (client.post(forget).status_code, bool(devices.device_of(person))) in ((403, True), (404, True))
    administrator.post(forget)
    assert tried() == 302
    assert history(person) == ["signed in", "codes set", "wrong", "signed in", "wrong", "codes forgotten", "signed in"]


def test_a_forgotten_password_is_set_by_mail_which_ends_other_sessions(person, client, settings, mailoutbox):
    settings.EMAIL_HOST = "127.0.0.1"
    tried(elsewhere := Client())
    for name in ("nobody", "Foreman@example.com"):
        assert "a link is on its way" in client.post("/forgotten-password/", {"name": name}, follow=True).text
    runner.run(Job.objects.get().pk)
    link = re.search(r"/set-password/\S+", mailoutbox.pop().body)[0]
    assert link.split("/")[3] not in str(Job.objects.values().get())
    client.post(client.get(link)["Location"], dict.fromkeys(("new_password1", "new_password2"), "another-long-one"))
    assert [tried(), tried(password="another-long-one"), elsewhere.get("/").status_code] == [200, 302, 302]

    cache.clear()
    pages = [client.post("/forgotten-password/", {"name": "foreman"}, follow=True).text for _ in range(3)]
    assert ["Too many tries" in page for page in pages] == [False, False, True]


def test_an_idle_hour_signs_out_and_work_does_not(person, client, wait):
    tried(client)
    for minutes, status in ((59, 200), (59, 200), (61, 302)):
        wait(minutes)
        assert client.get("/").status_code == status
    assert history(person) == ["signed in", "idle"]


def test_only_overseers_see_everyones_sign_ins(person, sign_in):
    tried(password="wrong", address="127.0.0.9")
    assert "127.0.0.9" in sign_in(Role.AUDITOR).get(reverse("report-sign-ins")).text
    assert sign_in(Role.INSPECTOR).get(reverse("report-sign-ins")).status_code in (403, 404)


def test_pages_allow_nothing_inline_or_foreign(person, client):
    tried(client)
    for url in ("/sign-in/", "/", "/nothing/"):
        policy = dict(directive.split(" ", 1) for directive in client.get(url)["Content-Security-Policy"].split("; "))
        assert [policy[f"{name}-src"] for name in ("default", "script")] == ["'none'", "'self'"]
        assert (policy["frame-ancestors"], "unsafe" in str(policy)) == ("'none'", False)
