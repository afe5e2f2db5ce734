"""What an import is asked, and what it answers."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.language import tr
from weldqa.projects.models import Project
from weldqa.records.writing import Outcome
from weldqa.sheets.recognising import Sighting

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
    renamed: dict[str, str] = field(
        default_factory=dict
    )  # the column that a header is read as; empty to keep it as typed
    mappings: dict[str, dict[str, Any]] = field(default_factory=dict)  # by layout: its `sheet`, and perhaps `columns`
    is_typed: bool = False


@dataclass
class Report:
    dry_run: bool
    project: Project | None = None
    counts: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notes: list[str] = field(default_factory=list)
    sightings: list[Sighting] = field(default_factory=list)
    refused: list[Problem] = field(default_factory=list)  # of rows that were left out, or that stopped it
    look_alikes: dict[str, str] = field(default_factory=dict)  # each name, with the known one
    updates: list[str] = field(default_factory=list)

    def summary(self) -> dict[str, Any]:
        counts = {outcome.value: {sheet: n[outcome] for sheet, n in self.counts.items()} for outcome in Outcome}
        return {
            "project": self.project.number if self.project else None,
            "dry_run": self.dry_run,
            **counts,
            "notes": _some(self.notes),
            "updates": self.updates,
            "refused_rows": len({each.place for each in self.refused if each.place.row}),
            "refused": _some(list(map(str, self.refused))),
            "look_alikes": self.look_alikes,
        }


class RefusedError(InputError):
    """With what was seen of the files, so that they can be mapped or mended."""

    def __init__(self, report: Report, *problems: Problem) -> None:
        self.report = report
        super().__init__(*problems)


def _some(lines: list[str]) -> list[str]:
    lines = list(dict.fromkeys(lines))
    more = len(lines) - MOST_LISTED
    return [*lines[:MOST_LISTED], tr("And {count:,} more.", count=more)] if more > 0 else lines
