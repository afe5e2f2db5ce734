"""What an examination found, against the limits; and the report that it belongs to."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from inspections.rules import check_facts
from inspections.rules.calibration import machine_link
from inspections.rules.check_facts import Measurement, measured
from inspections.rules.facts import ACCEPT, HARDNESS, PMI, REJECT, VISUAL, Library, ProjectFacts, ReportFacts
from inspections.rules.findings import ChainLink, RuleFinding, clauses, error, warning
from inspections.rules.keys import Facts
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow, ImperfectionRow
from procedures.codes import iso_5817_2014
from procedures.codes.aws_d1_1_2020 import visual
from procedures.codes.imperfections import Flaw, WeldGeometry, number_of
from weldqa.materials.steels.grades import same_grade
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.values.checks import Check, Range, Variable, Verdict, having, worst
from weldqa.values.quantities import NUMBER

RULE, CLAUSE = "imperfection", "ISO 3834-2, 14.4"
UNEXPLAINED = tr("verdicts differ from the limits with no reason")


def result_links(
    entry: WeldDossier,
    seam: WeldGeometry,
    project: ProjectFacts,
    reported: Callable[[ReportFacts, date | None], ChainLink],
) -> Iterator[ChainLink]:
    placed: set[ImperfectionRow] = set()
    for examination in entry.examinations:
        report = project.reports.get(fold(examination.report)) if project.reports else None
        if report:
            yield from (reported(report, report.day or examination.date), _agreement(examination, report))
        found = entry.found_by(examination)
        is_accepted_in_words = examination.imperfection and examination.result == ACCEPT and not found
        if is_accepted_in_words and (number := number_of(examination.imperfection)):
            # Words give no size, so they can only show what is never allowed.
            judged = _judged_flaw(Flaw(number), examination, report, seam, project)
            barred = [measurement for measurement in judged if measurement.check.verdict is Verdict.BROKEN]
            yield ChainLink("", "", findings=tuple(_verdict(examination, barred)))
        if found or examination.method in (HARDNESS, PMI):
            judged = []
            for imperfection in found:
                judged += _judged_flaw(imperfection.flaw, examination, report, seam, project)
            judged += _measurements(examination, report)
            refs = tuple(imperfection.ref for imperfection in found)
            limits = tuple((examination.pk, measurement.check) for measurement in judged)
            yield ChainLink("", "", refs, tuple(_verdict(examination, judged)), limits=limits)
            placed.update(found)
    for imperfection in entry.imperfections:
        if imperfection not in placed:
            yield ChainLink("", "", (imperfection.ref,), (_without_examination(imperfection),))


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
    found: Flaw, examination: ExaminationRow, report: ReportFacts | None, seam: WeldGeometry, project: ProjectFacts
) -> list[Measurement]:
    """The examination's own level comes first, then its report's limits, then the project's."""
    stated = (examination.quality_level, *((report.visual_limits, report.quality_level) if report else ()))
    chosen = [level for level in (*stated, project.visual_limits, project.quality_level) if level]
    level = next((level for level in chosen if level in iso_5817_2014.LEVELS or examination.method == VISUAL), "")
    # The level stands for the limits, which AWS D1.1 rounds differently in each system of units.
    facts = {"variable": found.number, "actual": _sizes(found), "level": level}
    return [Measurement(check, facts) for check in _limits(found, examination, level, bool(chosen), seam, project)]


def _limits(
    found: Flaw, examination: ExaminationRow, level: str, has_limits: bool, seam: WeldGeometry, project: ProjectFacts
) -> Iterator[Check]:
    """`has_limits` is true if any are stated, even if they are not for this method."""
    if level in iso_5817_2014.LEVELS:
        judge = partial(iso_5817_2014.check_flaw, found, seam, buried=examination.method in ("RT", "UT"))
        yield from (checks := list(judge(level)))
        asked = "B" if project.execution_class >= "EXC3" else project.quality_level or level
        if asked < level and worst(judge(asked)) > worst(checks):
            why = tr("it was judged to level {level}, and the project takes {asked}", level=level, asked=asked)
            yield Variable(found.name, CLAUSE).unjudged(why)
    elif level or (has_limits and found.kind in visual.NEVER):
        yield from visual.check_flaw(found, seam, cyclic=level.endswith("cyclic"))
    else:
        why = tr("no quality level is given for {method}", method=examination.method)
        yield Variable(found.name, CLAUSE).unjudged(why)


def _measurements(examination: ExaminationRow, report: ReportFacts | None) -> Iterator[Measurement]:
    if examination.method == HARDNESS:
        variable, most = Variable(tr("hardness"), CLAUSE, NUMBER), report and report.hardness_max
        hardest = max(examination.hardness, default=None)
        if most:
            check = variable.within(hardest, Range(high=most))
        else:
            check = variable.unjudged(tr("no report gives the hardness allowed"))
        yield measured(check, "hardness", hardest)
    elif examination.method == PMI:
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
