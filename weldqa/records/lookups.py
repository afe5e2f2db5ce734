"""Lookups that take a list of any length. SQLite takes 999 or 32,766 variables in a query, as it was built."""

import json
from typing import Any

from django.db import models
from django.db.models.fields.related_lookups import RelatedIn
from django.db.models.lookups import In

from weldqa.records import any_case  # noqa: F401  registers its lookups

MOST_VARIABLES = 200  # for one list, since a query may have several


@models.TextField.register_lookup
class Among(models.Lookup[Any]):
    """`name__among=texts`: the list is always one parameter, so SQLite does not prefer to read the whole project."""

    lookup_name = "among"
    prepare_rhs = False

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        column, params = self.process_lhs(compiler, connection)
        return f"{column} IN (SELECT value FROM json_each(%s))", (*params, json.dumps([*self.rhs], ensure_ascii=False))

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        column, params = self.process_lhs(compiler, connection)
        return f"{column} = ANY(%s::text[])", (*params, [*self.rhs])


@models.Field.register_lookup
class AnyLengthIn(In):
    """Django's own `__in`, except that on SQLite a long list of numbers or texts is one parameter."""

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        if self.rhs_is_direct_value() and len(self.rhs) > MOST_VARIABLES:
            placeholders, values = self.process_rhs(compiler, connection)
            is_bare = placeholders == f"({', '.join(['%s'] * len(values))})"
            if is_bare and all(isinstance(value, int | str) for value in values):
                column, params = self.process_lhs(compiler, connection)
                return f"{column} IN (SELECT value FROM json_each(%s))", (*params, json.dumps(values))
        return self.as_sql(compiler, connection)


@models.ForeignObject.register_lookup
class AnyLengthRelatedIn(AnyLengthIn, RelatedIn):
    """The same for a foreign key."""
