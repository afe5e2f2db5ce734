"""A project's findings, as a page and through the API."""

from collections import Counter
from typing import Any

import django_filters as filters
from django import forms
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request as ApiRequest
from rest_framework.response import Response
from rest_framework.views import APIView

from inspections.audit.refreshing import start_audit
from inspections.audit.running import chain_of
from inspections.audit.storing import is_current
from inspections.audit.summary import UNCONFIRMED, Readiness, audit_json, by_nature, causes_by_nature, stored_causes
from inspections.models import Finding, Weld
from inspections.register_views import registers_open_to
from inspections.rules.findings import ERROR, NATURES, REMEDIES, WARNING, Link
from weldqa.language import tr
from weldqa.projects.models import Project
from weldqa.records.registry import kind_of
from weldqa.sheets.exporting import FORMATS, Sheet, text_cell
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import CheckSerializer, EnglishField, JobSerializer
from weldqa.web.downloads import exported
from weldqa.web.pages import Request

CAUSES_PER_PAGE = 50
FINDINGS_PER_CAUSE, FINDINGS_OF_ONE_CAUSE = 30, 2000
EXPORTED = ("subject", "drawing", "severity", "rule", "message", "clause", "cause", "nature")


class FindingFilters(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(label=tr("Search"), method="search", widget=forms.TextInput({"type": "search"}))
    nature = filters.ChoiceFilter(
        label=tr("Nature"), choices=[(each, tr(each)) for each in NATURES], empty_label=tr("any")
    )
    severity = filters.ChoiceFilter(
        label=tr("Severity"), choices=[(w, tr(w)) for w in (ERROR, WARNING)], empty_label=tr("any")
    )
    rule = filters.ChoiceFilter(
        label=tr("Rule"), choices=[(rule, rule) for rule in sorted(REMEDIES)], empty_label=tr("any")
    )
    cause = filters.CharFilter(widget=forms.HiddenInput)

    def search(self, findings: QuerySet[Finding], name: str, text: str) -> QuerySet[Finding]:
        return findings.filter(Q(name__icontains=text) | Q(message__icontains=text) | Q(drawing__icontains=text))


def findings_page(request: Request, project_id: int) -> HttpResponse:
    project = get_object_or_404(Project.objects.visible_to(request.user), pk=project_id)
    if not is_current(project):
        return render(request, "inspections/findings.html", {"project": project, "job": start_audit(project)})
    chosen = FindingFilters(request.GET, Finding.objects.filter(project=project))
    if (export := request.GET.get("export", "")) in FORMATS:
        rows = [[text_cell(getattr(finding, name)) for name in EXPORTED] for finding in chosen.qs]
        return exported(Sheet("findings", [name.title() for name in EXPORTED], rows), export)

    counts = list(causes_by_nature(chosen.qs))
    page = Paginator(counts, CAUSES_PER_PAGE).get_page(request.GET.get("page"))
    keep = FINDINGS_OF_ONE_CAUSE if request.GET.get("cause") else FINDINGS_PER_CAUSE
    causes = stored_causes(chosen.qs, page.object_list, keep)
    context = {
        "filters": chosen,
        "causes": causes,
        "sections": by_nature(causes, Counter(nature for *_, nature in counts)),
        "page": page,
        "formats": FORMATS,
        "unconfirmed": UNCONFIRMED,
        "may_add": registers_open_to(request.user, project),
    }
    return render(request, "inspections/findings.html", {"project": project, **context})


class CitedSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    name = serializers.CharField()
    id = serializers.IntegerField(allow_null=True)


class FindingSerializer(serializers.Serializer[Any]):
    rule = serializers.ChoiceField(sorted(REMEDIES))
    severity = serializers.ChoiceField([ERROR, WARNING])
    nature = serializers.ChoiceField(NATURES)
    subject = serializers.CharField()
    drawing = serializers.CharField(allow_blank=True)
    clause = serializers.CharField()
    message = serializers.CharField()
    cause = serializers.CharField()
    confirmed = serializers.BooleanField()
    records = CitedSerializer(many=True)


class GrantedSerializer(serializers.Serializer[Any]):
    concession = serializers.CharField()
    rule = serializers.CharField()
    subjects = serializers.ListField(child=serializers.CharField())
    granted_by = serializers.CharField()


class ContractSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(allow_blank=True)
    not_required = serializers.ListField(child=serializers.CharField())
    on_paper = serializers.ListField(child=serializers.CharField())


class AuditSerializer(serializers.Serializer[Any]):
    project = serializers.CharField()
    contract = ContractSerializer()
    welds = serializers.IntegerField()
    states = serializers.DictField(child=serializers.IntegerField())
    outcomes = serializers.DictField(child=serializers.IntegerField())
    findings = FindingSerializer(many=True)
    concessions = GrantedSerializer(many=True)


class AuditApi(APIView):
    @extend_schema(responses={200: AuditSerializer, 202: JobSerializer})
    def get(self, request: ApiRequest, pk: int) -> Response:
        """The project's findings. While they are being worked out again, the answer is 202 with that job."""
        project = get_object_or_404(Project.objects.visible_to(user_of(request)), pk=pk)
        if not is_current(project):
            return Response(JobSerializer(start_audit(project)).data, 202)
        return Response(audit_json(project, Readiness.stored(project), Finding.objects.filter(project=project)))


class LinkSerializer(serializers.Serializer[Any]):
    name = EnglishField()
    summary = serializers.CharField(allow_blank=True)
    applies = serializers.BooleanField()
    verdict = serializers.CharField(source="verdict.word")
    outcome = serializers.CharField()
    findings = serializers.SerializerMethodField()
    checks = CheckSerializer(many=True)

    def get_findings(self, link: Link) -> list[str]:
        return [each.message for each in link.findings]


class ChainSerializer(serializers.Serializer[Any]):
    state = serializers.CharField()
    outcome = serializers.CharField()
    inspection = serializers.CharField()
    links = LinkSerializer(many=True)


class ChainApi(APIView):
    @extend_schema(responses=ChainSerializer)
    def get(self, request: ApiRequest, pk: int) -> Response:
        """The weld's chain of proof, judged afresh."""
        weld = get_object_or_404(kind_of(Weld).records().visible_to(user_of(request)).live(), pk=pk)
        return Response(ChainSerializer(chain_of(weld)).data)
