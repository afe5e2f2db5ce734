"""Findings about a joint as a whole: its extent of examination, and a calculation that no weld rests on."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from inspections.rules.concessions import open_findings_of_joint
from inspections.rules.coverage import examined_in_part, share_of
from inspections.rules.design import calculation_findings
from inspections.rules.facts import Extent, JointFacts, ProjectFacts
from inspections.rules.findings import RuleFinding, error, softened, warning
from inspections.rules.log import WeldDossier
from inspections.rules.tracers import PROGRESSIVE, First, Tracers, first_results, tracers_due
from weldqa.text.language import tr
from weldqa.text.prose import counted, figure, fold, listed, natural

CLAUSE, B31_3 = "ISO 3834-2, 14.4", "ASME B31.3, 341.4.1"
RANDOM = "ASME B31.3, 344.1.3"
LATEST = str(date.max)


class ExtentSample(NamedTuple):
    """What one weld adds to its joint's extent. Equal ones are counted together."""

    joint: str  # folded
    counts: bool  # false for a planned weld or a repair
    methods: tuple[str, ...]  # that examined the whole weld
    welders: tuple[str, ...]
    firsts: tuple[First, ...] = ()  # where the project samples progressively
    welded_on: str = ""  # as ISO text; and only there too
    parts: tuple[tuple[str, int], ...] = ()  # the methods that examined only a part, each with its thousandths

    @staticmethod
    def read(plain: Sequence[Any]) -> "ExtentSample":
        """Read a sample as JSON holds it. One from an earlier book lacks the last fields."""
        sample = ExtentSample(*plain)
        return sample._replace(
            methods=tuple(sample.methods),
            welders=tuple(sample.welders),
            firsts=tuple(First(*first) for first in sample.firsts),
            parts=tuple((method, share) for method, share in sample.parts),
        )


class Outgrowth(NamedTuple):
    """The later welds of a lot, which its sample does not stand for."""

    since: str  # the day on which the first of them was made
    welds: int
    examined: int  # of the whole lot, since then
    short: int


@dataclass(frozen=True)
class Lot:
    """A joint's original welds that have been made."""

    joint: JointFacts
    welded: Mapping[ExtentSample, int]

    @property
    def size(self) -> int:
        return sum(self.welded.values())

    def needed(self, extent: Extent) -> int:
        return math.ceil(self.size * extent.percent / 100)

    def examined(self, extent: Extent) -> int:
        return sum(count for sample, count in self.welded.items() if extent.is_met_by(sample.methods))

    def short(self, extent: Extent) -> int:
        """How many more whole welds it takes. A percentage may also be met by length, with parts of welds."""
        thousandths = sum(
            count * max((share for method, share in sample.parts if extent.is_met_by([method])), default=0)
            for sample, count in self.welded.items()
            if sample.parts and not extent.is_met_by(sample.methods)
        )
        return max(math.ceil(self.size * extent.percent / 100 - Decimal(thousandths) / 1000) - self.examined(extent), 0)

    def outgrown(self, extent: Extent) -> Outgrowth | None:
        """The welds that were made too late for the sample to stand for them, where they are most short of it."""
        if extent.percent in (0, 100):
            return None
        made, picked = Counter[str](), Counter[str]()
        for sample, count in self.welded.items():
            made[sample.welded_on] += count
            if extent.is_met_by(sample.methods):
                days = [_picked_on(first) for first in sample.firsts if extent.is_met_by([first.method])]
                picked[max(days, default=LATEST)] += count
        worst, welds, samples = None, 0, 0
        for day in sorted({*made, *picked} - {""}, reverse=True):
            welds, samples = welds + made[day], samples + picked[day]
            # Rounded down, since the lot as a whole is rounded up.
            short = max(int(welds * extent.percent / 100), 1) - samples
            if made[day] and short > 0 and short >= (worst.short if worst else 0):
                worst = Outgrowth(day, welds, samples, short)
        return worst

    def unsampled(self, extent: Extent) -> set[str]:
        """The welders who have no weld in the sample."""
        seen = {stamp for sample in self.welded if extent.is_met_by(sample.methods) for stamp in sample.welders}
        return {stamp for sample in self.welded for stamp in sample.welders if extent.percent} - seen

    def tracers(self) -> Iterator[Tracers]:
        rejected, made = set(), Counter[str]()
        firsts: dict[tuple[str, str], list[First]] = defaultdict(list)  # by method and welder
        for sample, count in self.welded.items():
            for stamp in sample.welders:
                made[stamp] += count
                for first in sample.firsts:
                    firsts[first.method, stamp] += [first] * count
                    if first.rejected:
                        rejected.add((first.method, stamp))
        spare = cache(self._spare)
        for method, stamp in sorted(rejected):
            if not any(extent.percent == 100 and extent.is_met_by([method]) for extent in self.joint.extents):
                examined = firsts[method, stamp]
                yield from tracers_due(method, stamp, examined, made[stamp] - len(examined), spare(method))

    def _spare(self, method: str) -> dict[str, int]:
        """For each day of examination, how many welds had by then been examined beyond those that the extent takes."""
        extents = [extent for extent in self.joint.extents if extent.is_met_by([method])]
        by_day, made_on = Counter[str](), Counter[str]()
        for sample, count in self.welded.items():
            made_on[sample.welded_on] += count
            days = [first.day for first in sample.firsts if first.method == method]
            if days:
                by_day[days[0]] += count
        spare, examined, made = {}, 0, made_on[""]
        for day in sorted({*by_day, *made_on} - {""}):
            examined, made = examined + by_day[day], made + made_on[day]
            if day in by_day:
                spare[day] = examined - max((math.ceil(made * extent.percent / 100) for extent in extents), default=0)
        return spare


