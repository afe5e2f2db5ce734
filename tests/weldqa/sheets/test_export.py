import csv
import io
import json

import pytest
from django.core.management import call_command

from inspections.models import Weld
from tests.support.workbooks import changed
from weldqa.records.access import SYSTEM
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths


def exported(*arguments):
    call_command("export", *map(str, arguments), stdout=(output := io.StringIO()))
    return output.getvalue()


def test_an_unknown_column_is_reported_and_kept(import_text):
    assert (
        "Weldr is kept as typed, and not checked; did you mean Welder?" in import_text("Weld,Weldr\nW-1,K1")["notes"][0]
    )
    assert json.loads(exported("welds", "--json"))[0]["Weldr"] == "K1"


@pytest.mark.parametrize("units", ["mm", "in"])
def test_a_jobs_workbook_imports_back_unchanged(job, tmp_path, units):
    job.change("project", units=units, client="=Client").change("welds", 0, thickness="10 mm", remark="+1").load()
    exported("job", "--project", "P-1", "-o", tmp_path / "job.xlsx")
    summary = import_job(SYSTEM, from_paths([tmp_path / "job.xlsx"]), Options()).summary()
    assert (changed(summary), summary["unchanged"]["welds"]) == ({}, 2)


@pytest.mark.parametrize("text", ["=1+1", "+SUM(A1)", "@x", "-x", "'=x"])
def test_exported_text_is_no_formula_and_imports_back(job, import_text, text):
    job.change("welds", 0, drawing=f"'{text}").load()
    sheet = exported("welds")
    assert next(csv.DictReader(io.StringIO(sheet)))["Drawing"] == f"'{text}"
    assert changed(import_text(sheet)) == {}
    assert Weld.objects.get(number="W-1").drawing == text


def test_json_has_numbers_as_numbers_and_dates_as_text(job):
    job.change("project", units="in").change("welds", thickness="3/8").load()
    first = json.loads(exported("welds", "--json"))[0]
    assert (first["Weld"], first["Thickness"], first["Date"], first["Diameter"]) == ("W-1", 0.375, "2026-03-09", None)
