"""Recall, and the catalogue of steels and fillers."""

from collections.abc import Sequence
from typing import Any

from inspections.models import Nonconformance
from inspections.services import recall
from procedures.codes.fillers import COMMON, a_number, f_number, iso_class
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.kinds import SECTION
from weldqa.materials.steels.catalogue import COMMON_STEELS, Catalogue
from weldqa.materials.steels.other_limits import row_of
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed
from weldqa.web.reports import Asked, ReportPage, ReportTable, Value, report


@report
class Recall(ReportPage):
    """Every weld, in every project, that it touched or is planned for. Holding them raises an NCR in each project."""

    slug, title, section = "recall", tr("Recall"), SECTION
    fields = {
        "kind": typed.Choice(tr("Kind"), recall.SLUGS, required=True),
        "name": typed.Name(tr("Number"), required=True),
    }
    button, writes = tr("Put them all on hold"), Nonconformance
    button_fields = {"reason": typed.Text(tr("Reason"), required=True, max_length=800)}

    def tables(self, asked: Asked) -> list[ReportTable]:
        rows: list[Sequence[Value]] = [
            [each, each.project, each.drawing, each.joint, each.date or tr("planned"), list(each.welders), each.wps]
            for each in recall.trace(asked.user, asked["kind"], asked["name"])
        ]
        headers = [tr("Weld"), tr("Project"), tr("Drawing"), tr("Joint"), tr("Welded"), tr("Welder"), "WPS"]
        return [ReportTable(tr("Welds of {kind} {name}", kind=tr(asked["kind"]), name=asked["name"]), headers, rows)]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        welds = recall.trace(asked.user, asked["kind"], asked["name"])
        why = tr(
            "Recall of {kind} {name}: {reason}", kind=tr(asked["kind"]), name=asked["name"], reason=values["reason"]
        )
        raised = recall.hold(asked.user, welds, why)
        ncrs = listed(tr("{ncr} of {project}", ncr=each, project=each.project) for each in raised)
        return tr("Put {welds} on hold, by {ncrs}.", welds=counted(len(welds), "weld"), ncrs=ncrs)


@report
class CataloguePage(ReportPage):
    """What weldqa knows by name, with your own additions. An unknown grade is unjudged, and never passed."""

    slug, title, section = "catalogue", tr("Catalogue"), SECTION

    def tables(self, asked: Asked) -> list[ReportTable]:
        catalogue = stored_catalogue()
        steels = dict.fromkeys((*(each.metal.name for each in catalogue.added.steels), *COMMON_STEELS))
        fillers = dict.fromkeys((*(each.name for each in catalogue.added.fillers), *COMMON))
        return [
            ReportTable(
                tr("Steels"),
                [
                    tr("Steel"),
                    tr("ISO/TR 15608 group"),
                    tr("P-number"),
                    tr("Yield (MPa)"),
                    tr("Certificates are checked for"),
                ],
                [_steel(catalogue, name) for name in steels],
                tr("Other qualities and forms of the EN grades are known too. A star marks an unconfirmed figure."),
            ),
            ReportTable(
                tr("Fillers"),
                [tr("Filler"), tr("F-number"), tr("A-number"), "ISO 9606-1", tr("Tensile (MPa)")],
                [_filler(catalogue, name) for name in fillers],
                tr(
                    "These are read from the classification, so others like them are known too. A-numbers are "
                    "unconfirmed."
                ),
            ),
        ]


def _steel(catalogue: Catalogue, name: str) -> Sequence[Value]:
    grade, is_added = catalogue.grade(name), any(each.metal.name == name for each in catalogue.added.steels)
    if grade is None:
        return [name, "", "", None, tr("strength")]
    us, row = grade.us, row_of(grade)
    p_number = (
        us.p_number + tr(" group {group}", group=us.group) * bool(us.group) + "*" * (not us.confirmed) if us else ""
    )
    checked = tr("strength and carbon*") if row else tr("strength") * is_added
    if grade.standard:
        checked = tr("strength, analysis and Charpy")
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
