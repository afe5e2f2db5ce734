"""A table of the names that a register lacks, to be filled in. What is typed is imported like any sheet."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.contrib import messages
from django.db.models import Min
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from inspections.audit.refresh import start_audit
from inspections.audit.stored_results import is_current
from inspections.models import LackingName
from inspections.rules.registers import Register
from inspections.rules.registry import REGISTERS
from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.projects.models import Project, User
from weldqa.sheets.importer.options import ImportResult, Options
from weldqa.sheets.importer.pipeline import import_job
from weldqa.sheets.mapping.sheet_names import sheet_kinds
from weldqa.sheets.readers.sources import TYPED, side_by_side
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, natural
from weldqa.web.links import url_of
from weldqa.web.pages import Request

MOST_ROWS, MOST_SORTED = 100, 1000
# By sheet: each header after the name's, with an example.
COLUMNS: dict[str, dict[str, str]] = {
    "wps": {
        term("Revision"): "0",
        "PQRs": "PQR-1",
        term("Standard"): "ASME IX",
        term("Process"): "GTAW+SMAW",
        term("Type"): "BW, FW",
        term("Material group"): "P1 to P1",
        term("Thickness range"): "3 to 24",
        term("Diameter range"): "all",
        term("Positions"): "all",
        term("Filler"): "ER70S-2 / E7018",
        "PWHT": "none",
        term("Approved"): "YYYY-MM-DD",
    },
    "pqrs": {
        term("Standard"): "ASME IX",
        term("Date"): "YYYY-MM-DD",
        term("Process"): "SMAW",
        term("Type"): "BW",
        term("Product"): "pipe",
        term("Grade"): "A106 B",
        term("Thickness"): "12",
        term("Diameter"): "168.3",
        term("Position"): "6G",
        term("Filler"): "E7018",
        term("Result"): "pass",
    },
    "welders": {
        term("Name"): "",
        term("Certificate"): "WPQ-1",
        term("Standard"): "ASME IX",
        term("Designation"): "135 P BW FM1 S s12 PF ss nb",
        term("Process"): "GTAW+SMAW",
        term("Position"): "6G",
        term("F-number"): "6 / 4",
        term("Thickness range"): "up to 22",
        term("Diameter range"): "25 and over",
        term("Test date"): "YYYY-MM-DD",
        term("Last confirmed"): "YYYY-MM-DD",
        term("Valid until"): "YYYY-MM-DD",
    },
    "heats": {term("Grade"): "S355J2", term("Certificate"): "", term("Certificate type"): "3.1", term("Thickness"): ""},
    "batches": {term("Filler"): "E7018", term("Certificate"): ""},
    "equipment": {term("Calibrated"): "YYYY-MM-DD", term("Due"): "YYYY-MM-DD"},
    "inspectors": {
        term("Name"): "",
        term("Methods"): "VT; RT",
        term("Level"): "2",
        term("Issued"): "YYYY-MM-DD",
        term("Expires"): "YYYY-MM-DD",
        term("Eye tests"): "YYYY-MM-DD",
    },
    "joints": {term("Type"): "BW", term("Size"): "a5", "NDT": "UT 10%"},
}


@dataclass
class RegisterCell:
    field: str
    header: str
    example: str
    text: str
    fault: str = ""


@dataclass
class RegisterLine:
    name: str
    cells: list[RegisterCell]


def registers_open_to(user: User, project: Project) -> dict[str, str]:
    """By rule, the sheet of each register that the user may add to."""
    kinds = sheet_kinds()
    return {
        rule: register.sheet
        for rule, register in REGISTERS.items()
        if kinds[register.sheet].may_write(user, project.pk if kinds[register.sheet].in_project else None)
    }


def register_page(request: Request, project_id: int, sheet: str) -> HttpResponse:
    project = get_object_or_404(Project.objects.visible_to(request.user), pk=project_id)
    rule = next((rule for rule, register in REGISTERS.items() if register.sheet == sheet), None)
    if rule is None:
        raise Http404
    kind = sheet_kinds()[sheet]
    if rule not in registers_open_to(request.user, project):
        raise NotAllowedError(tr("Your role may not add {plural}.", plural=kind.plural))
    if request.method != "POST" and not is_current(project):
        return redirect("job", start_audit(project).pk)
    names, count = _lacking(project, rule)
    if request.method == "POST":
        names = request.POST.getlist("name")
        count = len(names)
    lines = [_line(number, name, COLUMNS[sheet], request.POST) for number, name in enumerate(names[:MOST_ROWS])]
    problems: list[str] = []
    if request.method == "POST":
        filled = [line for line in lines if any(cell.text for cell in line.cells)]
        try:
            report = _store(request.user, project, sheet, filled)
        except InputError as error:
            unmarked = [str(problem) for problem in error.problems if not _mark(problem, filled)]
            problems = unmarked or [tr("See the marked cells.")]
        else:
            messages.success(request, tr("Added {rows}.", rows=counted(len(filled), "row")))
            return redirect(
                f"{reverse('contract', args=[project.pk])}?propose" if report.suggestion else url_of(project)
            )
    context = {
        "project": project,
        "title": _title(REGISTERS[rule], names, count),
        "key": kind.columns[kind.key[0]].header,
        "headers": [tr(header) for header in COLUMNS[sheet]],
        "lines": lines,
        "more": count - len(lines),
        "problems": problems,
    }
    return render(request, "inspections/register.html", context)


def _lacking(project: Project, rule: str) -> tuple[list[str], int]:
    """The first of the names, and how many there are."""
    by_key = LackingName.objects.filter(project=project, rule=rule).values("key").annotate(first=Min("name"))
    names = by_key.order_by("key").values_list("first", flat=True)[:MOST_SORTED]
    return sorted(names, key=natural), by_key.count()


def _title(register: Register, names: Sequence[str], count: int) -> str:
    if not names:
        return tr("Nothing is missing from this register")
    return register.task(names) if count == 1 else tr(register.add_many, count=count)


def _line(number: int, name: str, columns: Mapping[str, str], posted: Mapping[str, object]) -> RegisterLine:
    cells = []
    for place, (header, example) in enumerate(columns.items()):
        field = f"cell-{number}-{place}"
        cells.append(RegisterCell(field, header, example, str(posted.get(field, "")).strip()))
    return RegisterLine(name, cells)


def _store(user: User, project: Project, sheet: str, lines: Sequence[RegisterLine]) -> ImportResult:
    """Import the lines as a sheet. A column that nobody filled in is left out, as a register would leave it out."""
    if not lines:
        raise InputError(tr("Fill in at least one row."))
    kind = sheet_kinds()[sheet]
    used = [place for place in range(len(lines[0].cells)) if any(line.cells[place].text for line in lines)]
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow([kind.columns[kind.key[0]].in_sheets, *(lines[0].cells[place].header for place in used)])
    writer.writerows([line.name, *(line.cells[place].text for place in used)] for line in lines)
    content = text.getvalue().encode()
    options = Options(project=project.number, kind=sheet, reason=term("Added from the register"), is_typed=True)
    return import_job(user, side_by_side([(TYPED, lambda: content)]), options)


def _mark(problem: Problem, lines: Sequence[RegisterLine]) -> bool:
    """Put the problem beside its cell, or else the first of its row. False if it is in none of these rows."""
    row = (problem.place.row or 0) - 2  # the headers are row 1
    if not 0 <= row < len(lines):
        return False
    cell = next((cell for cell in lines[row].cells if cell.header == problem.column), None)
    if cell:
        cell.fault = problem.cause
    else:
        lines[row].cells[0].fault = f"{problem.column}: {problem.cause}"
    return True
