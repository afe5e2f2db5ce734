"""Builds a data book from parts, of which only those that have changed are set again."""

import hashlib
import io
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import IO, Any

from django.conf import settings
from django.utils import timezone

from inspections.audit.fingerprint import rules_fingerprint
from inspections.databook import archive, data
from inspections.databook.chapters import Chapter, Chapters
from inspections.services import final_release
from inspections.services.book_contents import Contents
from inspections.services.book_gaps import missing_from
from weldqa.printing import seal_key
from weldqa.printing.hollows import Hollows
from weldqa.printing.merge import PAGE_LINK, Bookmark, Volume, as_json, json_chunks, pages_in
from weldqa.printing.pdf import Document
from weldqa.printing.render_pool import RenderPool
from weldqa.printing.seals import seal_in_place
from weldqa.printing.shared_pool import SharedRenderPool
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records import ledger
from weldqa.records.models import Head
from weldqa.records.pieces import FilePiece
from weldqa.text.language import tr
from weldqa.web.reports import ReportTable

MOST_INDEXED = 100  # documents of one section; the bookmarks have them all


@dataclass(frozen=True)
class Book:
    name: str
    pdf: bytes
    status: str
    head: str
    pages: int
    faults: list[str]  # files and forms that it could not show
    zip: bytes = b""


class BookDraft:
    """A book whose records have been read, and whose pages are being set. Get one from `drafted`."""

    def __init__(self, contents: Contents, press: RenderPool, hollows: Hollows, progress: Progress) -> None:
        self.press, self.hollows, self.progress = press, hollows, progress
        self.chapters = Chapters(contents, press, hollows)
        self.name = f"Data book {contents}"
        self.status, obstacles = final_release.status_of(contents)
        self.head = ledger.cited(Head.objects.get())
        self.pages = 0  # until it is bound
        self.archive: archive.Archive | None = None
        self._front = {"record": contents.project, "obstacles": obstacles, "welds": len(contents.chains)}
        self._about = {
            "title": self.name,
            "project": contents.project.number,
            "assembly": contents.assembly,
            "status": self.status,
            "built": f"{timezone.now():%Y-%m-%d %H:%M} UTC",
            "ledger": self.head,
            "rules": rules_fingerprint(),
        }
        self._cover = ""
        self._missing: list[tuple[str, str]] = []
        self._data_files: dict[str, bytes] = {}

    def read(self, fingerprint: str, *, with_zip: bool) -> None:
        """All that needs the records, inside the caller's snapshot."""
        chapters, contents = self.chapters, self.chapters.contents
        cover = Document(self.name, "inspections/print/cover.html", self._front | {"fingerprint": fingerprint})
        (self._cover,) = cover.parts(**chapters.context, about=self._about)
        (undated,) = cover.parts(**chapters.context, about=self._about | {"built": "", "ledger": ""})
        titles = [chapter.title for chapter in chapters.by_key.values()]
        chapters.digest.update(as_json([undated, titles, self._about["rules"], bool(settings.TSA_URL)]))
        chapters.order(self.progress)
        self._missing = list(missing_from(contents))
        ids = data.ids_of(contents)
        self._data_files = {"data.json": data.data_of(contents, ids)}
        self._data_files["audit.json"] = b"".join(json_chunks(chapters.audit.data))
        self._data_files |= {name: b"".join(chunks()) for name, chunks in chapters.audit.files.items()}
        self.archive = archive.Archive(contents, ids) if with_zip else None

    def close_chapters(self) -> None:
        _close(self.chapters, self._missing, self._data_files)

    @property
    def digest(self) -> str:
        """Of all that it shows and holds, but for its time and the ledger's head. The manifest's page has its files."""
        return self.chapters.digest.hexdigest()

    @property
    def faults(self) -> list[str]:
        return [f"{what} {why}" for what, why in self.chapters.faults]

    def write_pdf(self, file: IO[bytes]) -> list[FilePiece]:
        """Bind and seal it in an empty file, and say where its scans and their pictures are."""
        self._bind(file)
        pieces = self.hollows.fill(file)
        self.progress(tr("Sealing"))
        seal_in_place(file)
        return pieces

    def write_zip(self, file: IO[bytes], pdf: IO[bytes]) -> list[FilePiece]:
        assert self.archive
        self.progress(tr("Packing the ZIP"))
        return self.archive.write(file, self.name, pdf, self._data_files, self.chapters.files)

    def _bind(self, file: IO[bytes]) -> None:
        parts, bookmarks = _gathered(self.chapters, [self.press.set(self._cover).result()], self.progress)
        self.progress(tr("Binding"))
        volume = Volume(parts)
        volume.number(self.press, f"{self.name[:60]} · {self.status.upper()}")
        self.press.stop()
        volume.link(bookmarks)
        originals = {original.name: original.sha256 for original in self.chapters.files}
        volume.save(file, self._about | {"not_shown": self.faults}, self._data_files.items(), originals)
        self.pages = len(volume.pdf.pages)


