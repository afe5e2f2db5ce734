"""Times the routes of a data folder's largest project inside one process, and prints the seconds as JSON.

python -m benchmarks.pages [NAME...]

Names, which may hold a `*`, choose among the visits. It adds records, so use a copy of the data folder.
It is its own URL configuration, in order to add the baseline: a bare Django admin list of the welds.
"""

import json
import logging
import os
import statistics
import sys
import time
from collections.abc import Callable
from fnmatch import fnmatch
from functools import partial
from itertools import count, cycle
from typing import Any

import django
from django.conf import settings

BASELINE, WELD_PAGE, SAVING = "admin list", "a weld's page", "saving one weld"
ROUNDS, ROUNDS_OF_ROUTES = 21, 2
LONGEST = 2.0  # seconds, beyond which once is enough
urlpatterns: list[Any] = []


def set_up() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
    settings.INSTALLED_APPS += ["django.contrib.admin.apps.SimpleAdminConfig"]
    settings.ROOT_URLCONF = __name__
    settings.ALLOWED_HOSTS = ["testserver"]
    django.setup()
    logging.getLogger("django.request").setLevel(logging.ERROR)  # some addresses are tried in vain
    from django.urls import include, path

    urlpatterns.extend([path("admin/", _admin_site().urls), path("", include("weldqa.urls"))])


def _admin_site() -> Any:
    from django.contrib import admin

    from inspections.kinds.log import Welds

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
    return site


def administrator() -> Any:
    from weldqa.projects.accounts import add_person
    from weldqa.projects.models import User
    from weldqa.records.access import SYSTEM

    return User.objects.filter(username="benchmark").first() or add_person(SYSTEM, "benchmark", "administrator")


def prepared_walker() -> Any:
    """A walker of the project with most welds. The first use of a data folder adds the records that it lacks."""
    from django.db.models import Count

    from benchmarks.extras import add_extras
    from benchmarks.routes import Walker
    from inspections.models import Weld
    from weldqa.projects.models import Project, Token

    largest = Weld.objects.values("project").annotate(count=Count("pk")).order_by("-count", "project")[0]
    project = Project.objects.get(pk=largest["project"])
    user = administrator()
    if not Token.objects.filter(user=user).exists():  # one of the extras
        add_extras(user, project)
    return Walker(user, project)


def seconds_of(request: Callable[[], Any]) -> float:
    start = time.perf_counter()
    response = request()
    seconds = time.perf_counter() - start
    if response.status_code >= 400 and response.status_code != 403:
        raise RuntimeError(f"{response.request['PATH_INFO']} answered {response.status_code}")
    return seconds


def times_of(requests: dict[str, Callable[[], Any]], rounds: int) -> dict[str, list[float]]:
    """Time the requests in turns, so that a slow moment of the machine falls on all alike."""
    times: dict[str, list[float]] = {name: [] for name in requests}
    for _ in range(rounds):
        for name, request in requests.items():
            if min(times[name], default=0) < LONGEST:
                times[name].append(seconds_of(request))
    return times


def daily_work(walker: Any) -> dict[str, Callable[[], Any]]:
    """The baseline, and opening and saving welds that have had NDT. Each round opens another, from all over the log."""
    from inspections.models import Examination, Weld

    results = Examination.objects.filter(project=walker.project, result="accept").exclude(method="VT").order_by("pk")
    families = list(results.values_list("family", flat=True))
    welds = Weld.objects.filter(project=walker.project, family__in=families[:: len(families) // ROUNDS or 1])
    weld, pages = welds[0], cycle([f"/welds/{pk}/" for pk in welds.values_list("pk", flat=True)])
    changes = count(weld.version)

    def save() -> Any:
        cells = {"remarks": f"Change {next(changes)}", "length": 100 + next(changes), "reason": "Timing"}
        return walker.client.patch(f"/api/v1/welds/{weld.pk}/", cells, "application/json")

    return {
        BASELINE: partial(walker.client.get, "/admin/inspections/weld/"),
        WELD_PAGE: lambda: walker.client.get(next(pages)),
        SAVING: save,
    }


def main(*names: str) -> None:
    set_up()
    from benchmarks.extras import run_jobs
    from weldqa.jobs.runner import catch_up

    walker = prepared_walker()
    catch_up()
    chosen = (visit for visit in walker.visits() if any(fnmatch(visit.name, name) for name in names or "*"))
    addresses = {visit.name: walker.address_of(visit) for visit in chosen}
    run_jobs()  # that those first requests started, so that a page is timed with its answer
    requests = {name: partial(walker.client.get, address) for name, address in addresses.items() if address}
    times = times_of(dict(requests), ROUNDS_OF_ROUTES)
    # The slower ones, which decide the result, get a third round.
    typical = statistics.median(map(min, times.values())) if times else 0
    slow = {name: requests[name] for name, seconds in times.items() if 2 * typical < min(seconds) < LONGEST}
    for name, seconds in times_of(dict(slow), 1).items():
        times[name] += seconds
    daily = daily_work(walker)
    save = {SAVING: daily.pop(SAVING)}  # last, since each adds to the history on the weld's page
    times |= times_of(daily, ROUNDS) | times_of(save, 5)
    print(json.dumps({name: statistics.median_low(seconds) for name, seconds in times.items()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
