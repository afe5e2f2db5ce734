"""What the rules know of the records. Lengths are in mm, and names are matched as `prose.fold` gives them.

Records are compared by identity, which makes them quick keys for remembering answers.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculations.methods.sheet import Premises
from procedures.codes.code import WelderCode
from procedures.codes.coupon import Coupon
from procedures.codes.piece import Piece
from procedures.codes.printed import PrintedRange
from procedures.codes.specification import Specification
from procedures.codes.validity import Term, Use
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.conformity import MillTest
from weldqa.text.language import term
from weldqa.text.prose import fold
from weldqa.values.checks import Check, Range
from weldqa.values.contracts import Contract
from weldqa.values.sizes import FilletSize

ACCEPT, REJECT = term("accept"), term("reject")
VISUAL, HARDNESS, PMI = "VT", "HT", "PMI"
WITHOUT_HOLD = (VISUAL, HARDNESS, PMI)
REPAIR, CUT_OUT = REMEDIES = (term("repair"), term("cut-out"))
WELDING, NDT, TREATING = HELD_WORK = (term("welding"), "NDT", term("heat treatment"))
STAGES = ROOT, HOT, FILL, CAP = (term("root"), term("hot"), term("fill"), term("cap"))


class Ref(NamedTuple):
    """A record, or with no `pk` the name under which one was looked for."""

    kind: str
    name: str
    pk: int | None = None


@dataclass(frozen=True, eq=False)
class CertificateFacts:
    ref: Ref
    number: str
    standard: str
    code: WelderCode | None  # None if its rules are not held
    pieces: tuple[Piece, ...]
    term: Term
    printed: PrintedRange = field(default_factory=PrintedRange)
    tests: tuple[Check, ...] = ()  # those of its results that failed or are missing
    has_results: bool = False  # so that it is no copy of paper
    status: str = ""  # as a register marks it
    unread: str = ""  # limits that the register states, and that were not understood


@dataclass(frozen=True, eq=False)
class WelderFacts:
    ref: Ref
    certificates: tuple[CertificateFacts, ...]
    use: Mapping[str, Use] = field(default_factory=dict)  # by process, if a US code asks


@dataclass(frozen=True, eq=False)
class RevisionFacts:
    ref: Ref
    approved: date | None
    withdrawn: date | None
    pqrs: tuple[str, ...]
    wps: Specification
    tolerances: Mapping[str, Range] = field(default_factory=dict)  # of the preparation, where it gives ranges
    pwht_required: bool | None = None  # where it gives no temperature
    status: str = ""  # these two are as a certificate's
    unread: str = ""


@dataclass(frozen=True, eq=False)
class WpsFacts:
    ref: Ref
    revisions: tuple[RevisionFacts, ...]  # in the order of their names


@dataclass(frozen=True, eq=False)
class PqrFacts:
    ref: Ref
    standard: str
    day: date | None
    passed: bool | None
    coupon: Coupon


@dataclass(frozen=True, eq=False)
class HeatFacts:
    ref: Ref
    certificates: tuple[tuple[Ref, MillTest], ...]
    deliveries: tuple["DeliveryFacts", ...] = ()
    unnumbered: tuple[tuple[Ref, MillTest], ...] = ()  # rows of a register that name no certificate
    statuses: tuple[str, ...] = ()  # as a register marks each of its products


class DeliveryFacts(NamedTuple):
    ref: Ref
    number: str
    decision: str
    received: date | None
    certificate: str = ""
    thickness: Decimal | None = None


class BakingFacts(NamedTuple):
    day: date
    temperature: Decimal
    hours: Decimal
    oven: str = ""


@dataclass(frozen=True, eq=False)
class BatchFacts:
    ref: Ref
    fillers: tuple[str, ...]
    certificate: str
    consumable: str = ""  # flux or gas, if it is no filler
    use_by: date | None = None
    bake_at: Range = field(default_factory=Range)
    bake_for: Decimal | None = None
    bakings: tuple[BakingFacts, ...] = ()
    issues: tuple[tuple[str, date], ...] = ()  # each folded stamp, and the day


@dataclass(frozen=True, eq=False)
class Period:
    """A calibration, or an inspector's certificate. Both ends are included."""

    ref: Ref
    start: date | None
    end: date | None
    methods: tuple[str, ...] = ()
    level: int | None = None

    def holds_on(self, day: date) -> bool | None:
        """None if a missing date leaves it open."""
        if (self.start and day < self.start) or (self.end and day > self.end):
            return False
        return True if self.start and self.end else None


@dataclass(frozen=True, eq=False)
class MachineFacts:
    ref: Ref
    calibrations: tuple[Period, ...]


@dataclass(frozen=True, eq=False)
class InspectorFacts:
    ref: Ref
    certificates: tuple[Period, ...]
    eye_tests: tuple[date, ...]


@dataclass(frozen=True)
class Library:
    """The company's records."""

    welders: Mapping[str, WelderFacts] = field(default_factory=dict)
    wps: Mapping[str, WpsFacts] = field(default_factory=dict)
    pqrs: Mapping[str, PqrFacts] = field(default_factory=dict)
    heats: Mapping[str, HeatFacts] = field(default_factory=dict)
    batches: Mapping[str, BatchFacts] = field(default_factory=dict)
    machines: Mapping[str, MachineFacts] = field(default_factory=dict)
    inspectors: Mapping[str, InspectorFacts] = field(default_factory=dict)
    catalogue: Catalogue = field(default_factory=Catalogue)


