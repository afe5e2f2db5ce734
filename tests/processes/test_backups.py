"""Every archive in tests/archives was written by `weldqa backup` from the invented demo. Never write one again."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest

ARCHIVES = sorted(Path(__file__).parents[1].glob("archives/*.zip"))
AS_IT_WAS = """
import os, pathlib, sys, django
os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()
from weldqa.backups.restoring import restore
os.mkdir(os.environ["WELDQA_HOME"])
restore(pathlib.Path(sys.argv[1]))
"""


def rows_of(archive, table):
    with ZipFile(archive) as opened:
        names, *rows = map(json.loads, opened.read(f"tables/{table}.jsonl").splitlines())
    return [dict(zip(names, row, strict=True)) for row in rows]


@pytest.mark.thorough
@pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.stem)
def test_an_old_data_folder_is_backed_up_upgraded_and_verified_and_a_newer_one_is_refused(weldqa, archive):
    subprocess.run([sys.executable, "-c", AS_IT_WAS, archive], env=weldqa.environment, check=True)
    last = rows_of(archive, "records.entry")[-1]
    assert weldqa.json("verify", "--head", f"{last['number']}:{last['hash']}")["intact"]
    (saved,) = (weldqa.home / "backups").iterdir()
    assert rows_of(saved, "projects.company") == rows_of(archive, "projects.company")

    with closing(sqlite3.connect(weldqa.home / "weldqa.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('records', '9999_new', '2099-01-01')"
        )
    refused = weldqa.run("audit", "FB-24")
    assert (refused.returncode, "is from a newer weldqa" in refused.stderr) == (2, True)


@pytest.mark.thorough
@pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.stem)
def test_an_old_backup_from_sqlite_opens_in_postgresql_with_its_seals_and_passwords(
    on_servers, postgres, api_at, archive
):
    weldqa = on_servers
    weldqa.environment["DATABASE_URL"] = postgres.new_database()  # with no tables
    assert weldqa.json("restore", archive)["intact"]
    sealed = [attachment for attachment in rows_of(archive, "records.attachment") if attachment["made_from"]]
    assert len(sealed) >= 2
    address, printed = weldqa.serve("--no-worker")
    for attachment in sealed:
        answer = weldqa.json("verify", weldqa.home / "files" / attachment["sha256"][:2] / attachment["sha256"])
        assert answer["fingerprint"] in printed

    api = api_at(address, weldqa.token())
    assert api("welds", "POST", json={"project": "FB-24", "number": "NEW"})["id"] > len(
        rows_of(archive, "inspections.weld")
    )
    weldqa.json("backup", again := weldqa.folder / "again.zip")
    for table in ("signing.signature", "projects.user", "records.entry"):
        old = rows_of(archive, table)
        kept = [{name: row[name] for name in old[0]} for row in rows_of(again, table)]  # without later columns
        assert kept[: len(old)] == old
    refused = weldqa.run("restore", archive)
    assert (refused.returncode, "already has data" in refused.stderr) == (2, True)


def rewritten(path, name, change):
    with ZipFile(ARCHIVES[0]) as old, ZipFile(path, "w") as new:
        for member in old.namelist():
            if content := change(old.read(member)) if member == name else old.read(member):
                new.writestr(member, content)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_bytes(ARCHIVES[0].read_bytes()[:-5000]), "is damaged"),
        (
            lambda path: rewritten(path, "tables/inspections.weld.jsonl", bytes.upper),
            "weld.jsonl is not as it was saved",
        ),
        (lambda path: rewritten(path, "keys/ledger-key", lambda _: b""), "keys/ledger-key is missing"),
        (
            lambda path: rewritten(path, "manifest.json", lambda old: old.replace(b"0001_initial", b"9999")),
            "newer weldqa",
        ),
    ],
    ids=["cut short", "changed", "lacks a part", "newer"],
)
@pytest.mark.thorough
def test_a_damaged_backup_is_refused_before_anything_is_stored(weldqa, damage, cause):
    damage(weldqa.folder / "bad.zip")
    refused = weldqa.run("restore", "bad.zip")
    assert (refused.returncode, cause in refused.stderr) == (2, True)
    assert not {"files", "keys"} & {path.name for path in weldqa.home.iterdir()}
