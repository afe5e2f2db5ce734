"""What people can do while a long job runs. The job is paused, so whatever is answered has not waited for it."""

import json
import os
import re
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
import requests

from scripts.servers import until

pytestmark = pytest.mark.thorough
STORING = "weldqa is storing “Import the log”"


class Browser(requests.Session):
    def __init__(self, address):
        super().__init__()
        self.address = address

    def open(self, path):
        return self.get(self.address + path, timeout=60)

    def submit(self, path, **fields):
        token = {"csrfmiddlewaretoken": self.cookies["csrftoken"]}
        return self.post(self.address + path, fields | token, timeout=60)

    def sign_in(self, password, code=""):
        self.open("/sign-in/")
        return self.submit("/sign-in/", username="admin", password=password, code=code)


@pytest.fixture
def script(request):
    def start(weldqa, name, *arguments):
        command = [sys.executable, Path(__file__).with_name(name), *map(str, arguments)]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 1, "text": True}
        weldqa.processes.append(subprocess.Popen(command, env=weldqa.environment, process_group=0, **pipes))
        return weldqa.processes[-1]

    return start


def go_on(process):
    process.stdin.write("\n")
    return process.stdout.readline().strip()


def test_a_check_holds_up_nobody_and_an_import_only_saves(either, job, script, api_at):
    either.json("import", job.write())
    address, printed = either.serve()
    password, browser = re.search(r"password (\S+)", printed)[1], Browser(address)
    browser.sign_in(password)
    api = api_at(address, re.search(r"<code[^>]*>([\w-]{43})<", browser.submit("/account/", label="Test").text)[1])
    change = {"remarks": "Typed meanwhile", "reason": "Seen"}

    job.made("W-3")
    job.change("welds", 0, thickness="13")
    importing = script(either, "long_import.py", job.write())
    assert importing.stdout.readline() == "Paused\n"
    assert api("welds/1", "PATCH", json=change)["version"] == 2  # a row that the check has changed too
    assert api("welds")["count"] == 2
    assert json.loads(go_on(importing)) == [1, 1]

    assert go_on(importing) == "Paused"
    refused = api.send("PATCH", "welds/2", json=change)
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "10")
    assert STORING in refused.json()["detail"]
    once = api_at(address, "")
    once.headers = api.headers | {"Idempotency-Key": "a"}
    assert once.send("PATCH", "welds/2", json=change).status_code == 503
    form = browser.submit("/projects/1/welds/new/", number="Typed-17").text
    assert STORING in form
    assert 'value="Typed-17"' in form

    assert "/sign-in/" in browser.submit("/sign-out/").url
    assert "is wrong" in browser.sign_in("not the password").text
    assert browser.sign_in(password).url == f"{address}/"
    for path in ("/projects/1/", "/welds/1/", "/projects/1/welds/?export=csv", "/jobs/", "/account/codes/"):
        assert browser.open(path).ok, path

    assert json.loads(go_on(importing)) == [1, 1]
    assert once("welds/2", "PATCH", json=change)["remarks"] == change["remarks"]
    history = until(lambda: (page := browser.open("/account/").text).count("<td>Signed in<") == 2 and page)
    assert re.findall("<td>(Signed in|Signed out|Wrong)", history) == ["Signed in", "Wrong", "Signed out", "Signed in"]
    assert either.json("verify")["intact"]


def test_a_lease_lasts_while_the_interpreter_is_held_and_ends_with_the_worker(weldqa, script):
    def state():
        with closing(sqlite3.connect(weldqa.home / "weldqa.sqlite3")) as database:
            return database.execute("SELECT state, attempts FROM jobs_job WHERE task = 'hold'").fetchone()

    weldqa.environment["WELDQA_LEASE_SECONDS"] = "3"
    weldqa.serve()
    worker = script(weldqa, "held_worker.py")
    worker.stdout.readline()
    time.sleep(4.5)  # a lease and two sweeps
    assert state() == ("running", 1)
    worker.kill()  # but not the process that keeps its lease
    assert until(lambda: state() != ("running", 1))


def test_a_print_and_an_import_pass_a_book_that_is_stuck(either, job, pango, api_at):
    """Under plain `serve`; and with Celery, where the book fills the only place of its worker."""
    either.json("import", job.write())
    has_celery = "REDIS_URL" in either.environment
    api = api_at(either.serve(*(["--no-worker"] if has_celery else []))[0], either.token())
    if has_celery:
        either.start("worker", "--concurrency", 1)
    scan = api("pqrs/1/files", "POST", files={"file": ("scan.pdf", b"%PDF-1.4")})
    (stored,) = either.home.glob(f"files/*/{scan['sha256']}")
    stored.unlink()
    os.mkfifo(stored)  # which the book never finishes reading
    book = api("projects/1/data-book", "POST", json={})
    until(lambda: api(f"jobs/{book['id']}")["state"] == "running")

    assert api.ended(api("wps-revisions/1/print", "POST", json={}))["state"] == "done"
    if not has_celery:
        assert api.ended(api.upload(job.folder))["state"] == "done"
    assert api(f"jobs/{book['id']}")["state"] == "running"
