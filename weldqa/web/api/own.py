"""What is the caller's own: their home page, a search of what they may see, and their tokens."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from weldqa.projects.accounts import issue_token
from weldqa.projects.models import Token
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.web.agenda import agenda_of
from weldqa.web.api.conventions import user_of
from weldqa.web.api.reports import TableSerializer, given_to
from weldqa.web.api.serializers import StrictSerializer
from weldqa.web.search import search


class HomeApi(APIView):
    @extend_schema(responses=TableSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What waits for you, what blocks release, and what runs out soon."""
        return Response(TableSerializer(agenda_of(user_of(request)), many=True).data)  # type: ignore[arg-type]


class FoundSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    id = serializers.IntegerField()
    name = serializers.CharField()


class SearchApi(APIView):
    @extend_schema(
        parameters=[
            OpenApiParameter("q", required=True),
            OpenApiParameter("all", description="""Search all their text."""),
        ],
        responses=FoundSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Up to 10 records of each kind."""
        tables, _ = search(
            user_of(request), request.query_params.get("q", ""), thoroughly="all" in request.query_params
        )
        records = [row[0] for table in tables for row in table.rows if isinstance(row[0], Record)]
        return Response([{"kind": kind_of(record).slug, "id": record.pk, "name": str(record)} for record in records])


class TokenSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    label = serializers.CharField(max_length=100)  # type: ignore[assignment]
    created = serializers.DateTimeField(read_only=True)


class NewTokenSerializer(serializers.Serializer[Any]):
    token = serializers.CharField(help_text="It is not shown again.")


class TokenViewSet(mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet[Token]):
    """Your own API tokens. One that is deleted stops working at once."""

    queryset = Token.objects.none()
    serializer_class = TokenSerializer
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> QuerySet[Token]:
        return Token.objects.filter(user=user_of(self.request)).order_by("pk")

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        token = issue_token(user_of(request), given_to(TokenSerializer, request)["label"])
        return Response({"token": token}, status.HTTP_201_CREATED)
