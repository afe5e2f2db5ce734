"""The form of a long record: its fields under headings, its parts as grids, and its checks as it is typed."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from weldqa.errors import InputError
from weldqa.records.changes import parts_of
from weldqa.records.fields import Notation
from weldqa.records.parts import PartRow, Parts, save_with_parts
from weldqa.records.registry import Column, Kind, units_of
from weldqa.text.language import tr
from weldqa.values.quantities import INCH, MM
from weldqa.web.forms import RecordForm
from weldqa.web.links import kind_url, url_of
from weldqa.web.pages import Context, Request
from weldqa.web.views.records import FormView

MOST_ROWS, SPARE_ROWS = 150, 3
Cells = Mapping[str, str]


@dataclass(frozen=True)
class PartGrid:
    kind: Kind[Any]
    rows: list[PartRow]

    @property
    def headers(self) -> list[tuple[str, dict[str, str]]]:
        return [
            (column.header, {units: column.field.unit(units) for units in (MM, INCH)})
            for column in columns_of(self.kind)
        ]

    @property
    def lines(self) -> list[tuple[str, PartRow, list[tuple[Column, str]]]]:
        columns = columns_of(self.kind)
        return [
            (f"{self.kind.slug}-{row.number}", row, [(column, row.cells.get(column.name, "")) for column in columns])
            for row in self.rows
        ]


def columns_of(kind: Kind[Any]) -> list[Column]:
    return [column for column in kind.columns.values() if column.name not in (kind.part_of, "units")]


def cells_of(kind: Kind[Any], part: Any, units: str) -> dict[str, str]:
    return {column.name: column.field.to_text(column.value(part), units) for column in columns_of(kind)}


class Editor(FormView):
    preview_template: str
    copies_parts = False

    def preview(self, record: Any, parts: Parts) -> Context:
        raise NotImplementedError

    def start(self) -> tuple[Cells, Mapping[type, list[Cells]]]:
        """What a new record's form and its grids begin with."""
        pk = self.request.GET.get("copy", "")
        rows: dict[type, list[Cells]] = {}
        if self.copies_parts and pk.isdecimal():
            original = get_object_or_404(self.records(), pk=pk)
            parts = parts_of(original)
            for kind in self.kind.parts:
                rows[kind.model] = [cells_of(kind, part, units_of(original)) for part in parts[kind.model]]
        return self._copied(), rows

    def suggested(self, record: Any, parts: Parts) -> Mapping[type, list[Cells]]:
        """Rows to offer, which count as blank until something is typed in them."""
        return {}

    def finish(self, record: Any, form: RecordForm) -> Any:
        """Do whatever else the form asks for, in the transaction that saves the record."""
        return record

    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        record, stored = self.subject, parts_of(self.subject)
        if record.issued:
            return super().get(request, **kwargs)
        if record.pk:
            initial = {}
            begun = self.suggested(record, stored)
        else:
            first_cells, begun = self.start()
            initial = {**first_cells, **request.GET.dict()}
        rows = []
        for kind in self.kind.parts:
            parts = stored[kind.model]
            for number, part in enumerate(parts):
                rows.append(PartRow(kind, number, cells_of(kind, part, units_of(record)), part.pk, part.version))
            for number, cells in enumerate(begun.get(kind.model, ()), start=len(parts)):
                rows.append(PartRow(kind, number, cells))
        form = self.form_class(request.user, record, initial=initial)
        return self._show(form, rows)

    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        if self.subject.issued:
            return super().post(request, **kwargs)
        form = self.form_class(request.user, self.subject, request.POST)
        rows = self._posted_rows()
        if request.htmx:
            return self.page("web/preview.html", **self._previewed(form, rows))
        if "more" in request.POST:
            form = self.form_class(request.user, self.subject, initial=request.POST.dict())
        elif form.is_valid():
            with form.showing_problems(), transaction.atomic():
                data = form.cleaned_data
                reason = data.get("reason") or ""
                if not reason and self.subject.is_draft and self.subject.pk:
                    reason = tr("Changed as a draft")
                saved = save_with_parts(request.user, self.subject, form.cells, rows, reason, data.get("version"))
                saved = self.finish(saved, form)
                messages.success(request, tr("Saved {noun} {record}.", noun=self.kind.noun, record=saved))
                return redirect(url_of(saved))
        return self._show(form, rows)

    def _posted_rows(self) -> list[PartRow]:
        rows, data = [], self.request.POST
        for kind in self.kind.parts:
            for number in range(MOST_ROWS):
                prefix = f"{kind.slug}-{number}"
                if f"{prefix}-pk" in data:
                    cells = {column.name: str(data.get(f"{prefix}-{column.name}", "")) for column in columns_of(kind)}
                    pk, version = self._posted_number(f"{prefix}-pk"), self._posted_number(f"{prefix}-version")
                    rows.append(PartRow(kind, number, cells, pk, version))
        return rows

    def _posted_number(self, name: str) -> int | None:
        text = str(self.request.POST.get(name, ""))
        return int(text) if text.isdecimal() else None

    def _previewed(self, form: RecordForm, rows: list[PartRow]) -> Context:
        record = copy.copy(self.subject)
        cells = {column.name: str(form[column.name].value() or "") for column in form.columns if not column.relation}
        parts: dict[Any, list[Any]] = {kind.model: [] for kind in self.kind.parts}
        try:
            vars(record).update(self.kind.parse(cells, Notation(units_of(record))))
            for row in rows:
                if not row.is_blank:
                    values = row.kind.parse(row.cells, Notation(record.units), row.place)
                    parts[row.kind.model].append(row.kind.model(**values))
        except InputError as error:
            return {"problems": error.problems}
        return {"template": self.preview_template, "data": self.preview(record, parts)}

    def _show(self, form: RecordForm, rows: list[PartRow]) -> HttpResponse:
        record, grids = self.subject, []
        for kind in self.kind.parts:
            grid_rows = [row for row in rows if row.kind is kind]
            count = len(grid_rows)
            if not (form.is_bound and count):
                grid_rows += [PartRow(kind, number, {}) for number in range(count, count + SPARE_ROWS)]
            grids.append(PartGrid(kind, grid_rows[:MOST_ROWS]))
        return self.page(
            "web/editor.html",
            form=form,
            grids=grids,
            title=self.title,
            cancel=url_of(record) if record.pk else kind_url(self.kind, "list"),
            **self._previewed(form, rows),
        )
