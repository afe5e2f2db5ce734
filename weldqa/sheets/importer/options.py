"""What an import is asked, and what it answers."""

from collections import Counter, defaultdict
from dataclasses import asdict, dataclass, field
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project
from weldqa.projects.suggestions import Suggestion
from weldqa.records.changes import Outcome
from weldqa.sheets.importer.review import Review
from weldqa.sheets.mapping.questions import Question
from weldqa.sheets.mapping.recognition import Sighting
from weldqa.text.language import tr

MOST_LISTED = 50
SAME, DIFFERENT = "same", "different"


@dataclass(frozen=True)
class Options:
    project: str = ""
    kind: str = ""
    date_order: str = ""
    dry_run: bool = False
    reason: str = ""
    skip_refused: bool = False
    look_alikes: str = ""  # SAME or DIFFERENT; otherwise each is asked about
    matches: dict[str, str] = field(default_factory=dict)  # the same, for single names
    renamed: dict[str, str] = field(default_factory=dict)  # the column that a header is read as; empty: as typed
    mappings: dict[str, dict[str, Any]] = field(default_factory=dict)  # by layout: its `sheet`, and perhaps `columns`
    sheets: dict[str, str] = field(default_factory=dict)  # the kind of a sheet, by its name; empty to pass it over
    struck: str = ""  # what to do with rows that are struck through
    is_typed: bool = False  # into a table on a page, so that a cell that cannot be read is always refused

    # About the project.
    units: str = ""  # of one that is created
    contract: dict[str, str] = field(default_factory=dict)  # cells for its code, not_required and on_paper
    asks_project: bool = False  # whether a check may go ahead without one

    # About the review. A place is a sheet's label and a row's number.
    reviewed: int = 0  # the id of the check that a person has seen; nothing is stored that it did not show
    skipped: list[Any] = field(default_factory=list)
    corrected: list[Any] = field(default_factory=list)  # places that correct the record that they were offered
    corrections: bool = False  # the same, for every such row
    voided: list[Any] = field(default_factory=list)  # places in the last copy, of rows that have been removed
    void_removed: bool = False
    choices: dict[str, str] = field(default_factory=dict)  # FILE or STORED, by a cell's key
    conflicts: str = ""  # the same, for the other conflicts
    overwrite: bool = False  # the sheet's value stands even where it is the older
    former_names: str = ""  # RENAMED or TYPED: what a former name means, where no choice says
    is_checked_again: bool = False  # because the answers to the last check change what would be stored


@dataclass
class ImportResult:
    dry_run: bool
    project: Project | None = None
    counts: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notes: list[str] = field(default_factory=list)
    sightings: list[Sighting] = field(default_factory=list)
    refused: list[Problem] = field(default_factory=list)  # of rows that were left out, or that stopped it
    look_alikes: dict[str, str] = field(default_factory=dict)  # each name, with the known one
    updates: list[str] = field(default_factory=list)
    matches: dict[str, str] = field(default_factory=dict)  # each look-alike's answer, if it has one
    questions: list[Question] = field(default_factory=list)
    review: Review = field(default_factory=Review)
    voided: int = 0
    suggestion: Suggestion | None = None  # for the contract, from what this import is the first to show
    lacks_project: bool = False  # it was checked against a stand-in
    titled_project: str = ""  # the number that the sheets' titles give
    new_units: str = ""  # if the project is new

    def summary(self) -> dict[str, Any]:
        counts = {
            outcome.value: {sheet: counter[outcome] for sheet, counter in self.counts.items()} for outcome in Outcome
        }
        return {
            "project": self.project.number if self.project and not self.lacks_project else None,
            "dry_run": self.dry_run,
            **counts,
            "questions": [question.summary() for question in self.questions],
            "notes": _some(self.notes),
            "rows": self.review.rows,
            "voided": self.voided,
            "contract": asdict(self.suggestion) if self.suggestion else None,
            "updates": self.updates,
            "refused_rows": len({problem.place for problem in self.refused if problem.place.row}),
            "refused": _some(list(map(str, self.refused))),
            "look_alikes": self.look_alikes,
        }


class RefusedError(InputError):
    """The import was refused. `report` has what was seen of the files, so that they can be mapped or corrected."""

    def __init__(self, report: ImportResult, *problems: Problem) -> None:
        self.report = report
        super().__init__(*problems)


class OutdatedReviewError(InputError):
    """The records have changed since the check, so that the import would store something that nobody has seen."""


def _some(lines: list[str]) -> list[str]:
    lines = list(dict.fromkeys(lines))
    more = len(lines) - MOST_LISTED
    return [*lines[:MOST_LISTED], tr("And {count:,} more.", count=more)] if more > 0 else lines
