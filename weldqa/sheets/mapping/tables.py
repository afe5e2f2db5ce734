"""A grid read as records of one kind: the cells of each row, by the name of their column."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from weldqa.errors import Place, Problem
from weldqa.projects.models import Project
from weldqa.records.fields import CONTROL, Choice, Citation, Day, Many, Notation, Prose, Text
from weldqa.records.registry import Column
from weldqa.sheets.mapping.columns import ColumnMapping, item_of
from weldqa.sheets.mapping.evidence import parses
from weldqa.sheets.mapping.headers import PROJECT_COLUMN, targets_of
from weldqa.sheets.mapping.notes import notes_on
from weldqa.sheets.mapping.questions import LEAVE_OUT
from weldqa.sheets.mapping.rejections import unread_rejections
from weldqa.sheets.mapping.row_sorter import Sorter
from weldqa.sheets.mapping.rows import Body, SheetRow, values_at
from weldqa.text.language import tr
from weldqa.values.dates import DAY_FIRST, YEAR_FIRST_ORDER, in_iso, needs_order, order_in_header, order_of
from weldqa.values.quantities import MM, PLAIN_DECIMAL_COMMA
from weldqa.values.verdicts import NOTHING

AFTER_BARE_NUMBER = re.compile(r"(?<=\d)(?=\s*(?:;|$))")


@dataclass
class MappedTable(ColumnMapping):
    struck_answer: str = ""
    corrected: frozenset[int] = frozenset()  # the rows that a person takes for corrections of stored records
    project: Project | None = None  # of the rows that name none, once the import has settled it
    order_elsewhere: str = ""  # of the dates in the import's other sheets
    odd: dict[int, dict[str, int]] = field(default_factory=lambda: defaultdict(dict))  # by column: each with a row
    _readable: dict[tuple[str, str, str], bool] = field(default_factory=dict)
    _sorted_by: tuple[object, ...] = ()  # what `body` was worked out from

    def values_in(self, index: int | None) -> set[str]:
        return set() if index is None else values_at(self.body, index)

    @property
    def project_units(self) -> str:
        return self.project.units if self.project else MM

    def can_read(self, name: str, text: str, units: str) -> bool:
        key = (name, text, units)
        if key not in self._readable:
            notation = replace(self.notation, units=units)
            self._readable[key] = parses(lambda typed: targets_of(self.kind)[name].field.read(typed, notation), text)
        return self._readable[key]

    def keep_odd(self, row: SheetRow, name: str, text: str) -> None:
        """Keeps a cell that cannot be read as its column, as typed. The import asks about it."""
        row.extra[f"{self.header_of(name)} as typed"] = text
        self.odd[self.index_of(name) or 0].setdefault(text, row.place.row or 0)

    def sort_rows_again(self) -> None:
        """Forget its rows, which may have been sorted before its columns and the user's answers were settled."""
        for name in ("_days", "own_date_order", "_date_orders", "notation"):
            vars(self).pop(name, None)
        if self._sorted_by != self._what_sorts_rows():
            vars(self).pop("body", None)
            self.passed_over.clear()

    def _what_sorts_rows(self) -> tuple[object, ...]:
        columns, constants = dict(self.columns), dict(self.constants)
        return columns, constants, self.apart, self.struck_answer, self.is_exported, self.is_an_offices

    @cached_property
    def body(self) -> Body:
        """The rows that are records, each with its number."""
        self._sorted_by = self._what_sorts_rows()
        body = Sorter(self).records()
        if self.struck_answer == LEAVE_OUT and (struck := set(self.struck_rows(body))):
            self.passed_over[tr("that are struck through")] += sorted(struck)
            body = [row for row in body if row[0] not in struck]
        return body if self.is_exported else self.dialect.gathered(body)

    def struck_rows(self, body: Body) -> list[int]:
        """The numbers of the rows in which a cell that is read is struck through."""
        struck = {row + 1 for row, index in self.grid.struck if index in self.columns}
        return [number for number, _ in body if number in struck] if struck else []

    def faults_in(self, number: int) -> list[Problem]:
        """The cells of a row that are read, and hold an error or a formula with no value."""
        place, faults = Place(self.grid.label, number), self.grid.faults
        if not faults:
            return []
        at = (index for index in self.columns if (number - 1, index) in faults)
        return [Problem(faults[number - 1, index], place, self.heading.headers[index]) for index in at]

    def rows(self, some: Body | None = None) -> Iterator[SheetRow]:
        """The data rows, or only those in `some`."""
        width, unknown, orders = len(self.heading.headers), self.unknown, self._date_orders
        joined = [(index, column) for index, column in self.columns.items() if self.index_of(column.name) != index]
        single = {column.name: index for index, column in reversed(self.columns.items())}
        body, constants = self.body if some is None else some, dict(self.constants)
        emptied = [] if self.is_exported else self._with_dashes(body)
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
            named = {name: cells[index] for name, index in single.items()}
            for index, column in joined:
                named[column.name] += (";" if isinstance(column.field, Many) else " ") + cells[index]
            if constants:
                named |= {name: text for name, text in constants.items() if not named.get(name, "").strip()}
            extra = {name: CONTROL.sub("", cells[index]).strip() for index, name in unknown.items()} if unknown else {}
            project, overflows = named.pop(PROJECT_COLUMN.name, "").strip(), bool("".join(cells[width:]).strip())
            yield SheetRow(Place(self.grid.label, number), named, extra, project, overflows)

    def _with_dashes(self, body: Body) -> list[int]:
        """The columns in which some of these rows write a dash, or the like, for nothing."""
        indexes = (index for index, column in self.columns.items() if _takes_no_dash(column))
        return [index for index in indexes if not NOTHING.isdisjoint(map(str.lower, values_at(body, index)))]

    @cached_property
    def _days(self) -> dict[int, set[str]]:
        return {
            index: self.values_in(index) for index, column in self.columns.items() if isinstance(item_of(column), Day)
        }

    @cached_property
    def own_date_order(self) -> str:
        return order_of(text for texts in self._days.values() for text in texts)

    @cached_property
    def _date_orders(self) -> dict[int, str]:
        """The order of each column's dates, as its header, its own dates or the sheet's other dates show it."""
        days, shared = self._days, self.own_date_order
        if (
            not shared
            and self.order_elsewhere
            and any(map(needs_order, (text for texts in days.values() for text in texts)))
        ):
            shared = self.order_elsewhere
            if not self.date_order:
                first = tr("day") if shared == DAY_FIRST else tr("month")
                self.remark(tr("its dates were read with the {first} first, as in the other sheets", first=first))
        orders = {i: order_in_header(self.heading.headers[i]) or order_of(texts) or shared for i, texts in days.items()}
        return {i: order for i, order in orders.items() if order == YEAR_FIRST_ORDER or (order and not self.date_order)}

    @cached_property
    def notation(self) -> Notation:
        numeric = (index for index, column in self.columns.items() if item_of(column).json_type == "number")
        has_commas = any(PLAIN_DECIMAL_COMMA.fullmatch(text) for index in numeric for text in self.values_in(index))
        return Notation(date_order=self.date_order, decimal_comma=has_commas)

    def notes(self) -> Iterator[str]:
        """What the import's report says of how it was read."""
        yield from notes_on(self, [name for index, name in self.unknown.items() if self.values_in(index)])

    def unread_rejections(self) -> list[int]:
        """The columns of a log that would be kept as typed, and seem to reject welds that no other column rejects."""
        return unread_rejections(self, self.body) if self.dialect.prenumbered else []


def _takes_no_dash(column: Column) -> bool:
    return isinstance(item := item_of(column), Choice | Citation) or not isinstance(item, Text | Prose)
