"""Dropping old data books, and noting those that have left the company."""

from collections.abc import Sequence
from typing import Any

from django.urls import reverse

from inspections.databook import shelf
from inspections.databook.shelf import StoredBook
from inspections.models import ReleaseNote
from inspections.views.databook import PACKAGE
from weldqa.projects.models import Project, User
from weldqa.records import fields as typed
from weldqa.records.access import STAFF, Person
from weldqa.records.attachments import attachments_of
from weldqa.text.language import tr
from weldqa.text.prose import capitalised
from weldqa.web.actions import Action, action
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report


@report
class OldBooks(ReportPage):
    """Dropping a book deletes its PDF and its ZIP for good. The ledger keeps their hashes, and no scan is deleted."""

    slug = "old-books"
    title = tr("Old data books")
    button = tr("Drop the ticked books")
    button_fields = {"reason": typed.Text(tr("Reason"), required=True)}
    writes = ReleaseNote

    def may_see(self, user: Person) -> bool:
        return bool(user.actor.company_roles) or user.actor.holds_anywhere(STAFF)

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return any(table.ids for table in tables)

    def tables(self, asked: Asked) -> list[ReportTable]:
        books = shelf.stored_books(asked.project)
        if not (asked.user.actor.company_roles or asked.user.actor.holds(STAFF, asked.project.pk)):
            books = []
        old = [book for book in books if not book.kept_because]
        headers = [tr("Book"), tr("Files"), tr("Ledger head")]
        return [
            ReportTable(
                tr("May be dropped"), headers, [_row(asked, book) for book in old], ids=[book.pk for book in old]
            ),
            ReportTable(
                tr("Kept"),
                [*headers, tr("Why")],
                [[*_row(asked, book), capitalised(book.kept_because)] for book in books if book.kept_because],
            ),
        ]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        return str(shelf.drop(asked.user, asked.project, ids, values["reason"]))


def _row(asked: Asked, book: StoredBook) -> list[Value]:
    copies = [
        Mark(
            copy.name.rpartition(".")[2].upper(), reverse("projects-file", args=[asked.project.pk, copy.pk]), copy.state
        )
        for copy in book.copies
    ]
    return [book.name, copies, book.copies[0].made_from[:24]]


@action
class MarkBookSent(Action[Project]):
    """Note that the newest data book has left the company. It can then never be dropped."""

    model = gives = Project
    slug = "book-sent"
    title = tr("Mark the data book as sent")
    fields = {"party": typed.Name(tr("Sent to"), required=True), **PACKAGE}
    writes = ReleaseNote

    def obstacle(self, record: Project) -> str:
        return "" if attachments_of(record).live().exclude(made_from="").exists() else tr("it has no data book")

    def do(self, user: User, record: Project, **values: Any) -> Project:
        shelf.mark_sent(user, record, values["assembly"], values["party"])
        return record
