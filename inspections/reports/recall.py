"""The recall of every weld that a heat, a batch, a welder, a WPS, a PQR or a machine touched."""

from collections.abc import Sequence
from typing import Any

from inspections.audit.freshness import start_audits
from inspections.models import Nonconformance, Weld
from inspections.services import recall
from weldqa.jobs.models import Job
from weldqa.materials.kinds import SECTION
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import some_of
from weldqa.web.reports import Asked, PagedRows, ReportPage, ReportTable, Value, report


@report
class Recall(ReportPage):
    """Every weld, in every project, that it touched or is planned for. Holding them raises an NCR in each project.

    A heat or a batch then stays recalled, for later welds too, until its recall is lifted.
    """

    slug = "recall"
    title = tr("Recall")
    section = SECTION
    fields = {
        "kind": typed.Choice(tr("Kind"), recall.SLUGS, required=True),
        "name": typed.Name(tr("Number"), required=True),
    }
    button = tr("Put them all on hold")
    writes = Nonconformance
    button_fields = {
        "reason": typed.Text(
            tr("Reason"),
            required=True,
            max_length=800,
            help_text=tr("but for a heat or a batch, it goes into each NCR, which that project's client reads"),
        )
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        found = recall.quick_trace(asked.user, asked["kind"], asked["name"])
        start_audits(found.unaudited)
        headers = [tr("Weld"), tr("Project"), tr("Drawing"), tr("Joint"), tr("Welded"), tr("Welder"), "WPS"]
        title = tr("Welds of {kind} {name}", kind=tr(asked["kind"]), name=asked["name"])
        rows = PagedRows(found.welds.values_list("pk", flat=True), _rows)
        return [ReportTable(title, headers, rows, notice=_incomplete(found.unaudited))]

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return any(table.rows or table.notice for table in tables)

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str | Job:
        outcome = recall.start_recall(asked.user, asked["kind"], asked["name"], values["reason"])
        return outcome if isinstance(outcome, Job) else recall.in_words(outcome, asked["kind"])


def _rows(pks: list[int]) -> list[Sequence[Value]]:
    shown = Weld.objects.only("number", "project", "drawing", "joint", "date", "welders", "wps")
    welds = shown.prefetch_related("project").in_bulk(pks)
    return [
        [weld, weld.project, weld.drawing, weld.joint, weld.date or tr("planned"), list(weld.welders), weld.wps]
        for weld in (welds[pk] for pk in pks)
    ]


def _incomplete(unaudited: Sequence[Project]) -> str:
    if not unaudited:
        return ""
    words = tr(
        "The audit of {projects} is being refreshed, so this list may be out of date. "
        "Putting the welds on hold finds them all afresh."
    )
    return tr(words, projects=some_of(list(map(str, unaudited))))
