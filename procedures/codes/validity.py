"""The days on which a welder's certificate is valid."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache

from weldqa.text.language import term, tr
from weldqa.values.checks import IN_CERTIFICATE, Check, Variable
from weldqa.values.dates import months_after

START, CONFIRMATION, END, REVOCATION = (
    term("test date"),
    term("confirmation"),
    term("end of validity"),
    term("revocation"),
)
METHODS = ("a", "b", "c")

Period = tuple[date | None, date | None]


@dataclass(frozen=True, slots=True)
class Term:
    tested: date | None
    valid_until: date | None = None
    confirmed: tuple[date, ...] = ()
    method: str = ""  # of revalidation
    revalidated: tuple[date, ...] = ()
    renewed: tuple[date, ...] = ()
    revoked: date | None = None
    vouched: date | None = None  # up to this day it was kept valid, by confirmations that are not on record


@dataclass(frozen=True, eq=False)
class Use:
    """The days on which a welder used one process."""

    sure: tuple[date, ...] = ()
    perhaps: tuple[date, ...] = ()  # where the log does not say which of several welders used it
    tests: tuple[date, ...] = ()  # under a code by which any test in the process renews


NO_USE = Use()


@dataclass(frozen=True)
class Validity:
    clauses: tuple[str, str, str, str]  # of the start, the six months, the end and revocation
    months: tuple[int, int] | None = None  # by methods a and b; None where use of the process keeps it valid
    renewed_by_any_test: bool = False

    def variable(self, name: str) -> Variable:
        return Variable(name, self.clauses[(START, CONFIRMATION, END, REVOCATION).index(name)])

    def periods(self, term: Term, use: Use = NO_USE) -> list[tuple[date, date]]:
        """Each unbroken chain of six months."""
        return _periods(self, term, use) if term.tested or term.vouched else []

    def end(self, term: Term) -> date | None:
        """The last day, however often it is confirmed."""
        by_method = None
        if self.months and term.tested and term.method == "a":
            by_method = months_after(term.tested, self.months[0])
        elif self.months and term.tested and term.method == "b":
            by_method = months_after(term.tested, self.months[1])
            for day in sorted(term.revalidated):
                if months_after(by_method, -6) <= day <= by_method:
                    by_method = months_after(by_method, self.months[1])
                elif term.tested <= day <= by_method:  # done early, so it counts from its own day
                    by_method = max(by_method, months_after(day, self.months[1]))
        return min(filter(None, (by_method, term.valid_until)), default=None)

    def shown_until(self, term: Term) -> date | None:
        """The last day that a certificate which names no method of revalidation can show itself valid.

        With no end either, it may be of the shorter method. An end that it states holds as far as a test can reach.
        """
        if term.method or not (self.months and term.tested):
            return None
        return months_after(term.tested, max(self.months) if term.valid_until else min(self.months))

    def _why_not_shown(self, term: Term) -> str:
        assert self.months
        if term.valid_until:
            words = tr("the test is over {years} years old, and no retest, revalidation or method of it is on record")
            return tr(words, years=max(self.months) // 12)
        words = tr("the certificate is over {years} years old and gives no end of validity")
        return tr(words, years=min(self.months) // 12)

    def last_day(self, term: Term, use: Use = NO_USE) -> date | None:
        """The last day on which it is valid, unless it is confirmed or used again."""
        chains = self.periods(term, use)
        return min(filter(None, (chains[-1][1], self.end(term)))) if chains else self.end(term)

    def turning_days(self, term: Term, use: Use = NO_USE) -> set[date]:
        """Each day on which `check` or `stated_dates` may answer otherwise than on the day before."""
        periods = [*self.periods(term, use), *self.periods(term, _at_best(use))]
        firsts = [term.tested, term.revoked, *(first for first, _ in periods)]
        lasts = [term.valid_until, self.end(term), self.shown_until(term), *(last for _, last in periods)]
        return {*filter(None, firsts), *(last + timedelta(1) for last in lasts if last and last < date.max)}

    def check(self, term: Term, day: date, use: Use = NO_USE) -> Check:
        end = self.end(term)
        chain = next((span for span in reversed(self.periods(term, use)) if span[0] <= day), None)
        period = (chain[0], min(chain[1], end or date.max)) if chain else (term.tested, end)
        if chain and day > chain[1] and chain[1] < (end or date.max) and not (term.revoked and term.revoked <= day):
            if use.perhaps and any(start <= day <= last for start, last in self.periods(term, _at_best(use))):
                return self.variable(CONFIRMATION).unjudged(tr("the log does not show who used the process in between"))
            lack = tr("a six-month confirmation") if self.months else tr("a weld by this process in six months")
            return self._invalid(
                CONFIRMATION, day, period, tr("lapsed after {date} without {lack}", date=chain[1], lack=lack)
            )
        if outside := self.stated_dates(replace(term, valid_until=end), day):
            return outside
        if term.tested is None:
            return self.variable(START).missing(tr("the certificate"))
        if day > (self.shown_until(term) or date.max):
            return self.variable(END).unjudged(self._why_not_shown(term), gap=IN_CERTIFICATE)
        return self.variable(CONFIRMATION).judged(True, str(day), _written(period))

    def stated_dates(self, term: Term, day: date) -> Check | None:
        """A broken check if the day lies outside the certificate's own dates, which holds under any code."""
        period = (term.tested, term.valid_until)
        if term.revoked and day >= term.revoked:
            return self._invalid(
                REVOCATION, day, (term.tested, term.revoked), tr("was revoked on {date}", date=term.revoked)
            )
        if term.tested and day < term.tested:
            return self._invalid(START, day, period, tr("starts on {date}", date=term.tested))
        if term.valid_until and day > term.valid_until:
            return self._invalid(END, day, period, tr("ran out after {date}", date=term.valid_until))
        return None

    def _invalid(self, name: str, day: date, period: Period, fate: str) -> Check:
        return replace(self.variable(name).judged(False, str(day), _written(period)), why=fate)


def _at_best(use: Use) -> Use:
    return Use((*use.sure, *use.perhaps), tests=use.tests) if use.perhaps else use


@lru_cache(maxsize=4096)
def _periods(rules: Validity, term: Term, use: Use) -> list[tuple[date, date]]:
    renewals: list[date] = []
    confirmations = set(term.confirmed)
    if not rules.months:  # use keeps it valid
        renewals += term.renewed
        if rules.renewed_by_any_test:
            renewals += use.tests
        confirmations.update(use.sure, use.tests, renewals)
    first = term.tested or term.vouched
    starts = sorted({day for day in (first, *renewals) if day and day >= (first or day)})
    days = sorted(confirmations)
    return [(start, confirmed_until(max(start, term.vouched or start), days)) for start in starts]


def confirmed_until(tested: date, confirmations: Iterable[date]) -> date:
    """The last day of the unbroken chain of six-month confirmations. A late one revives nothing."""
    last_day = months_after(tested, 6)
    for day in sorted(confirmations):
        if tested <= day <= last_day:
            last_day = months_after(day, 6)
    return last_day


def _written(period: Period) -> str:
    return " ".join(f"{word} {day}" for word, day in zip((tr("from"), tr("to")), period, strict=True) if day)


def clauses_of(code: str, *parts: str) -> tuple[str, str, str, str]:
    """The four clauses of a `Validity`. The last part that is given stands for those that are not."""
    padded = [*parts, *[parts[-1]] * (4 - len(parts))]
    start, confirmation, end, revocation = (f"{code}, {part}" for part in padded)
    return start, confirmation, end, revocation


BY_ANY_CODE = Validity(clauses_of("ISO 3834-2", "7.2"))