@dataclass(frozen=True, eq=False)
class CalculationFacts:
    ref: Ref
    obstacle: str = ""  # why it has no answer
    failed: tuple[tuple[str, str, float], ...] = ()  # each failed check's name, clause and utilisation
    utilisation: float | None = None
    least_throat: float | None = None
    greatest_throat: float | None = None
    continuous_throat: float | None = None  # the least, if an intermittent weld is made continuous
    issued: bool = False
    premises: Premises = field(default_factory=Premises)
    as_built: Mapping[FilletSize, "CalculationFacts"] = field(default_factory=dict)  # itself again, at measured sizes
    is_refused: bool = False

    def throat_needed(self, share: float) -> float | None:
        """Where this share of the length is welded. The need is convex in 1 / share, so interpolating is safe."""
        taken, least, continuous = self.premises.share, self.least_throat, self.continuous_throat
        if not (taken and least and continuous) or share <= taken:
            return least
        return continuous + (least - continuous) * (1 / share - 1) / (1 / taken - 1)


@dataclass(frozen=True, eq=False)
class JointFacts:
    ref: Ref
    type: str
    size: FilletSize | None
    calculations: tuple[CalculationFacts, ...]
    extents: tuple["Extent", ...]
    hold_hours: Decimal | None
    share: Decimal = Decimal(1)  # of its length that is welded
    depth: Decimal | None = None  # of a groove of partial penetration
    fatigue_detail: str = ""
    execution_class: str = ""
    stricter_from: Decimal | None = None  # the thickness from which its extent would be another
    doubt: str = ""  # why its extent cannot be told for sure
    tolerances: Mapping[str, Range] = field(default_factory=dict)  # of its preparation
    doubt_codes: tuple[str, ...] = ()  # `doubt` without its wording


class Extent(NamedTuple):
    method: str  # or several, as UT/RT, of which any will do
    percent: Decimal
    clause: str = "ISO 3834-2, 14.4"
    confirmed: bool = True

    def is_met_by(self, methods: Iterable[str]) -> bool:
        return not set(self.method.split("/")).isdisjoint(methods)


@dataclass(frozen=True, eq=False)
class PartFacts:
    """A part, followed back through its offcuts to the plate."""

    ref: Ref
    assembly: str
    heats: tuple[str, ...]  # each that is named on the way; one, unless the records disagree
    delivery: str
    stock: tuple[Ref, ...]


@dataclass(frozen=True, eq=False)
class ReportFacts:
    ref: Ref
    method: str
    day: date | None
    inspector: str
    instruments: tuple[str, ...]
    quality_level: str
    visual_limits: str
    hardness_max: Decimal | None
    alloy: str
    procedure: Ref | None  # with no pk if no revision was in force


@dataclass(frozen=True, eq=False)
class Mention:
    """A record that names any number of welds, each as `W-1` or `W-1 on DRAWING`."""

    ref: Ref
    welds: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class TreatmentFacts(Mention):
    day: date | None
    temperature: Range
    hours: Decimal | None
    machines: tuple[str, ...]
    has_chart: bool
    log: tuple[tuple[Decimal, Decimal], ...]  # hours and °C


@dataclass(frozen=True, eq=False)
class NonconformanceFacts(Mention):
    is_open: bool
    description: str
    disposition: str = ""


@dataclass(frozen=True, eq=False)
class ConcessionFacts(Mention):
    """One that has been granted, as it bears on one of its welds or joints."""

    rule: str
    messages: tuple[str, ...]  # of findings that it closes and has no keys for, since the first release kept none
    digests: tuple[str, ...] | None = None  # of its keys for this subject; None if it has no key for any

    @property
    def covers_whole_rule(self) -> bool:
        """It came from paper, and does not say which findings it closes."""
        return not self.messages and self.digests is None


@dataclass(frozen=True, eq=False)
class SelectionFacts(Mention):
    method: str


@dataclass(frozen=True, eq=False)
class HoldPoint:
    """One party's hold point."""

    ref: Ref
    party: str
    holds: str  # the work that waits for it, if the plan says
    assemblies: tuple[str, ...]  # one with no name, if it is released once for the project
    answers: tuple[tuple[date, str, bool], ...]  # in order: the day, the folded assembly or none, and whether it passed
    later: tuple[tuple[str, str], ...]  # each later point that has been released, with its folded assembly or none

    def is_released(self, assembly: str, day: date = date.max) -> bool:
        answers = [passed for when, which, passed in self.answers if when <= day and which in ("", fold(assembly))]
        return bool(answers) and answers[-1]


@dataclass(frozen=True)
class ProjectFacts:
    units: str
    quality_level: str
    every_welder_sampled: bool
    joints: Mapping[str, JointFacts]
    execution_class: str = ""
    visual_limits: str = ""
    cuts: Mapping[str, PartFacts] = field(default_factory=dict)
    reports: Mapping[str, ReportFacts] = field(default_factory=dict)
    mentions: Sequence[Mention] = ()
    gates: Sequence[HoldPoint] = ()
    contract: Contract = field(default_factory=Contract)
    stand_ins: Mapping[str, JointFacts] = field(default_factory=dict)  # by weld type, for welds that need no joint
    left_out: Mapping[Ref, Sequence[int]] = field(default_factory=dict)  # the refused rows of each imported sheet
