"""Sends each section's documents and scans to be rendered."""

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from inspections.audit.log_rows import audited_kinds
from inspections.models import BookSection, ReleaseNote, Report
from inspections.models.book_sections import SECTIONS
from inspections.printouts.audit import audit_of_package
from inspections.printouts.forms import ndt_report, release_note_of
from inspections.printouts.listings import printed
from inspections.reports.logs import WeldLog, in_order, log_of
from inspections.reports.plan import Plan, plan_table
from inspections.reports.results import results_by_report
from inspections.reports.traceability import Traceability, traceability_of
from inspections.services.book_contents import Contents, records_in
from inspections.services.markers import AS_PAGES
from weldqa.errors import InputError
from weldqa.printing.hollows import Hollows
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import letterhead, printout_of
from weldqa.printing.render_pool import RenderPool, UnreadableError
from weldqa.progress import Progress
from weldqa.records import files
from weldqa.records.access import SYSTEM
from weldqa.records.columns import shown_columns
from weldqa.records.models import Record
from weldqa.records.projections import projected
from weldqa.records.registry import KINDS, kind_of
from weldqa.signing.cases import signatures_on
from weldqa.text.language import tr
from weldqa.text.prose import capitalised, titled
from weldqa.web.reports import ReportTable, Value


@dataclass
class ChapterItem:
    title: str
    orders: list[Future[bytes]]
    is_scan: bool = False


@dataclass
class File:
    name: str  # inside the book
    sha256: str
    of: str
    slug: str
    pk: int
    original: str  # its name on its record
    is_scan: bool  # or else a calculation names it


@dataclass
class Chapter:
    title: str
    items: list[ChapterItem] = field(default_factory=list)


