"""Numbers for the records that weldqa opens by itself."""

from weldqa.projects.models import Project, ProjectRecord
from weldqa.records.registry import kind_of


def next_number(model: type[ProjectRecord], project: Project, prefix: str) -> str:
    """One past the highest, void ones included. The caller holds the ledger's lock."""
    keys = (
        kind_of(model).records().filter(project=project, key__startswith=prefix.lower()).values_list("key", flat=True)
    )
    counts = (key.removeprefix(prefix.lower()) for key in keys)
    return f"{prefix}{max((int(each) for each in counts if each.isdecimal()), default=0) + 1}"
