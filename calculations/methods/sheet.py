"""A calculation's answer with its working: the one source of the JSON, the page and the PDF."""

import math
import re
from dataclasses import asdict, dataclass, field
from decimal import Decimal
from typing import Any

from weldqa.errors import InputError
from weldqa.text.language import term, tr
from weldqa.values.quantities import INCH, LENGTH, MM, NUMBER, Dimension, convert

PASS, FAIL = term("pass"), term("fail")
ROUNDING = 1e-9  # a weld that is exactly large enough passes, whatever the last bits of a float say
SYMBOL = re.compile(r"\{([^}]+)\}")
HOPELESS = 999.0  # the utilisation of what has no strength at all


@dataclass(frozen=True)
class CalculationStep:
    """One line that a checker can follow with a calculator."""

    title: str
    formula: str
    numbers: str
    result: str
    clause: str = ""


@dataclass(frozen=True)
class CodeLimit:
    """A stress or a size that a code sets, in the sheet's units."""

    value: float
    clause: str


@dataclass(frozen=True)
class Comparison:
    name: str  # a `term`, since programs read it
    clause: str
    utilisation: float
    working: str
    of_strength: bool = True  # false for a rule of detailing

    @property
    def holds(self) -> bool:
        return self.utilisation <= 1 + ROUNDING


@dataclass(frozen=True)
class SheetListing:
    title: str
    headers: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Figure:
    title: str
    svg: str


@dataclass
class Premises:
    """What production must live up to for the answer to hold. Strengths are in MPa."""

    size: str = ""  # of a fillet, in mm, as `a5` or `z7`
    share: float | None = None  # of a seam's length that is welded
    depth: float | None = None  # of a partial groove, in mm
    complete: bool = False  # a groove through the whole thickness
    steel: str = ""
    yield_strength: float | None = None
    tensile: float | None = None
    filler: str = ""
    filler_tensile: float | None = None
    matching: bool = False  # the filler is as strong as the parent metal
    low_hydrogen: bool = False
    fatigue_detail: str = ""
    finish: str = ""  # a treatment whose gain is counted
    advisory: bool = False  # it is not meant to size or check the weld
    chosen: dict[str, Any] = field(default_factory=dict)  # keys that the sheet filled in, besides the size


