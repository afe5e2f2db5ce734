from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace

from calculations.methods.plots import ranked_bars
from inspections.audit import topics
from inspections.audit.result_sources import ProjectResults
from inspections.audit.stored_values import unpacked
from inspections.kinds.examinations import EXAMINATION
from inspections.models.examinations import method_field
from inspections.reports.audited import AuditedReport
from inspections.rules.log import WeldDossier
from inspections.rules.rates import BASES, Tally
from inspections.rules.rates import NDT as NDT
from weldqa.records import fields as typed
from weldqa.text.language import reworded, term, tr
from weldqa.text.prose import listed
from weldqa.web.reports import Asked, PagedRows, ReportTable, Value, report

MOST_BARS = 24
TOPICS = {term("Welder"): topics.RATES_BY_WELDER, "WPS": topics.RATES_BY_WPS, term("Month"): topics.RATES_BY_MONTH}
# The same groups, for a program that has the welds at hand.
GROUPS: dict[str, Callable[[WeldDossier], Iterable[str]]] = {
    "Welder": lambda entry: set(map(str.upper, entry.welders)) or [""],
    "WPS": lambda entry: [entry.weld.wps.upper()],
    "Month": lambda entry: [topics.month_of(entry.weld.date)],
}


@report
class RepairRates(AuditedReport):
    """Of original welds, by the month of welding. A weld by several welders counts for each."""

    slug = "repair-rates"
    title = tr("Repair rates")
    under = EXAMINATION
    fields = {
        "method": method_field(help_text=tr("by default any of MT, PT, UT and RT")),
        "basis": typed.Choice(tr("Charts"), BASES, help_text=tr("by default {basis}", basis=tr(BASES[0]))),
    }

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        methods = (asked["method"],) if asked["method"] else NDT
        basis = asked["basis"] or BASES[0]
        totals = {header: list(results.totals(topic)) for header, topic in TOPICS.items()}
        of_every_month = Counter[str]()
        for _, amounts in totals["Month"]:
            of_every_month.update(amounts)
        whole = Tally.of(of_every_month, methods)

        overall = _table(term("Project"), {str(asked.project): whole}, basis, methods)
        tables = [replace(overall, title=tr("Overall"), chart="")]
        for header, groups in totals.items():
            tallies = {unpacked(name): Tally.of(amounts, methods) for name, amounts in groups}
            tables.append(_table(header, tallies, basis, methods))
        faults = {}
        for name, amounts in results.totals(topics.faults_topic(methods)):
            of_fault = Tally.of(amounts, methods)
            faults[unpacked(name)] = replace(
                whole, rejected=of_fault.rejected, rejected_length=of_fault.rejected_length
            )
        return [*tables, _table(term("Imperfection"), faults, basis, methods)]


def _table(header: str, tallies: Mapping[str, Tally], basis: str, methods: Collection[str]) -> ReportTable:
    def rate(counts: Tally, basis: str) -> float | None:
        return None if (share := counts.rate(basis)) is None else round(float(share), 2)

    def row(name: str) -> list[Value]:
        counts = tallies[name]
        return [name, counts.welded, counts.examined, counts.rejected, *(rate(counts, of_what) for of_what in BASES)]

    bars = [(name, share) for name, counts in tallies.items() if (share := rate(counts, basis)) is not None]
    bars = bars[-MOST_BARS:] if header == "Month" else sorted(bars, key=lambda bar: -bar[1])[:MOST_BARS]
    title = tr("Rejected by {methods}, in % {basis}", methods=listed(methods, "or"), basis=tr(basis))
    headers = [tr(header), tr("Made"), tr("Examined"), tr("Rejected"), *("% " + tr(rate_basis) for rate_basis in BASES)]
    note = tr("A rate is empty where nothing was examined, or where a length is not recorded.")
    return ReportTable(
        tr("By {group}", group=header if header.isupper() else reworded(str.lower, tr(header))),
        headers,
        PagedRows(list(tallies), lambda names: list(map(row, names))),
        note if header == "Project" else "",
        chart=ranked_bars(title, bars, "%").svg if bars else "",
    )
