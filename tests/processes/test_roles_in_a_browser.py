"""The main paths of the foreman, the inspector, the coordinator and the auditor; and axe-core on each kind of page."""

import json
import re
from datetime import timedelta

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.utils.timezone import localdate
from playwright.sync_api import expect

from tests.support.documents import drawing_file

pytestmark = pytest.mark.thorough


@pytest.fixture
def become(weldqa, job, page, sign_in_at):
    month_ago, next_year = localdate() - timedelta(30), localdate() + timedelta(300)
    job.add("welders", certificate="WQ-3", test_date=month_ago, valid_until=next_year).change(
        "equipment", due=next_year
    )
    job.change("inspectors", expires=next_year, eye_tests=f"2026-01-19;{month_ago}")
    weldqa.run("import", job.change("welds", drawing="D1").add("welds", weld="W-3", welder="", date="").write())
    address = weldqa.serve()[0]

    def signed_in(role):
        made = weldqa.run("user", role, "--role", role, "--new-password", "--json").stdout
        page.context.clear_cookies()
        sign_in_at(address, role, json.loads(made)["password"])
        return address

    return signed_in


def test_on_a_phone_a_foreman_records_a_weld_in_three_taps_and_an_inspector_accepts_it(become, page):
    page.set_viewport_size({"width": 390, "height": 800})
    card = f"{become('foreman')}/welds/3/card/"
    page.goto(card)  # as its label does
    page.get_by_label("K1").check()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("button", name="Welded today").click()
    expect(page.get_by_role("status")).to_have_text("Recorded W-3 as welded today by K1.")
    become("inspector")
    page.goto(card)
    page.get_by_label("Inspector", exact=True).fill("Q1")
    page.get_by_label("Photograph").set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": b"."})
    page.get_by_role("button", name="Accept").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("W-3 P-1 compliant accepted")


def test_a_coordinator_marks_a_map_and_types_in_the_log_and_an_auditor_traces_it(become, page):
    address = become("welding coordinator")
    page.goto(f"{address}/projects/1/drawings/new/")
    page.get_by_label("Drawing").fill("D1")
    page.get_by_label("File").set_input_files(
        {"name": "D1.pdf", "mimeType": "application/pdf", "buffer": drawing_file()}
    )
    page.get_by_role("button", name="Save").click()
    page.get_by_label("Place", exact=True).check()
    page.get_by_role("button", name="Zoom in").click()
    for count in range(1, 5):
        page.locator("svg.map").click(position={"x": 200 + 100 * count, "y": 250})
        expect(page.locator("#said")).to_have_text(f"Placed W-{count}.")
    page.get_by_role("link", name="Weld W-4, planned").click()
    expect(page.get_by_role("link", name="On map D1")).to_be_visible()

    page.goto(f"{address}/projects/1/welds/?status=planned")
    page.locator("td[data-name=position]").first.click()
    page.keyboard.type("PC\nPA\n")
    expect(page.locator("#said")).to_have_text("Saved, but the red cells are not.")  # the first needs a reason
    page.get_by_label("Reason").fill("Turned over")
    page.get_by_label("Choose all").check()
    page.get_by_label("Set").select_option("Thickness")
    page.get_by_label("to", exact=True).fill("1/2 in")
    page.get_by_role("button", name="Change the ticked").click()
    expect(page.locator("td[data-name=thickness]")).to_have_text(["12.7 mm"] * 2)
    page.get_by_text("Columns").click()
    page.get_by_role("checkbox", name="Remarks").check()
    expect(page).to_have_url(re.compile("status=planned.*columns=remarks"))
    shared = page.url

    become("auditor")
    page.goto(shared)
    expect(page.get_by_role("columnheader", name="Remarks")).to_be_visible()
    page.get_by_label("Find anything").fill("w-3")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="W-3", exact=True).click()
    expect(page.get_by_role("row", name="Turned over")).to_contain_text("12 → 12.7")


PAGES = """
/ /inbox/ /search/?q=w-1 /account/ /account/codes/ /import/ /jobs/ /jobs/1/ /projects/ /projects/1/
/projects/1/findings/ /projects/1/welds/ /projects/1/welds/new/ /projects/1/range/ /welds/1/ /welds/1/edit/
/welds/1/void/ /welds/1/past/?day=2199-01-01 /welds/1/card/ /welds/1/examine/ /drawings/1/ /joints/1/ /calculations/1/
/pqrs/1/ /pqrs/new/ /projects/1/calculations/new/ /wps-revisions/1/ /welder-certificates/1/ /sign-offs/3/
/sign-offs/3/paper/ /signatures/1/ /projects/1/weld-log/ /projects/1/repair-rates/ /projects/1/data-book/
/confirmations/ /who-can-weld/ /welder-matrix/ /fatigue-details/ /preparations/ /imported-sheets/1/?row=2
/projects/1/ncrs/?q=none /nowhere/ /invitation/none/ /sign-in/ /forgotten-password/ /sign-ins/ /people/1/
"""


def test_axe_finds_nothing_serious(weldqa, page, sign_in_at):
    def faults():
        found = Axe().run(page, options={"resultTypes": ["violations"], "iframes": False}).response["violations"]
        serious = (violation for violation in found if violation["impact"] in ("serious", "critical"))
        return [f"{page.url} {violation['id']} {violation['nodes'][0]['html'][:120]}" for violation in serious]

    address, printed = weldqa.serve("--demo")
    sign_in_at(address, "qa", re.search(r" qa +(\S+)", printed)[1])
    page.goto(f"{address}/import/?project=FB-24")
    page.get_by_label("Or paste").fill("Weld\tThk\nW -101\tthick\nW -102\t12")
    page.get_by_role("button", name="Check").click()
    page.get_by_text("How it is read").wait_for()
    found = faults()
    for url in PAGES.split():
        assert (url, page.goto(address + url).ok) == (url, "no" not in url[:14])
        found += faults()
    assert not found, "\n".join(found)
