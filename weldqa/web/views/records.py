"""The list, page and forms of any kind of record."""

from dataclasses import replace
from typing import Any, cast

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.functional import cached_property
from django.utils.http import url_has_allowed_host_and_scheme
from django.views import View
from django_tables2 import RequestConfig

from weldqa.printing.labels import start_labels
from weldqa.printing.printouts import PRINTOUTS, print_record
from weldqa.printing.tasks import start_printing
from weldqa.projects.disclosure import files_for, history_for, past_for
from weldqa.projects.models import Project
from weldqa.records.attachments import attach
from weldqa.records.changes import make_void, require_writer, save
from weldqa.records.columns import shown_columns
from weldqa.records.fields import CitedName, Day
from weldqa.records.links.former import FormerNames
from weldqa.records.links.renames import rename_of
from weldqa.records.links.table import links_to, sources_citing
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.paper import as_copied
from weldqa.records.registry import KINDS, Kind, cited_kinds, dependants
from weldqa.records.turns import BusyError
from weldqa.sheets.export import FORMATS, sheet_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed
from weldqa.values.quantities import MM
from weldqa.web.actions import ACTIONS
from weldqa.web.downloads import download, exported
from weldqa.web.filters import filters_for
from weldqa.web.forms import QuestionForm, ReasonForm, RecordForm
from weldqa.web.links import cell_with_typed, kind_url, label_addresses, url_of
from weldqa.web.pages import PANELS, Context, Request, basis_of, is_by_status, records_for
from weldqa.web.questions import read
from weldqa.web.tables import table_for

ROWS_PER_PAGE, LARGEST_PAGE = 100, 1000
MOST_NAMED, MOST_COUNTED = 8, 1000  # records in a message
DAY = {"day": Day(tr("At the end of"), required=True)}


class KindView(View):
    """The URL gives either one record's `pk` or, for a project's kinds, the `project_id`."""

    kind: Kind[Any] = None  # type: ignore[assignment]  # given to as_view
    request: Request

    @cached_property
    def record(self) -> Any:
        return get_object_or_404(self.kind.records().visible_to(self.request.user), pk=self.kwargs["pk"])

    @cached_property
    def project(self) -> Project | None:
        if "project_id" in self.kwargs:
            return get_object_or_404(Project.objects.visible_to(self.request.user), pk=self.kwargs["project_id"])
        if "pk" not in self.kwargs:
            return None
        if self.kind.in_project:
            return cast(Project, self.record.project)
        return self.record if self.kind.model is Project else None

    @property
    def project_id(self) -> int | None:
        return self.project.pk if self.project else None

    def records(self) -> RecordQuerySet[Any]:
        records = records_for(self.request.user, self.kind)
        return records.filter(project=self.project) if self.kind.in_project else records

    def page(self, template: str, /, status: int = 200, **context: Any) -> HttpResponse:
        list_url = kind_url(self.kind, "list", self.project_id)
        common = {
            "kind": self.kind,
            "project": self.project,
            "may_write": self.kind.may_write(self.request.user, self.project_id),
            "list_url": list_url,
            "new_url": kind_url(self.kind, "new", self.project_id),
            "here": url_of(self.project) if self.project and self.kind.model is Project else list_url,
        }
        return render(self.request, template, common | context, status=status)


class ListView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        kind, records = self.kind, self.records()
        filters = filters_for(kind, is_projected=records.is_projected)(request.GET, records)
        columns = shown_columns(kind, records.is_projected)
        names = tuple(name for name in columns if name in request.GET.getlist("columns"))
        as_grid = kind.as_grid and kind.may_write(request.user, self.project_id)
        basis = basis_of(request.user, kind, self.project)
        is_answered = basis.answers(request.GET)
        shown = filters.qs if filters.is_valid() and is_answered else filters.qs.none()
        table = table_for(kind, names, as_grid=as_grid)(shown)
        RequestConfig(request, paginate=False).configure(table)
        if (export := request.GET.get("export", "")) in FORMATS and is_answered:
            sheet = sheet_of(kind, table.data.data)
            suffix = basis.export_suffix if is_by_status(request.GET) else ""
            return exported(replace(sheet, name=sheet.name + suffix), export)
        if request.method == "POST" and is_answered:
            job = start_labels(request.user, kind, label_addresses(request, kind, table.data.data))
            return redirect("job", job.pk)
        table.turn_to(request.GET.get("page"), _page_size(request), records_for(request.user, kind))
        partial = request.htmx and not request.htmx.history_restore_request
        template = "web/list_results.html" if partial else "web/list.html"
        actions = [
            action for action in ACTIONS if action.gives is kind.model and action.is_offered(request.user, self.project)
        ]
        return self.page(
            template,
            filters=filters,
            table=table,
            columns=columns,
            formats=FORMATS,
            as_grid=as_grid,
            actions=actions,
            basis=basis,
            is_answered=is_answered,
        )

    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        """Prints the labels of what it shows."""
        return self.get(request) if self.kind.on_label else self.http_method_not_allowed(request)


