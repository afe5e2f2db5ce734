from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandParser

from calculations.methods.comparison import Alternative, under_every_code
from calculations.methods.resources import Resources
from calculations.methods.run import calculate, read
from calculations.methods.sheet import FAIL, CalculationSheet
from calculations.printouts import sheet_document
from calculations.services.calculations import added_curves
from weldqa.commands import WeldqaCommand, prepare_home
from weldqa.errors import Place
from weldqa.materials.catalogue import additions
from weldqa.materials.steels.catalogue import Additions, Catalogue
from weldqa.printing.pdf import to_pdf
from weldqa.text.encodings import decode
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Run one calculation from a TOML or JSON file. Nothing is stored.")
    needs_home = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--pdf", type=Path, metavar="OUT", help=tr("also write the calculation sheet"))
        parser.add_argument("--codes", action="store_true", help=tr("show the same joint under every code"))

    def run(self, **options: Any) -> bool:
        path: Path = options["file"]
        inputs = read(decode(path.read_bytes(), path.name)[0], Place(path.name))
        resources = Resources(
            Catalogue(lambda: additions() if _has_home() else Additions()),
            lambda name: (path.parent / name).open("rb"),
            lambda: added_curves() if _has_home() else [],
            self.progress,
        )
        sheet = calculate(inputs, Place(path.name), resources)
        if options["pdf"]:
            options["pdf"].write_bytes(to_pdf(sheet_document(path.name, sheet.whole())))
        others = under_every_code(inputs, resources) if options["codes"] else []
        if options["json"]:
            summary = sheet.summary()
            if others:
                summary["codes"] = [other.summary() for other in others]
            self.print_json(summary)
        else:
            self.stdout.write("\n".join([*_lines(sheet), *map(_line, others)]))
        return sheet.verdict != FAIL


def _has_home() -> bool:
    """Open the data folder if there is one, for its catalogue and its curves. A calculation never makes one."""
    if found := bool(settings.DATABASE_URL or settings.SQLITE["NAME"].exists()):
        prepare_home()
    return found


def _lines(sheet: CalculationSheet) -> list[str]:
    width = max(len(step.title) for step in sheet.steps) + 2
    lines = [sheet.title, "", *(f"{step.title:{width}}{step.result}" for step in sheet.steps), ""]
    for check in sheet.checks:
        word = tr("holds") if check.holds else tr("FAILS")
        outcome = tr("{word} at {utilisation:.3f}", word=word, utilisation=check.utilisation)
        lines.append(f"{tr(check.name):{width}}{outcome}: {check.working} ({check.clause})")
    lines += [tr("Warning: {warning}", warning=warning) for warning in sheet.warnings]
    lines += [f"{tr(name)}: {answer}" for name, answer in sheet.answers.items()]
    if sheet.governing:
        lines.append(tr("Governing: {check}", check=tr(sheet.governing)))
    verdict = tr(sheet.verdict) if sheet.verdict else tr("none, since no size was given to check")
    return [*lines, tr("Verdict: {verdict}", verdict=verdict)]


def _line(other: Alternative) -> str:
    if other.sheet is None:
        return tr("{code}: does not apply ({refusal})", code=other.title, refusal=other.refusal)
    verdict = other.sheet.verdict
    answers = [f"{tr(name).lower()} {answer}" for name, answer in other.sheet.answers.items()]
    outcome = "; ".join(filter(None, [verdict and tr(verdict), *answers]))
    return tr("{code}, loads × {factor:.3g}: {outcome}", code=other.title, factor=other.load_factor, outcome=outcome)
