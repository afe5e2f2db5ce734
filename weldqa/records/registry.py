"""A kind of record, declared once. Its pages, API, sheet and history all follow from this."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Generic, TypeVar, cast

from weldqa.errors import NOWHERE, InputError, Place, Problem
from weldqa.former_names import RenamedAttributes
from weldqa.records.access import Person, Role
from weldqa.records.fields import Citation, Many, Notation, PastDay, Text, Typed
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.names import Namespace
from weldqa.registration import rank_of
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, natural
from weldqa.values.quantities import MM

R = TypeVar("R", bound=Record)
Values = dict[str, Any]

MAIN = tr("Project")  # the section of the menu that bears the project's number
EMPTY: tuple[object, ...] = (None, "", (), {})
REMEMBERED = 2**14  # values of one column; more than one lot of an import has


@dataclass(frozen=True, eq=False)
class Column(RenamedAttributes):
    former_attributes = {"shown": "display_english", "worded": "display"}

    name: str  # in forms and the API
    header: str  # on pages
    field: Typed[Any]
    relation: str = ""  # the foreign key through which the field is reached, if it is another record's
    by_title: bool = False  # the other record is named by its whole title, as `WPS-1 rev. A`

    @cached_property
    def in_sheets(self) -> str:
        """Its header in files, which mean the same in every installation."""
        return english(self.header)

    @property
    def lookup(self) -> str:
        if not self.relation:
            return self.name
        field_name = "key" if self.by_title else self.field.name
        return f"{self.relation}__{field_name}"

    @property
    def editable(self) -> bool:
        """A related record is chosen here by its name, and its other fields are changed on its own page."""
        return self.relation in ("", self.name)

    @property
    def item(self) -> Typed[Any]:
        """The field of one value, where the column holds a list."""
        return self.field.item if isinstance(self.field, Many) else self.field

    @cached_property
    def metric_text(self) -> Callable[[Any], str]:
        """A value's text in mm. This and the next two remember their answers, since a log repeats its values."""
        return lru_cache(REMEMBERED)(self.field.to_text)

    @cached_property
    def folded(self) -> Callable[[Any], str]:
        """A value as a part of a record's key."""
        return lru_cache(REMEMBERED)(lambda value: fold(self.field.to_text(value)))

    @cached_property
    def sortable(self) -> Callable[[str], str]:
        """Such a part of a key as a part of the record's rank."""
        return lru_cache(REMEMBERED)(natural)

    def value(self, record: Record) -> Any:
        if not self.relation:
            return getattr(record, self.name)
        holder = getattr(record, self.relation, None)
        if holder is None:
            return self.field.get_default()
        return english(str(holder)) if self.by_title else getattr(holder, self.field.name)

    def text(self, record: Record) -> str:
        return self.field.to_text(self.value(record), units_of(record))

    def typed_text(self, record: Record) -> str:
        """What was typed here, if the column now shows the present name of a record that was renamed."""
        if self.relation or self.name not in (record.as_typed or ()):
            return ""
        return self.field.display_english(record.typed(self.name), units_of(record))

    def display_english(self, record: Record) -> str:
        return self.field.display_english(self.value(record), units_of(record))

    def display(self, record: Record) -> str:
        return self.field.display(self.value(record), units_of(record))


def units_of(record: Record) -> str:
    return getattr(record, "units", MM)


@lru_cache(maxsize=64)
def _in_units(notation: Notation, column: Column, text: str) -> Notation:
    return replace(notation, units=column.field.read(text, notation))


