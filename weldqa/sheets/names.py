"""Names in a sheet, set against those that are known."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.language import tr
from weldqa.prose import fold, skeleton
from weldqa.records.access import Person
from weldqa.records.fields import Citation, Many, Name
from weldqa.records.registry import KINDS, Column, Kind
from weldqa.sheets.matching import Incoming
from weldqa.sheets.options import DIFFERENT, SAME, Options
from weldqa.sheets.tables import item_of

BETWEEN_NAMES = re.compile(r"\s*[/,+&]\s*|\s+(?:and|und|y|et|и)\s+")
Pool = tuple[str, str]  # the slug of a kind, and the lookup of its field


@cache
def _pools(kind: Kind[Any]) -> list[tuple[Column, Pool, bool]]:
    """Each column of names, with where the known ones are, and whether its own become known."""
    found = []
    for column in kind.columns.values():
        item, is_own = item_of(column), column.name == kind.key[0]
        if isinstance(item, Citation):
            cited = KINDS[item.cites]
            found.append((column, (cited.slug, cited.columns[cited.key[0]].lookup), False))
        elif column.name in kind.named_like:
            found.append((column, kind.named_like[column.name], kind.named_like[column.name][0] == kind.slug))
        elif is_own and isinstance(item, Name):
            owner = kind.relations.get(column.relation, kind)
            found.append((column, (owner.slug, item.name), True))
    return found


class Names:
    def __init__(self, user: Person, options: Options, offered: dict[str, str]) -> None:
        self.user, self.options, self.offered = user, options, offered
        self._known: dict[tuple[Pool, int | None], tuple[set[str], dict[str, str]]] = {}

    def settle(self, kind: Kind[Any], row: Incoming, *, is_exported: bool) -> None:
        """Raises InputError for a look-alike about which nothing has been decided. What an export cites, stands."""
        for column, pool, is_defining in _pools(kind):
            if not (value := row.values.get(column.name)) or (is_exported and not is_defining):
                continue
            folded, alike = self._names_in(pool, row)
            names = list(_separated(value, folded, pool)) if isinstance(column.field, Many) else [value]
            for place, name in enumerate(names):
                if fold(name) in folded:
                    continue
                known = alike.get(skeleton(name))
                if known and self._is_same(name, known, row, column):
                    names[place] = known
                elif is_defining:
                    folded.add(fold(name))
                    alike.setdefault(skeleton(name), name)
            row.values[column.name] = tuple(names) if isinstance(column.field, Many) else names[0]

    def _names_in(self, pool: Pool, row: Incoming) -> tuple[set[str], dict[str, str]]:
        kind = KINDS[pool[0]]
        key = pool, row.project.pk if row.project and kind.in_project else None
        if key not in self._known:
            records = kind.records().visible_to(self.user).live().order_by()
            names = set(
                (records.filter(project=key[1]) if kind.in_project else records).values_list(pool[1], flat=True)
            )
            self._known[key] = set(map(fold, names)), {skeleton(each): each for each in sorted(names, reverse=True)}
        return self._known[key]

    def _is_same(self, name: str, known: str, row: Incoming, column: Column) -> bool:
        self.offered[name] = known
        answer = self.options.matches.get(name) or self.options.look_alikes
        if answer not in (SAME, DIFFERENT):
            cause = tr(
                "{name} differs from the known {known} only by {difference}; "
                "say whether they are the same (--look-alikes)",
                name=name,
                known=known,
                difference=difference(name, known),
            )
            raise InputError(Problem(cause, row.place, column.in_sheets, column.name))
        return answer == SAME


def difference(name: str, known: str) -> str:
    if "".join(fold(name).split()) == "".join(fold(known).split()):
        return tr("spacing")
    if (name + known).isascii():
        return tr("the letter O and zero")
    return tr("look-alike characters, such as Cyrillic for Latin")


def _separated(names: tuple[str, ...], known: set[str], pool: Pool) -> Iterator[str]:
    """`B-22/A-11` is two stamps, unless it is a known one. Other names are split only into known ones."""
    for name in names:
        if fold(name) in known:
            yield name
            continue
        choices = (list(filter(None, BETWEEN_NAMES.split(name))), name.split())
        sure = next((parts for parts in choices if parts and all(fold(each) in known for each in parts)), None)
        yield from sure or (pool[0] == "welders" and choices[0]) or [name]
