"""Offices' own files, unedited. What is expected of each was written down with the files."""

import json
import re
from collections import defaultdict

import pytest

from inspections.models import Weld
from tests.support.office import FILES, LOGS, ON_PAPER
from weldqa.records.access import SYSTEM
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths

OFFICES = sorted(path.name.removesuffix(".expected.json") for path in FILES.glob("*.expected.json"))


@pytest.mark.parametrize(
    "name", [name if name.endswith("-shop") else pytest.param(name, marks=pytest.mark.thorough) for name in OFFICES]
)
def test_each_planted_fault_is_found_and_nothing_else(db, findings_of, name):
    expected = json.loads((FILES / f"{name}.expected.json").read_text(encoding="utf-8"))
    options = Options()
    if "code" in expected:  # it has no project sheet
        answers = {"not_required": "design;filler;machine;examiner;position", "on_paper": ON_PAPER}
        options = Options(project=expected["project"], contract={"code": expected["code"], **answers})
    report = import_job(SYSTEM, from_paths([FILES / name]), options)
    assert [str(question.problem) for question in report.questions] == []

    found = defaultdict(set)
    for finding in findings_of(expected["project"]):
        found[f"{finding.drawing}/{finding.subject}"].add((finding.rule, finding.nature))
    for nature, faults in (("violation", expected["violations"]), ("missing", expected["missing"])):
        assert [weld for weld, fault in faults.items() if (fault["rule"], nature) not in found[weld]] == []
    assert {weld: found[weld] for weld in expected["clear"] if found[weld]} == {}
    assert Weld.objects.count() >= expected["welds"]  # a repair in its weld's row is a weld of its own


def agrees(stored, wanted):
    if isinstance(wanted, int | float):
        return stored not in (None, "") and float(stored) == pytest.approx(wanted, rel=0.005)
    first, second = (sorted("".join(str(value).split()).casefold().split(";")) for value in (stored, wanted))
    return first == second


@pytest.mark.parametrize("case", LOGS, ids=lambda case: case["id"])
def test_a_habit_is_read_rightly_or_asked_about(db, run_command, case):
    folder = FILES / case["folder"]
    for name, *flags in case["imports"]:
        status, said = run_command("import", folder / name, *flags, "--project", "X")
    if status == 2 or "stored" not in case:
        assert re.search(case["or_says"], re.sub(r"(?m)^Reading .*", "", said), re.IGNORECASE)
        return
    for sheet, wanted in case["stored"].items():
        rows = json.loads(run_command("export", sheet, "--json")[1])
        assert "..." in wanted or len(rows) == len(wanted)
        for cells in wanted:
            if cells == "...":
                continue
            assert any(all(agrees(row.get(header), value) for header, value in cells.items()) for row in rows)
