"""How citations name the records of one kind."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any, NamedTuple

from django.db.models import Q

from weldqa.records.fields import CitedName
from weldqa.records.models import Record
from weldqa.text.prose import fold

FEW_NAMES = 20


class Bearers(NamedTuple):
    """The live records that a name could mean, oldest first."""

    pks: tuple[int, ...] = ()
    is_ambiguous: bool = False  # false for several that are cited as one, such as a calculation's revisions

    @property
    def meant(self) -> int | None:
        return self.pks[0] if self.pks and not self.is_ambiguous else None


class Namespace:
    """By default a record is cited by its key, and all that share it are cited together.

    `field` holds the name. `within` is a field that narrows it, as a heat narrows a certificate's number.
    Where `field` is not the whole key, it is still one of the kind's `identifying` fields.
    """

    # Whether `within` is a part of the name, so that citations follow its correction and no two records share a name.
    has_full_names = False

    def __init__(self, model: type[Any], field: str, within: str = "", *, is_key: bool = True) -> None:
        self.model, self.field, self.within, self.is_key = model, field, within, is_key

    def name_of(self, record: Record) -> CitedName:
        within = str(getattr(record, self.within)) if self.within else ""
        return CitedName(str(getattr(record, self.field)), within)

    def name_when_void(self, record: Record) -> CitedName | None:
        """None lets its citations wait for the next record of that name, as when a wrong entry is made again."""
        return None

    def lookup_key(self, name: CitedName, project: Any) -> str:
        """What links are indexed by. Names that could mean the same record have the same key."""
        return fold(name.text)

    def find(self, names: Collection[CitedName], project: Any) -> dict[CitedName, Bearers]:
        """`project` is None for a kind that belongs to the company."""
        records = self.model.objects.live().order_by()
        if project:
            records = records.filter(project=project)
        if self.is_key:
            records = records.filter(key__among={fold(name.text) for name in names})
        elif len(names) <= FEW_NAMES:  # a record's identity has its name as one of its lines
            bears_one = Q()
            for line in {f"\n{fold(name.text)}" for name in names}:
                bears_one |= Q(identity__contains=f"{line}\n") | Q(identity__endswith=line)
            records = records.filter(bears_one)

        by_text: dict[str, list[tuple[int, str]]] = defaultdict(list)
        if self.within:
            for record in records.select_related():
                name = self.name_of(record)
                by_text[fold(name.text)].append((record.pk, fold(name.within)))
        else:
            for pk, text in records.values_list("pk", self.field):
                by_text[fold(text)].append((pk, ""))

        found = {}
        for name in names:
            pks = [pk for pk, within in by_text[fold(name.text)] if fold(name.within) in ("", within)]
            found[name] = Bearers(tuple(sorted(pks)))
        return found
