"""Numbers for the records that weldqa opens by itself."""

import re

from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project, ProjectRecord
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold

MOST_AT_ONCE = 5000


def next_number(model: type[ProjectRecord], project: Project, prefix: str) -> str:
    """One past the highest, void ones included. The caller holds the ledger's lock."""
    keys = (
        kind_of(model).records().filter(project=project, key__startswith=prefix.lower()).values_list("key", flat=True)
    )
    counts = (key.removeprefix(prefix.lower()) for key in keys)
    return f"{prefix}{max((int(count) for count in counts if count.isdecimal()), default=0) + 1}"


def numbered(first: str, last: str) -> list[str]:
    """The names from `first` to `last`, which differ in their last run of digits. Leading zeros are kept."""
    start, end = (re.fullmatch(r"(.*?)([0-9]+)([^0-9]*)", name) for name in (first, last))
    if not (start and end and fold(start[1]) == fold(end[1]) and fold(start[3]) == fold(end[3])):
        cause = tr("must differ from {first} only in its number", first=first)
        raise InputError(Problem(cause, column=tr("Last"), field="last"))
    if not 0 <= int(end[2]) - int(start[2]) < MOST_AT_ONCE:
        cause = tr("must not be before {first}, or make more than {most:,} welds", first=first, most=MOST_AT_ONCE)
        raise InputError(Problem(cause, column=tr("Last"), field="last"))
    return [f"{start[1]}{number:0{len(start[2])}}{start[3]}" for number in range(int(start[2]), int(end[2]) + 1)]
