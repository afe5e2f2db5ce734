"""`name__among=texts`: what `__in` does, for thousands of texts."""

import json
from typing import Any

from django.db import models


@models.TextField.register_lookup
class Among(models.Lookup[Any]):
    """The list is one parameter. That has no limit, and SQLite does not then prefer to read the whole project."""

    lookup_name = "among"
    prepare_rhs = False

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        column, params = self.process_lhs(compiler, connection)
        return f"{column} IN (SELECT value FROM json_each(%s))", (*params, json.dumps([*self.rhs], ensure_ascii=False))

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        column, params = self.process_lhs(compiler, connection)
        return f"{column} = ANY(%s::text[])", (*params, [*self.rhs])
