from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from weldqa.mail import outbox
from weldqa.mail.models import Mail
from weldqa.web.api.conventions import user_of


class MailSerializer(serializers.ModelSerializer[Mail]):
    next_try = serializers.DateTimeField(allow_null=True, read_only=True)
    can_be_sent_again = serializers.BooleanField(read_only=True)

    class Meta:
        model = Mail
        fields = (
            *("id", "to", "subject", "kind", "record", "state", "problem", "tries"),
            *("created", "next_try", "sent", "can_be_sent_again"),
        )


class MailViewSet(viewsets.ReadOnlyModelViewSet[Mail]):
    """What became of each mail. `kind` and `record` name what it is about, as `sign-offs` and its id."""

    queryset = Mail.objects.none()
    serializer_class = MailSerializer
    filterset_fields = ("state", "kind", "record")
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> QuerySet[Mail]:
        return Mail.objects.visible_to(user_of(self.request)).with_order()

    @extend_schema(request=None, responses={202: MailSerializer})
    @action(detail=True, methods=["post"], url_path="send-again")
    def send_again(self, request: Request, pk: str) -> Response:
        """Try a mail that failed, or that waits for a retry, afresh. One that is on its way stays as it is."""
        outbox.send_one_again(self.get_object())
        return Response(MailSerializer(self.get_object()).data, status.HTTP_202_ACCEPTED)
