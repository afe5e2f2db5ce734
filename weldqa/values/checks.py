"""The three answers that a rule can give, and the comparisons that rules are made of."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache
from operator import attrgetter

from weldqa.text.language import english, tr
from weldqa.text.prose import figure, listed
from weldqa.values.quantities import LENGTH, MM, Dimension, convert

# Where a value was looked for, and is not.
IN_LOG, IN_WPS, IN_CERTIFICATE = "the log", "the WPS", "the certificate"


class Verdict(IntEnum):
    """Ordered from best to worst. Unjudged is never a pass."""

    SOUND = 0
    UNJUDGED = 1
    BROKEN = 2

    @property
    def word(self) -> str:
        return self.name.lower()


@dataclass(frozen=True, slots=True)
class Range:
    """Both ends are included, and an end that is None is open. Values are metric."""

    low: Decimal | None = None
    high: Decimal | None = None

    def __contains__(self, value: Decimal) -> bool:
        # Rounding drops what converting °F or kJ/in left in the last places.
        value = round(value, 7)
        above = self.low is None or value >= round(self.low, 7)
        return above and (self.high is None or value <= round(self.high, 7))

    def includes(self, other: "Range") -> bool:
        """Whether it includes the other range, given that amounts cannot be negative."""
        if other.high is None:
            return self.high is None and (other.low or Decimal(0)) in self
        return (other.low or Decimal(0)) in self and other.high in self

    def meets(self, other: "Range") -> bool:
        """Whether some amount lies in both."""
        start = max(self.low or Decimal(0), other.low or Decimal(0))
        return start in self and start in other

    def written(self, dimension: Dimension = LENGTH, units: str = MM) -> str:
        if self.low is None:
            return tr("any") if self.high is None else tr("up to {high}", high=amount(self.high, dimension, units))
        if self.high is None:
            return tr("{low} or more", low=amount(self.low, dimension, units))
        if self.low == self.high:
            return amount(self.low, dimension, units)
        low = amount(self.low, dimension, units).partition(" ")[0]
        return tr("{low} to {high}", low=low, high=amount(self.high, dimension, units))


@dataclass(frozen=True, slots=True)
class Check:
    """One variable set against what a code or a record allows."""

    variable: str  # a `term`, since rules and programs pick checks by it
    verdict: Verdict
    clause: str
    actual: str = ""
    allowed: str = ""
    why: str = ""  # what stood in the way of judging it, or how it came to be broken
    confirmed: bool = True  # false if it rests on a figure that no published source has confirmed
    ranges: tuple[Range, ...] = ()  # what `allowed` says, where it is of numbers
    gap: str = ""  # if it is unjudged only because a record leaves a value out: that record
    bare_variable: str = ""  # its term, if `variable` has the name of a record in front

    def __hash__(self) -> int:
        return hash((self.variable, self.actual))  # enough to tell most apart, and far quicker than all its fields

    @property
    def label(self) -> str:
        return tr(self.variable)

    def of(self, name: str) -> "Check":
        """The same check, said of one of several welders, heats or processes."""
        return self._like(f"{name} " + tr(self.variable), self.actual, self.bare_variable or self.variable)

    def with_actual(self, actual: str) -> "Check":
        return self._like(self.variable, actual, self.bare_variable)

    def _like(self, variable: str, actual: str, bare_variable: str) -> "Check":
        """As `dataclasses.replace`, in a third of its time."""
        return Check(
            variable,
            self.verdict,
            self.clause,
            actual,
            self.allowed,
            self.why,
            self.confirmed,
            self.ranges,
            self.gap,
            bare_variable,
        )


@lru_cache(maxsize=4096)
def amount(value: Decimal, dimension: Dimension = LENGTH, units: str = MM) -> str:
    unit = dimension.unit(units)
    return f"{figure(convert(value, dimension.metric, unit), 4)} {unit}".strip()


@dataclass(frozen=True, slots=True)
class Variable:
    """Something that a clause limits. Its methods give the check."""

    name: str
    clause: str
    dimension: Dimension = LENGTH
    units: str = MM
    confirmed: bool = True

    def judged(self, holds: bool, actual: str, allowed: str) -> Check:
        verdict = Verdict.SOUND if holds else Verdict.BROKEN
        return Check(self.name, verdict, self.clause, actual, allowed, confirmed=self.confirmed)

    def unjudged(self, why: str, actual: str = "", allowed: str = "", *, gap: str = "") -> Check:
        return Check(self.name, Verdict.UNJUDGED, self.clause, actual, allowed, why, self.confirmed, gap=gap)

    def missing(self, record: str = "") -> Check:
        """The value is not on `record`, or by default is not known for the thing being judged."""
        if record:
            why = tr("{record} gives no {variable}", record=record, variable=tr(self.name))
            return self.unjudged(why, gap=english(record))
        return self.unjudged(tr("the {variable} is not known", variable=tr(self.name)), gap=IN_LOG)

    def among(self, actual: str | None, allowed: Collection[str]) -> Check:
        if not actual:
            return self.missing()
        return self.judged(actual in allowed, tr(actual), listed(map(tr, allowed)) or self._nothing())

    def within(self, actual: Decimal | None, *ranges: Range) -> Check:
        if actual is None:
            return self.missing()
        verdict = Verdict.SOUND if any(actual in bounds for bounds in ranges) else Verdict.BROKEN
        allowed = _written(ranges, self.dimension, self.units) or self._nothing()
        found = amount(actual, self.dimension, self.units)
        return Check(self.name, verdict, self.clause, found, allowed, confirmed=self.confirmed, ranges=ranges)

    def _nothing(self) -> str:
        return tr("no {variable}", variable=tr(self.name))


@lru_cache(maxsize=4096)
def _written(ranges: tuple[Range, ...], dimension: Dimension, units: str) -> str:
    return listed(bounds.written(dimension, units) for bounds in ranges)


_SOUND = Verdict.SOUND
_verdict_of: Callable[[Check], Verdict] = attrgetter("verdict")


def worst(checks: Iterable[Check]) -> Verdict:
    return max((_SOUND, *map(_verdict_of, checks)))


def all_sound(checks: Iterable[Check]) -> bool:
    return not any(map(_verdict_of, checks))


def distance(checks: Sequence[Check]) -> tuple[int, int]:
    """How far from sound: the key that picks the nearest of several certificates or tests."""
    verdicts = [check.verdict for check in checks]
    return verdicts.count(Verdict.BROKEN), verdicts.count(Verdict.UNJUDGED)


def having(verdict: Verdict, checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.verdict is verdict]
