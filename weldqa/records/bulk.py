"""Many rows at once. Django's own `bulk_create` and constructors took nearly half of a large import."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from copy import copy
from functools import cache
from itertools import chain
from operator import itemgetter
from typing import Any, TypeVar

from django.db import connection, connections, models, transaction
from django.db.models.base import ModelState

from weldqa.records.fields import Many
from weldqa.records.plain_rows import plain_rows

M = TypeVar("M", bound=models.Model)
FEWEST = 100  # below this, Django's way is as quick
FEWEST_FOR_BLOCKS = 1000  # rows, from which SQLite is given several in each statement
MOST_PARAMETERS = 999  # that every build of SQLite takes in one statement
LARGE_CACHE = 256 * 1024  # in KiB; it is taken only as it is needed
LONG_LOG = 64_000  # pages of 4 KiB that SQLite's log may reach before it is copied into the database
NORMAL = 1  # SQLite's level of `synchronous`
AS_THEY_ARE = (models.CharField, models.TextField, models.BooleanField, models.IntegerField, models.ForeignKey)


def like(prototype: M, **values: Any) -> M:
    """Return a new, unsaved copy of `prototype` with these attributes changed."""
    made = prototype.__class__.__new__(prototype.__class__)
    made.__dict__ = prototype.__dict__ | values
    made._state = state = ModelState()
    state.fields_cache = prototype._state.fields_cache.copy()
    return made


def insert(objects: Sequence[models.Model]) -> None:
    """Insert objects of one model, either all with an id or all without. The caller holds the ledger's lock."""
    if not objects:
        return
    model = type(objects[0])
    fields = model._meta.concrete_fields
    if len(objects) < FEWEST:
        model._default_manager.bulk_create(objects)
        return
    if objects[0].pk is None:
        id_name = model._meta.pk.attname
        for instance, pk in zip(objects, _next_ids(model, len(objects)), strict=True):
            setattr(instance, id_name, pk)
    alias = connection.alias
    for instance in objects:
        instance._state.adding, instance._state.db = False, alias
    _take_related_ids(objects)
    values_of = itemgetter(*(field.attname for field in fields))
    insert_columns(model, zip(*map(values_of, map(vars, objects)), strict=True))


def update(objects: Sequence[models.Model], names: Collection[str]) -> None:
    """Store these fields of objects of one model. Django's own way builds an expression for every cell."""
    model = type(objects[0])
    if len(objects) < FEWEST:
        model._default_manager.bulk_update(objects, names)
        return
    _take_related_ids(objects)
    fields = [*(field for field in model._meta.concrete_fields if field.name in names), model._meta.pk]
    columns = [_prepared(field, [getattr(instance, field.attname) for instance in objects]) for field in fields]
    quote = connection.ops.quote_name
    *assignments, condition = (f"{quote(str(field.column))} = %s" for field in fields)
    statement = f"UPDATE {quote(model._meta.db_table)} SET {', '.join(assignments)} WHERE {condition}"
    with connection.cursor() as cursor:
        cursor.executemany(statement, list(zip(*columns, strict=True)))


def _take_related_ids(objects: Sequence[models.Model]) -> None:
    """A related object may have been stored since it was given."""
    for instance in objects:
        for name, related in instance._state.fields_cache.items():
            instance.__dict__[f"{name}_id"] = related and related.pk


def insert_columns(model: type[models.Model], values: Iterable[Iterable[Any]]) -> None:
    """Insert rows given as one column for each of the model's fields. Nothing is filled in, not even an id."""
    fields = model._meta.concrete_fields
    columns = [_prepared(field, tuple(column)) for field, column in zip(fields, values, strict=True)]
    names = [str(field.column) for field in fields]
    if connection.vendor == "sqlite" and len(columns[0]) >= FEWEST_FOR_BLOCKS:
        _insert_blocks(model, dict(zip(names, columns, strict=True)))
    else:
        insert_rows(model, names, zip(*columns, strict=True))


def insert_rows(model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows of the named columns. The values must already be in the form that the database takes."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {_table(model, names)} FROM STDIN") as stream:
                for row in rows:
                    stream.write_row(row)
        elif len(rows := list(rows)) >= FEWEST_FOR_BLOCKS:
            _insert_blocks(model, dict(zip(names, zip(*rows, strict=True), strict=True)))
        else:
            cursor.executemany(f"INSERT INTO {_table(model, names)} VALUES ({_places(len(names))})", rows)


