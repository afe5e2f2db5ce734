"""Installations, the servers that they run on, and a browser."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.servers import Postgres, Redis
from tests.support.installation import Api, Installation, lacking
from tests.support.invented import InventedJob

OURS = ("http://127.0.0.1:", "data:", "blob:")  # nothing is loaded from another host


@pytest.fixture
def weldqa(tmp_path):
    installation = Installation(tmp_path)
    yield installation
    installation.stop()


@pytest.fixture(scope="session")
def installation_in():
    """`installation_in(folder)` gives a further installation. Whoever starts its processes must stop them."""
    return Installation


@pytest.fixture(scope="session")
def api_at():
    """`api_at(address, token)` gives a client for a running server's API."""
    return Api


@pytest.fixture(scope="session")
def postgres():
    with Postgres() if Postgres.program("initdb") else lacking("PostgreSQL") as server:
        yield server


@pytest.fixture
def redis():
    with Redis() if shutil.which("redis-server") else lacking("Redis") as server:
        yield server


@pytest.fixture(scope="session")
def empty_tables(postgres, tmp_path_factory):
    """The address of a database to copy. Migrating takes longer than most tests, so one migration serves them all."""
    installation = Installation(tmp_path_factory.mktemp("empty"))
    installation.environment["DATABASE_URL"] = address = postgres.new_database()
    installation.json("verify")
    return address


@pytest.fixture
def on_servers(weldqa, postgres, empty_tables, redis):
    weldqa.environment |= {"DATABASE_URL": postgres.new_database(like=empty_tables), "REDIS_URL": redis.url}
    return weldqa


@pytest.fixture(params=["weldqa", "on_servers"], ids=["SQLite", "PostgreSQL"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def job(tmp_path):
    return InventedJob(tmp_path / "job")


@pytest.fixture
def page(chromium):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: request.url.startswith(OURS) or errors.append(request.url))
        page.on("console", lambda message: "Content Security" in message.text and errors.append(message.text))
        expect.set_options(timeout=30_000)
        yield page
    assert errors == []


@pytest.fixture
def sign_in_at(page):
    """`sign_in_at(address, username, password)` signs in with the browser."""

    def fill_in_form(address, username, password):
        page.goto(address)
        page.get_by_label("Username").fill(username)
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Sign in").click()

    return fill_in_form
