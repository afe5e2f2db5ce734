"""The plan's hold points: those that wait, and work that went past one."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.facts import NDT, VISUAL, WELDING, HoldPoint, Ref, TreatmentFacts
from inspections.rules.findings import ChainLink, RuleFinding, error, warning
from inspections.rules.log import WeldDossier
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, some_of

NAME, RULE, CLAUSE = tr("Hold points"), "hold-point", "ISO 3834-2, 14.1"


def party_on(party: str, assemblies: Sequence[str]) -> str:
    if any(assemblies):
        return tr("the {party} on {assemblies}", party=tr(party), assemblies=some_of(assemblies, 5))
    return tr("the {party}", party=tr(party))


def waiting(gates: Sequence[HoldPoint], only: str = "") -> Iterator[tuple[Ref, RuleFinding]]:
    """A finding for each hold point that waits. With `only`, for that assembly alone."""
    for ref, of_point in groupby(gates, lambda gate: gate.ref):
        waits, parties, past = [], [], list[str]()
        for gate in of_point:
            asked = (
                assembly for assembly in gate.assemblies if not (assembly and only) or fold(assembly) == fold(only)
            )
            if left := [assembly for assembly in asked if not gate.is_released(assembly)]:
                waits.append(party_on(gate.party, left))
                parties.append(gate.party)
                past += (point for point, which in gate.later if not (which and any(left)) or which in map(fold, left))
        message = tr("hold point {point} waits for {parties}", point=ref.name, parties=listed(waits))
        if past:
            message = tr("{waits}, and the work has gone on to point {points}", waits=message, points=listed(past))
            yield ref, error(RULE, CLAUSE, message, ref, facts={"case": "overtaken", "parties": parties})
        elif waits:
            facts = {"case": "waiting", "parties": parties}
            yield ref, warning(RULE, CLAUSE, message, ref, cause=tr("hold points are waiting"), facts=facts)


def gate_link(entry: WeldDossier, gates: Sequence[HoldPoint]) -> ChainLink | None:
    """The weld against the hold points, or None unless the plan says which work a point holds."""
    if not (holding := [gate for gate in gates if gate.holds]):
        return None
    findings = tuple(finding for gate in holding for finding in _past(entry, gate))
    refs = tuple(dict.fromkeys(gate.ref for gate in holding))
    return ChainLink(NAME, listed(ref.name for ref in refs), refs, findings)


def _past(entry: WeldDossier, gate: HoldPoint) -> Iterator[RuleFinding]:
    early = [day for day in _days(entry, gate.holds) if day and not gate.is_released(entry.assembly, day)]
    point = tr("hold point {point}", point=gate.ref.name)
    if early and any(gate.assemblies) and not entry.assembly:
        message = tr("{point} is released by assembly, and the weld is in none", point=point)
        yield warning(RULE, CLAUSE, message, gate.ref, facts={"case": "no-assembly", "work": gate.holds})
    elif early:
        work, party = tr(gate.holds), tr(gate.party)
        message = tr(
            "its {work} of {day} went past {point}, which the {party} had not released",
            work=work,
            day=min(early),
            point=point,
            party=party,
        )
        facts = {"case": "passed", "work": gate.holds, "party": gate.party, "day": min(early)}
        yield error(
            RULE, CLAUSE, message, gate.ref, cause=tr("{work} went past {point}", work=work, point=point), facts=facts
        )


def _days(entry: WeldDossier, work: str) -> list[date | None]:
    if work == WELDING:
        return [entry.weld.date]
    if work == NDT:
        return [examination.date for examination in entry.examinations if examination.method != VISUAL]
    return [treatment.day for treatment in entry.mentioned_by(TreatmentFacts)]


class HoldPointJudge(LinkJudge):
    def link(self, case: WeldCase) -> ChainLink | None:
        return gate_link(case.entry, self.project.gates) if self.project.gates else None
