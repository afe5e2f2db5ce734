"""HTML and scans to PDF. Run as a child process, so that a long document or a bad file cannot harm the server.

It answers one request after another on its standard streams, and imports nothing of Django.
"""

import gc
import io
import logging
import struct
import sys
from collections.abc import Iterator
from functools import cache
from typing import IO, Any

from weldqa.text.language import tr

HTML, SCAN, PAGE = b"h", b"s", b"g"
DONE, UNREADABLE, NO_PANGO = b"d", b"u", b"p"
HEADER, NUMBER = struct.Struct("!cQ"), struct.Struct("!I")
DOTS_PER_POINT, MOST_DOTS, MOST_PAGES = 150 / 72, 4000, 500
A4, FOOT = (595, 842), 30  # points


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


def photograph(content: bytes) -> bytes:
    """A picture of each page. Other people's PDFs lack fonts and carry scripts, which an archive cannot take."""
    import pikepdf

    pdf = pikepdf.new()
    for picture, (width, height) in _pages_of(content):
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
    """Given a page's number and a file, return the count of its pages and a JPEG fine enough to zoom into."""
    (number,), file = NUMBER.unpack_from(content), content[NUMBER.size :]
    pages = list(_pages_of(file, 2 * DOTS_PER_POINT, only=number))
    if not 0 < number <= len(pages):
        raise ValueError(tr("it has no page {number}", number=number))
    pages[number - 1][0].save(jpeg := io.BytesIO(), "JPEG", quality=85)
    return NUMBER.pack(len(pages)) + jpeg.getvalue()


def _pages_of(content: bytes, dots: float = DOTS_PER_POINT, only: int = 0) -> Iterator[tuple[Any, tuple[float, float]]]:
    """Each page as a picture, with its size in points. If `only` one is wanted, the others have no picture."""
    import pypdfium2
    from PIL import Image, ImageOps, ImageSequence

    if b"%PDF" in content[:1024]:
        document = pypdfium2.PdfDocument(content)
        document.init_forms()  # or what was typed into a form would be left out
        if len(document) > MOST_PAGES:
            raise ValueError(tr("it has more than {most_pages} pages", most_pages=MOST_PAGES))
        for number, page in enumerate(document, 1):
            width, height = page.get_size()
            drawn = page.render(min(dots, MOST_DOTS / max(width, height))) if only in (0, number) else None
            scale = min(max(A4[0] / width, 1), 14_000 / max(width, height))  # room for the page's number
            yield drawn and drawn.to_pil().convert("RGB"), (width * scale, height * scale)
        return
    frames = ImageSequence.Iterator(Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF")))
    for number, frame in enumerate(frames, 1):
        if only not in (0, number):
            yield None, A4
            continue
        upright = ImageOps.exif_transpose(frame).convert("RGBA")
        upright.thumbnail((MOST_DOTS, MOST_DOTS))
        picture = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")
        width = A4[picture.width > picture.height]
        yield picture, (width, min(width * picture.height / picture.width, 14_000))


def _answer(tag: bytes, content: bytes) -> tuple[bytes, bytes]:
    if tag == HTML:
        return (DONE, typeset(content.decode())) if "weasyprint" in sys.modules else (NO_PANGO, b"")
    try:
        return DONE, (photograph if tag == SCAN else one_page)(content)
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
