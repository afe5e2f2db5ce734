"""Makes the pictures in docs/images again, from a demo of its own in a temporary folder.

python -m scripts.screenshots
"""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page, ViewportSize, sync_playwright

from scripts.run import ROOT, find_browser

IMAGES, MOST_BYTES = ROOT / "docs" / "images", 120_000
DESK: ViewportSize = {"width": 1280, "height": 760}
PHONE: ViewportSize = {"width": 390, "height": 860}
WELDQA = (sys.executable, "-m", "weldqa")
PIPE_SHOP = ROOT / "tests" / "offices" / "files" / "pipe-shop"
PROJECT, LAPSED_WELD, PLANNED_WELD = "FB-24", "W-326", "W-425"


@dataclass(frozen=True)
class Demo:
    address: str
    folder: Path
    passwords: dict[str, str]

    def password_of(self, username: str, role: str) -> str:
        """Return a person's password, first adding the person if the demo has none of that name."""
        if username not in self.passwords:
            command = [*WELDQA, "user", username, "--role", role, "--name", role.capitalize(), "--new-password"]
            made = subprocess.check_output([*command, "--json"], cwd=ROOT, env=environment(self.folder / "demo"))
            self.passwords[username] = json.loads(made)["password"]
        return self.passwords[username]


def environment(home: Path) -> dict[str, str]:
    """The environment, without a real installation's settings such as its database or its mail server."""
    theirs = ("WELDQA_", "DATABASE_URL", "REDIS_URL")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(theirs)}
    return kept | {"WELDQA_HOME": str(home)}


@contextmanager
def serving(*options: str) -> Iterator[Demo]:
    command = [*WELDQA, "serve", *options, "--host", "127.0.0.1", "--port", "0"]
    with (
        tempfile.TemporaryDirectory() as name,
        subprocess.Popen(command, cwd=ROOT, env=environment(Path(name)), stdout=subprocess.PIPE, text=True) as server,
    ):
        try:
            printed = ""
            for line in server.stdout or ():
                printed += line
                if address := re.search(r"weldqa is at (\S+)/", line):
                    passwords = dict(re.findall(r"(?m)^  .* (\S+) +(\S+)$", printed))
                    if first := re.search(r"password (\S+)", printed):
                        passwords.setdefault("admin", first[1])
                    yield Demo(address[1], Path(name), passwords)
                    return
            sys.exit(f"The demo did not start.\n{printed}")
        finally:
            server.terminate()


def signed_in(browser: Browser, demo: Demo, username: str, role: str, size: ViewportSize = DESK) -> Page:
    page = browser.new_page(base_url=demo.address, viewport=size, locale="en-GB")
    page.goto("/sign-in/")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(demo.password_of(username, role))
    press(page, "Sign in")
    return page


def press(page: Page, button: str) -> None:
    with page.expect_navigation():
        page.get_by_role("button", name=button, exact=True).click()


def follow(page: Page, *links: str) -> None:
    for name in links:
        with page.expect_navigation():
            page.get_by_role("link", name=name, exact=True).first.click()


def find(page: Page, name: str) -> None:
    page.goto(f"/search/?q={name}")
    follow(page, name)


def keep(page: Page, name: str) -> None:
    """Save a screenshot in 256 colours, to keep the repository small. A phone's page is shown whole."""
    page.mouse.move(0, 0)
    page.wait_for_load_state("networkidle")
    shot = page.screenshot(full_page=page.viewport_size == PHONE)
    picture = Image.open(io.BytesIO(shot)).convert("RGB")
    path = IMAGES / f"{name}.png"
    picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=100, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{path.relative_to(ROOT)}: {path.stat().st_size / 1000:.0f} kB", flush=True)
    if path.stat().st_size > MOST_BYTES:
        sys.exit(f"That is more than {MOST_BYTES // 1000} kB.")


def in_the_office(browser: Browser, demo: Demo) -> None:
    page = signed_in(browser, demo, "coordinator", "welding coordinator")
    follow(page, PROJECT)
    keep(page, "overview")
    follow(page, "Welds")
    page.locator("td[data-name=position]").nth(2).click()
    keep(page, "grid")
    follow(page, "Weld maps", "FB-G1")
    keep(page, "map")
    find(page, LAPSED_WELD)
    keep(page, "weld")

    page = signed_in(browser, demo, "designer", "designer")
    follow(page, PROJECT, "Calculations", "bracket.toml", "New revision")
    keep(page, "calculation")

    page = signed_in(browser, demo, "auditor", "auditor")
    follow(page, PROJECT, "Findings")
    keep(page, "findings")

    page = signed_in(browser, demo, "client", "client")
    follow(page, "WPS-11 rev. B")
    keep(page, "sign-off")

    page = signed_in(browser, demo, "qa", "administrator")
    follow(page, PROJECT, "Home")
    keep(page, "home")


def on_the_shop_floor(browser: Browser, demo: Demo) -> None:
    """Take the pictures of the shop card. This must come last, since it makes a weld."""
    page = signed_in(browser, demo, "foreman", "foreman", PHONE)
    find(page, PLANNED_WELD)
    follow(page, "Shop card")
    page.get_by_label("Batch").fill("G-26088")
    page.get_by_label("Machine").fill("MAG-2")
    page.get_by_role("radio").first.check()
    keep(page, "card-welding")
    press(page, "Welded today")

    page = signed_in(browser, demo, "inspector", "inspector", PHONE)
    find(page, PLANNED_WELD)
    follow(page, "Shop card")
    page.get_by_label("Inspector", exact=True).fill("QC1")
    page.get_by_label("Inspector", exact=True).blur()
    keep(page, "card-visual")


def first_import(browser: Browser, empty: Demo) -> None:
    page = signed_in(browser, empty, "admin", "administrator")
    follow(page, "Bring in your weld log")
    page.get_by_label("Files").set_input_files(sorted(PIPE_SHOP.glob("*.xlsx")))
    press(page, "Check")
    page.get_by_label("Project", exact=True).fill("2611")
    press(page, "Import these files")
    page.get_by_role("link", name="See the audit of 2611").click()
    page.get_by_role("heading", name="Violations").wait_for()
    keep(page, "first-audit")


def main() -> None:
    if not (chromium := find_browser()):
        sys.exit("Chromium is missing. `python3 scripts/run.py setup` installs it.")
    with serving("--demo") as demo, serving() as empty, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        first_import(browser, empty)
        in_the_office(browser, demo)
        on_the_shop_floor(browser, demo)


if __name__ == "__main__":
    main()
