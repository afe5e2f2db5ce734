"""What a data book should hold, and does not."""

from collections.abc import Iterable, Iterator
from typing import Any

from inspections.services import final_release
from inspections.services.book_contents import Contents
from weldqa.records.batches import batches
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.signing.models import SIGNED
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural
from weldqa.values import contracts
from weldqa.values.contracts import Contract

# Somebody else's paper is the evidence for these, and the record only a copy of its values.
ON_PAPER = ("mill-certificates", "batches", "inspector-certificates", "calibrations", "pqrs", "welder-certificates")
KINDS_BY_CHOICE = {
    contracts.DESIGN: "joints",
    contracts.FILLER: "batches",
    contracts.MACHINE: "equipment",
    contracts.EXAMINER: "inspectors",
    contracts.MATERIAL: "heats",
}
REPORTS_IN_A_LINE = 30
Gap = tuple[str, str]  # what the book lacks, and what is the matter with it


def missing_from(contents: Contents) -> Iterator[Gap]:
    excused = excused_kinds(contents.project.contract)
    not_on_record = [ref for ref in contents.refs if not ref.pk and ref.kind not in excused]
    for ref in sorted(not_on_record, key=lambda ref: (ref.kind, natural(ref.name))):
        yield not_on_record_gap(ref.kind, ref.name)
    for slug in ON_PAPER:
        for record in contents.records(slug):
            if not (record.issued or _is_scanned(contents, record)):
                yield scan_gap(record)
    results = [result for chain in contents.chains for result in chain.entry.examinations]
    shown = {
        *contents.judgement.settings.reports,
        *(fold(result.report) for result in results if ("inspections", result.pk) in contents.scans),
    }
    lacking = sorted(
        {result.report for result in results if result.report and fold(result.report) not in shown}, key=natural
    )
    yield from map(reports_gap, batches(lacking, REPORTS_IN_A_LINE))
    for document in final_release.unsent(contents):
        yield unsent_gap(document)
    for case in contents.cases:
        if case.state != SIGNED:
            yield str(case.sign_off), case.words


def not_on_record_gap(slug: str, name: str) -> Gap:
    return f"{KINDS[slug].noun} {name}", tr("is not on record")


def scan_gap(record: Record) -> Gap:
    return f"{kind_of(record).noun} {record}", tr("has no scan")


def reports_gap(numbers: Iterable[str]) -> Gap:
    return tr("reports {numbers}", numbers=", ".join(numbers)), tr("are in the log, with no form and no scan")


def unsent_gap(document: Record) -> Gap:
    return str(document), tr("has not been sent for signature")


def excused_kinds(contract: Contract) -> set[str]:
    """The kinds of record that may be named and not be on record."""
    kinds = {slug for choice, slug in KINDS_BY_CHOICE.items() if not contract.requires(choice)}
    return kinds | {"pqrs"} if contracts.PQR in contract.on_paper else kinds


def _is_scanned(contents: Contents, record: Any) -> bool:
    """Whether there is a scan on the record, on its owner, or on its heat's delivery."""
    kind = kind_of(record)
    holders = [
        (kind.slug, record.pk),
        *((to.slug, getattr(record, f"{name}_id")) for name, to in kind.relations.items()),
    ]
    if kind.slug == "mill-certificates":
        heat = contents.judgement.library.heats.get(record.heat.key)
        if heat:
            holders += [("deliveries", delivery.ref.pk) for delivery in heat.deliveries]
    return any(holder in contents.scans for holder in holders)