@contextmanager
def drafted(
    project: Project, assembly: str = "", progress: Progress = silently, *, with_zip: bool = False, shared: bool = False
) -> Iterator[BookDraft]:
    """Judge a project or an assembly, and set its book. If it is `shared`, other workers set some parts."""
    fingerprint = seal_key.fingerprint()
    with closing(Hollows()) as hollows, SharedRenderPool() if shared else RenderPool() as press:
        with ledger.snapshot_of_all():  # so that every part shows the same moment
            contents = Contents(Project.objects.get(pk=project.pk), assembly, progress)
            draft = BookDraft(contents, press, hollows, progress)
            draft.read(fingerprint, with_zip=with_zip)
        draft.close_chapters()
        yield draft


def build(
    project: Project, assembly: str = "", progress: Progress = silently, *, with_zip: bool = False, shared: bool = False
) -> Book:
    """The sealed book, in memory. `drafted` writes one of any size to a file."""
    pdf, packed = io.BytesIO(), io.BytesIO()
    with drafted(project, assembly, progress, with_zip=with_zip, shared=shared) as draft:
        draft.write_pdf(pdf)
        if with_zip:
            draft.write_zip(packed, pdf)
    return Book(draft.name, pdf.getvalue(), draft.status, draft.head, draft.pages, draft.faults, packed.getvalue())


def _close(chapters: Chapters, missing: list[tuple[str, str]], data_files: dict[str, bytes]) -> None:
    """Add the last two chapters: what is missing, and the manifest."""
    chapters.drop_unreadable()
    lacking = ReportTable(tr("Missing"), [tr("What"), tr("The matter")], [*chapters.faults, *missing])
    chapters.by_key["missing"].items.append(chapters.tables(tr("What is missing"), lacking))
    hashes = [(name, tr("this book"), hashlib.sha256(content).hexdigest()) for name, content in data_files.items()]
    hashes += ((file.name, file.of, file.sha256) for file in chapters.files)
    note = tr("These files are attached to this PDF as they were given. Scans and pictures are also shown as pages.")
    listing = ReportTable(tr("Files"), [tr("File"), tr("Of"), "SHA-256"], list(hashes))
    manifest = chapters.tables(tr("Manifest"), listing, note=note)
    chapters.by_key["manifest"].items.append(manifest)


def _gathered(chapters: Chapters, cover: list[bytes], progress: Progress) -> tuple[list[bytes], list[Bookmark]]:
    """The parts in order, and their bookmarks. The index is set last, and again if its length was misjudged."""
    orders = [order for chapter in chapters.by_key.values() for item in chapter.items for order in item.orders]
    lengths = {}
    for done, order in enumerate(orders):
        progress(tr("Setting the pages"), done, len(orders))
        lengths[order] = pages_in(order.result())
    start = sum(map(pages_in, cover)) + 1
    lines = len(chapters.by_key)
    lines += sum(len(chapter.items) for chapter in chapters.by_key.values() if len(chapter.items) <= MOST_INDEXED)
    title = tr("Index")
    length, needed = 0, lines // 50 + 1
    while length != needed:
        length = needed
        marks = list(_bookmarks(list(chapters.by_key.values()), lengths, start + length))
        context = {"record": chapters.project, "sections": marks, "link": PAGE_LINK, "most": MOST_INDEXED}
        index = chapters.document(title, Document(title, "inspections/print/index.html", context)).orders[0].result()
        needed = pages_in(index)
    bookmarks = [Bookmark(tr("Cover"), 1), Bookmark(title, start), *(mark for mark in marks if mark.under)]
    return [*cover, index, *(order.result() for order in orders)], bookmarks


def _bookmarks(chapters: Sequence[Chapter], lengths: dict[Any, int], page: int) -> Iterator[Bookmark]:
    for number, chapter in enumerate(chapters, 1):
        first, under = page, []
        for item in chapter.items:
            under.append(Bookmark(item.title, page))
            page += sum(lengths[order] for order in item.orders)
        yield Bookmark(f"{number}. {chapter.title}", first, under)
