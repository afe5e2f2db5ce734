"""What holds for every report and action."""

import pytest

from weldqa.records.access import Role
from weldqa.web.reports import REPORTS


@pytest.fixture(autouse=True)
def _registered(client, db):
    client.get("/")


@pytest.mark.thorough
def test_every_report_opens_and_exports_for_staff(kinds, job, sign_in):
    client = sign_in(Role.ADMINISTRATOR)
    assert REPORTS
    for report in REPORTS:
        url = report.url(job.project.pk)
        tables = client.get(url).context["tables"]
        for number, table in enumerate(tables):
            assert {len(row) for row in table.rows} <= {len(table.headers)}
            assert client.get(url, {"export": f"csv-{number}"}).text.lstrip("\ufeff").startswith(table.headers[0])
        assert client.get(f"/api/v1{url}").status_code == (200 if tables else 400)


@pytest.mark.thorough
def test_outsiders_see_only_their_own_projects_reports(kinds, job, sign_in):
    own_project = job.project.pk
    job.change("project", project="P-2").load()
    client = sign_in(Role.CLIENT, "P-1")
    for report in REPORTS:
        for prefix in ("", "/api/v1"):
            assert client.get(prefix + report.url(job.project.pk)).status_code == 404
            assert (client.get(prefix + report.url(own_project)).status_code == 404) == bool(
                report.section or report.across_projects or report.slug == "old-books"
            )
