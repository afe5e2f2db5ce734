"""Django's system checks of the kinds of record, and the parts that other apps' checks share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django.apps import apps
from django.core import checks
from django.core.exceptions import FieldDoesNotExist

from weldqa.records.fields import Citation
from weldqa.records.models import Record
from weldqa.records.registry import DECLARED_KINDS, KINDS, Kind
from weldqa.registration import RECORD_CHECKS

# The attributes of a kind that list its columns by name.
COLUMN_LISTS = (
    "list_display", "filters", "on_label", "key", "qualifiers", "particulars", "named_like", "by_action",
    "never_copied", "open_when_issued", "no_future_dates", "fixed",
)  # fmt: skip


def name_of(declaration: Any) -> str:
    """The dotted name of a function or a class, or of an instance's class."""
    named = declaration if hasattr(declaration, "__qualname__") else type(declaration)
    return f"{named.__module__}.{named.__qualname__}"


def duplicates(what: str, claims: Iterable[tuple[str, object]], check_id: str) -> list[checks.Error]:
    """An error for each name that more than one declaration claims."""
    claimants = defaultdict(list)
    for name, declaration in claims:
        claimants[name].append(name_of(declaration))
    return [
        checks.Error(f"The {what} {name!r} is declared more than once: by {' and '.join(names)}.", id=check_id)
        for name, names in claimants.items()
        if len(names) > 1
    ]


def without_kind(uses: Iterable[tuple[type[Record], object]], check_id: str) -> list[checks.Error]:
    """An error for each declaration that is for a model with no kind."""
    with_kind = {kind.model for kind in DECLARED_KINDS}
    return [
        checks.Error(f"It is for {model.__name__}, which has no Kind.", obj=name_of(declaration), id=check_id)
        for model, declaration in uses
        if model not in with_kind
    ]


@checks.register(RECORD_CHECKS)
def check_kinds_are_distinct(**_: Any) -> list[checks.Error]:
    kinds = [kind for kind in DECLARED_KINDS if not _is_replaced(kind)]
    return [
        *duplicates("slug", [(kind.slug, kind) for kind in kinds], "records.E001"),
        *duplicates("sheet", [(kind.sheet, kind) for kind in kinds if kind.sheet], "records.E002"),
        *duplicates("kind of", [(kind.label, kind) for kind in kinds], "records.E003"),
    ]


def _is_replaced(kind: Kind[Any]) -> bool:
    """Whether a subclass was registered in its place, which is how another app changes one of ours."""
    present = KINDS[kind.slug]
    return type(present) is not type(kind) and isinstance(present, type(kind)) and present.model is kind.model


@checks.register(RECORD_CHECKS)
def check_records_have_kinds(**_: Any) -> list[checks.Error]:
    with_kind = {kind.model for kind in DECLARED_KINDS}
    hint = "Register one, in a module that the app's ready() names."
    return [
        checks.Error("It has no Kind, so it cannot be written or verified.", hint, obj=model, id="records.E004")
        for model in apps.get_models()
        if issubclass(model, Record) and model._meta.concrete_model not in with_kind
    ]


@checks.register(RECORD_CHECKS)
def check_field_names(**_: Any) -> list[checks.Error]:
    return [
        checks.Error(f"`{attribute}` names {name!r}, which is no field of it.", obj=name_of(kind), id="records.E005")
        for kind in KINDS.values()
        for attribute, name in _unknown_names(kind)
    ]


def _unknown_names(kind: Kind[Any]) -> list[tuple[str, str]]:
    """Each misspelt name, after the attribute that holds it."""
    paths = [(attribute, path) for attribute in ("fields", "later_fields") for path in getattr(kind, attribute)]
    if unknown := [(attribute, path) for attribute, path in paths if not _has_field(kind.model, path)]:
        return unknown
    try:
        columns = kind.columns
    except (FieldDoesNotExist, KeyError):
        return []  # a related kind is at fault, and has its own error
    unknown = [(attribute, name) for attribute, name in _column_names(kind) if name not in columns]
    for slug, name in kind.named_like.values():
        if slug not in KINDS or not _has_field(KINDS[slug].model, name):
            unknown.append(("named_like", f"{slug}.{name}"))
    return unknown


def _has_field(model: type[Record], path: str) -> bool:
    """`welder.stamp` must also be among the fields of the welder's kind."""
    relation, _, name = path.rpartition(".")
    try:
        field = model._meta.get_field(relation or name)
    except FieldDoesNotExist:
        return False
    if not relation:
        return True
    related = next((kind for kind in KINDS.values() if kind.model is field.related_model), None)
    return related is not None and name in _column_names_of(related)


def _column_names_of(kind: Kind[Any]) -> set[str]:
    """The names that its columns may have, found without making them."""
    return {part for path in (*kind.fields, *kind.later_fields) for part in path.split(".")}


def _column_names(kind: Kind[Any]) -> Iterator[tuple[str, str]]:
    for attribute in COLUMN_LISTS:
        for name in getattr(kind, attribute):
            yield attribute, name
    for attribute in ("owner", "part_of", "groups_by"):
        if name := getattr(kind, attribute):
            yield attribute, name
    for names in kind.groups.values():
        for name in names.split():
            yield "groups", name


@checks.register(RECORD_CHECKS)
def check_citations(**_: Any) -> list[checks.Error]:
    fields = [(str(field), field) for model in apps.get_models() for field in model._meta.fields]
    return unknown_citations(fields, "records.E006")


def unknown_citations(fields: Iterable[tuple[str, object]], check_id: str) -> list[checks.Error]:
    """An error for each of these named fields that cites a kind which does not exist."""
    errors = []
    for name, field in fields:
        item = getattr(field, "item", field)  # of a list
        if isinstance(item, Citation) and item.cites not in KINDS:
            errors.append(checks.Error(f"It cites {item.cites!r}, and no Kind has that slug.", obj=name, id=check_id))
    return errors
