"""An office's first quarter of an hour: an empty installation, and its own four workbooks."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.office import FILES

COUNT_CLICKS = "addEventListener('click', () => sessionStorage.clicks = Number(sessionStorage.clicks || 0) + 1)"


@pytest.mark.thorough
def test_from_an_empty_installation_to_the_expired_welder_with_no_cell_retyped(weldqa, page, sign_in_at):
    address, printed = weldqa.serve()
    page.add_init_script(COUNT_CLICKS)
    sign_in_at(address, "admin", re.search(r"password (\S+)", printed)[1])
    page.get_by_role("link", name="Bring in your weld log").click()
    with page.expect_file_chooser() as choosing:
        page.get_by_label("Files").click()
    choosing.value.set_files(sorted((FILES / "pipe-shop").glob("*.xlsx")))
    page.get_by_role("button", name="Check").click()

    expect(page.get_by_role("main")).to_contain_text("no filler batches")
    page.get_by_label("Project", exact=True).click()
    page.keyboard.type("2611")
    page.get_by_role("button", name="Import these files").click()
    page.get_by_role("link", name="See the audit of 2611").click()

    first = page.locator(".nature").first
    expect(first.get_by_role("heading")).to_contain_text("Violations")
    expect(first.locator("tbody tr").first).to_contain_text(re.compile(r"W04.*2026-07-15.*ISO-1003/4", re.DOTALL))
    assert int(page.evaluate("sessionStorage.clicks")) <= 10
