"""A grid read as records of one kind: which column is which, and which rows are records."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from weldqa.errors import InputError, Place, Problem
from weldqa.projects.models import Project
from weldqa.records.fields import CONTROL, Choice, Citation, Day, Many, Notation, Prose, Text, Typed
from weldqa.records.registry import KINDS, Column, Kind
from weldqa.sheets.mapping.dialects import Dialect, SheetRow, dialect_of
from weldqa.sheets.mapping.evidence import SAMPLED_ROWS, ColumnSample, Known, best_signs, parses
from weldqa.sheets.mapping.glossary import Words, unit_in, words_of
from weldqa.sheets.mapping.headers import PROJECT as PROJECT
from weldqa.sheets.mapping.headers import PROJECT_COLUMN, meanings_of, targets_of
from weldqa.sheets.mapping.layouts import Heading
from weldqa.sheets.mapping.questions import COLUMN, LEAVE_OUT, Question
from weldqa.sheets.mapping.rows import Body as Body
from weldqa.sheets.mapping.rows import Sorter
from weldqa.sheets.readers.grids import Grid, column_letters
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold, listed, nearest, some_of
from weldqa.text.spellings import NO, REJECTED
from weldqa.values.dates import DAY_FIRST, YEAR_FIRST_ORDER, in_iso, needs_order, order_in_header, order_of
from weldqa.values.quantities import MM, PLAIN_DECIMAL_COMMA, is_unit_of
from weldqa.values.verdicts import NOTHING as NOTHING
from weldqa.values.verdicts import REJECT, says_rejected, verdict_of

AFTER_BARE_NUMBER = re.compile(r"(?<=\d)(?=\s*(?:;|$))")
FEWEST_FOREIGN = 4  # headers that are not weldqa's own


@dataclass
class MappedTable:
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
    struck_answer: str = ""
    corrected: frozenset[int] = frozenset()  # the rows that a person takes for corrections of stored records
    project: Project | None = None  # of the rows that name none, once the import has settled it
    order_elsewhere: str = ""  # of the dates in the import's other sheets
    odd: dict[int, dict[str, int]] = field(default_factory=lambda: defaultdict(dict))  # by column: each with a row
    _readable: dict[tuple[str, str, str], bool] = field(default_factory=dict)
    _samples: dict[int, ColumnSample] = field(default_factory=dict)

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

    @property
    def project_units(self) -> str:
        return self.project.units if self.project else MM

    def can_read(self, name: str, text: str, units: str) -> bool:
        key = (name, text, units)
        if key not in self._readable:
            notation = replace(self.notation, units=units)
            self._readable[key] = parses(lambda each: targets_of(self.kind)[name].field.read(each, notation), text)
        return self._readable[key]

    def keep_odd(self, row: SheetRow, name: str, text: str) -> None:
        """Keeps a cell that cannot be read as its column, as typed. The import asks about it."""
        row.extra[f"{self.header_of(name)} as typed"] = text
        self.odd[self.index_of(name) or 0].setdefault(text, row.place.row or 0)

    def is_chosen(self, index: int) -> bool:
        """Whether a person has said what this very column is."""
        return index in self.renamed

    def note_title(self, number: int, given: dict[str, str]) -> None:
        self._titles[number] = given

    def title_of(self, number: int) -> int:
        """The row of the last title block above this row, or 0."""
        return max((at for at, given in self._titles.items() if given and at < number), default=0)

    def sample(self, index: int) -> ColumnSample:
        if index not in self._samples:
            cells = (row[index] for row in self._sampled_rows if index < len(row))
            self._samples[index] = ColumnSample(
                (each for each in cells if each not in self.heading.parts[index]), self.known
            )
        return self._samples[index]

    @cached_property
    def _sampled_rows(self) -> list[list[str]]:
        """Signatures and notes under a table fill few of its columns, and would spoil a short one's sample."""
        rows = list(islice(self.grid.rows, self.heading.end, self.heading.end + SAMPLED_ROWS))
        fullest = max((len(set(row)) for row in rows), default=0)
        least = min(max(len(self.heading.headers) // 4, fullest // 3), 4)
        return [row for row in rows if len(set(row)) > least]

    def words(self, index: int) -> Words:
        """Those of its header and the groups above it, and of the topic that it takes from its neighbour."""
        return words_of(self.heading.headers[index]) | self.topics.get(index, frozenset())

    @cached_property
    def title_words(self) -> Words:
        """Of its name, and of the lines of its title block that are no labels."""
        sparse = (row for row in self.heading.above if len(set(row) - {""}) <= max(2, len(self.heading.headers) / 2))
        lines = (cell for row in sparse for cell in [next(filter(None, row), "")] if ":" not in cell)
        return words_of(" ".join([self.grid.name, *lines]))

    @property
    def is_an_offices(self) -> bool:
        """Whether it is kept in an office's own way. An odd cell is then kept as typed, where that is safe."""
        if self.is_exported or self.is_strict:
            return False
        return self._foreign_headers >= FEWEST_FOREIGN or bool(self._foreign_headers and self.heading.above)

    @cached_property
    def _foreign_headers(self) -> int:
        own = {fold(each.in_sheets) for each in (*self.kind.columns.values(), PROJECT_COLUMN)}
        return sum(fold(unit_in(each)[0]) not in own for each in self.heading.headers if each)

    def know(self, known: Known) -> None:
        """Weighs the unread columns again, now that the import's names are known."""
        self.known = known
        self._samples.clear()
        self.read_by_evidence()

    def sort_rows_again(self) -> None:
        """Recognising it may have sorted its rows before its columns and the user's answers were settled."""
        for name in ("body", "_days", "own_date_order", "_date_orders", "notation"):
            vars(self).pop(name, None)
        self.passed_over.clear()

    def read_by_evidence(self) -> int:
        """Maps the unread columns that the dialect's signs fit. Gives how many."""
        unread = {index: self.words(index) for index in self.unknown if index not in self.kept_as_typed}
        targets, found = {each.in_sheets: each for each in targets_of(self.kind).values()}, 0
        for index, sign in best_signs(self.dialect.signs, unread, self.sample):
            column = targets[sign.column]
            is_free = self.index_of(column.name) is None or (sign.joins and self.may_join(column))
            if index not in self.columns and is_free:
                self.read_as(index, column.name)
                found += 1
        return found

    def read_as(self, index: int, name: str) -> None:
        """With no name, it is kept as typed."""
        self.columns.pop(index, None)
        self.units.pop(index, None)
        if name:
            column, unit = targets_of(self.kind)[name], unit_in(self.heading.headers[index])[1]
            self.columns = dict(sorted((self.columns | {index: column}).items()))
            if column.field.unit(MM) and is_unit_of(unit, column.field.unit(MM)):
                self.units[index] = unit

    def question(self, index: int, text: str, name: str = "", *, stops: bool = False) -> Question:
        """About a column. `name` is what it seems to be."""
        header = self.heading.headers[index] or column_letters(index)
        seems = targets_of(self.kind)[name].in_sheets if name else "COLUMN"
        flag = f'--map "{header}={seems}" reads it, --map "{header}=" keeps it as typed'
        place = Place(self.grid.label, self.heading.end)
        return Question(COLUMN, text, place, self.heading.fingerprint, index, header, stops, flag)

    @cached_property
    def body(self) -> Body:
        """The rows that are records, each with its number."""
        body = Sorter(self).records()
        if self.struck_answer == LEAVE_OUT and (struck := set(self.struck_rows(body))):
            self.passed_over[tr("that are struck through")] += sorted(struck)
            body = [row for row in body if row[0] not in struck]
        return body if self.is_exported else self.dialect.gathered(body)

    def struck_rows(self, body: Body) -> list[int]:
        """Those in which a cell that is read is struck through."""
        struck = {row + 1 for row, index in self.grid.struck if index in self.columns}
        return [number for number, _ in body if number in struck] if struck else []

    def faults_in(self, number: int) -> list[Problem]:
        """The cells of a row that are read, and hold an error or a formula with no value."""
        place, faults = Place(self.grid.label, number), self.grid.faults
        at = (index for index in (self.columns if faults else ()) if (number - 1, index) in faults)
        return [Problem(faults[number - 1, index], place, self.heading.headers[index]) for index in at]

    def rows(self, some: Body | None = None) -> Iterator[SheetRow]:
        """The data rows, or only those in `some`."""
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
            yield SheetRow(Place(self.grid.label, number), own, extra, project, overflows)

    @cached_property
    def _days(self) -> dict[int, set[str]]:
        return {index: self.values_in(index) for index, each in self.columns.items() if isinstance(item_of(each), Day)}

    @cached_property
    def own_date_order(self) -> str:
        return order_of(text for own in self._days.values() for text in own)

    @cached_property
    def _date_orders(self) -> dict[int, str]:
        """By a column's header, by its own dates, or by the sheet's other dates."""
        days, shared = self._days, self.own_date_order
        if (
            not shared
            and self.order_elsewhere
            and any(map(needs_order, (text for own in days.values() for text in own)))
        ):
            shared = self.order_elsewhere
            if not self.date_order:
                first = tr("day") if shared == DAY_FIRST else tr("month")
                self.remark(tr("its dates were read with the {first} first, as in the other sheets", first=first))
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
        hints = {name: nearest(name, free) for index, name in self.unknown.items() if self.values_in(index)}
        together = [name for name, hint in hints.items() if self.is_an_offices or not hint]
        if len(together) > 1:
            words = tr("{sheet}: the columns {names} are kept as typed, and not checked.")
            yield words.format(sheet=label, names=listed(together))
        for name in (name for name in hints if len(together) < 2 or name not in together):
            words = tr("{sheet}: the column {name} is kept as typed, and not checked{hint}")
            yield words.format(sheet=label, name=name, hint=hints[name] or ".")
        for what, numbers in self.passed_over.items():
            yield tr(
                "{sheet}: passed over {rows} {what} ({numbers}).",
                sheet=label,
                rows=counted(len(numbers), "row"),
                what=what,
                numbers=some_of(sorted(numbers), 3),
            )
        yield from self.remarks

    def may_join(self, column: Column) -> bool:
        """From several of its columns."""
        return type(column.field) in (Many, Text, Prose) and column.name not in self.dialect.single

    def unread_rejections(self) -> list[int]:
        """The columns of a log that would be kept as typed, and seem to reject welds that no other column rejects."""
        found = []
        for index in self.unknown if self.dialect.prenumbered else ():
            is_of_rejections = fold(self.heading.headers[index]) in REJECTED - {"repair"}
            rejecting = {
                text
                for text in self.values_in(index)
                if (fold(text) not in NOTHING | NO if is_of_rejections else len(text) < 60 and says_rejected(text))
            }
            rows = (cells for _, cells in self.body if index < len(cells) and cells[index].strip() in rejecting)
            if rejecting and not all(self._is_explained(cells, cells[index]) for cells in rows):
                found.append(index)
        return found

    def _is_explained(self, cells: list[str], text: str) -> bool:
        """A status that repeats the row's result, or that calls a repair a repair."""
        results = (cells[i] for i, each in self.columns.items() if each.name.endswith("result") and i < len(cells))
        key = self.index_of(self.kind.key[0]) or 0
        is_repair = fold(text) == "repair" and bool(re.search(r"R\d$", "".join(cells[key : key + 1]).strip()))
        return is_repair or REJECT in map(verdict_of, results)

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
