"""A job in a ZIP. That of a data book also lists its files' hashes, and the records that they are attached to."""

import hashlib
import json
import zipfile
import zlib
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePosixPath

from weldqa.errors import InputError, Place, Problem
from weldqa.records.models import Record
from weldqa.sheets.readers.grids import opened, require_size
from weldqa.sheets.readers.sources import Source, composed, side_by_side
from weldqa.text.language import tr

LISTING, SHEETS = "weldqa-files.json", "sheets/"
IS_UTF_8 = 0x800  # the flag on a member's name


@dataclass
class Unpacked:
    sources: list[Source]
    stored: list[Source] = field(default_factory=list)  # files that its records name by their hash
    attachments: list[tuple[str, str, Source]] = field(default_factory=list)  # each with its kind and its record


def name_in_archive(record: Record) -> str:
    """What tells it from the others of its kind, in any installation."""
    return record.identity.partition("\n")[2]


def unpack(source: Source) -> Unpacked:
    archive = opened(source.name, source.read())

    def read(path: str, sha256: str = "") -> bytes:
        try:
            if not sha256:
                require_size(path, archive.getinfo(path).file_size)
            content = archive.read(path)
        except (KeyError, ValueError, RuntimeError, EOFError, OSError, zipfile.BadZipFile, zlib.error):
            cause = tr("{path} is missing, damaged or encrypted", path=path)
            raise InputError(Problem(cause, Place(source.name))) from None
        if sha256 and hashlib.sha256(content).hexdigest() != sha256:
            cause = tr("{path} has been changed since the book was built", path=path)
            raise InputError(Problem(cause, Place(source.name)))
        return content

    paths = [path for path in sorted(archive.namelist()) if not path.endswith("/") and not _is_hidden(path)]
    if LISTING not in paths:
        meant = {path: _as_meant(archive.getinfo(path)) for path in paths}
        names = Counter(PurePosixPath(full).name for full in meant.values())
        short = {path: name if names[name := PurePosixPath(full).name] == 1 else full for path, full in meant.items()}
        return Unpacked(side_by_side((short[path], partial(read, path)) for path in paths))
    try:
        listing = json.loads(read(LISTING))
        named = side_by_side((path, partial(read, path, sha256)) for path, sha256 in listing["files"].items())
        by_path = dict(zip(listing["files"], named, strict=True))
        return Unpacked(
            [
                replace(member, name=path.removeprefix(SHEETS))
                for path, member in by_path.items()
                if path.startswith(SHEETS)
            ],
            [member for path, member in by_path.items() if path.startswith("files/")],
            [
                (str(e["kind"]), str(e["record"]), replace(by_path[e["file"]], name=str(e["name"])))
                for e in listing["attachments"]
            ],
        )
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(Problem(tr("its {listing} cannot be read", listing=LISTING), Place(source.name))) from None


def _as_meant(member: zipfile.ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so, and they are then read as the code page of DOS."""
    if not member.flag_bits & IS_UTF_8:
        with suppress(UnicodeError):
            return composed(member.filename.encode("cp437").decode())
    return composed(member.filename)


def _is_hidden(path: str) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) for part in PurePosixPath(path).parts)
