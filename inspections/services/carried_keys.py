"""Gives keys to the concessions of the first release, which know their findings only by their sentences.

A sentence is replaced by the keys of the findings that read so. One that no finding has stays in force as a sentence,
since the rest of an old export may be still to come.
"""

from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from calculations.models import Run
from inspections.audit.concessions import carried_keys_of, sentences_without_keys
from inspections.audit.subjects import Subjects
from inspections.models import CarriedKeys, Concession
from inspections.rules.keys import GrantedKey, write_keys
from weldqa.backups.upgrade import upgraded
from weldqa.jobs.models import Job
from weldqa.jobs.queue import concluding, enqueue, task
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.changes import Change, on_change, writing
from weldqa.records.registry import kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr

CARRY_KEYS = "carry-keys"  # a migration queues this job too
BRINGING = (Concession, ImportedSheet, Run)


def carry_keys_over(progress: Progress = silently) -> None:
    """In every project. It may be run again, and writes only what is new. Do not call it inside `writing`."""
    with writing(SYSTEM, tr("Carried a concession over from its sentences to keys")) as changes:
        for project, waiting in _without_keys().items():
            progress(tr("Reading the concessions of {project}", project=project))
            subjects = Subjects(project, waiting)
            for concession, sentences in waiting.items():
                findings = list(subjects.findings(concession, with_conceded=True))
                for line, sentence in sentences.items():
                    keys = [GrantedKey(place, found.digest) for place, found in findings if sentence in found.wordings]
                    if keys:
                        values = {"concession_id": concession.pk, "line": line, "finding_keys": write_keys(keys)}
                        changes.write(CarriedKeys(project=project), values, permitted=True)


@receiver(upgraded)
def carry_keys_after_upgrade(progress: Progress, **_: Any) -> None:
    """At once, since a rename before the job's turn would change the sentences."""
    carry_keys_over(progress)


@task(CARRY_KEYS)
def run_carry_keys(job: Job, progress: Progress) -> dict[str, Any]:
    with concluding(job):
        carry_keys_over(progress)
    return {}


@on_change
def carry_keys_after_import(changes: Sequence[Change]) -> None:
    """An old export brings such concessions, and its other sheets and its calculations bring their findings."""
    if any(isinstance(change.record, BRINGING) for change in changes) and _without_keys():
        enqueue(CARRY_KEYS, tr("Give keys to earlier concessions"))


def _without_keys() -> dict[Project, dict[Concession, dict[int, str]]]:
    """By project and concession, the sentences that have no keys, with their lines."""
    granted = kind_of(Concession).records().live().exclude(granted=None)
    concessions = list(granted.filter(finding_keys="").exclude(closes=""))
    carried = carried_keys_of(concessions)
    waiting: dict[Project, dict[Concession, dict[int, str]]] = {}
    for concession in concessions:
        if sentences := sentences_without_keys(concession, carried[concession.pk]):
            waiting.setdefault(concession.project, {})[concession] = sentences
    return waiting
