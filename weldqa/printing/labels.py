"""QR labels, 21 to an A4 sheet of 63.5 by 38.1 mm."""

from collections.abc import Sequence
from typing import Any

from django.core.files.base import ContentFile

from weldqa.errors import InputError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import DOCUMENTS, enqueue, task
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import qr_of
from weldqa.printing.render_pool import RenderPool
from weldqa.progress import Progress
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.batches import batches
from weldqa.records.registry import KINDS, Kind
from weldqa.text.language import tr
from weldqa.text.prose import counted

LABELS, MOST, AT_ONCE = "labels", 5000, 21 * 5


def start_labels(user: Person, kind: Kind[Any], addresses: dict[int, str]) -> Job:
    """Queue the printing of a label for each record. `addresses` has their pages by id, in the order wanted."""
    if not 0 < len(addresses) <= MOST:
        raise InputError(tr("Filter the list to between 1 and {most:,} {plural}.", most=MOST, plural=kind.plural))
    title = tr("Print {labels} for {plural}", labels=counted(len(addresses), "label"), plural=kind.plural)
    return enqueue(LABELS, title, user=user, kind=kind.slug, addresses=[list(pair) for pair in addresses.items()])


@task(LABELS, queue=DOCUMENTS)
def run_labels(job: Job, progress: Progress) -> dict[str, Any]:
    from weldqa.printing.merge import Volume  # slow to import

    kind, addresses, labels = KINDS[job.arguments["kind"]], dict(job.arguments["addresses"]), list[Any]()
    for batch in batches(addresses):
        progress(tr("Making the codes"), len(labels), len(addresses))
        records = kind.records().in_bulk(batch)
        labels += ((records[pk], _lines(kind, records[pk]), qr_of(addresses[pk])) for pk in batch)
    pieces = [{"labels": labels[start : start + AT_ONCE]} for start in range(0, len(labels), AT_ONCE)]
    with RenderPool(remembers=False) as press:
        orders = list(
            map(press.set, Document(tr("Labels"), "printing/labels.html", {"noun": kind.noun}, pieces).parts())
        )
        pdf = Volume(order.result() for order in orders).bound({"title": tr("Labels")}, ())
    return {"filename": tr("Labels for {plural}.pdf", plural=kind.plural), "sha256": files.keep(ContentFile(pdf))}


def _lines(kind: Kind[Any], record: Any) -> Sequence[str]:
    shown = (kind.columns[name].display_english(record) for name in kind.on_label)
    return [text[:40] for text in (str(record.project) if kind.in_project else "", *shown) if text]
