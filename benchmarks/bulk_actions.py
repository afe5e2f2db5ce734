"""Counts the queries of adding results and of holding recalled welds, and prints them as JSON. It changes nothing.

python -m benchmarks.bulk_actions

The data folder must hold an invented yard of at least 1,000 welds.
"""

import json
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from benchmarks.pages import administrator, set_up

FEW, MANY = 20, 200


def queries_of(client: Any, address: str, body: dict[str, Any]) -> int:
    count = 0

    def note(execute: Any, *arguments: Any) -> Any:
        nonlocal count
        count += 1
        return execute(*arguments)

    with connection.execute_wrapper(note):
        response = client.post(address, body, "application/json")
    if response.status_code != 200:
        raise RuntimeError(f"{address} answered {response.status_code}: {response.text}")
    return count


def counts_for(size: int) -> dict[str, int]:
    from django.test import Client

    from inspections.models import Report, Weld
    from weldqa.materials.models import Batch
    from weldqa.records.changes import save, write_typed, writing

    user, client = administrator(), Client()
    client.force_login(user)
    welds = list(Weld.objects.live().filter(joint="CLEAT").exclude(date=None).order_by("pk")[:size])
    cells = {"number": "BULK", "method": "VT", "date": str(timezone.localdate()), "inspector": "QC1"}
    report = save(user, Report(project=welds[0].project), cells)
    results = {"welds": ";".join(weld.label for weld in welds), "result": "accept"}
    counts = {"Add results": queries_of(client, f"/api/v1/reports/{report.pk}/results/", results)}

    save(user, Batch(), {"number": "BULK"})
    with writing(user, "Benchmark") as changes:
        for weld in welds:
            write_typed(changes, weld, {"batches": "BULK"})
    recall = "/api/v1/recall/?kind=batch&name=BULK"
    return counts | {"Hold all recalled welds": queries_of(client, recall, {"reason": "Benchmark"})}


def main() -> None:
    set_up()
    counts = []
    for size in (FEW, MANY):
        with transaction.atomic():
            counts.append(counts_for(size))
            transaction.set_rollback(True)
    print(json.dumps(counts))


if __name__ == "__main__":
    main()
