"""How long a weld must stand before it is examined."""

from decimal import Decimal
from typing import NamedTuple

from inspections.rules.facts import JointFacts, ProjectFacts, RevisionFacts
from procedures.codes import terms
from procedures.codes.en_1090_2 import hold_hours
from procedures.codes.work import Work

NIL, ANY = Decimal(0), Decimal(1000)
AUSTENITIC = 8  # the group, which does not crack cold


class Hold(NamedTuple):
    """In hours. The two differ where the records leave the size, the heat input or the steel open."""

    least: Decimal
    most: Decimal


def hold_for(project: ProjectFacts, joint: JointFacts | None, work: Work, revision: RevisionFacts | None) -> Hold:
    if joint and joint.hold_hours is not None:
        return Hold(joint.hold_hours, joint.hold_hours)
    if not (joint.execution_class if joint else project.execution_class):
        return Hold(NIL, NIL)
    if work.grades and all(grade and grade.main_group == AUSTENITIC for grade in work.grades):
        return Hold(NIL, NIL)
    size = {terms.FILLET: work.throat, terms.BUTT: (joint and joint.depth) or work.thickness}.get(work.type)
    heats = (
        [revision.wps.demands.by(process).heat_input.high for process in revision.wps.ranges.processes]
        if revision
        else []
    )
    yields = [grade.nominal_yield if grade else None for grade in work.grades]

    def hours(unknown: Decimal) -> Decimal:
        heat = max((heat_input or unknown for heat_input in heats), default=unknown)
        return Decimal(
            hold_hours(
                size or unknown, heat, max((strength or int(unknown) for strength in yields), default=int(unknown))
            )
        )

    return Hold(hours(NIL), hours(ANY))
