"""Signing through the API. A step's token stands for exactly what was read."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from weldqa.jobs.models import Job
from weldqa.records.registry import kind_of
from weldqa.signing import answers, long_checks, notices
from weldqa.signing.cases import cases_of, inbox_of
from weldqa.signing.models import OUTCOMES, SIGNED, Signature, SignOff
from weldqa.web.api.conventions import user_of
from weldqa.web.api.reports import given_to
from weldqa.web.api.serializers import JobSerializer, StrictSerializer, serializer_for

SignatureSerializer = serializer_for(kind_of(Signature))


class SlotSerializer(serializers.Serializer[Any]):
    sign_off = serializers.IntegerField(source="case.sign_off.pk")
    project = serializers.CharField(source="case.sign_off.project")
    document = serializers.CharField(source="case.sign_off")
    content = serializers.CharField(source="case.digest")
    party = serializers.CharField(source="stop.party")
    meaning = serializers.CharField(source="stop.meaning")
    statement = serializers.CharField()
    token = serializers.CharField()
    is_open = serializers.BooleanField()
    signature = serializers.IntegerField(source="signature.pk", allow_null=True)


class OutcomeSerializer(StrictSerializer):
    outcome = serializers.ChoiceField(OUTCOMES, default=SIGNED)
    comment = serializers.CharField(default="", allow_blank=True, max_length=800)


class AnswerSerializer(OutcomeSerializer):
    tokens = serializers.ListField(child=serializers.CharField(), min_length=1, max_length=500)
    secret = serializers.CharField(trim_whitespace=False, help_text="Your password or a one-time code.")


class PaperSerializer(OutcomeSerializer):
    token = serializers.CharField()
    name = serializers.CharField(max_length=150)
    organisation = serializers.CharField(max_length=200)
    day = serializers.DateField()
    scan = serializers.FileField()


class ReceiptSerializer(serializers.Serializer[Any]):
    signatures = SignatureSerializer(many=True)
    head = serializers.CharField(help_text="The ledger's, for `weldqa verify --head`.")


def _receipt(signatures: list[Signature] | Job) -> Response:
    if isinstance(signatures, Job):
        return Response(JobSerializer(signatures).data, 202)
    return Response(ReceiptSerializer({"signatures": signatures, "head": notices.head_of(signatures[-1])}).data)


class InboxApi(APIView):
    @extend_schema(responses=SlotSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The steps that wait for you."""
        return Response(SlotSerializer(inbox_of(user_of(request)), many=True).data)

    @extend_schema(request=AnswerSerializer, responses={200: ReceiptSerializer, 202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Sign, waive or reject all of these, or none. A record that has changed gives 409, and a long check a job."""
        return _receipt(long_checks.answer(user_of(request), **given_to(AnswerSerializer, request)))


class StepsApi(APIView):
    parser_classes = (MultiPartParser,)

    def sign_off(self, request: Request, pk: int) -> SignOff:
        return get_object_or_404(kind_of(SignOff).records().visible_to(user_of(request)), pk=pk)

    @extend_schema(responses=SlotSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Its route, with the signatures that hold."""
        return Response(SlotSerializer(cases_of([self.sign_off(request, pk)])[0].slots, many=True).data)

    @extend_schema(request=PaperSerializer, responses={200: ReceiptSerializer, 202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Record a signature that was made on paper."""
        answers.require_recorder(user_of(request), self.sign_off(request, pk))
        done = long_checks.record_paper(user_of(request), **given_to(PaperSerializer, request))
        return _receipt(done if isinstance(done, Job) else [done])
