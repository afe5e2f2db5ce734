import gc
import shutil
import subprocess
import sys

import pytest
from django.core.cache import cache
from django.test import Client

from tests.support.installation import lacking
from tests.support.invented import InventedJob
from weldqa.projects.accounts import add_person
from weldqa.records.access import SYSTEM
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths
from weldqa.web import sessions  # noqa: F401  notes sign-ins, also those before a first request loads the middleware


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
def import_text(db, tmp_path):
    def run(text, name="welds.csv", encoding="utf-8", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return import_job(SYSTEM, from_paths([tmp_path / name]), Options(**{"project": "P-1"} | options)).summary()

    return run


@pytest.fixture
def sign_in(db):
    """Gives a test client for a new person in a role. The person is its `user`."""

    def signed_in(role, project=""):
        client = Client()
        client.user = add_person(SYSTEM, f"{role} {project}".strip(), role, project)
        client.force_login(client.user)
        return client

    return signed_in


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
