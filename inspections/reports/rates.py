from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from calculations.methods.plots import ranked_bars
from inspections.audit.judgement import judge
from inspections.kinds.examinations import EXAMINATION
from inspections.models.examinations import method_field
from inspections.rules.log import WeldDossier
from inspections.rules.rates import BASES, Tally, faults_of, tally
from weldqa.records import fields as typed
from weldqa.text.language import reworded, term, tr
from weldqa.text.prose import listed, natural
from weldqa.web.reports import Asked, ReportPage, ReportTable, Value, report

NDT, MOST_BARS = ("MT", "PT", "UT", "RT"), 24
GROUPS: dict[str, Callable[[WeldDossier], Iterable[str]]] = {
    term("Welder"): lambda entry: set(map(str.upper, entry.welders)) or [""],
    "WPS": lambda entry: [entry.weld.wps.upper()],
    term("Month"): lambda entry: [f"{entry.weld.date:%Y-%m}"],
}


@report
class RepairRates(ReportPage):
    """Of original welds, by the month of welding. A weld by several welders counts for each."""

    slug = "repair-rates"
    title = tr("Repair rates")
    under = EXAMINATION
    fields = {
        "method": method_field(help_text=tr("by default any of MT, PT, UT and RT")),
        "basis": typed.Choice(tr("Charts"), BASES, help_text=tr("by default {basis}", basis=tr(BASES[0]))),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        methods = [asked["method"]] if asked["method"] else NDT
        basis = asked["basis"] or BASES[0]
        entries = [chain.entry for chain in judge(asked.project).chains if chain.sample.counts]
        whole = tally(entries, methods)
        tables = [
            replace(_table(term("Project"), {str(asked.project): whole}, basis, methods), title=tr("Overall"), chart="")
        ]
        for header, names in GROUPS.items():
            groups = _grouped(entries, names)
            tables.append(
                _table(header, {name: tally(members, methods) for name, members in groups.items()}, basis, methods)
            )
        faults = {
            name: replace(whole, rejected=len(members), rejected_length=tally(members, methods).rejected_length)
            for name, members in _grouped(entries, lambda entry: faults_of(entry, methods)).items()
        }
        return [*tables, _table(term("Imperfection"), faults, basis, methods)]


def _grouped(
    entries: Sequence[WeldDossier], names: Callable[[WeldDossier], Iterable[str]]
) -> dict[str, list[WeldDossier]]:
    groups = defaultdict(list)
    for entry in entries:
        for name in names(entry):
            groups[name or tr("not named")].append(entry)
    return {name: groups[name] for name in sorted(groups, key=natural)}


def _table(header: str, tallies: Mapping[str, Tally], basis: str, methods: Collection[str]) -> ReportTable:
    def rate(counts: Tally, basis: str) -> float | None:
        return None if (share := counts.rate(basis)) is None else round(float(share), 2)

    rows: list[Sequence[Value]] = [
        [name, counts.welded, counts.examined, counts.rejected, *(rate(counts, rate_basis) for rate_basis in BASES)]
        for name, counts in tallies.items()
    ]
    bars = [(name, share) for name, counts in tallies.items() if (share := rate(counts, basis)) is not None]
    bars = bars[-MOST_BARS:] if header == "Month" else sorted(bars, key=lambda bar: -bar[1])[:MOST_BARS]
    title = tr("Rejected by {methods}, in % {basis}", methods=listed(methods, "or"), basis=tr(basis))
    headers = [tr(header), tr("Made"), tr("Examined"), tr("Rejected"), *("% " + tr(rate_basis) for rate_basis in BASES)]
    note = tr("A rate is empty where nothing was examined, or where a length is not recorded.")
    return ReportTable(
        tr("By {group}", group=header if header.isupper() else reworded(str.lower, tr(header))),
        headers,
        rows,
        note if header == "Project" else "",
        chart=ranked_bars(title, bars, "%").svg if bars else "",
    )
