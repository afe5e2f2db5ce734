"""The workmanship on which a joint's fatigue class rests: finish, examination and quality level."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.methods.details.fatigue import FATIGUE_DETAILS, FatigueDetail
from inspections.rules.facts import ACCEPT, VISUAL, JointFacts, Ref
from inspections.rules.findings import RuleFinding, error, warning
from inspections.rules.log import WeldDossier
from weldqa.text.language import tr
from weldqa.text.prose import listed

RULE, CLAUSE = "fatigue-condition", "ISO 3834-2, 5"


class Condition(NamedTuple):
    detail: FatigueDetail
    source: Ref
    subject: str
    binding: bool  # false for a draft calculation


def conditions_of(joint: JointFacts) -> list[Condition]:
    """Of the joint's own detail, and of whatever its calculations take."""
    found = {}
    for calculation in sorted(joint.calculations, key=lambda each: each.issued):
        premises, name = calculation.premises, calculation.ref.name
        subject = (
            tr("calculation {name}", name=name) if calculation.issued else tr("draft calculation {name}", name=name)
        )
        treated = FatigueDetail("", "", finish=premises.finish) if premises.finish else None
        for detail in filter(None, (FATIGUE_DETAILS.get(premises.fatigue_detail), treated)):
            found[detail] = Condition(detail, calculation.ref, subject, calculation.issued)
    if own := FATIGUE_DETAILS.get(joint.fatigue_detail):
        found[own] = Condition(own, joint.ref, tr("the fatigue detail of joint {joint}", joint=joint.ref.name), True)
    return list(found.values())


def unmet(entry: WeldDossier, conditions: list[Condition], project_level: str) -> Iterator[RuleFinding]:
    for condition in conditions if entry.weld.date else ():
        for needs, facts, sure in _lacks(entry, condition.detail, project_level):
            make = error if sure and condition.binding else warning
            cause = tr("{subject} takes {needs}", subject=condition.subject, needs=needs)
            message = tr("{cause}, and {facts}", cause=cause, facts=facts)
            yield make(RULE, CLAUSE, message, condition.source, cause=cause)


def _lacks(entry: WeldDossier, detail: FatigueDetail, project_level: str) -> Iterator[tuple[str, str, bool]]:
    """What is needed, what the records show, and whether they show it unmet."""
    finishes = entry.weld.finishes
    if detail.finish and detail.finish not in finishes:
        given = listed(map(tr, finishes))
        facts = tr("the log has it {finishes}", finishes=given) if given else tr("the log gives no finish")
        yield tr("the weld as {finish}", finish=tr(detail.finish)), facts, bool(finishes)
    if detail.methods and not any(each.method in detail.methods for each in entry.examinations):
        yield tr("{methods} of every weld", methods=listed(detail.methods, "or")), tr("none is recorded"), True
    for methods in ((VISUAL,), detail.methods) if detail.quality_level else ():
        accepted = [each for each in entry.examinations if each.method in methods and each.result == ACCEPT]
        levels = [each.quality_level or project_level for each in accepted]
        if accepted and not any(level and level <= detail.quality_level for level in levels):
            report = accepted[-1].name
            if all(levels):
                facts = tr("{report} is to level {level}", report=report, level=min(levels))
            else:
                facts = tr("{report} states no level, nor does the project", report=report)
            yield tr("quality level {level}", level=detail.quality_level), facts, all(levels)
