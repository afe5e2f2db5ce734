"""Prints the median seconds of each page in the data folder's first project. It is its own URL configuration."""

import json
import os
import statistics
import time
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

import django
from django.conf import settings

ROUNDS = 31
urlpatterns: list[Any] = []


def medians_of(works: dict[str, Callable[[], Any]]) -> dict[str, float]:
    """Time each piece of work in turns, so that a slow moment of the machine falls on all alike."""
    times: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(ROUNDS + 1):
        for name, work in works.items():
            start = time.perf_counter()
            assert work().status_code == 200
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(seconds[1:]) for name, seconds in times.items()}


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
    settings.INSTALLED_APPS += ["django.contrib.admin.apps.SimpleAdminConfig"]
    settings.ROOT_URLCONF = __name__
    settings.ALLOWED_HOSTS = ["testserver"]
    django.setup()
    from django.contrib import admin
    from django.test import Client
    from django.urls import include, path

    from inspections.kinds.log import Welds
    from weldqa.projects.accounts import add_person
    from weldqa.records.access import SYSTEM

    class Site(admin.AdminSite):
        def has_permission(self, request: Any) -> bool:
            return True

        def get_app_list(self, request: Any, app_label: str | None = None) -> list[Any]:
            return []

    class Bare(admin.ModelAdmin[Any]):
        """The same columns, in the order of their ids."""

        list_display = Welds.list_display
        ordering = ("pk",)
        actions = None

        def has_change_permission(self, request: Any, obj: Any = None) -> bool:
            return True

        has_view_permission = has_change_permission
        has_add_permission = has_change_permission

    site = Site()
    site.register(Welds.model, Bare)
    urlpatterns.extend([path("admin/", site.urls), path("", include("weldqa.urls"))])
    client = Client()
    weld = Welds.model.objects.order_by("pk")[500]
    changes = count()
    client.force_login(add_person(SYSTEM, "benchmark", "administrator"))
    pages = {
        "Django admin list": "/admin/inspections/weld/",
        "weld list": f"/projects/{weld.project_id}/welds/",
        "search": f"/search/?q={weld}",
        "weld page": f"/welds/{weld.pk}/",
        "overview": f"/projects/{weld.project_id}/",
        "API list": f"/api/v1/welds/?project={weld.project}",
    }

    def save() -> Any:
        cells = {"thickness": 10 + next(changes), "reason": "Timing"}
        return client.patch(f"/api/v1/welds/{weld.pk}/", cells, "application/json")

    works: dict[str, Callable[[], Any]] = {name: partial(client.get, url) for name, url in pages.items()}
    print(json.dumps(medians_of(works | {"saving one weld": save})))


if __name__ == "__main__":
    main()
