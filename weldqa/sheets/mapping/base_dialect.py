"""What a table may ask of its dialect, and the answers for a kind that has none. Apps subclass `dialects.Dialect`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, Protocol

from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind, Values
from weldqa.sheets.mapping.evidence import Sign
from weldqa.sheets.mapping.layouts import labelled
from weldqa.sheets.mapping.questions import Question
from weldqa.sheets.mapping.rows import Body, SheetRow


class NamedColumns(Protocol):
    """All that these answers need of a table."""

    kind: Kind[Any]

    def names_for(self, header: str) -> set[str]: ...


class BaseDialect:
    """How a kind's sheets are read. Each table has an instance of its own."""

    model: ClassVar[type[Record]]
    further: ClassVar[dict[str, Column]] = {}
    spellings: ClassVar[Mapping[str, str]] = {}  # as in `headers.SPELLINGS`
    signs: ClassVar[Sequence[Sign]] = ()  # for the columns that no spelling names
    title_words: ClassVar[str] = ""  # any of these in a sheet's name or title speaks for this kind
    repeated: ClassVar[Sequence[str]] = ()  # columns that may be written once for a group of rows
    prefilled: ClassVar[Sequence[str]] = ()  # columns that a template fills on lines that are not used yet
    single: ClassVar[Sequence[str]] = ()  # lists that are never joined from several columns
    in_title: ClassVar[Sequence[str]] = ()  # columns that a title block may give for all rows
    prenumbered: ClassVar[bool] = False  # whether a row with nothing but its number is an unused line
    never_left_out: ClassVar[bool] = False  # since the audit would then pass what it should not

    def __init__(self, table: NamedColumns) -> None:
        self.table = table

    def from_title(self, rows: Sequence[Sequence[str]]) -> dict[str, str]:
        """The cells that these rows of a title block give. If they give two values for a column, neither counts."""
        found: dict[str, set[str]] = {}
        for row in rows:
            for label, text in labelled(row):
                for name in self.table.names_for(label) & set(self.in_title):
                    found.setdefault(name, set()).add(text)
        return {name: texts.pop() for name, texts in found.items() if len(texts) == 1}

    def prepare(self) -> None:
        """Take back spellings that the rest of the sheet contradicts, before the other columns are weighed."""

    def weigh(self) -> float:
        """What speaks for or against this kind, besides the columns that were found."""
        return 0

    def review(self) -> None:
        """Change the suggested mapping, where only a column's values tell what it is."""

    def questions(self) -> Iterator[Question]:
        """Ask about what seems to be there and is not read. The table has its project by now."""
        yield from ()

    def project_values(self) -> Values:
        """What the sheet shows of its project's own conventions."""
        return {}

    def gathered(self, body: Body) -> Body:
        """The rows, with those that are one record put together."""
        return body

    def kinds(self) -> list[Kind[Any]]:
        """The other kinds of record that its rows may imply."""
        return []

    def read(self, row: SheetRow) -> Iterator[tuple[Kind[Any], SheetRow]]:
        """The row with its own kind's cells only, and those that it implies. May raise InputError."""
        yield self.table.kind, row


DIALECTS: dict[type[Record], type[BaseDialect]] = {}


def dialect_of(kind: Kind[Any]) -> type[BaseDialect]:
    return DIALECTS.get(kind.model, BaseDialect)
