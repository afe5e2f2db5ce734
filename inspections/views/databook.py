from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.urls import reverse

from inspections.models import ReleaseNote
from inspections.services import final_release
from inspections.services.book_contents import Contents
from inspections.services.book_gaps import missing_from
from inspections.tasks import start_book
from weldqa.jobs.models import Job
from weldqa.records import fields as typed
from weldqa.records.attachments import attachments_of
from weldqa.records.registry import kind_of
from weldqa.signing.kinds import SECTION
from weldqa.signing.sign_offs import send
from weldqa.text.language import tr
from weldqa.text.prose import counted
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

PACKAGE = {"assembly": typed.Citation(tr("Assembly"), "assemblies", help_text=tr("empty for the whole project"))}


@report
class DataBook(ReportPage):
    """One sealed PDF of the records that the welds rest on, and the same as a ZIP of files and sheets."""

    slug = "data-book"
    title = tr("Data book")
    fields = PACKAGE
    button = tr("Build the data book")
    writes = ReleaseNote

    def tables(self, asked: Asked) -> list[ReportTable]:
        contents = Contents(asked.project, asked["assembly"])
        status, obstacles = final_release.status_of(contents)
        built: list[Sequence[Value]] = [
            [
                Mark(book.name, reverse("projects-file", args=[asked.project.pk, book.pk])),
                f"{(book.size or 0) / 2**20:.1f} MB",
                book.made_from[:24],
            ]
            for book in attachments_of(asked.project).live().exclude(made_from="").order_by("-pk")
        ]
        return [
            ReportTable(
                tr("Release"),
                [tr("Of"), tr("Status"), tr("Why")],
                [[str(contents), Mark(badge=status), tuple(obstacles)]],
            ),
            ReportTable(
                tr("Books"), [tr("File"), tr("Size"), tr("Ledger head")], built, empty=tr("None has been built yet.")
            ),
            ReportTable(
                tr("What would be missing"),
                [tr("What"), tr("The matter")],
                list(missing_from(contents)),
                empty=tr("Nothing."),
            ),
        ]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> Job:
        return start_book(asked.user, asked.project, asked["assembly"])


@report
class Unsent(ReportPage):
    """The documents that the welds rest on, for which the project has set a route, and that have not been sent."""

    slug = "unsent"
    title = tr("Still to send")
    under = SECTION
    fields = PACKAGE
    button = tr("Send them all for signature")
    writes = ReleaseNote

    def tables(self, asked: Asked) -> list[ReportTable]:
        due = final_release.unsent(Contents(asked.project, asked["assembly"]))
        rows: list[Sequence[Value]] = [[document, kind_of(document).noun] for document in due]
        return [ReportTable(tr("Documents"), [tr("Document"), tr("Type")], rows)]

    @transaction.atomic
    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        due = final_release.unsent(Contents(asked.project, asked["assembly"]))
        sent = [send(asked.user, asked.project, document) for document in due]
        return tr("Sent {documents}.", documents=counted(len(sent), "document"))