def _picked_on(first: First) -> str:
    """A weld stands for those that had been made when it was drawn, or else when it was examined."""
    return min(first.drawn_on or LATEST, first.day or LATEST)


def lots(project: ProjectFacts, samples: Mapping[ExtentSample, int]) -> list[Lot]:
    by_joint: dict[str, dict[ExtentSample, int]] = defaultdict(dict)
    for sample, count in samples.items():
        if sample.counts:
            by_joint[sample.joint][sample] = count
    stand_ins = {key: joint for joint in project.stand_ins.values() if (key := fold(joint.ref.name)) in by_joint}
    return [Lot(joint, by_joint[key]) for key, joint in {**project.joints, **stand_ins}.items()]


def joint_findings(
    project: ProjectFacts, samples: Mapping[ExtentSample, int]
) -> Iterator[tuple[JointFacts, RuleFinding]]:
    """The findings about joints that no concession closes."""
    for joint, findings in findings_by_joint(project, samples):
        for finding in open_findings_of_joint(joint, findings, project.mentions):
            yield joint, finding


def findings_by_joint(
    project: ProjectFacts, samples: Mapping[ExtentSample, int]
) -> Iterator[tuple[JointFacts, list[RuleFinding]]]:
    """Each joint with its findings, whether or not they are conceded."""
    logged = {sample.joint for sample in samples}
    for lot in lots(project, samples):
        joint, findings = lot.joint, [*_extent(lot, project.every_welder_sampled), *_tracers(lot)]
        if fold(joint.ref.name) not in logged:
            findings += map(softened, calculation_findings(joint, project.units))
        elif joint.doubt:
            message = tr(
                "the extent for joint {joint} cannot be told: {doubt}", joint=joint.ref.name, doubt=joint.doubt
            )
            facts = {"case": "not-known", "doubts": joint.doubt_codes}
            findings.append(warning("ndt-extent", CLAUSE, message, joint.ref, facts=facts))
        yield joint, findings