def _insert_blocks(model: type[models.Model], columns: dict[str, Sequence[Any]]) -> None:
    """SQLite spends as long on a statement and its parameters as on the row.

    So each statement takes a block of rows, and a column that is the same throughout is given once for the block.
    """
    varying = [name for name, column in columns.items() if not _is_constant(column)] or [*columns][:1]
    constants = {name: column[0] for name, column in columns.items() if name not in varying}
    values = list(chain.from_iterable(zip(*(columns[name] for name in varying), strict=True)))
    width = len(varying)
    size = (MOST_PARAMETERS - len(constants)) // width * width

    def statement(count: int) -> str:
        # With FAIL, SQLite keeps no journal to undo a half-done statement. The error undoes the whole transaction.
        table, rows = _table(model, [*constants, *varying]), ", ".join([f"({_places(width)})"] * (count // width))
        return f"INSERT OR FAIL INTO {table} SELECT {'%s, ' * len(constants)}* FROM (VALUES {rows})"

    rest = len(values) % size
    blocks = [[*constants.values(), *values[at : at + size]] for at in range(0, len(values) - rest, size)]
    with transaction.atomic(savepoint=False), connection.cursor() as cursor:
        cursor.executemany(statement(size), blocks)
        if rest:
            cursor.execute(statement(rest), [*constants.values(), *values[-rest:]])


def _is_constant(column: Sequence[Any]) -> bool:
    return bool(column[0] == column[-1]) and column.count(column[0]) == len(column)


def _table(model: type[models.Model], names: Sequence[str]) -> str:
    quote = connection.ops.quote_name
    return f"{quote(model._meta.db_table)} ({', '.join(map(quote, names))})"


def _places(count: int) -> str:
    return ", ".join(["%s"] * count)


def _prepared(field: Any, column: Sequence[Any]) -> Sequence[Any]:
    """Convert a column of this field for the database, each distinct value once."""
    if not column or (isinstance(field, AS_THEY_ARE) and not isinstance(field, Many)):
        return column
    database = connections[connection.alias]  # and not its proxy, which looks it up again at every use

    def convert(value: Any) -> Any:
        return field.get_db_prep_save(value, database)

    if isinstance(field, models.JSONField):
        empty = convert({})

        def convert_json(value: Any) -> Any:
            if value is None:
                return None
            return empty if value == {} else convert(value)

        return list(map(convert_json, column))
    return [convert(column[0])] * len(column) if _is_constant(column) else list(map(cache(convert), column))


def load(objects: "models.QuerySet[M]") -> list[M]:
    """What `list(objects)` gives, without related objects, in a third of the time."""
    model, alias = objects.model, connection.alias
    names = [field.attname for field in model._meta.concrete_fields]
    mutable = [field.attname for field in model._meta.concrete_fields if isinstance(field, models.JSONField)]
    loaded = []
    for row in plain_rows(objects, names):
        instance = model.__new__(model)
        instance.__dict__ = values = dict(zip(names, row, strict=True))
        for name in mutable:  # equal rows were given one value between them
            if values[name] is not None:
                values[name] = copy(values[name])
        instance._state = state = ModelState()
        state.adding, state.db = False, alias
        loaded.append(instance)
    return loaded


def room_for_indexes() -> AbstractContextManager[None]:
    """Let SQLite keep more pages while very many rows are stored. Each lot touches pages all over the indexes, and
    once these no longer fit, each row costs a read and a write for every index."""
    return _sqlite_set(cache_size=-LARGE_CACHE)


def many_transactions() -> AbstractContextManager[None]:
    """For derived rows that are stored in turns, each of which changes the same pages of the indexes again.

    SQLite then waits for the disk less often. A power cut may undo the last turns, but leaves each whole or absent.
    """
    if connection.in_atomic_block:
        return room_for_indexes()
    return _sqlite_set(cache_size=-LARGE_CACHE, wal_autocheckpoint=LONG_LOG, synchronous=NORMAL)


@contextmanager
def _sqlite_set(**pragmas: int) -> Iterator[None]:
    if connection.vendor != "sqlite":
        yield
        return
    connection.ensure_connection()
    database = connection.connection  # Django's cursor would refuse to put them back after a failed query
    usual = {name: database.execute(f"PRAGMA {name}").fetchone()[0] for name in pragmas}
    for name, value in pragmas.items():
        database.execute(f"PRAGMA {name} = {value}")
    try:
        yield
    finally:
        for name, value in usual.items():
            database.execute(f"PRAGMA {name} = {value}")


def _next_ids(model: type[models.Model], count: int) -> Sequence[int]:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            query = "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)"
            cursor.execute(query, [model._meta.db_table, count])
            return [row[0] for row in cursor.fetchall()]
    first = (model._default_manager.aggregate(last=models.Max("pk"))["last"] or 0) + 1
    return range(first, first + count)
