"""The rows of a checked import, section by section and a page at a time, with what a person has ticked."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Min
from django.http import QueryDict

from weldqa.jobs.models import Job
from weldqa.sheets.importer.review import (
    CHANGED,
    CONFLICT,
    CORRECTION,
    FILE,
    KEPT,
    NEW,
    REMOVED,
    STORED,
    WHICH_RECORD,
    CellChange,
    RecordChange,
)
from weldqa.sheets.models import Proposal
from weldqa.text.language import tr

ROWS_PER_PAGE = 20
HEADINGS = {
    CONFLICT: (tr("Conflicts"), tr("The sheet and weldqa disagree here. Say which stands.")),
    CORRECTION: (tr("Possible corrections"), tr("Unless you tick it as a correction, each is stored as a new record.")),
    CHANGED: (tr("Changed rows"), ""),
    NEW: (tr("New rows"), ""),
    REMOVED: (tr("Removed rows"), tr("The sheet no longer has these. Their records stay, unless you tick them.")),
    KEPT: (tr("Newer in weldqa"), tr("The sheet has not changed here, and the record has. The newer value stands.")),
}
TICKS = ("skipped", "corrected", "voided")  # each is a list of places in the import's options


@dataclass
class ReviewLine:
    """One row of a sheet, with every record that it changes."""

    file: str
    row: int
    changes: list[RecordChange]

    @property
    def place(self) -> str:
        return f"{self.row} {self.file}"

    @property
    def is_binding(self) -> bool:
        return any(change.is_binding for change in self.changes)


@dataclass
class ReviewSection:
    name: str
    page: Page[Any]
    lines: list[ReviewLine]

    @property
    def heading(self) -> str:
        return HEADINGS[self.name][0]

    @property
    def meaning(self) -> str:
        return HEADINGS[self.name][1]


class ReviewTable:
    """The sections of a review, and what is ticked in them.

    Ticks on the pages that are not shown travel in hidden fields, so that turning a page stores nothing.
    """

    def __init__(self, job: Job, posted: QueryDict | None = None) -> None:
        self.job = job
        options = job.arguments["options"]
        self.ticks = {name: {f"{row} {file}" for file, row in options.get(name, ())} for name in TICKS}
        self.choices: dict[str, str] = dict(options.get("choices", {}))
        self._pages: dict[str, str] = {}
        if posted and "has-review" in posted:
            self.ticks = {name: set(posted.getlist(name)) for name in TICKS}
            chosen = (
                (name.removeprefix("choice-"), str(posted[name])) for name in posted if name.startswith("choice-")
            )
            self.choices = {key: choice for key, choice in chosen if choice in (FILE, STORED)}
            for page in (*posted.getlist("page"), *posted.getlist("turn")):
                section_name, _, number = page.partition(" ")
                self._pages[section_name] = number
        self.sections = [section for name in HEADINGS if (section := self._section(name))]

    def _section(self, name: str) -> ReviewSection | None:
        proposals = Proposal.objects.filter(job=self.job, section=name)
        places = proposals.values_list("file", "row").annotate(first=Min("pk")).order_by("file", "row")
        page = Paginator(places, ROWS_PER_PAGE).get_page(self._pages.get(name))
        changes: dict[tuple[str, int], list[RecordChange]] = defaultdict(list)
        for proposal in proposals.filter(row__in=[row for _, row, _ in page]):
            changes[proposal.file, proposal.row].append(RecordChange.read(proposal.change))
        lines = [ReviewLine(file, row, changes[file, row]) for file, row, _ in page]
        return ReviewSection(name, page, lines) if lines else None

    @property
    def file_wins(self) -> set[str]:
        return {key for key, choice in self.choices.items() if choice == FILE}

    @property
    def moves_rows(self) -> bool:
        """Whether a choice that has not been checked may give a row to another record."""
        checked = self.job.arguments["options"].get("choices", {})
        return any(key.startswith(WHICH_RECORD) and checked.get(key) != choice for key, choice in self.choices.items())

    def hidden(self) -> Iterator[tuple[str, str]]:
        """The name and value of each field that no shown row has."""
        shown: dict[str, set[str]] = defaultdict(set)
        for section in self.sections:
            yield "page", f"{section.name} {section.page.number}"
            for line in section.lines:
                shown["voided" if section.name == REMOVED else "skipped"].add(line.place)
                if section.name == CORRECTION:
                    shown["corrected"].add(line.place)
                shown["choices"].update(cell.key for change in line.changes for cell in change.cells)
        for name, places in self.ticks.items():
            yield from ((name, place) for place in sorted(places - shown[name]))
        yield from ((f"choice-{key}", choice) for key, choice in self.choices.items() if key not in shown["choices"])

    def options(self) -> dict[str, Any]:
        places = {name: _as_places(ticked) for name, ticked in self.ticks.items()}
        return places | {"choices": self.choices}

    @cached_property
    def _conflicts(self) -> list[CellChange]:
        """The cells that take a choice, in rows that are not skipped."""
        cells = []
        for proposal in Proposal.objects.filter(job=self.job, section=CONFLICT):
            change = RecordChange.read(proposal.change)
            if f"{change.row} {change.file}" not in self.ticks["skipped"]:
                cells += [cell for cell in change.cells if cell.outcome == CONFLICT]
        return cells

    @property
    def asks_former_names(self) -> bool:
        return any(cell.asks_which_record for cell in self._conflicts)

    def undecided(self, *, values_too: bool = True, former_names_too: bool = True) -> int:
        """How many conflicts have no answer."""
        open_cells = [cell for cell in self._conflicts if cell.key not in self.choices]
        return sum(former_names_too if cell.asks_which_record else values_too for cell in open_cells)


def _as_places(ticked: set[str]) -> list[list[Any]]:
    """Turn ticks such as `12 welds.csv` into the sorted pairs of file and row that an import's options hold."""
    places: list[list[Any]] = []
    for tick in ticked:
        row, _, file = tick.partition(" ")
        if row.isdecimal():
            places.append([file, int(row)])
    return sorted(places)
