"""The API of a real server. SCHEMATHESIS_KINDS=all tries every kind of record, and not a few for the rest."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import requests

from tests.support.invented import with_every_sheet
from weldqa.records.registry import KINDS

pytestmark = pytest.mark.thorough
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
STANDING_FOR_ALL = ("welds", "wps-revisions", "calculations")


def token_for(weldqa):
    return json.loads(weldqa.run("user", "script", "--role", "administrator", "--token", "--json").stdout)["token"]


def test_the_script_in_the_docs(weldqa, job, pango):
    command = [sys.executable, EXAMPLES / "api_tour.py", weldqa.serve()[0], token_for(weldqa), job.write()]
    run = subprocess.run(command, cwd=weldqa.folder, capture_output=True, text=True, timeout=120)
    assert (run.stderr, run.stdout.splitlines()[-1]) == ("", "book.pdf is not released")
    assert ("'Welder': 'yes'" in run.stdout, "X-1 inspection-missing" in run.stdout) == (True, True)
    assert weldqa.run("verify", "book.pdf").returncode == 0


def test_schemathesis_finds_no_fault(weldqa, job):
    weldqa.run("import", with_every_sheet(job).write())
    address, token = weldqa.serve()[0], token_for(weldqa)
    schema = requests.get(f"{address}/api/schema/?format=json", timeout=60).json()
    others = "|".join(
        slug for slug in KINDS if slug not in STANDING_FOR_ALL and not os.environ.get("SCHEMATHESIS_KINDS")
    )
    # Left out: what would end this token, and what only starts long jobs.
    generic = r"(bulk/|\{id\}/(void/|history/|past/|files/.*)?)?"
    skipped = rf"/api/v1/(tokens/.+|(roles|people)/.+|.*/(print|labels|data-book)/|({others})/{generic})"
    schema["paths"] = {
        path: operations for path, operations in schema["paths"].items() if not re.fullmatch(skipped, path)
    }
    (weldqa.folder / "schema.json").write_text(json.dumps(schema))
    (weldqa.folder / "schemathesis.toml").write_text(
        '[parameters]\n"path.id" = 1\n"path.project_id" = 1\n"path.file_id" = 1\n'
    )
    examples = os.environ.get("SCHEMATHESIS_EXAMPLES", "3")
    options = ["--url", address, "--checks", CHECKS, "--phases", "fuzzing", "--max-examples", examples, "--seed", "1"]
    options += ["-H", f"Authorization: Bearer {token}", "--suppress-health-check", "all", "--no-shrink"]
    command = [Path(sys.executable).with_name("schemathesis"), "run", "schema.json", *options]
    run = subprocess.run(command, cwd=weldqa.folder, capture_output=True, text=True, timeout=3000)
    assert run.returncode == 0, run.stdout.partition("= WARNINGS =")[0][-200_000:]
