"""Assessing, drafting and issuing through the API."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request as ApiRequest
from rest_framework.response import Response
from rest_framework.views import APIView

from procedures.models import WpsRevision, WpsRun
from procedures.services.assessment import Assessment, assess
from procedures.services.drafts import wps_from
from procedures.services.issue import issue
from weldqa.records.changes import parts_of, require_writer
from weldqa.records.parts import PartRow, save_with_parts
from weldqa.records.registry import Kind, kind_of
from weldqa.text.language import tr
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import CheckSerializer, serializer_for
from weldqa.web.pages import records_for

RevisionSerializer = serializer_for(kind_of(WpsRevision))


class SectionSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    checks = CheckSerializer(many=True)


class AssessmentSerializer(serializers.Serializer[Assessment]):
    code = serializers.CharField(allow_blank=True)
    obstacles = serializers.ListField(child=serializers.CharField(), help_text=tr("To issuing it."))
    doubts = serializers.ListField(
        child=serializers.CharField(), help_text=tr("Issuing in spite of them takes a reason.")
    )
    notes = serializers.ListField(child=serializers.CharField())
    sections = SectionSerializer(many=True)


class IssuingSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(required=False)
    reason = serializers.CharField(required=False)


class OfKind(APIView):
    kind: Kind[Any] = None  # type: ignore[assignment]  # given to as_view

    def record(self, request: ApiRequest, pk: int) -> Any:
        return get_object_or_404(records_for(user_of(request), self.kind), pk=pk)


class AssessmentApi(OfKind):
    @extend_schema(responses=AssessmentSerializer)
    def get(self, request: ApiRequest, pk: int) -> Response:
        """Its tests and its range, or each variable beside what its PQRs support."""
        record = self.record(request, pk)
        return Response(AssessmentSerializer(assess(record, parts_of(record))).data)


class IssueApi(OfKind):
    @extend_schema(request=IssuingSerializer, responses={200: {"type": "object"}})
    def post(self, request: ApiRequest, pk: int) -> Response:
        """Issue it, after which it does not change. Gives the record."""
        record, given = self.record(request, pk), IssuingSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        issue(user_of(request), record, **given.validated_data)
        return Response(serializer_for(self.kind)(self.record(request, pk)).data)


class DraftSerializer(serializers.Serializer[Any]):
    wps = serializers.CharField()
    revision = serializers.CharField(default="")
    pqrs = serializers.ListField(child=serializers.CharField(), min_length=1)


class DraftApi(APIView):
    @extend_schema(request=DraftSerializer, responses={201: RevisionSerializer})
    def post(self, request: ApiRequest) -> Response:
        """Store a draft WPS revision with the widest ranges that these PQRs allow."""
        user, given = user_of(request), DraftSerializer(data=request.data)
        require_writer(user.actor, WpsRevision())
        given.is_valid(raise_exception=True)
        cells, parts = wps_from(user, given.validated_data["pqrs"])
        cells |= {name: given.validated_data[name] for name in ("wps", "revision")}
        rows = [PartRow(kind_of(WpsRun), number, run_cells) for number, run_cells in enumerate(parts[WpsRun])]
        saved = save_with_parts(user, WpsRevision(), cells, rows, "", None)
        return Response(
            RevisionSerializer(records_for(user, kind_of(saved)).get(pk=saved.pk)).data, status.HTTP_201_CREATED
        )
