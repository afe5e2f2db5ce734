"""A grid read as records of one kind: which column is which, and which rows are records."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from weldqa.dates import YEAR_FIRST_ORDER, in_iso, order_in_header, order_of
from weldqa.errors import InputError, Place
from weldqa.language import tr
from weldqa.prose import counted, fold, listed, nearest, some_of
from weldqa.quantities import MM, PLAIN_DECIMAL_COMMA
from weldqa.records.fields import CONTROL, Choice, Citation, Day, Many, Notation, Prose, Text, Typed
from weldqa.records.registry import KINDS, Column, Kind
from weldqa.sheets.dialects import Dialect, Row, dialect_of
from weldqa.sheets.glossary import is_total, words_of
from weldqa.sheets.grids import Grid
from weldqa.sheets.headers import PROJECT as PROJECT
from weldqa.sheets.headers import PROJECT_COLUMN, meanings_of, targets_of
from weldqa.sheets.layouts import Heading
from weldqa.spellings import REJECTED

AFTER_BARE_NUMBER = re.compile(r"(?<=\d)(?=\s*(?:;|$))")
NOTHING = frozenset({"-", "--", "---", "–", "—", "/", "n/a", "n.a.", "n/r", "tbd", "entfällt", "s/o", "н/д"})
Body = list[tuple[int, list[str]]]


@dataclass
class Table:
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

    @cached_property
    def dialect(self) -> Dialect:
        return dialect_of(self.kind)(self)

    @property
    def unknown(self) -> dict[int, str]:
        names: dict[int, str] = {}
        own = {fold(each.in_sheets) for each in (*self.kind.columns.values(), PROJECT_COLUMN)}
        for index, header in enumerate(self.heading.headers):
            if index not in self.columns and index not in self.apart:
                is_taken = not header or header in names.values() or fold(header) in own
                names[index] = f"{header} (column {index + 1})".strip() if is_taken else header
        return names

    def index_of(self, name: str) -> int | None:
        return next((index for index, column in self.columns.items() if column.name == name), None)

    def names_for(self, header: str) -> set[str]:
        return {each.column.name for each in meanings_of(self.kind, [header])}

    def header_of(self, name: str) -> str:
        """As the sheet has it."""
        index = self.index_of(name)
        return (index is not None and self.heading.headers[index]) or targets_of(self.kind)[name].in_sheets

    def values_in(self, index: int | None) -> set[str]:
        return set() if index is None else {cells[index].strip() for _, cells in self.body if index < len(cells)} - {""}

    def remark(self, words: str) -> None:
        self.remarks[f"{self.grid.label}: {words}."] = None

    @cached_property
    def body(self) -> Body:
        """The rows that are records, each with its number."""
        body, key = [], self.index_of(self.kind.key[0]) or 0
        inside = [index for index in range(len(self.heading.headers)) if index not in self.apart]
        others = [index for index in self.columns if index != key]
        is_log = self.dialect.prenumbered and len(inside) > 2
        for number, cells in enumerate(islice(self.grid.rows, self.heading.end, None), self.heading.end + 1):
            own = [cells[index] for index in inside if index < len(cells)] if self.apart else cells
            if not "".join(own).strip():
                continue
            name = cells[key] if key < len(cells) else ""
            has_more = any(cells[index].strip(" 0\xa0") for index in others if index < len(cells))
            what = (
                ""
                if self.is_exported and name and cells != self.grid.rows[0]
                else self._not_a_record(number, own, name)
            )
            is_unused = not (has_more or self.is_exported) and (is_log or not name.strip()) and _is_bare(own, name)
            if what or is_unused:
                self.passed_over[what or tr("with nothing but a number")].append(number)
            else:
                body.append((number, cells))
        return body

    def _not_a_record(self, number: int, cells: list[str], name: str) -> str:
        if number - 1 in self.grid.captions:
            return tr("of captions")
        if is_total(cells):
            return tr("of totals")
        is_labelled = bool(self.constants) and ":" in next(filter(None, cells), "")
        if is_labelled or self.heading.is_repeated_by(cells):  # a further title block holds for the rows under it
            self._titles[number] = {n: t for n, t in self.dialect.from_title([cells]).items() if n in self.constants}
            if self._titles[number] or self.heading.is_repeated_by(cells):
                return tr("of headers")
        if name.rstrip().endswith(":"):
            return tr("of captions")
        if name[-1:].isdigit() or self.kind.key[0] not in self.names_for(name):
            return ""
        filled = [each for each in cells if each.strip()]  # such as the same headers in a second language
        known = sum(bool(meanings_of(self.kind, [each])) for each in filled)
        return tr("of headers") if known > max(1, len(filled) / 2) else ""

    def rows(self, some: Body | None = None) -> Iterator[Row]:
        """Or only `some` of its body."""
        width, unknown, orders = len(self.heading.headers), self.unknown, self._date_orders
        joined = [(index, column) for index, column in self.columns.items() if self.index_of(column.name) != index]
        single = {column.name: index for index, column in reversed(self.columns.items())}
        emptied = [] if self.is_exported else [index for index, each in self.columns.items() if _takes_no_dash(each)]
        body, constants = self.body if some is None else some, dict(self.constants)
        titles = sorted(self._titles.items(), reverse=True)
        for number, given in body:
            while titles and titles[-1][0] < number:
                constants |= titles.pop()[1]
            cells = given + [""] * (width - len(given))
            for index in emptied:
                cells[index] = "" if cells[index].strip().lower() in NOTHING else cells[index]
            for index, unit in self.units.items():
                cells[index] = f" {unit}".join(AFTER_BARE_NUMBER.split(cells[index]))
            for index, order in orders.items():
                cells[index] = in_iso(cells[index], order)
            own = {name: cells[index] for name, index in single.items()}
            for index, column in joined:
                own[column.name] += (";" if isinstance(column.field, Many) else " ") + cells[index]
            own |= {name: text for name, text in constants.items() if not own.get(name, "").strip()}
            extra = {name: CONTROL.sub("", cells[index]).strip() for index, name in unknown.items()}
            project, overflows = own.pop(PROJECT_COLUMN.name, "").strip(), bool("".join(cells[width:]).strip())
            yield Row(Place(self.grid.label, number), own, extra, project, overflows)

    @cached_property
    def _date_orders(self) -> dict[int, str]:
        """By a column's header, by its own dates, or by the sheet's other dates."""
        days = {index: self.values_in(index) for index, each in self.columns.items() if isinstance(item_of(each), Day)}
        shared = order_of(text for own in days.values() for text in own)
        orders = {i: order_in_header(self.heading.headers[i]) or order_of(own) or shared for i, own in days.items()}
        return {i: order for i, order in orders.items() if order == YEAR_FIRST_ORDER or (order and not self.date_order)}

    @cached_property
    def notation(self) -> Notation:
        numeric = (index for index, column in self.columns.items() if item_of(column).json_type == "number")
        has_commas = any(PLAIN_DECIMAL_COMMA.fullmatch(text) for index in numeric for text in self.values_in(index))
        return Notation(date_order=self.date_order, decimal_comma=has_commas)

    def notes(self) -> Iterator[str]:
        yield from self.grid.notes
        label, headers = self.grid.label, self.heading.headers
        renamed = [
            tr("{typed} as {header}", typed=headers[index], header=column.in_sheets)
            for index, column in self.columns.items()
            if not words_of(column.in_sheets) <= words_of(headers[index]) or not headers[index].isascii()
        ]
        yield from [tr("{sheet}: read {renamed}.", sheet=label, renamed=listed(renamed))] * bool(renamed)
        given = [f"{targets_of(self.kind)[name].in_sheets} {text}" for name, text in self.constants.items()]
        yield from [tr("{sheet}: its title gives {given}.", sheet=label, given=listed(given))] * bool(given)
        free = [column.in_sheets for column in self.kind.columns.values() if column not in self.columns.values()]
        for index, name in self.unknown.items():
            if self.values_in(index):
                hint = nearest(name, free) or "."
                yield tr(
                    "{sheet}: the column {name} is kept as typed, and not checked{hint}",
                    sheet=label,
                    name=name,
                    hint=hint,
                )
        for what, numbers in self.passed_over.items():
            yield tr(
                "{sheet}: passed over {rows} {what} ({numbers}).",
                sheet=label,
                rows=counted(len(numbers), "row"),
                what=what,
                numbers=some_of(numbers, 3),
            )
        yield from self.remarks

    def may_join(self, column: Column) -> bool:
        """From several of its columns."""
        return type(column.field) in (Many, Text, Prose) and column.name not in self.dialect.single

    def unread_rejections(self) -> list[int]:
        """The columns of a log that would be kept as typed, and seem to reject welds."""
        found = {index: set(map(fold, self.values_in(index))) for index in self.unknown if self.dialect.prenumbered}
        return [
            i
            for i, own in found.items()
            if own & REJECTED or (own and fold(self.heading.headers[i]) in REJECTED - {"repair"})
        ]

    def twice(self) -> list[str]:
        counts = Counter(column for column in self.columns.values() if not self.may_join(column))
        return [column.in_sheets for column, count in counts.items() if count > 1]

    def lacking(self) -> list[str]:
        given = {*(column.name for column in self.columns.values()), *self.constants}
        return [self.kind.columns[name].in_sheets for name in self.kind.key if name not in given]


def item_of(column: Column) -> Typed[Any]:
    return column.field.item if isinstance(column.field, Many) else column.field


def has_units(column: Column) -> bool:
    return column.field.unit(MM) != column.field.unit("in")


def _takes_no_dash(column: Column) -> bool:
    return isinstance(item := item_of(column), Choice | Citation) or not isinstance(item, Text | Prose)


def _is_bare(cells: list[str], name: str) -> bool:
    """Whatever else it holds is a running number, or the result of a formula."""
    return not any(each != name and re.search(r"[^\W\d]", each) for each in cells)


def sheet_kinds() -> dict[str, Kind[Any]]:
    """By sheet name, in the order of import: what is cited comes before what cites it."""
    kinds = sorted((kind for kind in KINDS.values() if kind.sheet), key=lambda kind: kind.in_project)
    return {kind.sheet: kind for kind in kinds}


def kind_named(name: str) -> Kind[Any] | None:
    plain = re.sub(r" ?\(\d+\)$", "", fold(name))  # as a browser names a second download
    return next((kind for sheet, kind in sheet_kinds().items() if plain in (sheet, f"{sheet}s")), None)


def require_kind(name: str) -> Kind[Any]:
    if kind := kind_named(name):
        return kind
    hint = nearest(name, sheet_kinds()) or tr("; the kinds are {kinds}", kinds=listed(sheet_kinds()))
    raise InputError(tr("There is no kind of sheet called {name}{hint}", name=name, hint=hint))
