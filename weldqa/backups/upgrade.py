"""Every command first makes the data folder, or brings it up to this version."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.dispatch import Signal
from django.utils import timezone
from filelock import FileLock

from weldqa import __version__, home
from weldqa.backups import keys, schema
from weldqa.errors import InputError
from weldqa.progress import Progress, silently
from weldqa.records.links.rebuild import link_everything
from weldqa.text.language import tr

LOCK = int.from_bytes(b"weldqa")

# Sent once stored records have been migrated and verified, before anyone can change them. An app may then write what
# the new version needs to have in the ledger.
upgraded = Signal()
# Sent once a backup has been read and brought up to this version, whether or not it verifies.
restored = Signal()


@contextmanager
def alone() -> Iterator[None]:
    """Lets several commands start at once, on one machine or on many."""
    settings.HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(settings.HOME / "upgrade.lock"):
        _on_postgresql("SELECT pg_advisory_lock(%s)")
        try:
            yield
        finally:
            _on_postgresql("SELECT pg_advisory_unlock(%s)")


def prepare_home(progress: Progress = silently) -> None:
    with alone():
        if not (keys.SESSIONS.read() or keys.was_used(keys.SESSIONS)):
            home.secret_key(settings.HOME)
        loader = MigrationLoader(connection)
        schema.require_known(loader, schema.applied(loader), tr("The data in {home}", home=settings.HOME))
        if set(loader.graph.nodes) - schema.applied(loader):
            if schema.holds_records(loader):
                _upgrade(loader, progress)
            else:
                schema.migrate(loader.graph.nodes)
        link_everything(progress)  # in case an upgrade was cut short, or made with Django's own `migrate`
        keys.note_first_seal()  # one that an earlier version made


def _upgrade(loader: MigrationLoader, progress: Progress) -> None:
    from weldqa.backups.backup import back_up
    from weldqa.records.verification import verify

    path = Path(settings.HOME, "backups", f"before-{__version__}-{timezone.now():%Y%m%d-%H%M%S}.zip")
    path.parent.mkdir(mode=0o700, exist_ok=True)
    print(tr("Upgrading the database. As it is now, it is saved in {path}", path=path), file=sys.stderr)
    back_up(path, progress, with_files=False)  # no upgrade changes a file
    schema.migrate(loader.graph.nodes)
    link_everything(progress)
    if problems := verify(progress).problems:
        raise InputError(*problems, tr("The upgraded records do not verify. The earlier ones are in {path}", path=path))
    upgraded.send(None, progress=progress)


def _on_postgresql(statement: str) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(statement, [LOCK])
