"""What the reports that read the audit's results share."""

from dataclasses import replace

from inspections.audit.freshness import Freshness
from inspections.audit.judgement import judge_in_parts
from inspections.audit.result_sources import FreshResults, ProjectResults, StoredResults
from inspections.audit.stored_results import is_current
from inspections.audit.topics import LOG
from weldqa.projects.models import Project
from weldqa.text.language import tr
from weldqa.web.reports import Asked, ReportPage, ReportTable


def results_for(project: Project, is_paged: bool) -> ProjectResults:
    """A page shows the last results, under a notice if they are out of date. An export has none, so it is judged."""
    if is_paged or is_current(project):
        return StoredResults(project)
    return FreshResults(project, judge_in_parts(project))


def notice_of(project: Project) -> str:
    """Empty while the stored results are current. Otherwise it also starts the audit that will make them so."""
    if is_current(project):
        return ""
    freshness = Freshness.of(project)
    return freshness.notice if freshness.job else ""


def as_shown(project: Project, tables: list[ReportTable]) -> list[ReportTable]:
    """Tables of stored results, as a page may show them. Out of date, an empty one proves nothing."""
    if is_current(project):
        return tables
    tables = [replace(table, empty=tr("Not known yet.")) for table in tables]
    # A first audit stores some welds at a time, and an earlier release stored no lists.
    if Freshness.of(project).has_results and StoredResults(project).size_of_list(LOG, ""):
        return tables
    return [replace(table, rows=[], chart="") for table in tables]


class AuditedReport(ReportPage):
    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        raise NotImplementedError

    def tables(self, asked: Asked) -> list[ReportTable]:
        tables = self.tables_of(results_for(asked.project, asked.is_paged), asked)
        return as_shown(asked.project, tables) if asked.is_paged else tables

    def notice(self, asked: Asked) -> str:
        return notice_of(asked.project) if asked.is_paged else ""
