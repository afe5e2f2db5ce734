"""Whether an examiner was certified for the method, with a current eye test, and did not judge their own work."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from inspections.rules.facts import ACCEPT, HARDNESS, PMI, InspectorFacts, Library, Ref
from inspections.rules.findings import ChainLink, RuleFinding, error, missing, unregistered, warning
from inspections.rules.log import WeldDossier
from inspections.rules.repairs import metal_examined
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.values.dates import months_after

RULE, CLAUSE = "inspector-not-qualified", "ISO 9712, 9.3"
LONGEST_TERM = 60  # months


def judge_examiner(
    library: Library, name: str, method: str, day: date | None
) -> tuple[tuple[Ref, ...], tuple[RuleFinding, ...]]:
    """The records looked up, and what is wrong."""
    if not name:
        message = tr("the {method} examination names no examiner", method=method)
        cause = tr("examinations name no examiner")
        facts = {"case": "not-named", "method": method}
        return (), (missing(error(RULE, "ISO 3834-2, 8.2", message, cause=cause, facts=facts)),)
    inspector = library.inspectors.get(fold(name))
    if inspector is None:
        ref = Ref("inspectors", name)
        message = tr("there is no record of the examiner {name}", name=name)
        return (ref,), (
            unregistered(error(RULE, "ISO 3834-2, 8.2", message, ref, facts={"case": "unknown", "name": name}), name),
        )
    if method in (HARDNESS, PMI):  # ISO 9712 does not certify these
        return (inspector.ref,), ()
    refs, findings = _certificate(inspector, method, day)
    return refs, (*findings, *(_eye_test(inspector, method, day) if day else ()))


def _certificate(inspector: InspectorFacts, method: str, day: date | None) -> tuple[tuple[Ref, ...], list[RuleFinding]]:
    name, of_inspector = inspector.ref.name, (inspector.ref,)
    did = tr("{name} examined by {method}", name=name, method=method) + (tr(" on {day}", day=day) if day else "")
    about = {"examiner": name, "method": method, "examined": day}
    for_method = [
        certificate
        for certificate in inspector.certificates
        if method in certificate.methods or not certificate.methods
    ]
    if not for_method:
        held = listed(certified for certificate in inspector.certificates for certified in certificate.methods)
        if held:
            message = tr("{examined}, and is certified for {methods} only", examined=did, methods=held)
        else:
            message = tr("{examined}, and has no certificate", examined=did)
        cause = tr("{name} is not certified for {method}", name=name, method=method)
        facts = {"case": "other-methods" if held else "no-certificate", **about}
        finding = error(RULE, CLAUSE, message, *of_inspector, cause=cause, facts=facts)
        return of_inspector, [finding if held else missing(finding)]
    if day is None:  # the examination's own finding says that it has no date
        return of_inspector, []

    possible = [certificate for certificate in for_method if certificate.holds_on(day) is not False]
    if not possible:
        ended = max(
            (certificate.end for certificate in for_method if certificate.end and certificate.end < day), default=None
        )
        starts = min(certificate.start or day for certificate in for_method)
        fate = tr("ran out after {day}", day=ended) if ended else tr("starts on {day}", day=starts)
        refs = (*of_inspector, *(certificate.ref for certificate in for_method))
        message = tr("{examined}; their certificate {fate}", examined=did, fate=fate)
        cause = tr("the {method} certificate of {name} {fate}", method=method, name=name, fate=fate)
        facts = {"case": "not-valid", "ended": ended, **about}
        return refs, [error(RULE, CLAUSE, message, *refs, cause=cause, facts=facts)]
    best = max(
        possible,
        key=lambda certificate: (
            bool(certificate.holds_on(day) and certificate.methods),
            (certificate.level or 0) > 1,
            certificate.start or date.min,
        ),
    )
    refs = (*of_inspector, best.ref)
    if not (best.holds_on(day) and best.methods and best.level):
        message = tr("the certificate of {name} lacks its methods, its level or a date", name=name)
        facts = {"case": "certificate-incomplete", "examiner": name}
        return refs, [missing(warning(RULE, CLAUSE, message, *refs, facts=facts))]
    if best.start and day > months_after(best.start, LONGEST_TERM):
        message = tr(
            "the certificate of {name} was issued on {start}, and no renewal after five years is on record",
            name=name,
            start=best.start,
        )
        facts = {"case": "not-renewed", "examiner": name, "issued": best.start}
        return refs, [warning(RULE, CLAUSE, message, *refs, facts=facts)]
    if best.level == 1:
        message = tr(
            "{name} holds level 1 in {method}, and it takes level 2 to evaluate results", name=name, method=method
        )
        facts = {"case": "level-1", "examiner": name, "method": method}
        return refs, [replace(warning(RULE, "ISO 9712, 6", message, *refs, facts=facts), confirmed=False)]
    return refs, []


def _eye_test(inspector: InspectorFacts, method: str, day: date) -> list[RuleFinding]:
    last = max((test for test in inspector.eye_tests if test <= day), default=None)
    if last and day <= months_after(last, 12):
        return []
    name = inspector.ref.name
    examined = tr("{name} examined by {method}", name=name, method=method) + tr(" on {day}", day=day)
    if last:
        message = tr("{examined}, over a year after their eye test of {last}", examined=examined, last=last)
        cause = tr("{name} has no eye test in the year after {last} on record", name=name, last=last)
    else:
        message = tr("{examined}, with no earlier eye test", examined=examined)
        cause = tr("{name} has no earlier eye test on record", name=name)
    facts = {"case": "no-eye-test", "examiner": name, "method": method, "examined": day, "last": last}
    finding = error(RULE, CLAUSE, message, inspector.ref, cause=cause, facts=facts)
    return [finding if last else missing(finding)]


def is_same_person(library: Library, examiner: str, stamp: str) -> bool:
    """By their names where both registers give one, since the two may use the same stamps; or else by the stamp."""
    inspector, welder = library.inspectors.get(fold(examiner)), library.welders.get(fold(stamp))
    examiner_name, welder_name = inspector.name if inspector else "", welder.name if welder else ""
    if examiner_name and welder_name:
        return _name_parts(examiner_name) == _name_parts(welder_name)
    return bool(examiner) and _name_parts(examiner) in (_name_parts(stamp), _name_parts(welder_name))


def _name_parts(name: str) -> list[str]:
    """The same whether the family name comes first or last."""
    return sorted(fold(name).replace(",", " ").split())


def own_work_link(entry: WeldDossier, is_same: Callable[[str, str], bool]) -> ChainLink | None:
    """A welder's own check is no examination, so each method needs a pass from somebody else."""
    welders = entry.welders
    own_passes = [
        row
        for row in entry.examinations
        if row.inspector and row.result == ACCEPT
        for stamp in (welders + metal_examined(row, entry).welders if entry.repairs else welders)
        if is_same(row.inspector, stamp)
    ]
    if not own_passes:
        return None
    by_others = {row.method for row in entry.examinations if row.result == ACCEPT and row not in own_passes}
    findings = []
    for row in dict.fromkeys(own_passes):
        if row.method not in by_others:
            message = tr(
                "{name} made the weld and passed it by {method}, and nobody else has",
                name=row.inspector,
                method=row.method,
            )
            cause = tr("{name} examined their own welds", name=row.inspector)
            facts = {"case": "own-work", "examiner": row.inspector, "method": row.method, "examined": row.date}
            finding = warning(RULE, "ISO 3834-2, 8", message, row.ref, cause=cause, facts=facts)
            findings.append(replace(finding, confirmed=False))
    return ChainLink("", "", findings=tuple(findings))
