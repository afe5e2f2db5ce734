"""A project's long tables."""

from collections.abc import Iterable

from inspections.audit.judgement import judge
from inspections.reports.logs import WeldLog, in_order, log_of
from inspections.reports.plan import Plan, plan_table
from inspections.reports.traceability import Traceability, traceability_of
from weldqa.printing.long_tables import long_document
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.projects.models import Project
from weldqa.text.language import term, tr
from weldqa.web.reports import ReportTable


def printed(project: Project, heading: str, tables: Iterable[ReportTable], note: str = "") -> Document:
    return long_document(project, heading, ((table.title, table.headers, table.texts) for table in tables), note)


@printout(Project, term("weld log"), on_page=False)
def weld_log(project: Project, units: str) -> Document:
    return printed(project, WeldLog.title, [log_of(project, in_order(judge(project)))])


@printout(Project, term("material traceability"), on_page=False)
def traceability(project: Project, units: str) -> Document:
    return printed(project, Traceability.title, traceability_of(judge(project)))


@printout(Project, term("inspection and test plan"), on_page=False)
def plan(project: Project, units: str) -> Document:
    return printed(project, Plan.title, [plan_table(project)], tr(Plan.__doc__ or ""))
