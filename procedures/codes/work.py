"""What the codes are asked about: a weld, and one process's share of it."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from weldqa.materials.steels.grades import Grade
from weldqa.text.prose import listed
from weldqa.values.checks import IN_WPS, Check, Range, Variable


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


def check_deposit(variable: Variable, work: Work, *ranges: Range) -> Check:
    """An unknown deposit passes if every deposit that is possible would, and fails if none would."""
    if work.deposit is not None or work.thickness is None:
        return variable.within(work.deposit, *ranges)
    bounds = work.deposit_bounds
    most = work.thickness if bounds.high is None else bounds.high
    possible = Range(bounds.low, most)
    is_covered = any(span.includes(possible) for span in ranges)
    if is_covered or not any(span.meets(possible) for span in ranges):
        allowed = listed(span.written(units=variable.units) for span in ranges)
        if allowed:
            return replace(variable.judged(is_covered, possible.written(units=variable.units), allowed), ranges=ranges)
    # A root is thin, and a share may be too thin to count: a WPS that stated its root deposit would settle both.
    is_wps_silent = bounds == Range() and (work.is_root_only or any(most in span for span in ranges))
    return replace(variable.missing(), gap=IN_WPS) if is_wps_silent else variable.missing()
