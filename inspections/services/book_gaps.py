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
    """Each thing, and what is the matter with it."""
    excused = _excused(contents.project.contract)
    for ref in sorted(
        (each for each in contents.refs if not each.pk and each.kind not in excused),
        key=lambda each: (each.kind, natural(each.name)),
    ):
        yield f"{KINDS[ref.kind].noun} {ref.name}", tr("is not on record")
    for record in (each for slug in ON_PAPER for each in contents.records(slug)):
        if not (record.issued or _is_scanned(contents, record)):
            yield f"{kind_of(record).noun} {record}", tr("has no scan")
    results = [each for chain in contents.chains for each in chain.entry.examinations]
    shown = {
        *contents.judgement.settings.reports,
        *(fold(e.report) for e in results if ("inspections", e.pk) in contents.scans),
    }
    lacking = sorted({each.report for each in results if each.report and fold(each.report) not in shown}, key=natural)
    for start in range(0, len(lacking), 30):
        reports = tr("reports {numbers}", numbers=", ".join(lacking[start : start + 30]))
        yield reports, tr("are in the log, with no form and no scan")
    yield from ((str(each), tr("has not been sent for signature")) for each in final_release.unsent(contents))
    yield from ((str(each.sign_off), each.words) for each in contents.cases if each.state != SIGNED)


def _excused(contract: Contract) -> set[str]:
    """The kinds of record that may be named and not be on record."""
    kinds = {slug for choice, slug in KINDS_BY_CHOICE.items() if not contract.requires(choice)}
    return kinds | {"pqrs"} if contracts.PQR in contract.on_paper else kinds


def _is_scanned(contents: Contents, record: Any) -> bool:
    """The scan may be on its owner, or on the heat's delivery."""
    kind = kind_of(record)
    holders = [
        (kind.slug, record.pk),
        *((to.slug, getattr(record, f"{name}_id")) for name, to in kind.relations.items()),
    ]
    if kind.slug == "mill-certificates":
        heat = contents.judgement.library.heats.get(record.heat.key)
        holders += (("deliveries", each.ref.pk) for each in (heat.deliveries if heat else ()))
    return any(each in contents.scans for each in holders)