def _extent(lot: Lot, every_welder: bool) -> Iterator[RuleFinding]:
    ref, name = lot.joint.ref, lot.joint.ref.name
    for extent in lot.joint.extents:
        due, done, method = lot.needed(extent), lot.examined(extent), extent.method
        if lot.short(extent):
            asked = tr(
                "{method} on {percent}% of its {welds}, which is {due:,}",
                method=method,
                percent=figure(extent.percent),
                welds=counted(lot.size, "weld"),
                due=due,
            )
            message = tr("joint {name} asks for {asked}, and {done:,} had it", name=name, asked=asked, done=done)
            if any(extent.is_met_by(dict(sample.parts)) for sample in lot.welded):
                message += tr(" over their whole length")
            cause = tr("joint {name} is short of {method}", name=name, method=method)
            facts = {"case": "short", "method": method, "percent": extent.percent, "due": due, "done": done}
            finding = error("ndt-extent", extent.clause, message, ref, cause=cause, facts=facts)
            yield replace(finding, confirmed=extent.confirmed)
        if every_welder and (missed := lot.unsampled(extent)):
            stamps = listed(map(str.upper, sorted(missed, key=natural)), "or")
            message = tr(
                "the {method} sample of joint {name} includes no weld by {stamps}",
                method=method,
                name=name,
                stamps=stamps,
            )
            facts = {"case": "not-sampled", "method": method, "welders": missed}
            yield error("ndt-extent", B31_3, message, ref, facts=facts)
        if every_welder and not lot.short(extent) and (late := lot.outgrown(extent)):
            yield _outgrown(lot.joint, extent, late)


def _outgrown(joint: JointFacts, extent: Extent, late: Outgrowth) -> RuleFinding:
    message = tr(
        "the {method} sample of joint {name} does not stand for the {welds} made from {day} on: "
        "it takes {short:,} more picked since then",
        name=joint.ref.name,
        welds=counted(late.welds, "weld"),
        day=date.fromisoformat(late.since),
        short=late.short,
        method=extent.method,
    )
    cause = tr("the {method} sample of joint {name} is older than its welds", method=extent.method, name=joint.ref.name)
    facts = {"case": "sampled-early", "method": extent.method, **late._asdict()}
    return warning("ndt-extent", RANDOM, message, joint.ref, cause=cause, facts=facts)


def _tracers(lot: Lot) -> Iterator[RuleFinding]:
    for tracers in lot.tracers():
        finding = _tracers_finding(tracers, lot.joint)
        by_number = _tracers_finding(tracers._replace(after=tracers.numbers), lot.joint)
        yield finding if by_number == finding else replace(finding, formerly=by_number.message)


def _tracers_finding(tracers: Tracers, joint: JointFacts) -> RuleFinding:
    message = tr("{tracers} in joint {joint}", tracers=tracers.words, joint=joint.ref.name)
    about = {
        "method": tracers.method,
        "welder": tracers.stamp,
        "due": tracers.due,
        "rejected": tracers.days,
        "whole_lot": tracers.is_whole_lot,
    }
    if tracers.is_sure:
        return error("tracers-due", PROGRESSIVE, message, joint.ref, facts={"case": "due", **about})
    doubt = tr(", unless those examined on the day of the rejection were its tracers")
    return warning("tracers-due", PROGRESSIVE, message + doubt, joint.ref, facts={"case": "perhaps-due", **about})


@lru_cache(maxsize=16384)
def _plain_sample(joint: str, counts: bool, methods: tuple[str, ...], welders: tuple[str, ...]) -> ExtentSample:
    return ExtentSample(fold(joint), counts, tuple(sorted(set(methods))), tuple(sorted(set(map(fold, welders)))))


def sample_of(entry: WeldDossier, stand_in: JointFacts | None, is_progressive: bool) -> ExtentSample:
    in_part = examined_in_part(entry)
    sample = _plain_sample(
        stand_in.ref.name if stand_in else entry.joint,
        entry.weld.date is not None and not entry.repair,
        tuple([row.method for row in entry.examinations if row.result and row.method not in in_part]),
        entry.welders,
    )
    if is_progressive:  # B31.3 samples whole welds
        return sample._replace(firsts=first_results(entry), welded_on=str(entry.weld.date or ""))
    if in_part:
        parts = ((method, int(1000 * share_of(length, entry))) for method, length in in_part.items())
        return sample._replace(parts=tuple(parts))
    return sample
