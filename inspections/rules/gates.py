"""The plan's hold points: those that wait, and work that went past one."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from inspections.rules.facts import NDT, VISUAL, WELDING, Gate, Ref, Treatment
from inspections.rules.findings import Finding, Link, error, warning
from inspections.rules.log import Entry
from weldqa.prose import fold, listed, some_of

NAME, RULE, CLAUSE = "Hold points", "hold-point", "ISO 3834-2, 14.1"


def party_on(party: str, assemblies: Sequence[str]) -> str:
    return f"the {party}" + f" on {some_of(assemblies, 5)}" * any(assemblies)


def waiting(gates: Sequence[Gate], only: str = "") -> Iterator[tuple[Ref, Finding]]:
    """For the project, or `only` for one assembly."""
    for ref, own in groupby(gates, lambda each: each.ref):
        waits, past = [], list[str]()
        for gate in own:
            asked = (each for each in gate.assemblies if not (each and only) or fold(each) == fold(only))
            if left := [each for each in asked if not gate.is_released(each)]:
                waits.append(party_on(gate.party, left))
                past += (point for point, which in gate.later if not (which and any(left)) or which in map(fold, left))
        message = f"hold point {ref.name} waits for {listed(waits)}"
        if past:
            yield ref, error(RULE, CLAUSE, f"{message}, and the work has gone on to point {listed(past)}", ref)
        elif waits:
            yield ref, warning(RULE, CLAUSE, message, ref, cause="hold points are waiting")


def gate_link(entry: Entry, gates: Sequence[Gate]) -> Link | None:
    """None unless the plan says which work a point holds."""
    if not (holding := [each for each in gates if each.holds]):
        return None
    findings = tuple(finding for gate in holding for finding in _past(entry, gate))
    refs = tuple(dict.fromkeys(each.ref for each in holding))
    return Link(NAME, listed(each.name for each in refs), refs, findings)


def _past(entry: Entry, gate: Gate) -> Iterator[Finding]:
    early = [day for day in _days(entry, gate.holds) if day and not gate.is_released(entry.assembly, day)]
    point = f"hold point {gate.ref.name}"
    if early and any(gate.assemblies) and not entry.assembly:
        yield warning(RULE, CLAUSE, f"{point} is released by assembly, and the weld is in none", gate.ref)
    elif early:
        message = f"its {gate.holds} of {min(early)} went past {point}, which the {gate.party} had not released"
        yield error(RULE, CLAUSE, message, gate.ref, cause=f"{gate.holds} went past {point}")


def _days(entry: Entry, work: str) -> list[date | None]:
    if work == WELDING:
        return [entry.weld.date]
    if work == NDT:
        return [each.date for each in entry.examinations if each.method != VISUAL]
    return [each.day for each in entry.mentioned_by(Treatment)]
