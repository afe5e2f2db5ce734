from functools import partial
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.records.access import at_command_line
from weldqa.records.registry import Kind
from weldqa.sheets.export import FORMATS, ExportSheet, as_xlsx, by_first_column, sheet_of, template_of
from weldqa.sheets.mapping.sheet_names import require_kind, sheet_kinds
from weldqa.text.language import tr
from weldqa.text.prose import listed

WHOLE_JOB = "job"


class Command(WeldqaCommand):
    help = tr("Write one sheet as CSV, XLSX or JSON, or a whole job as a workbook.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "kind", metavar="KIND", help=tr("{kinds}; or {job} for all", kinds=", ".join(sheet_kinds()), job=WHOLE_JOB)
        )
        parser.add_argument("--project", default="", help=tr("leave out the records of other projects"))
        parser.add_argument("-o", "--output", type=Path, metavar="FILE", help=tr("a .csv, .xlsx or .json file"))
        parser.add_argument("--blank", action="store_true", help=tr("the headers alone, as a template to fill in"))

    def run(self, **options: Any) -> bool:
        output: Path | None = options["output"]
        if options["json"]:
            suffix = "json"
        elif output:
            suffix = output.suffix.lower()[1:] or "csv"
        else:
            suffix = "csv"
        if suffix not in FORMATS:
            suffixes = listed((f".{name}" for name in FORMATS), "or")
            raise InputError(tr("{file}: the name must end in {suffixes}", file=output, suffixes=suffixes))
        project = find_project(at_command_line(), options["project"]) if options["project"] else None
        sheet = template_of if options["blank"] else partial(self._sheet, project=project)
        if options["kind"] != WHOLE_JOB:
            content = FORMATS[suffix].write(sheet(require_kind(options["kind"])))
        elif suffix == "xlsx":
            content = as_xlsx(*map(sheet, sheet_kinds().values()))
        else:
            raise InputError(tr("A whole job is a workbook; add -o FILE.xlsx"))
        if output:
            output.write_bytes(content)
        else:
            self.stdout.write(content.decode("utf-8-sig"), ending="")
        return True

    def _sheet(self, kind: Kind[Any], project: Project | None) -> ExportSheet:
        self.progress(tr("Reading {plural}", plural=kind.plural))
        records = kind.records().visible_to(at_command_line()).live()
        if project and (kind.in_project or kind.model is Project):
            records = records.filter(project=project) if kind.in_project else records.filter(pk=project.pk)
        return by_first_column(sheet_of(kind, records.order_by("pk") if kind.part_of else records))
