"""What the reports need of each judged weld, as plain tuples. They are the same whether stored or made afresh."""

from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from inspections.audit.lots import LotWeld, as_counted, sampled_joints
from inspections.audit.stored_values import from_text, packed
from inspections.rules.auditor import ACCEPTED, Chain
from inspections.rules.due_days import due_day
from inspections.rules.examinations import unsuitability
from inspections.rules.extent import ExtentSample
from inspections.rules.facts import REJECT, WITHOUT_HOLD, ProjectFacts
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import name_of
from inspections.rules.rates import NDT, RatedResult, faults_of, rated_results
from inspections.rules.rejections import open_rejections
from inspections.rules.tracers import as_drawn
from procedures.codes.work import Work
from weldqa.text.prose import figure, fold

Examined = tuple[str, str, date | None, str]  # an examination's method, report, date and result
Suitability = tuple[tuple[int, str], ...]  # for each method of `NDT`, its verdict and the packed reason


class WeldLine(NamedTuple):
    """A weld as the log shows it, with what its parts, its passes and its original supply."""

    pk: int
    number: str
    drawing: str
    is_repeated: bool  # whether its number stands on other drawings too
    family: str
    repair: tuple[int, ...]
    assembly: str
    joint: str
    type: str
    thickness: Decimal | None
    diameter: Decimal | None
    position: str
    heats: tuple[str, ...]
    parts: tuple[str, ...]
    wps: str
    welders: tuple[str, ...]
    batches: tuple[str, ...]
    date: date | None
    examinations: tuple[Examined, ...]
    inspection: str
    outcome: str

    @property
    def name(self) -> str:
        return name_of(self.number, self.drawing) if self.is_repeated else self.number

    @staticmethod
    def read(text: str) -> "WeldLine":
        line = WeldLine(*from_text(text))
        return line._replace(
            thickness=_decimal(line.thickness),
            diameter=_decimal(line.diameter),
            date=_day(line.date),
            examinations=tuple(
                (method, report, _day(day), result) for method, report, day, result in line.examinations
            ),
        )


class ExaminationDue(NamedTuple):
    method: str
    day: date | None  # the first on which the dates alone prove it in time
    hold: str  # in hours, if it has to wait
    after: tuple[str, ...]  # what has to come first, packed


class RepairDue(NamedTuple):
    rejections: tuple[tuple[int, str, str, str], ...]  # each open one's id, method, report and imperfection
    repair: tuple[int, str, bool] | None  # the last one's id and number, and whether it has been made


class WeldWork(NamedTuple):
    """What a weld still needs, and what it adds to the rates and to its joint."""

    due: tuple[ExaminationDue, ...]
    repair: RepairDue | None
    treatments: tuple[str, ...]  # why it needs a PWHT, packed
    rated: tuple[RatedResult, ...] | None  # None for a planned weld or a repair
    faults: tuple[tuple[str, str], ...]  # each method that rejected it, with the packed name of an imperfection
    in_lot: LotWeld | None  # None unless its joint is known, or another stands in
    drawn_among: tuple[str, ...]  # "" if it can be drawn for its joint's extent, and the welders whose tracer it can be
    suits: tuple[str, Suitability] | None  # its hold time, and how the methods suit it; if it names a known joint

    @staticmethod
    def read(text: str) -> "WeldWork":
        due, repair, treatments, rated, faults, in_lot, drawn_among, suits = from_text(text)
        return WeldWork(
            tuple(ExaminationDue(method, _day(day), hold, after) for method, day, hold, after in due),
            RepairDue(*repair) if repair else None,
            treatments,
            None if rated is None else tuple(RatedResult(*result) for result in rated),
            faults,
            LotWeld.read(in_lot) if in_lot else None,
            drawn_among,
            suits,
        )


def _day(text: object) -> date | None:
    return date.fromisoformat(str(text)) if text else None


def _decimal(text: object) -> Decimal | None:
    return None if text is None else Decimal(str(text))


