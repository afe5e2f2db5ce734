"""A weld's card, for a phone on the shop floor: what to weld, who may, and recording it or its visual examination."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from calculations.models import Joint
from inspections.audit.kept_judges import chain_to_show
from inspections.models import Examination, Inspector, Weld
from inspections.reports.planned_welds import crews_for
from inspections.rules.facts import VISUAL
from inspections.rules.options import Crew, Option
from inspections.services import examinations
from inspections.views.actions.examination import Examine
from inspections.views.actions.production import RecordWelded
from procedures.models import WpsRevision
from weldqa.errors import InputError
from weldqa.records.attachments import attach
from weldqa.records.changes import current, parts_of
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.checks import Verdict
from weldqa.web.forms import QuestionForm
from weldqa.web.links import cell
from weldqa.web.pages import Request
from weldqa.web.questions import fields_of, read
from weldqa.web.views.records import KindView

USED = fields_of(Weld, "batches machines")
SEEN = fields_of(Examination, "inspector imperfection", required="inspector")
RESULT = fields_of(Examination, "result", required="result")
ON_CARD: dict[type[Record], str] = {
    Weld: "drawing type thickness diameter position heat_1 heat_2 length wps welders batches date",
    Joint: "name type size both_sides length pitch preparation depth gap angle root_face flush ndt hold_time",
    WpsRevision: "processes fillers backing preheat_min interpass_max heat_input_min heat_input_max",
}
OF_RUN = "number process size polarity amps volts speed gas"


def _cells(record: Record, names: str) -> list[tuple[str, str]]:
    columns = (kind_of(record).columns[name] for name in names.split())
    return [(column.header, text) for column in columns if (text := cell(column, record))]


class CardView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        weld, user, today = self.record, request.user, timezone.localdate()
        may_weld = RecordWelded().is_offered(user, weld)
        may_examine = Examine().is_offered(user, weld)
        if request.method == "POST":
            action = Examine() if "result" in request.POST else RecordWelded()
            action.require(user, weld)
        options = crews_for(weld, weld.date or today)
        form = self._form(SEEN if weld.date else USED)
        if form.is_valid():
            with form.showing_problems(), transaction.atomic():
                current(weld, form.cleaned_data["version"])
                messages.success(request, self._examine(form, today) if weld.date else self._weld(form, options))
                return redirect(request.path)
        joint = Joint.objects.live().filter(project=weld.project_id, key=fold(weld.joint)).first()
        revisions = WpsRevision.objects.visible_to(user) if not may_weld else WpsRevision.objects.all()
        revision = revisions.filter(pk=options[0][0].ref.pk or 0).first() if len(options) == 1 else None
        parts = parts_of(revision) if revision else {}
        return self.page(
            "inspections/card.html",
            record=weld,
            chain=chain_to_show(weld),
            blocks=[(record, _cells(record, ON_CARD[type(record)])) for record in (weld, joint, revision) if record],
            runs=[_cells(run, OF_RUN) for runs in parts.values() for run in runs],
            crews=[(option, [(crew, _able(crew)) for crew in crews]) for option, crews in options if may_weld],
            form=form if may_weld or may_examine else None,
            chosen=[value for name, value in request.POST.items() if name.startswith("crew-")],
        )

    post = get

    def _form(self, fields: Any) -> QuestionForm:
        request, weld = self.request, self.record
        inspector = Inspector.objects.live().filter(key=request.user.key).first()
        initial = {name: kind_of(Weld).columns[name].text(weld) for name in USED}
        initial["inspector"] = request.session.get("inspector") or (inspector.stamp if inspector else "")
        posted = (request.POST, request.FILES) if request.method == "POST" else ()
        form = QuestionForm(request.user, weld.project_id, fields, weld.units, *posted, initial=initial)
        form.fields["version"] = forms.IntegerField(widget=forms.HiddenInput, initial=weld.version)
        if weld.date:
            picker = forms.FileInput({"accept": "image/*"})
            form.fields["photograph"] = forms.FileField(label=tr("Photograph"), required=False, widget=picker)
        return form

    def _weld(self, form: QuestionForm, options: list[tuple[Option, list[Crew]]]) -> str:
        """Record the weld as welded today, by one welder for each process, all under one WPS."""
        picked = [str(value).partition(":") for name, value in self.request.POST.items() if name.startswith("crew-")]
        for option, crews in options:
            stamps = [stamp for pk, _, stamp in picked if pk == str(option.ref.pk)]
            if stamps and len(stamps) == len(picked) == len(crews):
                cells = {
                    "wps": str(WpsRevision.objects.get(pk=option.ref.pk or 0).wps),
                    "welders": ";".join(dict.fromkeys(stamps)),
                }
                values = read(RecordWelded.fields, form.cleaned_data | cells, self.record.units)
                RecordWelded().do(self.request.user, self.record, **values)
                welders = f" {tr('and')} ".join(values["welders"])
                return tr("Recorded {weld} as welded today by {welders}.", weld=self.record, welders=welders)
        raise InputError(tr("Pick a welder for each process, under one WPS."))

    def _examine(self, form: QuestionForm, today: date) -> str:
        values = read(SEEN | RESULT, self.request.POST, self.record.units)
        (made,) = examinations.examine(
            self.request.user, [self.record], values | {"method": VISUAL, "date": today, "report": ""}
        )
        if photograph := form.cleaned_data["photograph"]:
            attach(self.request.user, made, photograph)
        self.request.session["inspector"] = made.inspector
        return tr("Recorded the visual examination of {weld}: {result}.", weld=self.record, result=tr(made.result))


def _able(crew: Crew) -> list[Option]:
    return [*crew.having(Verdict.SOUND), *crew.having(Verdict.UNJUDGED)]
