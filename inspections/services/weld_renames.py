"""How citations name welds, and what else takes its name from a weld's."""

from collections.abc import Collection, Iterator
from typing import Any

from inspections.models import HeatTreatment, Weld
from inspections.rules.weld_numbers import WeldIndex, family_of, lineage
from weldqa.errors import InputError, Problem
from weldqa.records.fields import CitedName
from weldqa.records.models import Record
from weldqa.records.names import Bearers, Namespace
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold


class WeldNamespace(Namespace):
    """A weld is cited by its number and, where that repeats, by its drawing. The audit reads names the same way."""

    has_full_names = True

    def __init__(self) -> None:
        super().__init__(Weld, "number", within="drawing")

    def name_when_void(self, record: Any) -> CitedName:
        """What was found in a weld says nothing of the next one that takes its number. Not translated, being stored."""
        count = Weld.objects.filter(project=record.project_id, key=record.key, void=True).count()
        mark = "(void)" if count < 2 else f"(void {count})"
        return CitedName(f"{record.number[:85]} {mark}", record.drawing)

    def lookup_key(self, name: CitedName, project: Any) -> str:
        return family_of(name.text, project.suffixes)

    def find(self, names: Collection[CitedName], project: Any) -> dict[CitedName, Bearers]:
        families = {self.lookup_key(name, project) for name in names}
        index = WeldIndex(_numbered(project, families), project.suffixes)
        found = {}
        for name in names:
            pks = sorted(weld.pk for weld in index.find(name.text, name.within))
            found[name] = Bearers(tuple(pks), is_ambiguous=len(pks) > 1)
        return found


def _numbered(project: Any, families: Collection[str]) -> list[Any]:
    welds = Weld.objects.live().order_by().filter(project=project, family__among=families)
    return list(welds.values_list("pk", "number", "drawing", named=True))


def treatment_number(label: str) -> str:
    """Of the heat treatment that a log's own row records."""
    return f"PWHT of {label}"[:100]


def named_after(before: Weld, weld: Weld) -> Iterator[tuple[Record, Values]]:
    """The weld's repairs, which only their numbers tie to it, and the heat treatment that its row records."""
    if weld.void:
        return
    for repair in _repairs_of(before):
        values = {"number": _repair_number(repair, weld)}
        if repair.drawing and fold(repair.drawing) != fold(before.drawing):
            yield repair, values  # it was on a drawing while the weld was on none
        else:
            yield repair, values | {"drawing": weld.drawing}

    treatments = kind_of(HeatTreatment).records().live().filter(project=weld.project_id)
    for treatment in treatments.filter(key=fold(treatment_number(before.label))):
        yield treatment, {"number": treatment_number(weld.label)}


def _repairs_of(before: Weld) -> list[Weld]:
    """Those that the audit took for its repairs while it had this number and drawing."""
    suffixes = before.project.suffixes
    if lineage(before.number, suffixes)[1]:
        return []
    # Asked for them in the order of the log, SQLite would read the whole project.
    welds = kind_of(Weld).records().live().order_by().filter(project=before.project_id, family=before.family)
    family = sorted(welds, key=lambda relative: (relative.drawing_rank, relative.rank, relative.pk))
    # One that has its former name got that just now, in a swap.
    others = [weld for weld in family if weld.pk != before.pk and weld.identity != before.identity]
    as_they_were: list[Any] = [before, *others]
    index = WeldIndex(as_they_were, suffixes)
    repairs = [weld for weld in others if lineage(weld.number, suffixes)[1]]
    return [
        repair for repair in repairs if [weld.pk for weld in index.find(before.number, repair.drawing)] == [before.pk]
    ]


def _repair_number(repair: Weld, weld: Weld) -> str:
    """The same suffix, on the weld's present number."""
    suffixes = weld.project.suffixes
    family, steps = lineage(repair.number, suffixes)
    suffix = repair.number[len(family) :]
    present_family, present_steps = lineage(weld.number, suffixes)
    for number in (weld.number + suffix, f"{weld.number}-{suffix}"):
        if len(number) <= 100 and lineage(number, suffixes) == (present_family, (*present_steps, *steps)):
            return number
    cause = tr("its repair {repair} could not be told by its number; end the number in a digit", repair=repair)
    raise InputError(Problem(cause, column=tr("Weld"), field="number"))
