"""What a data book should hold, and does not."""

from collections.abc import Iterator
from typing import Any

from inspections.services import final_release
from inspections.services.book_contents import Contents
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


def missing_from(contents: Contents) -> Iterator[tuple[str, str]]:
    """Yield each thing that the book lacks, and what is the matter with it."""
    excused = _excused(contents.project.contract)
    not_on_record = [ref for ref in contents.refs if not ref.pk and ref.kind not in excused]
    for ref in sorted(not_on_record, key=lambda ref: (ref.kind, natural(ref.name))):
        yield f"{KINDS[ref.kind].noun} {ref.name}", tr("is not on record")
    for slug in ON_PAPER:
        for record in contents.records(slug):
            if not (record.issued or _is_scanned(contents, record)):
                yield f"{kind_of(record).noun} {record}", tr("has no scan")
    results = [result for chain in contents.chains for result in chain.entry.examinations]
    shown = {
        *contents.judgement.settings.reports,
        *(fold(result.report) for result in results if ("inspections", result.pk) in contents.scans),
    }
    lacking = sorted(
        {result.report for result in results if result.report and fold(result.report) not in shown}, key=natural
    )
    for start in range(0, len(lacking), 30):
        reports = tr("reports {numbers}", numbers=", ".join(lacking[start : start + 30]))
        yield reports, tr("are in the log, with no form and no scan")
    for document in final_release.unsent(contents):
        yield str(document), tr("has not been sent for signature")
    for case in contents.cases:
        if case.state != SIGNED:
            yield str(case.sign_off), case.words


def _excused(contract: Contract) -> set[str]:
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
