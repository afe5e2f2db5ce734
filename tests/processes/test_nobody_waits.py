"""What people can do while a long job runs. The job is paused, so whatever is answered has not waited for it."""

import json
import re
import subprocess
import sys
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
