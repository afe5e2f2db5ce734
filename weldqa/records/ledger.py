"""The hash chain, and the signature on its end.

The signing key and a copy of the latest head are kept outside the database, so whoever can write only
to the database can neither rewrite the history nor cut it short unseen.
"""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, lru_cache
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings
from django.db import connection, models, transaction

from weldqa import home
from weldqa.errors import InputError
from weldqa.records import bulk, canonical, turns
from weldqa.records.fields import Many, Typed
from weldqa.records.models import Entry, Head, Record
from weldqa.text.language import tr

R = TypeVar("R", bound=Record)
FORMAT = 1  # of the text that is hashed; an entry is always checked in the format that it names
WITNESS = "ledger-head-"
EMPTY_WHEN_FALSE = frozenset({bool, str, tuple, dict})
PRESENT_NAMES = "present names"  # in a snapshot, beside the fields; no field can be called so

_earlier_witness: ContextVar[dict[str, Any] | None] = ContextVar("earlier_witness", default=None)


@dataclass(slots=True)
class NewEntry:
    """An `Entry` that is still to be chained. An import makes millions, and this is much quicker to make."""

    at: datetime
    actor: str
    user_id: int | None
    action: str
    model: str
    record_id: int
    version: int
    reason: str
    source: str
    values: str
    number: int = 0
    format: int = FORMAT
    hash: str = ""


@cache
def ledgered_fields(model: type[Record]) -> list[tuple[str, bool]]:
    """Each field's attribute, and whether False is its empty value."""
    fields = [field for field in model._meta.concrete_fields if field.name not in model.unledgered]
    return [(field.attname, not field.null) for field in fields]


def snapshot(record: Record) -> str:
    """A record's values as JSON, as they were typed. Empty ones are left out, so a new column changes no old snapshot.

    Where a record that it cites has been renamed, the names that it now shows stand apart, under `PRESENT_NAMES`.
    """
    fields = ledgered_fields(type(record))
    read, may_hold_floats = _reader_of(type(record))
    held = [record.typed(name) for name, _ in fields] if record.as_typed else read(record)
    values = {
        name: value
        for (name, false_is_empty), value in zip(fields, held, strict=True)
        if value or not (value is None or (false_is_empty and value.__class__ in EMPTY_WHEN_FALSE))
    }
    if record.as_typed:
        values[PRESENT_NAMES] = {name: getattr(record, name) for name in record.as_typed}
    if may_hold_floats or (record.extra and not _are_texts(record.extra)):
        return canonical.encode(values)
    return canonical.encode_without_floats(values).decode()


@cache
def _reader_of(model: type[Record]) -> tuple[Callable[[Record], Sequence[Any]], bool]:
    """What gives the values of the ledgered fields; and whether an app has added one that may hold a float."""
    names = [name for name, _ in ledgered_fields(model)]
    fields = [model._meta.get_field(name) for name in names if name != "extra"]
    is_own = (isinstance(field, Typed | models.ForeignKey | models.BooleanField) for field in fields)
    may_hold_floats = not all(is_own) or any(
        isinstance(field, models.FloatField | models.JSONField) for field in fields
    )
    return attrgetter(*names), may_hold_floats


def _are_texts(cells: Any) -> bool:
    return isinstance(cells, dict) and all(isinstance(cell, str) for cell in cells.values())


def values_as_typed(snapshot_text: str) -> dict[str, Any]:
    """A snapshot without its present names. This is what is signed and issued, so no renaming changes it."""
    values: dict[str, Any] = json.loads(snapshot_text)
    values.pop(PRESENT_NAMES, None)
    return values


def restored(model: type[R], pk: int, values: Mapping[str, Any]) -> R:
    """The record that a snapshot shows, not saved."""
    record = model(pk=pk)
    for name, value in _field_values(model, values).items():
        setattr(record, name, value)
    if PRESENT_NAMES in values:
        record.show_present_names(_field_values(model, values[PRESENT_NAMES]))
    return record


def _field_values(model: type[Record], stored: Mapping[str, Any]) -> dict[str, Any]:
    values = {}
    for field in model._meta.concrete_fields:
        if field.attname in stored:
            value = stored[field.attname]
            if isinstance(field, Many):
                values[field.attname] = tuple(map(field.item.to_python, value))
            else:
                values[field.attname] = field.to_python(value)
    return values


