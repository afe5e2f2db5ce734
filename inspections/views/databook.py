from collections.abc import Sequence
from functools import partial
from typing import Any

from django.urls import reverse

from inspections.audit.freshness import Freshness
from inspections.databook.dispatch import send_unsent
from inspections.models import ReleaseNote
from inspections.reports.book_gaps import gap_rows
from inspections.services.stored_package import StoredPackage
from inspections.tasks import start_book
from weldqa.jobs.models import Job
from weldqa.records import fields as typed
from weldqa.records.attachments import attachments_of
from weldqa.records.models import Attachment
from weldqa.records.registry import kind_of
from weldqa.signing.kinds import SECTION
from weldqa.text.language import tr
from weldqa.web.reports import Asked, Mark, PagedRows, ReportPage, ReportTable, Value, report

PACKAGE = {"assembly": typed.Citation(tr("Assembly"), "assemblies", help_text=tr("empty for the whole project"))}


class PackageReport(ReportPage):
    """It shows the stored results of a project, or of one assembly."""

    fields = PACKAGE
    writes = ReleaseNote

    def notice(self, asked: Asked) -> str:
        freshness = Freshness.of(asked.project)
        return freshness.notice if freshness.job else ""


@report
class DataBook(PackageReport):
    """One sealed PDF of the records that the welds rest on, and the same as a ZIP of files and sheets."""

    slug = "data-book"
    title = tr("Data book")
    button = tr("Build the data book")
    acts_on_rows = False

    def tables(self, asked: Asked) -> list[ReportTable]:
        package = StoredPackage(asked.project, asked["assembly"])
        status, obstacles = package.status()
        books = attachments_of(asked.project).live().exclude(made_from="").order_by("-pk")
        has_results = package.freshness.has_results
        return [
            ReportTable(
                tr("Release"),
                [tr("Of"), tr("Status"), tr("Why")],
                [[str(package), Mark(badge=status), tuple(obstacles)]],
            ),
            ReportTable(
                tr("Books"),
                [tr("File"), tr("Size"), tr("Ledger head")],
                PagedRows(books, partial(_book_rows, asked.project.pk)),
                empty=tr("None has been built yet."),
            ),
            ReportTable(
                tr("What would be missing"),
                [tr("What"), tr("The matter")],
                gap_rows(package) if has_results else [],
                empty=tr("Nothing.") if package.is_current else tr("Not known yet."),
            ),
        ]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> Job:
        return start_book(asked.user, asked.project, asked["assembly"])


def _book_rows(project_id: int, books: list[Attachment]) -> list[Sequence[Value]]:
    return [
        [
            Mark(book.name, reverse("projects-file", args=[project_id, book.pk])),
            f"{(book.size or 0) / 2**20:.1f} MB",
            book.made_from[:24],
        ]
        for book in books
    ]


@report
class Unsent(PackageReport):
    """The documents that the welds rest on, for which the project has set a route, and that have not been sent."""

    slug = "unsent"
    title = tr("Still to send")
    under = SECTION
    button = tr("Send them all for signature")

    def tables(self, asked: Asked) -> list[ReportTable]:
        package = StoredPackage(asked.project, asked["assembly"])
        rows = PagedRows(package.unsent, lambda due: [[document, kind_of(document).noun] for document in due])
        empty = tr("None.") if package.is_current else tr("Not known yet.")
        return [ReportTable(tr("Documents"), [tr("Document"), tr("Type")], rows, empty=empty)]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str | Job:
        return send_unsent(asked.user, asked.project, asked["assembly"])
