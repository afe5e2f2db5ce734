"""What the codes are asked about: a weld, and one process's share of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from procedures.codes import terms
from weldqa.materials.steels.grades import Grade
from weldqa.text.language import english, term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import IN_WPS, Check, Range, Variable, Verdict, amount
from weldqa.values.quantities import ANGLE

PART_THICKNESS = term("part thickness")


@dataclass(frozen=True, slots=True)
class Work:
    """One process's share of a weld. Lengths are in mm; what is not known is empty."""

    type: str = ""
    thickness: Decimal | None = None
    diameter: Decimal | None = None  # None for plate
    position: str = ""
    progression: str = ""
    rotated: bool | None = None
    throat: Decimal | None = None
    grades: tuple[Grade | None, ...] = ()  # of the two parts; None where the steel is not known

    process: str = ""
    deposit: Decimal | None = None
    layers: str = ""
    backing: str = ""
    technique: str = ""
    fillers: tuple[str, ...] = ()  # each one that the WPS allows
    filler_group: str = ""
    filler_type: str = ""
    f_number: str = ""
    transfers: tuple[str, ...] = ()  # each that the WPS gives for this process, and likewise the next two
    polarities: tuple[str, ...] = ()
    mechanisations: tuple[str, ...] = ()
    backing_gas: bool | None = None
    aids: tuple[str, ...] = ()
    units: str = "mm"  # in which to word the answer

    # Where the deposit is not known: what it must lie within, if that is less than the whole wall.
    deposit_bounds: Range = field(default_factory=Range)
    is_root_only: bool = False
    unknown_steels: tuple[str, ...] = ()  # named for its parts, and not in the catalogue

    # For each part that is certified as another thickness than the weld's: each that it may have.
    part_thicknesses: tuple[Decimal, ...] = ()
    preparation: str = ""  # as its joint is drawn
    is_partial: bool | None = None  # of penetration, as its joint says; None if it has no joint
    groove_depth: Decimal | None = None  # of a partial penetration, with both sides together
    branch_angle: Decimal | None = None  # in degrees, if it joins a hollow section to a chord
    is_unsized_pipe: bool = False  # it must be a pipe, and has no diameter
    fillers_logged: tuple[str, ...] = ()  # the classifications of its batches
    # The CET of each part, or None where its analysis is not known. It is empty where no rule needs it.
    cets: tuple[Decimal | None, ...] = ()
    construction_code: str = ""
    root_f_numbers: tuple[str, ...] = ()  # where the WPS allows several for an open root

    def __hash__(self) -> int:
        """Answers are remembered by their work. These fields tell most apart, in a tenth of the time of all."""
        return hash((self.thickness, self.diameter, self.position, self.throat, self.grades, self.fillers))

    @property
    def weld_metal(self) -> Decimal | None:
        """The thickness that all its processes deposit together."""
        if self.groove_depth and self.thickness:
            return min(self.groove_depth, self.thickness)
        return self.thickness

    @property
    def is_open_root(self) -> bool:
        """Whether it penetrates fully from one side, with nothing behind it but gas or an insert."""
        is_unbacked = bool(self.backing) and not terms.is_backed(self.backing)
        return self.type == terms.BUTT and is_unbacked and not self.is_partial

    @property
    def single_pass(self) -> Range:
        """How thick a pass must be, where a butt has one run from each side. A backing of `yes` may be either."""
        if self.type != terms.BUTT or self.layers != terms.SINGLE_RUN or self.deposit is None:
            return Range()
        may_have_two_sides = self.backing in (terms.BOTH_SIDES, "yes", "")
        least = self.deposit / 2 if may_have_two_sides else self.deposit
        return Range(least, least if self.backing == terms.BOTH_SIDES else self.deposit)


def as_doubt(check: Check, reason: str, *, gap: str = "") -> Check:
    """A broken check as an unjudged one, where it would be broken only if `reason` came out badly."""
    if check.verdict is not Verdict.BROKEN:
        return check
    why = tr(
        "{reason}, and the range of {variable} is {allowed}", reason=reason, variable=check.label, allowed=check.allowed
    )
    return replace(check, verdict=Verdict.UNJUDGED, why=why, gap=gap)


def doubts_about_part(checks: Iterable[Check], thickness: Decimal, units: str) -> Iterator[Check]:
    """What the checks of a weld as thick as one of its parts say of that part.

    It is no violation, since the part may have been tapered or machined at the joint.
    """
    reason = tr("a part is certified as {thickness}", thickness=amount(thickness, units=units))
    for check in checks:
        if english(check.variable) in ("thickness", "printed thickness") and check.verdict is Verdict.BROKEN:
            yield replace(as_doubt(check, reason), variable=PART_THICKNESS)


def check_branch(variable: Variable, work: Work, least: int = 60) -> Iterator[Check]:
    """A butt test covers branches from the `least` angle. No record holds the angle of a branch test."""
    if work.branch_angle is None:
        return
    check = replace(variable, dimension=ANGLE).within(work.branch_angle, Range(Decimal(least)))
    why = tr("a branch at {angle} takes a test of its own, and weldqa holds no angle for a test", angle=check.actual)
    yield replace(check, verdict=Verdict.UNJUDGED, why=why) if check.verdict else check


def check_deposit(variable: Variable, work: Work, *ranges: Range) -> Check:
    """An unknown deposit passes if every deposit that is possible would, and fails if none would."""
    if work.deposit is not None or work.weld_metal is None:
        return variable.within(work.deposit, *ranges)
    bounds = work.deposit_bounds
    most = work.weld_metal if bounds.high is None else bounds.high
    possible = Range(bounds.low, most)
    is_covered = any(span.includes(possible) for span in ranges)
    if is_covered or not any(span.meets(possible) for span in ranges):
        allowed = listed(span.written(units=variable.units) for span in ranges)
        if allowed:
            return replace(variable.judged(is_covered, possible.written(units=variable.units), allowed), ranges=ranges)
    # A root is thin, and a share may be too thin to count: a WPS that stated its root deposit would settle both.
    is_wps_silent = bounds == Range() and (work.is_root_only or any(most in span for span in ranges))
    return replace(variable.missing(), gap=IN_WPS) if is_wps_silent else variable.missing()
