"""What an examination found, against the limits; and the report that it belongs to."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from inspections.rules import check_facts
from inspections.rules.calibration import machine_link
from inspections.rules.check_facts import Measurement, measured
from inspections.rules.facts import (
    ACCEPT,
    HARDNESS,
    PMI,
    REJECT,
    VISUAL,
    JointFacts,
    Library,
    ProjectFacts,
    ReportFacts,
)
from inspections.rules.findings import ChainLink, RuleFinding, clauses, error, warning
from inspections.rules.keys import Facts
from inspections.rules.levels import laxer_pass, required_level
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow, ImperfectionRow
from inspections.rules.rejections import NEEDS_WELD, short_passes
from inspections.rules.techniques import of_partial_penetration, technique_findings
from procedures.codes import iso_5817_2014, terms
from procedures.codes.aws_d1_1_2020 import visual
from procedures.codes.flaw_words import flaws_in
from procedures.codes.imperfections import Flaw, WeldGeometry
from weldqa.materials.steels.grades import same_grade
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.values.checks import Check, Range, Variable, Verdict, amount, having, worst
from weldqa.values.quantities import NUMBER

RULE, CLAUSE = "imperfection", "ISO 3834-2, 14.4"
CRACKS = ("100", "104")  # which no code allows
UNEXPLAINED = tr("verdicts differ from the limits with no reason")


def result_links(
    entry: WeldDossier,
    seam: WeldGeometry,
    project: ProjectFacts,
    reported: Callable[[ReportFacts, date | None], ChainLink],
    joint: JointFacts | None = None,
) -> Iterator[ChainLink]:
    placed: set[ImperfectionRow] = set()
    for examination in entry.examinations:
        report = project.reports.get(fold(examination.report)) if project.reports else None
        if report:
            yield from (reported(report, report.day or examination.date), _agreement(examination, report))
        findings: tuple[RuleFinding, ...] = ()
        found = entry.found_by(examination) if entry.imperfections else []
        placed.update(found)
        is_measured = examination.method in (HARDNESS, PMI) or examination.hardness or examination.alloy
        if found or is_measured or examination.imperfection or examination.rejected_length:
            if report and report.is_void and not examination.result:  # what it found is still in the weld
                examination = examination._replace(result=ACCEPT)
            judge = partial(_judged_flaw, examination, report, seam, project, joint)
            judged = [measurement for imperfection in found for measurement in judge(imperfection.flaw)]
            judged += _measurements(examination, report)
            if examination.result == ACCEPT:
                judged += _contradictions(examination, found, judge, seam.units)
            refs = tuple(imperfection.ref for imperfection in found)
            limits = tuple((examination.pk, measurement.check) for measurement in judged)
            findings = tuple(_verdict(examination, judged))
            yield ChainLink("", "", refs, findings, limits=limits)
        if (report or examination.quality_level) and not findings:
            yield ChainLink("", "", findings=tuple(laxer_pass(examination, entry, project, joint)))
    for imperfection in entry.imperfections:
        if imperfection not in placed:
            yield ChainLink("", "", (imperfection.ref,), (_without_examination(imperfection),))
    if doubts := _unseen_metal(entry, seam, joint):
        yield ChainLink("", "", tuple(ref for finding in doubts for ref in finding.refs), doubts)


def _unseen_metal(entry: WeldDossier, seam: WeldGeometry, joint: JointFacts | None) -> tuple[RuleFinding, ...]:
    """Examinations that cannot have shown all that they are taken for."""
    findings = list(short_passes(entry)) if entry.original else []
    if joint and joint.depth and seam.type == terms.BUTT:
        findings += (of_partial_penetration(row) for row in entry.examinations if row.method == "RT")
    return tuple(findings)


def _contradictions(
    examination: ExaminationRow, found: list[ImperfectionRow], judge: Callable[[Flaw], list[Measurement]], units: str
) -> Iterator[Measurement]:
    """What a pass itself says against the weld. Words seldom give a size, so a flaw that may be small is let pass."""
    recorded = {imperfection.flaw.kind for imperfection in found}
    for flaw in flaws_in(examination.imperfection):
        if flaw.kind in recorded:
            continue
        for measurement in judge(flaw):
            verdict = measurement.check.verdict
            if verdict is Verdict.BROKEN or (verdict is Verdict.UNJUDGED and flaw.kind in NEEDS_WELD):
                yield measurement
    if length := examination.rejected_length:
        check = Variable(term("rejected length"), CLAUSE).judged(False, amount(length, units=units), tr("none"))
        yield measured(check, "rejected_length", length)


def _without_examination(imperfection: ImperfectionRow) -> RuleFinding:
    where = tr(" in report {report}", report=imperfection.report) if imperfection.report else ""
    message = tr(
        "{name} is recorded, and no {method} examination{where} goes with it",
        name=imperfection.name,
        method=imperfection.method,
        where=where,
    )
    facts = {
        "case": "no-examination",
        "method": imperfection.method,
        "variable": imperfection.number,
        "actual": _sizes(imperfection.flaw),
    }
    return warning(RULE, CLAUSE, message, imperfection.ref, facts=facts)


def _sizes(flaw: Flaw) -> Facts:
    return {"size": flaw.size, "length": flaw.length, "width": flaw.width, "angle": flaw.angle, "area": flaw.area}


def report_link(library: Library, report: ReportFacts, day: date | None) -> ChainLink:
    link, findings = machine_link(library, report.instruments, day), []
    if report.procedure and not report.procedure.pk:
        message = tr(
            "report {report} follows {procedure}, of which no revision was in force",
            report=report.ref.name,
            procedure=report.procedure.name,
        )
        facts = {"case": "procedure-not-in-force", "method": report.method, "day": report.day}
        findings.append(warning("ndt-unsuitable", CLAUSE, message, report.ref, report.procedure, facts=facts))
    findings += technique_findings(report)
    return ChainLink("", "", (*link.refs, *filter(None, [report.ref, report.procedure])), (*link.findings, *findings))


def _agreement(examination: ExaminationRow, report: ReportFacts) -> ChainLink:
    pairs = {term("method"): (examination.method, report.method), term("date"): (examination.date, report.day)}
    pairs |= {term("examiner"): (fold(examination.inspector), fold(report.inspector))}
    differing = [name for name, (in_row, in_report) in pairs.items() if in_row and in_report and in_row != in_report]
    if not differing:
        return ChainLink("", "")
    message = tr(
        "report {report} has another {detail} than its row for this weld",
        report=report.ref.name,
        detail=listed(map(tr, differing)),
    )
    facts = {
        "case": "report-differs",
        "report": {name: pairs[name][1] for name in differing},
        **check_facts.of_examination(examination),
    }
    finding = warning("inspection-missing", CLAUSE, message, report.ref, examination.ref, facts=facts)
    return ChainLink("", "", findings=(finding,))


def _judged_flaw(
    examination: ExaminationRow,
    report: ReportFacts | None,
    seam: WeldGeometry,
    project: ProjectFacts,
    joint: JointFacts | None,
    found: Flaw,
) -> list[Measurement]:
    """The examination's own level comes first, then its report's limits, then those that the weld takes."""
    asked = required_level(project, joint, found.kind)
    stated = (examination.quality_level, *((report.visual_limits, report.quality_level) if report else ()))
    chosen = [level for level in (*stated, project.visual_limits, asked) if level]
    level = next((level for level in chosen if level in iso_5817_2014.LEVELS or examination.method == VISUAL), "")
    if level in iso_5817_2014.LEVELS:
        checks = _by_level(found, examination, seam, level, asked or level)
        if level == asked != required_level(project, joint):  # its class has another level for this very flaw
            checks = [replace(check, confirmed=False) for check in checks]
    elif level or (chosen and found.kind in visual.NEVER):
        checks = list(visual.check_flaw(found, seam, cyclic=level.endswith("cyclic")))
    elif found.kind in CRACKS:
        checks = [Variable(found.name, CLAUSE).judged(False, tr("found"), tr("none"))]
    else:
        why = tr("no quality level is given for {method}", method=examination.method)
        checks = [Variable(found.name, CLAUSE).unjudged(why)]
    # The level stands for the limits, which AWS D1.1 rounds differently in each system of units.
    facts = {"variable": found.number, "actual": _sizes(found), "level": level}
    return [Measurement(check, facts) for check in checks]


def _by_level(found: Flaw, examination: ExaminationRow, seam: WeldGeometry, level: str, asked: str) -> list[Check]:
    judge = partial(iso_5817_2014.check_flaw, found, seam, buried=examination.method in ("RT", "UT"))
    checks = list(judge(level))
    if asked < level and worst(judge(asked)) > worst(checks):
        why = tr("it was judged to level {level}, and the project takes {asked}", level=level, asked=asked)
        checks.append(Variable(found.name, CLAUSE).unjudged(why))
    return checks


def _measurements(examination: ExaminationRow, report: ReportFacts | None) -> Iterator[Measurement]:
    if examination.method == HARDNESS or examination.hardness:
        variable, most = Variable(tr("hardness"), CLAUSE, NUMBER), report and report.hardness_max
        hardest = max(examination.hardness, default=None)
        if most:
            check = variable.within(hardest, Range(high=most))
        else:
            check = variable.unjudged(tr("no report gives the hardness allowed"))
        yield measured(check, "hardness", hardest)
    if examination.method == PMI or examination.alloy:
        variable, asked = Variable(tr("alloy"), CLAUSE), report.alloy if report else ""
        if asked and examination.alloy:
            check = variable.judged(same_grade(examination.alloy, asked), examination.alloy, asked)
        else:
            check = variable.missing() if asked else variable.unjudged(tr("no report gives the alloy required"))
        yield measured(check, "alloy", examination.alloy, needed=asked)


def _worded(phrase: str, checks: list[Check]) -> str:
    return listed(
        tr(phrase, variable=tr(check.variable), actual=check.actual, allowed=check.allowed) for check in checks
    )


def _verdict(examination: ExaminationRow, measurements: list[Measurement]) -> Iterator[RuleFinding]:
    """The inspector decides. A reason explains an acceptance beyond the limits, and only a concession closes it."""
    name, reason, refs = examination.name, examination.justification.rstrip("."), (examination.ref,)
    checks = [measurement.check for measurement in measurements]

    def facts_of(case: str, about: list[Check]) -> Facts:
        return {
            "case": case,
            **check_facts.of_examination(examination),
            **check_facts.of_measurements(measurements, about),
        }

    if examination.result == ACCEPT and (failed := having(Verdict.BROKEN, checks)):
        limit = tr("{variable} {actual}, where the limit is {allowed}")
        message = tr("{report} accepts {flaws}", report=name, flaws=_worded(limit, failed))
        if reason:
            message += tr(", because: {reason}", reason=reason)
        cause = tr("imperfections beyond the limits were accepted") if reason else UNEXPLAINED
        make = warning if reason else error
        finding = make(RULE, clauses(failed), message, *refs, cause=cause, facts=facts_of("accepted", failed))
        yield replace(finding, confirmed=all(check.confirmed for check in failed))
    elif examination.result == ACCEPT and (doubts := having(Verdict.UNJUDGED, checks)):
        message = tr(
            "what {report} found cannot be judged: {why}", report=name, why=listed(check.why for check in doubts)
        )
        yield warning(RULE, clauses(doubts), message, *refs, facts=facts_of("not-shown", doubts))
    elif examination.result == REJECT and checks and not worst(checks) and not reason:
        within = _worded(tr("{variable} {actual} is within {allowed}"), checks)
        message = tr("{report} rejects the weld, though {within}", report=name, within=within)
        yield warning(RULE, clauses(checks), message, *refs, cause=UNEXPLAINED, facts=facts_of("rejected", checks))


def unexplained(findings: list[RuleFinding], examination_id: int) -> list[RuleFinding]:
    return [
        finding for finding in findings if fold(finding.cause) == UNEXPLAINED and finding.refs[0].pk == examination_id
    ]
