"""The endpoint of any report or action."""

from dataclasses import replace
from math import ceil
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
from weldqa.web.api.conventions import Pages, user_of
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


class ReportTableSerializer(TableSerializer):
    count = serializers.IntegerField(
        required=False, help_text="The rows of all its pages. Only where a page is asked for."
    )
    pages = serializers.IntegerField(required=False, help_text="How many it has. Only where a page is asked for.")
    notice = serializers.CharField(required=False, help_text="A warning, such as that the rows are being refreshed.")


class PageAskedSerializer(serializers.Serializer[Any]):
    page = serializers.IntegerField(
        min_value=1,
        required=False,
        help_text="Of each table; one that is shorter gives no rows. Without this and `page_size`, all rows come.",
    )
    page_size = serializers.IntegerField(
        min_value=1,
        required=False,
        help_text=f"Rows of each table: by default {Pages.page_size}, and at most {Pages.max_page_size}.",
    )


def _answer(table: ReportTable, paging: dict[str, int], notice: str) -> dict[str, Any]:
    notice = table.notice or notice
    more: dict[str, Any] = {"notice": notice} if notice else {}
    if paging:
        size = min(paging.get("page_size", Pages.page_size), Pages.max_page_size)
        start = (paging.get("page", 1) - 1) * size
        more |= {"count": len(table.rows), "pages": ceil(len(table.rows) / size)}
        table = table.part(start, start + size)
    return dict(TableSerializer(table).data) | more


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

        @extend_schema(
            parameters=[*parameters, PageAskedSerializer],
            responses=ReportTableSerializer(many=True),
            description=report.__doc__,
        )
        def get(self, request: Request, project_id: int | None = None) -> Response:
            question = asked(request, project_id)
            paging = PageAskedSerializer(data=request.query_params)
            paging.is_valid(raise_exception=True)
            question = replace(question, is_paged=bool(paging.validated_data))
            tables = report.tables(question)
            notice = report.notice(question)
            return Response([_answer(table, paging.validated_data, notice) for table in tables])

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
