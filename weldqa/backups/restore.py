"""Reads a backup into an empty installation, on either database."""

import hashlib
import json
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.files import File
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader

from weldqa import home
from weldqa.backups import schema
from weldqa.backups.backup import FORMAT, MANIFEST, ROWS
from weldqa.errors import InputError, Place, Problem
from weldqa.progress import Progress, silently
from weldqa.records import bulk, files, ledger
from weldqa.records.batches import batches
from weldqa.text.language import tr

MEMBER = re.compile(r"tables/[\w.]+|files/[0-9a-f]{64}(\.pieces)?|(keys|locale)(/\w[\w.@ ()~-]*)+")
DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, RuntimeError, OSError)


def restore(path: Path, progress: Progress = silently) -> dict[str, Any]:
    """Gives the manifest. The tables are left as old as the backup's, for an upgrade to follow."""
    loader = MigrationLoader(connection)
    with path.open("rb") as file:
        with refusing_damage(path):
            archive = ZipFile(file)
            manifest = json.loads(archive.read(MANIFEST))
            if manifest["format"] > FORMAT:
                raise InputError(tr("{path} is from a newer weldqa. Install that version or a later one.", path=path))
            migrations = {(app, name) for app, name in manifest["migrations"]}
            schema.require_known(loader, migrations, str(path))
            _require_empty(loader, migrations)
            tables = {f"tables/{label}.jsonl": model for label, model in schema.tables(loader, migrations).items()}
            _check(archive, manifest["sha256"], set(tables), progress)
        schema.migrate(migrations)
        _unpack(archive, tables, progress)
    number, hash_ = manifest["head"].split(":")
    ledger.witness(int(number), hash_)
    return dict(manifest)


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        cause = tr("is damaged, or is not a backup of weldqa: {error}", error=error)
        raise InputError(Problem(cause, Place(str(path)))) from None


def _require_empty(loader: MigrationLoader, migrations: set[schema.Migration]) -> None:
    if ledger.key_path().exists() or schema.holds_records(loader):
        cause = tr("The data folder {home} or its database already has data. Restore into a new one.")
        raise InputError(cause.format(home=settings.HOME))
    if schema.applied(loader) - migrations:
        raise InputError(tr("The database has tables that are newer than the backup's. Restore into a new one."))


def _check(archive: ZipFile, hashes: dict[str, str], tables: set[str], progress: Progress) -> None:
    names = [name for name in archive.namelist() if name != MANIFEST]
    if missing := sorted({*hashes, *tables} - {*names}):
        raise ValueError(tr("{name} is missing", name=missing[0]))
    for done, name in enumerate(names):
        progress(tr("Checking the backup"), done, len(names))
        with archive.open(name) as content:
            if not MEMBER.fullmatch(name) or hashlib.file_digest(content, "sha256").hexdigest() != hashes.get(name):  # type: ignore[arg-type]
                raise ValueError(tr("{name} is not as it was saved", name=name))


def _unpack(archive: ZipFile, tables: dict[str, type[models.Model]], progress: Progress) -> None:
    """The rows are one transaction and the keys come last in it, so a restore that fails can be run again."""
    stored = [name for name in archive.namelist() if name.startswith("files/")]
    for done, name in enumerate(stored):
        progress(tr("Restoring files"), done, len(stored))
        with archive.open(name) as content:
            files.put(name.removeprefix("files/"), File(content))
    try:
        with transaction.atomic():
            tables["tables/records.head.jsonl"]._default_manager.all().delete()  # the empty one of a new ledger
            if key_uses := tables.get("tables/backups.keyuse.jsonl"):
                key_uses._default_manager.all().delete()
            for done, (name, model) in enumerate(tables.items()):
                progress(tr("Restoring tables"), done, len(tables))
                with archive.open(name) as content:
                    _load(model, content)
            with connection.cursor() as cursor:
                for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
                    cursor.execute(statement)
            for name in archive.namelist():
                if name.startswith(("keys/", "locale/")):
                    home.write_private(Path(settings.HOME, name), archive.read(name))
    except BaseException:
        ledger.key_path().unlink(missing_ok=True)
        raise


def _load(model: type[models.Model], lines: IO[bytes]) -> None:
    names = json.loads(next(lines))
    for rows in batches(map(json.loads, lines), ROWS):
        columns = dict(zip(names, zip(*rows, strict=True), strict=True))
        bulk.insert_columns(model, [columns[field.attname] for field in model._meta.concrete_fields])
