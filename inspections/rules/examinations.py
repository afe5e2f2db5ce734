"""A weld's examinations: that they were made, in time, by a fit method, and left nothing rejected."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache, partial

from inspections.rules import check_facts, results
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.contract import without_missing
from inspections.rules.coverage import examined_in_full, examined_in_part, least_length, share_of
from inspections.rules.examiners import is_same_person, judge_examiner, own_work_link
from inspections.rules.facts import (
    ACCEPT,
    CUT_OUT,
    REJECT,
    REPAIR,
    VISUAL,
    WITHOUT_HOLD,
    Extent,
    JointFacts,
    Library,
    ProjectFacts,
    Ref,
    SelectionFacts,
)
from inspections.rules.findings import ChainLink, RuleFinding, error, extended, missing, warning
from inspections.rules.hold_time import Hold
from inspections.rules.keys import Facts
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow
from inspections.rules.rejections import REPAIRS, open_rejections, rejection_findings
from inspections.rules.repairs import metal_examined, methods_since, order_findings, owed_by_repair
from inspections.rules.report_rows import taken_back, void_findings
from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.text.language import term, tr
from weldqa.text.prose import figure, listed
from weldqa.values import contracts
from weldqa.values.checks import Check, Variable, Verdict

NAME = tr("Examination")
CLAUSE, TIMING, METHODS = "ISO 3834-2, 14.4", "EN 1090-2, Table 23", "ISO 17635"
THINNEST_FOR_UT = 8
NOT_MAGNETIC = 8  # the austenitic group

Examiner = Callable[[str, str, date | None], tuple[tuple[Ref, ...], tuple[RuleFinding, ...]]]

NO_VISUAL = missing(
    error(
        "inspection-missing",
        CLAUSE,
        tr("no visual examination is recorded"),
        cause=tr("welds have no visual examination"),
        facts={"case": "no-visual"},
    )
)
NOT_DUE = ChainLink(NAME, tr("Not due yet"), applies=False)


def examination_link(
    entry: WeldDossier, work: Work, hold: Hold, examiner: Examiner, void_rows: Sequence[ExaminationRow] = ()
) -> ChainLink:
    """`void_rows` are the examinations whose report is void."""
    if entry.weld.date is None and not entry.examinations:
        return NOT_DUE
    refs: list[Ref] = []
    findings = [*_visual(entry, void_rows), *(void_findings(entry, void_rows) if void_rows else ())]
    findings += [_incomplete(row) for row in entry.examinations if not ((row.result and row.date) or row in void_rows)]
    if entry.repair:
        findings += order_findings(entry)
    for examination in entry.examinations:
        looked_up, faults = examiner(examination.inspector, examination.method, examination.date)
        refs += (examination.ref, *looked_up)
        findings += faults
        day = (metal_examined(examination, entry) if entry.repairs else entry).weld.date
        if day and examination.date:
            days = (examination.date - day).days
            if not _is_surely_in_time(examination, days, hold):
                findings += _timing(examination, days, day, hold)
        if examination.method != VISUAL:
            findings += _suitability(examination, work)
        if examination.result == REJECT:
            findings += rejection_findings(examination, entry)
    if entry.mentions:
        findings += _drawn(entry)
    outcomes = tuple([(row.method, "void" if row in void_rows else row.result) for row in entry.examinations])
    return ChainLink(NAME, _summary(outcomes), tuple(refs), tuple(dict.fromkeys(findings)), _passed(entry))


@lru_cache(maxsize=1024)
def _summary(outcomes: tuple[tuple[str, str], ...]) -> str:
    return ", ".join(f"{method} {tr(result)}".strip() for method, result in outcomes) or tr("None recorded")


def _passed(entry: WeldDossier) -> tuple[Check, ...]:
    """The methods by which the weld, or else its repair, was accepted."""
    methods = [row.method for weld in (entry, *entry.repairs) for row in weld.examinations if row.result == ACCEPT]
    return _accepted_by(*methods)


@lru_cache(maxsize=1024)
def _accepted_by(*methods: str) -> tuple[Check, ...]:
    variables = (term("visual examination") if method == VISUAL else method for method in dict.fromkeys(methods))
    return tuple(Variable(variable, CLAUSE).judged(True, tr(ACCEPT), tr(ACCEPT)) for variable in variables)


def _visual(entry: WeldDossier, void_rows: Sequence[ExaminationRow]) -> Iterator[RuleFinding]:
    if entry.weld.date is None:
        yield warning(
            "ndt-too-early",
            CLAUSE,
            tr("the weld was examined, but has no date of welding"),
            facts={"case": "weld-undated"},
        )
    elif VISUAL not in [row.method for row in entry.examinations if row not in void_rows]:
        yield NO_VISUAL
    elif examined := examined_in_part(entry).get(VISUAL):
        percent = int(100 * share_of(examined, entry))
        message = tr("only {percent}% of the weld's length was examined visually", percent=percent)
        cause = tr("welds were examined visually over part of their length")
        facts = {"case": "visual-in-part", "examined": examined, "length": least_length(entry)}
        yield missing(error("inspection-missing", CLAUSE, message, cause=cause, facts=facts))


def _incomplete(examination: ExaminationRow) -> RuleFinding:
    if examination.result:
        message, cause = tr("{report} gives no date", report=examination.name), tr("reports give no date")
    else:
        message, cause = tr("{report} gives no result", report=examination.name), tr("reports give no result")
    facts = {"case": "no-date" if examination.result else "no-result", **check_facts.of_examination(examination)}
    return warning("inspection-missing", CLAUSE, message, examination.ref, cause=cause, facts=facts)


def _drawn(entry: WeldDossier) -> Iterator[RuleFinding]:
    for selection in entry.mentioned_by(SelectionFacts):
        extent = Extent(selection.method, Decimal(100))
        if extent.is_met_by(examined_in_full(entry)):
            continue
        if extent.is_met_by(examined_in_part(entry)):
            case, done = "drawn-in-part", tr("only a part of it had that")
        else:
            case, done = "drawn", tr("none is recorded")
        message = tr(
            "selection {selection} drew the weld for {method}, and {done}",
            selection=selection.ref.name,
            method=selection.method,
            done=done,
        )
        facts = {"case": case, "method": selection.method}
        yield missing(error("sample-due", CLAUSE, message, selection.ref, facts=facts))


def visual_passed_on(entry: WeldDossier) -> date | None:
    """The first day on which the weld, or a repair of it, passed VT."""
    rows = (row for weld in (entry, *entry.repairs) for row in weld.examinations if row.method == VISUAL)
    return min((row.date for row in rows if row.date and row.result == ACCEPT), default=None)


def _before_visual(entry: WeldDossier) -> ChainLink | None:
    """For a project that asks for VT first. Dates cannot show the order within one day, and that is let pass."""
    passed, findings = visual_passed_on(entry), []
    for row in entry.examinations:
        if passed and row.date and row.date < passed and row.method not in WITHOUT_HOLD:
            message = tr(
                "{report} is dated {day}, before the weld passed VT on {passed}, which the project asks for first",
                report=row.name,
                day=row.date,
                passed=passed,
            )
            cause = tr("examinations were made before the weld had passed VT")
            facts = {"case": "before-visual", "visual": passed, **check_facts.of_examination(row)}
            findings.append(error("ndt-too-early", CLAUSE, message, row.ref, cause=cause, facts=facts))
    return ChainLink("", "", findings=tuple(findings)) if findings else None


def extent_link(entry: WeldDossier, joint: JointFacts | None) -> ChainLink | None:
    """What the count of a joint's original welds cannot show."""
    weld, findings = entry.weld, []
    if entry.original and weld.date and (owed := owed_by_repair(entry, joint)):
        make = error if weld.remedy == CUT_OUT else warning
        message = tr("the {remedy} has not had {methods}", remedy=tr(weld.remedy or REPAIR), methods=listed(owed, "or"))
        facts: Facts = {"case": "after-repair", "remedy": weld.remedy or REPAIR, "methods": owed}
        findings.append(missing(make("sample-due", REPAIRS, message, facts=facts)))
    if joint and joint.stricter_from and (weld.thickness or 0) >= joint.stricter_from:
        message = tr(
            "the weld is thicker than joint {joint} states, and may need more examination", joint=joint.ref.name
        )
        facts = {"case": "thicker-than-joint", "thickness": weld.thickness}
        findings.append(warning("ndt-extent", CLAUSE, message, joint.ref, facts=facts))
    return ChainLink("", "", findings=tuple(findings)) if findings else None