class Kind(RenamedAttributes, Generic[R]):
    former_attributes = {
        "arises": "empty_list_hint",
        "attested": "no_future_dates",
        "by_hand": "user_editable",
        "listed": "list_display",
        "shown": "display_english",
    }

    model: type[R]
    slug: ClassVar[str]  # in URLs
    sheet: ClassVar[str] = ""  # the sheet that it is imported from and exported as, if any
    section: ClassVar[str] = ""  # where the menu lists it, if anywhere
    place_in_menu: ClassVar[int] = 50  # lower comes first
    hint: ClassVar[str] = ""  # over its grid, for a part
    has_pages: ClassVar[bool] = True
    upload: ClassVar[str] = ""  # the file that its form asks for, if a record is of no use without one
    as_grid: ClassVar[bool] = False  # whether its list can be typed in
    on_label: ClassVar[Sequence[str]] = ()  # the columns on its QR label, if it has one
    user_editable: ClassVar[bool] = True  # false if only weldqa writes it, whatever the role
    empty_list_hint: ClassVar[str] = ""  # and then, for its empty list, how one comes to be

    # Field names in the sheet's order. `welder.stamp` is a field of the record that `welder` points to.
    fields: ClassVar[Sequence[str]]
    later_fields: ClassVar[Sequence[str]] = ()  # come last in the sheet; exports of the first release lack them
    list_display: ClassVar[Sequence[str]] = ()  # the columns of its list; all of them by default
    filters: ClassVar[Sequence[str]] = ()
    groups: ClassVar[Mapping[str, str]] = {}  # for a long form: the names of the fields under each heading

    groups_by: ClassVar[str] = ""  # a choice; a group that is headed by one of its words is shown only for that word
    by_name_only: ClassVar[bool] = False  # its headers alone do not tell its sheet from another's

    key: ClassVar[Sequence[str]]  # needed on every record
    qualifiers: ClassVar[Sequence[str]] = ()  # tell records with the same key apart; may be empty
    # Tell records apart too, but a row that gives the last qualifier, a report's number say, may correct them.
    particulars: ClassVar[Sequence[str]] = ()
    named_like: ClassVar[Mapping[str, tuple[str, str]]] = {}  # for a qualifier: the kind and field that know its names
    owner: ClassVar[str] = ""  # a relation whose record is created when it is first named
    part_of: ClassVar[str] = ""  # a relation whose record this is edited, issued and made void with
    ends_with: ClassVar[str] = ""  # a relation whose record may be made void first, which then ends this one
    by_action: ClassVar[Sequence[str]] = ()  # set by issuing, or by importing what was issued on paper
    never_copied: ClassVar[Sequence[str]] = ()
    copy_label: ClassVar[str] = ""  # if any record can be copied, and not only an issued one as its next revision
    open_when_issued: ClassVar[Sequence[str]] = ()
    open_when_void: ClassVar[Sequence[str]] = ()  # may still be set on a void record
    from_paper: ClassVar[bool] = False  # whether an issued one may be a copy of paper, whose blanks can be filled
    no_future_dates: ClassVar[Sequence[str]] = ()  # days on which someone vouched for it; never typed in advance
    fixed: ClassVar[Sequence[str]] = ()  # never change once stored
    cited_as_file: ClassVar[bool] = False  # whether a sheet may cite a file beside it, for `cells_from_file`
    writers: ClassVar[frozenset[str]] = frozenset()  # besides administrators

    @cached_property
    def columns(self) -> dict[str, Column]:
        return {column.name: column for column in map(self._column, (*self.fields, *self.later_fields))}

    def _column(self, path: str) -> Column:
        relation, _, name = path.rpartition(".")
        if path == self.part_of:
            header = tr(str(getattr(self.model._meta.get_field(path), "verbose_name", path)))
            return Column(path, header, Text(header, max_length=300), path, by_title=True)
        if not relation:
            field = cast(Typed[Any], self.model._meta.get_field(name))
            return Column(name, tr(str(field.verbose_name)), field)
        link = self.model._meta.get_field(relation)
        related = kind_of(cast(type[Record], link.related_model))
        column = related.columns[name]
        if name in related.key:
            return Column(relation, tr(str(getattr(link, "verbose_name", relation))), column.field, relation)
        return replace(column, relation=relation)

    @cached_property
    def relations(self) -> dict[str, "Kind[Any]"]:
        names = (column.relation for column in self.columns.values() if column.relation)
        return {name: kind_of(cast(type[Record], self.model._meta.get_field(name).related_model)) for name in names}

    @cached_property
    def identifying(self) -> list[str]:
        return [*self.key, *self.qualifiers, *self.particulars]

    @cached_property
    def namespace(self) -> Namespace:
        """How citations name its records."""
        return Namespace(self.model, self.key[0])

    @cached_property
    def citations(self) -> dict[str, Citation]:
        """The fields that cite other records, by name. For a list, it is the field of one item."""
        items = {column.name: column.item for column in self.columns.values() if not column.relation}
        return {name: item for name, item in items.items() if isinstance(item, Citation)}

    @cached_property
    def past_days(self) -> list[str]:
        """The fields that say when something was done."""
        columns = (column for column in self.columns.values() if not column.relation)
        return [column.name for column in columns if isinstance(column.item, PastDay)]

    @property
    def parts(self) -> list["Kind[Any]"]:
        return [other for other, relation in dependants(self) if relation == other.part_of]

    @property
    def depth(self) -> int:
        return max((related.depth + 1 for related in self.relations.values()), default=0)

    @cached_property
    def required(self) -> list[Column]:
        def needed(column: Column) -> bool:
            return column.editable and not getattr(self.model._meta.get_field(column.name), "blank", True)

        return [column for column in self.columns.values() if needed(column)]

    @cached_property
    def in_project(self) -> bool:
        return bool(getattr(self.model, "belongs_to_project", False))

    @property
    def noun(self) -> str:
        return tr(str(self.model._meta.verbose_name))

    @property
    def plural(self) -> str:
        meta = self.model._meta
        is_given = "verbose_name_plural" in meta.original_attrs
        return tr(str(meta.verbose_name_plural) if is_given else f"{english(self.noun)}s")

    @cached_property
    def label(self) -> str:
        """How stored data names this kind."""
        return self.model._meta.label_lower

    def records(self) -> RecordQuerySet[R]:
        related = list(self.relations)
        if self.in_project:
            related.append("project")
        everything = cast(RecordQuerySet[R], self.model._default_manager.all())
        return everything.select_related(*related) if related else everything

    def blank(self, project: Record | None = None) -> R:
        """A new record, in the project's units if it belongs to one."""
        if not self.in_project:
            return self.model()
        if project and "units" in self.columns:
            return self.model(project=project, units=units_of(project))
        return self.model(project=project)

    def may_write(self, user: Person, project_id: int | None = None) -> bool:
        return self.user_editable and user.actor.holds({Role.ADMINISTRATOR, *self.writers}, project_id)

    def parse(
        self, cells: Mapping[str, str], notation: Notation, place: Place = NOWHERE, known: Values | None = None
    ) -> Values:
        """The values of the cells given. A `units` cell overrides the notation's for its own record.

        `known` remembers the cells of other rows that were read in the same notation.
        """
        values: Values = {}
        problems = []
        memo = {} if known is None else known
        if cells.get("units", "").strip():  # they come first, since they say how to read the other cells
            try:
                notation = _in_units(notation, self.columns["units"], cells["units"])
            except ValueError as error:
                problems.append(self._unreadable("units", error, place))
        read = memo.setdefault(notation.units, {})
        for cell in cells.items():
            try:
                values[cell[0]] = read[cell]
            except KeyError:
                name, text = cell
                try:
                    if name != "units":
                        values[name] = read[cell] = self.columns[name].field.read(text, notation)
                except ValueError as error:
                    problems.append(self._unreadable(name, error, place))
        if problems:
            raise InputError(*problems)
        if "units" in self.columns:
            values["units"] = notation.units
        return values

    def _unreadable(self, name: str, error: ValueError, place: Place) -> Problem:
        return Problem(str(error), place, self.columns[name].header, name, getattr(error, "flag", ""))

    def cells_from_file(
        self, name: str, text: str, project: Record | None, beside: Callable[[str], bytes]
    ) -> dict[str, str]:
        """The record that a cited file stands for. `beside` reads any further file that it names."""
        raise NotImplementedError

    def display_english(self, record: R) -> dict[str, str]:
        return {name: column.display_english(record) for name, column in self.columns.items()}

    def values_of(self, record: R, names: Sequence[str]) -> Values:
        return {name: self.columns[name].value(record) for name in names}

    def key_of(self, values: Mapping[str, Any], names: Sequence[str] = ()) -> str:
        """The folded texts of these fields, or of the key's, one to a line."""
        columns = self.columns
        return "\n".join([columns[name].folded(values[name]) if name in values else "" for name in names or self.key])

    def derive(self, record: R) -> None:
        parts, ranks = [], []
        for name in self.identifying:
            column = self.columns[name]
            parts.append(part := column.folded(column.value(record)))
            if part:
                ranks.append(column.sortable(part))
        record.key = "\n".join(parts[: len(self.key)])
        record.identity = f"{record.home_project_id if self.in_project else ''}\n" + "\n".join(parts)
        record.rank = " ".join(ranks)
        record.derive()

    def could_be(self, record: R, values: Values) -> bool:
        """Whether a row with this record's key may be the same record: nothing in it says otherwise."""
        numbered = all(values.get(name) and self.columns[name].value(record) for name in self.qualifiers[-1:])
        names = self.qualifiers if numbered else [*self.qualifiers, *self.particulars]
        return all(self._agrees(record, values, name) for name in names)

    def _agrees(self, record: R, values: Values, name: str) -> bool:
        stored, given = self.columns[name].value(record), values.get(name)
        if stored in EMPTY or given in EMPTY:
            return given in EMPTY or not record.issued  # what is issued cannot be given a revision afterwards
        if isinstance(given, tuple):
            return not set(given).isdisjoint(stored)
        return bool(fold(stored) == fold(given) if isinstance(given, str) else stored == given)

    def faults_among(self, records: Sequence[R]) -> Iterator[tuple[R, str, str]]:
        """Faults that only other stored records can show, found for a whole batch at once."""
        yield from ()

    def renamed_with(self, before: R, record: R) -> Iterator[tuple[Record, Values]]:
        """Other records whose own names are made from this one's, each with its new values."""
        yield from ()

    def opened_for(self, record: R, values: Values) -> R | None:
        """A bare record that weldqa opened by itself, and that this new one with these values is meant to be."""
        return None

    def changed_with(self, before: R, record: R) -> Iterator[tuple[Record, Values]]:
        """What changes with this stored change or voiding, in this record or others: each with its new values."""
        yield from ()

    def cited_as(self, record: R) -> tuple[str, str]:
        """The kind and the name by which logs cite this record: a certificate goes by its welder's stamp."""
        if self.part_of:
            return self.relations[self.part_of].cited_as(getattr(record, self.part_of))
        if (first := self.key[0]) in self.relations:
            return self.relations[first].slug, getattr(record, first).key
        return self.slug, record.key.partition("\n")[0]


