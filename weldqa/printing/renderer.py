"""HTML and scans to PDF. Run as a child process, so that a long document or a bad file cannot harm the server.

It answers one request after another on its standard streams, and imports nothing of Django.
"""

import gc
import io
import logging
import os
import struct
import sys
from collections.abc import Container, Iterator
from functools import cache
from pathlib import Path
from typing import IO, Any

from weldqa.text.language import tr

HTML, SCAN, PAGE = b"h", b"s", b"g"
DONE, UNREADABLE, NO_PANGO = b"d", b"u", b"p"
HEADER, NUMBER = struct.Struct("!cQ"), struct.Struct("!I")
DOTS_PER_POINT, MOST_DOTS, MOST_PAGES = 150 / 72, 4000, 500
PAGES_AT_ONCE = 8  # of a scan, so that neither process holds all of a long one
A4, FOOT = (595, 842), 30  # points
Scanned = tuple[Any, tuple[float, float]]  # a page as a picture, with its size in points


def send(stream: IO[bytes], tag: bytes, content: bytes) -> None:
    stream.write(HEADER.pack(tag, len(content)) + content)
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[bytes, bytes]:
    """The tag is empty if the other side has gone."""
    header = stream.read(HEADER.size)
    tag, size = HEADER.unpack(header) if len(header) == HEADER.size else (b"", 0)
    content = stream.read(size)
    return (tag if len(content) == size else b""), content


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


def typeset(html: str) -> bytes:
    """A character that no installed font has is printed as its code. As an empty box it would be lost."""
    lacking: dict[int, str] = {}

    def note(record: logging.LogRecord) -> bool:
        if str(record.msg).startswith(".notdef"):
            code = ord(record.getMessage().partition('"')[2][0])
            lacking[code] = f"[U+{code:04X}]"
        return True

    (logger := logging.getLogger("weasyprint")).addFilter(note)
    try:
        pdf = _as_pdf(html)
    finally:
        logger.removeFilter(note)
    return _as_pdf(html.translate(lacking)) if lacking else pdf


def _as_pdf(html: str) -> bytes:
    import weasyprint

    # The default fetcher would read any file or address that found its way into a document.
    document = weasyprint.HTML(string=html, url_fetcher=weasyprint.urls.URLFetcher(allowed_protocols={"data"}))
    pdf: bytes = document.write_pdf(font_config=_fonts(), pdf_variant="pdf/a-3b", finisher=_without_interpolation)
    return pdf


def _without_interpolation(_: object, pdf: Any) -> None:
    """Turn off the smoothing of images. PDF/A forbids it, and WeasyPrint asks for it even so."""
    for item in pdf.objects:
        getattr(item, "extra", {}).pop("Interpolate", None)


def photograph(content: bytes | Path, first: int = 0) -> bytes:
    """A picture of each page, or of a few from the `first`.

    Other people's PDFs lack fonts and carry scripts, which an archive cannot take.
    """
    import pikepdf

    pdf = pikepdf.new()
    for picture, (width, height) in _pages_of(content, only=range(first, first + PAGES_AT_ONCE) if first else None):
        if picture is None:
            continue
        jpeg, page = io.BytesIO(), pdf.add_blank_page(page_size=(width, height + FOOT))
        picture.save(jpeg, "JPEG", quality=80)
        kind = {"Subtype": "/Image", "ColorSpace": "/DeviceRGB", "Filter": "/DCTDecode"}
        image = pdf.make_stream(jpeg.getvalue(), Width=picture.width, Height=picture.height, BitsPerComponent=8)
        for key, name in kind.items():
            image[f"/{key}"] = pikepdf.Name(name)
        page.obj.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Scan=image))
        page.obj.Contents = pdf.make_stream(f"q {width:.2f} 0 0 {height:.2f} 0 {FOOT} cm /Scan Do Q".encode())
    pdf.save(made := io.BytesIO())
    return made.getvalue()


def one_page(content: bytes) -> bytes:
    """As `page_of`, given the page's number and then the file."""
    return page_of(content[NUMBER.size :], NUMBER.unpack_from(content)[0])


