"""Printed forms: a template under `templates/`, made into a PDF."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string

from weldqa import __version__
from weldqa.printing.render_pool import RenderPool

UNSTAMPED = ("issued", "closed", "granted")  # any other state is written across every page


@dataclass(frozen=True)
class LongList:
    """A list in a document's data that is too long to hold. Its items are made as they are written."""

    source: Iterable[Any]
    to_item: Callable[[Any], Any]

    def __iter__(self) -> Iterator[Any]:
        return map(self.to_item, self.source)


@dataclass(frozen=True)
class Document:
    filename: str  # without its suffix
    template: str
    context: dict[str, Any]
    # A long one is set in pieces, each with this further context, and numbered when they are bound.
    pieces: Sequence[dict[str, Any]] = ()
    data: Any = None  # what it shows, as JSON holds it, where that is more than its record
    files: Mapping[str, Callable[[], Iterable[bytes]]] = field(default_factory=dict)  # to attach; each gives its chunks

    def parts(self, **more: Any) -> list[str]:
        """The HTML of each of its pieces."""
        context = {"version": __version__, "unstamped": UNSTAMPED} | self.context | more
        return [render_to_string(self.template, context | piece) for piece in self.pieces or [{}]]


def to_pdf(document: Document) -> bytes:
    """A short one that is of no stored record. It is not sealed, and nothing is kept."""
    with RenderPool(1, remembers=False) as press:
        return press.set(document.parts()[0]).result()
