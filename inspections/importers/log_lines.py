"""Welds that share a number and a drawing, and are told apart only by their line, their sheet or their spool."""

from collections import defaultdict
from functools import cached_property

from inspections.models import Weld
from weldqa.sheets.mapping.glossary import NUMBER, words_of
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.language import tr
from weldqa.text.prose import fold

PLACES = frozenset({"spool", "sheet", "assembly", "piece", "member", "mark"})
Name = tuple[str, str]  # a weld's folded number and drawing


def is_of_lines(header: str) -> bool:
    return words_of(header) - {NUMBER, "pipe", "name", "tag", "drawing"} == {"line"}


class Lines:
    """Adds a weld's line to its drawing where number and drawing repeat, since a weld is known by those two."""

    def __init__(self, table: MappedTable) -> None:
        self.table = table
        self.line = next(
            (i for i, header in enumerate(table.heading.headers) if is_of_lines(header) and i in table.unknown), None
        )

    def tell_apart(self, row: SheetRow) -> None:
        if row.project or self._telling is None or row.place.row in self.table.corrected:
            return
        number = row.cells["number"].strip()
        drawing = row.cells.get("drawing", "").strip()
        place = self._place_of(row)
        longer = f"{drawing} {place}".strip()
        stored = self._stored.get((fold(number), fold(drawing)))
        if not place or (stored and stored == fold(place)):
            return
        is_known = (fold(number), fold(longer)) in self._stored
        repeated = self._repeated[self._telling]
        stands_in = bool(repeated) and self.table.index_of("drawing") is None  # for the drawing, on every row alike
        if is_known or stored or stands_in or (fold(number), fold(drawing)) in repeated:
            row.cells["drawing"] = longer
            words = tr(
                "where a weld's number and drawing are another weld's too, its {header} was added to its drawing"
            )
            self.table.remark(words.format(header=self.table.heading.headers[self._telling]))

    def _place_of(self, row: SheetRow) -> str:
        index = self._telling or 0
        if index in self.table.columns:
            return row.cells.get(self.table.columns[index].name, "").strip()
        return row.extra.get(self._headers[index], "")

    @cached_property
    def _headers(self) -> dict[int, str]:
        return self.table.unknown

    @cached_property
    def _telling(self) -> int | None:
        """The column that tells the sheet's repeated welds apart, or else that of its lines."""
        return next((index for index, repeated in self._repeated.items() if repeated), self.line)

    @cached_property
    def _repeated(self) -> dict[int, set[Name]]:
        """For each column that names a place, the repeated welds whose rows all differ in it."""
        table = self.table
        number = table.index_of("number") or 0
        drawing = table.index_of("drawing")
        places = [] if self.line is None else [self.line]
        for index, header in enumerate(table.heading.headers):
            if index not in (drawing, number) and words_of(header) & PLACES and index not in table.apart:
                places.append(index)
        if not places:
            return {}

        rows_of_weld: dict[Name, list[list[str]]] = defaultdict(list)
        for _, cells in table.body:
            padded = [*cells, *[""] * len(table.heading.headers)]
            name = fold(padded[number]), "" if drawing is None else fold(padded[drawing])
            rows_of_weld[name].append([fold(padded[index]) for index in places])
        return {
            index: {name for name, rows in rows_of_weld.items() if 1 < len(rows) == len({row[at] for row in rows})}
            for at, index in enumerate(places)
        }

    @cached_property
    def _stored(self) -> dict[Name, str]:
        """The project's welds, each with the folded line that it was imported with, if lines are what tells."""
        welds = Weld.objects.live().filter(project=self.table.project).order_by()
        by_line = self._telling == self.line
        return {
            (key, fold(drawing)): next(
                (fold(text) for header, text in extra.items() if by_line and is_of_lines(header)), ""
            )
            for key, drawing, extra in welds.values_list("key", "drawing", "extra").iterator()
        }
