"""What a kind's sheets hold besides its own columns, declared in its app's `dialects` module."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from weldqa.errors import Place
from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind
from weldqa.sheets.grids import Grid
from weldqa.sheets.layouts import labelled

if TYPE_CHECKING:
    from weldqa.sheets.tables import Table


@dataclass(slots=True)
class Row:
    place: Place
    cells: dict[str, str]
    extra: dict[str, str] = field(default_factory=dict)
    project: str = ""
    overflows: bool = False
    defaults: dict[str, str] = field(default_factory=dict)  # cells that only fill a gap
    stand_in: str = ""  # a pattern for stored values that count as a gap
    only_updates: bool = False
    is_implied: bool = False  # by a row of another kind; one that says the same outright takes its place


class Dialect:
    """One is made for each table."""

    model: ClassVar[type[Record]]
    further: ClassVar[dict[str, Column]] = {}
    spellings: ClassVar[Mapping[str, str]] = {}  # as in `headers.SPELLINGS`
    single: ClassVar[Sequence[str]] = ()  # lists that are never joined from several columns
    in_title: ClassVar[Sequence[str]] = ()  # columns that a title block may give for all rows
    prenumbered: ClassVar[bool] = False  # whether a row with nothing but its number is an unused line
    never_left_out: ClassVar[bool] = False  # since the audit would then pass what it should not

    def __init__(self, table: "Table") -> None:
        self.table = table

    def from_title(self, rows: Sequence[Sequence[str]]) -> dict[str, str]:
        """Where they give two values for one column, neither counts."""
        found: dict[str, set[str]] = {}
        for label, text in (each for row in rows for each in labelled(row)):
            for name in self.table.names_for(label) & set(self.in_title):
                found.setdefault(name, set()).add(text)
        return {name: texts.pop() for name, texts in found.items() if len(texts) == 1}

    def review(self) -> None:
        """Change the suggested mapping, where only a column's values tell what it is."""

    def kinds(self) -> list[Kind[Any]]:
        """The other kinds of record that its rows may imply."""
        return []

    def read(self, row: Row) -> Iterator[tuple[Kind[Any], Row]]:
        """The row with its own kind's cells only, and those that it implies. May raise InputError."""
        yield self.table.kind, row


Reader = Callable[[str, bytes], list[Grid]]
DIALECTS: dict[type[Record], type[Dialect]] = {}
READERS: dict[str, Reader] = {}  # of files that are no sheets, by suffix
D = TypeVar("D", bound=type[Dialect])


def dialect(declaration: D) -> D:
    DIALECTS[declaration.model] = declaration
    return declaration


def dialect_of(kind: Kind[Any]) -> type[Dialect]:
    return DIALECTS.get(kind.model, Dialect)
