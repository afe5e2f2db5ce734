"""One viewset, for every kind of record."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from weldqa.errors import InputError, Problem
from weldqa.printing.printouts import PRINTOUTS
from weldqa.printing.tasks import start_printing
from weldqa.projects.lookup import find_project
from weldqa.quantities import MM
from weldqa.records.attachments import attach, attachments_of
from weldqa.records.history import as_it_stood, history_of
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.registry import Kind
from weldqa.records.writing import make_void, save
from weldqa.web.api import serializers
from weldqa.web.api.conventions import user_of
from weldqa.web.asking import read
from weldqa.web.downloads import stored_file
from weldqa.web.filters import filters_for
from weldqa.web.links import url_of
from weldqa.web.pages import records_for
from weldqa.web.views.records import DAY

UNPAGED: dict[str, Any] = {"detail": True, "pagination_class": None, "filter_backends": []}


class RecordViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    kind: Kind[Any]
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> RecordQuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.kind.records().none()
        return records_for(user_of(self.request), self.kind)

    def filter_queryset(self, queryset: Any) -> Any:
        return queryset if self.detail else super().filter_queryset(queryset)

    def create(self, request: Request) -> Response:
        data = self._read(self.get_serializer(data=request.data))
        project = find_project(user_of(request), data.pop("project")) if self.kind.in_project else None
        return Response(self._save(self.kind.blank(project), data), status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        data = self._read(self.get_serializer(data=request.data, partial=True))
        if self.kind.in_project and data.pop("project", str(record.project)) != str(record.project):
            raise InputError(Problem("a record cannot move to another project", field="project"))
        return Response(self._save(record, data))

    @extend_schema(request=serializers.VoidSerializer)
    @action(methods=["post"], **UNPAGED)
    def void(self, request: Request, pk: str) -> Response:
        """Take the record out of use. Records are never deleted."""
        record, data = self.get_object(), self._read(serializers.VoidSerializer(data=request.data))
        make_void(user_of(request), record, data["reason"], version=data.get("version"))
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(responses=serializers.EventSerializer(many=True))
    @action(**UNPAGED)
    def history(self, request: Request, pk: str) -> Response:
        return Response(serializers.EventSerializer(history_of(self.get_object()), many=True).data)

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE, required=True)], responses=serializers.PastSerializer
    )
    @action(**UNPAGED)
    def past(self, request: Request, pk: str) -> Response:
        """The record as it stood at the end of that day."""
        past = as_it_stood(self.get_object(), read(DAY, request.query_params, MM)["day"])
        if past is None:
            raise NotFound("It was not on record yet.")
        return Response(serializers.PastSerializer(past).data)

    @extend_schema(responses=serializers.AttachmentSerializer(many=True))
    @action(parser_classes=[MultiPartParser], **UNPAGED)
    def files(self, request: Request, pk: str) -> Response:
        return Response(serializers.AttachmentSerializer(attachments_of(self.get_object()), many=True).data)

    @extend_schema(request=serializers.AttachmentSerializer, responses={201: serializers.AttachmentSerializer})
    @files.mapping.post
    def attach(self, request: Request, pk: str) -> Response:
        record, data = self.get_object(), self._read(serializers.AttachmentSerializer(data=request.data))
        attachment = attach(user_of(request), record, data["file"])
        return Response(serializers.AttachmentSerializer(attachment).data, status.HTTP_201_CREATED)

    @extend_schema(
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
        parameters=[OpenApiParameter("file_id", int, "path")],
    )
    @action(url_path=r"files/(?P<file_id>\d+)", **UNPAGED)
    def file(self, request: Request, pk: str, file_id: str) -> FileResponse:
        attachment = get_object_or_404(attachments_of(self.get_object()), pk=file_id)
        return stored_file(attachment.name, attachment.sha256)

    def _read(self, serializer: Any) -> dict[str, Any]:
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def _save(self, record: Record, data: dict[str, Any]) -> Any:
        reason, version = data.pop("reason", ""), data.pop("version", None)
        cells = {name: text or "" for name, text in data.items()}
        saved = save(user_of(self.request), record, cells, reason=reason, version=version)
        return self.get_serializer(self.get_queryset().filter(pk=saved.pk).first() or saved).data


class PrintableViewSet(RecordViewSet):
    @extend_schema(request=serializers.PrintSerializer, responses={202: serializers.JobSerializer})
    @action(methods=["post"], **UNPAGED)
    def print(self, request: Request, pk: str) -> Response:
        """Start a job that makes the PDF."""
        record, data = self.get_object(), self._read(serializers.PrintSerializer(data=request.data))
        job = start_printing(user_of(request), record, address=request.build_absolute_uri(url_of(record)), **data)
        return Response(serializers.JobSerializer(job).data, status.HTTP_202_ACCEPTED)


def viewset_for(kind: Kind[Any]) -> type[RecordViewSet]:
    serializer = serializers.serializer_for(kind)
    declared = {"kind": kind, "serializer_class": serializer, "filterset_class": filters_for(kind, for_api=True)}
    base = PrintableViewSet if kind.model in PRINTOUTS else RecordViewSet
    return type(
        f"{kind.model.__name__}ViewSet", (base,), declared | {"__doc__": f"The {kind.plural} that you may see."}
    )
