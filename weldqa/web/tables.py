"""A kind's list, as a sortable table."""

from functools import lru_cache
from typing import Any

import django_tables2 as tables
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind
from weldqa.web.links import badge, cell, link, url_of
from weldqa.web.pages import STATUSES

TICK_ALL = '<input type="checkbox" id="all" aria-label="Choose all on this page">'


class RecordColumn(tables.Column):  # type: ignore[misc]
    empty_values = ()

    def __init__(self, column: Column, *, leads: bool = False, order_by: str = "", is_typed: bool = False) -> None:
        self.described, self.leads = column, leads
        align = {"class": "number"} if column.field.json_type in ("number", "integer") else {}
        typing = {"tabindex": "-1", "data-name": column.name, "data-text": lambda record: column.text(record)}
        attrs = {"th": align, "td": align | (typing if is_typed else {})}
        super().__init__(column.header, accessor="pk", order_by=(order_by or column.lookup, "pk"), attrs=attrs)

    def render(self, record: Record) -> SafeString:
        return (
            link(url_of(record), self.described.shown(record) or "open") if self.leads else cell(self.described, record)
        )


class StatusColumn(tables.Column):  # type: ignore[misc]
    def render(self, value: str, record: Record) -> SafeString:
        return badge("void" if record.void else value)


class TickColumn(tables.Column):  # type: ignore[misc]
    def render(self, record: Record) -> SafeString:
        return format_html('<input type="checkbox" class="tick" aria-label="Choose {}">', record)


@lru_cache(maxsize=500)
def table_for(
    kind: Kind[Any], names: tuple[str, ...] = (), *, with_project: bool = False, as_grid: bool = False
) -> Any:
    """`names` are the columns after the first, if not its usual ones."""
    usual = list(kind.listed or kind.columns)
    first, *others = (kind.columns[name] for name in dict.fromkeys([usual[0], *(names or usual)]))
    declared = {"tick": TickColumn(mark_safe(TICK_ALL), accessor="pk", orderable=False)} if as_grid else {}
    declared[first.name] = RecordColumn(first, leads=True, order_by="rank" if first.name == kind.key[0] else "")
    if with_project:
        declared["project"] = tables.Column(linkify=lambda value: url_of(value))
    if kind.model in STATUSES:
        declared["status"] = StatusColumn(order_by=("status", "rank", "pk"))
    declared |= {column.name: RecordColumn(column, is_typed=as_grid) for column in others}
    rows = {"data-id": lambda record: record.pk, "data-version": lambda record: record.version} if as_grid else {}
    meta = type("Meta", (), {"template_name": "web/table.html", "row_attrs": rows})
    return type(f"{kind.model.__name__}Table", (tables.Table,), {"Meta": meta, **declared})
