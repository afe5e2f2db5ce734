from collections import defaultdict
from collections.abc import Iterator, Sequence

from inspections.audit.judgement import Judgement, judge
from inspections.audit.library import named, ref_to
from inspections.audit.project import load_cuts
from inspections.kinds.log import PRODUCTION
from inspections.reports.logs import in_order
from inspections.reports.marks import mark
from weldqa.materials.models import Delivery, Heat, MillCertificate
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural
from weldqa.values.checks import amount
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report


@report
class Traceability(ReportPage):
    """From each delivery and certificate, through plates, offcuts and parts, to the welds."""

    slug, title, under = "traceability", tr("Material traceability"), PRODUCTION

    def tables(self, asked: Asked) -> list[ReportTable]:
        return traceability_of(judge(asked.project))


def traceability_of(judgement: Judgement, assembly: str = "") -> list[ReportTable]:
    welds: dict[tuple[str, str], list[Value]] = defaultdict(list)
    names: dict[tuple[str, str], str] = {}
    for chain in in_order(judgement, assembly):
        weld = chain.entry.weld
        for slug, own in zip(
            ("heats", "batches", "parts"), (*chain.entry.metals, (weld.part_1, weld.part_2)), strict=True
        ):
            for key, name in {(slug, fold(each)): each for each in own if each}.items():
                welds[key].append(mark(weld.ref))
                names.setdefault(key, name)
    cuts = {k: c for k, c in load_cuts(judgement.project, None).items() if fold(assembly) in ("", fold(c.assembly))}
    names = {("heats", fold(heat)): heat for cut in cuts.values() for heat in cut.heats} | names

    def used(slug: str) -> dict[str, str]:
        return {key: names[kind, key] for kind, key in sorted(names, key=lambda each: natural(each[1])) if kind == slug}

    parts: list[Sequence[Value]] = [
        [cut.assembly, mark(cut.ref), list(map(mark, cut.stock)), list(cut.heats), cut.delivery, welds["parts", key]]
        for key, cut in cuts.items()
    ]
    batches = [[*_batch(judgement, key, name), welds["batches", key]] for key, name in used("batches").items()]
    heats = [[*row, welds["heats", key]] for key, row in _heats(used("heats"), judgement.project.units)]
    return [
        ReportTable(
            tr("Heats"), [tr("Heat"), tr("Grade"), tr("Certificate"), tr("Deliveries"), tr("Welds")], list(heats)
        ),
        ReportTable(
            tr("Parts"), [tr("Assembly"), tr("Part"), tr("Cut from"), tr("Heat"), tr("Delivery"), tr("Welds")], parts
        ),
        ReportTable(
            tr("Consumables"),
            [tr("Batch"), tr("Consumable"), tr("Classification"), tr("Certificate"), tr("Welds")],
            list(batches),
        ),
    ]


def _batch(judgement: Judgement, key: str, name: str) -> list[Value]:
    if batch := judgement.library.batches.get(key):
        return [mark(batch.ref), tr(batch.consumable or "filler"), list(batch.fillers), batch.certificate]
    return [name, "", "", tr("not on record")]


def _heats(names: dict[str, str], units: str) -> Iterator[tuple[str, list[Value]]]:
    stored, certificates = (
        {each.key: each for each in named(Heat, names)},
        list(named(MillCertificate, names, "heat__key")),
    )
    deliveries = [each for each in Delivery.objects.live() if fold(each.heat) in names]
    for key, name in names.items():
        own = [each for each in certificates if each.heat.key == key and each.number]
        grades = tuple(f"{each.grade} {amount(each.thickness, units=units) if each.thickness else ''}" for each in own)
        papers = tuple(Mark(each.number, mark(ref_to(each)).url, hint=each.type) for each in own)
        came = tuple(
            Mark(each.number, mark(ref_to(each)).url, each.state, tr("client supplied") * bool(each.client_supplied))
            for each in deliveries
            if fold(each.heat) == key
        )
        yield key, [stored.get(key, name), grades, papers or tr("not on record"), came]