def _page_size(request: Request) -> int:
    text = request.GET.get("per_page", "")[:9]
    return min(int(text) or ROWS_PER_PAGE, LARGEST_PAGE) if text.isdecimal() else ROWS_PER_PAGE


class DetailView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        record = self.record
        files = files_for(request.user, record)
        applicable = (panel for panel in PANELS if isinstance(record, panel.models))
        return self.page(
            "web/detail.html",
            record=record,
            heading=record.heading,
            may_change=not record.issued or bool(self.kind.open_when_issued) or as_copied(record) is not None,
            cells=[(column.header, cell_with_typed(column, record)) for column in self.kind.columns.values()],
            extras=list(record.extra.items()),
            panels=[(panel, data) for panel in applicable if (data := panel.context(request, record)) is not None],
            children=[
                self._children(kind, relation) for kind, relation in dependants(self.kind) if relation in kind.key
            ],
            attachments=files,
            history=history_for(request.user, record, files),
            printouts=[printout for printout in PRINTOUTS.get(self.kind.model, {}).values() if printout.on_page],
            actions=[action for action in ACTIONS if action.is_offered(request.user, record)],
        )

    def _children(self, kind: Kind[Any], relation: str) -> Context:
        records = records_for(self.request.user, kind).filter(**{relation: self.record}).live()
        may_add = kind.may_write(self.request.user) and not kind.part_of  # parts are added on the record's own form
        table = table_for(kind)(
            records.order_by("pk") if kind.part_of else records,
            orderable=False,
            exclude=_owner_columns(kind, relation) + _unused(kind, records),
        )
        return {
            "kind": kind,
            "table": table,
            "add": kind_url(kind, "new", **{relation: self.record}) if may_add else "",
        }


def _owner_columns(kind: Kind[Any], relation: str) -> list[str]:
    """The owner's columns, which its own page need not repeat. The first column stays, as the link."""
    first = (kind.list_display or list(kind.columns))[0]
    return [name for name, column in kind.columns.items() if column.relation == relation and name != first]


def _unused(kind: Kind[Any], records: RecordQuerySet[Any]) -> list[str]:
    """The columns that none of these parts fills. A part has many, of which one record uses few."""
    if not kind.part_of:
        return []
    return [name for name, column in kind.columns.items() if not any(map(column.text, records))]


class PastView(KindView):
    """The record as it stood on a day, read from the ledger alone."""

    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        record = self.record
        form = QuestionForm(request.user, None, DAY, MM, request.GET)
        past = None
        with form.showing_problems():
            past = past_for(request.user, record, read(DAY, request.GET, MM)["day"]) if form.is_valid() else None
        return self.page("web/past.html", record=record, form=form, past=past)


class NamedView(KindView):
    """Follows a name as a log typed it."""

    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        name = request.GET.get("name", "").replace("\0", "")
        namespace = self.kind.namespace
        if (len(self.kind.key) > 1 and self.kind.slug not in cited_kinds()) or namespace.field in self.kind.relations:
            return redirect(kind_url(self.kind, "list", self.project_id, q=name))  # it has no name of its own
        cited = CitedName(name, request.GET.get(namespace.within, "").replace("\0", ""))
        pks = namespace.find([cited], self.project if self.kind.in_project else None)[cited].pks
        found = list(self.records().filter(pk__in=pks))
        if len(found) == 1:
            return redirect(url_of(found[0]))
        if found:
            return redirect(kind_url(self.kind, "list", self.project_id, q=name))

        bearer = FormerNames(self.kind, self.project_id).bearer_of(cited)
        if bearer and not self.records().filter(pk=bearer.record.pk).exists():
            bearer = None
        add = kind_url(self.kind, "new", self.project_id, **{namespace.field: name})
        return self.page("web/not_on_record.html", status=404, name=name, add=add, bearer=bearer)


