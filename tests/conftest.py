import gc
import os
import shutil
import subprocess
import sys

import pytest
from django.core.cache import cache
from django.test import Client
from hypothesis import settings as hypothesis_settings

from tests.invented import InventedJob
from weldqa.projects.accounts import add_person
from weldqa.records.access import SYSTEM
from weldqa.web import sessions  # noqa: F401  notes sign-ins, also those before a first request loads the middleware

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
hypothesis_settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    gc.freeze()  # what is imported is never garbage
    for item in items:  # so that `-m django_db` also picks the tests that ask by a fixture
        if "db" in item.fixturenames:
            item.add_marker(pytest.mark.django_db)


@pytest.fixture(autouse=True)
def home(settings, tmp_path):
    cache.clear()
    settings.HOME = tmp_path / "home"
    settings.MEDIA_ROOT = settings.HOME / "files"
    return settings.HOME


@pytest.fixture
def job(db, tmp_path):
    """A sound job of one butt weld and one fillet, not yet imported."""
    return InventedJob(tmp_path / "job")


@pytest.fixture
def sign_in(db):
    """Gives a test client for a new person in a role. The person is its `user`."""

    def signed_in(role, project=""):
        client = Client()
        client.user = add_person(SYSTEM, f"{role} {project}".strip(), role, project)
        client.force_login(client.user)
        return client

    return signed_in


def lacking(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


@pytest.fixture(scope="session")
def pango():
    if subprocess.run([sys.executable, "-c", "import weasyprint"], capture_output=True).returncode:
        lacking("Pango")


@pytest.fixture(scope="session")
def ccx():
    return shutil.which("ccx") or lacking("CalculiX")


@pytest.fixture(scope="session")
def pdfsig():
    return shutil.which("pdfsig") or lacking("Poppler")


@pytest.fixture(scope="session")
def chromium():
    from scripts.run import find_browser

    return find_browser() or lacking("Chromium")
