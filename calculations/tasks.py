"""A saved calculation is run by the worker."""

import json
from collections.abc import Sequence
from typing import Any

from calculations.models import Calculation, Run, SnCurve
from calculations.services.calculations import resources_of
from weldqa import __version__
from weldqa.errors import InputError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import CALCULATIONS, concluding, enqueue, task
from weldqa.materials.models import CatalogueEntry
from weldqa.progress import Progress
from weldqa.records.access import SYSTEM, Person
from weldqa.records.changes import Change, on_change, writing
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold

CALCULATE = "calculate"


def start_calculating(calculation: Calculation) -> Job:
    return enqueue(
        CALCULATE, tr("Calculate {name}", name=calculation), project_id=calculation.project_id, pk=calculation.pk
    )


def job_of(user: Person, calculation: Calculation) -> Job | None:
    return Job.objects.visible_to(user).unfinished().filter(task=CALCULATE, arguments__pk=calculation.pk).first()


@on_change
def calculate_what_changed(changes: Sequence[Change]) -> None:
    for change in changes:
        if isinstance(change.record, Calculation) and not (change.record.void or _is_settled(change.record)):
            start_calculating(change.record)
    if names := [fold(str(change.record)) for change in changes if isinstance(change.record, CatalogueEntry | SnCurve)]:
        for calculation in Calculation.objects.live().filter(issued_on=None):
            if any(_letters(name) in _letters(fold(calculation.definition)) for name in names):
                start_calculating(calculation)


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _is_settled(calculation: Calculation) -> bool:
    """Whether this definition has been issued with an answer. That stands, whatever a later program would say."""
    issued = Calculation.objects.live().filter(project=calculation.project_id).exclude(issued_on=None)
    same = issued.filter(definition=calculation.definition, files=calculation.files)
    return same.exists() and (run := calculation.run()) is not None and not run.refusal


@task(CALCULATE, cancelled_by=kind_of(Calculation).may_write, queue=CALCULATIONS)
def run_calculation(job: Job, progress: Progress) -> dict[str, Any]:
    from calculations.methods.run import calculate

    calculation = Calculation.objects.get(pk=job.arguments["pk"])
    progress(tr("Calculating {name}", name=calculation))
    answer = {
        "digest": calculation.digest,
        "program": f"weldqa {__version__}",
        "verdict": "",
        "refusal": "",
        "working": "",
    }
    try:
        sheet = calculate(calculation.definition, resources=resources_of(calculation, progress))
        answer |= {"verdict": sheet.verdict or "", "working": json.dumps(sheet.whole())}
    except InputError as error:
        answer["refusal"] = str(error)
    progress(tr("Storing the answer"))  # the last moment at which it can be cancelled
    with concluding(job) as result, writing(SYSTEM, f"Ran {calculation}") as changes:
        if not _is_settled(calculation):
            changes.write(calculation.run() or Run(project=calculation.project), answer)
        result |= {"verdict": answer["verdict"] or None, "refusal": answer["refusal"] or None}
    return result
