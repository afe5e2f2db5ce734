"""Names in a sheet, set against those that are known."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.records.access import Person
from weldqa.records.fields import Citation, Many, Name
from weldqa.records.registry import KINDS, REMEMBERED, Column, Kind
from weldqa.sheets.importer.matches import Incoming
from weldqa.sheets.importer.options import DIFFERENT, SAME, Options
from weldqa.sheets.mapping.columns import item_of
from weldqa.sheets.models import LookAlike
from weldqa.text.language import tr
from weldqa.text.prose import fold, skeleton

BETWEEN_NAMES = re.compile(r"\s*[/,+&]\s*|\s+(?:and|und|y|et|и)\s+")
WITH_REVISION = re.compile(r"(?i)[ ,/(-]+(rev\.?|r\.?)[ -]?\w{1,2}\)?$")
Pool = tuple[str, str]  # the slug of a kind, and the lookup of its field


@cache
def _pools(kind: Kind[Any]) -> list[tuple[Column, Pool, bool, bool]]:
    """Each column of names, with where the known ones are, whether its own become known, and whether any of
    this kind's become known there."""
    found = []
    for column in kind.columns.values():
        item, is_own = item_of(column), column.name == kind.key[0]
        if isinstance(item, Citation):
            cited = KINDS[item.cites]
            found.append((column, (cited.slug, cited.columns[cited.namespace.field].lookup), False))
        elif column.name in kind.named_like:
            found.append((column, kind.named_like[column.name], kind.named_like[column.name][0] == kind.slug))
        elif is_own and isinstance(item, Name):
            owner = kind.relations.get(column.relation, kind)
            found.append((column, (owner.slug, item.name), True))
    growing = {pool for _, pool, is_defining in found if is_defining}
    return [(column, pool, is_defining, pool in growing) for column, pool, is_defining in found]


class Names:
    def __init__(self, user: Person, options: Options, offered: dict[str, str]) -> None:
        self.user, self.options, self.offered = user, options, offered
        self._known: dict[tuple[Pool, int | None], tuple[set[str], dict[str, str]]] = {}
        self._answers: dict[tuple[str, str, str], bool] = {}  # given in this import
        self._remembered: dict[str, dict[tuple[str, str], bool]] = {}
        # What cells came to. That holds while rows of one kind are read, since only other kinds add to their pools.
        self._kind: Kind[Any] | None = None
        self._settled_as: dict[tuple[Column, Any, int | None], Any] = {}

    def settle(self, kind: Kind[Any], row: Incoming, *, is_exported: bool) -> None:
        """Replace each name in the row that stands for a known one. What an export cites is left as it is.

        Raises InputError for a look-alike about which nothing has been decided.
        """
        if kind is not self._kind or len(self._settled_as) > REMEMBERED:
            self._kind, self._settled_as = kind, {}
        values, settled_as = row.values, self._settled_as
        project_id = row.project.id if row.project else None
        for column, pool, is_defining, may_grow in _pools(kind):
            value = values.get(column.name)
            if not value or (is_exported and not is_defining):
                continue
            cell = (column, value, project_id)
            if may_grow:
                values[column.name] = self._settled(value, row, column, pool, is_defining, project_id)
            elif cell in settled_as:
                values[column.name] = settled_as[cell]
            else:
                settled_as[cell] = self._settled(value, row, column, pool, is_defining, project_id)
                values[column.name] = settled_as[cell]

    def _settled(
        self, value: Any, row: Incoming, column: Column, pool: Pool, is_defining: bool, project_id: int | None
    ) -> Any:
        folded, alike = self._names_in(pool, project_id)
        is_list = isinstance(column.field, Many)
        names = list(_separated(value, folded, pool)) if is_list else [value]
        for place, name in enumerate(names):
            if (key := fold(name)) in folded:
                continue
            known = alike.get(shape := _skeleton(name))
            if known and self._is_same(name, known, row, column, pool):
                names[place] = known
            elif pool[0] == "wps" and not is_defining and fold(plain := WITH_REVISION.sub("", name)) in folded:
                names[place] = plain  # the revision is the one in force on the day
            elif is_defining:
                folded.add(key)
                alike.setdefault(shape, name)
        return tuple(names) if is_list else names[0]

    def _names_in(self, pool: Pool, project_id: int | None) -> tuple[set[str], dict[str, str]]:
        """The known names of the pool: all of them folded, and each by its skeleton."""
        slug, lookup = pool
        kind = KINDS[slug]
        key = pool, project_id if kind.in_project else None
        if key not in self._known:
            records = kind.records().visible_to(self.user).live().order_by()
            if kind.in_project:
                records = records.filter(project=project_id)
            names = set(records.values_list(lookup, flat=True))
            self._known[key] = set(map(fold, names)), {_skeleton(name): name for name in sorted(names, reverse=True)}
        return self._known[key]

    def _is_same(self, name: str, known: str, row: Incoming, column: Column, pool: Pool) -> bool:
        """Whether `name` stands for `known`. An answer given now comes before one from an earlier import."""
        self.offered[name] = known
        project = row.project.pk if row.project and KINDS[pool[0]].in_project else ""
        where = f"{pool[0]} {pool[1]} {project}"
        answer, earlier = self.options.matches.get(name), self._earlier(where).get((name, known))
        if not answer and earlier is not None and not self.options.look_alikes:
            answer = SAME if earlier else DIFFERENT
        answer = answer or self.options.look_alikes
        if answer not in (SAME, DIFFERENT):
            cause = tr(
                "{name} differs from the known {known} only by {difference}; say whether they are the same",
                name=name,
                known=known,
                difference=difference(name, known),
            )
            flag = f"--look-alikes {SAME} or --look-alikes {DIFFERENT}"
            raise InputError(Problem(cause, row.place, column.in_sheets, column.name, flag))
        self._answers[where, name, known] = answer == SAME
        return answer == SAME

    def _earlier(self, where: str) -> dict[tuple[str, str], bool]:
        if where not in self._remembered:
            answers = LookAlike.objects.filter(pool=where)
            self._remembered[where] = {(answer.name, answer.known): answer.is_same for answer in answers}
        return self._remembered[where]

    @property
    def answers(self) -> dict[str, str]:
        return {name: SAME if is_same else DIFFERENT for (_, name, _), is_same in self._answers.items()}

    def notes(self) -> Iterator[str]:
        for (_, name, known), is_same in self._answers.items():
            if is_same:
                yield tr("{name} was taken for the known {known}.", name=name, known=known)

    def remember(self) -> None:
        for (where, name, known), is_same in self._answers.items():
            if self._earlier(where).get((name, known)) != is_same:
                LookAlike.objects.update_or_create({"is_same": is_same}, pool=where, name=name, known=known)


def _skeleton(name: str) -> str:
    """Most names are their own skeleton, and a million of them then need no second string."""
    shape = skeleton(name)
    return name if shape == name else shape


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
        by_separator = [part for part in BETWEEN_NAMES.split(name) if part]
        by_space = name.split()
        if _are_known(by_separator, known):
            yield from by_separator
        elif _are_known(by_space, known):
            yield from by_space
        elif by_separator and pool[0] == "welders":
            yield from by_separator
        else:
            yield name


def _are_known(names: list[str], known: set[str]) -> bool:
    return bool(names) and all(fold(name) in known for name in names)
