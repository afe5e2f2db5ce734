"""A project's audit, and the chain of one weld."""

from math import ceil
from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request as ApiRequest
from rest_framework.response import Response
from rest_framework.views import APIView

from inspections.api.pagination import PageSerializer, page_asked
from inspections.audit.finding_rows import FINDING_ORDER, stored_rows
from inspections.audit.freshness import AUDIT_STATES, Freshness
from inspections.audit.judgement import chain_of
from inspections.audit.summary import ANSWER_KEYS, Readiness, audit_json, row_json
from inspections.models import Audit, Finding, Weld
from inspections.rules.findings import ERROR, NATURES, WARNING, ChainLink
from inspections.rules.registry import REMEDIES
from weldqa.projects.models import Project
from weldqa.records.ledger import snapshot_of_all
from weldqa.records.registry import kind_of
from weldqa.web import time_limit
from weldqa.web.api.conventions import user_of
from weldqa.web.api.serializers import CheckSerializer, EnglishField, JobSerializer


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
    key = serializers.CharField(help_text="Of its rule, its subject and its facts. Rewording does not change it.")
    records = CitedSerializer(many=True)
    facts = serializers.DictField(help_text="Metric values, ISO dates and stored words. They differ from rule to rule.")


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
    can_ship = serializers.ChoiceField(list(ANSWER_KEYS.values()), help_text="By the findings and the sign-offs.")
    why = serializers.CharField()
    contract = ContractSerializer()
    welds = serializers.IntegerField()
    states = serializers.DictField(child=serializers.IntegerField())
    outcomes = serializers.DictField(child=serializers.IntegerField())
    findings = FindingSerializer(many=True)
    concessions = GrantedSerializer(many=True)
    audit_state = serializers.ChoiceField(AUDIT_STATES, help_text="Unless it is current, `can_ship` is never yes.")
    count = serializers.IntegerField(required=False, help_text="The findings of all pages. Only with a page.")
    pages = serializers.IntegerField(required=False, help_text="How many there are. Only with a page.")


class StoredSerializer(serializers.Serializer[Any]):
    stored = serializers.BooleanField(
        default=False, help_text="Give the last results while they are being refreshed, and not 202."
    )


class AuditApi(APIView):
    @extend_schema(parameters=[StoredSerializer, PageSerializer], responses={200: AuditSerializer, 202: JobSerializer})
    def get(self, request: ApiRequest, pk: int) -> Response:
        """The project's findings. While they are being worked out again, the answer is 202 with that job."""
        project = get_object_or_404(Project.objects.visible_to(user_of(request)), pk=pk)
        asked, page = StoredSerializer(data=request.query_params), page_asked(request)
        asked.is_valid(raise_exception=True)
        if not page:
            time_limit.lift()  # it gives every finding, as an export does
        document = None
        with snapshot_of_all():  # or a worker could store other findings after their state was read
            freshness = Freshness.of(project)
            if freshness.audit and (freshness.is_current or asked.validated_data["stored"]):
                document = _document(freshness, freshness.audit, page)
        job = freshness.job
        if document is None:
            return Response({**JobSerializer(job).data, **freshness.as_json()}, 202)
        return Response(document)


def _document(freshness: Freshness, audit: Audit, page: slice | None) -> dict[str, Any]:
    rows = stored_rows(Finding.objects.filter(project=freshness.project).order_by(*FINDING_ORDER, "pk"))
    document = audit_json(freshness.project, Readiness.last(freshness), ()) | freshness.as_json()
    document["findings"] = list(map(row_json, rows[page] if page else rows.iterator()))
    if page:
        count = sum(audit.causes.values())
        document |= {"count": count, "pages": ceil(count / (page.stop - page.start))}
    return document


class LinkSerializer(serializers.Serializer[Any]):
    name = EnglishField()
    summary = serializers.CharField(allow_blank=True)
    applies = serializers.BooleanField()
    verdict = serializers.CharField(source="verdict.word")
    outcome = serializers.CharField()
    findings = serializers.SerializerMethodField()
    checks = CheckSerializer(many=True)

    def get_findings(self, link: ChainLink) -> list[str]:
        return [finding.message for finding in link.findings]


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
