from datetime import timedelta

import pytest
from django.utils.timezone import localdate

from weldqa.jobs.queue import start_daily
from weldqa.records.access import Role
from weldqa.web.links import url_of


def tables(client, url="/", **query):
    return {table.title: table.texts for table in client.get(url, query).context["data"]["tables"]}


@pytest.mark.parametrize(
    ("role", "project", "work", "sees_expiries"),
    [
        (Role.FOREMAN, "", ["1 weld to make"], True),
        (Role.INSPECTOR, "", ["1 weld to examine"], True),
        (Role.DESIGNER, "", ["1 calculation to issue"], False),
        (Role.CLIENT, "P-1", [], False),
    ],
)
def test_home_is_by_role(job, sign_in, imported, role, project, work, sees_expiries):
    job.add("welds", weld="W-3", date="").drop("inspections", 0)
    imported(job.add("equipment", equipment="M2", due=localdate() + timedelta(9)))
    shown = tables(sign_in(role, project))
    assert [what for _, what in shown.get("Waits for you", ())] == work
    assert "no visual examination" in shown["What blocks release"][0][2]
    assert ("M2" in str(shown.get("Runs out soon"))) == sees_expiries


def test_the_digest_goes_once_a_day_to_those_who_have_something(job, settings, mailoutbox, signers, last, run_jobs):
    job.add("equipment", equipment="M2", due=localdate()).add("plan", point=1, activity="Fit-up", client="H")
    people = signers(
        job.add("equipment", equipment="M3", due=localdate()).add(
            "equipment", equipment="M3", calibrated=localdate(), due="2199-01-01"
        )
    )
    people.send(last("plan"))
    settings.EMAIL_HOST = "127.0.0.1"
    for _ in range(3):
        start_daily()
        run_jobs()
    found = sorted((mail.to[0][:6], *(word in mail.body for word in ("Fit-up", "M2", "M3"))) for mail in mailoutbox)
    assert found == [("checke", False, True, False), ("client", True, False, False), ("qa@exa", False, True, False)]


@pytest.mark.parametrize(
    ("query", "expected"),
    [("w-2", "Welds"), ("H1", "Heats"), ("k1", "Welders"), ("VT-2", "Examinations"), ("test frame", "Projects")],
)
def test_one_search_finds_anything(job, sign_in, imported, query, expected):
    imported(job)
    assert expected in tables(sign_in(Role.CLIENT, "P-1"), "/search/", q=query)


def test_an_empty_installation_leads_on(job, sign_in):
    client = sign_in(Role.ADMINISTRATOR)
    assert "Name your company" in client.get("/").text
    client.post("/company/new/", {"name": "Ours"})
    job.load()
    assert f'<a href="{url_of(job.project)}">Read your first audit' in client.get("/").text


@pytest.mark.parametrize(
    ("language", "day", "size"),
    [("de", "09.03.2026", "9,5"), ("en-US", "03/09/2026", "9.5"), ("en-GB", "09/03/2026", "9.5")],
)
def test_dates_and_numbers_follow_the_browser(job, sign_in, imported, language, day, size):
    imported(job.change("welds", thickness=9.5))
    page = sign_in(Role.AUDITOR).get(f"/projects/{job.project.pk}/welds/", headers={"Accept-Language": language}).text
    assert (f">{day}<" in page, f">{size} mm<" in page) == (True, True)


def test_the_charts_count_by_month(job, sign_in):
    job.add("welds", weld="W-3", date="2026-04-01").add("welds", weld="W-4", date="")
    job.add("inspections", method="UT").add("inspections", weld="W-2", method="MT", result="reject").load()
    made, rejected = sign_in(Role.AUDITOR).get(f"/projects/{job.project.pk}/progress/").context["tables"]
    assert (made.rows, rejected.rows) == ([["2026-03", 2, 50], ["2026-04", 1, 75]], [["2026-03", 2, 1, 50]])
