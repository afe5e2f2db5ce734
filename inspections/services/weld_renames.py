"""When a weld's drawing is corrected, whatever names the weld by its old drawing goes with it."""

from inspections.models import HeatTreatment, Weld
from inspections.models.welds import AboutWeld, NamesWelds
from weldqa.records.changes import Changes
from weldqa.records.registry import KINDS, Values
from weldqa.text.prose import fold


def treatment_number(label: str) -> str:
    """Of the heat treatment that a log's own row records."""
    return f"PWHT of {label}"[:100]


def move_with(changes: Changes, before: Weld, weld: Weld) -> None:
    """A rejection must not be left behind on a weld that no longer exists."""
    if not before.drawing or fold(before.drawing) == fold(weld.drawing):
        return
    for kind in KINDS.values():
        records = kind.records().live().filter(project=weld.project_id) if kind.in_project else ()
        if issubclass(kind.model, AboutWeld):
            for record in kind.records().live().filter(project=weld.project_id, family=before.family):
                if (fold(record.weld), fold(record.drawing)) == (before.key, fold(before.drawing)):
                    changes.write(record, {"drawing": weld.drawing}, permitted=True)
        elif issubclass(kind.model, NamesWelds):
            for record in records:
                if fold(before.label) in map(fold, record.welds) and not record.issued:
                    changes.write(record, _renamed(record, before, weld), permitted=True)


def _renamed(record: NamesWelds, before: Weld, weld: Weld) -> Values:
    values: Values = {"welds": tuple(weld.label if fold(each) == fold(before.label) else each for each in record.welds)}
    if isinstance(record, HeatTreatment) and record.number == treatment_number(before.label):
        values["number"] = treatment_number(weld.label)
    return values
