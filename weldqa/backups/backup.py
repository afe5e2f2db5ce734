"""Writes a backup while weldqa runs. It shows one moment, and holds no writer up."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from django.conf import settings
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from weldqa import __version__, home
from weldqa.backups import schema
from weldqa.progress import Progress, silently
from weldqa.records import files, ledger
from weldqa.records.batches import batches
from weldqa.text.language import tr

FORMAT, MANIFEST = 1, "manifest.json"
ROWS, BYTES = 2000, 2**20  # at once

_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=str).encode


def back_up(path: Path, progress: Progress = silently, *, with_files: bool = True) -> dict[str, Any]:
    """Gives the manifest. A file is stored before any record names it, so the files are listed last."""
    hashes = {}
    no_book_dropped = files.kept_in_place() if with_files else nullcontext()
    with no_book_dropped, home.replacing(path) as file, ZipFile(file, "w") as archive:

        def add(name: str, chunks: Iterable[bytes], compression: int = ZIP_DEFLATED) -> None:
            digest, member = hashlib.sha256(), ZipInfo(name, timezone.localtime().timetuple()[:6])
            member.compress_type = compression
            with archive.open(member, "w", force_zip64=True) as content:
                for chunk in chunks:
                    digest.update(chunk)
                    content.write(chunk)
            hashes[name] = digest.hexdigest()

        with ledger.snapshot_of_all():
            loader = MigrationLoader(connection)
            tables = schema.tables(loader, migrations := sorted(schema.applied(loader)))
            head = "{}:{}".format(*tables["records.head"]._default_manager.values_list("number", "hash").get())
            for done, (label, model) in enumerate(tables.items()):
                progress(tr("Saving tables"), done, len(tables))
                add(f"tables/{label}.jsonl", _lines(model))
        for kept in _keys_and_catalogues():
            add(kept.relative_to(settings.HOME).as_posix(), [kept.read_bytes()])
        stored = list(files.all_names()) if with_files else []
        for done, sha256 in enumerate(stored):
            progress(tr("Saving files"), done, len(stored))
            add(f"files/{sha256}", _chunks(sha256), ZIP_STORED)

        about = {"format": FORMAT, "program": f"weldqa {__version__}", "made": str(timezone.now()), "head": head}
        manifest = about | {"migrations": migrations, "sha256": hashes}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1), ZIP_DEFLATED)
    return manifest


def _lines(model: type[models.Model]) -> Iterator[bytes]:
    names = [field.attname for field in model._meta.concrete_fields]
    yield f"{_as_json(names)}\n".encode()
    for rows in batches(model._default_manager.order_by("pk").values_list(*names).iterator(ROWS), ROWS):
        yield "".join(f"{_as_json(row)}\n" for row in rows).encode()


def _keys_and_catalogues() -> list[Path]:
    """The files of keys and translations, but no copy of the ledger's head: that may be later than the backup's."""
    found = (path for folder in ("keys", "locale") for path in Path(settings.HOME, folder).rglob("*"))
    return sorted(path for path in found if path.is_file() and not path.name.startswith((".", ledger.WITNESS)))


def _chunks(sha256: str) -> Iterator[bytes]:
    with files.open_stored(sha256) as content:
        while chunk := content.read(BYTES):
            yield chunk
