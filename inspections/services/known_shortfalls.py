"""A calculation's shortfalls for a page. A few welds are judged at once, and more by the worker."""

import json
from dataclasses import dataclass
from typing import Any

from calculations.models import Calculation
from inspections.audit.fingerprint import rules_fingerprint
from inspections.audit.freshness import ABSENT, CURRENT, REFRESHING
from inspections.audit.joints import calculation_facts
from inspections.audit.shortfalls import shortfalls, welds_of
from inspections.models import ShortfallCheck, ShortfallRow
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue
from weldqa.records import bulk, ledger
from weldqa.records.models import Head
from weldqa.text.language import tr

FIND_SHORTFALLS = "find-shortfalls"
MOST_AT_ONCE = 100  # welds


@dataclass(frozen=True)
class KnownShortfalls:
    welds: Any  # a list or a query, of what has a `weld` and its `reasons`
    state: str = CURRENT
    job: Job | None = None  # which brings them up to date


def known_shortfalls(calculation: Calculation) -> KnownShortfalls | None:
    """None until the calculation has an answer. Stored ones are current only while no record at all has changed."""
    if not welds_of(calculation)[MOST_AT_ONCE:].exists():
        found = shortfalls(calculation)
        return None if found is None else KnownShortfalls(found)
    if calculation_facts(calculation, calculation.run()).obstacle:
        return None
    check = ShortfallCheck.objects.filter(calculation=calculation).first()
    welds = ShortfallRow.objects.filter(calculation=calculation).select_related("weld").order_by("pk")
    if check and (check.head, check.rules) == (Head.objects.get().number, rules_fingerprint()):
        return KnownShortfalls(welds)
    return KnownShortfalls(welds, REFRESHING if check else ABSENT, _job_for(calculation))


def _job_for(calculation: Calculation) -> Job:
    under_way = Job.objects.unfinished().filter(task=FIND_SHORTFALLS, arguments__calculation=calculation.pk).first()
    title = tr("Compare the welds with {calculation}", calculation=calculation)
    return under_way or enqueue(FIND_SHORTFALLS, title, project_id=calculation.project_id, calculation=calculation.pk)


def store_shortfalls(calculation_id: int) -> None:
    with ledger.snapshot_of_all():
        head = Head.objects.get().number
        found = shortfalls(Calculation.objects.get(pk=calculation_id)) or []
    rows = [(calculation_id, shortfall.weld.pk, json.dumps(shortfall.reasons)) for shortfall in found]
    with ledger.locked():
        ShortfallRow.objects.filter(calculation=calculation_id).delete()
        bulk.insert_rows(ShortfallRow, ("calculation_id", "weld_id", "reasons"), rows)
        ShortfallCheck(calculation_id=calculation_id, head=head, rules=rules_fingerprint()).save()
