import pytest

from weldqa.records.access import Role
from weldqa.records.registry import KINDS


@pytest.fixture
def desk(job, sign_in):
    """An administrator at the API, whose actions and reports are those of the pages."""
    client = sign_in(Role.ADMINISTRATOR)

    class Desk:
        def do(self, slug, name, action, **values):
            pk = KINDS[slug].records().filter(key__startswith=name.lower()).first().pk
            return client.post(f"/api/v1/{slug}/{pk}/{action}/", values, "application/json")

        def tables(self, report, **query):
            tables = client.get(f"/api/v1/projects/{job.project.pk}/{report}/", query).json()
            return {table["title"]: table["rows"] for table in tables}

        def findings(self):
            found = client.get(f"/api/v1/projects/{job.project.pk}/audit/").json()["findings"]
            return [f"{finding['subject']} {finding['rule']}" for finding in found]

        get, post = client.get, client.post

    return Desk()
