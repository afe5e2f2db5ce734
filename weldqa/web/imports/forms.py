"""The form that starts an import."""

from typing import Any

from django import forms
from django.core.files import File
from django.core.files.base import ContentFile

from weldqa.projects.models import Project, User
from weldqa.sheets.readers.sources import PASTED
from weldqa.text.language import tr
from weldqa.values.dates import DAY_FIRST, MONTH_FIRST
from weldqa.web.forms import ManyFilesField, TextForm

ORDERS = [
    ("", tr("as the other dates show")),
    (DAY_FIRST, tr("have the day first")),
    (MONTH_FIRST, tr("have the month first")),
]


class OptionsForm(TextForm):
    project = forms.CharField(
        label=tr("Project"),
        required=False,
        help_text=tr("if the sheets do not name it; a new number creates it"),
        widget=forms.TextInput({"list": "project-names", "autocomplete": "off"}),
    )
    date_order = forms.ChoiceField(label=tr("Dates like 03/02/2026"), required=False, choices=ORDERS)
    reason = forms.CharField(
        label=tr("Reason"), required=False, help_text=tr("This goes into the history of each record that changes.")
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        numbers = Project.objects.visible_to(user).live().values_list("number", flat=True)
        vars(self.fields["project"])["suggestions"] = list(numbers)

    def options(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in OptionsForm.base_fields}


class UploadForm(OptionsForm):
    files = ManyFilesField(  # type: ignore[assignment]
        label=tr("Files"),
        required=False,
        allow_empty_file=True,
        help_text=tr(
            "CSV, XLSX, XLS or ODS sheets, a ZIP of them, PCF files, and any calculation files that they name."
        ),
    )
    pasted = forms.CharField(
        label=tr("Or paste cells from a spreadsheet, with their headers"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 4, "wrap": "off"}),
    )
    field_order = ("files", "pasted")

    def clean(self) -> None:
        if not (self.errors or self.uploads()):
            self.add_error("files", tr("Choose a file, or paste some cells."))

    def uploads(self) -> list[File[Any]]:
        uploads = [file for file in self.cleaned_data["files"] if file]
        pasted = self.cleaned_data["pasted"]
        if pasted.strip():
            uploads.append(ContentFile(pasted.encode(), PASTED))
        return uploads
