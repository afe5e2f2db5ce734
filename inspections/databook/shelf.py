"""The data books that a project keeps, and which of them may be dropped to free the disk."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from inspections.models import ReleaseNote
from inspections.services.final_release import AWAITING, NOT_RELEASED
from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.projects.models import Project
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.attachments import attachments_of
from weldqa.records.changes import writing
from weldqa.records.models import Attachment, Entry
from weldqa.records.registry import kind_of
from weldqa.signing.models import Signature, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold

# Every release has named a book's files so, and the ledger vouches for the name.
NAME = re.compile(r"(?P<title>.*), (?P<status>[a-z ]+), \d{4}-\d\d-\d\d")


@dataclass
class StoredBook:
    name: str
    copies: list[Attachment]  # its PDF and its ZIP
    kept_because: str = ""  # empty if it may be dropped

    @property
    def pk(self) -> int:
        return self.copies[0].pk

    @property
    def title(self) -> str:
        """The same for all the books of one project or assembly."""
        return match["title"] if (match := NAME.fullmatch(self.name)) else self.name

    @property
    def is_unreleased(self) -> bool:
        return bool((match := NAME.fullmatch(self.name)) and match["status"] in (AWAITING, NOT_RELEASED))

    @property
    def is_void(self) -> bool:
        return all(copy.void for copy in self.copies)


@dataclass(frozen=True)
class Dropped:
    books: list[str]
    freed: int  # bytes

    def __str__(self) -> str:
        books = counted(len(self.books), "book")
        return tr("Dropped {books}, which freed {size:,.1f} MB.", books=books, size=self.freed / 2**20)


def stored_books(project: Project) -> list[StoredBook]:
    """Those that have not been dropped, the newest first."""
    books = _grouped(attachments_of(project).exclude(made_from="").filter(dropped=None).order_by("pk"))
    hashes = [copy.sha256 for book in books for copy in book.copies]
    attached = set(Attachment.objects.filter(made_from="", sha256__in=hashes).values_list("sha256", flat=True))
    before_signers = _before_signers(project)
    newest = {book.title: book for book in books if not book.is_void}
    for book in books:
        if not book.is_unreleased:
            book.kept_because = tr("it is released")
        elif sent_to := max(copy.sent_to for copy in book.copies):
            book.kept_because = tr("it was sent to {party}", party=sent_to)
        elif book.pk in before_signers:
            book.kept_because = tr("a release note was sent or signed while it was the newest")
        elif any(copy.sha256 in attached for copy in book.copies):
            book.kept_because = tr("it is attached to a record")
        elif newest.get(book.title) is book:
            book.kept_because = tr("it is the newest")
    return books[::-1]


def _grouped(copies: Iterable[Attachment]) -> list[StoredBook]:
    by_build = defaultdict(list)
    for copy in copies:
        by_build[copy.name.rpartition(".")[0], copy.made_from].append(copy)
    return [StoredBook(name, of_build) for (name, _), of_build in by_build.items()]


def _before_signers(project: Project) -> set[int]:
    """The books that the signers of a release note had before them, as the ledger tells."""
    sent = SignOff.objects.filter(project=project, subject_model=kind_of(ReleaseNote).label)
    notes = ReleaseNote.objects.filter(pk__in=sent.values("subject_id")).in_bulk()
    note_of = {(kind_of(SignOff).label, pk): notes[note] for pk, note in sent.values_list("pk", "subject_id")}
    signed = Signature.objects.filter(sign_off__in=sent)
    note_of |= {
        (kind_of(Signature).label, pk): notes[note] for pk, note in signed.values_list("pk", "sign_off__subject_id")
    }
    # A book that is dropped ends the time of the one before it all the same.
    every_book = attachments_of(project).exclude(made_from="")
    titles = {book.pk: book.title for book in _grouped(every_book.order_by("pk"))}
    events = (
        Q(model=kind_of(SignOff).label, record_id__in=sent.values("pk"))
        | Q(model=kind_of(Signature).label, record_id__in=signed.values("pk"))
        | Q(model=kind_of(Attachment).label, record_id__in=every_book.values("pk"), version=1)
    )
    newest: dict[str, int] = {}
    seen: set[int] = set()
    for model, pk in Entry.objects.filter(events).order_by("number").values_list("model", "record_id"):
        if (model, pk) in note_of:
            seen.update(book for title, book in newest.items() if _is_for(title, note_of[model, pk]))
        elif pk in titles:
            newest[titles[pk]] = pk
    return seen


def _is_for(title: str, note: Any) -> bool:
    """A note for the whole project counts for the books of its assemblies too."""
    return fold(title).endswith((fold(note.assembly), fold(note.typed("assembly"))))


def mark_sent(user: Person, project: Project, assembly: str, party: str) -> None:
    """Note that the newest book of the project or the assembly has left the company. It is then kept for good."""
    _require_keeper(user, project)
    title = f"Data book {project} {assembly}".strip()
    with writing(user, tr("Sent the data book")) as changes:
        books = (book for book in stored_books(project) if fold(book.title) == fold(title) and not book.is_void)
        if (book := next(books, None)) is None:
            cause = tr("no book of {package} is stored", package=f"{project} {assembly}".strip())
            raise InputError(Problem(cause, column=tr("Assembly"), field="assembly"))
        for copy in book.copies:
            if not copy.void:
                parties = dict.fromkeys(filter(None, (*copy.sent_to.split("; "), party)))
                changes.write(copy, {"sent_to": "; ".join(parties)[:200]}, permitted=True)


def drop(user: Person, project: Project, ids: Collection[int] | None, reason: str) -> Dropped:
    """Drop the books with these ids, all or none; or with None, all that may be. The ledger keeps their hashes."""
    _require_keeper(user, project)
    if not reason.strip():
        raise InputError(Problem(tr("say why they are dropped"), column=tr("Reason"), field="reason"))
    freed: list[int] = []
    with files.kept_in_place(may_wait=False), writing(user, reason) as changes:
        books = _chosen(stored_books(project), ids)
        for copy in (copy for book in books for copy in book.copies):
            changes.write(copy, {"void": True, "dropped": timezone.localdate()}, permitted=True)
    # Only once the ledger says so for good, or `verify` would miss the files.
    transaction.on_commit(lambda: freed.append(_free_files()))
    return Dropped([book.name for book in books], sum(freed))


def _chosen(books: list[StoredBook], ids: Collection[int] | None) -> list[StoredBook]:
    if ids is None:
        return [book for book in books if not book.kept_because]
    if not ids:
        raise InputError(tr("Nothing is chosen."))
    if unknown := sorted(set(ids) - {book.pk for book in books}):
        raise InputError(tr("The project keeps no book with the id {pk}.", pk=unknown[0]))
    chosen = [book for book in books if book.pk in ids]
    cause = tr("{book} cannot be dropped: {why}.")
    if kept := [cause.format(book=book.name, why=book.kept_because) for book in chosen if book.kept_because]:
        raise InputError(*kept)
    return chosen


def _free_files() -> int:
    """Delete what only dropped books need, with whatever a drop that was cut short has left."""
    kept = Attachment.objects.filter(dropped=None)
    with files.kept_in_place():
        books = set(Attachment.objects.exclude(dropped=None).values_list("sha256", flat=True))
        unneeded = books | files.made_for(books)
        unneeded -= files.made_for(kept.exclude(digest="").values_list("sha256", flat=True))
        unneeded -= set(kept.filter(sha256__in=unneeded).values_list("sha256", flat=True))
        recipes_last = sorted(unneeded, key=lambda sha256: sha256 in books)
        return sum(map(files.delete, recipes_last))


def _require_keeper(user: Person, project: Project) -> None:
    if not kind_of(ReleaseNote).may_write(user, project.pk):
        raise NotAllowedError(tr("Your role may not do this."))
