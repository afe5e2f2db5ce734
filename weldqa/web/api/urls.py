from typing import Any

from django.urls import URLResolver, include, path
from rest_framework.routers import APIRootView, SimpleRouter

from weldqa.records.registry import KINDS
from weldqa.web.actions import ACTIONS
from weldqa.web.api.jobs import ImportViewSet, JobViewSet
from weldqa.web.api.mail import MailViewSet
from weldqa.web.api.own import HomeApi, SearchApi, TokenViewSet
from weldqa.web.api.records import viewset_for
from weldqa.web.api.reports import action_route, report_route
from weldqa.web.reports import REPORTS

VIEWSETS: dict[str, Any] = {
    "jobs": JobViewSet,
    "imports": ImportViewSet,
    "mail": MailViewSet,
    "tokens": TokenViewSet,
} | {kind.slug: viewset_for(kind) for kind in KINDS.values() if kind.has_pages}


def routes_of(slug: str) -> URLResolver:
    """A viewset's routes, under one prefix so that a request does not try a thousand patterns in turn."""
    router = SimpleRouter()
    router.register("", VIEWSETS[slug], f"api-{slug}")
    return path(f"{slug}/", include(router.urls))


urlpatterns = [
    path("", APIRootView.as_view(api_root_dict={slug: f"api-{slug}-list" for slug in VIEWSETS}), name="api-root"),
    path("home/", HomeApi.as_view(), name="api-home"),
    path("search/", SearchApi.as_view(), name="api-search"),
    *map(routes_of, VIEWSETS),
    *map(report_route, REPORTS),
    *map(action_route, ACTIONS),
]
