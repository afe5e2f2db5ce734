"""The names of the company's records, stored or in the import at hand. A column of them cites those records."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from weldqa.sheets.mapping.sheet_names import sheet_kinds
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.prose import fold


class KnownNames(Mapping[str, Collection[str]]):
    """The names of stored and arriving records, by sheet. Each sheet's are loaded when first asked for."""

    def __init__(self, tables: Sequence[MappedTable]) -> None:
        self._tables, self._loaded = tables, dict[str, set[str]]()

    def __getitem__(self, sheet: str) -> Collection[str]:
        if sheet not in self._loaded:
            kind = sheet_kinds()[sheet]
            stored = kind.records().live().order_by().values_list(kind.columns[kind.key[0]].lookup, flat=True)
            of_this_kind = (table for table in self._tables if table.kind is kind)
            given = (name for table in of_this_kind for name in table.sample(table.index_of(kind.key[0]) or 0).cells)
            self._loaded[sheet] = set(map(fold, (*stored, *given)))
        return self._loaded[sheet]

    def __iter__(self) -> Iterator[str]:
        return iter(sheet_kinds())

    def __len__(self) -> int:
        return len(sheet_kinds())