def _is_surely_in_time(examination: ExaminationRow, days: int, hold: Hold) -> bool:
    """True of nearly all, which spares working out what a finding would say."""
    if days < 0:
        return False
    if examination.method in WITHOUT_HOLD or not hold.most:
        return True
    return examination.waited is None and (days - 1) * 24 >= max(hold)


def _timing(examination: ExaminationRow, days: int, welded: date, hold_time: Hold) -> Iterator[RuleFinding]:
    rule, ref, name, day = "ndt-too-early", examination.ref, examination.name, examination.date
    dates = {"welded": welded, **check_facts.of_examination(examination)}
    if days < 0:
        message = tr("{report} is dated {day}, before the weld of {welded}", report=name, day=day, welded=welded)
        yield error(
            rule,
            CLAUSE,
            message,
            ref,
            cause=tr("examinations are dated before their welds"),
            facts={"case": "before-weld", **dates},
        )
    if days < 0 or examination.method in WITHOUT_HOLD or not hold_time.most:
        return
    # Dates alone place the wait anywhere from a day less than their difference to a day more.
    shortest, longest, waited = (days - 1) * 24, (days + 1) * 24, examination.waited
    least, most = hold_time
    hold = tr("the hold time of {hours} h", hours=figure(least))
    if longest <= least or (waited is not None and waited < least):
        when = tr("is dated {day}", day=day)
        if longest > least:
            when = tr("states a wait of {hours} h", hours=figure(waited or 0))
        message = tr(
            "{report} {when}, inside {hold} after the weld of {welded}",
            report=name,
            when=when,
            hold=hold,
            welded=welded,
        )
        facts: Facts = {"case": "inside-hold", "hold": least, "waited": waited, **dates}
        yield error(
            rule, TIMING, message, ref, cause=tr("examinations were made inside {hold}", hold=hold), facts=facts
        )
    elif shortest < most and (waited is None or waited > longest or waited < most):
        hold = hold if least == most else tr("the hold time, which may be {hours} h", hours=figure(most))
        if waited is None:
            stated = tr("no hours waited")
        else:
            stated = tr("a longer wait than the dates allow") if waited > longest else f"{figure(waited)} h"
        message = tr(
            "{report} of {day} states {wait}, and the dates alone do not prove {hold}",
            report=name,
            day=day,
            wait=stated,
            hold=hold,
        )
        facts = {"case": "hold-not-shown", "hold": most, "waited": waited, **dates}
        yield warning(rule, TIMING, message, ref, cause=tr("dates alone do not prove {hold}", hold=hold), facts=facts)


