from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.projects.shipment import can_it_ship
from weldqa.projects.suggestions import Suggestion
from weldqa.records import turns
from weldqa.records.access import at_command_line
from weldqa.records.batches import batches
from weldqa.records.changes import Outcome
from weldqa.sheets.importer.options import DIFFERENT, SAME, ImportResult, RefusedError
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.importer.refusals import refused_workbook
from weldqa.sheets.importer.review import (
    CHANGED,
    CONFLICT,
    CORRECTION,
    FILE,
    KEPT,
    NEW,
    REMOVED,
    RENAMED,
    STORED,
    TYPED,
    RecordChange,
)
from weldqa.sheets.mapping.questions import LEAVE_OUT, READ
from weldqa.sheets.readers.sources import from_paths
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values import contracts
from weldqa.values.dates import DAY_FIRST, MONTH_FIRST
from weldqa.values.quantities import INCH, MM

AS_THEY_ARE = (
    "project", "kind", "dry_run", "reason", "look_alikes", "skip_refused", "struck", "units", "conflicts", "overwrite",
    "corrections", "void_removed", "former_names",
)  # fmt: skip
LINES = {
    CONFLICT: tr("Conflict"),
    CORRECTION: tr("Correction"),
    CHANGED: tr("Updated"),
    NEW: tr("New"),
    REMOVED: tr("No longer in the sheet:"),
    KEPT: tr("Kept the newer value of"),
}


