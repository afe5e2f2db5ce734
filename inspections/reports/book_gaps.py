"""What a data book would lack, from the stored results and a page at a time. It lists what `missing_from` would."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Count, Q, QuerySet

from inspections.audit.gaps import NO_FORM, NO_JOINT
from inspections.audit.topics import GAPS, total_rank
from inspections.models import Examination, RunningTotal
from inspections.services import book_gaps
from inspections.services.book_gaps import ON_PAPER, REPORTS_IN_A_LINE
from inspections.services.stored_package import StoredPackage
from weldqa.projects.models import Usage
from weldqa.records.batches import batches
from weldqa.records.chained import Chained
from weldqa.records.models import Attachment, CitationLink
from weldqa.records.projections import FileAccess, projection_of
from weldqa.records.registry import KINDS, Kind
from weldqa.signing.noted_cases import noted_cases
from weldqa.web.reports import PagedRows, Value

LINES_TO_A_QUERY = 30  # of reports
ISSUED_HERE = ("pqrs", "welder-certificates")  # once one is issued, weldqa's own form is the evidence


def gap_rows(package: StoredPackage) -> PagedRows:
    not_on_record, formless = _lines(package)
    report_lines = range((_count(formless) + REPORTS_IN_A_LINE - 1) // REPORTS_IN_A_LINE)
    sections = [
        PagedRows(not_on_record, lambda lines: [book_gaps.not_on_record_gap(*line.split(" ", 1)) for line in lines]),
        *(
            PagedRows(_without_scan(package, KINDS[slug]), lambda records: list(map(book_gaps.scan_gap, records)))
            for slug in ON_PAPER
        ),
        PagedRows(report_lines, lambda numbers: _report_rows(formless, numbers)),
        PagedRows(package.unsent, lambda documents: list(map(book_gaps.unsent_gap, documents))),
        PagedRows(package.unsigned(), lambda sent: [(str(case.sign_off), case.words) for case in noted_cases(sent)]),
    ]
    return PagedRows(Chained(sections), list)


def _lines(package: StoredPackage) -> tuple[Any, Any]:
    """The stored lines of the names that are not on record, and those of the reports with no form and no scan."""
    excused = book_gaps.excused_kinds(package.project.contract)
    results = Examination.objects.live().filter(pk__in=_scanned(KINDS["inspections"]), project=package.project)
    scanned = {
        total_rank(f"{NO_FORM} {number}") for number in results.order_by().values_list("report", flat=True).distinct()
    }
    if package.assembly:
        texts = package.standings.order_by().values_list("gaps", flat=True).distinct()
        lines = sorted({line for text in texts for line in text.split("\n") if line}, key=total_rank)
        formless = [line for line in lines if line.startswith(f"{NO_FORM} ") and total_rank(line) not in scanned]
        return [line for line in lines if line.partition(" ")[0] not in (NO_JOINT, NO_FORM, *excused)], formless

    totals = RunningTotal.objects.filter(project=package.project, topic=GAPS).order_by("rank", "key")
    is_other = _begins_with(NO_JOINT)
    for word in excused:
        is_other |= _begins_with(word)
    # There may be a line for each result, so the index is asked for what lies on either side of those.
    names = totals.exclude(is_other).values_list("key", flat=True)
    around_reports = Chained([names.filter(rank__lt=NO_FORM), names.filter(rank__gte=f"{NO_FORM}!")])
    of_reports = totals.filter(_begins_with(NO_FORM)).exclude(rank__in=scanned)
    return around_reports, of_reports.values_list("key", flat=True)


def _begins_with(word: str) -> Q:
    """As a range, which the index answers. "!" is the next character after a space."""
    return Q(rank__gte=word, rank__lt=f"{word}!")


def _report_rows(formless: Any, line_numbers: list[int]) -> list[Sequence[Value]]:
    rows: list[Sequence[Value]] = []
    for some in batches(line_numbers, LINES_TO_A_QUERY):
        lines = formless[some[0] * REPORTS_IN_A_LINE : (some[-1] + 1) * REPORTS_IN_A_LINE]
        rows += map(book_gaps.reports_gap, batches((line.partition(" ")[2] for line in lines), REPORTS_IN_A_LINE))
    return rows


def _count(source: Any) -> int:
    return source.count() if isinstance(source, QuerySet) else len(source)


def _without_scan(package: StoredPackage, kind: Kind[Any]) -> QuerySet[Any]:
    """With none on the record, on its owner, or on its heat's delivery."""
    records = package.records(kind).exclude(pk__in=_scanned(kind))
    if kind.slug in ISSUED_HERE:
        records = records.filter(issued_on=None)
    for name, owner in kind.relations.items():
        records = records.exclude(**{f"{name}__in": _scanned(owner)})
    if kind.slug == "mill-certificates":
        deliveries = package.records(KINDS["deliveries"]).filter(pk__in=_scanned(KINDS["deliveries"]))
        links = CitationLink.objects.filter(source_kind="deliveries", source_id__in=deliveries.values("pk"))
        records = records.exclude(
            heat__in=links.filter(target_kind="heats", target_id__isnull=False).values("target_id")
        )
    return records.order_by("rank", "pk")


def _scanned(kind: Kind[Any]) -> QuerySet[Attachment, Any]:
    """For a subquery: the ids of the records with a scan that `disclosed_scans` lets leave the company."""
    scans, projection = (
        Attachment.objects.live().filter(parent_model=kind.label, made_from=""),
        projection_of(kind.model),
    )
    if not projection.in_full and projection.files is FileAccess.NEVER:
        scans = scans.none()
    elif not projection.in_full and projection.files is FileAccess.UNLESS_SHARED:
        projects = (
            Usage.objects.filter(model=kind.label).values("record_id").annotate(count=Count("project", distinct=True))
        )
        scans = scans.exclude(parent_id__in=projects.filter(count__gt=1).values("record_id"))
    return scans.values("parent_id")
