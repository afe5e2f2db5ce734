"""A weld's examinations: that they were made, in time, by a fit method, and left nothing rejected."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal

from inspections.rules.facts import ACCEPT, CUT_OUT, REJECT, REPAIR, VISUAL, WITHOUT_HOLD, Extent, Joint, Ref, Selection
from inspections.rules.findings import TRACEABILITY, Finding, Link, error, warning
from inspections.rules.holding import Hold
from inspections.rules.log import Entry
from inspections.rules.logged import Examination
from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.judging import Verdict
from weldqa.prose import figure, listed

NAME = "Examination"
CLAUSE, TIMING, METHODS, REPAIRS = "ISO 3834-2, 14.4", "EN 1090-2, Table 23", "ISO 17635", "ISO 3834-2, 15"
THINNEST_FOR_UT = 8
NOT_MAGNETIC = 8  # the austenitic group

Examiner = Callable[[str, str, date | None], tuple[tuple[Ref, ...], tuple[Finding, ...]]]

NO_VISUAL = error(
    "inspection-missing", CLAUSE, "no visual examination is recorded", cause="welds have no visual examination"
)
NOT_DUE = Link(NAME, "Not due yet", applies=False)


def examination_link(entry: Entry, work: Work, hold: Hold, examiner: Examiner) -> Link:
    day = entry.weld.date
    if day is None and not entry.examinations:
        return NOT_DUE
    refs: list[Ref] = []
    findings = list(_record_keeping(entry))
    for examination in entry.examinations:
        looked_up, faults = examiner(examination.inspector, examination.method, examination.date)
        refs += (examination.ref, *looked_up)
        findings += faults
        if day and examination.date:
            findings += _timing(examination, (examination.date - day).days, day, hold)
        if examination.method != VISUAL:
            findings += _suitability(examination, work)
        if examination.result == REJECT:
            findings += _rejection(examination, entry)
    findings += _drawn(entry)
    summary = ", ".join(f"{each.method} {each.result}".strip() for each in entry.examinations) or "None recorded"
    return Link(NAME, summary, tuple(refs), tuple(dict.fromkeys(findings)))


def _record_keeping(entry: Entry) -> Iterator[Finding]:
    if entry.weld.date is None:
        yield warning("ndt-too-early", CLAUSE, "the weld was examined, but has no date of welding")
    elif not any(each.method == VISUAL for each in entry.examinations):
        yield NO_VISUAL
    for each in entry.examinations:
        if not (each.result and each.date):
            lacking = "date" if each.result else "result"
            yield warning(
                "inspection-missing",
                CLAUSE,
                f"{each.name} gives no {lacking}",
                each.ref,
                cause=f"reports give no {lacking}",
            )
    if entry.repair and not entry.original:
        message = "the number is that of a repair, but the log does not show which weld was repaired"
        yield warning("weld-unknown", TRACEABILITY, message)


def _drawn(entry: Entry) -> Iterator[Finding]:
    for each in entry.mentioned_by(Selection):
        if not Extent(each.method, Decimal(100)).is_met_by(one.method for one in entry.examinations):
            yield error(
                "sample-due",
                CLAUSE,
                f"selection {each.ref.name} drew the weld for {each.method}, and none is recorded",
                each.ref,
            )


def owed_by_repair(entry: Entry, joint: Joint | None) -> list[str]:
    """The last repair takes what every weld of its joint takes, and a cut-out also what the old weld had."""
    if not entry.original or entry.repairs:
        return []
    wanted = [each.method for each in (joint.extents if joint else ()) if each.percent == 100]
    wanted += [each.method for each in entry.original.examinations] * (entry.weld.remedy == CUT_OUT)
    done = {VISUAL, *(each.method for each in entry.examinations)}
    return [each for each in dict.fromkeys(wanted) if done.isdisjoint(each.split("/"))]


def extent_link(entry: Entry, joint: Joint | None) -> Link | None:
    """What the count of a joint's original welds cannot show."""
    weld, findings = entry.weld, []
    if weld.date and (owed := owed_by_repair(entry, joint)):
        make = error if weld.remedy == CUT_OUT else warning
        findings.append(make("sample-due", REPAIRS, f"the {weld.remedy or REPAIR} has not had {listed(owed, 'or')}"))
    if joint and joint.stricter_from and (weld.thickness or 0) >= joint.stricter_from:
        message = f"the weld is thicker than joint {joint.ref.name} states, and may need more examination"
        findings.append(warning("ndt-extent", CLAUSE, message, joint.ref))
    return Link("", "", findings=tuple(findings)) if findings else None