@dataclass
class CalculationSheet:
    method: str
    units: str
    title: str
    results: dict[str, Any] = field(default_factory=dict)
    checks: list[Comparison] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    inputs: list[SheetListing] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    steps: list[CalculationStep] = field(default_factory=list)
    notes: list[SheetListing] = field(default_factory=list)  # shown after the checks
    figures: list[Figure] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)  # the few results that head the sheet, worded, by `term`
    premises: Premises = field(default_factory=Premises)
    sized_by: str = ""  # the rule that set the size to specify

    @property
    def verdict(self) -> str | None:
        """Pass or fail, or None where nothing was given to check."""
        if not self.checks:
            return None
        return PASS if all(check.holds for check in self.checks) else FAIL

    @property
    def governing(self) -> str | None:
        """The worst failure, or else the strength with least in hand, or else what set the size."""
        worst = max(
            self.checks, key=lambda check: (not check.holds, check.of_strength, check.utilisation), default=None
        )
        return worst.name if worst else self.sized_by or None

    def step(
        self,
        title: str,
        formula: str,
        value: float,
        dimension: Dimension = NUMBER,
        clause: str = "",
        /,
        **symbols: float,
    ) -> float:
        """Record `value` with its working. Each `{symbol}` in the formula is shown by name, and then by number."""
        numbers = SYMBOL.sub(lambda name: _bracketed(symbols[name[1]]), formula.partition(" = ")[2]) if symbols else ""
        step = CalculationStep(title, SYMBOL.sub(r"\1", formula), numbers, self.amount(value, dimension), clause)
        if step not in self.steps:
            self.steps.append(step)
        return value

    def within(self, name: str, actual: float, most: CodeLimit, dimension: Dimension = LENGTH) -> Comparison:
        """Compare a value with the most that it may be."""
        working = tr("{actual} against at most {most}", actual=shown(actual), most=self.amount(most.value, dimension))
        return Comparison(name, most.clause, _ratio(actual, most.value), working, dimension is not LENGTH)

    def reaches(self, name: str, actual: float, least: CodeLimit, dimension: Dimension = LENGTH) -> Comparison:
        """Compare a value with the least that it may be."""
        working = tr(
            "{actual} against at least {least}", actual=shown(actual), least=self.amount(least.value, dimension)
        )
        return Comparison(name, least.clause, _ratio(least.value, actual), working, of_strength=False)

    def judge(self, checks: list[Comparison], *, given: bool = True) -> None:
        """Add checks to the sheet. If the size was not `given`, add only those that fail.

        A size that the sheet itself chose earns no pass. It can still fail, where no size would do.
        """
        self.checks += [check for check in checks if given or not check.holds]

    def assume(self, assumption: str) -> None:
        self.assumptions = list(dict.fromkeys([*self.assumptions, assumption]))

    def warn(self, warning: str) -> None:
        self.warnings = list(dict.fromkeys([*self.warnings, warning]))

    def unconfirmed(self, what: str) -> None:
        self.warn(tr("This rests on a figure that was not confirmed in a published source: {what}.", what=what))

    def amount(self, value: float, dimension: Dimension = LENGTH) -> str:
        return f"{shown(value)} {dimension.unit(self.units)}".strip()

    def of(self, value: float, unit: str, dimension: Dimension = LENGTH) -> float:
        """Convert a value from `unit` to the sheet's units."""
        return float(convert(Decimal(value), unit, dimension.unit(self.units)))

    def metric(self, value: float, dimension: Dimension = LENGTH) -> float:
        """Convert a value from the sheet's units to metric ones."""
        return float(convert(Decimal(value), dimension.unit(self.units), dimension.unit(MM)))

    def either(self, inches: float, mm: float) -> float:
        """Pick the figure for the sheet's units. A code's metric figures are rounded, and are not conversions."""
        return inches if self.units == INCH else mm

    def rounded_up(self, size: float) -> float:
        """Round a size up to a whole millimetre, or to a sixteenth of an inch."""
        step = self.either(1 / 16, 1)
        return max(1, math.ceil(size / step * (1 - ROUNDING))) * step

    def summary(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "units": self.units,
            "verdict": self.verdict,
            "governing": self.governing,
            "results": self.results,
            "checks": [asdict(check) | {"holds": check.holds} for check in self.checks],
            "warnings": self.warnings,
        }

    def whole(self) -> dict[str, Any]:
        return asdict(self) | self.summary()


def _ratio(demand: float, capacity: float) -> float:
    if capacity > 0:
        return demand / capacity
    return HOPELESS if demand > 0 else 0.0


def _bracketed(value: float) -> str:
    return f"({shown(value)})" if value < 0 else shown(value)


def shown(value: float, digits: int = 4) -> str:
    """Write a number to at least `digits` significant figures, with thousands set apart and no exponent."""
    if not math.isfinite(value):
        raise InputError(tr("the numbers are too far out of proportion to give a result"))
    if abs(value) < ROUNDING:
        return "0"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{places}f}".replace(",", "\N{NARROW NO-BREAK SPACE}").replace("-", "\N{MINUS SIGN}")
    return text.rstrip("0").rstrip(".") if places else text


def vector(values: Any, digits: int = 4) -> str:
    return f"({', '.join(shown(value, digits) for value in values)})"


def drawn(size: float, units: str) -> str:
    """A size as a drawing gives it: in inches, as a fraction where it is one."""
    parts = round(size * 32)
    if units != INCH or not parts or abs(size * 32 - parts) > 1e-6:
        return shown(size)
    whole, rest = divmod(parts, 32)
    common = math.gcd(rest, 32)
    return " ".join(filter(None, [str(whole or ""), f"{rest // common}/{32 // common}" if rest else ""]))
