import shutil
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from inspections.databook import shelf
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.records import files
from weldqa.records.access import at_command_line
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Write the sealed data book. A job that cannot be released gets one too, marked so on every page.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("project", metavar="PROJECT")
        task = parser.add_mutually_exclusive_group(required=True)
        task.add_argument(
            "-o", "--output", type=Path, metavar="FILE", help=tr("a PDF, or a .zip with its files and sheets")
        )
        task.add_argument("--stored", action="store_true", help=tr("list the books that the project keeps"))
        task.add_argument(
            "--drop-old", action="store_true", help=tr("drop the stored books that may be dropped, to free the disk")
        )
        parser.add_argument("--assembly", default="", help=tr("only this package"))
        parser.add_argument("--reason", default="", help=tr("for the ledger, with --drop-old"))

    def run(self, **options: Any) -> bool:
        project = find_project(at_command_line(), options["project"])
        if options["output"]:
            answer, lines = self._write(project, options["assembly"], options["output"])
        elif options["assembly"]:
            raise InputError(tr("--assembly is for writing a book."))
        elif options["stored"]:
            answer, lines = _listed(project)
        else:
            dropped = shelf.drop(at_command_line(), project, None, options["reason"])
            answer, lines = {"dropped": dropped.books, "freed": dropped.freed}, [*dropped.books, str(dropped)]
        if options["json"]:
            self.print_json(answer)
        else:
            self.stdout.write("\n".join(lines))
        return True

    def _write(self, project: Project, assembly: str, output: Path) -> tuple[dict[str, Any], list[str]]:
        from inspections.databook.build import drafted  # slow to import

        catch_up(self.progress)
        is_zip = output.suffix.lower() == ".zip"
        with drafted(project, assembly, self.progress, with_zip=is_zip) as book, files.temporary() as pdf:
            book.write_pdf(pdf)
            with output.open("wb") as written:
                if is_zip:
                    book.write_zip(written, pdf)
                else:
                    pdf.seek(0)
                    shutil.copyfileobj(pdf, written)
        about = {"file": str(output), "pages": book.pages, "status": book.status, "ledger": book.head}
        lines = [tr("Note: {note}", note=fault) for fault in book.faults]
        lines.append(tr("{book}: {pages:,} pages, {status}.", book=book.name, pages=book.pages, status=tr(book.status)))
        return about | {"not_shown": book.faults}, lines


def _listed(project: Project) -> tuple[dict[str, Any], list[str]]:
    books = shelf.stored_books(project)
    lines = [
        tr("{book}: kept, since {why}.", book=book.name, why=book.kept_because)
        if book.kept_because
        else tr("{book}: may be dropped.", book=book.name)
        for book in books
    ]
    answer = {"books": [{"id": book.pk, "name": book.name, "kept_because": book.kept_because} for book in books]}
    return answer, lines or [tr("None has been built yet.")]
