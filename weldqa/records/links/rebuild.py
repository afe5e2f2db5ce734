"""Makes the links of records that an earlier release stored."""

from typing import Any

from weldqa.progress import Progress, silently
from weldqa.records import ledger
from weldqa.records.batches import batches
from weldqa.records.links import former, table
from weldqa.records.links.upkeep import refile_dependants
from weldqa.records.models import CitationLink, FormerName
from weldqa.records.registry import KINDS, Kind, cited_kinds
from weldqa.text.language import tr

RECORDS_AT_ONCE = 5000


def link_everything(progress: Progress = silently) -> None:
    """Each name resolves as the audit has always read it, so no verdict changes. The ledger is not written to."""
    if CitationLink.objects.exists() or not any(map(_cites_anything, KINDS.values())):
        return
    with ledger.locked():
        if CitationLink.objects.exists():  # another process was first
            return
        for kind in KINDS.values():
            if kind.citations:
                progress(tr("Linking {plural}", plural=kind.plural))
                for batch in batches(kind.records().order_by("pk").iterator(RECORDS_AT_ONCE), RECORDS_AT_ONCE):
                    table.link_new(kind, batch)

        FormerName.objects.all().delete()
        for slug in sorted(cited_kinds()):
            former.remember_from_ledger(KINDS[slug])
            refile_dependants(KINDS[slug], FormerName.objects.filter(kind=slug).values_list("record_id", flat=True))


def _cites_anything(kind: Kind[Any]) -> bool:
    return any(kind.model.objects.exclude(**{field: ""}).exists() for field in kind.citations)
