"""Whether an examiner was certified for the method, with a current eye test, on the day."""

from dataclasses import replace
from datetime import date

from inspections.rules.facts import HARDNESS, PMI, Inspector, Library, Ref
from inspections.rules.findings import Finding, error, warning
from weldqa.dates import months_after
from weldqa.prose import fold, listed

RULE, CLAUSE = "inspector-not-qualified", "ISO 9712, 9.3"
LONGEST_TERM = 60  # months


def judge_examiner(
    library: Library, name: str, method: str, day: date | None
) -> tuple[tuple[Ref, ...], tuple[Finding, ...]]:
    """The records looked up, and what is wrong."""
    if not name:
        return (), (
            error(
                RULE,
                "ISO 3834-2, 8.2",
                f"the {method} examination names no examiner",
                cause="examinations name no examiner",
            ),
        )
    inspector = library.inspectors.get(fold(name))
    if inspector is None:
        ref = Ref("inspectors", name)
        return (ref,), (error(RULE, "ISO 3834-2, 8.2", f"there is no record of the examiner {name}", ref),)
    if method in (HARDNESS, PMI):  # ISO 9712 does not certify these
        return (inspector.ref,), ()
    refs, findings = _certificate(inspector, method, day)
    return refs, (*findings, *(_eye_test(inspector, method, day) if day else ()))


def _certificate(inspector: Inspector, method: str, day: date | None) -> tuple[tuple[Ref, ...], list[Finding]]:
    name, own = inspector.ref.name, (inspector.ref,)
    did = f"{name} examined by {method}" + (f" on {day}" if day else "")
    for_method = [each for each in inspector.certificates if method in each.methods or not each.methods]
    if not for_method:
        held = listed(each for certificate in inspector.certificates for each in certificate.methods)
        message = f"{did}, and {f'is certified for {held} only' if held else 'has no certificate'}"
        return own, [error(RULE, CLAUSE, message, *own, cause=f"{name} is not certified for {method}")]
    if day is None:  # the examination's own finding says that it has no date
        return own, []

    possible = [each for each in for_method if each.holds_on(day) is not False]
    if not possible:
        ended = max((each.end for each in for_method if each.end and each.end < day), default=None)
        fate = f"ran out after {ended}" if ended else f"starts on {min(each.start or day for each in for_method)}"
        refs = (*own, *(each.ref for each in for_method))
        return refs, [
            error(
                RULE,
                CLAUSE,
                f"{did}; their certificate {fate}",
                *refs,
                cause=f"the {method} certificate of {name} {fate}",
            )
        ]
    best = max(
        possible,
        key=lambda each: (bool(each.holds_on(day) and each.methods), (each.level or 0) > 1, each.start or date.min),
    )
    refs = (*own, best.ref)
    if not (best.holds_on(day) and best.methods and best.level):
        return refs, [warning(RULE, CLAUSE, f"the certificate of {name} lacks its methods, its level or a date", *refs)]
    if best.start and day > months_after(best.start, LONGEST_TERM):
        message = f"the certificate of {name} was issued on {best.start}, and no renewal after five years is on record"
        return refs, [warning(RULE, CLAUSE, message, *refs)]
    if best.level == 1:
        message = f"{name} holds level 1 in {method}, and it takes level 2 to evaluate results"
        return refs, [replace(warning(RULE, "ISO 9712, 6", message, *refs), confirmed=False)]
    return refs, []


def _eye_test(inspector: Inspector, method: str, day: date) -> list[Finding]:
    last = max((test for test in inspector.eye_tests if test <= day), default=None)
    if last and day <= months_after(last, 12):
        return []
    name = inspector.ref.name
    had = f"no eye test in the year after {last}" if last else "no earlier eye test"
    message = f"{name} examined by {method} on {day}, " + (
        f"over a year after their eye test of {last}" if last else f"with {had}"
    )
    return [error(RULE, CLAUSE, message, inspector.ref, cause=f"{name} has {had} on record")]
