"""What a kind's sheets hold besides its own columns, declared in its app's `dialects` module."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from weldqa.errors import Place
from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind
from weldqa.sheets.grids import Grid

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
    is_implied: bool = False  # by a row of another kind; one that says the same outright takes its place


class Dialect:
    """One is made for each table."""

    model: ClassVar[type[Record]]
    further: ClassVar[dict[str, Column]] = {}
    spellings: ClassVar[Mapping[str, str]] = {}  # as in `headers.SPELLINGS`
    in_title: ClassVar[Sequence[str]] = ()  # columns that a title block may give for all rows
    prenumbered: ClassVar[bool] = False  # whether a row with nothing but its number is an unused line
    never_left_out: ClassVar[bool] = False  # since the audit would then pass what it should not

    def __init__(self, table: "Table") -> None:
        self.table = table

    def from_title(self) -> dict[str, str]:
        from weldqa.sheets.headers import meanings_of

        found = (
            (each, text)
            for label, text in self.table.heading.labelled()
            for each in meanings_of(self.table.kind, [label])
        )
        return {each.column.name: text for each, text in found if each.column.name in self.in_title}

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