class Command(WeldqaCommand):
    help = tr(
        "Bring in a job (a folder, a ZIP or a workbook), single sheets or PCF files. All of it is stored, or none."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help=tr("or - for cells on standard input"))
        parser.add_argument("--project", default="", help=tr("the project, if no sheet names it"))
        parser.add_argument("--kind", default="", help=tr("the kind of sheet, if its name and headers do not show it"))
        parser.add_argument("--dates", default="", choices=[DAY_FIRST, MONTH_FIRST], help=tr("how to read 03/02/2026"))
        parser.add_argument("--reason", default="", help=tr("why, for the history of each changed record"))
        parser.add_argument("--dry-run", action="store_true", help=tr("say what would happen, and store nothing"))
        parser.add_argument(
            "--map",
            action="append",
            default=[],
            metavar="HEADER=COLUMN",
            help=tr("with no COLUMN, it is kept as typed"),
        )
        parser.add_argument(
            "--look-alikes", default="", choices=[SAME, DIFFERENT], help=tr("what W 1 is to a known W1")
        )
        parser.add_argument("--skip-refused", action="store_true", help=tr("import the other rows, and exit with 1"))
        parser.add_argument("--refused", type=Path, metavar="FILE", help=tr("write the refused rows to this .xlsx"))
        parser.add_argument(
            "--sheet", action="append", default=[], metavar="NAME=KIND", help=tr("with no KIND, it is passed over")
        )
        parser.add_argument("--struck", default="", choices=[LEAVE_OUT, READ], help=tr("rows that are struck through"))
        self._add_project_arguments(parser.add_argument_group(tr("about the project")))
        self._add_merge_arguments(parser.add_argument_group(tr("about a later copy of a sheet")))

    def _add_project_arguments(self, group: Any) -> None:
        group.add_argument("--units", default="", choices=[MM, INCH], help=tr("of a project that is created"))
        group.add_argument("--code", help=listed(contracts.CODES, "or"))
        group.add_argument("--not-required", metavar="LIST", help=", ".join(contracts.NOT_REQUIRED))
        group.add_argument("--on-paper", metavar="LIST", help=", ".join(contracts.ON_PAPER))

    def _add_merge_arguments(self, group: Any) -> None:
        group.add_argument(
            "--conflicts", default="", choices=[FILE, STORED], help=tr("which stands, where both were changed")
        )
        group.add_argument(
            "--former-names",
            default="",
            choices=[RENAMED, TYPED],
            help=tr("whether a former name means the record that was renamed, or whichever bears it now"),
        )
        group.add_argument("--overwrite", action="store_true", help=tr("the sheet stands even where it is the older"))
        group.add_argument(
            "--corrections", action="store_true", help=tr("take each row that may be one as a correction")
        )
        group.add_argument("--void-removed", action="store_true", help=tr("make the records of removed rows void"))

    def run(self, **options: Any) -> bool:
        chosen = Options(
            date_order=options["dates"],
            renamed=_pairs(options["map"], "--map", "HEADER=COLUMN"),
            sheets=_pairs(options["sheet"], "--sheet", "NAME=KIND"),
            contract={
                name: options[name] for name in ("code", "not_required", "on_paper") if options[name] is not None
            },
            **{name: options[name] for name in AS_THEY_ARE},
        )
        try:
            title = tr("Import {files}", files=listed(path.name for path in options["paths"][:3]))
            with turns.taken_as(turns.Writer(title, self.progress)):
                report = import_job(at_command_line(), from_paths(options["paths"]), chosen, self.progress)
        except RefusedError as error:
            self._write_refused(error.report, options["refused"])
            for question in error.report.questions:
                if not question.stops:
                    self.stderr.write(tr("Question: {question}", question=question.problem.on_command_line))
            raise
        self._write_refused(report, options["refused"])
        report.sightings = []  # they hold every cell of the files, and the audit needs the memory
        if not chosen.dry_run:
            catch_up(self.progress)
        if options["json"]:
            self.print_json(report.summary() | {"changes": [change.plain() for change in report.review]})
        else:
            self._print(report, chosen)
        return not report.refused

    def _write_refused(self, report: ImportResult, path: Path | None) -> None:
        if path and (workbook := refused_workbook(report)):
            try:
                path.write_bytes(workbook)
            except OSError as error:  # the import stands or falls without it
                self.stderr.write(f"{path}: {error.strerror}")

    def _print(self, report: ImportResult, chosen: Options) -> None:
        summary = report.summary()
        for question in report.questions:
            self.stdout.write(tr("Question: {question}", question=question.problem.on_command_line))
        self.stdout.write(" " * 16 + "".join(f"{tr(outcome):>11}" for outcome in Outcome))
        for sheet in summary[Outcome.CREATED]:
            self.stdout.write(f"{sheet:16}" + "".join(f"{summary[outcome][sheet]:>11,}" for outcome in Outcome))
        for note in summary["notes"]:
            self.stdout.write(tr("Note: {note}", note=note))
        for batch in batches(report.review):
            self.stdout.write("\n".join(map(_line, batch)))
        if report.voided:
            self.stdout.write(tr("Records of removed rows that were made void: {count:,}", count=report.voided))
        for problem in summary["refused"]:
            self.stdout.write(tr("Left out: {problem}", problem=problem))
        if report.suggestion and report.project and not chosen.contract:
            self._propose(report.suggestion, report.project.contract)
        if summary["dry_run"]:
            self.stdout.write(tr("This was a dry run: nothing was stored."))
        elif report.project:
            self.stdout.write(can_it_ship(report.project))

    def _propose(self, suggestion: Suggestion, contract: contracts.Contract) -> None:
        self.stdout.write(" ".join([*suggestion.not_required.values(), *suggestion.on_paper.values()]))
        not_required = {*contract.not_required, *suggestion.not_required}
        on_paper = {*contract.on_paper, *suggestion.on_paper}
        flags = {
            "code": contract.code or suggestion.code,
            "not-required": "; ".join(choice for choice in contracts.NOT_REQUIRED if choice in not_required),
            "on-paper": "; ".join(choice for choice in contracts.ON_PAPER if choice in on_paper),
        }
        words = tr("If the contract does not ask for these, or has them reviewed on paper, import again with {flags}")
        self.stdout.write(words.format(flags=" ".join(f'--{name} "{text}"' for name, text in flags.items() if text)))


def _line(change: RecordChange) -> str:
    if change.action == CORRECTION and not change.is_of_stored:
        words = tr("New {change}, which may correct the {other}")
        return words.format(change=change, other=change.corrects) + " (--corrections)"
    return f"{LINES[change.action]} {change}"


def _pairs(given: list[str], flag: str, form: str) -> dict[str, str]:
    if wrong := [text for text in given if "=" not in text]:
        raise InputError(tr("{flag} takes {form}, and {text!r} has no =", flag=flag, form=form, text=wrong[0]))
    return {name: value.strip() for name, _, value in (text.rpartition("=") for text in given)}
