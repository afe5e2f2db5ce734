"""Keeps scans out of a PDF while it is bound, since qpdf holds every stream in memory.

Each is an empty stream that names a hash. The saved file then gets an update that writes the contents in, a chunk at a
time and as they are, so that a stored book can refer to them.
"""

import hashlib
import io
import threading
from collections.abc import Iterable, Iterator
from typing import IO, Any

import pikepdf
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from weldqa.errors import InputError
from weldqa.printing.renderer import PAGES_AT_ONCE
from weldqa.records import files
from weldqa.records.pieces import FilePiece, chunks_of
from weldqa.text.language import tr

HOLDS = "/WeldqaHolds"  # the key of the hash, in a hollow stream's dictionary


class Hollows:
    def __init__(self) -> None:
        self._pictures = files.temporary()  # of scanned pages, one after another
        self._places: dict[str, FilePiece] = {}  # in that file
        self._lock = threading.Lock()

    def close(self) -> None:
        self._pictures.close()

    def without_pictures(self, steps: Iterable[bytes]) -> bytes:
        """One small PDF of a scan's pages. A step that is not full is the last."""
        whole = pikepdf.new()
        for step in steps:
            with pikepdf.open(io.BytesIO(step)) as part:
                for page in part.pages:
                    picture = page.obj.Resources.XObject.Scan
                    picture[HOLDS] = self._put_aside(picture.read_raw_bytes())
                    picture.write(b"")
                whole.pages.extend(part.pages)
                if len(part.pages) < PAGES_AT_ONCE:
                    break
        whole.save(made := io.BytesIO())
        return made.getvalue()

    def fill(self, file: IO[bytes]) -> list[FilePiece]:
        """Append the contents of a saved PDF's hollow streams to it, and say where each now is."""
        with pikepdf.open(file) as pdf:  # type: ignore[arg-type]
            streams = (found for found in pdf.objects if isinstance(found, pikepdf.Stream))
            hashes = {stream.objgen[0]: str(stream[HOLDS]) for stream in streams if HOLDS in stream}
        writer = IncrementalPdfFileWriter(file)
        filled = []
        for number, sha256 in hashes.items():
            hollow = writer.get_object(generic.Reference(number, 0, writer))
            entries = {key: hollow.raw_get(key) for key in hollow if key not in (HOLDS, "/Filter", "/DecodeParms")}
            if is_picture := entries["/Subtype"] == "/Image":
                entries[generic.NameObject("/Filter")] = generic.NameObject("/DCTDecode")
                size = self._places[sha256].size
                chunks = chunks_of(self._pictures, self._places[sha256].start, size)
            else:
                size, chunks = files.size_of(sha256), _stored_chunks(sha256)
            filled.append(_FilledStream(entries, FilePiece(0, size, sha256, is_borrowed=not is_picture), chunks))
            writer.objects[0, number] = filled[-1]
        if filled:
            writer.write_in_place()  # type: ignore[no-untyped-call]
        return [stream.piece for stream in filled]

    def _put_aside(self, jpeg: bytes) -> str:
        sha256 = hashlib.sha256(jpeg).hexdigest()
        with self._lock:
            if sha256 not in self._places:
                self._places[sha256] = FilePiece(self._pictures.seek(0, io.SEEK_END), len(jpeg), sha256)
                self._pictures.write(jpeg)
        return sha256


class _FilledStream(generic.DictionaryObject):
    def __init__(self, entries: dict[Any, Any], piece: FilePiece, chunks: Iterator[bytes]) -> None:
        super().__init__(entries | {generic.NameObject("/Length"): generic.NumberObject(piece.size)})  # type: ignore[no-untyped-call]
        self.piece, self.chunks = piece, chunks

    def write_to_stream(self, stream: Any, handler: Any = None, container_ref: Any = None) -> None:
        super().write_to_stream(stream, handler, container_ref)
        stream.write(b"\nstream\n")
        self.piece = self.piece._replace(start=stream.tell())
        stream.writelines(self.chunks)
        stream.write(b"\nendstream")


def _stored_chunks(sha256: str) -> Iterator[bytes]:
    """The manifest already has its hash, so nothing else may be sealed."""
    digest = hashlib.sha256()
    with files.open_stored(sha256) as content:
        for chunk in chunks_of(content, 0, files.size_of(sha256)):
            digest.update(chunk)
            yield chunk
    if digest.hexdigest() != sha256:
        raise InputError(tr("The file {sha256} was changed in the data folder meanwhile.", sha256=sha256[:12]))
