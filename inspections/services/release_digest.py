"""The digest by which a release note knows that its records are as they were when it was sent."""

import hashlib
import json

from inspections.models import ReleaseNote
from inspections.services.book_contents import Ids, JudgedPackage, records_in
from weldqa.records import ledger
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.prose import fold

# Every job adds to the stores' books. They count through the findings that they raise on these welds.
OF_THE_STORES = ("deliveries", "stock", "bakings", "issues", "maintenance")
# These can be put right after a release, though a scan that is withdrawn from one ends it.
OF_THE_OFFICE = ("release-notes", "releases", "drawings", "markers")


def digest_of(contents: JudgedPackage) -> str:
    """Changes with the work and its evidence, and not with another assembly or another project's work."""
    covered = _covered(contents)
    digest = hashlib.sha256()
    for slug in sorted(set(covered) - set(OF_THE_OFFICE)):
        for record in records_in(KINDS[slug], covered[slug]):
            digest.update(f"{slug} {_lasting_part(record)}\n".encode())

    by_label = {KINDS[slug].label: ids for slug, ids in covered.items()}
    for scan in Attachment.objects.filter(void=True, made_from="").order_by("pk"):  # adding a scan changes nothing
        if scan.parent_id in by_label.get(scan.parent_model, ()):
            digest.update(f"withdrawn {scan.pk}\n".encode())

    findings = sorted(f"{row.drawing} {row.subject} {row.rule} {row.severity}\n" for row in contents.findings)
    digest.update("".join(findings).encode())
    return digest.hexdigest()


def still_holds(note: ReleaseNote, contents: JudgedPackage) -> bool:
    """A note that an earlier weldqa sent has the digest of the whole book."""
    return bool(note.contents) and (note.contents == digest_of(contents) or note.contents == contents.digest())


def _covered(contents: JudgedPackage) -> Ids:
    """What the book shows; but of the stores' books, only the deliveries to which its own parts are traced."""
    covered = {slug: ids for slug, ids in contents.used.items() if slug not in OF_THE_STORES}
    traced = {fold(delivery) for pk, delivery in contents.basis.deliveries.items() if pk in covered.get("parts", ())}
    deliveries = records_in(KINDS["deliveries"], contents.used["deliveries"])
    covered["deliveries"] = {delivery.pk for delivery in deliveries if fold(delivery.number) in traced}
    return covered


def _lasting_part(record: Record) -> str:
    """Its snapshot. A company record goes on serving other jobs, whose sheets add dates and columns of their own."""
    kind, snapshot = kind_of(record), ledger.snapshot(record)
    if record.home_project_id:
        return snapshot
    moving = {*kind.open_when_issued, *kind.no_future_dates, "eye_tests", "extra"}
    return json.dumps({name: value for name, value in json.loads(snapshot).items() if name not in moving})
