"""The audit of one weld, before it is made."""

from collections.abc import Sequence

from inspections.kinds.log import PRODUCTION
from inspections.models import Weld
from inspections.reports.marks import answer, day_field, day_of
from inspections.services.assignments import ASSIGNED, check_before
from inspections.services.examinations import welds_named
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.web.questions import fields_of
from weldqa.web.reports import Asked, ReportPage, ReportTable, Value, report


@report
class CheckBeforeWelding(ReportPage):
    """Whether a weld may be made like this, by the audit's own rules. What is left empty is taken from the log."""

    slug = "check"
    title = tr("Check before welding")
    under = PRODUCTION
    across_projects = True
    fields = {
        "weld": typed.Citation(tr("Weld"), "welds", required=True),
        **fields_of(Weld, ASSIGNED),
        "day": day_field(),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        (weld,) = welds_named(asked.project, [asked["weld"]], "weld")
        day = day_of(asked)
        links = check_before(weld, day, {name: asked[name] for name in ASSIGNED.split() if asked[name]})
        rows: list[Sequence[Value]] = [
            [link.name, link.summary, answer(link.verdict), tuple(finding.message for finding in link.findings)]
            for link in links
            if link.applies
        ]
        headers = [tr("Link"), tr("With"), tr("May weld"), tr("Why")]
        return [ReportTable(tr("{weld}, if it is welded on {day}", weld=weld, day=day), headers, rows)]
