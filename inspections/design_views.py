"""Where production meets design: a weld recalculated as built, and the welds that a revision leaves short."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request as ApiRequest
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations.models import Calculation, Joint
from calculations.saving import recalculate
from inspections.audit.revising import shortfalls
from inspections.audit.running import chain_of
from inspections.models import Weld
from weldqa.errors import InputError
from weldqa.language import tr
from weldqa.projects.models import User
from weldqa.prose import fold
from weldqa.records.registry import kind_of
from weldqa.records.writing import require_writer
from weldqa.sizes import parse_size
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import serializer_for
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.views.records import KindView

CalculationSerializer = serializer_for(kind_of(Calculation))


def recalculate_weld(user: User, weld: Weld) -> list[Calculation]:
    require_writer(user.actor, Calculation(project=weld.project))
    chain = chain_of(weld)
    joint = chain and Joint.objects.live().filter(project=weld.project_id, key=fold(chain.entry.joint)).first()
    if not (joint and weld.measured_size):
        raise InputError(tr("{weld} needs a joint and a measured size before it can be recalculated.", weld=weld))
    return recalculate(user, joint, parse_size(weld.measured_size))


class AsBuilt(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        calculations = recalculate_weld(request.user, self.record)
        messages.success(request, tr("Once this has run, the finding on {weld} cites its result.", weld=self.record))
        return redirect(url_of(calculations[0]))


class AsBuiltApi(APIView):
    @extend_schema(request=None, responses={201: CalculationSerializer(many=True)})
    def post(self, request: ApiRequest, pk: int) -> Response:
        """Repeat the joint's calculations at this weld's measured size."""
        weld = get_object_or_404(Weld.objects.visible_to(user_of(request)), pk=pk)
        return Response(
            CalculationSerializer(recalculate_weld(user_of(request), weld), many=True).data, status.HTTP_201_CREATED
        )


class ShortfallSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="weld.pk")
    number = serializers.CharField(source="weld.number")
    drawing = serializers.CharField(source="weld.drawing", allow_blank=True)
    reasons = serializers.ListField(child=serializers.CharField())


class ShortfallsApi(APIView):
    @extend_schema(responses=ShortfallSerializer(many=True))
    def get(self, request: ApiRequest, pk: int) -> Response:
        """The welds already made that fall short of this revision."""
        found = shortfalls(get_object_or_404(Calculation.objects.visible_to(user_of(request)), pk=pk))
        if found is None:
            raise InputError(tr("This calculation has no result yet."))
        return Response(ShortfallSerializer(found, many=True).data)
