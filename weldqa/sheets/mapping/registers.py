"""What the dialects of an office's registers share: cells that are rewritten as weldqa's own sheets have them."""

import re
from collections.abc import Callable, Iterator
from typing import Any, ClassVar

from weldqa.errors import InputError, Problem
from weldqa.records.registry import Kind
from weldqa.sheets.mapping.dialects import Dialect
from weldqa.sheets.mapping.evidence import anything, dates
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.questions import Question
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.ranges import UNLIMITED
from weldqa.values.verdicts import NOTHING

Cells = dict[str, str]
OF_LIMITS = words_of("range qualified max min")
OF_OTHER_DATES = words_of("birth born dob hire hired joined updated printed pqr")


class RegisterDialect(Dialect):
    """In an office's own register, a cell that cannot be read does not stop the rest.

    If it states a limit, the record says so, and the audit does not verify the welds that rest on it.
    """

    limits: ClassVar[frozenset[str]] = frozenset()  # the columns that restrict what may be welded
    deciding_dates: ClassVar[tuple[tuple[str, ...], ...]] = ()  # each, with the columns that can give it
    descriptive: ClassVar[frozenset[str]] = frozenset()  # those that may stay as typed with no more ado

    def rewrite(self, row: SheetRow) -> None:
        """Leaves only the kind's own columns in the row."""
        raise NotImplementedError

    def read(self, row: SheetRow) -> Iterator[tuple[Kind[Any], SheetRow]]:
        if not self.table.is_exported:
            if self.table.is_an_offices:
                row.cells |= {name: "" for name, text in row.cells.items() if self._is_dash(name, text)}
                if self.limits:
                    row.cells.setdefault("unread", "")
            self.rewrite(row)
            if self.table.is_an_offices:
                self._clear_unreadable(row)
        yield self.table.kind, row

    def _clear_unreadable(self, row: SheetRow) -> None:
        """Empty each cell that says that there is no limit, and set aside the others that cannot be read."""
        for name in sorted(row.cells.keys() & (self.limits | self.descriptive)):
            if self.can_read(name, row.cells[name]):
                continue
            if re.fullmatch(rf"({UNLIMITED})( ?\(.*\))?", fold(row.cells[name])):
                row.cells[name] = ""
            else:
                self._set_aside(row, name, row.cells[name])

    def questions(self) -> Iterator[Question]:
        table = self.table
        lacking = [names[0] for names in self.deciding_dates if all(table.index_of(name) is None for name in names)]
        for index in table.unknown:
            if not self.limits or index in table.kept_as_typed:
                continue
            words = table.words(index)
            if words & OF_LIMITS and self._restricts(index):
                yield table.question(index, tr("seems to state a limit, and is not read, so no weld is held to it"))
            elif lacking and dates(table.sample(index)) and not words & OF_OTHER_DATES:
                yield table.question(index, tr("holds dates, and is not read, so no weld is held to them"), lacking[0])

    def _restricts(self, index: int) -> bool:
        sample = self.table.sample(index)
        return anything(sample) and not all(re.fullmatch(UNLIMITED, fold(text)) for text in sample.distinct)

    def can_read(self, name: str, text: str) -> bool:
        return self.table.can_read(name, text, self.table.project_units)

    def convert(self, row: SheetRow, name: str, into: Callable[[str], Cells], *, always: bool = False) -> None:
        """Replaces a cell by those that `into` makes of it. One that reads as it is stays, unless `always`."""
        if name not in row.cells:
            return
        text, is_own = row.cells[name].strip(), name in self.table.kind.columns
        if is_own and not (text and (always or not self.can_read(name, text))):
            return
        try:
            cells = into(text)
        except ValueError as error:
            if is_own and not self.table.is_an_offices:
                return  # its own field refuses it
            if self.table.is_strict:
                raise InputError(Problem(str(error), row.place, self.table.header_of(name))) from None
            self._set_aside(row, name, text)
            return
        del row.cells[name]
        row.cells |= {name: text for name, text in cells.items() if text or not row.cells.get(name)}

    def _is_dash(self, name: str, text: str) -> bool:
        return name != "PWHT" and name not in self.table.kind.key and fold(text) in NOTHING

    def _set_aside(self, row: SheetRow, name: str, text: str) -> None:
        if name in self.table.kind.columns:
            row.cells[name] = ""
        else:
            del row.cells[name]
        self.table.keep_odd(row, name, text)
        if name in self.limits:
            earlier = row.cells.get("unread", "")
            row.cells["unread"] = ", ".join(filter(None, [earlier, f"{self.table.header_of(name)} {text}"]))[:1000]
