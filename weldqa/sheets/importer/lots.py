"""Long tables in lots, so that an import never holds all of their records at once."""

import gc
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from weldqa.sheets.mapping.rows import Body
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.prose import skeleton

ROWS = 10_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """For one lot. Its objects all live until its end and then go by themselves, so searching them is wasted."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def lots_of(tables: Sequence[MappedTable]) -> list[list[Body]]:
    """Each lot has some rows of each table. Rows that could be of one record are in one lot, to be matched together."""
    if sum(len(table.body) for table in tables) <= ROWS or not all(table.kind.in_project for table in tables):
        return [[table.body for table in tables]]
    lots: dict[int, list[Body]] = defaultdict(lambda: [[] for _ in tables])
    first_seen: dict[int, int] = {}
    count = 0
    for place, table in enumerate(tables):
        key = table.index_of(table.kind.key[0]) or 0
        for row in table.body:
            count += 1
            name = hash(skeleton("".join(row[1][key : key + 1])))
            lots[first_seen.setdefault(name, count // ROWS)][place].append(row)
    return list(lots.values())