class Chapters:
    def __init__(self, contents: Contents, press: RenderPool, hollows: Hollows | None = None) -> None:
        """With `hollows`, the pictures of scanned pages are put aside there."""
        self.contents, self.press, self.project = contents, press, contents.project
        self.hollows = hollows
        self.digest = hashlib.sha256()  # of all that has been sent to be set
        self.context = letterhead() | {"in_book": True}
        self.files: list[File] = []
        self.faults: list[tuple[str, str]] = []  # what could not be shown, and why
        self.audit = audit_of_package(contents, assembly=contents.assembly)
        agreed = sorted(contents.own(BookSection), key=lambda line: line.place)
        titles = {line.section: line.title for line in agreed}
        self.by_key = {key: Chapter(titles.get(key) or SECTIONS[key].title) for key in (*titles, *SECTIONS)}
        self._scans = dict(contents.scans)

    def order(self, progress: Progress) -> None:
        """Order all chapters but the last two, which say how the others fared."""
        for done, (key, section) in enumerate(SECTIONS.items()):
            progress(tr("Gathering: {title}", title=section.title), done, len(SECTIONS))
            items, listed_kinds = self.by_key[key].items, [*section.tables.split(), *_unplaced_kinds(key)]
            items += self._special(key)
            for slug in section.forms.split():
                items += self._forms(list(map(projected, self.contents.records(slug))))
            for slug in listed_kinds:
                if self.contents.used[slug]:
                    items.append(self.tables(KINDS[slug].plural, _listed(slug, self.contents.records(slug))))
            for slug in (*listed_kinds, *section.files.split()):
                items += self._files_of_kind(slug)
        for slug in sorted({slug for slug, _ in self._scans}):  # those that no section has shown
            self.by_key["weld log"].items += self._files_of_kind(slug)

    def document(self, title: str, document: Document, **more: Any) -> ChapterItem:
        parts = document.parts(**self.context, **more)
        for text in (title, *parts):
            self.digest.update(text.encode())
        return ChapterItem(title, list(map(self.press.set, parts)))

    def tables(self, heading: str, *tables: ReportTable, note: str = "") -> ChapterItem:
        heading = capitalised(heading)
        return self.document(heading, printed(self.project, heading, tables, note))

    def drop_unreadable(self) -> None:
        """Waits for the scans. The original of one that cannot be shown is still attached."""
        for chapter in self.by_key.values():
            for item in [item for item in chapter.items if item.is_scan]:
                try:
                    item.orders[0].result()
                except UnreadableError as error:
                    chapter.items.remove(item)
                    self.faults.append((item.title, tr("cannot be shown: {error}", error=error)))

    def _special(self, key: str) -> list[ChapterItem]:
        contents = self.contents
        if key == "plan" and contents.used["plan"]:
            return [self.tables(Plan.title, plan_table(self.project), note=tr(Plan.__doc__ or ""))]
        if key == "materials":
            return [self.tables(Traceability.title, *traceability_of(contents.judgement, contents.assembly))]
        if key == "weld log":
            return [self.tables(WeldLog.title, log_of(self.project, in_order(contents.judgement, contents.assembly)))]
        if key == "signatures" and any(case.signatures for case in contents.cases):
            return [self.tables(tr("Signatures"), _signatures(contents))]
        return [self.document(tr("Audit result"), self.audit)] if key == "audit" else []

    def _forms(self, records: Sequence[Any]) -> Iterator[ChapterItem]:
        signatures = signatures_on(records, SYSTEM, self.project)
        reports = [record for record in records if isinstance(record, Report)]
        results, units = results_by_report(reports, self.contents.judgement) if reports else {}, self.project.units
        for record in records:
            kind = kind_of(record)
            title = titled(kind.noun, record)
            try:
                if results:
                    document = ndt_report(record, units, results[record])
                elif isinstance(record, ReleaseNote):  # of this very package
                    document = release_note_of(record, units, self.contents, self.audit.context["readiness"])
                else:
                    document = printout_of(record).document(record, units)
                yield self.document(title, document, signatures=signatures[record])
            except InputError as error:
                self.faults.append((title, str(error)))
            yield from self._files_of(record)
            for part_kind in kind.parts:
                for part in part_kind.records().live().filter(**{part_kind.part_of: record}):
                    yield from self._files_of(part)

    def _files_of_kind(self, slug: str) -> Iterator[ChapterItem]:
        for record in records_in(KINDS[slug], [pk or 0 for parent, pk in self._scans if parent == slug]):
            yield from self._files_of(record)

    def _files_of(self, record: Record) -> Iterator[ChapterItem]:
        kind = kind_of(record)
        scans = [(scan.name, scan.sha256, True) for scan in self._scans.pop((kind.slug, record.pk), ())]
        named = [(name, sha256, False) for name, sha256 in record.stored_files.items() if kind.cited_as_file]
        for name, sha256, is_scan in (*scans, *named):
            title = tr("{name}, of {noun} {record}", name=name, noun=kind.noun, record=record)
            if not files.is_intact(sha256):
                fate = tr("has been changed in the data folder") if files.exists(sha256) else tr("is lost")
                self.faults.append((title, fate))
                continue
            self.files.append(
                File(
                    files.safe_name(name, sha256), sha256, f"{kind.noun} {record}", kind.slug, record.pk, name, is_scan
                )
            )
            if PurePath(name).suffix.lower() in AS_PAGES:
                yield ChapterItem(title, [self._pages_of(sha256)], is_scan=True)

    def _pages_of(self, sha256: str) -> Future[bytes]:
        if self.hollows is None:
            return self.press.scan(sha256)
        return self.press.scan_in_steps(sha256, self.hollows.without_pictures)


def _unplaced_kinds(key: str) -> list[str]:
    """The kinds about a weld that no section names, and whose model asks for this one."""
    placed = " ".join(f"{section.forms} {section.tables} {section.files}" for section in SECTIONS.values()).split()
    return [kind.slug for kind in audited_kinds() if kind.slug not in placed and kind.model.book_section == key]


def _listed(slug: str, records: Sequence[Record]) -> ReportTable:
    kind = KINDS[slug]
    shown = shown_columns(kind, True)
    columns = [shown[name] for name in kind.list_display or shown if name in shown]
    rows: list[Sequence[Value]] = [[column.display(record) for column in columns] for record in records]
    return ReportTable(kind.plural, [column.header for column in columns], rows)


def _signatures(contents: Contents) -> ReportTable:
    rows: list[Sequence[Value]] = [
        [
            signature.about,
            tr(signature.party),
            tr(signature.word),
            (signature.name, signature.organisation),
            (signature.when, signature.how),
            signature.comment,
            signature.content[:16],
            tr("yes") if signature in case.holding else tr("no longer"),
        ]
        for case in contents.cases
        for signature in case.signatures
    ]
    headers = [tr("Document"), tr("Party"), tr("Was"), tr("By"), tr("When"), tr("Comment"), tr("Content"), tr("Holds")]
    return ReportTable(tr("Signatures"), headers, rows)
