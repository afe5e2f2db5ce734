from django.urls import path
from rest_framework.routers import DefaultRouter

from weldqa.records.registry import KINDS
from weldqa.web.actions import ACTIONS
from weldqa.web.api.jobs import ImportViewSet, JobViewSet
from weldqa.web.api.own import HomeApi, SearchApi, TokenViewSet
from weldqa.web.api.records import viewset_for
from weldqa.web.api.reports import action_route, report_route
from weldqa.web.reports import REPORTS

router = DefaultRouter()
router.include_format_suffixes = False
router.register("jobs", JobViewSet, "api-jobs")
router.register("imports", ImportViewSet, "api-imports")
router.register("tokens", TokenViewSet, "api-tokens")
for kind in KINDS.values():
    if kind.has_pages:
        router.register(kind.slug, viewset_for(kind), f"api-{kind.slug}")

urlpatterns = [
    path("home/", HomeApi.as_view(), name="api-home"),
    path("search/", SearchApi.as_view(), name="api-search"),
    *router.urls,
    *map(report_route, REPORTS),
    *map(action_route, ACTIONS),
]
