"""What every endpoint shares: its pages, and the shape of a refusal."""

from typing import Any, cast

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.defaults import bad_request, page_not_found
from rest_framework import status
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from weldqa.errors import ConflictError, InputError, NotAllowedError
from weldqa.projects.models import User
from weldqa.records.turns import RETRY_SECONDS, BusyError
from weldqa.text.language import tr

STATUSES = {NotAllowedError: status.HTTP_403_FORBIDDEN, ConflictError: status.HTTP_409_CONFLICT}
RETRY_AFTER = {"Retry-After": str(RETRY_SECONDS)}


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


def user_of(request: Request) -> User:
    return cast(User, request.user)


def handle_refusal(exception: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # that module reads the settings, which name this one

    if not isinstance(exception, InputError):
        return exception_handler(exception, context)
    if isinstance(exception, BusyError):
        return Response({"detail": str(exception)}, status.HTTP_503_SERVICE_UNAVAILABLE, headers=RETRY_AFTER)
    if code := STATUSES.get(type(exception)):
        return Response({"detail": str(exception)}, code)
    return Response(by_field(exception), status.HTTP_400_BAD_REQUEST)


def by_field(error: InputError) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for problem in error.problems:
        message = problem.cause if problem.field else str(problem)
        found.setdefault(problem.field or "non_field_errors", []).append(message)
    return found


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/v1/"):
        return JsonResponse({"detail": tr("There is no such route.")}, status=status.HTTP_404_NOT_FOUND)
    return page_not_found(request, exception)


def unreadable(request: HttpRequest, exception: Exception) -> HttpResponse:
    cause = _excess(exception)
    if request.path.startswith("/api/v1/"):
        return JsonResponse({"detail": cause or tr("The request cannot be read, or is too large.")}, status=400)
    if not cause:
        return bad_request(request, exception)
    context = {"cause": tr("That is too much at once"), "advice": cause + " " + tr("Nothing was stored.")}
    return HttpResponse(render_to_string("web/failed.html", context), status=400)


def _excess(exception: Exception) -> str:
    if isinstance(exception, TooManyFilesSent):
        cause = tr("At most {count} files can be sent at once. Put them in one ZIP, and send that.")
        return cause.format(count=settings.DATA_UPLOAD_MAX_NUMBER_FILES)
    if isinstance(exception, RequestDataTooBig):
        cause = tr("At most {size} MB of text can be pasted or sent. Save it as a file, and send that.")
        return cause.format(size=(settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0) // 2**20)
    if isinstance(exception, TooManyFieldsSent):
        return tr("The form has too many rows. Send some of them at a time.")
    return ""
