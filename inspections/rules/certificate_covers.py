"""What a welder's certificates say of some work, and the days on which they hold."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, lru_cache
from itertools import product

from inspections.rules import stated_range
from inspections.rules.contract import NO_EXCUSES, Excuses
from inspections.rules.facts import CertificateFacts, Ref, WelderFacts
from procedures.codes import terms
from procedures.codes.piece import Piece
from procedures.codes.validity import BY_ANY_CODE, CONFIRMATION, NO_USE, Term, Use
from procedures.codes.work import Work
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.checks import IN_CERTIFICATE, Check

NAMELESS = Ref("welder-certificates", "")


@dataclass(frozen=True)
class CertificateCover:
    """What one certificate, or a pair that count together, says of the work, whatever the day."""

    certificates: tuple[CertificateFacts, ...]
    checks: tuple[Check, ...]

    @property
    def name(self) -> str:
        return _name_of(self.certificates)

    def validity(self, day: date | None, use: Use, excuses: Excuses = NO_EXCUSES) -> tuple[Check, ...]:
        if day is None:
            return ()
        return tuple(
            check
            for certificate in self.certificates
            for check in _validity(certificate, day, use, _for(certificate, excuses))
        )


@lru_cache(maxsize=4096)
def _name_of(certificates: tuple[CertificateFacts, ...]) -> str:
    numbers = listed(certificate.number for certificate in certificates if certificate.number)
    return tr("certificate {numbers}", numbers=numbers) if numbers else tr("an unnumbered certificate")


def _for(certificate: CertificateFacts, excuses: Excuses) -> Excuses:
    """A certificate whose results are on record is weldqa's own to judge, whatever the contract."""
    return excuses.without(IN_CERTIFICATE) if certificate.has_results else excuses


@lru_cache(maxsize=8192)
def _validity(certificate: CertificateFacts, day: date, use: Use, excuses: Excuses) -> tuple[Check, ...]:
    on_paper, dates = IN_CERTIFICATE in excuses.records, certificate.term
    if certificate.code is None:
        outside = BY_ANY_CODE.stated_dates(dates, day)
        return (outside,) if outside else ()
    rules = certificate.code.validity
    if on_paper:
        return excuses.kept([rules.check(stated_range.term_on_paper(dates), day, use)])
    check = rules.check(dates, day, use)
    if dates.vouched and not check.verdict and rules.check(replace(dates, vouched=None), day, use).verdict:
        why = tr("its confirmations before {day} are not on record", day=dates.vouched)
        return (rules.variable(CONFIRMATION).unjudged(why),)
    return (check,)


def turning_days(welder: WelderFacts) -> set[date]:
    """Each day on which `_validity` may find one of the welder's certificates otherwise than on the day before."""
    days = set()
    for certificate in welder.certificates:
        rules, dates = certificate.code.validity if certificate.code else BY_ANY_CODE, certificate.term
        for term in {dates, stated_range.term_on_paper(dates), replace(dates, vouched=None)}:
            for use in (NO_USE, *welder.use.values()):
                days |= rules.turning_days(term, use)
    return days


class CoverJudge:
    """Many welders have taken the same test, so certificates that differ only in name and dates share an answer."""

    def __init__(self) -> None:
        self._forms: dict[tuple[object, ...], CertificateFacts] = {}
        self._form_of = cache(self._nameless)
        self._in_range = cache(_in_range)

    def covers(
        self, welder: WelderFacts, work: Work, together: tuple[str, ...], excuses: Excuses
    ) -> list[CertificateCover]:
        return list(self._covers(welder, work, together, excuses))

    def _covers(
        self, welder: WelderFacts, work: Work, together: tuple[str, ...], excuses: Excuses
    ) -> Iterator[CertificateCover]:
        def checks(certificate: CertificateFacts, piece: Piece) -> tuple[Check, ...]:
            return self._in_range(self._form_of(certificate), piece, work, together, _for(certificate, excuses))

        pieces: list[tuple[CertificateFacts, Piece]] = []
        for certificate in welder.certificates:
            on_paper = IN_CERTIFICATE in _for(certificate, excuses).records
            if on_paper and stated_range.is_blank(certificate):
                continue
            if certificate.code:
                pieces += ((certificate, piece) for piece in certificate.pieces)
            else:
                found = stated_range.check_without_code(certificate, work, on_paper=on_paper)
                yield CertificateCover((certificate,), excuses.kept(found))
        for certificate, piece in pieces:
            yield CertificateCover((certificate,), checks(certificate, piece))
        for (certificate, first), (other, second) in product(pieces, repeat=2):
            code = certificate.code
            if code and other.code and code.name == other.code.name and code.paired(first, second, work):
                positions = tuple(
                    terms.iso_position(at, piece.progression) or at
                    for piece in (first, second)
                    for at in piece.positions
                )
                of_first = checks(certificate, replace(first, positions=positions))
                of_second = checks(other, replace(second, positions=positions))
                yield CertificateCover(
                    tuple(dict.fromkeys((certificate, other))), tuple(dict.fromkeys(of_first + of_second))
                )

    def _nameless(self, certificate: CertificateFacts) -> CertificateFacts:
        """The one object that stands for all certificates like this. It lacks what a range must not depend on."""
        form = replace(certificate, ref=NAMELESS, number="", term=Term(None, revoked=certificate.term.revoked))
        return self._forms.setdefault(tuple(vars(form).values()), form)


def _in_range(
    certificate: CertificateFacts, piece: Piece, work: Work, together: tuple[str, ...], excuses: Excuses
) -> tuple[Check, ...]:
    assert certificate.code
    on_paper = IN_CERTIFICATE in excuses.records
    return excuses.kept(
        stated_range.check_certificate(certificate, certificate.code, piece, work, together, on_paper=on_paper)
    )
