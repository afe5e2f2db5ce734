from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from weldqa.commands import WeldqaCommand
from weldqa.dates import DAY_FIRST, MONTH_FIRST
from weldqa.errors import InputError
from weldqa.jobs.running import catch_up
from weldqa.language import tr
from weldqa.records.access import at_command_line
from weldqa.records.writing import Outcome
from weldqa.sheets.importing import Options, import_job
from weldqa.sheets.options import DIFFERENT, SAME, RefusedError, Report
from weldqa.sheets.refusals import refused_workbook
from weldqa.sheets.sources import from_paths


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

    def run(self, **options: Any) -> bool:
        if wrong := [each for each in options["map"] if "=" not in each]:
            raise InputError(tr("--map takes HEADER=COLUMN, and {text!r} has no =", text=wrong[0]))
        same = {name: options[name] for name in ("project", "kind", "dry_run", "reason", "look_alikes", "skip_refused")}
        renamed = {header: name.strip() for header, _, name in (each.rpartition("=") for each in options["map"])}
        chosen = Options(date_order=options["dates"], renamed=renamed, **same)
        try:
            report = import_job(at_command_line(), from_paths(options["paths"]), chosen, self.progress)
        except RefusedError as error:
            self._write_refused(error.report, options["refused"])
            raise
        self._write_refused(report, options["refused"])
        if not chosen.dry_run:
            catch_up(self.progress)
        (self.print_json if options["json"] else self._print)(report.summary())
        return not report.refused

    def _write_refused(self, report: Report, path: Path | None) -> None:
        if path and (workbook := refused_workbook(report)):
            try:
                path.write_bytes(workbook)
            except OSError as error:  # the import stands or falls without it
                self.stderr.write(f"{path}: {error.strerror}")

    def _print(self, summary: dict[str, Any]) -> None:
        self.stdout.write(" " * 14 + "".join(f"{tr(outcome):>11}" for outcome in Outcome))
        for sheet in summary[Outcome.CREATED]:
            self.stdout.write(f"{sheet:14}" + "".join(f"{summary[outcome][sheet]:>11,}" for outcome in Outcome))
        for note in summary["notes"]:
            self.stdout.write(tr("Note: {note}", note=note))
        for update in summary["updates"]:
            self.stdout.write(tr("Updated {update}", update=update))
        for problem in summary["refused"]:
            self.stdout.write(tr("Left out: {problem}", problem=problem))
        if summary["dry_run"]:
            self.stdout.write(tr("This was a dry run: nothing was stored."))
