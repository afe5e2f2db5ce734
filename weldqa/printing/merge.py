"""Makes one PDF/A file of many parts: numbered, bookmarked, linked, and with files attached."""

import hashlib
import io
import json
import secrets
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any

import pikepdf
from django.template.loader import render_to_string
from django.utils import timezone
from pikepdf import Array, Name, OutlineItem
from pikepdf.models.metadata import encode_pdf_date

from weldqa import __version__
from weldqa.media_types import media_type_of
from weldqa.printing.hollows import HOLDS
from weldqa.printing.pdf import LongList
from weldqa.printing.render_pool import RenderPool
from weldqa.records import files

FORMAT, MANIFEST = 1, "manifest.json"
PAGE_LINK = "page:"  # an address in a part that stands for a page of the whole, counted from 1
NUMBERS_AT_ONCE = 100
STRIP, MARGIN = (500, 14), (42, 13)  # points
Content = bytes | Iterable[bytes]  # of a file: whole, or in chunks


@dataclass(frozen=True)
class Bookmark:
    title: str
    page: int  # counted from 1
    under: Sequence["Bookmark"] = ()


def pages_in(part: bytes) -> int:
    with pikepdf.open(io.BytesIO(part)) as pdf:
        return len(pdf.pages)


def as_json(document: object) -> bytes:
    return json.dumps(document, ensure_ascii=False, indent=1, default=str).encode()


def json_chunks(document: object) -> Iterator[bytes]:
    """As `as_json`, with each item of a `LongList` on a line of its own."""
    lists, mark = [], secrets.token_hex()

    def as_text(value: object) -> str:
        if isinstance(value, LongList):
            lists.append(value)
            return mark
        return str(value)

    first, *others = json.dumps(document, ensure_ascii=False, indent=1, default=as_text).split(f'"{mark}"')
    yield first.encode()
    encode = json.JSONEncoder(ensure_ascii=False, default=str).encode
    for items, after in zip(lists, others, strict=True):
        yield b"["
        for number, item in enumerate(items):
            yield f"{',' if number else ''}\n{encode(item)}".encode()
        yield f"]{after}".encode()


class Volume:
    def __init__(self, parts: Iterable[bytes]) -> None:
        """The first part gives its title and its PDF/A metadata to the whole."""
        self.pdf, *self._others = (pikepdf.open(io.BytesIO(part)) for part in parts)
        for other in self._others:
            self.pdf.pages.extend(other.pages)

    def number(self, press: RenderPool, label: str) -> None:
        """Number every page at its foot. The numbers are typeset apart from the rest, so that it is done only once."""
        count = len(self.pdf.pages)
        blocks = [range(first, first + NUMBERS_AT_ONCE) for first in range(1, count + 1, NUMBERS_AT_ONCE)]
        contexts: list[dict[str, Any]] = [{"label": label, "count": count}, *({"numbers": block} for block in blocks)]
        orders = [press.set(render_to_string("printing/strip.html", context)) for context in contexts]
        sources = [pikepdf.open(io.BytesIO(order.result())) for order in orders]
        self._others += sources
        wanted = [page for source in sources for page in source.pages][: count + 1]
        common, *numbers = (self.pdf.copy_foreign(page.as_form_xobject()) for page in wanted)
        before = self.pdf.make_stream(b"q\n")
        for page, number in zip(self.pdf.pages, numbers, strict=True):
            # Pages of one part share their resources.
            resources = pikepdf.Dictionary(dict(page.obj.Resources.items()))
            resources.XObject = pikepdf.Dictionary(
                {**resources.get("/XObject", {}), "/Label": common, "/Folio": number}
            )
            left = float(page.mediabox[2]) - MARGIN[0] - STRIP[0]
            after = self.pdf.make_stream(f"\nQ q 1 0 0 1 {left:.2f} {MARGIN[1]} cm /Label Do /Folio Do Q".encode())
            page.obj.Resources, page.obj.Contents = resources, Array([before, page.obj.Contents, after])

    def link(self, bookmarks: Sequence[Bookmark]) -> None:
        pages = list(self.pdf.pages)

        def target(number: int) -> Array:
            return Array([pages[number - 1].obj, Name.Fit])

        def item(bookmark: Bookmark) -> OutlineItem:
            made = OutlineItem(bookmark.title, target(bookmark.page))
            made.children += map(item, bookmark.under)
            made.is_closed = True
            return made

        with self.pdf.open_outline() as outline:
            outline.root[:] = map(item, bookmarks)
        self.pdf.Root.PageMode = Name.UseOutlines
        links = [link for page in pages for link in page.obj.get("/Annots", ())]
        for link in links:
            if "/A" in link and (address := str(link.A.get("/URI", ""))).startswith(PAGE_LINK):
                del link["/A"]
                link.Dest = target(int(address.removeprefix(PAGE_LINK)))

    def bound(self, about: Mapping[str, Any], attached: Iterable[tuple[str, Content]]) -> bytes:
        """The PDF with these files attached, and a manifest of their hashes that also says what it is `about`."""
        self.save(made := io.BytesIO(), about, attached, {})
        return made.getvalue()

    def save(
        self,
        file: IO[bytes],
        about: Mapping[str, Any],
        attached: Iterable[tuple[str, Content]],
        stored: Mapping[str, str],
    ) -> None:
        """As `bound`. `stored` has the hashes of more files to attach, by name, which `Hollows.fill` then writes in."""
        hashes = {name: self._attach(name, content) for name, content in attached}
        for name, sha256 in stored.items():
            self._new_attachment(name, b"", files.size_of(sha256))[HOLDS] = hashes[name] = sha256
        manifest = {"format": FORMAT, "program": f"weldqa {__version__}", "pages": len(self.pdf.pages), "files": hashes}
        self._attach(MANIFEST, as_json(manifest | dict(about)))
        self.pdf.Root.AF = Array(attachment.obj for attachment in self.pdf.attachments.values())
        self.pdf.save(file, object_stream_mode=pikepdf.ObjectStreamMode.generate)  # type: ignore[arg-type]

    def _attach(self, name: str, content: Content) -> str:
        """Compressed as it comes, so that a long list is never in memory whole."""
        digest, compressor, size = hashlib.sha256(), zlib.compressobj(), 0
        compressed = io.BytesIO()
        for chunk in [content] if isinstance(content, bytes) else content:
            digest.update(chunk)
            compressed.write(compressor.compress(chunk))
            size += len(chunk)
        compressed.write(compressor.flush())
        self._new_attachment(name, compressed.getvalue(), size).Filter = Name.FlateDecode
        return digest.hexdigest()

    def _new_attachment(self, name: str, raw: bytes, size: int) -> pikepdf.Object:
        """Gives its stream."""
        self.pdf.attachments[name] = pikepdf.AttachedFileSpec(
            self.pdf,
            raw,
            description=name,
            filename=name,
            mime_type=media_type_of(name),
            creation_date=(now := encode_pdf_date(timezone.now())),
            mod_date=now,
            relationship=Name.Data if name.endswith(".json") else Name.Source,
        )
        stream = self.pdf.attachments[name].get_file().obj
        stream.Params.Size = size
        del stream.Params.CheckSum  # of the raw bytes; the manifest has the file's own hash
        return stream
