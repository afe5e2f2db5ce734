"""What the pages of deliveries, reports, heat treatments, assemblies and plan points show beyond their own values."""

from collections.abc import Sequence

from calculations.methods.plots import Axis, Plot
from calculations.methods.sheet import Figure
from inspections.audit.judgement import Judgement, judge
from inspections.models import Assembly, Concession, Examination, HeatTreatment, PlanPoint, Release, Report
from inspections.reports.logs import assemblies_of, in_order
from inspections.reports.marks import mark
from inspections.rules.auditor import Chain
from inspections.rules.log_rows import ExaminationRow
from inspections.services.concessions import findings_asked
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.goods_in import check_delivery
from weldqa.materials.models import Delivery, MillCertificate
from weldqa.materials.steels.conformity import check_mill_test
from weldqa.text.language import tr
from weldqa.text.prose import figure, fold
from weldqa.values.checks import Check, amount
from weldqa.values.quantities import TEMPERATURE, convert
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Mark, ReportTable, Value

TABLES, CHECKED = "web/tables.html", "web/checked.html"


@panel(Delivery, template=CHECKED, on_top=True)
def goods_in(request: Request, delivery: Delivery) -> Context:
    return {"title": tr("Against its order and its certificate"), "checks": check_delivery(delivery)}


@panel(MillCertificate, template=CHECKED, on_top=True)
def conformity(request: Request, certificate: MillCertificate) -> Context:
    return {"title": tr("Against its grade"), "checks": check_mill_test(certificate.mill_test(), stored_catalogue())}


def results_of(report: Report) -> ReportTable:
    """A row for each weld that the report covers."""
    return results_by_report([report], judge(report.project, {each.family for each in report.named_by(Examination)}))[
        report
    ]


def results_by_report(reports: Sequence[Report], judgement: Judgement) -> dict[Report, ReportTable]:
    headers = [
        tr("Weld"),
        tr("Drawing"),
        tr("Welder"),
        tr("Thickness"),
        tr("Found"),
        tr("Against the limits"),
        tr("Result"),
    ]
    tables = {each: ReportTable(tr("Results"), headers, empty=tr("None recorded.")) for each in reports}
    by_key = {each.key: each for each in reports}
    for chain in in_order(judgement):
        for result in chain.entry.examinations:
            if report := by_key.get(fold(result.report)):
                tables[report].rows.append(_result(chain, result, report.units))
    strays = (each.finding.refs[0] for each in judgement.strays)
    for lost in Examination.objects.filter(pk__in=[each.pk for each in strays if each.kind == "inspections"]):
        if report := by_key.get(fold(lost.report)):
            tables[report].rows.append(
                [lost.weld, lost.drawing, "", "", lost.imperfection, tr("Not in the log"), lost.result]
            )
    return tables


def _limit(check: Check) -> str:
    why = check.why or tr("limit {allowed}", allowed=check.allowed)
    words = tr(check.variable) + " " + check.actual + ": " + why
    return words if check.confirmed else words + tr(" (unconfirmed)")


def _result(chain: Chain, result: ExaminationRow, units: str) -> Sequence[Value]:
    entry, weld = chain.entry, chain.entry.weld
    flaws = [" ".join(filter(None, (each.name, each.place))) for each in entry.found_by(result)]
    measured = [", ".join(map(figure, result.hardness)), result.alloy]
    limits = [_limit(each) for link in chain.links for pk, each in link.limits if pk == result.pk]
    return [
        *(mark(weld.ref), weld.drawing, list(dict.fromkeys(entry.welders))),
        amount(weld.thickness, units=units) if weld.thickness else "",
        tuple(filter(None, (*flaws, result.imperfection, *measured))),
        tuple(filter(None, (*limits, result.justification))),
        Mark(badge=result.result, hint=tr("after {waited} h", waited=figure(result.waited)) if result.waited else ""),
    ]


@panel(Report, template=TABLES, on_top=True)
def results(request: Request, report: Report) -> Context:
    return {"tables": [results_of(report)]}


def chart_of(treatment: HeatTreatment, units: str) -> list[Figure]:
    if not (readings := treatment.readings()):
        return []
    unit = TEMPERATURE.unit(units)
    hours, heat = [float(h) for h, _ in readings], [float(convert(t, TEMPERATURE.metric, unit)) for _, t in readings]
    plot = Plot(
        tr("Heat treatment {treatment}", treatment=treatment), Axis.over(tr("hours"), hours), Axis.over(unit, heat)
    )
    plot.line(hours, heat)
    return [plot.figure()]


@panel(HeatTreatment, template=TABLES, on_top=True)
def chart(request: Request, treatment: HeatTreatment) -> Context:
    return {
        "tables": [
            ReportTable(tr("Chart"), [], empty="", chart=each.svg) for each in chart_of(treatment, treatment.units)
        ]
    }


@panel(Assembly, template=TABLES, on_top=True)
def status(request: Request, assembly: Assembly) -> Context:
    return {"tables": [assemblies_of(assembly.project, assembly.mark)]}


@panel(PlanPoint, template=TABLES)
def releases(request: Request, point: PlanPoint) -> Context:
    every = Release.objects.live().filter(project=point.project_id).order_by("date", "pk")
    rows: list[Sequence[Value]] = [
        [each, Mark(badge=each.outcome), each.date, each.by, each.remarks]
        for each in every
        if fold(each.point) == point.key
    ]
    headers = [tr("Release"), tr("Outcome"), tr("Date"), tr("By"), tr("Remarks")]
    return {"tables": [ReportTable(tr("Releases"), headers, rows)]}


@panel(Concession, template=TABLES, on_top=True)
def would_close(request: Request, concession: Concession) -> Context | None:
    if concession.issued or concession.void or not concession.rule:
        return None
    return {
        "tables": [ReportTable(tr("It would close"), [tr("Finding")], [[each] for each in findings_asked(concession)])]
    }
