"""What an import does to each record, in a form that a person can review."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from itertools import chain, starmap
from operator import attrgetter
from typing import Any

from weldqa.errors import Place
from weldqa.spool import Spool
from weldqa.text.language import term, tr

# In the order of the review. A row of a sheet stands under the first that fits any of its records.
SECTIONS = CONFLICT, CORRECTION, CHANGED, NEW, REMOVED, KEPT = (
    term("conflict"),
    term("correction"),
    term("changed"),
    term("new"),
    term("removed"),
    term("kept"),
)
FILE, STORED = "file", "stored"  # whose value is to stand
RENAMED, TYPED = "renamed", "typed"  # a former name means the record that bore it, or whichever bears it now
WHICH_RECORD = "record-"  # begins the key of a choice between two records, and not between two values
PAGE = 5000  # changes; a longer review goes to a temporary file


@dataclass(frozen=True, slots=True)
class CellChange:
    header: str
    stored: str
    given: str
    outcome: str = CHANGED  # or CONFLICT, or KEPT where the stored value is the newer
    key: str = ""  # by which a person chooses between the two
    choice: str = ""

    @property
    def asks_which_record(self) -> bool:
        """Whether `given` is a former name of the record that is now `stored`, and may mean another."""
        return self.key.startswith(WHICH_RECORD)

    def __str__(self) -> str:
        stored, given = self.stored[:60] or tr("empty"), self.given[:60] or tr("empty")
        if self.outcome == CHANGED or self.choice == FILE:
            return f"{self.header} {stored} → {given}"
        words = tr("{header} is {stored} on record, and {given} in the sheet")
        return words.format(header=self.header, stored=stored, given=given)


@dataclass(frozen=True, slots=True)
class RecordChange:
    action: str
    file: str
    row: int
    sheet: str
    noun: str
    name: str
    cells: list[CellChange] = field(default_factory=list)
    corrects: str = ""  # the stored record that this row may be a correction of, in words
    is_binding: bool = False  # it rejects or holds a weld, so that it can be neither skipped nor made void here
    is_of_stored: bool = False  # whether its cells are changes to a stored record

    @property
    def place(self) -> Place:
        return Place(self.file, self.row or None)

    @property
    def fingerprint(self) -> str:
        """A hash of what the person saw, whatever they then chose."""
        cells = [(cell.header, cell.stored, cell.given, cell.outcome) for cell in self.cells]
        return short_hash(self.action, self.file, self.row, self.sheet, self.name, cells)

    def __str__(self) -> str:
        if not (self.is_of_stored or self.action == KEPT):
            return f"{self.noun} {self.name}"
        return f"{self.noun} {self.name}: {'; '.join(map(str, self.cells))}"

    def plain(self) -> dict[str, Any]:
        """As JSON holds it. It equals what `dataclasses.asdict` gives, which takes ten times as long."""
        cells = [dict(zip(_OF_CELL, _values_of_cell(cell), strict=True)) for cell in self.cells]
        return dict(zip(_OF_RECORD, _values_of(self), strict=True), cells=cells)

    @staticmethod
    def read(plain: dict[str, Any]) -> "RecordChange":
        return RecordChange(**plain | {"cells": [CellChange(**cell) for cell in plain["cells"]]})


_OF_RECORD, _OF_CELL = ([member.name for member in fields(change)] for change in (RecordChange, CellChange))
_values_of, _values_of_cell = attrgetter(*_OF_RECORD), attrgetter(*_OF_CELL)


def short_hash(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


class Review:
    """The changes in the order in which they were found."""

    def __init__(self) -> None:
        self._earlier = Spool[list[tuple[Any, ...]]]()
        self._latest: list[tuple[Any, ...]] = []
        self._sections: dict[str, dict[int, str]] = defaultdict(dict)  # by file and row
        self._removed: set[tuple[str, int]] = set()

    def add(self, change: RecordChange) -> None:
        self._latest.append(_values_of(change))
        if len(self._latest) == PAGE:
            self._earlier.append(self._latest)
            self._latest = []
        if change.action == REMOVED:
            self._removed.add((change.file, change.row))
            return
        sections = self._sections[change.file]
        if (other := sections.setdefault(change.row, change.action)) != change.action:
            sections[change.row] = min(change.action, other, key=SECTIONS.index)

    def __iter__(self) -> Iterator[RecordChange]:
        return starmap(RecordChange, chain(chain.from_iterable(self._earlier), self._latest))

    def section_of(self, change: RecordChange) -> str:
        return REMOVED if change.action == REMOVED else self._sections[change.file][change.row]

    @property
    def rows(self) -> dict[str, int]:
        """How many rows of the sheets stand in each section."""
        counts = Counter(chain.from_iterable(sections.values() for sections in self._sections.values()))
        counts[REMOVED] = len(self._removed)
        return {section: counts[section] for section in SECTIONS}
