"""What is to be examined, repaired and released next."""

import math
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from inspections.audit.judgement import judge
from inspections.audit.plans import plan_of
from inspections.models import Selection
from inspections.models.quality import POINTS
from inspections.reports.marks import mark, some, weld_mark
from inspections.rules import facts
from inspections.rules.auditor import Chain
from inspections.rules.examinations import open_rejections
from inspections.services.sampling import calls_of, draw_due
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import counted, figure, listed, sentence
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

SAMPLES = tr("Samples and tracers to draw")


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
