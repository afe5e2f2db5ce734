"""Where a grid's headers could be: under any title block, and over up to three rows."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice, pairwise, zip_longest

from weldqa.records.fields import CONTROL, INVISIBLE
from weldqa.sheets.mapping.glossary import is_known, words_of
from weldqa.sheets.readers.grids import Grid
from weldqa.text.prose import fold

HEADER_WITHIN, MOST_HEIGHT, MOST_WIDTH = 30, 3, 1000
DATUM = re.compile(r"\d\d|\d[./]\d")  # a header has single digits at most, apart from the number of a standard


@dataclass(frozen=True)
class Heading:
    above: tuple[tuple[str, ...], ...]  # the title block
    rows: tuple[tuple[str, ...], ...]

    @property
    def end(self) -> int:
        return len(self.above) + len(self.rows)

    @cached_property
    def parts(self) -> list[tuple[str, ...]]:
        """Each column's headers, from the top. A merged cell saved as CSV stands over the empty ones after it."""
        columns = [list(column) for column in zip_longest(*self.rows, fillvalue="")]
        for before, after in pairwise(columns):
            first = next((level for level, text in enumerate(after) if text), 0)
            if any(before[first:]):
                after[:first] = before[:first]
        return [tuple(dict.fromkeys(filter(None, column))) for column in columns]

    @cached_property
    def headers(self) -> list[str]:
        return [" ".join(parts) for parts in self.parts]

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256("\n".join(map(fold, self.headers)).rstrip().encode()).hexdigest()

    @cached_property
    def _shapes(self) -> dict[str, set[str]]:
        shapes: dict[str, set[str]] = {}
        titles = (row for row in self.above if re.search(r"[^\W\d]{4}", "".join(row)))
        for row in (*titles, *self.rows):
            shapes.setdefault(_start(row), set()).add(_shape(row))
        return shapes

    def is_repeated_by(self, cells: list[str]) -> bool:
        """Whether a row repeats the heading or its title, as on each printed page, or numbers its columns."""
        if cells[:3] == ["1", "2", "3"] and list(filter(None, cells)) == [str(n + 1) for n in range(len(self.parts))]:
            return True
        return _start(cells) in self._shapes and _shape(cells) in self._shapes[_start(cells)]

    def samples(self, grid: Grid, index: int, most: int) -> list[str]:
        cells = (row[index].strip()[:40] for row in islice(grid.rows, self.end, self.end + 200) if index < len(row))
        return list(dict.fromkeys(filter(None, cells)))[:most]


def labelled(row: Sequence[str]) -> Iterator[tuple[str, str]]:
    """What a row of a title block gives, as `Report: RT-7` in one cell or in two."""
    cells = [cell.strip() for cell, _ in groupby(row)]
    for cell, beside, beyond in zip_longest(cells, cells[1:], cells[2:], fillvalue=""):
        label, _, value = cell.partition(":")
        value, following = value.strip(), beside
        if not following and any(map(str.isdigit, beyond)):
            following = beyond  # past the rest of a merged cell
        if not value and ":" not in following:
            value = following
        if label and value:
            yield label, value


def headings_in(grid: Grid) -> Iterator[Heading]:
    """Yield each run of rows that could be the heading: those of one row first, and each height from the top."""
    top = [tuple(map(_tidy, row[:MOST_WIDTH])) for row in grid.rows[: HEADER_WITHIN + MOST_HEIGHT]]
    data = [sum(map(_is_datum, row)) / (sum(map(bool, row)) or 1) for row in top]
    for height in range(1, MOST_HEIGHT + 1):
        for start in range(min(HEADER_WITHIN, len(top) - height + 1)):
            numbers = range(start, start + height)
            is_header = all(any(top[at]) and data[at] <= (0.5 if height == 1 else 0) for at in numbers)
            is_header |= height == 1 and any(map(_is_wording, top[start]))  # however many figures stand beside it
            is_header &= top[start] not in top[:start]  # as on the next page; what is between them is no title
            if is_header and (height == 1 or (start not in grid.captions and sum(map(bool, top[start])) > 1)):
                yield Heading(tuple(top[:start]), tuple(top[start : start + height]))


def _is_datum(cell: str) -> bool:
    """Whether a cell looks like data, as `ISO-1001` does. `Heat 01` and `UT 100%` are headers."""
    if not DATUM.search(cell):
        return False
    words = re.findall(r"(?<![\w-])[^\W\d]{2,}(?![\w-])|^[^\W\d]{4,}(?=_?\d\d?$)", cell)
    return not any(map(_is_wording, words))


def _is_wording(cell: str) -> bool:
    """Whether every word of it is one that headers have."""
    return bool(words_of(cell)) and all(map(is_known, words_of(cell)))


def likeliest(headings: list[Heading]) -> Heading:
    """The heading to assume where no header is known."""
    single = (heading for heading in headings if len(heading.rows) == 1)
    return max(
        single,
        key=lambda heading: len({cell for cell in heading.headers if cell and not _is_datum(cell)}),
        default=Heading((), ()),
    )


def _tidy(cell: str) -> str:
    return " ".join(CONTROL.sub("", INVISIBLE.sub("", cell)).split())[:200]


def _start(cells: tuple[str, ...] | list[str]) -> str:
    return "".join(cells[:4]).lstrip()[:2].casefold()


def _shape(cells: tuple[str, ...] | list[str]) -> str:
    return re.sub(r"\d+", "0", "|".join(map(fold, cells)).rstrip("|"))
