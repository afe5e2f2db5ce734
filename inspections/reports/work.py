"""What is to be examined, repaired and released next."""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from inspections.audit.judgement import judge
from inspections.audit.plans import plan_of
from inspections.kinds.examinations import EXAMINATION
from inspections.kinds.log import PRODUCTION
from inspections.models import Selection, Weld
from inspections.models.quality import POINTS
from inspections.reports.marks import answer, day_field, day_of, mark, some, weld_mark
from inspections.rules import facts
from inspections.rules.auditor import Chain
from inspections.rules.examinations import open_rejections, unsuitability
from inspections.rules.extent import lots
from inspections.services.assignments import ASSIGNED, check_before
from inspections.services.examinations import welds_named
from inspections.services.sampling import calls_of, draw_due
from procedures.codes.work import Work
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import counted, figure, fold, listed, sentence
from weldqa.web.questions import fields_of
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

SAMPLES = tr("Samples and tracers to draw")
METHODS = ("MT", "PT", "UT", "RT")


@report
class WorkList(ReportPage):
    """What is due, and from when."""

    slug, title = "work", tr("Work list")
    button, writes = tr("Draw the samples"), Selection
    button_fields = {"seed": typed.Name(tr("Seed"), help_text=tr("a witness may give one; by default it is random"))}

    def tables(self, asked: Asked) -> list[ReportTable]:
        judgement = judge(asked.project)
        made = [each for each in judgement.chains if each.entry.weld.date]
        due = sorted((_due(each, method) for each in made for method in each.due), key=lambda row: str(row[3]))
        calls: list[Sequence[Value]] = [
            [mark(each.joint.ref), each.method, each.count, sentence(each.why), some([weld_mark(c) for c in each.lot])]
            for each in calls_of(judgement)
        ]
        treatments: list[Sequence[Value]] = [
            [weld_mark(chain), each.message] for chain in made for each in chain.findings if each.rule == "pwht"
        ]
        points: list[Sequence[Value]] = [
            [line.point, line.point.activity, tr(POINTS[each.code]), each.words]
            for line in plan_of(asked.project)
            for each in line.waiting
        ]
        holds: list[Sequence[Value]] = [
            [mark(each.ref), each.description, some(each.welds)]
            for each in judgement.settings.mentions
            if isinstance(each, facts.NonconformanceFacts) and each.is_open
        ]
        tables = [
            ReportTable(
                tr("Examinations due"),
                [tr("Weld"), tr("Method"), tr("Welded"), tr("From"), tr("Hold time")],
                due,
                empty=tr("None is due."),
            ),
            ReportTable(SAMPLES, [tr("Joint"), tr("Method"), tr("Welds"), tr("Why"), tr("From among")], calls),
            ReportTable(
                tr("Repairs"),
                [tr("Weld"), tr("Rejected by"), tr("Next")],
                [row for each in made for row in _repairs(each)],
            ),
            ReportTable(tr("Heat treatment"), [tr("Weld"), tr("Why")], treatments),
            ReportTable(tr("Plan points"), [tr("Point"), tr("Activity"), tr("Kind"), tr("Waits for")], points),
            ReportTable(tr("On hold"), ["NCR", tr("Description"), tr("Welds")], holds),
        ]
        return [each for each in tables if each.rows or each is tables[0]]

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return any(each.title is SAMPLES for each in tables)

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        drawn = draw_due(asked.user, asked.project, **values)
        welds = counted(sum(len(each.welds) for each in drawn), "weld")
        return tr("Drew {welds}, in {selections}.", welds=welds, selections=listed(drawn))


def _due(chain: Chain, method: str) -> Sequence[Value]:
    """From the first day on which the dates alone prove the hold time."""
    welded, hours = chain.entry.weld.date, chain.hold.most * (method not in facts.WITHOUT_HOLD)
    assert welded
    first = welded + timedelta(math.ceil(hours / 24) + bool(hours))
    hold = tr("{hours} h; sooner if Waited states it", hours=figure(hours)) if hours else ""
    return [weld_mark(chain), method, welded, first, hold]


def _repairs(chain: Chain) -> list[Sequence[Value]]:
    """A rejected repair stands for the rejections before it."""
    entry, rejections = chain.entry, open_rejections(chain.entry)
    if not rejections or any(each.result == facts.REJECT for later in entry.repairs for each in later.examinations):
        return []
    last = max(entry.repairs, key=lambda each: each.repair, default=None)
    what = tr("to be examined") if last and last.weld.date else tr("to be welded")
    step = Mark(last.weld.number, mark(last.weld.ref).url, hint=what) if last else tr("Open its repair or cut-out")
    return [
        [weld_mark(chain), [Mark(each.name, mark(each.ref).url, hint=each.imperfection) for each in rejections], step]
    ]


@report
class Extents(ReportPage):
    """Each joint's extent of examination against what has been done, and the methods that suit its welds."""

    slug, title, under = "extents-reached", tr("Extent and methods"), EXAMINATION

    def tables(self, asked: Asked) -> list[ReportTable]:
        judgement = judge(asked.project)
        works = {(fold(each.entry.joint), each.work, each.hold): None for each in judgement.chains}
        extents: list[Sequence[Value]] = []
        methods: list[Sequence[Value]] = []
        for lot in lots(judgement.settings, Counter(each.sample for each in judgement.chains)):
            joint, own = mark(lot.joint.ref), [each for each in works if each[0] == fold(lot.joint.ref.name)]
            for each in lot.joint.extents:
                basis = each.clause + tr(" (unconfirmed figure)") * (not each.confirmed)
                counts = [lot.size, lot.needed(each), lot.examined(each)]
                extents.append([joint, f"{each.method} {figure(each.percent)}%", *counts, basis])
            holds = listed((figure(hours) for hours in sorted({hold.most for _, _, hold in own})), "or")
            alike = [work for _, work, _ in own] or [Work(lot.joint.type)]
            methods.append([joint, holds and f"{holds} h", *(_suits(method, alike) for method in METHODS)])
        headers = [tr("Joint"), tr("Extent"), tr("Welded"), tr("Needed"), tr("Examined"), tr("Basis")]
        return [
            ReportTable(
                tr("Extent"), headers, extents, tr("Every weld is examined visually."), tr("No joint asks for more.")
            ),
            ReportTable(
                tr("Methods"),
                [tr("Joint"), tr("Hold time"), *METHODS],
                methods,
                tr("MT and PT find only what reaches the surface."),
            ),
        ]


def _suits(method: str, works: Sequence[Work]) -> Mark:
    verdict, why = max(unsuitability(method, each) for each in works)
    return Mark(badge=answer(verdict).badge, hint=why)


@report
class CheckBeforeWelding(ReportPage):
    """Whether a weld may be made like this, by the audit's own rules. What is left empty is taken from the log."""

    slug, title, under, across_projects = "check", tr("Check before welding"), PRODUCTION, True
    fields = {
        "weld": typed.Citation(tr("Weld"), "welds", required=True),
        **fields_of(Weld, ASSIGNED),
        "day": day_field(),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        (weld,), day = welds_named(asked.project, [asked["weld"]], "weld"), day_of(asked)
        links = check_before(weld, day, {name: asked[name] for name in ASSIGNED.split() if asked[name]})
        rows: list[Sequence[Value]] = [
            [each.name, each.summary, answer(each.verdict), tuple(one.message for one in each.findings)]
            for each in links
            if each.applies
        ]
        headers = [tr("Link"), tr("With"), tr("May weld"), tr("Why")]
        return [ReportTable(tr("{weld}, if it is welded on {day}", weld=weld, day=day), headers, rows)]
