from typing import Any

from inspections.audit import backlog, refresh
from inspections.audit.long_audit import ClaimLostError, finish_or_claim, run_round
from inspections.audit.refresh import AUDIT
from inspections.audit.stored_results import reliance_faults, results_confirmed
from inspections.models import ReleaseNote
from inspections.services import shipment
from inspections.services.known_shortfalls import FIND_SHORTFALLS, store_shortfalls
from weldqa.jobs.models import Job
from weldqa.jobs.queue import DOCUMENTS, concluding, enqueue, task
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.projects.shipment import ANSWERERS
from weldqa.records import ledger
from weldqa.records.access import Person
from weldqa.records.changes import on_change
from weldqa.records.registry import kind_of
from weldqa.records.verification import VERIFIERS
from weldqa.text.language import tr

BOOK = "book"

on_change(shipment.after_changes)
results_confirmed.connect(shipment.after_audit)
ANSWERERS.append(shipment.answer_in_words)
VERIFIERS.append(reliance_faults)


@task(AUDIT)
def run_audit(job: Job, progress: Progress) -> dict[str, Any]:
    """A round at a time, each of what changed during the last. It ends under the lock, so that no change is missed."""
    project_id, has_lost_claim = job.project_id or 0, False
    while True:
        with ledger.locked():
            is_anothers = has_lost_claim and backlog.is_claimed(project_id)
            work = None if is_anothers else finish_or_claim(project_id, refresh.MOST_AT_ONCE)
            if work is None:
                with concluding(job):
                    return {}
        try:
            run_round(work, progress)
        except ClaimLostError:
            has_lost_claim = True


@task(shipment.CHECK_SIGNATURES)
def run_signature_check(job: Job, progress: Progress) -> dict[str, Any]:
    shipment.check_in_full(job.project_id or 0)
    return {}


@task(FIND_SHORTFALLS)
def run_shortfalls(job: Job, progress: Progress) -> dict[str, Any]:
    store_shortfalls(job.arguments["calculation"])
    return {}


def start_book(user: Person, project: Project, assembly: str = "") -> Job:
    return enqueue(
        BOOK,
        tr("Build the data book of {project} {assembly}", project=project, assembly=assembly).strip(),
        user=user,
        project_id=project.pk,
        assembly=assembly,
    )


@task(BOOK, cancelled_by=kind_of(ReleaseNote).may_write, queue=DOCUMENTS)
def run_book(job: Job, progress: Progress) -> dict[str, Any]:
    """Build the book, and keep its PDF and its ZIP on the project, for all its members."""
    from inspections.databook.storage import build_and_keep  # slow to import

    return build_and_keep(job, progress)