class FormView(KindView):
    """Adds a record, or changes one."""

    form_class: Any = RecordForm
    template = "web/form.html"

    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        initial = {} if "pk" in kwargs else self._copied() | request.GET.dict()
        return self._page(self.form_class(request.user, self.subject, initial=initial))

    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        form = self.form_class(request.user, self.subject, request.POST, request.FILES)
        if form.is_valid():
            with form.showing_problems(), transaction.atomic():
                data, namespace = form.cleaned_data, self.kind.namespace
                may_rename = bool({namespace.field, namespace.within} & {*form.changed_data})
                cited_before = sources_citing(self.subject) if may_rename else set()
                saved = save(
                    request.user, self.subject, form.cells, reason=data.get("reason", ""), version=data.get("version")
                )
                if "file" in data:
                    attach(request.user, saved, data["file"])
                messages.success(request, tr("Saved {noun} {record}.", noun=self.kind.noun, record=saved.heading))
                if may_rename:
                    self._tell_of_rename(saved, cited_before)
                next_url = request.GET.get("next", "")
                if next_url.startswith("/") and url_has_allowed_host_and_scheme(next_url, None):
                    return redirect(next_url)
                return redirect(url_of(saved))
        return self._page(form)

    def _tell_of_rename(self, saved: Record, cited_before: set[tuple[str, int]]) -> None:
        if not (self.subject.pk and rename_of(self.kind, self.subject, saved)):
            return
        if cited_before:
            words = tr("Whatever named it stays with it, and shows its new name: {records}.")
            messages.info(self.request, words.format(records=counted(len(cited_before), "record")))
        if arrivals := sorted(sources_citing(saved) - cited_before):
            names = [KINDS[slug].records().get(pk=pk) for slug, pk in arrivals[:MOST_NAMED]]
            words = tr("These were waiting for its new name, and now count for it. Check that they should: {records}.")
            more = [tr("{count:,} more", count=len(arrivals) - MOST_NAMED)] if len(arrivals) > MOST_NAMED else []
            messages.warning(self.request, words.format(records=listed([*names, *more])))

    @cached_property
    def subject(self) -> Any:
        subject = self.record if "pk" in self.kwargs else self.kind.blank(self.project)
        require_writer(self.request.user.actor, subject)
        return subject

    def _copied(self) -> dict[str, str]:
        """The cells of the record named by `?copy=`, without its dates or what tells its revisions apart."""
        pk = self.request.GET.get("copy", "")
        if not pk.isdecimal():
            return {}
        original = get_object_or_404(self.records(), pk=pk)
        columns = (column for column in self.kind.columns.values() if column.field.json_type != "date")
        left_out = (*self.kind.qualifiers, *self.kind.never_copied, *self.kind.by_action)
        return {column.name: column.text(original) for column in columns if column.name not in left_out}

    @property
    def title(self) -> str:
        if self.subject.pk:
            return tr("Change {noun} {record}", noun=self.kind.noun, record=self.subject)
        return tr("New {noun}", noun=self.kind.noun)

    def _page(self, form: RecordForm) -> HttpResponse:
        record = self.subject
        cancel = url_of(record) if record.pk else kind_url(self.kind, "list", self.project_id)
        return self.page(self.template, form=form, title=self.title, cancel=cancel, button=tr("Save"), record=record)


class VoidView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        return self._page(ReasonForm(initial={"version": self.record.version}))

    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        form = ReasonForm(request.POST)
        if form.is_valid():
            with form.showing_problems():
                self.make_void(form.cleaned_data["reason"], form.cleaned_data["version"])
                return redirect(url_of(self.record))
        return self._page(form)

    def make_void(self, reason: str, version: int | None) -> None:
        make_void(self.request.user, self.record, reason, version=version)

    @property
    def what(self) -> str:
        return f"{self.kind.noun} {self.record}"

    def _page(self, form: ReasonForm) -> HttpResponse:
        require_writer(self.request.user.actor, self.record)
        note = tr("It stays on record with its history, but no longer counts. This cannot be undone.")
        if count := len(links_to(self.record).values_list("source_kind", "source_id").distinct()[:MOST_COUNTED]):
            words = tr(
                "It is named by {records}. If only a value is wrong, change that instead, and they stay with it."
            )
            records = counted(count, "record")
            if count == MOST_COUNTED:
                records = tr("{records} or more", records=records)
            note += " " + words.format(records=records)
        title = tr("Make {what} void", what=self.what)
        return self.page(
            "web/form.html", form=form, title=title, note=note, cancel=url_of(self.record), button=tr("Make void")
        )


class PrintView(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        """Start the job that prints it. A company record is printed in the units of the project that is open."""
        project = Project.objects.visible_to(request.user).filter(pk=request.session.get("project", 0)).first()
        units = project.units if project else ""
        address = request.build_absolute_uri(url_of(self.record))
        form = request.POST.get("form", "")
        try:
            return redirect("job", start_printing(request.user, self.record, form, units, address).pk)
        except BusyError:  # on SQLite no job can be queued during an import, and one record's form takes a moment
            if self.kind.model is Project:
                raise
        filename, pdf = print_record(self.record, form, units, address, request.user)
        return download(filename, pdf, "application/pdf")
