"""What a project's contract asks for, asked in plain words: on its form, on a page of its own, and in an import."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from weldqa.projects.models import Project, User
from weldqa.projects.suggestions import Suggestion, suggestion_for
from weldqa.records.changes import require_writer, save
from weldqa.text.language import tr
from weldqa.values import contracts
from weldqa.values.contracts import Contract
from weldqa.web.forms import RecordForm, TextForm
from weldqa.web.links import url_of
from weldqa.web.pages import FORM_VIEWS, Request
from weldqa.web.views.records import FormView, KindView

IN_FULL, EXCUSED = "full", "excused"
ASKS = {
    contracts.DESIGN: tr("Does the contract ask for a calculation of each joint, and measured weld sizes?"),
    contracts.FILLER: tr("Does it ask for the filler batch of each weld?"),
    contracts.MACHINE: tr("Does it ask for the welding machine, and its calibration?"),
    contracts.EXAMINER: tr("Does it ask for each examiner, with their certificate?"),
    contracts.POSITION: tr("Does it ask for the position of each weld?"),
    contracts.MATERIAL: tr("Does it ask for the heat numbers of each weld?"),
}
REVIEWS = {
    contracts.WPS: tr("Where are the WPSs reviewed?"),
    contracts.PQR: tr("Where are the PQRs reviewed?"),
    contracts.WELDER: tr("Where are the welders' certificates reviewed?"),
    contracts.MATERIAL: tr("Where are the mill certificates reviewed?"),
    contracts.HEAT_TREATMENT: tr("Where are the heat treatment charts reviewed?"),
}
# By the project's field: its questions, and their two answers.
QUESTIONS = {
    "not_required": (ASKS, [(IN_FULL, tr("Yes")), (EXCUSED, tr("No"))]),
    "on_paper": (REVIEWS, [(IN_FULL, tr("In weldqa")), (EXCUSED, tr("On paper"))]),
}


class ContractQuestions(TextForm):
    """Adds the questions to a form. One that is not answered keeps the answer that it started with."""

    def ask_about(self, contract: Contract, suggestion: Suggestion | None = None) -> None:
        codes = [("", tr("none of these")), *((code, code) for code in contracts.CODES)]
        self.fields["code"] = forms.ChoiceField(label=tr("Construction code"), choices=codes, required=False)
        self.initial["code"] = contract.code
        for column, (questions, answers) in QUESTIONS.items():
            for choice, question in questions.items():
                seen = getattr(suggestion, column).get(choice, "") if suggestion else ""
                self.fields[_name(column, choice)] = forms.ChoiceField(
                    label=question, help_text=seen, choices=answers, required=False, widget=forms.RadioSelect
                )
                self.initial[_name(column, choice)] = EXCUSED if choice in getattr(contract, column) else IN_FULL

    def asked_for(self) -> Iterator[forms.BoundField]:
        return (self[_name("not_required", choice)] for choice in ASKS)

    def reviewed(self) -> Iterator[forms.BoundField]:
        return (self[_name("on_paper", choice)] for choice in REVIEWS)

    def contract_cells(self) -> dict[str, str]:
        def is_excused(name: str) -> bool:
            return bool((self.cleaned_data[name] or self.initial[name]) == EXCUSED)

        lists = {
            column: ";".join(choice for choice in questions if is_excused(_name(column, choice)))
            for column, (questions, _) in QUESTIONS.items()
        }
        return {"code": self.cleaned_data["code"] if "code" in self.data else self.initial["code"], **lists}


def _name(column: str, choice: str) -> str:
    return f"{column}-{choice}".replace(" ", "-")


def as_suggested(contract: Contract, suggestion: Suggestion) -> Contract:
    """The contract with the suggestion applied. Answers that someone has already given are kept."""
    is_answered = bool(contract.not_required)
    return Contract(
        contract.code or suggestion.code,
        contract.not_required if is_answered else frozenset(suggestion.not_required),
        contract.on_paper | frozenset(suggestion.on_paper),
    )


class ProjectForm(ContractQuestions, RecordForm):
    def __init__(self, user: User, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, project, *args, **kwargs)
        self.columns = [column for column in self.columns if column.name not in ("code", *QUESTIONS)]
        for name in QUESTIONS:
            del self.fields[name]
        self.ask_about(Contract(project.code, project.contract.not_required, project.contract.on_paper))

    def general(self) -> list[forms.BoundField]:
        return [self[column.name] for column in self.columns]

    @property
    def cells(self) -> dict[str, str]:
        return super().cells | self.contract_cells()


class ProjectFormView(FormView):
    form_class = ProjectForm
    template = "web/project_form.html"


class ContractForm(ContractQuestions):
    reason = forms.CharField(label=tr("Reason"), help_text=tr("This goes into the history."))
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, project: Project, posted: Mapping[str, Any] | None, *, proposes: bool = False) -> None:
        super().__init__(posted, initial={"version": project.version})
        suggestion = suggestion_for(project)
        self.is_first = not project.code and project.contract.is_in_full
        self.proposes = proposes or self.is_first
        self.ask_about(as_suggested(project.contract, suggestion) if self.proposes else project.contract, suggestion)
        self.fields["reason"].required = not self.is_first


class ContractView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        project = self.record
        require_writer(request.user.actor, project)
        form = ContractForm(
            project, request.POST if request.method == "POST" else None, proposes="propose" in request.GET
        )
        if form.is_valid():
            with form.showing_problems():
                reason, version = form.cleaned_data["reason"], form.cleaned_data["version"]
                save(request.user, project, form.contract_cells(), reason=reason, version=version)
                messages.success(request, tr("Saved what the contract of {project} asks for.", project=project))
                return redirect(url_of(project))
        return self.page("web/contract.html", form=form)

    post = get


def usual_answers(request: Request) -> HttpResponse:
    """The questions again, with the answers that are usual under the code just chosen."""
    code = request.GET.get("code", "")
    form = ContractQuestions()
    form.ask_about(Contract(code, frozenset(contracts.USUALLY_NOT_REQUIRED.get(code, ()))))
    return render(request, "web/contract_asks.html", {"form": form})


FORM_VIEWS[Project] = ProjectFormView
