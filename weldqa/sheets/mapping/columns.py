"""Which column of a grid is which: what its headers, its title block and a sample of its cells say."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from weldqa.errors import Place
from weldqa.records.fields import Many, Prose, Text, Typed
from weldqa.records.registry import Column, Kind
from weldqa.records.spans import Span
from weldqa.sheets.mapping.base_dialect import BaseDialect, dialect_of
from weldqa.sheets.mapping.evidence import SAMPLED_ROWS, ColumnSample, Known, best_signs
from weldqa.sheets.mapping.glossary import Words, unit_in, words_of
from weldqa.sheets.mapping.headers import PROJECT_COLUMN, meanings_of, targets_of
from weldqa.sheets.mapping.layouts import Heading
from weldqa.sheets.mapping.questions import COLUMN, Question
from weldqa.sheets.readers.grids import Grid, column_letters
from weldqa.text.prose import fold
from weldqa.values.quantities import MM, is_unit_of

FEWEST_FOREIGN = 4  # headers that are not weldqa's own


@dataclass
class ColumnMapping:
    """The part of a `MappedTable` that can be known before its rows are sorted."""

    kind: Kind[Any]
    grid: Grid
    heading: Heading
    columns: dict[int, Column] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # where a header names one
    apart: frozenset[int] = frozenset()  # columns that are no part of its rows
    constants: dict[str, str] = field(default_factory=dict)  # cells from its title block
    fit: float = 0  # how much of it speaks for its kind
    is_exported: bool = False  # by weldqa, so that every cell is to be taken as it stands
    date_order: str = ""  # if the user gave one
    remarks: dict[str, None] = field(default_factory=dict)
    passed_over: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))  # rows, by what they are
    _titles: dict[int, dict[str, str]] = field(default_factory=dict)

    known: Known = field(default_factory=dict)
    topics: dict[int, Words] = field(default_factory=dict)  # of a bare Date or Result, from the column before it
    kept_as_typed: set[int] = field(default_factory=set)  # whatever else speaks for them
    renamed: frozenset[int] = frozenset()  # by a person, for this import
    is_answered: bool = False  # a person has mapped its columns
    is_strict: bool = False  # every cell that cannot be read is refused
    samples: dict[int, ColumnSample] = field(default_factory=dict)  # shared by the kinds that are tried on a heading

    @cached_property
    def dialect(self) -> BaseDialect:
        return dialect_of(self.kind)(self)

    @property
    def unknown(self) -> dict[int, str]:
        names: dict[int, str] = {}
        ours = {fold(column.in_sheets) for column in (*self.kind.columns.values(), PROJECT_COLUMN)}
        for index, header in enumerate(self.heading.headers):
            if index not in self.columns and index not in self.apart:
                is_taken = not header or header in names.values() or fold(header) in ours
                names[index] = f"{header} (column {index + 1})".strip() if is_taken else header
        return names

    def index_of(self, name: str) -> int | None:
        for index, column in self.columns.items():
            if column.name == name:
                return index
        return None

    def names_for(self, header: str) -> set[str]:
        return {meaning.column.name for meaning in meanings_of(self.kind, [header])}

    def header_of(self, name: str) -> str:
        """The header of the column with this name, as the sheet spells it."""
        index = self.index_of(name)
        return (index is not None and self.heading.headers[index]) or targets_of(self.kind)[name].in_sheets

    def remark(self, words: str) -> None:
        self.remarks[f"{self.grid.label}: {words}."] = None

    def withdraw_remark(self, words: str) -> None:
        self.remarks.pop(f"{self.grid.label}: {words}.", None)

    def is_chosen(self, index: int) -> bool:
        """Whether a person has said what this very column is."""
        return index in self.renamed

    def note_title(self, number: int, given: dict[str, str]) -> None:
        self._titles[number] = given

    def title_of(self, number: int) -> int:
        """The row of the last title block above this row, or 0."""
        return max((at for at, given in self._titles.items() if given and at < number), default=0)

    def sample(self, index: int) -> ColumnSample:
        if index not in self.samples:
            cells = (row[index] for row in self._sampled_rows if index < len(row))
            self.samples[index] = ColumnSample(
                (cell for cell in cells if cell not in self.heading.parts[index]), self.known
            )
        return self.samples[index]

    @cached_property
    def _sampled_rows(self) -> list[list[str]]:
        """The first rows, without sparse ones: signatures and notes would spoil a short table's sample."""
        rows = list(islice(self.grid.rows, self.heading.end, self.heading.end + SAMPLED_ROWS))
        fullest = max((len(set(row)) for row in rows), default=0)
        least = min(max(len(self.heading.headers) // 4, fullest // 3), 4)
        return [row for row in rows if len(set(row)) > least]

    def words(self, index: int) -> Words:
        """The words of a column's header, of the groups above it, and of the topic that its neighbour gives it."""
        return words_of(self.heading.headers[index]) | self.topics.get(index, frozenset())

    @cached_property
    def title_words(self) -> Words:
        """The words of the sheet's name, and of the lines of its title block that are no labels."""
        sparse = (row for row in self.heading.above if len(set(row) - {""}) <= max(2, len(self.heading.headers) / 2))
        first_cells = (next(filter(None, row), "") for row in sparse)
        lines = (cell for cell in first_cells if ":" not in cell)
        return words_of(" ".join([self.grid.name, *lines]))

    @property
    def is_an_offices(self) -> bool:
        """Whether it is kept in an office's own way. An odd cell is then kept as typed, where that is safe."""
        if self.is_exported or self.is_strict:
            return False
        return self._foreign_headers >= FEWEST_FOREIGN or bool(self._foreign_headers and self.heading.above)

    @cached_property
    def _foreign_headers(self) -> int:
        ours = {fold(column.in_sheets) for column in (*self.kind.columns.values(), PROJECT_COLUMN)}
        return sum(fold(unit_in(header)[0]) not in ours for header in self.heading.headers if header)

    def know(self, known: Known) -> None:
        """Weighs the unread columns again, now that the import's names are known."""
        self.known = known
        self.samples = {}
        self.read_by_evidence()

    def read_by_evidence(self) -> int:
        """Maps the unread columns that the dialect's signs fit. Gives how many."""
        unread = {index: self.words(index) for index in self.unknown if index not in self.kept_as_typed}
        targets, found = {column.in_sheets: column for column in targets_of(self.kind).values()}, 0
        for index, sign in best_signs(self.dialect.signs, unread, self.sample):
            column = targets[sign.column]
            is_free = self.index_of(column.name) is None or (sign.joins and self.may_join(column))
            if index not in self.columns and is_free:
                self.read_as(index, column.name)
                found += 1
        return found

    def read_as(self, index: int, name: str) -> None:
        """Map a column to the field with this name. With no name, it is kept as typed."""
        self.columns.pop(index, None)
        self.units.pop(index, None)
        if name:
            column, unit = targets_of(self.kind)[name], unit_in(self.heading.headers[index])[1]
            self.columns = dict(sorted((self.columns | {index: column}).items()))
            if column.field.unit(MM) and is_unit_of(unit, column.field.unit(MM)):
                self.units[index] = unit

    def question(self, index: int, text: str, name: str = "", *, stops: bool = False) -> Question:
        """Make a question about a column. `name` is the field that it seems to be."""
        header = self.heading.headers[index] or column_letters(index)
        seems = targets_of(self.kind)[name].in_sheets if name else "COLUMN"
        flag = f'--map "{header}={seems}" reads it, --map "{header}=" keeps it as typed'
        place = Place(self.grid.label, self.heading.end)
        return Question(COLUMN, text, place, self.heading.fingerprint, index, header, stops, flag)

    def may_join(self, column: Column) -> bool:
        """Whether several of the sheet's columns may be joined into this one."""
        is_list = isinstance(column.field, Many) and not isinstance(column.field, Span)
        return (is_list or type(column.field) in (Text, Prose)) and column.name not in self.dialect.single

    def twice(self) -> list[str]:
        counts = Counter(column for column in self.columns.values() if not self.may_join(column))
        return [column.in_sheets for column, count in counts.items() if count > 1]

    def lacking(self) -> list[str]:
        given = {*(column.name for column in self.columns.values()), *self.constants}
        return [self.kind.columns[name].in_sheets for name in self.kind.key if name not in given]


def item_of(column: Column) -> Typed[Any]:
    return column.item


def has_units(column: Column) -> bool:
    return column.field.unit(MM) != column.field.unit("in")