def page_of(file: bytes | Path, number: int) -> bytes:
    """The count of a file's pages, and a JPEG of one that is fine enough to zoom into."""
    pages = list(_pages_of(file, 2 * DOTS_PER_POINT, only=[number]))
    if not 0 < number <= len(pages):
        raise ValueError(tr("it has no page {number}", number=number))
    pages[number - 1][0].save(jpeg := io.BytesIO(), "JPEG", quality=85)
    return NUMBER.pack(len(pages)) + jpeg.getvalue()


def _pages_of(
    file: bytes | Path, dots: float = DOTS_PER_POINT, only: Container[int] | None = None
) -> Iterator[Scanned]:
    """If `only` some pages are wanted, the others have no picture."""
    with file.open("rb") if isinstance(file, Path) else io.BytesIO(file) as content:
        is_pdf = b"%PDF" in content.read(1024)
        content.seek(0)
        yield from _pages_of_pdf(content, dots, only) if is_pdf else _frames_of(content, only)


def _pages_of_pdf(content: IO[bytes], dots: float, only: Container[int] | None) -> Iterator[Scanned]:
    import pypdfium2

    with pypdfium2.PdfDocument(content) as document:
        document.init_forms()  # or what was typed into a form would be left out
        if len(document) > MOST_PAGES:
            raise ValueError(tr("it has more than {most_pages} pages", most_pages=MOST_PAGES))
        for number in range(1, len(document) + 1):
            if only is not None and number not in only:
                yield None, A4
                continue
            page = document[number - 1]
            width, height = page.get_size()
            drawn = page.render(min(dots, MOST_DOTS / max(width, height)))
            page.close()  # with the pictures that it has decoded
            scale = min(max(A4[0] / width, 1), 14_000 / max(width, height))  # room for the page's number
            yield drawn.to_pil().convert("RGB"), (width * scale, height * scale)


def _frames_of(content: IO[bytes], only: Container[int] | None) -> Iterator[Scanned]:
    from PIL import Image, ImageOps, ImageSequence

    for number, frame in enumerate(ImageSequence.Iterator(Image.open(content, formats=("PNG", "JPEG", "TIFF"))), 1):
        if only is not None and number not in only:
            yield None, A4
            continue
        # It is made small first, since each later step copies it. These modes can be scaled smoothly.
        frame.load()
        small = frame if frame.mode in ("L", "RGB", "CMYK") else frame.convert("L" if frame.mode == "1" else "RGBA")
        if max(small.size) > MOST_DOTS:
            small = ImageOps.contain(small, (MOST_DOTS, MOST_DOTS))
        picture = ImageOps.exif_transpose(small)
        if picture.has_transparency_data:
            picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
        width = A4[picture.width > picture.height]
        size = (width, min(width * picture.height / picture.width, 14_000))
        yield picture if picture.mode == "RGB" else picture.convert("RGB"), size


def request_for(path: Path, page: int) -> bytes:
    """The content of a SCAN or a PAGE request. The child reads only as much of the file as it needs."""
    return NUMBER.pack(page) + os.fsencode(path)


def _answer(tag: bytes, content: bytes) -> tuple[bytes, bytes]:
    if tag == HTML:
        return (DONE, typeset(content.decode())) if "weasyprint" in sys.modules else (NO_PANGO, b"")
    (page,), path = NUMBER.unpack_from(content), Path(os.fsdecode(content[NUMBER.size :]))
    try:
        return DONE, (photograph if tag == SCAN else page_of)(path, page)
    except Exception as error:  # whichever a decoder raises on a damaged file
        cause = str(error) if type(error) is ValueError else tr("it is damaged")
        return UNREADABLE, (tr("it is encrypted") if "password" in str(error).lower() else cause).encode()


def main() -> None:
    output, sys.stdout = sys.stdout.buffer, sys.stderr  # WeasyPrint prints its complaints
    gc.disable()  # a layout is many objects that all live until it is done
    try:
        if "--no-html" not in sys.argv:
            import weasyprint  # noqa: F401
    except OSError:
        sys.modules.pop("weasyprint", None)
    gc.freeze()
    while (request := receive(sys.stdin.buffer))[0]:
        send(output, *_answer(*request))
        gc.collect()


if __name__ == "__main__":
    main()
