"""The first page, and the search."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from weldqa.projects.models import Company, Membership, Project
from weldqa.records.access import STAFF, Role
from weldqa.signing.listed_cases import listed_inbox
from weldqa.web.agenda import agenda_of
from weldqa.web.pages import Request
from weldqa.web.search import search


def home(request: Request) -> HttpResponse:
    """The agenda. An outside party with something to sign is sent to the inbox instead."""
    user = request.user
    if not user.actor.holds_anywhere(STAFF) and listed_inbox(user):
        return redirect("inbox")
    start = {"company": Company.objects.live().exists(), "project": Project.objects.live().first()}
    is_new = user.actor.holds({Role.ADMINISTRATOR}) and not (all(start.values()) and Membership.objects.count() > 1)
    return render(request, "web/home.html", {"data": {"tables": agenda_of(user)}, "start": is_new and start})


def results(request: Request) -> HttpResponse:
    query = request.GET.get("q", "")
    tables, was_thorough = search(request.user, query, thoroughly="all" in request.GET)
    return render(request, "web/search.html", {"query": query, "data": {"tables": tables}, "thorough": was_thorough})
