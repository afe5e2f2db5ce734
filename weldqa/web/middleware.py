import sys
from collections.abc import Callable

from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from weldqa import outages
from weldqa.errors import InputError, NotAllowedError
from weldqa.projects.models import User
from weldqa.records import turns
from weldqa.records.models import Head
from weldqa.text.language import tr


class RefusalMiddleware:
    """Has a save refused that would wait for long, and shows a refusal that no form caught as a page."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        writer = turns.Writer(
            is_patient=False,
            may_know=lambda: _sees_every_project(request),
            sends_files=lambda: not request.path.startswith("/api/") and bool(request.FILES),
        )
        with turns.taken_as(writer):
            return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, InputError):
            return None
        if isinstance(exception, turns.BusyError):
            return _send_again(request, exception)
        status = 403 if isinstance(exception, NotAllowedError) else 400
        return render(request, "web/refused.html", {"problems": exception.problems}, status=status)


def _sees_every_project(request: HttpRequest) -> bool:
    return isinstance(request.user, User) and bool(request.user.actor.company_roles)


def _send_again(request: HttpRequest, refusal: turns.BusyError) -> HttpResponse:
    """A page that holds what was typed. Files cannot be put in it and passwords must not, so those need a reload."""
    typed = [(name, value) for name, values in request.POST.lists() for value in values]
    is_held = not (request.FILES or any("password" in name or name == "secret" for name, _ in typed))
    context = {"refusal": refusal, "typed": typed if is_held else None}
    response = render(request, "web/busy.html", context, status=503)
    response["Retry-After"] = turns.RETRY_SECONDS
    return response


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
