import sys
from collections.abc import Callable

from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from weldqa import outages
from weldqa.errors import InputError, NotAllowedError
from weldqa.records.models import Head
from weldqa.text.language import tr


class RefusalMiddleware:
    """Shows a refusal that no form caught as a page, with its cause."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, InputError):
            return None
        status = 403 if isinstance(exception, NotAllowedError) else 400
        return render(request, "web/refused.html", {"problems": exception.problems}, status=status)


def failed(request: HttpRequest) -> HttpResponse:
    """Django's handler of last resort. It reads nothing from the database, which may be what failed."""
    cause = outages.cause_of(sys.exception() or Exception())
    context = {
        "cause": cause or tr("weldqa failed"),
        "advice": tr("A change is stored whole or not at all. The server's log has the details."),
    }
    status = 503 if cause else 500
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": "{cause}. {advice}".format_map(context)}, status=status)
    return HttpResponse(render_to_string("web/failed.html", context), status=status)


class HealthMiddleware:
    """Answers /healthz under any host name, and without a sign-in."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":
            return self.get_response(request)
        try:
            Head.objects.exists()
            cache.get("health")
        except Exception as error:
            if not (cause := outages.cause_of(error)):
                raise
            return HttpResponse(cause, "text/plain", 503)
        return HttpResponse("ok", "text/plain")
