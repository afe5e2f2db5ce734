"""What people can do while a long job runs. The job is paused, so whatever is answered has not waited for it."""

import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import requests

from scripts.servers import until

pytestmark = pytest.mark.thorough
STORING = "weldqa is storing “Import the log”"
CHANGE = {"remarks": "Typed meanwhile", "reason": "Seen"}
LEASE = 3


class Browser(requests.Session):
    def __init__(self, address, password):
        super().__init__()
        self.address, self.password = address, password

    def open(self, path):
        return self.get(self.address + path, timeout=60)

    def submit(self, path, **fields):
        token = {"csrfmiddlewaretoken": self.cookies["csrftoken"]}
        return self.post(self.address + path, fields | token, timeout=60)

    def sign_in(self, password=""):
        self.open("/sign-in/")
        return self.submit("/sign-in/", username="admin", password=password or self.password)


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


def test_nobody_waits(either, job, script, pango, api_at):
    """One server for all the steps, since starting it takes the longest. With Celery, one worker has a single place."""
    has_celery = "REDIS_URL" in either.environment
    either.environment["WELDQA_LEASE_SECONDS"] = str(LEASE)
    either.json("import", job.write())
    address, printed = either.serve(*(["--no-worker"] if has_celery else []))
    if has_celery:
        either.start("worker", "--concurrency", 1)
    browser = Browser(address, re.search(r"password (\S+)", printed)[1])
    browser.sign_in()
    api = api_at(address, re.search(r"<code>([\w-]{43})<", browser.submit("/account/", label="Test").text)[1])
    held_worker = script(either, "held_worker.py")
    held_job, held_since = f"jobs/{held_worker.stdout.readline().strip()}", time.monotonic()

    job.made("W-3")
    job.change("welds", 0, thickness="13")
    importing = script(either, "long_import.py", job.write())
    assert importing.stdout.readline() == "Paused\n"
    assert api("welds/1", "PATCH", json=CHANGE)["version"] == 2  # a row that the check has changed too
    assert api("welds")["count"] == 2
    assert json.loads(go_on(importing)) == [1, 1]

    assert go_on(importing) == "Paused"
    saves_are_refused(browser, api)
    people_sign_in_and_read(browser)
    assert json.loads(go_on(importing)) == [1, 1]
    assert api("welds/2", "PATCH", json=CHANGE)["remarks"] == CHANGE["remarks"]
    history = until(lambda: (page := browser.open("/account/").text).count("<td>Signed in<") == 2 and page)
    assert re.findall("<td>(Signed in|Signed out|Wrong)", history) == ["Signed in", "Wrong", "Signed out", "Signed in"]

    with ThreadPoolExecutor(20) as writers:  # short ones queue
        answers = writers.map(lambda number: api.send("POST", "welders", json={"stamp": f"N{number}"}), range(20))
        assert [answer.status_code for answer in answers] == [201] * 20

    book = stuck_book(either, api)
    assert api.ended(api("wps-revisions/1/print", "POST", json={}))["state"] == "done"
    if not has_celery:
        assert api.ended(api.upload(job.folder))["state"] == "done"
    assert api(book)["state"] == "running"

    time.sleep(max(0, held_since + 1.5 * LEASE - time.monotonic()))  # a lease and two sweeps
    assert api(held_job)["state"] == "running"
    held_worker.kill()  # but not the process that keeps its lease
    assert until(lambda: api(held_job)["state"] != "running")


def saves_are_refused(browser, api):
    refused = api.send("PATCH", "welds/2", json=CHANGE)
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "10")
    assert STORING in refused.json()["detail"]
    once = api.headers | {"Idempotency-Key": "a"}
    assert requests.patch(f"{api.address}/api/v1/welds/2/", json=CHANGE, headers=once, timeout=60).status_code == 503
    form = browser.submit("/projects/1/welds/new/", number="Typed-17").text
    assert STORING in form
    assert 'value="Typed-17"' in form


def people_sign_in_and_read(browser):
    assert "/sign-in/" in browser.submit("/sign-out/").url
    assert "is wrong" in browser.sign_in("not the password").text
    assert browser.sign_in().url == f"{browser.address}/"
    for path in ("/projects/1/", "/welds/1/", "/projects/1/welds/?export=csv", "/jobs/", "/account/codes/"):
        assert browser.open(path).ok, path
    printing = browser.submit("/wps-revisions/1/print/")  # on SQLite at once, and on PostgreSQL as a job
    assert until(lambda: printing.content.startswith(b"%PDF") or browser.get(f"{printing.url}file/").ok)


def stuck_book(weldqa, api):
    scan = api("pqrs/1/files", "POST", files={"file": ("scan.pdf", b"%PDF-1.4")})
    (stored,) = weldqa.home.glob(f"files/*/{scan['sha256']}")
    stored.unlink()
    os.mkfifo(stored)  # which the book never finishes reading
    book = f"jobs/{api('projects/1/data-book', 'POST', json={})['id']}"
    until(lambda: api(book)["state"] == "running")
    return book
