"""Builds a data book from parts, of which only those that have changed are set again."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from inspections.audit.fingerprint import rules_fingerprint
from inspections.databook import archive, data
from inspections.databook.chapters import Chapter, Chapters
from inspections.services import final_release
from inspections.services.book_contents import Contents
from inspections.services.book_gaps import missing_from
from weldqa.printing import seal_key
from weldqa.printing.merge import PAGE_LINK, Bookmark, Volume, as_json, pages_in
from weldqa.printing.pdf import Document
from weldqa.printing.render_pool import RenderPool
from weldqa.printing.seals import seal
from weldqa.printing.shared_pool import SharedRenderPool
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records import files, ledger
from weldqa.records.models import Head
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


def build(
    project: Project, assembly: str = "", progress: Progress = silently, *, with_zip: bool = False, shared: bool = False
) -> Book:
    """Build and seal the book of a project or an assembly. If it is `shared`, other workers set some parts."""
    fingerprint = seal_key.fingerprint()
    with SharedRenderPool() if shared else RenderPool() as press:
        with ledger.snapshot_of_all():  # so that every part shows the same moment
            head = Head.objects.get()
            project = Project.objects.get(pk=project.pk)
            contents = Contents(project, assembly, progress)
            chapters = Chapters(contents, press)
            status, obstacles = final_release.status_of(contents)
            name = f"Data book {contents}"
            cited = ledger.cited(head)
            built = f"{timezone.now():%Y-%m-%d %H:%M} UTC"
            about = {"title": name, "project": project.number, "assembly": contents.assembly, "status": status}
            about |= {"built": built, "ledger": cited, "rules": rules_fingerprint()}
            front = {
                "record": project,
                "obstacles": obstacles,
                "fingerprint": fingerprint,
                "welds": len(contents.chains),
            }
            cover = chapters.document(name, Document(name, "inspections/print/cover.html", front | {"about": about}))
            chapters.order(progress)
            missing = list(missing_from(contents))
            ids = data.ids_of(contents)
            data_files = {"data.json": data.data_of(contents, ids), "audit.json": as_json(chapters.audit.data)}
            zipping = archive.Archive(contents, ids) if with_zip else None
        _close(chapters, missing, data_files)
        parts, bookmarks = _gathered(chapters, [order.result() for order in cover.orders], progress)
        progress(tr("Binding"))
        volume = Volume(parts)
        volume.number(press, f"{name[:60]} · {status.upper()}")
    volume.link(bookmarks)
    hashes = {file.name: file.sha256 for file in chapters.files}
    originals = ((file_name, files.read(sha256)) for file_name, sha256 in hashes.items())
    faults = [f"{what} {why}" for what, why in chapters.faults]
    pdf = volume.bound(about | {"not_shown": faults}, (*data_files.items(), *originals))
    progress(tr("Sealing"))
    pdf = seal(pdf)
    packed = zipping.packed(name, pdf, data_files, chapters.files) if zipping else b""
    return Book(name, pdf, status, cited, len(volume.pdf.pages), faults, packed)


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
