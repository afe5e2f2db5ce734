"""Which WPSs and which welders must get the same verdict, because they differ only in names and dates.

A likeness stands for some contents, and is quick to compare. Answers are kept by likeness, so a changed record can
never be given an old one, and an unchanged record keeps its answer whatever else has changed.
"""

from collections.abc import Callable, Hashable
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from inspections.rules import pqr_support, stated_range
from inspections.rules.contract import Excuses
from inspections.rules.facts import CertificateFacts, Library, PqrFacts, RevisionFacts, WelderFacts
from inspections.rules.welders import CertificateCover
from procedures.codes import terms
from procedures.codes.specification import Specification
from procedures.codes.validity import NO_USE
from procedures.codes.work import Work
from weldqa.text.language import english
from weldqa.text.prose import fold
from weldqa.values.checks import Verdict, having, worst

T = TypeVar("T")
MOST_KEPT = 20_000


@lru_cache(maxsize=MOST_KEPT)
def likeness(*contents: Hashable) -> object:
    """The same object for equal contents."""
    return object()


class AnswersByLikeness(Generic[T]):
    """A memory that starts again when it is full."""

    def __init__(self, most: int = 100_000) -> None:
        self._most = most
        self._answers: dict[Hashable, T] = {}

    def get(self, key: Hashable, work_out: Callable[[], T]) -> T:
        try:
            return self._answers[key]
        except KeyError:
            if len(self._answers) >= self._most:
                self._answers.clear()
        answer = self._answers[key] = work_out()
        return answer


@lru_cache(maxsize=MOST_KEPT)
def of_specification(wps: Specification) -> object:
    return likeness(*vars(wps).values())


def of_support(library: Library, revision: RevisionFacts, day: date) -> object:
    """The WPS's ranges with its tests, as they stand on the day."""
    counted = pqr_support.pqrs_by(library, revision, day)
    cited = (library.pqrs.get(fold(name)) for name in revision.pqrs)
    tests = tuple((_of_test(pqr), pqr in counted) if pqr else None for pqr in cited)
    return likeness(of_specification(revision.wps), tests)


@lru_cache(maxsize=MOST_KEPT)
def _of_test(pqr: PqrFacts) -> object:
    return likeness(pqr.standard, pqr.passed, pqr.day is None, replace(pqr.coupon, name=""))


class AbleWelder(NamedTuple):
    """A welder with only the certificates that could cover some processes on a day. No other changes a verdict."""

    welder: WelderFacts
    likeness: object


@lru_cache(maxsize=MOST_KEPT)
def able_welder(welder: WelderFacts, processes: tuple[str, ...], day: date, excuses: Excuses) -> AbleWelder:
    uses = [welder.use.get(terms.us_process(process), NO_USE) for process in processes]
    in_date = {}
    for certificate in welder.certificates:
        if any(may_cover(certificate, process) for process in processes):
            verdicts = tuple(worst(CertificateCover((certificate,), ()).validity(day, use, excuses)) for use in uses)
            if min(verdicts) is not Verdict.BROKEN:
                in_date[certificate] = verdicts
    # Of two that hold, the later test is the one whose ranges are shown.
    days = sorted({certificate.term.tested or date.min for certificate in in_date})
    contents = (
        (_of_certificate(certificate), verdicts, days.index(certificate.term.tested or date.min))
        for certificate, verdicts in in_date.items()
    )
    return AbleWelder(replace(welder, certificates=tuple(in_date)), likeness(*contents))


@lru_cache(maxsize=MOST_KEPT)
def _of_certificate(certificate: CertificateFacts) -> object:
    ranges = (value for name, value in vars(certificate).items() if name not in ("ref", "number", "term"))
    return likeness(*ranges, bool(certificate.term.revoked), stated_range.is_blank(certificate))


_COVER_PROCESS = AnswersByLikeness[bool]()


def may_cover(certificate: CertificateFacts, process: str) -> bool:
    """False only if its own code finds each of its runs to be of another process."""
    code = certificate.code
    if code is None:
        return True

    def work_out() -> bool:
        runs = (replace(piece, runs=(run,)) for piece in certificate.pieces for run in piece.runs)
        faults = (having(Verdict.BROKEN, code.check_work(run, Work(process=process), ())) for run in runs)
        return any(all(english(check.variable) != "process" for check in of_run) for of_run in faults)

    return _COVER_PROCESS.get((_of_certificate(certificate), process), work_out)
