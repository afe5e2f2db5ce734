"""What can be done with a stored calculation, and the tables of preparations and fatigue details."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render

from calculations.methods.comparison import USUAL_LOAD_FACTOR, Alternative, under_every_code
from calculations.methods.details.preparations import PREPARATIONS, groove_of
from calculations.methods.fatigue.descriptions import details_described
from calculations.methods.run import read
from calculations.models import Calculation
from calculations.services.calculations import resources_of
from calculations.services.details import detail_of_groove
from calculations.services.issue import issue
from calculations.tasks import start_calculating
from weldqa.errors import InputError
from weldqa.records.changes import require_writer
from weldqa.records.fields import Length, Notation
from weldqa.text.language import tr
from weldqa.values.quantities import INCH, MM
from weldqa.web.downloads import stored_file
from weldqa.web.forms import TextForm
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.views.records import KindView


class RunAgainView(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        require_writer(request.user.actor, self.record)
        start_calculating(self.record)
        return redirect(url_of(self.record))


class IssueCalculationView(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        version = request.POST.get("version", "")
        issue(request.user, self.record, version=int(version) if version.isdecimal() else None)
        messages.success(request, tr("Issued {record}.", record=self.record))
        return redirect(url_of(self.record))


class NamedFile(KindView):
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        name = request.GET.get("name", "")
        if name not in self.record.stored_files:
            raise Http404(tr("The calculation names no such file."))
        return stored_file(name, self.record.stored_files[name])


def compared(calculation: Calculation, factor: float) -> list[Alternative]:
    inputs = read(calculation.definition)
    if not inputs.is_quick:
        raise InputError(tr("This takes too long to compare while a page waits. Use `weldqa calc --codes`."))
    return under_every_code(inputs, resources_of(calculation), factor)


class FactorForm(TextForm):
    factor = forms.FloatField(label=tr("Design loads over service loads"), min_value=1, max_value=10)


class CodeComparisonView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        form = FactorForm({"factor": request.GET.get("factor", USUAL_LOAD_FACTOR)})
        codes = compared(self.record, form.cleaned_data["factor"]) if form.is_valid() else []
        return self.page("calculations/compared.html", record=self.record, form=form, codes=codes)


class ThicknessForm(TextForm):
    thickness = forms.CharField(label=tr("Thickness"), required=False, help_text=tr("empty for a usual one of each"))
    units = forms.ChoiceField(label=tr("Units"), choices=[(MM, MM), (INCH, INCH)], required=False)

    def clean(self) -> dict[str, Any]:
        units = self.cleaned_data.get("units") or MM
        try:
            thickness = Length(tr("Thickness")).read(self.cleaned_data.get("thickness", ""), Notation(units))
        except ValueError as error:
            raise forms.ValidationError({"thickness": str(error)}) from None
        return {"units": units, "thickness": float(thickness or 0)}


def preparations(request: Request) -> HttpResponse:
    form = ThicknessForm(request.GET)
    details = []
    if form.is_valid():
        for name, preparation in PREPARATIONS.items():
            usual = min(preparation.thinnest + 8, preparation.rows[-1].thickest)
            groove = groove_of(name, form.cleaned_data["thickness"] or usual)
            if not groove.doubts:
                details.append((name, detail_of_groove(groove, form.cleaned_data["units"])))
    return render(request, "calculations/preparations.html", {"form": form, "details": details})


def fatigue_details_page(request: Request) -> HttpResponse:
    return render(request, "calculations/fatigue_details.html", {"details": details_described()})
