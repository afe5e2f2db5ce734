from typing import Any

from django.core.files.base import ContentFile

from weldqa.jobs.models import Job
from weldqa.jobs.queue import DOCUMENTS, enqueue, task
from weldqa.printing.printouts import print_record, printout_of
from weldqa.progress import Progress
from weldqa.records import files
from weldqa.records.access import SYSTEM, Person
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.language import tr

PRINT = "print"


def start_printing(user: Person, record: Record, form: str = "", units: str = "", address: str = "") -> Job:
    title, options = (
        tr("Print the {title} of {record}", title=printout_of(record, form).title, record=record),
        [form, units, address],
    )
    subject = {"kind": kind_of(record).slug, "pk": record.pk, "options": options}
    return enqueue(PRINT, title, user=user, project_id=record.home_project_id, **subject)


@task(PRINT, queue=DOCUMENTS)
def run_printing(job: Job, progress: Progress) -> dict[str, Any]:
    progress(tr("Setting the pages"))
    record = KINDS[job.arguments["kind"]].records().get(pk=job.arguments["pk"])
    form, units, address = job.arguments["options"]
    filename, pdf = print_record(record, form, units, address, job.user or SYSTEM)
    return {"filename": filename, "sha256": files.keep(ContentFile(pdf))}
