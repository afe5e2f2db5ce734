"""Which records can be printed, and as what."""

import base64
import hashlib
import io
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from django.core.files.base import ContentFile

from weldqa.errors import InputError, Problem
from weldqa.printing.pdf import Document
from weldqa.printing.render_pool import MOST_CHILDREN, RenderPool
from weldqa.projects.disclosure import as_seen_by
from weldqa.projects.models import Company
from weldqa.records import files, ledger, turns
from weldqa.records.access import SYSTEM, Person
from weldqa.records.attachments import attachments_of, keep_made
from weldqa.records.changes import current, parts_of
from weldqa.records.models import Head, Record
from weldqa.records.projections import projected
from weldqa.records.registry import kind_of, units_of
from weldqa.registration import PageDict
from weldqa.signing.cases import signatures_on
from weldqa.text.language import english, term, tr
from weldqa.text.prose import listed

R = TypeVar("R", bound=Record)
Maker = Callable[[R, str], Document]  # of a record, in a system of units

M = TypeVar("M", bound=Maker[Any])
IMAGES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}
LARGEST_LOGO = 2 * 2**20
DRAFTS = (term("draft"), term("preliminary"), term("requested"))  # the states in which a record is not sealed


class PrintedFile(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Printout:
    title: str
    document: Maker[Any]
    on_page: bool  # of its record; otherwise a report offers it
    on_screen: Maker[Any] | None = None  # what a page shows in its place, where printing it takes long


PRINTOUTS: PageDict[type[Record], dict[str, Printout]] = PageDict()  # a page's module may declare one too


def printout(
    model: type[Record], title: str, *, on_page: bool = True, on_screen: Maker[Any] | None = None
) -> Callable[[M], M]:
    """Register a record's printed form. Its page and API then offer it."""

    def register(document: M) -> M:
        PRINTOUTS.setdefault(model, {})[english(title)] = Printout(tr(title), document, on_page, on_screen)
        return document

    return register


def printout_of(record: Record, title: str = "") -> Printout:
    forms = PRINTOUTS[type(record)]
    title = next((name for name, form in forms.items() if form.title == title and title not in forms), title)
    if title and title not in forms:
        raise InputError(Problem(tr("{title!r} is not {forms}", title=title, forms=listed(forms, "or")), field="form"))
    return forms[title or next(iter(forms))]


def print_record(
    record: Record,
    form: str = "",
    units: str = "",
    address: str = "",
    user: Person = SYSTEM,
    instead: Maker[Any] | None = None,
) -> PrintedFile:
    """Print what the user may see of a record and its signatures. `address` is its page's, for the QR code.

    A caller that needs what the form is made from gives a function to call `instead` of the form's own.
    """
    from weldqa.printing.merge import Volume, json_chunks  # slow to import

    with RenderPool(1 if printout_of(record, form).on_page else MOST_CHILDREN) as press:
        with ledger.snapshot_of_all():
            head, record = Head.objects.get(), as_seen_by(user, current(record, None))
            document = (instead or printout_of(record, form).document)(record, units or units_of(record))
            signatures = signatures_on([record], user)[record]
            parts = document.parts(**letterhead(), qr=address and qr_of(address), signatures=signatures)
            data = data_of(record) | {"signatures": list(map(data_of, signatures)), "tables": document.data}
        name, source = f"{document.filename}.pdf", ""
        if record.issued:
            source = hashlib.sha256(b"".join(["".join(parts).encode(), *json_chunks(data)])).hexdigest()
            kept = attachments_of(record).live().filter(made_from=source).first()
            if kept and files.is_intact(kept.sha256):
                return PrintedFile(name, files.read(kept.sha256))
        orders = [press.set(part) for part in parts]
        volume = Volume(order.result() for order in orders)
        if document.pieces:
            entry = tr("ledger entry {number}", number=head.number)
            volume.number(press, f"{document.filename} · {entry}, {head.hash[:16]}")
    attached = {"data.json": json_chunks(data)} | {file_name: chunks() for file_name, chunks in document.files.items()}
    pdf = volume.bound({"title": document.filename, "ledger": ledger.cited(head)}, attached.items())
    if (document.context.get("stamp") or record.state) in DRAFTS:
        return PrintedFile(name, pdf)
    from weldqa.printing.seals import seal

    pdf = seal(pdf)
    # One project's signatures must not reach another's members through a company record's files.
    if record.issued and not record.is_projection and (record.home_project_id or not signatures):
        with turns.unless_held_up():  # the next print keeps it
            keep_made(SYSTEM, record, ContentFile(pdf, name), source)
    return PrintedFile(name, pdf)


def data_of(record: Record) -> dict[str, Any]:
    parts = {
        kind_of(model).slug: [data_of(projected(row) if record.is_projection else row) for row in rows]
        for model, rows in parts_of(record).items()
    }
    about = {"kind": kind_of(record).slug, "name": english(str(record)), "version": record.version}
    return about | {"values": ledger.values_as_typed(ledger.snapshot(record))} | ({"parts": parts} if parts else {})


def letterhead() -> dict[str, Any]:
    company = Company.objects.live().first()
    return {"company": company, "logo": company and _logo(company)}


def _logo(company: Company) -> str:
    """The newest picture that is attached to the company."""
    for attachment in attachments_of(company).live().filter(size__lte=LARGEST_LOGO).order_by("-pk"):
        if files.exists(attachment.sha256):
            content = files.read(attachment.sha256)
            if kind := next((kind for start, kind in IMAGES.items() if content.startswith(start)), ""):
                return f"data:{kind};base64,{base64.b64encode(_without_cmyk(content)).decode()}"
    return ""


def _without_cmyk(content: bytes) -> bytes:
    """The PDFs declare sRGB, and PDF/A then allows no CMYK."""
    from PIL import Image

    with suppress(OSError, Image.DecompressionBombError), Image.open(io.BytesIO(content), formats=["JPEG"]) as picture:
        if picture.mode == "CMYK":
            picture.convert("RGB").save(made := io.BytesIO(), "JPEG", quality=92)
            return made.getvalue()
    return content


def qr_of(address: str) -> str:
    import segno

    return segno.make_qr(address).png_data_uri(scale=6, border=2)
