"""Reads many rows as tuples, several times faster than `values_list` does."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet


def plain_rows(records: QuerySet[Any], fields: Sequence[str]) -> Iterable[tuple[Any, ...]]:
    """The same as `records.values_list(*fields)`.

    Django converts every cell by itself. A column of a log has few different values, so each is converted once here,
    and the rows share it. Values that can be changed, such as those of a JSONField, are not for this.
    """
    compiler = records.values_list(*fields).query.get_compiler(connection=connection)
    try:
        sql, parameters = compiler.as_sql()
    except EmptyResultSet:
        return ()
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        columns: list[Iterable[Any]] = list(zip(*cursor.fetchall(), strict=True))
    if not columns:
        return ()

    selected = [expression for expression, _, _ in compiler.select]
    for place, (converters, expression) in compiler.get_converters(selected).items():
        converted = {}
        for stored in set(columns[place]):
            value = stored
            for convert in converters:
                value = convert(value, expression, connection)
            converted[stored] = value
        columns[place] = map(converted.__getitem__, columns[place])
    return zip(*columns, strict=True)
