"""python long_import.py FOLDER. Checks the folder and then imports it, pausing for a line of input before each ends."""

import json
import os
import sys
from pathlib import Path

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from weldqa.records import turns  # noqa: E402
from weldqa.records.access import SYSTEM  # noqa: E402
from weldqa.sheets.importer.pipeline import Options, import_job  # noqa: E402
from weldqa.sheets.readers.sources import from_paths  # noqa: E402


def pause_at_the_end(doing, done=0, total=0):
    if doing == "Checking the welds that changed":
        input("Paused\n")


for dry_run in (True, False):
    with turns.taken_as(turns.Writer("Import the log")):
        report = import_job(SYSTEM, from_paths([Path(sys.argv[1])]), Options(dry_run=dry_run), pause_at_the_end)
    print(json.dumps([report.summary()[outcome]["welds"] for outcome in ("created", "updated")]), flush=True)
    sys.stdin.readline()
