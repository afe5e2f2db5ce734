"""What an import asks, rather than guess."""

from dataclasses import dataclass
from typing import Any

from weldqa.errors import Place, Problem

COLUMN, SHEET, STRUCK, NOTICE = "column", "sheet", "struck", "notice"
LEAVE_OUT, READ = "skip", "read"  # the answers about rows that are struck through


@dataclass(frozen=True)
class Question:
    """One that `stops` the import could make the audit wrong. The others have a safe answer until they get one."""

    topic: str
    text: str
    place: Place
    layout: str = ""
    index: int | None = None  # of its column
    header: str = ""
    stops: bool = False
    flag: str = ""

    @property
    def problem(self) -> Problem:
        return Problem(self.text, self.place, self.header, flag=self.flag)

    def summary(self) -> dict[str, Any]:
        return {
            "topic": self.topic,
            "text": str(self.problem),
            "layout": self.layout,
            "column": self.index,
            "stops": self.stops,
        }
