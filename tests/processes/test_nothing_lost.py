"""Processes and servers are killed in the middle of their work. Each job then ends once, and the records verify."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import pytest
import requests

from scripts.servers import until
from tests.support.invented import CLEAT

pytestmark = pytest.mark.thorough
WELDS = 1500


@pytest.fixture(autouse=True)
def short_lease(weldqa):
    weldqa.environment["WELDQA_LEASE_SECONDS"] = "3"


@contextmanager
def holding_up_writers(weldqa):
    """So that a job is surely still running. Gives a function that says whether one has got that far."""
    with psycopg.connect(weldqa.environment["DATABASE_URL"]) as database:
        database.execute("SELECT * FROM records_head FOR UPDATE")
        yield lambda: database.execute("SELECT 1 FROM pg_locks WHERE NOT granted").fetchone()
        with suppress(psycopg.OperationalError):
            database.rollback()


def large(job):
    for number in range(3, WELDS + 1):
        job.made(f"W-{number}")
    return job.write()


def is_storing(api, job):
    found = api(f"jobs/{job['id']}")
    assert found["state"] in ("queued", "running"), "it was over too soon"
    return found["progress"]


def a_calculation(api, name):
    pk = api("calculations", "POST", json={"project": "P-1", "name": name, "definition": CLEAT + f"# {name}"})["id"]
    return pk, api("jobs")["results"][0]


def test_a_worker_is_killed_in_a_calculation_and_in_a_data_book(on_servers, job, pango, api_at):
    weldqa = on_servers
    weldqa.json("import", job.write())
    api = api_at(weldqa.serve("--no-worker")[0], weldqa.token())
    before = weldqa.json("verify")["entries"]

    def killed_in(started):
        with holding_up_writers(weldqa) as is_held_up:
            worker = weldqa.start("worker", "--concurrency", 1)
            until(is_held_up)
            weldqa.kill(worker)
        worker, ended = weldqa.start("worker", "--concurrency", 2), api.ended(started)
        weldqa.kill(worker)
        return ended

    assert killed_in(a_calculation(api, "second")[1])["result"]["verdict"] == "pass"
    book = killed_in(api("projects/1/data-book", "POST", json={}))
    (weldqa.folder / "book.pdf").write_bytes(api.send("GET", f"jobs/{book['id']}/file").content)
    assert weldqa.json("verify", "book.pdf")["intact"]
    assert weldqa.json("verify")["entries"] - before == 4  # the calculation and its run; the book and its ZIP


def test_the_server_is_killed_in_an_import(either, job, api_at):
    token = either.token()
    api = api_at(either.serve()[0], token)
    started = api.upload(large(job))
    until(lambda: is_storing(api, started))
    either.stop()

    api = api_at(either.serve()[0], token)
    assert api.ended(started)["result"]["created"]["welds"] == WELDS
    assert api("welds")["count"] == WELDS
    assert either.json("verify")["intact"]


def test_redis_is_restarted_empty_and_then_postgresql_crashes(on_servers, redis, postgres, api_at):
    weldqa = on_servers
    api = api_at(weldqa.serve("--no-worker")[0], weldqa.token())
    api("projects", "POST", json={"number": "P-1"})
    before = weldqa.json("verify")["entries"]
    running, waiting = (a_calculation(api, name)[1] for name in ("running", "waiting"))

    def restart(server, cause):
        server.crash()
        health = requests.get(f"{api.address}/healthz", timeout=60)
        assert (health.status_code, health.text) == (503, cause)
        server.start()

    with holding_up_writers(weldqa) as is_held_up:
        weldqa.start("worker", "--concurrency", 1)
        until(is_held_up)
        restart(redis, "Redis cannot be used")
        restart(postgres, "The database cannot be used")
    until(lambda: api.send("GET", "jobs").ok)
    assert [api.ended(started)["result"]["verdict"] for started in (running, waiting)] == ["pass", "pass"]
    assert weldqa.json("verify")["entries"] - before == 4


@pytest.fixture
def small_disk(weldqa):
    weldqa.home.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", weldqa.home], capture_output=True).returncode:
        pytest.skip("needs the right to mount a small disk")
    yield weldqa.home / "filler"
    weldqa.stop()
    subprocess.run(["umount", "--lazy", weldqa.home], check=True)


def test_the_disk_fills_up(weldqa, small_disk, job, api_at):
    def fill():
        with suppress(OSError), small_disk.open("ab", buffering=0) as file:
            while True:
                file.write(bytes(2**16))

    api = api_at(weldqa.serve()[0], weldqa.token())
    started = api.upload(large(job))
    until(lambda: is_storing(api, started))
    fill()
    until(lambda: not api(f"jobs/{started['id']}")["progress"])
    fill()
    refused = api.send("POST", "imports", files={"files": ("welds.csv", os.urandom(2**18))})
    assert (refused.status_code, refused.json()["detail"][:16]) == (503, "The disk is full")
    assert api("welds")["count"] == 0

    small_disk.unlink()
    ended = api.ended(started)
    outcome = (ended["state"], api("welds")["count"], "".join(ended["problems"])[:16])
    assert outcome in (("done", WELDS, ""), ("failed", 0, "The disk is full"))
    assert weldqa.json("verify")["intact"]


def test_twenty_writers_lose_no_update_while_a_backup_is_made(either, job):
    either.json("import", job.write())
    before = either.json("verify")["entries"]
    command = [sys.executable, Path(__file__).with_name("writers.py")]
    with subprocess.Popen([*command, "20", "3"], env=either.environment, stdout=subprocess.PIPE) as writers:
        writers.stdout.readline()
        either.json("backup", "busy.zip")
        assert json.loads(writers.stdout.read()) == {"thickness": 12 + 60, "welds": 2 + 60}
    assert either.json("verify")["entries"] - before == 120

    either.environment.pop("DATABASE_URL", None)
    either.environment["WELDQA_HOME"] += "-restored"
    assert either.json("restore", "busy.zip")["intact"]
