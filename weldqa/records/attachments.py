"""Files on records."""

from collections.abc import Iterable
from typing import Any

from django.core.files import File

from weldqa.errors import InputError, Place, Problem
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.changes import Changes, require_writer, writing
from weldqa.records.fields import Notation
from weldqa.records.models import Attachment, Record, RecordQuerySet
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr


def attachments_of(record: Record) -> RecordQuerySet[Attachment]:
    return kind_of(Attachment).records().filter(parent_model=kind_of(record).label, parent_id=record.pk)


def scans_of(record: Record) -> RecordQuerySet[Attachment]:
    """The files that people attached and have not withdrawn, without those that weldqa made."""
    return attachments_of(record).live().filter(made_from="")


def keep_made(user: Person, record: Record, made: File[Any], source: str, reason: str = "") -> Attachment:
    """Attach a file that weldqa made from the record, such as a sealed copy or a data book."""
    values = {"parent_model": kind_of(record).label, "parent_id": record.pk, "name": made.name, "size": made.size}
    values |= {"sha256": files.keep(made), "made_from": source}
    with writing(user, reason) as changes:
        attachment = attachments_of(record).live().filter(sha256=values["sha256"]).first() or Attachment()
        changes.write(attachment, values, permitted=True)
    return attachment


def attach(user: Person, record: Record, upload: File[Any]) -> Attachment:
    return attach_all(user, record, [upload])[0]


def attach_all(user: Person, record: Record, uploads: Iterable[File[Any]]) -> list[Attachment]:
    """All or none. They are stored before the lock is taken, so that no save waits for a large scan."""
    require_writer(user.actor, record)
    stored = [(Attachment(), _stored(record, upload)) for upload in uploads]
    with writing(user) as changes:
        for attachment, values in stored:
            changes.write(attachment, values, permitted=True)
            changes.flush()
    return [attachment for attachment, _ in stored]


def attach_once(changes: Changes, record: Record, upload: File[Any], *, permitted: bool = False) -> None:
    """Attach the file, unless the record already has one with the same content."""
    if not permitted:
        require_writer(changes.actor, record)
    values = _stored(record, upload)
    if not attachments_of(record).live().filter(sha256=values["sha256"]).exists():
        changes.write(Attachment(), values, permitted=True)


def _stored(record: Record, upload: File[Any]) -> Values:
    if not upload.size:
        raise InputError(Problem(tr("is empty"), Place(upload.name or "")))
    cells = {"parent_model": kind_of(record).label, "parent_id": str(record.pk), "name": upload.name or ""}
    return kind_of(Attachment).parse(cells, Notation()) | {"sha256": files.store(upload), "size": upload.size}


def withdraw(user: Person, record: Record, attachment: Attachment, reason: str) -> None:
    """Mark a file as void. It is kept, and can still be opened."""
    require_writer(user.actor, record)
    with writing(user, reason) as changes:
        changes.write(attachments_of(record).get(pk=attachment.pk), {"void": True}, permitted=True)
