"""How an app says what a kind's sheets hold besides its own columns, and adds readers of other files."""

from collections.abc import Callable
from typing import TypeVar

from weldqa.sheets.mapping.base_dialect import DIALECTS, BaseDialect
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.readers.grids import Grid


class Dialect(BaseDialect):
    """Subclasses override what `BaseDialect` declares. They may read the whole table, and change its mapping."""

    table: MappedTable


Reader = Callable[[str, bytes], list[Grid]]
READERS: dict[str, Reader] = {}  # of files that are no sheets, by suffix
D = TypeVar("D", bound=type[Dialect])


def dialect(declaration: D) -> D:
    DIALECTS[declaration.model] = declaration
    return declaration
