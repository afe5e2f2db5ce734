"""What an examination found, against the limits; and the report that it belongs to."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from inspections.rules.facts import ACCEPT, HARDNESS, PMI, REJECT, VISUAL, Library, ProjectFacts, ReportFacts
from inspections.rules.findings import ChainLink, RuleFinding, clauses, error, warning
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow, ImperfectionRow
from inspections.rules.materials import machine_link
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
    for each in entry.examinations:
        report = project.reports.get(fold(each.report)) if project.reports else None
        if report:
            yield from (reported(report, report.day or each.date), _agreement(each, report))
        found = entry.found_by(each)
        if each.imperfection and each.result == ACCEPT and not found and (number := number_of(each.imperfection)):
            # Words give no size, so they can only show what is never allowed.
            barred = having(Verdict.BROKEN, _limits(Flaw(number), each, report, seam, project))
            yield ChainLink("", "", findings=tuple(_verdict(each, barred)))
        if found or each.method in (HARDNESS, PMI):
            checks = [check for one in found for check in _limits(one.flaw, each, report, seam, project)]
            checks += _measurements(each, report)
            limits = tuple((each.pk, check) for check in checks)
            yield ChainLink("", "", tuple(one.ref for one in found), tuple(_verdict(each, checks)), limits=limits)
            placed.update(found)
    for one in (one for one in entry.imperfections if one not in placed):
        where = tr(" in report {report}", report=one.report) * bool(one.report)
        message = tr(
            "{name} is recorded, and no {method} examination{where} goes with it",
            name=one.name,
            method=one.method,
            where=where,
        )
        yield ChainLink("", "", (one.ref,), (warning(RULE, CLAUSE, message, one.ref),))


def report_link(library: Library, report: ReportFacts, day: date | None) -> ChainLink:
    link, findings = machine_link(library, report.instruments, day), []
    if report.procedure and not report.procedure.pk:
        message = tr(
            "report {report} follows {procedure}, of which no revision was in force",
            report=report.ref.name,
            procedure=report.procedure.name,
        )
        findings.append(warning("ndt-unsuitable", CLAUSE, message, report.ref, report.procedure))
    return ChainLink("", "", (*link.refs, *filter(None, [report.ref, report.procedure])), (*link.findings, *findings))


def _agreement(examination: ExaminationRow, report: ReportFacts) -> ChainLink:
    pairs = {term("method"): (examination.method, report.method), term("date"): (examination.date, report.day)}
    pairs |= {term("examiner"): (fold(examination.inspector), fold(report.inspector))}
    differing = [tr(name) for name, (own, stated) in pairs.items() if own and stated and own != stated]
    message = tr(
        "report {report} has another {detail} than its row for this weld",
        report=report.ref.name,
        detail=listed(differing),
    )
    return ChainLink(
        "",
        "",
        findings=(warning("inspection-missing", CLAUSE, message, report.ref, examination.ref),) * bool(differing),
    )


def _limits(
    found: Flaw, examination: ExaminationRow, report: ReportFacts | None, seam: WeldGeometry, project: ProjectFacts
) -> Iterator[Check]:
    """The examination's own level comes first, then its report's limits, then the project's."""
    stated = (examination.quality_level, *((report.visual_limits, report.quality_level) if report else ()))
    chosen = [each for each in (*stated, project.visual_limits, project.quality_level) if each]
    level = next((each for each in chosen if each in iso_5817_2014.LEVELS or examination.method == VISUAL), "")
    if level in iso_5817_2014.LEVELS:
        judge = partial(iso_5817_2014.check_flaw, found, seam, buried=examination.method in ("RT", "UT"))
        yield from (checks := list(judge(level)))
        asked = "B" if project.execution_class >= "EXC3" else project.quality_level or level
        if asked < level and worst(judge(asked)) > worst(checks):
            why = tr("it was judged to level {level}, and the project takes {asked}", level=level, asked=asked)
            yield Variable(found.name, CLAUSE).unjudged(why)
    elif level or (chosen and found.kind in visual.NEVER):
        yield from visual.check_flaw(found, seam, cyclic=level.endswith("cyclic"))
    else:
        why = tr("no quality level is given for {method}", method=examination.method)
        yield Variable(found.name, CLAUSE).unjudged(why)


def _measurements(examination: ExaminationRow, report: ReportFacts | None) -> Iterator[Check]:
    if examination.method == HARDNESS:
        variable, most = Variable(tr("hardness"), CLAUSE, NUMBER), report and report.hardness_max
        yield (
            variable.within(max(examination.hardness, default=None), Range(high=most))
            if most
            else variable.unjudged(tr("no report gives the hardness allowed"))
        )
    elif examination.method == PMI:
        variable, asked = Variable(tr("alloy"), CLAUSE), report.alloy if report else ""
        if asked and examination.alloy:
            yield variable.judged(same_grade(examination.alloy, asked), examination.alloy, asked)
        else:
            yield variable.missing() if asked else variable.unjudged(tr("no report gives the alloy required"))


def _worded(phrase: str, checks: list[Check]) -> str:
    return listed(tr(phrase, variable=tr(each.variable), actual=each.actual, allowed=each.allowed) for each in checks)


def _verdict(examination: ExaminationRow, checks: list[Check]) -> Iterator[RuleFinding]:
    """The inspector decides. A reason explains an acceptance beyond the limits, and only a concession closes it."""
    name, reason, refs = examination.name, examination.justification.rstrip("."), (examination.ref,)
    if examination.result == ACCEPT and (failed := having(Verdict.BROKEN, checks)):
        limit = tr("{variable} {actual}, where the limit is {allowed}")
        message = tr("{report} accepts {flaws}", report=name, flaws=_worded(limit, failed))
        if reason:
            message += tr(", because: {reason}", reason=reason)
        cause = tr("imperfections beyond the limits were accepted") if reason else UNEXPLAINED
        finding = (warning if reason else error)(RULE, clauses(failed), message, *refs, cause=cause)
        yield replace(finding, confirmed=all(each.confirmed for each in failed))
    elif examination.result == ACCEPT and (doubts := having(Verdict.UNJUDGED, checks)):
        message = tr(
            "what {report} found cannot be judged: {why}", report=name, why=listed(each.why for each in doubts)
        )
        yield warning(RULE, clauses(doubts), message, *refs)
    elif examination.result == REJECT and checks and not worst(checks) and not reason:
        within = _worded(tr("{variable} {actual} is within {allowed}"), checks)
        message = tr("{report} rejects the weld, though {within}", report=name, within=within)
        yield warning(RULE, clauses(checks), message, *refs, cause=UNEXPLAINED)


def unexplained(findings: list[RuleFinding], examination_id: int) -> list[RuleFinding]:
    return [each for each in findings if fold(each.cause) == UNEXPLAINED and each.refs[0].pk == examination_id]