def cited(end: Head | Entry) -> str:
    """The head as it is printed on books and receipts, and as `weldqa verify --head` takes it."""
    return f"{end.number}:{end.hash}"


@lru_cache(maxsize=1)
def _in_utc(at: datetime) -> str:
    return at.astimezone(UTC).isoformat(timespec="microseconds")


def hash_of(entry: Entry | NewEntry, previous: str) -> str:
    at = _in_utc(entry.at)
    who, what = (entry.actor, entry.user_id), (entry.action, entry.model, entry.record_id, entry.version)
    content = [entry.format, entry.number, at, *who, *what, entry.reason, entry.source, entry.values, previous]
    return hashlib.sha256(canonical.encode_without_floats(content)).hexdigest()


@contextmanager
def locked() -> Iterator[Head]:
    """A transaction in which no one else writes records. In a request it may raise `turns.BusyError`."""
    with transaction.atomic():
        head = turns.locked_head()
        with turns.announced(head):
            yield head


@contextmanager
def snapshot_of_all() -> Iterator[None]:
    """Open a read-only transaction that sees everything as it was at its first query, and blocks nobody."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    else:
        connection.cursor().execute("BEGIN DEFERRED")  # Django's own would take the writers' lock
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")


def append(head: Head, entries: Sequence[Entry | NewEntry]) -> None:
    """Chain the entries on to `head`, which the caller has locked."""
    if not entries:
        return
    if fault := head_fault(head):  # signing on top of it would hide the fault
        raise InputError(tr("Nothing can be stored: {fault}. Run `weldqa verify`.", fault=fault))
    for entry in entries:
        entry.number, entry.format = head.number + 1, FORMAT
        entry.hash = hash_of(entry, head.hash)
        head.number, head.hash = entry.number, entry.hash
    bulk.insert_columns(Entry, [map(attrgetter(field.attname), entries) for field in Entry._meta.concrete_fields])
    head.signature = _key().sign(signed_text(head)).hex()
    head.save()
    number, hash_ = head.number, head.hash
    transaction.on_commit(lambda: witness(number, hash_), robust=True)


def head_fault(head: Head) -> str:
    """Why the head cannot be trusted, if it cannot."""
    if head.number or head.signature:
        if not key_path().exists():
            return tr("the ledger's key is missing from the data folder")
        try:
            _key().public_key().verify(bytes.fromhex(head.signature), signed_text(head))
        except (InvalidSignature, ValueError):
            return tr("the ledger's head does not carry the signature of this data folder's key")
    seen = _witnessed()
    if seen and not Entry.objects.filter(number=seen["number"], hash=seen["hash"]).exists():
        return tr("the ledger once reached entry {number}, which is now missing or different", number=seen["number"])
    return ""


def signed_text(head: Head) -> bytes:
    return f"weldqa ledger {head.number} {head.hash}".encode()


def key_path() -> Path:
    return Path(settings.HOME, "keys", "ledger-key")


def _key() -> Ed25519PrivateKey:
    seed = home.secret(key_path(), lambda: Ed25519PrivateKey.generate().private_bytes_raw())
    return Ed25519PrivateKey.from_private_bytes(seed)


def _witness_path() -> Path:
    """One for each database that this data folder has served."""
    name = "sqlite" if connection.vendor == "sqlite" else f"{connection.vendor}-{connection.settings_dict['NAME']}"
    return Path(settings.HOME, "keys", f"{WITNESS}{name}.json")


@contextmanager
def witness_as_it_is() -> Iterator[None]:
    """Enter this before taking a snapshot, whose ledger would otherwise seem cut short once another has saved."""
    token = _earlier_witness.set(_witnessed())
    try:
        yield
    finally:
        _earlier_witness.reset(token)


def _witnessed() -> dict[str, Any]:
    if (earlier := _earlier_witness.get()) is not None:
        return earlier
    path = _witness_path()
    return dict(json.loads(path.read_bytes())) if path.exists() else {}


def witness(number: int, hash_: str) -> None:
    """Keep a copy of the head outside the database."""
    if number > _witnessed().get("number", 0):
        home.write_private(_witness_path(), json.dumps({"number": number, "hash": hash_}).encode())
