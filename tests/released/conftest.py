"""Each folder `format-N` holds what one release offered and what it stored. Its files are never made again."""

import json
from contextlib import ExitStack
from pathlib import Path

import pytest

from scripts.servers import Postgres
from tests.support.installation import Installation, lacking

RELEASES = sorted(Path(__file__).parent.glob("format-*"))


@pytest.fixture(scope="session", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def interface(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def expected(release):
    """What the release itself said of its job."""
    return json.loads((release / "expected.json").read_text(encoding="utf-8"))


@pytest.fixture
def weldqa(tmp_path):
    """With no data."""
    return Installation(tmp_path)


@pytest.fixture(scope="module", params=["SQLite", pytest.param("PostgreSQL", marks=pytest.mark.thorough)])
def restored(request, release, tmp_path_factory):
    """An installation into which today's code has restored the release's archive."""
    installation = Installation(tmp_path_factory.mktemp("restored"))
    with ExitStack() as servers:
        if request.param == "PostgreSQL":
            postgres = servers.enter_context(Postgres() if Postgres.program("initdb") else lacking("PostgreSQL"))
            installation.environment["DATABASE_URL"] = postgres.new_database()
        assert installation.json("restore", release / "archive.zip")["intact"]
        yield installation


@pytest.fixture(scope="session")
def errors_in():
    """Gives an audit's errors by their facts, since their wording may change."""

    def errors(audit):
        return sorted(
            facts_of(finding, [cited["name"] for cited in finding["records"] if cited["kind"] == "welders"])
            for finding in audit["findings"]
            if finding["severity"] == "error"
        )

    return errors


@pytest.fixture(scope="session")
def expected_errors(expected):
    errors = (finding for finding in expected["findings"] if finding["severity"] == "error")
    return sorted(facts_of(finding, finding["cites"]) for finding in errors)


@pytest.fixture(scope="session")
def conceded(expected):
    """The one finding that each concession closed."""
    return {number: facts_of(finding, finding["cites"]) for number, finding in expected["conceded"].items()}


def facts_of(finding, welders):
    """The welders tell two findings of one rule on one weld apart."""
    return finding["rule"], finding["subject"], finding["drawing"], *sorted(welders)
