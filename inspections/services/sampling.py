"""Draws the welds that the extents and the tracers still call for."""

import secrets
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils import timezone

from inspections.audit.judgement import Judgement, judge
from inspections.models import Selection
from inspections.rules.auditor import Chain
from inspections.rules.extent import lots
from inspections.rules.facts import JointFacts
from inspections.rules.random_draw import NOBODY, draw
from inspections.services.serials import next_number
from weldqa.errors import InputError
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import writing
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, figure, fold, listed


@dataclass(frozen=True)
class Call:
    """So many more of a joint's welds are to be examined."""

    joint: JointFacts
    method: str
    why: str
    count: int  # beyond those that are due already
    lot: list[Chain]  # from which they can be drawn
    stamps: frozenset[str] = frozenset()  # the welders who must be among them


def calls_of(judgement: Judgement) -> Iterator[Call]:
    """Tracers come first, since they also count towards the extent."""
    by_joint: dict[str, list[Chain]] = defaultdict(list)
    for chain in (each for each in judgement.chains if each.sample.counts):
        by_joint[chain.sample.joint].append(chain)
    for lot in lots(judgement.settings, Counter(chain.sample for chain in judgement.chains)):
        joint, chains = lot.joint, by_joint[fold(lot.joint.ref.name)]
        for each in lot.tracers():
            waiting, free = _unexamined([c for c in chains if each.stamp in c.sample.welders], each.method)
            yield from [Call(joint, each.method, each.words, each.due - len(waiting), free)] * (each.due > len(waiting))
        for extent in joint.extents:
            waiting, free = _unexamined(chains, extent.method)
            missed = lot.unsampled(extent) if judgement.settings.every_welder_sampled else set()
            missed -= {stamp for chain in waiting for stamp in chain.sample.welders}
            short = lot.needed(extent) - lot.examined(extent) - len(waiting)
            if short > 0 or missed:
                why = tr("{percent}% of {welds}", percent=figure(extent.percent), welds=counted(lot.size, "weld"))
                why += tr(", with work by {stamps}", stamps=listed(sorted(map(str.upper, missed)))) * bool(missed)
                yield Call(joint, extent.method, why, max(short, 1), free, frozenset(missed))


def _unexamined(chains: Sequence[Chain], method: str) -> tuple[list[Chain], list[Chain]]:
    """Those that are due for the method already, and those that are not."""
    methods = set(method.split("/"))
    left = [each for each in chains if methods.isdisjoint(each.sample.methods)]
    is_due = [any(methods.intersection(due.split("/")) for due in each.due) for each in left]
    return (
        [each for each, due in zip(left, is_due, strict=True) if due],
        [each for each, due in zip(left, is_due, strict=True) if not due],
    )


def draw_due(user: Person, project: Project, seed: str = "") -> list[Selection]:
    """A seed may be given by a witness. Otherwise nobody chooses it."""
    selections, reason = [], tr("Drawn with the seed that was given") if seed else tr("Drawn with a random seed")
    met: set[object] = set()
    with writing(user, reason) as changes:
        # A draw may meet a later call of its joint, so each round takes one call of each.
        while calls := _first_calls(project, met):
            for call in calls:
                met.add((call.joint.ref, call.method, call.why))
                selections.append(kind_of(Selection).blank(project))
                number = next_number(Selection, project, "S-")
                changes.write(selections[-1], {"number": number} | _drawn(call, seed or secrets.token_hex(6)))
                changes.flush()
    if not selections:
        raise InputError(tr("No sample is due."))
    return selections


def _first_calls(project: Project, met: set[object]) -> list[Call]:
    firsts: dict[JointFacts, Call] = {}
    for each in calls_of(judge(project)):
        if each.lot and (each.joint.ref, each.method, each.why) not in met:
            firsts.setdefault(each.joint, each)
    return list(firsts.values())


def _drawn(call: Call, seed: str) -> dict[str, object]:
    lot = tuple(each.entry.weld.label for each in call.lot)
    stamps = ("|".join(sorted(call.stamps.intersection(each.sample.welders))) or NOBODY for each in call.lot)
    wanted = tuple(stamps) if call.stamps else ()
    named = {"joint": call.joint.ref.name, "method": call.method, "date": timezone.localdate(), "seed": seed}
    return named | {"lot": lot, "wanted": wanted, "welds": draw(seed, lot, call.count, wanted)}
