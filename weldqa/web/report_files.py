"""A report that takes too long for a request, as the file that a job makes of it."""

import json
from collections.abc import Mapping
from dataclasses import replace

from weldqa.errors import InputError, NotAllowedError
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.sheets.export import FORMATS
from weldqa.text.language import english, tr
from weldqa.values.quantities import MM
from weldqa.web.questions import read
from weldqa.web.reports import REPORTS, Asked, ReportTable

ROWS_AT_ONCE = 5  # between reports of progress, at which the job can be cancelled


def report_file(
    user: Person,
    project: Project | None,
    progress: Progress,
    slug: str,
    cells: Mapping[str, str],
    part: int,
    export: str,
) -> tuple[str, bytes]:
    """The name and the content of one table's export or, with no `export`, of the API's answer."""
    report = next(report for report in REPORTS if report.slug == slug)
    if not report.may_see(user):
        raise NotAllowedError(tr("Your role may not do this."))
    asked = Asked(user, project, read(report.fields, cells, project.units if project else MM), part=part)
    tables = report.tables(asked)
    if not export:
        answer = [
            {"title": english(table.title), "note": table.note, "rows": _made(table, progress).json_rows()}
            for table in tables
        ]
        return f"{slug}.json", json.dumps(answer, ensure_ascii=False).encode()
    suffix, _, number = export.partition("-")
    if int(number) >= len(tables):
        raise InputError(tr("The report has no such table any more. Open it again."))
    table = _made(tables[int(number)], progress).with_notice(report.notice(asked))
    return f"{slug}.{suffix}", FORMATS[suffix].write(table.sheet(slug))


def _made(table: ReportTable, progress: Progress) -> ReportTable:
    rows, count = [], len(table.rows)
    for start in range(0, count, ROWS_AT_ONCE):
        progress(table.title, start, count)
        rows += table.rows[start : start + ROWS_AT_ONCE]
    return replace(table, rows=rows)
