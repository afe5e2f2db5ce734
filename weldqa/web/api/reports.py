"""The endpoint of any report or action."""

from typing import Any

from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from weldqa.records.registry import kind_of, units_of
from weldqa.text.language import english
from weldqa.values.quantities import MM
from weldqa.web.actions import Action
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import CellField, EnglishField, JobSerializer, StrictSerializer, serializer_for
from weldqa.web.pages import records_for
from weldqa.web.questions import Fields, columns_of, read
from weldqa.web.reports import Asked, ReportPage, ReportTable
from weldqa.web.views.reports import act, project_for


class TableSerializer(serializers.Serializer[ReportTable]):
    title = EnglishField()
    note = serializers.CharField(allow_blank=True)
    rows = serializers.SerializerMethodField(help_text="Keyed by header, with an `id` where a row can be chosen.")

    def get_rows(self, table: ReportTable) -> list[dict[str, Any]]:
        sheet = table.sheet("")
        rows = [dict(zip(sheet.headers, (cell.plain for cell in row), strict=True)) for row in sheet.rows]
        return [{"id": pk} | row for pk, row in zip(table.ids, rows, strict=True)] if table.ids else rows


class DoneSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()


def _serializer(owner: object, fields: Fields, **more: Any) -> type[StrictSerializer]:
    declared = {column.name: CellField(column, required=not column.field.blank) for column in columns_of(fields)}
    return type(f"{type(owner).__name__}Serializer", (StrictSerializer,), declared | more)


def given_to(serializer: type[StrictSerializer], request: Request) -> dict[str, Any]:
    given = serializer(data=request.data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


def report_route(report: ReportPage) -> URLPattern:
    body = _serializer(
        report, report.button_fields, ids=serializers.ListField(child=serializers.IntegerField(), default=list)
    )
    parameters = [
        OpenApiParameter(name, required=not field.blank, description=english(str(field.help_text)))
        for name, field in report.fields.items()
    ]

    def asked(request: Request, project_id: int | None) -> Asked:
        project = project_for(report, user_of(request), project_id)
        values = read(report.fields, request.query_params, project.units if project else MM)
        return Asked(user_of(request), project, values)

    class Endpoint(APIView):
        http_method_names = ("get", "options", "post") if report.button else ("get", "options")

        @extend_schema(parameters=parameters, responses=TableSerializer(many=True), description=report.__doc__)
        def get(self, request: Request, project_id: int | None = None) -> Response:
            return Response(TableSerializer(report.tables(asked(request, project_id)), many=True).data)  # type: ignore[arg-type]

        @extend_schema(
            parameters=parameters,
            request=body,
            responses={200: DoneSerializer, 202: JobSerializer},
            description=english(report.button),
        )
        def post(self, request: Request, project_id: int | None = None) -> Response:
            question = asked(request, project_id)
            cells = given_to(body, request)
            done = act(report, question, cells.pop("ids"), cells)
            return Response({"detail": done}) if isinstance(done, str) else Response(JobSerializer(done).data, 202)

    return path(report.route(), Endpoint.as_view(), name=f"api-report-{report.slug}")


def action_route(action: Action[Any]) -> URLPattern:
    kind = kind_of(action.model)
    body = _serializer(action, action.fields)
    answer = serializer_for(kind_of(action.gives or action.writes or action.model))

    class Endpoint(APIView):
        @extend_schema(request=body, responses=answer, description=action.__doc__)
        def post(self, request: Request, pk: int) -> Response:
            user = user_of(request)
            record = get_object_or_404(records_for(user, kind), pk=pk)
            action.require(user, record)
            result = action.do(user, record, **read(action.fields, given_to(body, request), units_of(record)))
            return Response(answer(records_for(user, kind_of(result)).get(pk=result.pk)).data)

    return path(f"{kind.slug}/<int:pk>/{action.slug}/", Endpoint.as_view(), name=f"api-{kind.slug}-{action.slug}")
