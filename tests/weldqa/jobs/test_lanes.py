import pytest

from weldqa.jobs.lanes import next_jobs
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save

pytestmark = pytest.mark.django_db


def test_each_kind_of_job_has_its_own_lane_and_a_book_waits_for_its_audit():
    project = save(SYSTEM, Project(), {"number": "P-1"})
    audit, book = (enqueue(task, task, project_id=project.pk) for task in ("audit", "book"))
    first, _ = (enqueue("import", "Import", number=number) for number in (1, 2))
    report, form = (enqueue("print", "Print", kind=kind) for kind in ("projects", "welds"))
    many, few = (enqueue("labels", "Labels", addresses=[[1, "/"]] * count) for count in (201, 200))
    assert next_jobs(Job.objects.all()) == {
        ("audit", False): audit.pk,
        ("import", False): first.pk,
        ("print", False): report.pk,
        ("print", True): form.pk,
        ("labels", False): many.pk,
        ("labels", True): few.pk,
    }
    Job.objects.exclude(pk=book.pk).update(state=Job.State.DONE)
    assert next_jobs(Job.objects.all()) == {("book", False): book.pk}
