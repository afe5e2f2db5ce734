"""The form on which a person corrects how an import read its sheets, and answers its questions."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import cached_property
from typing import Any

from django import forms

from weldqa.jobs.models import Job
from weldqa.projects.models import Project, User
from weldqa.projects.suggestions import Suggestion
from weldqa.records.fields import Notation
from weldqa.records.registry import kind_of
from weldqa.sheets.importer.names import difference
from weldqa.sheets.importer.options import DIFFERENT, SAME, Options
from weldqa.sheets.importer.review import FILE, RENAMED, STORED, TYPED
from weldqa.sheets.mapping.headers import targets_of
from weldqa.sheets.mapping.questions import COLUMN, LEAVE_OUT, READ, SHEET, STRUCK
from weldqa.sheets.mapping.sheet_names import sheet_kinds
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.contracts import Contract
from weldqa.values.quantities import INCH, MM
from weldqa.web.contracts import ContractQuestions, as_suggested
from weldqa.web.imports.forms import OptionsForm

UNDECIDED = "?"
MOST_OFFERED = 100  # look-alikes that are asked about one by one
ANSWERS = [("", tr("choose")), (SAME, tr("is the same")), (DIFFERENT, tr("is another"))]
STRUCK_ANSWERS = [("", tr("choose")), (LEAVE_OUT, tr("leave them out")), (READ, tr("read them as they stand"))]
FORMER_NAME_ANSWERS = [("", tr("choose")), (RENAMED, tr("means the renamed record")), (TYPED, tr("stands as typed"))]
CONFLICT_ANSWERS = [("", tr("choose")), (STORED, tr("keep weldqa's value")), (FILE, tr("take the sheet's value"))]


class ReviewForm(ContractQuestions, OptionsForm):
    """How an import read its sheets, and its questions. Sheets with the same headers are mapped together."""

    # Changing any other field changes what would be stored, so the files are checked again.
    SHOWN_BY_REVIEW = ("reason", "project", "conflicts", "former_names", "code")

    def __init__(self, user: User, job: Job, *args: Any) -> None:
        self.before = asdict(Options()) | job.arguments["options"]
        self.result = job.result
        super().__init__(user, *args, initial=dict(self.before))
        self.layouts: dict[str, list[dict[str, Any]]] = {}
        for sheet in job.result.get("sheets", ()):
            self.layouts.setdefault(sheet["layout"], []).append(sheet)
        for number, (first, *_) in enumerate(self.layouts.values()):
            self._ask_about_sheet(number, first)
        self.offered = list(job.result.get("look_alikes", {}).items())
        answers = job.result.get("matches", {}) | self.before["matches"]
        for number, (name, _) in enumerate(self.offered[:MOST_OFFERED]):
            self._ask(f"match-{number}", name, ANSWERS, answers.get(name, ""))
        self._ask("look_alikes", tr("Each of the rest"), ANSWERS, self.before["look_alikes"])
        self._ask("struck", tr("Rows that are struck through"), STRUCK_ANSWERS, self.before["struck"])
        self._ask("conflicts", tr("Each conflict that is not chosen above"), CONFLICT_ANSWERS, self.before["conflicts"])
        self._ask(
            "former_names",
            tr("Each former name that is not chosen above"),
            FORMER_NAME_ANSWERS,
            self.before["former_names"],
        )
        self._ask_about_project(user)

    def _ask_about_sheet(self, number: int, sheet: dict[str, Any]) -> None:
        kinds = sorted((name, kind.plural) for name, kind in sheet_kinds().items())
        # Passing over a sheet that stops the import must be a change, so that it is remembered.
        start = [(UNDECIDED, tr("choose"))] if sheet.get("doubtful") else []
        choices = [*start, ("", tr("nothing: pass it over")), *kinds]
        self._ask(
            f"sheet-{number}",
            tr("{sheet} holds", sheet=sheet["label"]),
            choices,
            UNDECIDED if start else sheet["sheet"],
        )
        targets = targets_of(sheet_kinds()[sheet["sheet"]]) if sheet["sheet"] else {}
        choices = [("", tr("keep as typed")), *((name, target.header) for name, target in targets.items())]
        for index, column in enumerate(sheet["columns"]):
            start = [(UNDECIDED, tr("choose"))] if column["doubtful"] else []
            label = tr("Read {header} as", header=column["header"])
            self._ask(f"column-{number}-{index}", label, start + choices, UNDECIDED if start else column["read_as"])

    def _ask_about_project(self, user: User) -> None:
        self.lacks_project = bool(self.result.get("lacks_project")) or "project" in self.result.get("asks", ())
        if self.lacks_project:
            self.initial["project"] = self.before["project"] or self.result.get("titled_project", "")
            self.fields["project"].help_text = tr("Which job is this? A new number creates the project.")
        if units := self.result.get("new_units"):
            self._ask("units", tr("Its lengths are in"), [(MM, MM), (INCH, tr("inches"))], units)
        self.proposes_contract = bool(self.result.get("contract"))
        if self.proposes_contract:
            suggestion = Suggestion(**self.result["contract"])
            project = Project.objects.visible_to(user).live().filter(key=fold(self.result["project"] or "")).first()
            contract = as_suggested(project.contract if project else Contract(), suggestion)
            if cells := self.before["contract"]:
                contract = Project(**kind_of(Project).parse(cells, Notation())).contract
            self.ask_about(contract, suggestion)

    @property
    def needs_check(self) -> bool:
        """Whether an answer changes what would be stored, beyond what the review shows."""
        changed = {name for name in self.changed_data if not name.startswith(("not_required-", "on_paper-"))}
        is_stored_project = Project.objects.live().filter(key=fold(self.cleaned_data["project"])).exists()
        moves = self.cleaned_data["project"] != self.before["project"] and (is_stored_project or not self.lacks_project)
        return moves or bool(changed - set(self.SHOWN_BY_REVIEW))

    def questions(self) -> Iterator[tuple[dict[str, Any], forms.BoundField | None]]:
        """Yield each question with the field that answers it, or None if that field is already on the page."""
        numbers = {layout: number for number, layout in enumerate(self.layouts)}
        shown = set()
        for question in self.result.get("questions", ()):
            number = numbers.get(question["layout"])
            names = {COLUMN: f"column-{number}-{question['column']}", SHEET: f"sheet-{number}", STRUCK: "struck"}
            name = names.get(question["topic"], "")
            yield question, self[name] if name in self.fields and name not in shown else None
            shown.add(name)

    @cached_property
    def _asked_above(self) -> set[str]:
        return {field.name for _, field in self.questions() if field is not None}

    @property
    def asks_dates(self) -> bool:
        return "dates" in self.result.get("asks", ())

    def _ask(self, name: str, label: str, choices: list[tuple[str, str]], initial: str) -> None:
        widget = forms.Select({"aria-label": label})
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False, widget=widget)
        self.initial[name] = initial

    def common(self) -> list[forms.BoundField]:
        above = {"project": self.lacks_project or "units" in self.fields, "date_order": self.asks_dates}
        return [self[name] for name in OptionsForm.base_fields if not above.get(name)]

    def sheets(self) -> Iterator[dict[str, Any]]:
        for number, alike in enumerate(self.layouts.values()):
            every = ((column, self[f"column-{number}-{index}"]) for index, column in enumerate(alike[0]["columns"]))
            columns = [
                (column, None if field.name in self._asked_above else field)
                for column, field in every
                if column["header"] or column["samples"]
            ]
            is_wanting = self.result.get("refused_rows") or "dry_run" not in self.result  # or else it was refused whole
            yield alike[0] | {
                "others": len(alike) - 1,
                "kind": None if f"sheet-{number}" in self._asked_above else self[f"sheet-{number}"],
                "read": sum(bool(column["read_as"]) for column, _ in columns),
                "columns": columns,
                "open": len(self.layouts) == 1 and bool(is_wanting),
            }

    def matches(self) -> list[tuple[str, str, str, forms.BoundField]]:
        shown = enumerate(self.offered[:MOST_OFFERED])
        return [(name, known, difference(name, known), self[f"match-{number}"]) for number, (name, known) in shown]

    def options(self) -> dict[str, Any]:
        given = self.cleaned_data
        mappings = dict(self.before["mappings"])
        for number, (layout, (first, *_)) in enumerate(self.layouts.items()):
            names = [f"column-{number}-{index}" for index in range(len(first["columns"]))]
            if f"sheet-{number}" in self.changed_data and given[f"sheet-{number}"] != UNDECIDED:
                mappings[layout] = {"sheet": given[f"sheet-{number}"]}
            elif set(names) & set(self.changed_data) and UNDECIDED not in map(given.get, names):
                mappings[layout] = {"sheet": first["sheet"], "columns": [given[name] for name in names]}
        answers = {name: given[f"match-{number}"] for number, (name, _) in enumerate(self.offered[:MOST_OFFERED])}
        matches = {name: answer for name, answer in (self.before["matches"] | answers).items() if answer}
        options: dict[str, Any] = {
            name: given[name]
            for name in ("look_alikes", "struck", "conflicts", "former_names", "units")
            if name in given
        }
        if self.proposes_contract:
            options["contract"] = self.contract_cells()
        return super().options() | options | {"mappings": mappings, "matches": matches}
