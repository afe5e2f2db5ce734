"""A kind's list, as a sortable table. The library gives its headers, order and pages."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django_tables2.rows import BoundRows

from weldqa.records.columns import shown_columns
from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind, units_of
from weldqa.text.language import tr
from weldqa.web.links import badge, cell, link, url_of
from weldqa.web.pages import STATUSES, is_being_refreshed
from weldqa.web.paginator import RecordPaginator

TICK_ALL = format_html('<input type="checkbox" id="all" aria-label="{}">', tr("Choose all on this page"))


class RecordTable(tables.Table):  # type: ignore[misc]
    kind: Kind[Any]
    lead: Column
    as_grid: bool

    def __init__(self, data: Any, *args: Any, exclude: Sequence[str] = (), **options: Any) -> None:
        shown = shown_columns(self.kind, getattr(data, "is_projected", False))
        withheld = [name for name in self.kind.columns if name not in shown]
        super().__init__(data, *args, exclude=[*exclude, *withheld], **options)

    def turn_to(self, number: str | None, per_page: int, unfiltered: QuerySet[Any]) -> None:
        """In place of the library's `paginate`. A number past the end gives the last page."""
        self.paginator = RecordPaginator(self._sorted_quickly(self.data.data), per_page, unfiltered)
        self.page = self.paginator.get_page(number)
        self.page.object_list = BoundRows(self.page.object_list, self)

    def _sorted_quickly(self, records: QuerySet[Any]) -> QuerySet[Any]:
        status = STATUSES.get(self.kind.model)
        if not (status and status.outcome and status.outcome.order and records.query.order_by):
            return records
        quicker: dict[Any, Any] = {"outcome": status.outcome.order().asc(), "-outcome": status.outcome.order().desc()}
        return records.order_by(*(quicker.get(name, name) for name in records.query.order_by))

    @property
    def body(self) -> SafeString:
        """The rows as HTML, with equal cells made once. Through a template, a hundred rows took a third of a second."""
        names = self.columns.names()
        done: dict[object, str] = {}
        rows = []
        for row in self.paginated_rows:
            record = row.record
            cells = []
            for name in names:
                if name not in self.kind.columns or name == self.lead.name:
                    cells.append(f"<td>{self._special_cell(name, record)}</td>")
                    continue
                column = self.kind.columns[name]
                key = (
                    name,
                    column.value(record),
                    units_of(record),
                    record.home_project_id,
                    getattr(record, getattr(column.item, "within", ""), ""),
                )
                if key not in done or column.relation:
                    done[key] = self._cell(column, record)
                cells.append(done[key])
            rows.append(f'<tr data-id="{record.pk}" data-version="{record.version}">{"".join(cells)}</tr>')
        return mark_safe("".join(rows))

    def _special_cell(self, name: str, record: Any) -> SafeString:
        if name == "tick":
            label = tr("Choose {record}", record=record)
            return format_html('<input type="checkbox" class="tick" aria-label="{}">', label)
        if name == "status":
            shown = badge("void" if record.void else getattr(record, "outcome", record.status))
            if is_being_refreshed(record):
                return format_html('{} <small class="hint">{}</small>', shown, tr("being refreshed"))
            return shown
        if name == "answer":
            answer = "" if record.void else STATUSES[self.kind.model].answers[record.status]
            return format_html('<span class="badge {}">{}</span>', record.status, answer) if answer else SafeString()
        if name == "project":
            return link(url_of(record.project), record.project)
        return link(url_of(record), self.lead.display(record) or tr("open"))

    def _cell(self, column: Column, record: Record) -> str:
        typing = ""
        if self.as_grid:
            typing = f' tabindex="-1" data-name="{column.name}" data-text="{escape(column.text(record))}"'
        return f'<td class="{_alignment(column)}"{typing}>{cell(column, record)}</td>'


def _alignment(column: Column) -> str:
    return "number" if column.field.json_type in ("number", "integer") else ""


def _header(column: Column, order_by: str = "") -> Any:
    attrs = {"th": {"class": _alignment(column)}}
    return tables.Column(column.header, accessor="pk", order_by=(order_by or column.lookup, "pk"), attrs=attrs)


@lru_cache(maxsize=500)
def table_for(
    kind: Kind[Any], names: tuple[str, ...] = (), *, with_project: bool = False, as_grid: bool = False
) -> Any:
    """The table class of a kind's list. `names` are the columns after the first, if not its usual ones."""
    usual = list(kind.list_display or kind.columns)
    first, *others = (kind.columns[name] for name in dict.fromkeys([usual[0], *(names or usual)]))
    declared = {"tick": tables.Column(TICK_ALL, accessor="pk", orderable=False)} if as_grid else {}
    declared[first.name] = _header(first, "rank" if first.name == kind.key[0] else "")
    if with_project:
        declared["project"] = tables.Column(tr("Project"))
    if status := STATUSES.get(kind.model):
        words = "outcome" if status.outcome else "status"
        declared["status"] = tables.Column(tr("Status"), order_by=(words, *(kind.model._meta.ordering or ())))
        if status.question:
            declared["answer"] = tables.Column(status.question, accessor="status", order_by=("status", "pk"))
    declared |= {column.name: _header(column) for column in others}
    attributes = {
        "Meta": type("Meta", (), {"template_name": "web/table.html"}),
        "kind": kind,
        "lead": first,
        "as_grid": as_grid,
    }
    return type(f"{kind.model.__name__}Table", (RecordTable,), attributes | declared)