KINDS: dict[str, Kind[Any]] = {}
_BY_MODEL: dict[type[Record], Kind[Any]] = {}
DECLARED_KINDS: list[Kind[Any]] = []  # with those whose slug another took, for the system checks

K = TypeVar("K", bound=type[Kind[Any]])


def register(declaration: K) -> K:
    kind = declaration()
    DECLARED_KINDS.append(kind)
    _BY_MODEL[kind.model] = kind
    by_slug = {declared.slug: declared for declared in sorted(DECLARED_KINDS, key=rank_of)}
    KINDS.clear()  # filled anew, so that its order is not that of the imports
    KINDS.update(by_slug)
    return declaration


def kind_of(subject: R | type[R]) -> Kind[R]:
    return _BY_MODEL[subject._meta.concrete_model]  # type: ignore[index]


def dependants(kind: Kind[Any]) -> list[tuple[Kind[Any], str]]:
    """The kinds whose records point to one of this kind, each with the name of its relation."""
    return [(other, name) for other in KINDS.values() for name, to in other.relations.items() if to is kind]


def cited_kinds() -> set[str]:
    """The slugs of the kinds that some field cites."""
    citations = [citation for kind in KINDS.values() for citation in kind.citations.values()]
    return {slug for citation in citations for slug in (citation.cites, *citation.or_kinds)}
