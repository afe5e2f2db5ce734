"""Starting an import, and following any background job."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status, viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from weldqa.jobs.models import Job
from weldqa.jobs.queue import STAND_IN, cancel, stand_in
from weldqa.sheets.importer.pipeline import Options
from weldqa.sheets.models import Proposal
from weldqa.sheets.tasks import IMPORT, import_checked, require_importer, start_import
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import ImportSerializer, JobSerializer, RecordChangeSerializer, ReviewSerializer
from weldqa.web.downloads import job_file


class JobViewSet(viewsets.ReadOnlyModelViewSet[Job]):
    """Background work, with its progress and its result."""

    queryset = Job.objects.none()
    serializer_class = JobSerializer
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> QuerySet[Job]:
        return Job.objects.visible_to(user_of(self.request))

    def get_object(self) -> Job:
        return stand_in() if self.kwargs["pk"] == str(STAND_IN) else super().get_object()

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        return job_file(self.get_object())

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop a calculation or a data book. A running one stops at its next step, and stores nothing."""
        cancel(user_of(request), self.get_object())
        return Response(JobSerializer(self.get_object()).data)

    @extend_schema(responses=RecordChangeSerializer(many=True))
    @action(detail=True)
    def changes(self, request: Request, pk: str) -> Response:
        """What an import does, or would do, to each record."""
        job = self.get_object()
        changes: Any = Proposal.objects.filter(job=job).values_list("change", flat=True)
        page = self.paginate_queryset(changes)
        return self.get_paginated_response(RecordChangeSerializer(page, many=True).data)

    @extend_schema(request=ReviewSerializer, responses={202: JobSerializer})
    @action(detail=True, methods=["post"], url_path="import", url_name="import")
    def import_checked(self, request: Request, pk: str) -> Response:
        """Import the files of a dry run. If the records have changed since, the new job is a dry run again."""
        job = get_object_or_404(self.get_queryset(), pk=pk, task=IMPORT)
        answers = ReviewSerializer(data=request.data)
        answers.is_valid(raise_exception=True)
        started = import_checked(user_of(request), job, **answers.validated_data)
        return Response(JobSerializer(started).data, status.HTTP_202_ACCEPTED)


class ImportViewSet(viewsets.ViewSet):
    parser_classes = (MultiPartParser,)

    @extend_schema(request=ImportSerializer, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Start a job that imports these files. All of them are stored, or none."""
        require_importer(user_of(request))
        serializer = ImportSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        options = dict(serializer.validated_data)
        job = start_import(user_of(request), options.pop("files"), Options(**options))
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)
