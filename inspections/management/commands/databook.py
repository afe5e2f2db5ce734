from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from inspections.databook.build import build
from weldqa.commands import WeldqaCommand
from weldqa.jobs.runner import catch_up
from weldqa.projects.lookup import find_project
from weldqa.records.access import at_command_line
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Write the sealed data book. A job that cannot be released gets one too, marked so on every page.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("project", metavar="PROJECT")
        parser.add_argument(
            "-o",
            "--output",
            type=Path,
            metavar="FILE",
            required=True,
            help=tr("a PDF, or a .zip with its files and sheets"),
        )
        parser.add_argument("--assembly", default="", help=tr("only this package"))

    def run(self, **options: Any) -> bool:
        project = find_project(at_command_line(), options["project"])
        output = options["output"]
        catch_up(self.progress)
        book = build(project, options["assembly"], self.progress, with_zip=output.suffix.lower() == ".zip")
        output.write_bytes(book.zip or book.pdf)
        if options["json"]:
            about = {"file": str(output), "pages": book.pages, "status": book.status, "ledger": book.head}
            self.print_json(about | {"not_shown": book.faults})
        else:
            for fault in book.faults:
                self.stdout.write(tr("Note: {note}", note=fault))
            self.stdout.write(
                tr("{book}: {pages:,} pages, {status}.", book=book.name, pages=book.pages, status=tr(book.status))
            )
        return True
