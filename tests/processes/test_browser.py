"""The product as its users meet it: a real server with its embedded worker, and Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import coupons
from tests.support.documents import text_of


@pytest.mark.thorough
def test_upload_a_job_open_a_broken_weld_and_mend_its_cause(weldqa, job, page, sign_in_at):
    address, printed = weldqa.serve()
    sign_in_at(address, "admin", re.search(r"password (\S+)", printed)[1])
    page.get_by_role("link", name="Import").first.click()
    page.get_by_label("Files").set_input_files(list(job.change("welders", 0, test_date="2025-08-01").write().iterdir()))
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="See the audit of P-1").click()
    expect(page.get_by_role("heading", name="Can we ship?")).to_have_text("Can we ship? No")

    page.get_by_role("link", name="W-1", exact=True).click()
    weld, finding = page.url, page.get_by_role("article")
    expect(page.locator(".chain > .broken")).to_contain_text("Welder")
    expect(finding).to_contain_text("certificate WQ-1 lapsed after 2026-02-01 without a six-month confirmation")
    finding.get_by_role("link", name="WQ-1").click()
    page.get_by_role("link", name="Change", exact=True).click()
    page.get_by_label("Confirmed").fill("2026-01-30")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved welder certificate")).to_be_visible()

    page.goto(weld)
    expect(finding).to_have_count(0)
    expect(page.locator(".chain > .sound")).to_have_count(8)
    page.goto(address)
    page.get_by_role("main").get_by_role("link", name="P-1").first.click()
    expect(page.get_by_role("heading", name="Can we ship?")).to_have_text("Can we ship? Yes")


@pytest.mark.thorough
def test_each_demo_sign_in_opens_the_demo_job_at_phone_width(weldqa, page, sign_in_at):
    address, printed = weldqa.serve("--demo")
    sign_ins = re.findall(r"(\S+) +(\w{4}(?:-\w{4}){3})$", printed, re.MULTILINE)
    assert [username for username, _ in sign_ins] == ["qa", "inspector", "client", "third-party"]
    assert [path.name for path in (weldqa.folder / "data").iterdir()] == ["demo"]
    page.set_viewport_size({"width": 390, "height": 800})
    for username, password in sign_ins:
        page.context.clear_cookies()
        sign_in_at(address, username, password)
        expect(page.get_by_role("main")).to_contain_text(re.compile("Inbox|Waits for your signature"))
        page.goto(f"{address}/projects/")
        page.get_by_role("main").get_by_role("link", name="FB-24").click()
        expect(page.get_by_role("heading", name="Can we ship?")).to_have_text("Can we ship? No")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.thorough
def test_a_designer_picks_a_pattern_sees_it_redraw_and_issues_it(weldqa, job, page, sign_in_at):
    weldqa.run("import", job.write())
    address, printed = weldqa.serve()
    sign_in_at(address, "admin", re.search(r"password (\S+)", printed)[1])
    page.goto(f"{address}/joints/2/")
    page.get_by_role("link", name="Add calculation").click()
    page.get_by_role("radio", name="Circle or tube").check()
    page.get_by_label("Diameter").fill("4 in")
    page.get_by_label("Allowable").fill("100")
    page.get_by_label("Fy of case 1").fill("-160 kN")  # 501 N/mm
    live = page.locator("#live")
    expect(live.locator(".answers")).to_contain_text("8 mm")
    drawing = live.get_by_role("img").first.get_attribute("src")
    page.get_by_role("button", name="Add a load case").click()
    page.get_by_label("Mz of case 2").fill("10 kN*m")  # 617 N/mm
    expect(live.locator(".answers")).to_contain_text("616.7 N/mm")
    assert live.get_by_role("img").first.get_attribute("src") != drawing

    page.get_by_role("button", name="Save").click()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Issue").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("issued")
    page.get_by_role("link", name="Joint CLEAT").click()
    expect(page.get_by_text("z9 mm").first).to_be_visible()


@pytest.mark.thorough
def test_from_a_coupon_to_an_issued_wps_and_its_pdf(weldqa, job, page, pango, sign_in_at):
    weldqa.run("import", job.write())
    address, printed = weldqa.serve()
    sign_in_at(address, "admin", re.search(r"password (\S+)", printed)[1])
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("link", name="PQRs").click()
    page.get_by_role("link", name="New PQR").click()
    for _ in range(2):
        with page.expect_navigation():
            page.get_by_role("button", name="More rows").click()
    for name, text in coupons.form().items():
        if text:
            field = page.locator(f"[name={name}]")
            field.select_option(text) if field.evaluate("field => field.options") else field.fill(text)
    expect(page.locator("#live")).to_contain_text("3 to 24 mm")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Issue").click()

    page.get_by_role("link", name="Draft a WPS from it").click()
    page.get_by_label("WPS", exact=True).fill("WPS-9")
    page.get_by_label("Thickness max").fill("25")
    expect(page.locator("#live")).to_contain_text("Thickness 25 mm is outside 3 to 24 mm")
    page.get_by_label("Thickness max").fill("22")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Issue").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("issued")
    page.get_by_role("button", name="Print WPS").click()
    text = text_of(page.request.get(address + page.get_by_role("link", name="Open").get_attribute("href")).body())
    assert [words for words in ("WPS-9", "PQR-9", "22 mm", "M21-ArC-18") if words not in text] == []
    assert "DRAFT" not in text


def fill_in(page, button, **cells):
    for name, text in cells.items():
        field = page.locator(f"main [name={name}]")
        field.select_option(text) if field.evaluate("field => field.options") else field.fill(text)
    page.get_by_role("main").get_by_role("button", name=button, exact=True).click()


@pytest.mark.thorough
def test_from_goods_in_through_a_rejection_and_its_repair_to_accepted(weldqa, job, page, sign_in_at):
    weldqa.run("import", job.drop("inspections", 0).write())
    address, printed = weldqa.serve()
    sign_in_at(address, "admin", re.search(r"password (\S+)", printed)[1])
    page.get_by_role("link", name="Deliveries").click()
    page.get_by_role("link", name="New delivery").first.click()
    fill_in(page, "Save", number="DN-1", heat="H1", ordered_grade="S355J2", marked="yes", undamaged="yes")
    page.get_by_label("Files to attach").set_input_files({"name": "scan.pdf", "mimeType": "text/plain", "buffer": b"."})
    fill_in(page, "Attach")
    page.get_by_role("link", name="Decide").click()
    fill_in(page, "Decide", decision="accepted")

    page.get_by_role("link", name="W-1", exact=True).click()
    weld, visual = page.url, {"method": "VT", "inspector": "Q1"}
    page.get_by_role("link", name="Record examination").click()
    fill_in(page, "Record examination", **visual, date="2026-03-10", result="reject", number="crack")
    expect(page.locator("#inspection")).to_contain_text("rejected")
    page.get_by_role("link", name="W-1R1", exact=True).click()
    page.get_by_role("link", name="Assign", exact=True).click()
    fill_in(page, "Assign", wps="WPS-1", welders="K9", batches="B1", day="2026-03-11")
    expect(page.get_by_text("There is no record of the stamp K9")).to_be_visible()
    fill_in(page, "Assign", welders="K1")
    page.get_by_role("link", name="Change", exact=True).click()
    fill_in(page, "Save", date="2026-03-11")
    page.get_by_role("link", name="Record examination").click()
    fill_in(page, "Record examination", **visual, date="2026-03-12", result="accept")

    page.goto(weld)
    expect(page.locator("#inspection")).to_contain_text("accepted")
    page.get_by_role("link", name="Overview").click()
    expect(page.get_by_role("heading", name="Can we ship?")).to_have_text("Can we ship? Yes")
    assert weldqa.run("trace", "heat", "H1").stdout.splitlines()[-1] == "3 welds in 1 project."


@pytest.mark.thorough
def test_a_wps_goes_through_all_three_parties(weldqa, job, page, sign_in_at):
    def answer(password):
        page.get_by_role("link", name="WPS-1 rev. A").first.click()
        expect(page.frame_locator("iframe").locator("body")).to_contain_text("G 46 4 M21 4Si1")
        expect(page.get_by_role("link", name="PQR-2")).to_be_visible()
        page.get_by_label("Your password").fill(password)
        page.get_by_role("button", name="Sign", exact=True).dblclick()
        expect(page.get_by_text("Ledger head")).to_be_visible()

    weldqa.run("import", job.write())
    address, printed = weldqa.serve()
    sign_in_at(address, "admin", own_password := re.search(r"password (\S+)", printed)[1])
    links = []
    for role in ("client", "third party"):
        page.goto(f"{address}/projects/1/invitations/new/")
        fill_in(page, "Save", email=f"{role[:5]}@example.com", name=role, organisation="Invented", role=role)
        links.append(page.get_by_label("Invitation link").input_value())
    page.goto(f"{address}/wps-revisions/1/")
    page.get_by_role("link", name="Send for signature").click()
    fill_in(page, "Send for signature", project="P-1")
    sign_off = page.url
    page.goto(address)
    answer(own_password)
    for link in links:
        page.context.clear_cookies()
        page.goto(link)
        fill_in(page, "Join", password="only for the tests")
        answer("only for the tests")
    page.goto(sign_off)
    expect(page.get_by_role("heading", name="Route")).to_contain_text("signed")
    expect(page.locator(".route").get_by_role("link")).to_have_count(3)
