"""Recall, and the catalogue of steels and fillers."""

from collections.abc import Sequence
from typing import Any

from inspections import recalling
from inspections.models import Nonconformance
from procedures.codes.fillers import COMMON, a_number, f_number, iso_class
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.kinds import SECTION
from weldqa.materials.steels.catalogue import COMMON_STEELS, Catalogue
from weldqa.materials.steels.other_limits import row_of
from weldqa.prose import counted, listed
from weldqa.records import fields as typed
from weldqa.web.reports import Asked, Report, Table, Value, report


@report
class Recall(Report):
    """Every weld, in every project, that it touched or is planned for. Holding them raises an NCR in each project."""

    slug, title, section = "recall", "Recall", SECTION
    fields = {"kind": typed.Choice("Kind", recalling.SLUGS, required=True), "name": typed.Name("Number", required=True)}
    button, writes = "Put them all on hold", Nonconformance
    button_fields = {"reason": typed.Text("Reason", required=True, max_length=800)}

    def tables(self, asked: Asked) -> list[Table]:
        rows: list[Sequence[Value]] = [
            [each, each.project, each.drawing, each.joint, each.date or "planned", list(each.welders), each.wps]
            for each in recalling.trace(asked.user, asked["kind"], asked["name"])
        ]
        headers = ["Weld", "Project", "Drawing", "Joint", "Welded", "Welder", "WPS"]
        return [Table(f"Welds of {asked['kind']} {asked['name']}", headers, rows)]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        welds = recalling.trace(asked.user, asked["kind"], asked["name"])
        raised = recalling.hold(asked.user, welds, f"Recall of {asked['kind']} {asked['name']}: {values['reason']}")
        return (
            f"Put {counted(len(welds), 'weld')} on hold, by {listed(f'{each} of {each.project}' for each in raised)}."
        )


@report
class CataloguePage(Report):
    """What weldqa knows by name, with your own additions. An unknown grade is unjudged, and never passed."""

    slug, title, section = "catalogue", "Catalogue", SECTION

    def tables(self, asked: Asked) -> list[Table]:
        catalogue = stored_catalogue()
        steels = dict.fromkeys((*(each.metal.name for each in catalogue.added.steels), *COMMON_STEELS))
        fillers = dict.fromkeys((*(each.name for each in catalogue.added.fillers), *COMMON))
        return [
            Table(
                "Steels",
                ["Steel", "ISO/TR 15608 group", "P-number", "Yield (MPa)", "Certificates are checked for"],
                [_steel(catalogue, name) for name in steels],
                "Other qualities and forms of the EN grades are known too. A star marks an unconfirmed figure.",
            ),
            Table(
                "Fillers",
                ["Filler", "F-number", "A-number", "ISO 9606-1", "Tensile (MPa)"],
                [_filler(catalogue, name) for name in fillers],
                "These are read from the classification, so others like them are known too. A-numbers are unconfirmed.",
            ),
        ]


def _steel(catalogue: Catalogue, name: str) -> Sequence[Value]:
    grade, is_added = catalogue.grade(name), any(each.metal.name == name for each in catalogue.added.steels)
    if grade is None:
        return [name, "", "", None, "strength"]
    us, row = grade.us, row_of(grade)
    p_number = us.p_number + f" group {us.group}" * bool(us.group) + "*" * (not us.confirmed) if us else ""
    checked = (
        "strength, analysis and Charpy" if grade.standard else "strength and carbon*" if row else "strength" * is_added
    )
    return [name, grade.group + "*" * (not grade.group_confirmed), p_number, grade.nominal_yield, checked]


def _filler(catalogue: Catalogue, name: str) -> Sequence[Value]:
    added, metal = catalogue.added.numbers, catalogue.filler(name)
    return [
        name,
        f_number(name, added),
        a_number(name, added),
        " ".join(iso_class(name)),
        round(metal.tensile) if metal else None,
    ]
