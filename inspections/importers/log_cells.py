"""The cells of one row of a weld log that describe the weld itself: its type, its sizes, its heats."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache, cached_property
from typing import TypeVar

from inspections.importers.log_columns import NOMINAL, TYPES
from inspections.importers.weld_terms import position_in
from procedures.codes.terms import BUTT
from procedures.importers.office_terms import weld_types_in
from weldqa.errors import InputError, Problem
from weldqa.materials import pipes
from weldqa.materials.steels.grades import find_grade
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.quantities import MM, split

T = TypeVar("T")
SIZES = ("Pipe size", "NPS", "DN")
# Without one of these, the audit says that it cannot judge; so an odd value need not stop an office's log.
MAY_STAY_TYPED = ("thickness", "diameter", "position", "length", "measured_size", "finishes", "rotated", "remedy")
TWO_VALUES = re.compile(r"(\d+(?:[.,]\d+)?)\s*[/+x&]\s*(\d+(?:[.,]\d+)?)(\s*mm)?")


class SizeDoubtError(ValueError):
    """The sizes in a column could be in inches or DN."""

    flag = ""


class WeldCells:
    def __init__(self, table: MappedTable) -> None:
        self.table = table
        self._nominal = cache(self._read_nominal)  # a log has few sizes

    def read(self, row: SheetRow, more: dict[str, str]) -> None:
        self._type(row)
        self._pipe(row, more)
        if self.table.is_an_offices:
            self._two_sides(row)
            self._heats(row)
            self._odd_cells(row)
        if row.cells.get("steels") and not find_grade(row.cells["steels"]):
            row.cells["steels"] = re.sub(r"\s*/\s*|\s+to\s+", ";", row.cells["steels"])

    def reading(self, row: SheetRow, name: str, read: Callable[[], T]) -> T:
        """Call `read`, and report its ValueError as a problem with this row and column."""
        try:
            return read()
        except ValueError as error:
            flag = getattr(error, "flag", "")
            raise InputError(Problem(str(error), row.place, self.table.header_of(name), flag=flag)) from None

    def _fits(self, name: str, text: str) -> bool:
        return self.table.can_read(name, text, self.table.project_units)

    def _type(self, row: SheetRow) -> None:
        if not (text := row.cells.get("type", "").strip()):
            return
        row.cells["type"] = TYPES.get(fold(text), text)
        header = self.table.header_of("type")
        if self._fits("type", row.cells["type"]) or (header.lower() == "type" and not self.table.is_an_offices):
            return
        row.cells["type"] = "".join(weld_types_in(text)[:1])  # a groove with a fillet on it is a groove
        row.extra[header if header.lower() != "type" else f"{header} as typed"] = text
        if not row.cells["type"]:
            self.table.remark(tr("{text} is neither a butt weld nor a fillet weld, and is kept as typed", text=text))

    def _pipe(self, row: SheetRow, more: dict[str, str]) -> None:
        """Fill in a missing diameter and thickness from the nominal size and the schedule."""
        cells = row.cells
        size_name = next((name for name in SIZES if more.get(name)), SIZES[0])
        size = more.get(size_name, "")
        schedule_name = "Schedule"
        schedule = more.get("Schedule", "")
        if NOMINAL.search(cells.get("diameter", "")):
            size_name = "diameter"
            size = cells.pop("diameter").strip()
        if NOMINAL.search(cells.get("thickness", "")):
            schedule_name = "thickness"
            schedule = cells.pop("thickness").strip()
        if both := pipes.WITH_SCHEDULE.fullmatch(size.upper()):
            size = both[1]
            schedule_name = size_name
            schedule = both[2]
        if not size:
            if schedule_name == "thickness":
                cells["thickness"] = schedule
            return
        nps = self.reading(row, size_name, lambda: self._nominal(size, size_name))
        if not cells.get("diameter", "").strip():
            cells["diameter"] = f"{pipes.OUTSIDE[nps]:.4f} in"
            if nps in pipes.OTHER_IN_EN and not schedule:
                words = tr("{size} was taken as ASME pipe; EN pipe is {diameter} mm outside")
                self.table.remark(words.format(size=size, diameter=pipes.OTHER_IN_EN[nps]))
        if schedule and not cells.get("thickness", "").strip():
            cells["thickness"] = self._wall(row, nps, schedule_name, schedule)

    def _read_nominal(self, size: str, name: str) -> Decimal:
        """Read a nominal size as NPS. A branch, such as 6" x 2", is welded at the smaller size."""
        is_dn = name == "DN" or (name != "NPS" and self._is_dn)
        sizes = re.split(r"(?i)\s*[x×]\s*", re.sub(r"(?<=\d)\.(?=\d/\d)", " ", size))
        return min(pipes.nominal_size(part, bare_is_dn=is_dn) for part in sizes)

    def _wall(self, row: SheetRow, nps: Decimal, name: str, schedule: str) -> str:
        try:
            return f"{self.reading(row, name, lambda: pipes.wall(nps, schedule.replace('/', ' '))):.4f} in"
        except InputError:
            if not self.table.is_an_offices:
                raise
        if re.fullmatch(r"\d+[.,]\d+( ?mm)?", schedule):  # a wall that is no schedule's
            return schedule
        self.table.keep_odd(row, name, schedule)
        return ""

    @cached_property
    def _is_dn(self) -> bool:
        """Whether the sizes with no unit are DN. Raises SizeDoubtError if they could be DN or inches."""
        index = self.table.index_of("Pipe size")
        header = self.table.header_of("Pipe size")
        if named := words_of(header) & {"dn", "mm", "nps", "inch", "in"}:
            return bool(named & {"dn", "mm"})
        bare = {Decimal(value) for value in self.table.values_in(index) if value.isascii() and value.isdecimal()}
        if bare and bare <= {20, 32, 40, 50, 80}:
            error = SizeDoubtError(tr("could be in inches or DN; read the column as NPS or as DN"))
            error.flag = f'--map "{header}=NPS" or --map "{header}=DN"'
            raise error
        return bool(bare - set(pipes.OUTSIDE)) and bare <= set(pipes.NPS_OF_DN)

    def _two_sides(self, row: SheetRow) -> None:
        """Choose between the sizes of unequal parts: a butt weld takes the thinner, and a fillet the thicker."""
        for name in ("thickness", "diameter"):
            text = row.cells.get(name, "").strip()
            other = self._other_side(row, name)
            if (two := TWO_VALUES.fullmatch(text)) and self.table.project_units == MM:
                sides = [two[1], two[2]]
                row.extra[f"{self.table.header_of(name)} as typed"] = text
            else:
                sides = [side for side in (text, other) if side]
            if len(set(sides)) == 2 and all(self._fits(name, side) for side in sides):
                choose = min if name == "diameter" or row.cells.get("type") == BUTT else max
                row.cells[name] = choose(sides, key=lambda side: split(side)[0])
                self.table.remark(tr("where two parts differ, a butt weld takes the thinner and a fillet the thicker"))
            elif len(set(sides)) == 1:
                row.cells[name] = sides[0]

    def _other_side(self, row: SheetRow, name: str) -> str:
        header = self._other_sides.get(name)
        text = row.extra.get(header, "") if header else ""
        unit = self.table.units.get(self.table.index_of(name) or 0, "")
        return f"{text} {unit}".strip() if text[-1:].isdigit() else text

    @cached_property
    def _other_sides(self) -> dict[str, str]:
        """For the thickness and the diameter, the header of an unread column that holds the other part's."""
        sides = words_of("1 2 a b")
        found = {}
        for name in ("thickness", "diameter"):
            if (first := self.table.index_of(name)) is not None:
                for index, header in self.table.unknown.items():
                    if self.table.words(index) - sides == self.table.words(first) - sides:
                        found[name] = header
        return found

    def _heats(self, row: SheetRow) -> None:
        """Split a cell that names the heats of both parts."""
        text = row.cells.get("heat_1", "")
        if self.table.index_of("heat_2") is None and self.table.index_of("heat_1") is not None:
            both = re.split(r"\s*[,;+&\n]\s*|\s+(?:/|to)\s+|(?<=\w{4})/(?=\w{4})", text.strip())
            if len(both) == 2 and fold(text) not in self.table.known.get("heats", ()):
                row.cells["heat_1"], row.cells["heat_2"] = both

    def _odd_cells(self, row: SheetRow) -> None:
        """Keep as typed the values that cannot be read, in the columns that can do without."""
        if text := row.cells.get("position", "").strip():
            row.cells["position"] = (
                text if self._fits("position", text) else position_in(text, row.cells.get("type", ""))
            )
        for name in MAY_STAY_TYPED:
            text = row.cells.get(name, "").strip()
            if text and not self._fits(name, text):
                row.cells[name] = ""
                self.table.keep_odd(row, name, text)
