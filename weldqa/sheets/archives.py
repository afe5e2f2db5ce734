"""A job in a ZIP. That of a data book also lists its files' hashes, and the records that they are attached to."""

import hashlib
import io
import json
import zipfile
import zlib
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePosixPath

from weldqa.errors import InputError, Place, Problem
from weldqa.records.models import Record
from weldqa.sheets.sources import Source, side_by_side

LISTING, SHEETS = "weldqa-files.json", "sheets/"
MOST_MEMBERS, MOST_UNPACKED = 50_000, 4 * 2**30


@dataclass
class Unpacked:
    sources: list[Source]
    stored: list[Source] = field(default_factory=list)  # files that its records name by their hash
    attachments: list[tuple[str, str, Source]] = field(default_factory=list)  # each with its kind and its record


def name_in_archive(record: Record) -> str:
    """What tells it from the others of its kind, in any installation."""
    return record.identity.partition("\n")[2]


def opened(name: str, content: bytes) -> zipfile.ZipFile:
    """The sizes that it declares are also the most that is ever read from it."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(Problem(f"cannot be unpacked: {error}", Place(name))) from None
    members = archive.infolist()
    if len(members) > MOST_MEMBERS or sum(each.file_size for each in members) > MOST_UNPACKED:
        cause = f"holds more than {MOST_MEMBERS:,} files, or more than {MOST_UNPACKED // 2**30} GB unpacked"
        raise InputError(Problem(cause, Place(name)))
    return archive


def unpack(source: Source) -> Unpacked:
    archive = opened(source.name, source.read())

    def read(path: str, sha256: str = "") -> bytes:
        try:
            content = archive.read(path)
        except (KeyError, RuntimeError, EOFError, OSError, zipfile.BadZipFile, zlib.error):
            raise InputError(Problem(f"{path} is missing, damaged or encrypted", Place(source.name))) from None
        if sha256 and hashlib.sha256(content).hexdigest() != sha256:
            raise InputError(Problem(f"{path} has been changed since the book was built", Place(source.name)))
        return content

    paths = [each for each in sorted(archive.namelist()) if not each.endswith("/") and not _is_hidden(each)]
    if LISTING not in paths:
        return Unpacked(side_by_side((PurePosixPath(each).name, partial(read, each)) for each in paths))
    try:
        listing = json.loads(read(LISTING))
        named = side_by_side((path, partial(read, path, sha256)) for path, sha256 in listing["files"].items())
        by_path = {each.name: each for each in named}
        return Unpacked(
            [
                replace(each, name=path.removeprefix(SHEETS))
                for path, each in by_path.items()
                if path.startswith(SHEETS)
            ],
            [each for path, each in by_path.items() if path.startswith("files/")],
            [
                (str(e["kind"]), str(e["record"]), replace(by_path[e["file"]], name=str(e["name"])))
                for e in listing["attachments"]
            ],
        )
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(Problem(f"its {LISTING} cannot be read", Place(source.name))) from None


def _is_hidden(path: str) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) for part in PurePosixPath(path).parts)
