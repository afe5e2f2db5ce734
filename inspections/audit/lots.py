"""Where each joint stands with its extents, and the samples that it still calls for, from counts of alike welds."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from inspections.audit.stored_values import as_text, from_text, packed
from inspections.rules.extent import ExtentSample, Lot, lots
from inspections.rules.facts import Extent, JointFacts, ProjectFacts, Ref
from inspections.rules.tracers import First, Tracers, comes_after
from weldqa.text.language import tr
from weldqa.text.prose import counted, figure, fold, listed

WELDS, MADE_ON = "welds", "made on "


class LotWeld(NamedTuple):
    """What sampling asks of one weld. Equal ones are counted together."""

    sample: ExtentSample
    due: tuple[str, ...]  # the methods that it is due for, each by itself
    draws: tuple[First, ...] = ()  # how it was drawn for those, where the project samples progressively

    @staticmethod
    def read(plain: Any) -> "LotWeld":
        sample, due, draws = plain
        return LotWeld(ExtentSample.read(sample), due, tuple(First(*first) for first in draws))

    def is_waiting_for(self, method: str) -> bool:
        """Whether it is due for this method, or one of a choice such as RT/UT, and has had none of them."""
        methods = set(method.split("/"))
        return methods.isdisjoint(self.sample.methods) and not methods.isdisjoint(self.due)

    def is_free_for(self, method: str) -> bool:
        """Whether it can be drawn: it has not had the method, and is not due for it."""
        return set(method.split("/")).isdisjoint((*self.sample.methods, *self.due))


class SampleDue(NamedTuple):
    """So many more of a joint's welds are to be drawn."""

    method: str
    why: str  # packed
    welds: int  # beyond those that are due already
    free: int  # how many they can be drawn from
    welder: str = ""  # whose welds those must be
    since: str = ""  # the ISO day from which they must have been made
    stamps: tuple[str, ...] = ()  # the welders who must be among those drawn

    def admits(self, weld: LotWeld) -> bool:
        is_by_welder = not self.welder or self.welder in weld.sample.welders
        return is_by_welder and weld.sample.welded_on >= self.since and weld.is_free_for(self.method)


class ExtentReached(NamedTuple):
    extent: Extent
    needed: int
    examined: int


class LotSummary(NamedTuple):
    joint: Ref
    type: str
    size: int
    extents: tuple[ExtentReached, ...]
    samples_due: tuple[SampleDue, ...]

    @property
    def key(self) -> str:
        return fold(self.joint.name)

    @staticmethod
    def read(plain: Any) -> "LotSummary":
        joint, weld_type, size, extents, samples_due = plain
        reached = tuple(
            ExtentReached(Extent(method, Decimal(percent), *basis), needed, examined)
            for (method, percent, *basis), needed, examined in extents
        )
        return LotSummary(Ref(*joint), weld_type, size, reached, tuple(SampleDue(*due) for due in samples_due))


def sampled_joints(settings: ProjectFacts) -> dict[str, JointFacts]:
    """By folded name: the project's joints, and those that stand in for its welds that name none."""
    return {**settings.joints, **{fold(joint.ref.name): joint for joint in settings.stand_ins.values()}}


def as_counted(weld: LotWeld, joint: JointFacts, is_progressive: bool) -> LotWeld:
    """The weld less what no rule reads of it, so that more are alike."""
    sample = weld.sample
    if not sample.counts:
        return LotWeld(ExtentSample(sample.joint, False, (), ()), ())
    if not is_progressive:
        return weld._replace(sample=sample._replace(welders=()))
    firsts = tuple(first for first in sample.firsts if not _is_only_in_full(first.method, joint))
    return weld._replace(sample=sample._replace(firsts=firsts))


def _is_only_in_full(method: str, joint: JointFacts) -> bool:
    """A method that every weld gets has no tracers, and no sample that could be outgrown."""
    return {extent.percent for extent in joint.extents if extent.is_met_by([method])} == {100}


def amounts_in_lot(weld: LotWeld) -> Iterator[tuple[str, str]]:
    """The keys and the names of the totals that count this weld.

    Welders and days are counted apart, since together nearly every weld would have a total of its own.
    """
    sample = weld.sample
    yield as_text(weld._replace(sample=sample._replace(welded_on=""))), WELDS
    if sample.welded_on:
        yield _key_of_days(sample.joint, sample.methods, weld.due), MADE_ON + sample.welded_on


@lru_cache(maxsize=1024)
def _key_of_days(joint: str, methods: tuple[str, ...], due: tuple[str, ...]) -> str:
    return as_text(LotWeld(ExtentSample(joint, True, methods, ()), due))


