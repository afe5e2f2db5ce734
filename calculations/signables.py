from collections.abc import Sequence
from typing import Any

from calculations.models import Calculation, Run
from calculations.services.issue import obstacle_to_issuing
from weldqa.errors import InputError
from weldqa.records.changes import Changes
from weldqa.records.models import Record
from weldqa.signing.documents import Signable, signable
from weldqa.signing.models import CHECKED, PREPARED
from weldqa.text.language import term, tr
from weldqa.text.prose import sentence


@signable
class SignableCalculation(Signable[Calculation]):
    model = Calculation
    document = term("calculation")
    inside = (PREPARED, CHECKED)

    def more(self, record: Calculation) -> Any:
        run = record.run()
        return run.sheet if run else None

    def stored_more(self, records: Sequence[Calculation]) -> dict[int, Any]:
        runs = Run.objects.live().filter(digest__in=[record.digest for record in records])
        sheets = {(run.project_id, run.digest): run.sheet for run in runs}
        return {record.pk: sheets.get((record.project_id, record.digest)) for record in records}

    def obstacles_to_issue(self, record: Calculation) -> list[str]:
        obstacle = "" if record.issued else obstacle_to_issuing(record)
        return [sentence(obstacle)] if obstacle else []

    def evidence(self, record: Calculation) -> list[Record]:
        return list(record.joints())

    def prepare(self, changes: Changes, record: Calculation, assembly: str) -> None:
        if not self.more(record):
            raise InputError(tr("{record} has no result to sign.", record=record))
