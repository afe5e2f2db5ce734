"""What an import does to each record, in a form that a person can review."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from tempfile import SpooledTemporaryFile
from typing import Any

from weldqa.errors import Place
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
IN_MEMORY = 2**22  # bytes; a longer review goes to a temporary file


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

    @staticmethod
    def read(plain: dict[str, Any]) -> "RecordChange":
        return RecordChange(**plain | {"cells": [CellChange(**cell) for cell in plain["cells"]]})


def short_hash(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


class Review:
    """The changes in the order in which they were found."""

    def __init__(self) -> None:
        self._lines = SpooledTemporaryFile(IN_MEMORY, "w+", encoding="utf-8")  # noqa: SIM115  open while the report lives
        self._sections: dict[tuple[str, int], str] = {}
        self._removed: set[tuple[str, int]] = set()

    def __del__(self) -> None:
        self._lines.close()

    def add(self, change: RecordChange) -> None:
        self._lines.seek(0, 2)
        self._lines.write(json.dumps(asdict(change)) + "\n")
        at = (change.file, change.row)
        if change.action == REMOVED:
            self._removed.add(at)
        else:
            self._sections[at] = min(change.action, self._sections.get(at, KEPT), key=SECTIONS.index)

    def __iter__(self) -> Iterator[RecordChange]:
        self._lines.seek(0)
        return (RecordChange.read(json.loads(line)) for line in self._lines)

    def section_of(self, change: RecordChange) -> str:
        return REMOVED if change.action == REMOVED else self._sections[change.file, change.row]

    @property
    def rows(self) -> dict[str, int]:
        """How many rows of the sheets stand in each section."""
        counts = Counter(self._sections.values()) + Counter({REMOVED: len(self._removed)})
        return {section: counts[section] for section in SECTIONS}
