"""From each delivery and certificate to the welds."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from django.db.models import QuerySet

from inspections.audit.judgement import Judgement
from inspections.audit.library import named, ref_to
from inspections.audit.project import cuts_of
from inspections.audit.result_sources import FreshResults, ProjectResults, Source, WeldChoice, size_of
from inspections.audit.topics import BATCHES, HEATS, PARTS, WELDS, key_order
from inspections.audit.weld_results import WeldLine
from inspections.kinds.log import PRODUCTION
from inspections.models import CutPart
from inspections.reports.audited import AuditedReport
from inspections.reports.logs import FILTERS, WeldLog
from inspections.reports.marks import MOST_NAMED, address, mark, with_rest
from weldqa.materials.models import Batch, Delivery, Heat, MillCertificate, StockItem
from weldqa.projects.models import Project
from weldqa.records.links.table import citing_name
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.checks import amount
from weldqa.web.reports import Asked, Mark, PagedRows, ReportTable, Value, report

FILTER_OF_TOPIC = {topic: name for name, topic in FILTERS.items()}


@report
class Traceability(AuditedReport):
    """From each delivery and certificate, through plates, offcuts and parts, to the welds."""

    slug = "traceability"
    title = tr("Material traceability")
    under = PRODUCTION

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        parts = _parts(asked.project)
        names = parts.order_by().values_list("heat", "stock").distinct()
        return TracedRows(results, MOST_NAMED if asked.is_paged else None, _heats_cut_from(names)).tables(parts)


def traceability_of(judgement: Judgement, assembly: str = "") -> list[ReportTable]:
    parts = [part for part in _parts(judgement.project) if fold(assembly) in ("", fold(part.assembly))]
    results = FreshResults(judgement.project, [judgement], assembly)
    rows = TracedRows(results, None, _heats_cut_from((part.heat, part.stock) for part in parts))
    return [replace(table, rows=list(table.rows)) for table in rows.tables(parts)]


def _parts(project: Project) -> QuerySet[CutPart]:
    return CutPart.objects.live().filter(project=project)


def _heats_cut_from(parts: Iterable[tuple[str, str]]) -> dict[str, str]:
    """By folded name, the heats of parts with this heat and this stock, and of that stock back to its plate."""
    heats: dict[str, str] = {}
    seen, named_next = {""}, list(parts)
    while named_next:
        heats |= {fold(heat): heat for heat, _ in named_next if heat}
        stock = {fold(name) for _, name in named_next} - seen
        seen |= stock
        named_next = list(named(StockItem, stock).values_list("heat", "cut_from"))
    return heats


class MergedKeys(Sequence[str]):
    """The keys of some totals with a few more among them. A slice reads only those that could fall in it."""

    def __init__(self, keys: Source, more: Collection[str]) -> None:
        self._keys, self._more = keys, more
        self._count = len(more) + size_of(keys)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        return iter(self[:])

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, int):
            return self[:][index]
        start, stop, _ = index.indices(self._count)
        skipped = max(start - len(self._more), 0)
        # Any of the few that sort among the skipped keys still come before `start`, so the places hold.
        return sorted([*self._keys[skipped:stop], *self._more], key=key_order)[start - skipped : stop - skipped]


class TracedRows:
    def __init__(self, results: ProjectResults, most: int | None, cut_heats: dict[str, str]) -> None:
        """A cell names at `most` so many welds. `cut_heats` are listed even if no weld is of them yet."""
        self._results, self._most, self._cut_heats = results, most, cut_heats

    def tables(self, parts: QuerySet[CutPart] | list[CutPart]) -> list[ReportTable]:
        heats = self._results.keys(HEATS)
        if unwelded := self._cut_heats.keys() - self._results.amounts(HEATS, self._cut_heats).keys():
            heats = MergedKeys(heats, unwelded)
        return [
            ReportTable(
                tr("Heats"),
                [tr("Heat"), tr("Grade"), tr("Certificate"), tr("Deliveries"), tr("Welds")],
                PagedRows(heats, self._heat_rows),
            ),
            ReportTable(
                tr("Parts"),
                [tr("Assembly"), tr("Part"), tr("Cut from"), tr("Heat"), tr("Delivery"), tr("Welds")],
                PagedRows(parts, self._part_rows),
            ),
            ReportTable(
                tr("Consumables"),
                [tr("Batch"), tr("Consumable"), tr("Classification"), tr("Certificate"), tr("Welds")],
                PagedRows(self._results.keys(BATCHES), self._batch_rows),
            ),
        ]

    def _heat_rows(self, keys: list[str]) -> list[Sequence[Value]]:
        """Clients read this, so it names only the certificates and deliveries on which this job's welds rest."""
        welds, results = self._first_welds(HEATS, keys), self._results
        heats: dict[str, Value] = {heat.key: heat for heat in named(Heat, keys)}
        unrecorded = {key: pks for key, pks in welds.items() if key not in heats}
        names = {**self._cut_heats, **self._spellings(unrecorded, lambda line: line.heats), **heats}

        certificates, deliveries = defaultdict(list), defaultdict(list)
        for certificate in named(MillCertificate, keys, "heat__key").exclude(number=""):
            certificates[certificate.heat.key].append(certificate)
        for delivery in Delivery.objects.live().filter(citing_name(kind_of(Delivery), "heat", keys)):
            deliveries[fold(delivery.heat)].append(delivery)
        used_certificates = results.used("mill-certificates", _pks(certificates.values()))
        used_deliveries = results.used("deliveries", _pks(deliveries.values()))

        rows: list[Sequence[Value]] = []
        for key, cell in zip(keys, self._cells(HEATS, welds), strict=True):
            papers = [paper for paper in certificates[key] if paper.pk in used_certificates] or certificates[key]
            came = tuple(_delivery(delivery) for delivery in deliveries[key] if delivery.pk in used_deliveries)
            untraced = tr("not traced to one delivery") if deliveries[key] else ""
            rows.append([names.get(key, key), *_certified(papers, results.project.units), came or untraced, cell])
        return rows

    def _part_rows(self, parts: list[CutPart]) -> list[Sequence[Value]]:
        cuts = cuts_of(parts)
        cells = self._cells(PARTS, self._first_welds(PARTS, list(cuts)))
        return [
            [cut.assembly, mark(cut.ref), list(map(mark, cut.stock)), list(cut.heats), cut.delivery, cell]
            for cut, cell in zip(cuts.values(), cells, strict=True)
        ]

    def _batch_rows(self, keys: list[str]) -> list[Sequence[Value]]:
        welds = self._first_welds(BATCHES, keys)
        batches = {batch.key: batch for batch in named(Batch, keys)}
        names = self._spellings(
            {key: pks for key, pks in welds.items() if key not in batches}, lambda line: line.batches
        )
        rows: list[Sequence[Value]] = []
        for key, cell in zip(keys, self._cells(BATCHES, welds), strict=True):
            if batch := batches.get(key):
                consumable = tr(batch.consumable or "filler")
                rows.append([mark(ref_to(batch)), consumable, list(batch.filler), batch.certificate, cell])
            else:
                rows.append([names.get(key, key), "", "", tr("not on record"), cell])
        return rows

    def _first_welds(self, topic: str, keys: Sequence[str]) -> dict[str, list[int]]:
        firsts = self._results.first_welds([WeldChoice(topic, key) for key in keys], self._most)
        return dict(zip(keys, firsts, strict=True))

    def _cells(self, topic: str, welds: dict[str, list[int]]) -> list[Value]:
        numbers = self._results.numbers(pk for pks in welds.values() for pk in pks)
        totals = self._results.amounts(topic, welds)
        log, cells = WeldLog.url(self._results.project.pk), list[Value]()
        for key, pks in welds.items():
            marks = [Mark(numbers[pk], address("welds", pk)) for pk in pks]
            count = totals[key][WELDS] if key in totals else 0
            cells.append(with_rest(marks, count, f"{log}?{urlencode({FILTER_OF_TOPIC[topic]: key})}"))
        return cells

    def _spellings(self, welds: dict[str, list[int]], names_in: Callable[[WeldLine], Sequence[str]]) -> dict[str, str]:
        """Each name as its first weld has it."""
        firsts = {key: pks[0] for key, pks in welds.items() if pks}
        lines = self._results.log_lines(firsts.values())
        return {
            key: name for key, pk in firsts.items() if pk in lines for name in names_in(lines[pk]) if fold(name) == key
        }


def _pks(groups: Iterable[Collection[Delivery | MillCertificate]]) -> list[int]:
    return [record.pk for records in groups for record in records]


def _certified(certificates: Sequence[MillCertificate], units: str) -> list[Value]:
    """The cells of a heat's grades and of its certificates."""
    grades = tuple(
        f"{certificate.grade} {amount(certificate.thickness, units=units) if certificate.thickness else ''}"
        for certificate in certificates
    )
    papers = tuple(
        Mark(certificate.number, address("mill-certificates", certificate.pk), hint=certificate.type)
        for certificate in certificates
    )
    return [grades, papers or tr("not on record")]


def _delivery(delivery: Delivery) -> Mark:
    hint = tr("client supplied") if delivery.client_supplied else ""
    return Mark(delivery.number, address("deliveries", delivery.pk), delivery.state, hint)
