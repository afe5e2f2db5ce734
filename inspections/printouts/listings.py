"""A project's long tables."""

from collections.abc import Callable, Sequence

from inspections.audit.running import judge
from inspections.reports.logs import WeldLog, in_order, log_of
from inspections.reports.quality import Plan, plan_table
from inspections.reports.traceability import Traceability, traceability_of
from weldqa.printing.listings import listing
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.projects.models import Project
from weldqa.records import ledger
from weldqa.web.reports import Table


def _printed(project: Project, heading: str, make: Callable[[], Sequence[Table]], note: str = "") -> Document:
    with ledger.locked() as head:
        tables = [listing(each.title, note, each.headers, each.texts) for each in make() if each.rows]
    context = {"record": project, "heading": heading, "tables": tables, "head": head}
    return Document(f"{heading} {project}", "printing/listing.html", context)


@printout(Project, "weld log", on_page=False)
def weld_log(project: Project, units: str) -> Document:
    return _printed(project, WeldLog.title, lambda: [log_of(project, in_order(judge(project)))])


@printout(Project, "material traceability", on_page=False)
def traceability(project: Project, units: str) -> Document:
    return _printed(project, Traceability.title, lambda: traceability_of(judge(project)))


@printout(Project, "inspection and test plan", on_page=False)
def plan(project: Project, units: str) -> Document:
    return _printed(project, Plan.title, lambda: [plan_table(project)], Plan.__doc__ or "")
