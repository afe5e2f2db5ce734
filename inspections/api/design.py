"""A weld recalculated as built, and the welds that fall short of a revised calculation."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request as ApiRequest
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations.models import Calculation
from inspections.api.pagination import PageSerializer, page_asked
from inspections.audit.shortfalls import shortfalls
from inspections.models import Weld
from inspections.services.as_built import recalculate_weld
from inspections.services.known_shortfalls import known_shortfalls
from inspections.views.as_built import CalculationSerializer
from weldqa.errors import InputError
from weldqa.text.language import tr
from weldqa.web import time_limit
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import JobSerializer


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
    @extend_schema(parameters=[PageSerializer], responses={200: ShortfallSerializer(many=True), 202: JobSerializer})
    def get(self, request: ApiRequest, pk: int) -> Response:
        """The welds already made that fall short of this revision.

        Where a page is asked for and there are many welds, the answer is 202 with a job until they have been compared.
        """
        calculation = get_object_or_404(Calculation.objects.visible_to(user_of(request)), pk=pk)
        if page := page_asked(request):
            known = known_shortfalls(calculation)
            if known and known.job:
                return Response(JobSerializer(known.job).data, status.HTTP_202_ACCEPTED)
            found = known.welds[page] if known else None
        else:
            time_limit.lift()  # it compares every weld, as an export does
            found = shortfalls(calculation)
        if found is None:
            raise InputError(tr("This calculation has no result yet."))
        return Response(ShortfallSerializer(found, many=True).data)
