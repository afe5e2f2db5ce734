"""Until when a welder's certificate holds, and what keeps it."""

from dataclasses import dataclass
from datetime import date, timedelta

from inspections.rules.facts import CertificateFacts, WelderFacts
from procedures.codes import terms
from procedures.codes.validity import BY_ANY_CODE, NO_USE, START
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.checks import Verdict


@dataclass(frozen=True)
class CertificateValidity:
    verdict: Verdict
    last_day: date | None  # unless something is done
    note: str  # what is due by then, or why it does not hold
    process: str = ""  # under the US codes, where each is kept by its own use


def currencies(welder: WelderFacts, certificate: CertificateFacts, day: date) -> list[CertificateValidity]:
    code, term = certificate.code, certificate.term
    if code is None:
        outside = BY_ANY_CODE.stated_dates(term, day)
        why = tr("weldqa does not hold the rules of its standard")
        if not certificate.standard:
            why = tr("it names no standard, which can be filled in under Change")
        why = outside.why if outside else why
        return [CertificateValidity(outside.verdict if outside else Verdict.UNJUDGED, term.valid_until, why)]
    if certificate.tests:
        return [
            CertificateValidity(
                max(check.verdict for check in certificate.tests),
                None,
                listed(check.why for check in certificate.tests),
            )
        ]
    rules, found = code.validity, []
    processes = (terms.us_process(run.process) for piece in certificate.pieces for run in piece.runs)
    kept_apart = list(dict.fromkeys(processes)) if code.is_kept_by_use else [""]
    for process in kept_apart:
        use = welder.use.get(process, NO_USE)
        check, last_day = rules.check(term, day, use), rules.last_day(term, use)
        if term.revoked:
            last_day = min(last_day or date.max, term.revoked - timedelta(1))
        due = tr("a weld by {process}", process=process) if process else tr("a confirmation")
        if last_day == rules.end(term):
            due = tr("revalidation") if term.method == "b" else tr("a new test")
        found.append(
            CertificateValidity(check.verdict, None if check.variable == START else last_day, check.why or due, process)
        )
    return found
