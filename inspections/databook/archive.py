"""A data book as a ZIP: the sealed PDF, its files, and its records as sheets that `weldqa import` reads."""

import hashlib
import io
import shutil
import zipfile
from collections.abc import Mapping, Sequence
from typing import IO

from django.utils import timezone

from inspections.databook.chapters import File
from inspections.databook.data import BookRecords
from inspections.services.book_contents import Contents, Ids, records_in
from weldqa.printing.merge import as_json
from weldqa.records import files
from weldqa.records.pieces import CHUNK, FilePiece
from weldqa.records.registry import KINDS
from weldqa.sheets.export import as_csv, sheet_of
from weldqa.sheets.mapping.sheet_names import sheet_kinds
from weldqa.sheets.readers.archives import LISTING, SHEETS, name_in_archive

PDF = "data-book.pdf"


class Archive:
    def __init__(self, contents: Contents, ids: Ids) -> None:
        """Reads the records, inside the caller's snapshot."""
        self.entries: dict[str, bytes] = {}
        held = BookRecords(contents, ids)
        for kind in (*sheet_kinds().values(), KINDS["signatures"]):
            if not held.has(kind.slug):
                continue
            name = f"{SHEETS}{kind.sheet}.csv" if kind.sheet else f"{kind.slug}.csv"
            self.entries[name] = as_csv(sheet_of(kind, held.of(kind)))
        self.names = {
            (slug, pk): name_in_archive(next(records_in(KINDS[slug], [pk or 0]))) for slug, pk in contents.scans
        }
        calculations = records_in(KINDS["calculations"], ids["calculations"])
        self.named = [named_file for calculation in calculations for named_file in calculation.stored_files.items()]

    def packed(self, name: str, pdf: bytes, own: Mapping[str, bytes], shown: Sequence[File]) -> bytes:
        """The ZIP's bytes. `own` has the book's own data files, by name, and `shown` the files that it shows."""
        self.write(made := io.BytesIO(), name, io.BytesIO(pdf), own, shown)
        return made.getvalue()

    def write(
        self, target: IO[bytes], name: str, pdf: IO[bytes], data_files: Mapping[str, bytes], shown: Sequence[File]
    ) -> list[FilePiece]:
        """As `packed`. The PDF and the files are not compressed, and it says where each of them is."""
        stored = {f"files/{file.name}": file.sha256 for file in shown}
        for file_name, sha256 in self.named:
            if files.is_intact(sha256):
                stored[f"files/{files.safe_name(file_name, sha256)}"] = sha256
        entries = {**data_files, **self.entries}
        pdf.seek(0)
        hashes = {PDF: hashlib.file_digest(pdf, "sha256").hexdigest()}  # type: ignore[arg-type]
        hashes |= {path: hashlib.sha256(content).hexdigest() for path, content in entries.items()}
        listing = {
            "title": name,
            "files": hashes | stored,
            "attachments": [
                {
                    "file": f"files/{file.name}",
                    "name": file.original,
                    "kind": file.slug,
                    "record": self.names[file.slug, file.pk],
                }
                for file in shown
                if file.is_scan
            ],
        }
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
            pieces = [FilePiece(*_add_as_it_is(archive, target, PDF, pdf), hashes[PDF])]
            for path, content in (entries | {LISTING: as_json(listing)}).items():
                archive.writestr(path, content)
            for path, sha256 in stored.items():
                with files.open_stored(sha256) as original:
                    pieces.append(FilePiece(*_add_as_it_is(archive, target, path, original), sha256, is_borrowed=True))
        return pieces


def _add_as_it_is(archive: zipfile.ZipFile, target: IO[bytes], path: str, content: IO[bytes]) -> tuple[int, int]:
    """Gives its start and its size in `target`, which is the archive's file."""
    member = zipfile.ZipInfo(path, timezone.localtime().timetuple()[:6])
    content.seek(0, io.SEEK_END)
    member.file_size = content.tell()  # by which zipfile knows whether it needs ZIP64
    content.seek(0)
    with archive.open(member, "w") as written:
        start = target.tell()
        shutil.copyfileobj(content, written, CHUNK)
    return start, member.file_size
