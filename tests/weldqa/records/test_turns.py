"""Waiting for a writer, who is only played here. `tests/processes` has real ones."""

import time
from contextlib import contextmanager

import pytest
from django.db import connection, transaction
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.jobs import queue, runner
from weldqa.jobs.models import Job
from weldqa.projects import devices
from weldqa.projects.accounts import add_person, set_password
from weldqa.records import postponed, turns
from weldqa.records.access import SYSTEM
from weldqa.records.models import Head
from weldqa.web.views import accounts

PASSWORD = "a long enough one"


@contextmanager
def held(monkeypatch, title="Import the log"):
    """As if outside the test's own transaction, with a long writer in the way of every write."""

    def refuse(execute, sql, *arguments):
        is_free = connection.vendor == "postgresql" and "django_session" in sql  # there it locks only its own rows
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and not is_free:
            turns._Wait().go_on()
            pytest.fail(f"It waits to run {sql}")
        return execute(sql, *arguments)

    class Outside:
        in_atomic_block = False

    turns._post(turns.Notice(title, 0, Head.objects.get().number), 60)
    with monkeypatch.context() as patch, connection.execute_wrapper(refuse):
        patch.setattr(postponed, "connection", Outside)
        patch.setattr(queue, "connection", Outside)
        yield


def test_a_code_signs_in_once_while_nothing_can_be_written(db, client, monkeypatch):
    set_password(person := add_person(SYSTEM, "qa", "coordinator"), PASSWORD)
    device = TOTPDevice.objects.create(user=person)
    typed = {"username": "qa", "password": PASSWORD, "code": f"{totp(device.bin_key):06}"}
    with held(monkeypatch):
        assert client.post("/sign-in/", typed).status_code == 302
        assert client.post("/sign-out/").status_code == 302
        assert "code has been used" in client.post("/sign-in/", typed).text
        assert devices.new_device(person).key == devices.new_device(person).key
        assert not person.sign_ins.exists()

    for _ in range(2):  # as after a crash between storing them and removing their files
        postponed.store_waiting()
    device.refresh_from_db()
    person.refresh_from_db()
    assert [attempt.outcome for attempt in person.sign_ins.all()] == ["wrong", "signed out", "signed in"]
    assert person.last_login == person.sign_ins.last().at
    assert device.last_t > 0
    assert TOTPDevice.objects.filter(confirmed=False).count() == 1


def test_work_that_a_page_sets_off_is_queued_later_and_can_be_watched_meanwhile(sign_in, monkeypatch):
    client = sign_in("coordinator")
    with held(monkeypatch), turns.taken_as(turns.Writer(is_patient=False)):
        watched = queue.enqueue("tidy", "Tidy")
        assert "Wait for a large change" in client.get(f"/jobs/{watched.pk}/progress/").text
        assert client.get(f"/api/v1/jobs/{watched.pk}/").json()["state"] == "queued"
    postponed.store_waiting()
    assert Job.objects.get().title == "Tidy"


def test_a_job_that_is_cancelled_meanwhile_never_runs(db, monkeypatch):
    monkeypatch.setitem(queue.CANCELLERS, "tidy", lambda user, project_id: True)
    job = queue.enqueue("tidy", "Tidy")
    with held(monkeypatch):
        queue.cancel(SYSTEM, job)
    runner.run(job.pk)
    assert Job.objects.values_list("state", "attempts").get() == ("cancelled", 0)


def test_a_refusal_holds_what_was_typed_and_names_the_work_only_to_the_company(job, imported, sign_in, monkeypatch):
    imported(job)
    monkeypatch.setattr(accounts, "issue_token", transaction.atomic(accounts.issue_token))  # spares the test's own
    company, outsider = sign_in("coordinator"), sign_in("client", "P-1")
    with held(monkeypatch):
        inside, outside = (client.post("/account/", {"label": "Typed-17"}) for client in (company, outsider))
    assert (inside.status_code, inside["Retry-After"]) == (503, "10")
    assert '<input type="hidden" name="label" value="Typed-17">' in inside.text
    assert "storing “Import the log”" in inside.text
    assert "storing an import or another large change" in outside.text


def test_a_save_queues_while_the_ledger_moves_and_gives_up_once_it_stands_still(db, monkeypatch):
    now = [0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    turns._post(turns.Notice("Killed long ago", 0, -1), 60)
    with turns.taken_as(turns.Writer(is_patient=False)):
        wait = turns._Wait()
        for number in range(20):
            now[0] += turns.STALLED_SECONDS - 1
            Head.objects.update(number=number)
            wait.go_on()
        now[0] += turns.STALLED_SECONDS + 1
        for waiter in (wait, turns._Wait()):  # the second learns it from the first
            with pytest.raises(turns.BusyError, match="another large change"):
                waiter.go_on()
