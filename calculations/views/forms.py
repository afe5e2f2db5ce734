"""The designer's form. Its fields come from the method's keys, and what is typed becomes a definition."""

import re
from collections.abc import Mapping
from itertools import groupby

from django import forms

from calculations.methods.codes.basis import Basis
from calculations.methods.codes.registry import CODES, DEFAULT_CODES
from calculations.methods.definitions import Document
from calculations.methods.fillet_inputs import FilletInputs
from calculations.methods.inputs import NEEDED, InputStyle
from calculations.methods.keys import Key, keys_of
from calculations.methods.run import METHODS, method_named
from calculations.views import form_text
from weldqa.errors import InputError, Problem
from weldqa.text.language import tr
from weldqa.values.quantities import INCH, MM
from weldqa.web.forms import TextForm

RECORD_FIELDS = ("name", "revision", "joint", "title", "method", "units")
FATIGUE_CODES = {MM: "en1993-1-9", INCH: "aisc"}


class DesignForm(TextForm):
    """The form of one method. It is always bound: `data` holds the text of every field and of the load cases."""

    use_required_attribute = False

    name = forms.CharField(label=tr("Calculation"))
    revision = forms.CharField(label=tr("Revision"), required=False)
    joint = forms.ChoiceField(label=tr("Joint"), required=False)
    title = forms.CharField(label=tr("Title"), required=False)
    method = forms.ChoiceField(
        label=tr("Method"), choices=lambda: [(name, method_named(name).TITLE) for name in METHODS]
    )
    units = forms.ChoiceField(
        label=tr("Units"),
        choices=[(MM, "mm, N, MPa"), (INCH, "in, lbf, psi")],
        help_text=tr("of bare numbers and results"),
    )
    reason = forms.CharField(
        label=tr("Reason"), required=False, help_text=tr("Needed when a stored calculation changes.")
    )
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)
    stored = forms.CharField(required=False, widget=forms.HiddenInput)  # uploaded files, as a calculation lists them

    def __init__(self, data: Mapping[str, str], joints: list[str], suggestions: Mapping[str, list[str]]) -> None:
        method = str(data.get("method") if data.get("method") in METHODS else next(iter(METHODS)))
        self.system = INCH if data.get("units") == INCH else MM
        model = method_named(method).INPUTS
        data = {**data, "method": method, "units": self.system}
        if data.get("layout", method).partition(" ")[0] != method:
            data = _suited(data, keys_of(model), self.system)
        super().__init__(data)
        self.fields["joint"].choices = [("", ""), *((name, name) for name in joints)]  # type: ignore[attr-defined]
        idle = model.idle(data)
        self.keys = {
            name: key
            for name, key in keys_of(model).items()
            if name not in idle and key.entry is not InputStyle.TEXT_ONLY
        }
        self.has_codes = issubclass(model, Basis)
        self.has_one_load = "load_table" not in self.keys
        for key in self.keys.values():
            self.fields[key.name] = field = _field(key, self.system, suggestions.get(key.name, []))
            vars(field).update(key=key, unit="" if key.name == "spectrum" else key.unit(self.system))
            vars(field).update(_pictures(key, data.get(key.name, "")))
        self.load_rows = form_text.load_rows(data)
        if not self.load_rows or "add_load" in data:
            self.load_rows.append([""] * len(form_text.LOAD_CELLS))

    @property
    def layout(self) -> str:
        """A text that changes whenever the form has to show other fields."""
        picked = (self.data.get(name, "") for name, key in self.keys.items() if key.words and key.words.about)
        return " ".join([self.data["method"], self.system, str(len(self.load_rows)), *picked, *self.keys])

    @property
    def record_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in RECORD_FIELDS]

    @property
    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        detailing_last = sorted(self.keys.values(), key=lambda key: key.heading == FilletInputs.heading)
        by_heading = groupby(detailing_last, key=lambda key: key.heading)
        return [(heading, [self[key.name] for key in keys]) for heading, keys in by_heading]

    @property
    def load_cells(self) -> list[list[tuple[str, str, str]]]:
        """For each row, each cell's field name, label and text."""
        return [
            [
                (f"load-{row}-{name}", tr("{cell} of case {case}", cell=tr(name), case=row + 1), text)
                for name, text in zip(form_text.LOAD_CELLS, cells, strict=True)
            ]
            for row, cells in enumerate(self.load_rows)
        ]

    def document(self) -> Document:
        document: Document = {"method": self.data["method"], "units": self.system}
        if title := self.data.get("title", "").strip():
            document["title"] = title
        for name, key in self.keys.items():
            try:
                value = (
                    form_text.loads_from(self.load_rows)
                    if key.entry is InputStyle.LOADS
                    else form_text.value_from(key, self.data.get(name, ""))
                )
            except ValueError as error:
                raise InputError(Problem(str(error), column=name)) from None
            if value not in (None, [], key.default):
                document[name] = value
        return document

    def worded(self, error: InputError) -> list[str]:
        """Word each problem under its field's label, in place of its key."""
        lines = []
        lacking = []
        for problem in error.problems:
            root, rest = re.fullmatch(r"(\w*)(.*)", problem.column, re.DOTALL).groups()  # type: ignore[union-attr]
            label = f"{self.keys[root].title}{rest}" if root in self.keys and not problem.place.row else problem.column
            if problem.cause == NEEDED:
                lacking.append(label)
            else:
                lines.append(str(Problem(problem.cause.replace("this key is", "this is"), problem.place, label)))
        if lacking:
            lines.insert(0, tr("Still needed: {fields}", fields=", ".join(lacking)))
        return lines


def _suited(data: Mapping[str, str], keys: Mapping[str, Key], units: str) -> dict[str, str]:
    """Fit the data to a new method: drop each choice that it lacks, and start it on the usual code."""
    kept = {
        name: text
        for name, text in data.items()
        if not (name in keys and keys[name].choices) or text in keys[name].choices
    }
    usual = [
        codes[units]
        for codes in (DEFAULT_CODES, FATIGUE_CODES)
        if "code" in keys and codes[units] in keys["code"].choices
    ]
    return ({"code": usual[0]} if usual else {}) | kept


def _pictures(key: Key, picked: str) -> dict[str, object]:
    if not (key.words and key.words.picture):
        return {}
    pictures = [(word, key.words.label(word), key.words.picture(word)) for word in key.choices]
    return {"pictures": pictures, "about": key.words.about(picked) if key.words.about and picked in key.choices else ""}


def _label(key: Key, word: str) -> str:
    if key.words:
        return key.words.label(word)
    return CODES[word].label() if key.name == "code" else word


def _field(key: Key, units: str, suggestions: list[str]) -> forms.Field:
    widget: forms.Widget = forms.TextInput(
        {"autocomplete": "off"} | ({"list": f"{key.name}-names"} if suggestions else {})
    )
    if key.entry is InputStyle.CHOICE:
        words = [(word, _label(key, word)) for word in key.choices]
        first = sorted(words, key=lambda word: word[0] != key.default)
        widget = forms.Select(choices=first if key.default else [("", ""), *words])
    elif key.entry is InputStyle.FLAG:
        widget = forms.CheckboxInput(check_test=bool)
    elif key.entry.is_table:
        widget = forms.Textarea({"rows": 3, "spellcheck": "false", "wrap": "off"})
    hints = [form_text.WELDS_HINT if key.entry is InputStyle.WELDS else key.hint]
    if key.many and not key.entry.is_table:
        hints.append(tr("separated by ;"))
    field = forms.CharField(label=key.title, required=False, widget=widget, help_text=", ".join(filter(None, hints)))
    vars(field).update(suggestions=suggestions)
    return field
