"""Counts what a request asks of SQLite. Unlike times, the counts are the same in every run."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import connection

STEPS_AT_A_TIME = 100
LARGEST_PAGE, FEW_ROWS = 1000, 10


@dataclass
class Query:
    sql: str
    parameters: Any = ()
    fetched: list[Any] = field(default_factory=list)
    steps: int = 0  # of SQLite's virtual machine, which takes several for each row that it looks at

    @property
    def rows(self) -> int:
        """A query that asks for a page counts as the whole page, however much of it there is yet."""
        return LARGEST_PAGE if self.is_limited else len(self.fetched)

    @property
    def is_limited(self) -> bool:
        limit = re.search(r" LIMIT (\d+)( OFFSET \d+)?$", self.sql)
        return bool(limit and int(limit[1]) <= LARGEST_PAGE)

    @property
    def is_small(self) -> bool:
        return self.is_limited or len(self.fetched) <= FEW_ROWS

    @property
    def shape(self) -> str:
        """The same for queries that differ only in their values."""
        return re.sub(r"%s(, %s)*|\b\d+\b", "?", self.sql)

    def has_another_answer(self) -> bool:
        """Ask it again. What changed the database, or went past Django, is not asked again and may have."""
        if not self.sql.startswith(("SELECT", "WITH")):
            return "SAVEPOINT" not in self.sql
        with connection.cursor() as cursor:
            cursor.execute(self.sql, self.parameters)
            return bool(cursor.fetchall() != self.fetched)


@dataclass
class Usage:
    queries: list[Query] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(query.rows for query in self.queries)

    @property
    def steps(self) -> int:
        return sum(query.steps for query in self.queries)

    def growth_over(self, earlier: "Usage") -> list[str]:
        """Each sort of query that is now asked more often, or reads more rows. One cannot make up for another."""
        before, after = earlier._by_shape(), self._by_shape()
        lines = []
        for shape, now in after.items():
            then = before.get(shape, Usage())
            is_more = len(now.queries) > len(then.queries) or now.rows > then.rows
            # A page may take another way on a larger job, or check what it has kept from its last view.
            is_new_and_small = not then.queries and len(now.queries) == 1 and now.queries[0].is_small
            if is_more and not is_new_and_small:
                source = re.sub(r"^SELECT .*? FROM", "FROM", shape)[:160]
                lines.append(
                    f"{len(then.queries)} to {len(now.queries)} queries, {then.rows} to {now.rows} rows {source}"
                )
        return lines

    def _by_shape(self) -> dict[str, "Usage"]:
        groups: dict[str, Usage] = {}
        for query in self.queries:
            groups.setdefault(query.shape, Usage()).queries.append(query)
        return groups


@contextmanager
def metered() -> Iterator[Usage]:
    usage = Usage()
    by_cursor: dict[Any, Query] = {}

    def note_query(execute: Callable[..., Any], sql: str, parameters: Any, many: bool, context: Any) -> Any:
        usage.queries.append(query := Query(sql, parameters))
        by_cursor[context["cursor"].cursor] = query
        return execute(sql, parameters, many, context)

    def note_row(cursor: Any, row: Any) -> Any:
        if cursor not in by_cursor:  # it went past Django
            usage.queries.append(by_cursor.setdefault(cursor, Query("")))
        by_cursor[cursor].fetched.append(row)
        return row

    def note_steps() -> None:
        if usage.queries:
            usage.queries[-1].steps += STEPS_AT_A_TIME

    connection.ensure_connection()
    database = connection.connection
    database.row_factory = note_row
    database.set_progress_handler(note_steps, STEPS_AT_A_TIME)
    try:
        with connection.execute_wrapper(note_query):
            yield usage
    finally:
        database.row_factory = None
        database.set_progress_handler(None, 0)