def log_line(chain: Chain) -> WeldLine:
    entry = chain.entry
    weld = entry.weld
    heats, batches = entry.metals
    return WeldLine(
        weld.pk,
        weld.number,
        weld.drawing,
        bool(entry.telling_drawing),
        entry.family,
        entry.repair,
        entry.assembly,
        entry.joint,
        chain.work.type,
        weld.thickness,
        weld.diameter,
        weld.position,
        heats,
        (weld.part_1, weld.part_2),
        weld.wps,
        entry.welders,
        batches,
        weld.date,
        tuple([(row.method, row.report, row.date, row.result) for row in entry.examinations]),
        chain.inspection,
        chain.outcome,
    )


def lot_weld(chain: Chain, sample: ExtentSample, due: list[str]) -> LotWeld:
    """`sample` and `due` are the chain's own, which take time to work out."""
    if not due:
        return LotWeld(sample, ())
    methods = tuple(sorted({method for choice in due for method in choice.split("/")}))
    if not (chain.is_progressive and chain.entry.mentions):
        return LotWeld(sample, methods)
    drawn = (as_drawn(chain.entry, method, date.max) for method in methods)
    return LotWeld(sample, methods, tuple(first for first in drawn if first.draw))


def suitability(work: Work) -> Suitability:
    verdicts = (unsuitability(method, work) for method in NDT)
    return tuple((int(verdict), packed(why)) for verdict, why in verdicts)


class WorkMaker:
    """Makes the `WeldWork` of one project's welds, and remembers what many of them share."""

    def __init__(self, settings: ProjectFacts) -> None:
        self._settings = settings
        self._joints = sampled_joints(settings)
        self._fold = cache(fold)
        self._figure = cache(figure)
        self._suitability = cache(suitability)
        self._in_lot = cache(self._place_in_lot)

    def work(self, chain: Chain, sample: ExtentSample, inspection: str) -> WeldWork:
        """`sample` and `inspection` are the chain's own, which take time to work out."""
        entry = chain.entry
        is_made = entry.weld.date is not None
        due, treatments = [], []
        if is_made and inspection != ACCEPTED:
            due = chain.due
            treatments = [packed(finding.message) for finding in chain.findings if finding.rule == "pwht"]
        rated = tuple(rated_results(entry))
        is_rejected = is_made and REJECT in [row.result for row in entry.examinations]
        in_lot, drawn_among = self._in_lot(lot_weld(chain, sample, due)) if sample.joint in self._joints else (None, ())
        suits = None
        if self._fold(entry.joint) in self._joints:
            suits = self._figure(chain.hold.most), self._suitability(chain.work)
        return WeldWork(
            tuple([self._due(chain, method) for method in due]),
            _repair_due(entry) if is_rejected else None,
            tuple(treatments),
            rated if sample.counts else None,
            _faults(entry) if is_rejected else (),
            in_lot,
            drawn_among,
            suits,
        )

    def _due(self, chain: Chain, method: str) -> ExaminationDue:
        day, after = due_day(chain, method, self._settings)
        must_wait = method not in WITHOUT_HOLD and chain.hold.most
        return ExaminationDue(
            method, day, self._figure(chain.hold.most) if must_wait else "", tuple(map(packed, after))
        )

    def _place_in_lot(self, weld: LotWeld) -> tuple[LotWeld, tuple[str, ...]]:
        joint = self._joints[weld.sample.joint]
        counted = as_counted(weld, joint, self._settings.every_welder_sampled)
        is_free = weld.sample.counts and any(weld.is_free_for(extent.method) for extent in joint.extents)
        return counted, ("", *counted.sample.welders) if is_free else counted.sample.welders


def _repair_due(entry: WeldDossier) -> RepairDue | None:
    """A rejected repair stands for the rejections before it."""
    rejections = open_rejections(entry)
    if not rejections or any(row.result == REJECT for later in entry.repairs for row in later.examinations):
        return None
    last = max(entry.repairs, key=lambda repair: repair.repair, default=None)
    return RepairDue(
        tuple((row.pk, row.method, row.report, row.imperfection) for row in rejections),
        (last.weld.pk, last.weld.number, bool(last.weld.date)) if last else None,
    )


def _faults(entry: WeldDossier) -> tuple[tuple[str, str], ...]:
    methods = {row.method for row in entry.examinations}
    return tuple(sorted((method, packed(name)) for method in methods for name in faults_of(entry, [method])))
