"""What the pages of deliveries, reports, heat treatments, assemblies and plan points show beyond their own values."""

from collections.abc import Sequence

from calculations.methods.plots import Axis, Plot
from calculations.methods.sheet import Figure
from inspections.models import Assembly, Concession, HeatTreatment, PlanPoint, Release, Report
from inspections.reports.assemblies import assemblies_of
from inspections.reports.results import paged_results_of
from inspections.services.concessions import findings_asked
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.goods_in import check_delivery
from weldqa.materials.models import Delivery, MillCertificate
from weldqa.materials.steels.conformity import check_mill_test
from weldqa.records.links.table import citing_name
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.values.quantities import TEMPERATURE, convert
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Mark, PagedRows, ReportTable, Value

TABLES, CHECKED = "web/tables.html", "web/checked.html"


@panel(Delivery, template=CHECKED, on_top=True)
def goods_in(request: Request, delivery: Delivery) -> Context | None:
    if delivery.is_projection:  # which is without its order
        return None
    return {"title": tr("Against its order and its certificate"), "checks": check_delivery(delivery)}


@panel(MillCertificate, template=CHECKED, on_top=True)
def conformity(request: Request, certificate: MillCertificate) -> Context:
    return {"title": tr("Against its grade"), "checks": check_mill_test(certificate.mill_test(), stored_catalogue())}


@panel(Report, template=TABLES, on_top=True)
def results(request: Request, report: Report) -> Context:
    return {"tables": [paged_results_of(report)]}


def chart_of(treatment: HeatTreatment, units: str) -> list[Figure]:
    if not (readings := treatment.readings()):
        return []
    unit = TEMPERATURE.unit(units)
    hours = [float(h) for h, _ in readings]
    heat = [float(convert(t, TEMPERATURE.metric, unit)) for _, t in readings]
    plot = Plot(
        tr("Heat treatment {treatment}", treatment=treatment), Axis.over(tr("hours"), hours), Axis.over(unit, heat)
    )
    plot.line(hours, heat)
    return [plot.figure()]


@panel(HeatTreatment, template=TABLES, on_top=True)
def chart(request: Request, treatment: HeatTreatment) -> Context:
    return {
        "tables": [
            ReportTable(tr("Chart"), [], empty="", chart=figure.svg) for figure in chart_of(treatment, treatment.units)
        ]
    }


@panel(Assembly, template=TABLES, on_top=True)
def status(request: Request, assembly: Assembly) -> Context:
    return {"tables": [assemblies_of(assembly.project, assembly.mark, is_paged=True)]}


@panel(PlanPoint, template=TABLES)
def releases(request: Request, point: PlanPoint) -> Context:
    """A point may be released for each of hundreds of assemblies."""
    citing = citing_name(kind_of(Release), "point", [point.key])
    found = Release.objects.live().filter(citing, project=point.project_id).order_by("date", "pk")
    headers = [tr("Release"), tr("Outcome"), tr("Date"), tr("By"), tr("Remarks")]
    return {"tables": [ReportTable(tr("Releases"), headers, PagedRows(found, _release_rows))]}


def _release_rows(found: list[Release]) -> list[Sequence[Value]]:
    return [[release, Mark(badge=release.outcome), release.date, release.by, release.remarks] for release in found]


@panel(Concession, template=TABLES, on_top=True)
def would_close(request: Request, concession: Concession) -> Context | None:
    if concession.issued or concession.void or not concession.rule:
        return None
    return {
        "tables": [
            ReportTable(tr("It would close"), [tr("Finding")], [[finding] for finding in findings_asked(concession)])
        ]
    }
