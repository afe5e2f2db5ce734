"""The names that records once bore."""

import json
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from django.utils import timezone

from weldqa.records import ledger
from weldqa.records.batches import batches
from weldqa.records.fields import CitedName
from weldqa.records.links.renames import Rename, rename_of
from weldqa.records.models import Entry, FormerName, Record
from weldqa.records.registry import Kind
from weldqa.text.language import tr
from weldqa.text.prose import fold


class FormerBearer(NamedTuple):
    record: Record
    former: CitedName
    present: CitedName
    until: date

    def __str__(self) -> str:
        return tr("{former} became {present} on {day}", former=self.former, present=self.present, day=self.until)


class FormerNames:
    """Those of one kind, in one project if it belongs to one. Few records are ever renamed, so all are loaded."""

    def __init__(self, kind: Kind[Any], project_id: int | None) -> None:
        rows = list(FormerName.objects.filter(kind=kind.slug, project_id=project_id if kind.in_project else None))
        records = kind.records().live().in_bulk({row.record_id for row in rows})
        self._by_text: dict[str, list[FormerBearer]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: -row.pk):
            if record := records.get(row.record_id):
                former, present = CitedName(row.text, row.within), kind.namespace.name_of(record)
                if not kind.namespace.has_full_names:
                    present = CitedName(present.text)
                self._by_text[fold(row.text)].append(FormerBearer(record, former, present, row.until))

    def __bool__(self) -> bool:
        return bool(self._by_text)

    def of(self, record: Record) -> set[str]:
        """The record's former names, folded."""
        return {text for text, bearers in self._by_text.items() if any(bearer.record == record for bearer in bearers)}

    def bearer_of(self, name: CitedName) -> FormerBearer | None:
        """The live record that last gave this name up."""
        for bearer in self._by_text.get(fold(name.text), ()):
            if _could_be(name, bearer.former) and not _could_be(name, bearer.present):
                return bearer
        return None


def _could_be(given: CitedName, full: CitedName) -> bool:
    if fold(given.text) != fold(full.text):
        return False
    return not (given.within and full.within) or fold(given.within) == fold(full.within)


def remember(renames: Iterable[Rename], day: date | None = None) -> None:
    FormerName.objects.bulk_create(
        FormerName(
            kind=rename.kind.slug,
            record_id=rename.record.pk,
            project_id=rename.record.home_project_id,
            text=rename.former.text,
            within=rename.former.within if rename.kind.namespace.has_full_names else "",
            until=day or timezone.localdate(),
        )
        for rename in renames
        if not rename.record.void
    )


def remember_from_ledger(kind: Kind[Any]) -> None:
    """For records that were renamed before there were links."""
    changed = kind.model.objects.filter(version__gt=1).values_list("pk", flat=True)
    for batch in batches(list(changed)):
        versions: dict[int, Record] = {}
        for entry in Entry.objects.filter(model=kind.label, record_id__in=batch):
            version = ledger.restored(kind.model, entry.record_id, json.loads(entry.values))
            before, versions[entry.record_id] = versions.get(entry.record_id), version
            if before and not version.void and (rename := rename_of(kind, before, version)):
                remember([rename], timezone.localdate(entry.at))
