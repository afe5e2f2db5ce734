"""A database in memory, in which records from elsewhere can be judged without touching the stored ones."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.utils import ConnectionHandler

from weldqa.records import ledger
from weldqa.records.links.table import link_new
from weldqa.records.models import CitationLink, Record
from weldqa.records.registry import KINDS

IN_MEMORY = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}


@contextmanager
def only(snapshots: Mapping[str, Mapping[str, Mapping[str, Any]]]) -> Iterator[None]:
    """Inside, this thread sees these records and no others. They are by label, and then by id."""
    real = connections[DEFAULT_DB_ALIAS]
    scratch = ConnectionHandler({DEFAULT_DB_ALIAS: dict(IN_MEMORY)})[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = scratch
    try:
        with scratch.schema_editor() as editor:
            for kind in KINDS.values():
                editor.create_model(kind.model)
            editor.create_model(CitationLink)
        scratch.disable_constraint_checking()
        projects: dict[int, Record] = {}
        restored = {}
        for kind in sorted(KINDS.values(), key=lambda kind: (kind.in_project, kind.depth)):
            records = [
                ledger.restored(kind.model, int(pk), values) for pk, values in snapshots.get(kind.label, {}).items()
            ]
            for record in records:
                if kind.in_project:
                    record.project = projects[record.project_id]
                kind.derive(record)
            if kind.slug == "projects":
                projects |= {project.pk: project for project in records}
            kind.model._default_manager.bulk_create(records)
            restored[kind] = records
        for kind, records in restored.items():
            link_new(kind, records)
        yield
    finally:
        connections[DEFAULT_DB_ALIAS] = real
        if scratch.connection:
            scratch.connection.close()
