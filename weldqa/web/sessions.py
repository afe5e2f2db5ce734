"""Signs idle people out, holds everyone to the company's rule on one-time codes, and keeps the history of sign-ins."""

import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django_htmx.http import HttpResponseClientRefresh

from weldqa.projects import devices
from weldqa.projects.models import SignIn, User
from weldqa.records import postponed
from weldqa.text.language import tr
from weldqa.web.pages import Request

SINCE, SEEN = "signed_in_at", "seen"


def address_of(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


def note(request: HttpRequest, user: User, outcome: SignIn.Outcome) -> None:
    now = timezone.now()
    if outcome == SignIn.Outcome.SIGNED_IN:
        user.last_login = now
    postponed.write(note_attempt, user_id=user.pk, outcome=outcome, source=address_of(request), at=now.isoformat())


@postponed.register
def note_attempt(user_id: int, outcome: str, source: str, at: str) -> None:
    if SignIn.objects.filter(user=user_id, outcome=outcome, at=at).exists():
        return
    noted = SignIn.objects.create(user_id=user_id, outcome=outcome, source=source)
    SignIn.objects.filter(pk=noted.pk).update(at=at)  # which was given the present time
    if outcome == SignIn.Outcome.SIGNED_IN:
        User.objects.filter(pk=user_id).update(last_login=at)


# Under this id it takes the place of Django's own receiver, which would wait for a writer.
@receiver(auth.user_logged_in, dispatch_uid="update_last_login")
def note_sign_in(request: HttpRequest, user: User, **_: Any) -> None:
    request.session[SINCE] = time.time()
    note(request, user, SignIn.Outcome.SIGNED_IN)


class SessionGuardMiddleware:
    """The last request's time is in a signed cookie, so that a page that only reads writes nothing."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Request) -> HttpResponse:
        if request.user.is_authenticated and _is_idle(request):
            note(request, request.user, SignIn.Outcome.IDLE)
            auth.logout(request)
            messages.info(
                request, tr("You were signed out after {minutes} idle minutes.", minutes=settings.IDLE_MINUTES)
            )
        if request.htmx and not request.user.is_authenticated:
            return HttpResponseClientRefresh()  # or the sign-in page would be put inside the old one
        response = _codes_first(request) or self.get_response(request)
        if request.user.is_authenticated and request.session.session_key:
            flags: dict[str, Any] = {"httponly": True, "samesite": "Lax", "secure": settings.SESSION_COOKIE_SECURE}
            response.set_signed_cookie(SEEN, _mark(request), **flags)
        return response


def _mark(request: HttpRequest) -> str:
    return salted_hmac(SEEN, request.session.session_key or "", algorithm="sha256").hexdigest()[:16]


def _is_idle(request: HttpRequest) -> bool:
    most = settings.IDLE_MINUTES * 60
    seen = request.get_signed_cookie(SEEN, None, max_age=most)
    return seen != _mark(request) and time.time() - request.session.get(SINCE, 0) > most


def _codes_first(request: Request) -> HttpResponse | None:
    if not request.user.is_authenticated or request.path in map(reverse, ("codes", "sign-out")):
        return None
    if not devices.codes_are_required() or devices.device_of(request.user):
        return None
    cause = tr("The company requires one-time codes. Set them up to go on.")
    return JsonResponse({"detail": cause}, status=403) if request.path.startswith("/api/v1/") else redirect("codes")
