"""One viewset, for every kind of record."""

from functools import cached_property, partial
from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.fields import IntegerField
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from weldqa.errors import ConflictError, InputError, NotAllowedError, Problem
from weldqa.printing.labels import start_labels
from weldqa.printing.printouts import PRINTOUTS
from weldqa.printing.tasks import start_printing
from weldqa.projects.disclosure import files_for, history_for, past_for
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.records.attachments import attach, withdraw
from weldqa.records.changes import Changes, current, make_void, require_writer, write_typed, writing
from weldqa.records.models import RecordQuerySet
from weldqa.records.registry import Kind
from weldqa.text.language import english, tr
from weldqa.text.prose import fold
from weldqa.values.quantities import MM
from weldqa.web.api import serializers
from weldqa.web.api.conventions import by_field, user_of
from weldqa.web.downloads import attachment_or_404, stored_file
from weldqa.web.filters import filters_for
from weldqa.web.links import label_addresses, url_of
from weldqa.web.pages import STATUSES, StatusBasis, basis_of, records_for
from weldqa.web.paginator import RecordPaginator
from weldqa.web.questions import read
from weldqa.web.views.records import DAY

MOST_AT_ONCE = 1000
UNPAGED: dict[str, Any] = {"detail": True, "pagination_class": None, "filter_backends": []}


class RecordViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    kind: Kind[Any]
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> RecordQuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.kind.records().none()
        return records_for(user_of(self.request), self.kind)

    def filter_queryset(self, queryset: Any) -> Any:
        if self.detail:
            return queryset
        self.filterset_class = filters_for(self.kind, for_api=True, is_projected=queryset.is_projected)
        return super().filter_queryset(queryset)

    def paginate_queryset(self, queryset: Any) -> Any:
        if not self._basis.answers(self.request.query_params):
            raise ConflictError(f"{self._basis.notice} {tr('A filter by status cannot be answered until then.')}")
        pages: Any = self.paginator
        pages.django_paginator_class = partial(RecordPaginator, unfiltered=self.get_queryset())
        return super().paginate_queryset(queryset)

    def get_paginated_response(self, data: Any) -> Response:
        response = super().get_paginated_response(data)
        if self._basis.state:
            response.data["audit_state"] = self._basis.state
        return response

    @cached_property
    def _basis(self) -> StatusBasis:
        user, number = user_of(self.request), self.request.query_params.get("project", "")
        if not (number and self.kind.in_project and self.kind.model in STATUSES):
            return basis_of(user, self.kind)
        project = Project.objects.visible_to(user).live().filter(key=fold(number)).first()
        return basis_of(user, self.kind, project) if project else StatusBasis()

    def create(self, request: Request) -> Response:
        return Response(self._store([(None, request.data)])[0], status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        return Response(self._store([(self.get_object(), request.data)])[0])

    @extend_schema(request=serializers.VoidSerializer)
    @action(methods=["post"], **UNPAGED)
    def void(self, request: Request, pk: str) -> Response:
        """Take the record out of use. Records are never deleted."""
        record = self.get_object()
        data = self._read(serializers.VoidSerializer(data=request.data))
        make_void(user_of(request), record, data["reason"], version=data.get("version"))
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(responses=serializers.EventSerializer(many=True))
    @action(**UNPAGED)
    def history(self, request: Request, pk: str) -> Response:
        events = history_for(user_of(request), self.get_object())
        return Response(serializers.EventSerializer(events, many=True).data)

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE, required=True)], responses=serializers.PastSerializer
    )
    @action(**UNPAGED)
    def past(self, request: Request, pk: str) -> Response:
        """The record as it stood at the end of that day."""
        past = past_for(user_of(request), self.get_object(), read(DAY, request.query_params, MM)["day"])
        if past is None:
            raise NotFound(tr("It was not on record yet."))
        return Response(serializers.PastSerializer(past).data)

    @extend_schema(responses=serializers.AttachmentSerializer(many=True))
    @action(parser_classes=[MultiPartParser], **UNPAGED)
    def files(self, request: Request, pk: str) -> Response:
        files = files_for(user_of(request), self.get_object())
        return Response(serializers.AttachmentSerializer(files, many=True).data)

    @extend_schema(request=serializers.AttachmentSerializer, responses={201: serializers.AttachmentSerializer})
    @files.mapping.post
    def attach(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        data = self._read(serializers.AttachmentSerializer(data=request.data))
        attachment = attach(user_of(request), record, data["file"])
        return Response(serializers.AttachmentSerializer(attachment).data, status.HTTP_201_CREATED)

    @extend_schema(
        responses={(200, "*/*"): OpenApiTypes.BINARY},
        parameters=[OpenApiParameter("file_id", int, "path")],
    )
    @action(url_path=r"files/(?P<file_id>\d+)", **UNPAGED)
    def file(self, request: Request, pk: str, file_id: str) -> FileResponse:
        attachment = attachment_or_404(user_of(request), self.get_object(), int(file_id))
        return stored_file(attachment.name, attachment.sha256)

    @extend_schema(
        request=serializers.VoidSerializer, responses={204: None}, parameters=[OpenApiParameter("file_id", int, "path")]
    )
    @action(methods=["post"], url_path=r"files/(?P<file_id>\d+)/void", **UNPAGED)
    def withdraw(self, request: Request, pk: str, file_id: str) -> Response:
        """Make a file void."""
        record = self.get_object()
        data = self._read(serializers.VoidSerializer(data=request.data))
        withdraw(user_of(request), record, attachment_or_404(user_of(request), record, int(file_id)), data["reason"])
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _read(self, serializer: Any) -> dict[str, Any]:
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def _store(self, items: list[tuple[Any, Any]], *, is_bulk: bool = False) -> list[Any]:
        """Store pairs of a record (None for a new one) and its data, all or none. Returns them serialized."""
        saved = []
        refusals: dict[str, Any] = {}
        with writing(user_of(self.request)) as changes:
            for place, (record, given) in enumerate(items):
                try:
                    saved.append(self._stage(changes, record, given))
                except (InputError, ValidationError) as error:
                    if not is_bulk or isinstance(error, ConflictError | NotAllowedError):
                        raise
                    found = by_field(error) if isinstance(error, InputError) else error.detail
                    refusals |= {f"{place}.{name}": why for name, why in found.items()}  # type: ignore[union-attr]
            if refusals:
                raise ValidationError(refusals)
        fresh = self.get_queryset().in_bulk([record.pk for record in saved])
        return list(self.get_serializer([fresh.get(record.pk, record) for record in saved], many=True).data)

    def _stage(self, changes: Changes, record: Any, given: Any) -> Any:
        kind = self.kind
        data = self._read(self.get_serializer(data=given, partial=record is not None))
        if record is None:
            record = kind.blank(find_project(changes.actor, data.pop("project")) if kind.in_project else None)
        elif kind.in_project and data.pop("project", str(record.project)) != str(record.project):
            raise InputError(Problem(tr("a record cannot move to another project"), field="project"))
        require_writer(changes.actor, record)
        changes.give_reason(data.pop("reason", ""))
        record = current(record, data.pop("version", None))
        return write_typed(changes, record, {name: text or "" for name, text in data.items()})


def _listed(request: Request) -> list[dict[str, Any]]:
    items: Any = request.data
    if not (isinstance(items, list) and len(items) <= MOST_AT_ONCE and all(isinstance(item, dict) for item in items)):
        raise InputError(tr("Send a list of up to {most:,} objects.", most=MOST_AT_ONCE))
    return items


class LabelledViewSet(RecordViewSet):
    @extend_schema(request=None, responses={202: serializers.JobSerializer}, filters=True)
    @action(detail=False, methods=["post"])
    def labels(self, request: Request) -> Response:
        """Start a job that prints the QR labels of those that the filters leave."""
        addresses = label_addresses(request, self.kind, self.filter_queryset(self.get_queryset()))
        job = start_labels(user_of(request), self.kind, addresses)
        return Response(serializers.JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class PrintableViewSet(RecordViewSet):
    @extend_schema(request=serializers.PrintSerializer, responses={202: serializers.JobSerializer})
    @action(methods=["post"], **UNPAGED)
    def print(self, request: Request, pk: str) -> Response:
        """Start a job that makes the PDF."""
        record = self.get_object()
        data = self._read(serializers.PrintSerializer(data=request.data))
        job = start_printing(user_of(request), record, address=request.build_absolute_uri(url_of(record)), **data)
        return Response(serializers.JobSerializer(job).data, status.HTTP_202_ACCEPTED)


def viewset_for(kind: Kind[Any]) -> type[RecordViewSet]:
    serializer = serializers.serializer_for(kind)
    declared = {"kind": kind, "serializer_class": serializer, "filterset_class": filters_for(kind, for_api=True)}
    docstring = f"The {english(kind.plural)} that you may see."
    bases: list[type[RecordViewSet]] = []
    if kind.model in PRINTOUTS:
        bases.append(PrintableViewSet)
    if kind.on_label:
        bases.append(LabelledViewSet)
    bases.append(_in_bulk(serializer))
    return type(f"{kind.model.__name__}ViewSet", tuple(bases), declared | {"__doc__": docstring})


def _in_bulk(serializer: type[serializers.RecordSerializer]) -> type[RecordViewSet]:
    many = serializer(many=True)
    name = serializer.__name__.replace("Serializer", "ChangeSerializer")
    changed = type(name, (serializer,), {"id": IntegerField()})(many=True)

    class BulkViewSet(RecordViewSet):
        @extend_schema(request=many, responses={201: many})
        @action(detail=False, methods=["post"], pagination_class=None, filter_backends=[], parser_classes=[JSONParser])
        def bulk(self, request: Request) -> Response:
            """Create up to 1,000: all of them, or none. A refusal names each by its place, counted from 0."""
            made = self._store([(None, item) for item in _listed(request)], is_bulk=True)
            return Response(made, status.HTTP_201_CREATED)

        @extend_schema(request=changed, responses=many)
        @bulk.mapping.patch
        def bulk_update(self, request: Request) -> Response:
            """Change up to 1,000, each with its `id`: all of them, or none."""
            items = _listed(request)
            pks = [item.get("id") for item in items]
            if not all(type(pk) is int for pk in pks) or len(set(pks)) < len(pks):
                raise InputError(Problem(tr("is needed on each, and only once"), field="id"))
            records = (get_object_or_404(self.get_queryset(), pk=pk) for pk in pks)
            return Response(self._store(list(zip(records, items, strict=True)), is_bulk=True))

    return BulkViewSet