def lot_welds(totals: Iterable[tuple[str, Mapping[str, int]]]) -> Counter[LotWeld]:
    """A joint's welds from its totals. No rule asks who welded on which day, so the days are dealt out in turn."""
    undated, days = [], {}
    for key, amounts in totals:
        if WELDS in amounts:
            undated.append((_read_key(key), amounts[WELDS]))
        days[key] = [(name.removeprefix(MADE_ON), amounts[name]) for name in sorted(amounts) if name != WELDS]

    welds = Counter[LotWeld]()
    for weld, count in undated:
        sample, to_date = weld.sample, count
        days_left = days.get(_key_of_days(sample.joint, sample.methods, weld.due)) if sample.counts else None
        while to_date and days_left:
            day, made = days_left.pop()
            dealt = min(made, to_date)
            welds[LotWeld(sample._replace(welded_on=day), weld.due, weld.draws)] += dealt
            to_date -= dealt
            if made > dealt:
                days_left.append((day, made - dealt))
        if to_date:  # only a progressive lot counts its days
            welds[weld] += to_date
    return welds


@lru_cache(maxsize=20_000)
def _read_key(key: str) -> LotWeld:
    """Remembered, since each save reads nearly the same keys."""
    return LotWeld.read(from_text(key))


def samples_of(welds: Mapping[LotWeld, int]) -> Counter[ExtentSample]:
    samples = Counter[ExtentSample]()
    for weld, count in welds.items():
        samples[weld.sample] += count
    return samples


def summaries(settings: ProjectFacts, welds: Mapping[LotWeld, int]) -> list[LotSummary]:
    by_joint: dict[str, dict[LotWeld, int]] = defaultdict(dict)
    for weld, count in welds.items():
        if weld.sample.counts:
            by_joint[weld.sample.joint][weld] = count
    return [
        LotSummary(
            lot.joint.ref,
            lot.joint.type,
            lot.size,
            tuple(_reached(lot, extent) for extent in lot.joint.extents),
            tuple(_samples_due(lot, by_joint[fold(lot.joint.ref.name)], settings.every_welder_sampled)),
        )
        for lot in lots(settings, samples_of(welds))
    ]


def _reached(lot: Lot, extent: Extent) -> ExtentReached:
    needed = lot.needed(extent)
    # Parts of welds count for as many whole ones as they spare.
    examined = max(lot.examined(extent), needed - lot.short(extent))
    return ExtentReached(extent._replace(clause=packed(extent.clause)), needed, examined)


def _samples_due(lot: Lot, welds: Mapping[LotWeld, int], is_progressive: bool) -> Iterator[SampleDue]:
    """Tracers come first, since they also count towards the extent."""
    by_welder: dict[str, dict[LotWeld, int]] = defaultdict(dict)
    for weld, count in welds.items():
        for stamp in weld.sample.welders:
            by_welder[stamp][weld] = count
    for tracers in lot.tracers():
        of_welder = by_welder[tracers.stamp]
        free = sum(count for weld, count in of_welder.items() if weld.is_free_for(tracers.method))
        short = tracers.due - sum(count for weld, count in of_welder.items() if _is_drawn_as(weld, tracers))
        if short > 0 and free:
            yield SampleDue(tracers.method, packed(tracers.words), min(short, free), free, tracers.stamp)
    for extent in lot.joint.extents:
        if due := _due_for_extent(lot, extent, welds, is_progressive):
            yield due._replace(free=sum(count for weld, count in welds.items() if due.admits(weld)))


def _due_for_extent(lot: Lot, extent: Extent, welds: Mapping[LotWeld, int], is_progressive: bool) -> SampleDue | None:
    waiting = [weld for weld in welds if weld.due and weld.is_waiting_for(extent.method)]
    missed = lot.unsampled(extent) if is_progressive else set()
    missed -= {stamp for weld in waiting for stamp in weld.sample.welders}
    short = lot.short(extent) - sum(welds[weld] for weld in waiting)
    if short > 0 or missed:
        why = tr("{percent}% of {welds}", percent=figure(extent.percent), welds=counted(lot.size, "weld"))
        if missed:
            why += tr(", with work by {stamps}", stamps=listed(sorted(map(str.upper, missed))))
        return SampleDue(extent.method, packed(why), max(short, 1), 0, stamps=tuple(sorted(missed)))
    if is_progressive and not waiting and (late := lot.outgrown(extent)):
        why = tr("{welds} made since the sample was picked", welds=counted(late.welds, "weld"))
        return SampleDue(extent.method, packed(why), late.short, 0, since=late.since)
    return None


def _is_drawn_as(weld: LotWeld, tracers: Tracers) -> bool:
    """The rest of the sample that held a rejection is still to be examined too, and is none of its tracers."""
    if not weld.is_waiting_for(tracers.method):
        return False
    not_drawn = First(tracers.method, str(date.max), "")
    drawn = next((first for first in weld.draws if first.method == tracers.method), not_drawn)
    return tracers.is_whole_lot or any(comes_after(drawn, cause) for cause in tracers.causes)
