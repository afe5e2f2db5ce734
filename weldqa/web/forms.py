"""Forms collect text only. The kind reads it, as it reads a sheet, and its problems come back here."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from weldqa.errors import InputError
from weldqa.projects.models import User
from weldqa.records.fields import Choice, Citation, Code, Day, Many, Prose, Units, YesNo
from weldqa.records.models import Record
from weldqa.records.paper import blanks_of
from weldqa.records.registry import KINDS, Column, Kind, kind_of
from weldqa.records.spans import Span
from weldqa.text.language import english, tr
from weldqa.values.quantities import INCH, MM
from weldqa.web.questions import Fields, columns_of

MOST_SUGGESTIONS = 500


class TextForm(forms.Form):
    template_name = "web/form_fields.html"

    @contextmanager
    def showing_problems(self) -> Iterator[None]:
        """Put each problem of a refused change beside its field."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                beside = problem.field in self.fields
                self.add_error(problem.field if beside else None, problem.cause if beside else str(problem))


class ReasonForm(TextForm):
    reason = forms.CharField(label=tr("Reason"), help_text=tr("This goes into the history."))
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)


class RecordForm(TextForm):
    def __init__(self, user: User, record: Record, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.kind = kind = kind_of(record)
        self.columns = [
            column for column in kind.columns.values() if column.editable and column.name not in kind.by_action
        ]
        blanks = blanks_of(record)
        self.may_fill_blanks = bool(blanks)
        still_open = {*kind.open_when_issued, *blanks}
        for column in self.columns:
            field = self.fields[column.name] = _field(column, _suggestions(user, record.home_project_id, column, kind))
            field.required = column in kind.required
            frozen = column.name in kind.fixed or (record.issued and column.name not in still_open)
            field.disabled = bool(record.pk) and frozen
            self.initial.setdefault(column.name, column.text(record))
        if kind.upload and not record.pk:
            self.fields["file"] = forms.FileField(label=tr("File"), help_text=kind.upload)
        if record.pk:
            hint = tr("Needed when a value is replaced. It goes into the history.")
            if record.issued:
                hint = tr("Needed, since this is issued. It goes into the history.")
            self.fields["reason"] = forms.CharField(label=tr("Reason"), required=False, help_text=hint)
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput, initial=record.version)

    @property
    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [
            (tr(heading), [self[name] for name in names.split() if name in self.fields])
            for heading, names in self.kind.groups.items()
        ]

    @property
    def by_choice(self) -> list[tuple[str, list[forms.BoundField], bool]]:
        """The sections, each with whether it serves only one word of the kind's `groups_by`."""
        words = getattr(self.kind.columns[self.kind.groups_by].field, "words", ()) if self.kind.groups_by else ()
        if not words:
            return []
        sections = []
        for heading, fields in self.sections:
            if english(heading) in words:
                sections.append((english(heading), fields, True))
            else:
                sections.append((heading, fields, False))
        if "reason" in self.fields:
            sections.append(("", [self["reason"]], False))
        return sections

    @property
    def cells(self) -> dict[str, str]:
        return {
            column.name: self.cleaned_data[column.name]
            for column in self.columns
            if not self.fields[column.name].disabled
        }


class QuestionForm(TextForm):
    """The form of a report or an action, made from the fields that it asks for."""

    def __init__(
        self, user: User, project_id: int | None, fields: Fields, units: str, *args: Any, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        for column in columns_of(fields):
            field = self.fields[column.name] = _field(column, _suggestions(user, project_id, column))
            field.required = not column.field.blank
            if "units" not in fields:
                vars(field)["units"] = {MM: column.field.unit(units)}


def _field(column: Column, suggestions: list[str]) -> forms.Field:
    typed, hint = column.field, str(column.field.help_text)
    if isinstance(typed, Many) and not isinstance(typed, Span):
        several = tr("separate several with a semicolon")
        if isinstance(typed.item, Day):
            several = tr("separate dates (YYYY-MM-DD) with a semicolon")
        hint = "; ".join(filter(None, [hint, several]))
    field: forms.Field
    if isinstance(typed, Choice | YesNo):
        words = typed.words if isinstance(typed, Units) else ("", *typed.words)
        choices = [(word, word if isinstance(typed, Code) else tr(word)) for word in words]
        field = forms.ChoiceField(label=column.header, help_text=hint, choices=choices)
    else:
        field = forms.CharField(label=column.header, help_text=hint, widget=_text_widget(column, suggestions))
    vars(field).update(suggestions=suggestions, units={units: typed.unit(units) for units in (MM, INCH)})
    return field


def _text_widget(column: Column, suggestions: list[str]) -> forms.Widget:
    if isinstance(column.field, Prose):
        return forms.Textarea({"rows": 4, "spellcheck": "false"})
    if isinstance(column.field, Day):
        return forms.TextInput({"type": "date"})
    if suggestions:
        return forms.TextInput({"list": f"{column.name}-names", "autocomplete": "off"})
    return forms.TextInput()


def _suggestions(user: User, project_id: int | None, column: Column, kind: Kind[Any] | None = None) -> list[str]:
    if isinstance(column.item, Citation):
        cited = KINDS[column.item.cites]
    elif kind and column.relation in kind.relations:
        cited = kind.relations[column.relation]
    else:
        return []
    records = cited.records().visible_to(user).live()
    if cited.in_project:
        records = records.filter(project=project_id)
    if column.by_title:
        return list(map(str, records[:MOST_SUGGESTIONS]))
    return list(records.values_list(cited.namespace.field, flat=True)[:MOST_SUGGESTIONS])


class ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class ManyFilesField(forms.FileField):
    widget = ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile[Any]]:
        return [super(ManyFilesField, self).clean(upload, initial) for upload in data or [None]]


class TokenForm(TextForm):
    label = forms.CharField(label=tr("What it is for"), max_length=100)
