"""The button that recalculates a weld as built."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from calculations.models import Calculation
from inspections.services.as_built import recalculate_weld
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.web.api.serializers import serializer_for
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.views.records import KindView

CalculationSerializer = serializer_for(kind_of(Calculation))


class AsBuilt(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        calculations = recalculate_weld(request.user, self.record)
        messages.success(request, tr("Once this has run, the finding on {weld} cites its result.", weld=self.record))
        return redirect(url_of(calculations[0]))
