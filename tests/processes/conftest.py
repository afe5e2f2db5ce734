"""The real command, in processes of its own and with a data folder of its own."""

import os
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.invented import InventedJob

OURS = ("http://127.0.0.1:", "data:", "blob:")  # nothing is loaded from another host


class Installation:
    def __init__(self, folder):
        self.folder = folder
        self.environment = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
        self.environment["WELDQA_HOME"] = str(folder / "data")
        self.processes = []

    def run(self, *arguments):
        return subprocess.run(**self._call(arguments), capture_output=True, timeout=120)

    def start(self, *arguments):
        self.processes.append(subprocess.Popen(**self._call(arguments), stdout=subprocess.PIPE))
        return self.processes[-1]

    def serve(self, *options):
        """Its address, and all that it printed on starting."""
        printed = ""
        for line in self.start("serve", "--port", 0, *options).stdout:
            printed += line
            if address := re.search(r"weldqa is at (\S+)/", line):
                return address[1], printed
        pytest.fail(f"The server did not start:\n{printed}")

    def stop(self):
        while self.processes:
            (process := self.processes.pop()).terminate()
            process.communicate(timeout=60)

    def _call(self, arguments):
        command = [sys.executable, "-m", "weldqa", *map(str, arguments)]
        return {"args": command, "cwd": self.folder, "env": self.environment, "encoding": "utf-8"}


@pytest.fixture
def weldqa(tmp_path):
    installation = Installation(tmp_path)
    yield installation
    installation.stop()


@pytest.fixture
def job(tmp_path):
    return InventedJob(tmp_path / "job")


@pytest.fixture
def page(chromium):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: request.url.startswith(OURS) or errors.append(request.url))
        page.on("console", lambda message: "Content Security" in message.text and errors.append(message.text))
        expect.set_options(timeout=30_000)
        yield page
    assert errors == []