def _timing(examination: Examination, days: int, welded: date, hold_time: Hold) -> Iterator[Finding]:
    rule, ref = "ndt-too-early", examination.ref
    if days < 0:
        message = f"{examination.name} is dated {examination.date}, before the weld of {welded}"
        yield error(rule, CLAUSE, message, ref, cause="examinations are dated before their welds")
    if days < 0 or examination.method in WITHOUT_HOLD or not hold_time.most:
        return
    # Dates alone place the wait anywhere from a day less than their difference to a day more.
    shortest, longest, waited = (days - 1) * 24, (days + 1) * 24, examination.waited
    least, most = hold_time
    hold = f"the hold time of {figure(least)} h"
    if longest <= least or (waited is not None and waited < least):
        when = f"is dated {examination.date}" if longest <= least else f"states a wait of {figure(waited or 0)} h"
        message = f"{examination.name} {when}, inside {hold} after the weld of {welded}"
        yield error(rule, TIMING, message, ref, cause=f"examinations were made inside {hold}")
    elif shortest < most and (waited is None or waited > longest or waited < most):
        hold = hold if least == most else f"the hold time, which may be {figure(most)} h"
        stated = (
            "no hours waited"
            if waited is None
            else "a longer wait than the dates allow"
            if waited > longest
            else f"{figure(waited)} h"
        )
        message = f"{examination.name} of {examination.date} states {stated}, and the dates alone do not prove {hold}"
        yield warning(rule, TIMING, message, ref, cause=f"dates alone do not prove {hold}")


def unsuitability(method: str, work: Work) -> tuple[Verdict, str]:
    fillet = work.type == terms.FILLET
    austenitic = [grade.name for grade in work.grades if grade and grade.main_group == NOT_MAGNETIC]
    if method == "RT" and fillet:
        return Verdict.BROKEN, "a fillet weld, which radiography cannot examine"
    if method == "MT" and austenitic:
        return Verdict.BROKEN, f"{austenitic[0]}, which cannot be magnetised"
    if method == "UT" and (fillet or austenitic or (work.thickness or THINNEST_FOR_UT) < THINNEST_FOR_UT):
        what = "a fillet weld" if fillet else "austenitic steel" if austenitic else f"a wall under {THINNEST_FOR_UT} mm"
        return Verdict.UNJUDGED, f"{what}, which takes a special ultrasonic procedure"
    if method in ("RT", "UT") and not work.type:
        return Verdict.UNJUDGED, "a weld of unknown type, which the method may not suit"
    return Verdict.SOUND, ""


def _suitability(examination: Examination, work: Work) -> Iterator[Finding]:
    verdict, fault = unsuitability(examination.method, work)
    if verdict:
        make, cause = error if verdict is Verdict.BROKEN else warning, f"{examination.method} was used on {fault}"
        yield make("ndt-unsuitable", METHODS, f"{examination.name} is of {fault}", examination.ref, cause=cause)


def open_rejections(entry: Entry) -> list[Examination]:
    return [each for each in entry.examinations if each.result == REJECT and any(_rejection(each, entry))]


def _rejection(rejection: Examination, entry: Entry) -> Iterator[Finding]:
    passed = [
        (other is not entry, each.date)
        for other in (entry, *entry.repairs)
        for each in other.examinations
        if each.method == rejection.method and each.result == ACCEPT
    ]
    day = rejection.date
    if day and any(when and (when > day or (when == day and on_repair)) for on_repair, when in passed):
        return
    fault = f" for {rejection.imperfection}" if rejection.imperfection else ""
    rejected = f"{rejection.name} rejected the weld{f' on {day}' if day else ''}{fault}"
    refs = (rejection.ref, *(Ref("welds", each.weld.number, each.weld.pk) for each in entry.repairs))
    if any(day is None or when is None or when == day for _, when in passed):
        message = f"{rejected}, and the dates do not show that the {rejection.method} that passed came after it"
        yield warning("rejection-open", REPAIRS, message, *refs, cause="dates do not show that rejections were closed")
    else:
        what = (
            f"its repair has not passed {rejection.method}"
            if entry.repairs
            else f"no later {rejection.method} has passed it"
        )
        yield error(
            "rejection-open",
            REPAIRS,
            f"{rejected}, and {what}",
            *refs,
            cause=f"rejections by {rejection.method} are still open",
        )
