"""No page or endpoint asks more of the database as a job grows. The routes come from the URL configuration."""

import pytest
from django.db import connection

from benchmarks.extras import add_extras, run_jobs
from benchmarks.meter import metered
from benchmarks.routes import Walker
from inspections.models import Weld
from weldqa.materials.models import Batch
from weldqa.records.access import Role
from weldqa.web.pages import PANELS, Panel

pytestmark = pytest.mark.skipif(connection.vendor != "sqlite", reason="The meter uses SQLite's own hooks.")

# Of each sort of weld. The first is more than a page, so that every list is full already.
BEFORE, AFTER = 102, 112
REPORT = {"report": "VT-1", "method": "VT", "date": "2026-03-10", "inspector": "Q1"}


def add_welds(job, start, stop):
    """Add welds of five sorts. Four share their records. The fifth brings its own, as the welds of a real job do."""
    shared = {"drawing": "D-0", "assembly": "A-0"}
    for n in range(start, stop):
        job.add("welds", weld=f"GOOD-{n}", **shared).add("inspections", weld=f"GOOD-{n}")
        job.add("welds", weld=f"PLANNED-{n}", date="", **shared)
        job.add("welds", like=1, weld=f"WAITING-{n}", measured_size="a3", **shared)
        job.add("welds", weld=f"REJECTED-{n}", **shared).add("inspections", weld=f"REJECTED-{n}", result="reject")
        job.add("heats", heat=f"HEAT-{n}", certificate=f"MC-{n}0").add("assemblies", assembly=f"A-{n + 1}")
        job.add("reports", report=f"R-{n}").add("inspections", weld=f"APART-{n}", report=f"R-{n}")
        job.add("welds", weld=f"APART-{n}", drawing=f"D-{n + 1}", assembly=f"A-{n + 1}", heat_2=f"HEAT-{n}", batch="X")


def usage_of(walker, address):
    with metered() as usage:
        walker.client.get(address).close()
    return usage_of(walker, address) if run_jobs() else usage  # a page that left its work to a job is asked again


def first_walk(walker, visits):
    """Each visit's address, and what it asked of the database. Fails if a route cannot be filled."""
    walked, unfilled = {}, []
    walker.client.get(f"/projects/{walker.project.pk}/")  # a session's first page writes to it
    for visit in visits:
        try:
            with metered() as usage:
                address = walker.address_of(visit)
        except LookupError as error:
            unfilled.append(str(error))
            continue
        if address:
            is_settled = not run_jobs() and address == visit.addresses[0]
            walked[visit.name] = address, usage if is_settled else usage_of(walker, address)
    assert not unfilled, "\n".join(unfilled)
    return walked


def growth_since(walked, walker):
    """A route whose queries all have the answers that they had would do just as it did, and is not asked again."""
    grown = []
    for name, (address, before) in walked.items():
        if any(query.has_another_answer() for query in before.queries):
            grown += [f"{name}: {line}" for line in usage_of(walker, address).growth_over(before)]
    return grown


@pytest.mark.thorough
def test_no_route_reads_more_as_the_welds_grow(job, sign_in):
    job.change("welds", drawing="D-0").add("assemblies", assembly="A-0").add("reports", **REPORT)
    add_welds(job, 0, BEFORE)
    job.load()
    walker = Walker(sign_in(Role.ADMINISTRATOR).user, job.project)
    add_extras(walker.user, job.project)
    # Another order of a list is the same two queries.
    walked = first_walk(walker, (visit for visit in walker.visits() if " sorted by " not in visit.name))
    assert len(walked) > 900

    for rows in job.sheets.values():
        del rows[2:]
    add_welds(job, BEFORE, AFTER)
    job.load()
    grown = growth_since(walked, walker)
    assert not grown, "\n".join(grown)


@pytest.mark.thorough
def test_a_page_that_reads_every_weld_is_caught_and_so_is_a_route_that_nothing_fills(
    job, imported, sign_in, monkeypatch
):
    def every_weld(request, record):
        for weld in Weld.objects.all():
            weld.refresh_from_db()

    monkeypatch.setattr("weldqa.web.views.records.PANELS", [*PANELS, Panel((Batch,), "", every_weld, False)])
    imported(job)
    walker = Walker(sign_in(Role.ADMINISTRATOR).user, job.project)
    visits = {visit.name: visit for visit in walker.visits()}
    walked = first_walk(walker, [visits["batches-detail"], visits["wps-detail"]])
    job.made("W-3").load()
    # Two welds have become three. Each is read again by a query with a limit, which counts as a page of 1,000.
    assert [line.partition(" FROM")[0] for line in growth_since(walked, walker)] == [
        "batches-detail: 1 to 1 queries, 2 to 3 rows",
        "batches-detail: 2 to 3 queries, 2000 to 3000 rows",
    ]
    with pytest.raises(AssertionError, match="Nothing fills ncrs-detail: it has no record"):
        first_walk(walker, [visits["ncrs-detail"]])
