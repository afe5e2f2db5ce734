"""Holds what the audit stored for the reports against a fresh judgement."""

from inspections.audit.result_sources import FreshResults, StoredResults
from inspections.audit.standings import COLUMNS, LISTING_COLUMNS, standing_rows
from inspections.models import Listing, RunningTotal, Standing
from inspections.reports.audited import AuditedReport
from weldqa.records.access import SYSTEM
from weldqa.web.reports import REPORTS, Asked


def assert_stored_rows_are_fresh(judgement):
    """Nothing is left over from an earlier judgement, and nothing was taken back twice."""
    project, fresh = judgement.project, standing_rows(judgement)
    assert sorted(Standing.objects.filter(project=project).values_list(*COLUMNS)) == sorted(fresh.standings)
    assert sorted(Listing.objects.filter(project=project).values_list(*LISTING_COLUMNS)) == sorted(fresh.listings)
    totals = RunningTotal.objects.filter(project=project).values_list("topic", "key", "amounts")
    assert sorted(totals) == sorted(
        (topic, key, {name: amount for name, amount in amounts.items() if amount})
        for topic, of_topic in fresh.totals.items()
        for key, amounts in of_topic.items()
    )
    assert StoredResults(project).lots() == FreshResults(project, [judgement]).lots()


def assert_reports_are_fresh(judgement):
    stored, fresh = StoredResults(judgement.project), FreshResults(judgement.project, [judgement])
    reports = [report for report in REPORTS if isinstance(report, AuditedReport)]
    assert reports
    for report in reports:
        asked = Asked(SYSTEM, judgement.project, dict.fromkeys(report.fields, ""))
        assert _cells(report.tables_of(stored, asked)) == _cells(report.tables_of(fresh, asked))


def _cells(tables):
    return [(table.title, len(table.rows), list(table.rows)) for table in tables]
