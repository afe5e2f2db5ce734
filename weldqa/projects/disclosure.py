"""Which of a record's files and history a person is shown. `records.projections` decides on its fields."""

from copy import copy
from dataclasses import replace
from datetime import date
from pathlib import PurePath

from weldqa.projects.models import Part, Usage
from weldqa.records.access import STAFF, Person
from weldqa.records.attachments import attachments_of
from weldqa.records.history import Event, Past, as_it_stood, history_of
from weldqa.records.models import Attachment, Entry, Record
from weldqa.records.projections import FileAccess, projected, projection_of
from weldqa.records.registry import kind_of


def as_seen_by(user: Person, record: Record) -> Record:
    """For a record that did not come through `visible_to`."""
    return record if user.actor.company_roles else projected(record)


def files_for(user: Person, record: Record) -> list[Attachment]:
    files = list(attachments_of(record))
    if user.actor.company_roles:
        return files
    if projection_of(type(record)).in_full:
        # Making a data book void is how the company takes it back.
        return [file for file in files if not (file.void and file.made_from)]
    # A sealed copy was printed for the company, with all of the record in it.
    scans = [file for file in files if not (file.void or file.made_from)]
    return disclosed_scans(type(record), record.pk, scans)


def disclosed_scans(model: type[Record], pk: int, scans: list[Attachment]) -> list[Attachment]:
    """Those of a record's scans that may leave the company. People name a file after the job that it came for."""
    projection = projection_of(model)
    if projection.in_full or not scans:
        return scans
    if projection.files is FileAccess.NEVER:
        return []
    if not _is_shared(model, pk):
        return scans
    return list(map(_renamed, scans)) if projection.files is FileAccess.ALWAYS else []


def _is_shared(model: type[Record], pk: int) -> bool:
    """Whether several projects use the record, or the whole of which it is a part."""
    if issubclass(model, Part):
        whole = getattr(model.objects.get(pk=pk), model.part_of)
        return _is_shared(type(whole), whole.pk)
    return Usage.objects.filter(model=kind_of(model).label, record_id=pk).values("project").distinct().count() > 1


def _renamed(scan: Attachment) -> Attachment:
    renamed, suffix = copy(scan), PurePath(scan.name).suffix
    renamed.name = f"scan-{scan.pk}{suffix if len(suffix) <= len('.jpeg') else ''}"
    return renamed


def history_for(user: Person, record: Record, files: list[Attachment] | None = None) -> list[Event]:
    """`files` spares a query, for a caller that has `files_for` already."""
    record = as_seen_by(user, record)
    events = history_of(record, files_for(user, record) if files is None else files)
    return [replace(event, entry=_entry_for(user, record, event.entry)) for event in events]


def past_for(user: Person, record: Record, day: date) -> Past | None:
    record = as_seen_by(user, record)
    past = as_it_stood(record, day, lambda holder: files_for(user, holder))
    return past and replace(past, entry=_entry_for(user, record, past.entry))


def _entry_for(user: Person, record: Record, entry: Entry) -> Entry:
    """Who changed a company record, and why, may be another job's business. So may the name of an imported file."""
    if user.actor.company_roles:
        return entry
    shown = copy(entry)
    if record.is_projection or entry.action == Entry.Action.FOLLOWED:  # which repeats the reason for a renaming
        shown.actor = shown.reason = shown.source = shown.values = ""
    elif not user.actor.holds(STAFF, record.home_project_id):
        shown.source = ""
    return shown
