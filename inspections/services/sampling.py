"""Draws the welds that the extents and the tracers still call for."""

import secrets
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils import timezone

from inspections.audit.judgement import Judgement
from inspections.audit.lots import LotSummary, SampleDue, sampled_joints, summaries
from inspections.audit.result_sources import StoredResults, WeldChoice
from inspections.audit.stored_results import is_current, store_audit
from inspections.audit.stored_values import unpacked
from inspections.audit.weld_results import WeldLine, lot_weld
from inspections.models import Selection
from inspections.rules.auditor import Chain
from inspections.rules.facts import JointFacts
from inspections.rules.log_rows import label_of
from inspections.rules.random_draw import NOBODY, draw
from inspections.services.serials import next_number
from weldqa.errors import InputError
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import writing
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold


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
    """Yield the examinations still called for. Tracers come first, since they also count towards the extent."""
    welds = [(chain, lot_weld(chain, chain.sample, chain.due)) for chain in judgement.chains]
    by_joint = defaultdict(list)
    for chain, weld in welds:
        if weld.sample.counts:
            by_joint[weld.sample.joint].append((chain, weld))
    joints = sampled_joints(judgement.settings)
    for lot in summaries(judgement.settings, Counter(weld for _, weld in welds)):
        for due in lot.samples_due:
            free = [chain for chain, weld in by_joint[lot.key] if due.admits(weld)]
            yield Call(joints[lot.key], due.method, unpacked(due.why), due.welds, free, frozenset(due.stamps))


def draw_due(user: Person, project: Project, seed: str = "") -> list[Selection]:
    """Draw every sample that is due. A witness may give the seed; otherwise nobody chooses it."""
    reason = tr("Drawn with the seed that was given") if seed else tr("Drawn with a random seed")
    selections = []
    met: set[tuple[str, str, str]] = set()
    results = StoredResults(project)
    with writing(user, reason) as changes:
        if not is_current(project):
            store_audit(project)
        # A draw may meet a later call of its joint, so each round takes one call of each.
        while calls := _first_calls(results.lots(), met):
            families = set()
            for lot, due in calls:
                met.add((lot.key, due.method, due.why))
                (pks,) = results.first_welds([WeldChoice.to_draw_from(lot, due)], None)
                lines = results.log_lines(pks)
                values = _drawn(lot, due, [lines[pk] for pk in pks], seed or secrets.token_hex(6))
                selections.append(kind_of(Selection).blank(project))
                changes.write(selections[-1], {"number": next_number(Selection, project, "S-")} | values)
                changes.flush()
                labels = set(selections[-1].welds)
                families |= {line.family for line in lines.values() if label_of(line.number, line.drawing) in labels}
            store_audit(project, families)
    if not selections:
        raise InputError(tr("No sample is due."))
    return selections


def _first_calls(lots: Sequence[LotSummary], met: set[tuple[str, str, str]]) -> list[tuple[LotSummary, SampleDue]]:
    calls = []
    for lot in lots:
        left = [due for due in lot.samples_due if due.free and (lot.key, due.method, due.why) not in met]
        if left:
            calls.append((lot, left[0]))
    return calls


def _drawn(lot: LotSummary, due: SampleDue, lines: Sequence[WeldLine], seed: str) -> dict[str, object]:
    labels = tuple(label_of(line.number, line.drawing) for line in lines)
    stamps = ("|".join(sorted(set(due.stamps).intersection(map(fold, line.welders)))) or NOBODY for line in lines)
    wanted = tuple(stamps) if due.stamps else ()
    named = {"joint": lot.joint.name, "method": due.method, "date": timezone.localdate(), "seed": seed}
    return named | {"lot": labels, "wanted": wanted, "welds": draw(seed, labels, due.welds, wanted)}
