"""Many rows at once. Django's own `bulk_create` and constructors took nearly half of a large import."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import itemgetter
from typing import Any, TypeVar

from django.db import connection, models
from django.db.models.base import ModelState

from weldqa.records.fields import Many

M = TypeVar("M", bound=models.Model)
FEWEST = 100  # below this, Django's way is as quick
AS_THEY_ARE = (models.CharField, models.TextField, models.BooleanField, models.IntegerField, models.ForeignKey)


def like(prototype: M, **values: Any) -> M:
    """Return a new, unsaved copy of `prototype` with these attributes changed."""
    made = prototype.__class__.__new__(prototype.__class__)
    made.__dict__ = prototype.__dict__ | values
    made._state = ModelState()
    made._state.fields_cache = prototype._state.fields_cache.copy()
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
        for instance, pk in zip(objects, _next_ids(model, len(objects)), strict=True):
            instance.pk = pk
    for instance in objects:
        instance._state.adding, instance._state.db = False, connection.alias
        for name, related in instance._state.fields_cache.items():  # which may have been stored since it was given
            instance.__dict__[f"{name}_id"] = related and related.pk
    insert_columns(model, [map(itemgetter(field.attname), map(vars, objects)) for field in fields])


def insert_columns(model: type[models.Model], values: Iterable[Iterable[Any]]) -> None:
    """Insert rows given as one column for each of the model's fields. Nothing is filled in, not even an id."""
    fields = model._meta.concrete_fields
    columns = [_prepared(field)(column) for field, column in zip(fields, values, strict=True)]
    insert_rows(model, [str(field.column) for field in fields], zip(*columns, strict=True))


def insert_rows(model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows of the named columns. The values must already be in the form that the database takes."""
    quote = connection.ops.quote_name
    table = f"{quote(model._meta.db_table)} ({', '.join(map(quote, names))})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(names))})", list(rows))


def _prepared(field: Any) -> Callable[[Any], Any]:
    """Return a function that converts a column of this field for the database, each distinct value once."""
    if isinstance(field, AS_THEY_ARE) and not isinstance(field, Many):
        return iter

    def convert(value: Any) -> Any:
        return field.get_db_prep_save(value, connection)

    if isinstance(field, models.JSONField):
        empty = convert({})

        def convert_json(value: Any) -> Any:
            if value is None:
                return None
            return empty if value == {} else convert(value)

        return lambda values: map(convert_json, values)
    return lambda values: map(cache(convert), values)


def _next_ids(model: type[models.Model], count: int) -> Sequence[int]:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            query = "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)"
            cursor.execute(query, [model._meta.db_table, count])
            return [row[0] for row in cursor.fetchall()]
    first = (model._default_manager.aggregate(last=models.Max("pk"))["last"] or 0) + 1
    return range(first, first + count)
