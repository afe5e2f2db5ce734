"""A change that is sent again with the same Idempotency-Key is made once, and answered as it was the first time."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from weldqa.jobs.models import Reply
from weldqa.projects.accounts import owner_of
from weldqa.records.turns import BusyError
from weldqa.text.language import tr
from weldqa.web.api.conventions import RETRY_AFTER

HEADER = "Idempotency-Key"
KEPT = timedelta(days=7)


class RetryMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        key = request.headers.get(HEADER, "")
        # A new token is never stored, so it cannot be given again.
        is_change = request.method in ("POST", "PATCH") and request.path != "/api/v1/tokens/"
        if not (key and is_change and request.path.startswith("/api/v1/") and (user := _sender(request))):
            return self.get_response(request)
        name = hashlib.sha256(f"{user.pk} {key}".encode()).hexdigest()
        asked = _digest(request)
        if reply := Reply.objects.filter(key=name, at__gte=timezone.now() - KEPT).first():
            return _replayed(reply, asked)
        try:
            return self._answer_once(request, name, asked)
        except BusyError as error:
            return JsonResponse({"detail": str(error)}, status=503, headers=RETRY_AFTER)

    @transaction.atomic  # so that the reply is stored with the change
    def _answer_once(self, request: HttpRequest, name: str, asked: str) -> HttpResponse:
        Reply.objects.filter(at__lt=timezone.now() - KEPT).delete()
        # The key is unique, so a second request waits here for the first.
        reply, is_first = Reply.objects.get_or_create({"asked": asked, "status": 0}, key=name)
        if not is_first:
            return _replayed(reply, asked)
        response = self.get_response(request)
        if response.status_code < 300:
            reply.status, reply.body = response.status_code, response.content.decode()
            reply.save()
        else:
            transaction.set_rollback(True)
        return response


def _replayed(reply: Reply, asked: str) -> HttpResponse:
    if reply.asked != asked:
        return JsonResponse({"detail": tr("This {header} was used for another request.", header=HEADER)}, status=409)
    return HttpResponse(reply.body, "application/json", reply.status, headers={"Idempotent-Replay": "true"})


def _sender(request: HttpRequest) -> Any:
    token = request.headers.get("Authorization", "").partition(" ")[2].strip()
    if token:
        return owner_of(token)
    return request.user if request.user.is_authenticated else None


def _digest(request: HttpRequest) -> str:
    """A hash of the request, which is keyed since a body may hold a password.

    A form's boundary differs each time, so its parts are hashed in place of its body.
    """
    parts: list[object] = [request.method, request.get_full_path()]
    if request.content_type == "multipart/form-data" and request.method == "POST":
        parts += sorted(request.POST.lists())
        for _, uploads in request.FILES.lists():
            for upload in uploads:
                parts.append((upload.name, hashlib.file_digest(upload.file, "sha256").hexdigest()))  # type: ignore[arg-type]
                upload.seek(0)
    else:
        parts.append(request.body)
    return salted_hmac(HEADER, repr(parts), algorithm="sha256").hexdigest()
