"""The endpoint of any report or action."""

from dataclasses import replace
from math import ceil
from typing import Any

from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from weldqa.jobs.models import Job
from weldqa.records.registry import kind_of, units_of
from weldqa.text.language import english
from weldqa.values.quantities import MM
from weldqa.web import time_limit
from weldqa.web.actions import Action
from weldqa.web.api.conventions import Pages, user_of
from weldqa.web.api.serializers import CellField, EnglishField, JobSerializer, StrictSerializer, serializer_for
from weldqa.web.pages import records_for
from weldqa.web.questions import Fields, columns_of, read
from weldqa.web.report_jobs import start_report
from weldqa.web.report_pages import PART, part_asked
from weldqa.web.reports import Asked, ReportPage, ReportTable
from weldqa.web.views.reports import act, project_for


class TableSerializer(serializers.Serializer[ReportTable]):
    title = EnglishField()
    note = serializers.CharField(allow_blank=True)
    rows = serializers.SerializerMethodField(help_text="Keyed by header, with an `id` where a row can be chosen.")

    def get_rows(self, table: ReportTable) -> list[dict[str, Any]]:
        return table.json_rows()


class ReportTableSerializer(TableSerializer):
    count = serializers.IntegerField(
        required=False, help_text="The rows of all its pages. Only where a page is asked for."
    )
    pages = serializers.IntegerField(required=False, help_text="How many it has. Only where a page is asked for.")
    parts = serializers.IntegerField(required=False, help_text="How many the answer has. Only where one is shown.")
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


PART_ASKED = OpenApiParameter(
    PART, int, description="A paged answer has some of the WPSs at a time: by default those of part 1."
)


def _answer(table: ReportTable, paging: dict[str, int] | None, notice: str) -> dict[str, Any]:
    notice = table.notice or notice
    more: dict[str, Any] = {"notice": notice} if notice else {}
    if paging is not None:
        size = min(paging.get("page_size", Pages.page_size), Pages.max_page_size)
        start = (paging.get("page", 1) - 1) * size
        more |= {"count": len(table.rows), "pages": ceil(len(table.rows) / size)}
        table = table.between(start, start + size)
        if table.part_shown:
            more["parts"] = table.part_shown.page.paginator.num_pages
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

    answers: dict[int, Any] = {200: ReportTableSerializer(many=True)}
    if report.has_parts:
        answers[202] = OpenApiResponse(JobSerializer, "All of it would take too long. The job's file is the answer.")

    def asked(request: Request, project_id: int | None) -> Asked:
        project = project_for(report, user_of(request), project_id)
        values = read(report.fields, request.query_params, project.units if project else MM)
        return Asked(user_of(request), project, values)

    class Endpoint(APIView):
        http_method_names = ("get", "options", "post") if report.button else ("get", "options")

        @extend_schema(
            parameters=[*parameters, PageAskedSerializer, *([PART_ASKED] if report.has_parts else [])],
            responses=answers,
            description=report.__doc__,
        )
        def get(self, request: Request, project_id: int | None = None) -> Response:
            question = asked(request, project_id)
            paging = PageAskedSerializer(data=request.query_params)
            paging.is_valid(raise_exception=True)
            is_paged = bool(paging.validated_data) or (report.has_parts and PART in request.query_params)
            part = part_asked(request.query_params, is_paged=is_paged)
            question = replace(question, is_paged=is_paged, part=part)
            if not is_paged and report.is_long(question):
                return Response(JobSerializer(start_report(report, question, request.query_params)).data, 202)
            if not is_paged:
                time_limit.lift()  # it gives every row, as an export does
            tables = report.tables(question)
            notice = report.notice(question)
            return Response([_answer(table, paging.validated_data if is_paged else None, notice) for table in tables])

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

    answers = {200: answer, 202: JobSerializer} if action.may_start_job else answer

    class Endpoint(APIView):
        @extend_schema(request=body, responses=answers, description=action.__doc__)
        def post(self, request: Request, pk: int) -> Response:
            user = user_of(request)
            record = get_object_or_404(records_for(user, kind), pk=pk)
            action.require(user, record)
            result = action.do(user, record, **read(action.fields, given_to(body, request), units_of(record)))
            if isinstance(result, Job):
                return Response(JobSerializer(result).data, 202)
            return Response(answer(records_for(user, kind_of(result)).get(pk=result.pk)).data)

    return path(f"{kind.slug}/<int:pk>/{action.slug}/", Endpoint.as_view(), name=f"api-{kind.slug}-{action.slug}")
