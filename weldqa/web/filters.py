"""A kind's search box and filters, for its page and its API alike."""

from functools import cache
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet, TextField, Value
from django.db.models.functions import Concat

from weldqa.projects.models import Project
from weldqa.records.any_case import ContainsInAnyCase
from weldqa.records.columns import shown_columns
from weldqa.records.fields import Choice, Citation, Day, Many, Text
from weldqa.records.links.table import citing_name
from weldqa.records.registry import KINDS, Column, Kind, kind_of
from weldqa.records.text_index import indexed_text
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.web.pages import STATUSES, Status

LONGEST_TEXT = 2000  # SQLite refuses a very long pattern


def anywhere(kind: Kind[Any], text: str, is_projected: bool = False) -> Q:
    """A filter for the records that have every word of the text somewhere."""
    columns = shown_columns(kind, is_projected).values()
    texts = (column for column in columns if isinstance(column.field, Text | Many))
    lookups = [column.lookup for column in texts if column.relation or column.name not in kind.key]
    joined = indexed_text(kind.model, lookups)
    conditions = []
    for word in text.split()[:10]:
        in_columns: list[Any] = [(f"{lookup}__icontains", word) for lookup in lookups]
        if joined:
            in_columns = [ContainsInAnyCase(joined, word)]
        conditions.append(Q(("key__contains", fold(word)), *in_columns, _connector=Q.OR))
    return Q(*conditions)


def as_they_lie(is_void: bool) -> Q:
    """The live or the void records, for a query that has to look at each.

    Written so, SQLite passes over the indexes of live records, through which it would hop about the table. Reading
    the rows as they lie is up to six times as quick.
    """
    return Q(void__in=[is_void])


class RecordFilters(filters.FilterSet):  # type: ignore[misc]
    kind: Kind[Any]
    is_projected: bool

    q = filters.CharFilter(
        label=tr("Search"), method="search", max_length=LONGEST_TEXT, widget=forms.TextInput({"type": "search"})
    )

    def search(self, records: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return records.filter(anywhere(self.kind, text, self.is_projected))

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        records: QuerySet[Any] = super().filter_queryset(queryset)
        is_void = bool(self.form.cleaned_data.get("void"))
        return records.filter(as_they_lie(is_void) if self._reads_every_row() else Q(void=is_void))

    @property
    def is_narrowed(self) -> bool:
        return not self.is_valid() or any(self.form.cleaned_data.values())

    def _reads_every_row(self) -> bool:
        by_indexes = ("project", "void", "status", "outcome")
        is_filtered = any(value for name, value in self.form.cleaned_data.items() if name not in by_indexes)
        return is_filtered or self.data.get("sort", "").lstrip("-") not in ("", self.kind.key[0])


@cache
def filters_for(kind: Kind[Any], *, for_api: bool = False, is_projected: bool = False) -> type[RecordFilters]:
    columns = shown_columns(kind, is_projected)
    declared: dict[str, Any] = {}
    if status := STATUSES.get(kind.model):
        shown = {"widget": forms.HiddenInput} if status.outcome and not for_api else {}
        declared["status"] = _status_filter("status", status, **shown)
        if status.outcome:
            declared["outcome"] = _status_filter("outcome", status.outcome)
    for name in dict.fromkeys([*kind.key, *kind.filters] if for_api else kind.filters):
        if name in columns:
            declared |= _filters_of(columns[name])
    declared["void"] = filters.BooleanFilter(label=tr("Void"), method=_handled_above, widget=forms.CheckboxInput)
    if for_api:
        sortable = [(column.lookup, column.name) for column in columns.values()]
        declared["ordering"] = filters.OrderingFilter(fields=sortable)
        if kind.in_project:
            declared["project"] = filters.CharFilter(method=_of_project)
    meta = type("Meta", (), {"model": kind.model, "fields": []})
    attributes = {"kind": kind, "is_projected": is_projected, "Meta": meta}
    return type(f"{kind.model.__name__}Filters", (RecordFilters,), attributes | declared)


def _of_project(records: QuerySet[Any], name: str, number: str) -> QuerySet[Any]:
    """Filter by the project's id, and not through a join, so that the index serves."""
    project_id = Project.objects.live().filter(key=fold(number)).values_list("pk", flat=True).first()
    return records.filter(project=project_id or 0)


def _handled_above(records: QuerySet[Any], name: str, value: bool) -> QuerySet[Any]:
    return records


def _choice(label: str, lookup: str, choices: list[tuple[str, str]], **options: Any) -> Any:
    return filters.ChoiceFilter(lookup, label=label, choices=choices, empty_label=tr("any"), **options)


def _status_filter(name: str, status: Status, **options: Any) -> Any:
    def choose(records: QuerySet[Any], name: str, word: str) -> QuerySet[Any]:
        return records.filter(status.having(word) if status.having else Q((name, word)))

    return _choice(tr("Status"), name, [(word, tr(word)) for word in status.words], method=choose, **options)


def _citing(records: QuerySet[Any], field: str, wanted: str) -> QuerySet[Any]:
    return records.filter(citing_name(kind_of(records.model), field, [fold(wanted)]))


def _one_of_many(records: QuerySet[Any], lookup: str, wanted: str) -> QuerySet[Any]:
    fenced = Concat(Value(";"), lookup, Value(";"), output_field=TextField())
    return records.filter(ContainsInAnyCase(fenced, f";{wanted};"))


def _filters_of(column: Column) -> dict[str, Any]:
    item = column.item
    how: dict[str, Any] = {"lookup_expr": "iexact"}
    if isinstance(column.field, Many):
        is_linked = isinstance(item, Citation) and not KINDS[item.cites].namespace.has_full_names
        how = {"method": _citing if is_linked else _one_of_many}
    if isinstance(item, Day):
        since, until = tr("{date} from", date=column.header), tr("{date} to", date=column.header)
        return {
            f"{column.name}_{end}": filters.DateFilter(
                column.lookup, lookup, label=label, widget=forms.DateInput({"type": "date"})
            )
            for end, lookup, label in (("from", "gte", since), ("to", "lte", until))
        }
    if isinstance(item, Choice):
        choices = [(word, item.display(word)) for word in item.words]
        return {column.name: _choice(column.header, column.lookup, choices, **how)}
    return {column.name: filters.CharFilter(column.lookup, label=column.header, max_length=LONGEST_TEXT, **how)}
