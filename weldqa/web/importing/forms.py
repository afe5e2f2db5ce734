from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.files import File
from django.core.files.base import ContentFile

from weldqa.dates import DAY_FIRST, MONTH_FIRST
from weldqa.jobs.models import Job
from weldqa.language import tr
from weldqa.projects.models import Project, User
from weldqa.sheets.headers import targets_of
from weldqa.sheets.names import difference
from weldqa.sheets.options import DIFFERENT, SAME
from weldqa.sheets.sources import PASTED
from weldqa.sheets.tables import sheet_kinds
from weldqa.web.forms import Form, ManyFilesField

UNDECIDED = "?"
MOST_OFFERED = 100  # look-alikes that are asked about one by one
ORDERS = [
    ("", tr("as the other dates show")),
    (DAY_FIRST, tr("have the day first")),
    (MONTH_FIRST, tr("have the month first")),
]
ANSWERS = [("", tr("choose")), (SAME, tr("is the same")), (DIFFERENT, tr("is another"))]


class OptionsForm(Form):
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
        pasted = self.cleaned_data["pasted"]
        return [
            *filter(None, self.cleaned_data["files"]),
            *[ContentFile(pasted.encode(), PASTED)] * bool(pasted.strip()),
        ]


class ReviewForm(OptionsForm):
    """How an import read its sheets, to be changed. Sheets with the same headers are mapped together."""

    def __init__(self, user: User, job: Job, *args: Any) -> None:
        self.before = job.arguments["options"]
        super().__init__(user, *args, initial=dict(self.before))
        self.layouts: dict[str, list[dict[str, Any]]] = {}
        for each in job.result.get("sheets", ()):
            self.layouts.setdefault(each["layout"], []).append(each)
        kinds = [
            ("", tr("nothing: pass it over")),
            *sorted((name, each.plural) for name, each in sheet_kinds().items()),
        ]
        for number, (first, *_) in enumerate(self.layouts.values()):
            self._ask(f"sheet-{number}", tr("{sheet} holds", sheet=first["label"]), kinds, first["sheet"])
            targets = targets_of(sheet_kinds()[first["sheet"]]) if first["sheet"] else {}
            choices = [("", tr("keep as typed")), *((name, each.header) for name, each in targets.items())]
            for index, column in enumerate(first["columns"]):
                undecided = [(UNDECIDED, tr("choose"))] * column["doubtful"]
                initial = UNDECIDED if undecided else column["read_as"]
                self._ask(
                    f"column-{number}-{index}",
                    tr("Read {header} as", header=column["header"]),
                    undecided + choices,
                    initial,
                )
        self.offered = list(job.result.get("look_alikes", {}).items())
        for number, (name, _) in enumerate(self.offered[:MOST_OFFERED]):
            self._ask(f"match-{number}", name, ANSWERS, self.before["matches"].get(name, ""))
        self._ask("look_alikes", tr("Each of the rest"), ANSWERS, self.before["look_alikes"])

    def _ask(self, name: str, label: str, choices: list[tuple[str, str]], initial: str) -> None:
        widget = forms.Select({"aria-label": label})
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False, widget=widget)
        self.initial[name] = initial

    def common(self) -> list[forms.BoundField]:
        return [self[name] for name in OptionsForm.base_fields]

    def sheets(self) -> Iterator[dict[str, Any]]:
        for number, own in enumerate(self.layouts.values()):
            every = ((each, self[f"column-{number}-{index}"]) for index, each in enumerate(own[0]["columns"]))
            columns = [(each, field) for each, field in every if each["header"] or each["samples"]]
            is_plain = len(self.layouts) > 1 and all(each["read_as"] for each, _ in columns)
            yield own[0] | {
                "others": len(own) - 1,
                "kind": self[f"sheet-{number}"],
                "columns": columns,
                "open": not is_plain,
            }

    def matches(self) -> list[tuple[str, str, str, forms.BoundField]]:
        shown = enumerate(self.offered[:MOST_OFFERED])
        return [(name, known, difference(name, known), self[f"match-{number}"]) for number, (name, known) in shown]

    def options(self) -> dict[str, Any]:
        given, mappings = self.cleaned_data, dict(self.before["mappings"])
        for number, (layout, (first, *_)) in enumerate(self.layouts.items()):
            names = [f"column-{number}-{index}" for index in range(len(first["columns"]))]
            if f"sheet-{number}" in self.changed_data:
                mappings[layout] = {"sheet": given[f"sheet-{number}"]}
            elif set(names) & set(self.changed_data) and UNDECIDED not in map(given.get, names):
                mappings[layout] = {"sheet": first["sheet"], "columns": [given[name] for name in names]}
        answers = {name: given[f"match-{number}"] for number, (name, _) in enumerate(self.offered[:MOST_OFFERED])}
        matches = {name: answer for name, answer in (self.before["matches"] | answers).items() if answer}
        return super().options() | {"mappings": mappings, "matches": matches, "look_alikes": given["look_alikes"]}