def _austenitic(work: Work) -> list[str]:
    return [grade.name for grade in work.grades if grade and grade.main_group == NOT_MAGNETIC]


@lru_cache(maxsize=4096)
def unsuitability(method: str, work: Work) -> tuple[Verdict, str]:
    fillet = work.type == terms.FILLET
    austenitic = _austenitic(work)
    if method == "RT" and fillet:
        return Verdict.BROKEN, tr("a fillet weld, which radiography cannot examine")
    if method == "MT" and austenitic:
        return Verdict.BROKEN, tr("{steel}, which cannot be magnetised", steel=austenitic[0])
    if method == "UT" and (fillet or austenitic or (work.thickness or THINNEST_FOR_UT) < THINNEST_FOR_UT):
        if fillet or austenitic:
            what = tr("a fillet weld") if fillet else tr("austenitic steel")
        else:
            what = tr("a wall under {thickness} mm", thickness=THINNEST_FOR_UT)
        return Verdict.UNJUDGED, tr("{what}, which takes a special ultrasonic procedure", what=what)
    if method in ("RT", "UT") and not work.type:
        return Verdict.UNJUDGED, tr("a weld of unknown type, which the method may not suit")
    return Verdict.SOUND, ""


def _suitability(examination: ExaminationRow, work: Work) -> Iterator[RuleFinding]:
    verdict, fault = unsuitability(examination.method, work)
    if verdict:
        make = error if verdict is Verdict.BROKEN else warning
        weld = {"type": work.type, "thickness": work.thickness, "austenitic": set(_austenitic(work))}
        cause = tr("{method} was used on {fault}", method=examination.method, fault=fault)
        message = tr("{examination} is of {fault}", examination=examination.name, fault=fault)
        facts = {
            "case": "unsuitable" if verdict is Verdict.BROKEN else "may-not-suit",
            **weld,
            **check_facts.of_examination(examination),
        }
        yield make("ndt-unsuitable", METHODS, message, examination.ref, cause=cause, facts=facts)


class ExaminationJudge(LinkJudge):
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self._examiner = cache(self._judge_examiner)
        self._is_same_person = cache(partial(is_same_person, library))
        self._reported = cache(partial(results.report_link, library))

    def _judge_examiner(
        self, name: str, method: str, day: date | None
    ) -> tuple[tuple[Ref, ...], tuple[RuleFinding, ...]]:
        refs, findings = judge_examiner(self.library, name, method, day)
        return refs, findings if self.contract.requires(contracts.EXAMINER) else without_missing(findings)

    def link(self, case: WeldCase) -> ChainLink:
        entry, project = case.entry, self.project
        void_rows = taken_back(entry, project.reports) if project.reports else ()
        return extended(
            examination_link(entry, case.work, case.hold, self._examiner, void_rows),
            extent_link(entry, case.joint),
            own_work_link(entry, self._is_same_person),
            _before_visual(entry) if project.visual_first else None,
            *results.result_links(entry, case.seam, project, self._reported, case.joint),
        )


def examinations_due(entry: WeldDossier, joint: JointFacts | None, stand_in: JointFacts | None) -> list[str]:
    """The examinations that this very weld still needs."""
    wanted = [VISUAL, *(selection.method for selection in entry.mentioned_by(SelectionFacts))]
    if entry.original:
        if not entry.repairs:  # the last repair answers for all that was rejected before it
            earlier = [weld for weld in (entry.original, *entry.original.repairs) if weld is not entry]
            wanted += (rejection.method for weld in earlier for rejection in open_rejections(weld))
        wanted += owed_by_repair(entry, joint)
    elif sampled := joint or stand_in:
        wanted += (extent.method for extent in sampled.extents if extent.percent == 100)
    done = examined_in_full(entry)
    if entry.original:
        done |= methods_since(entry) - {VISUAL}
    return [methods for methods in dict.fromkeys(wanted) if done.isdisjoint(methods.split("/"))]
