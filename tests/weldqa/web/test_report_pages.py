"""Every report is paged in the same way, on its page and in the API."""

import re

import pytest

from weldqa.projects.models import Project
from weldqa.records.access import Role
from weldqa.web import reports
from weldqa.web.reports import REPORTS, Mark, PagedRows, ReportTable, html_of


@pytest.fixture
def long_report(db, monkeypatch):
    """The confirmations, with 250 rows that can be ticked and a second table of 101. It notes what it is asked."""
    report = next(report for report in REPORTS if report.slug == "confirmations")
    noted = {"made": [], "ids": []}

    def to_rows(numbers):
        noted["made"] += numbers
        return [[f"row {number}"] for number in numbers]

    def tables(asked):
        numbers = range(1, 251)
        return [
            ReportTable("Long", ["Name"], PagedRows(numbers, to_rows), ids=numbers, ticked=frozenset({1, 120, 250})),
            ReportTable("Other", ["Name"], [[f"other {number}"] for number in range(1, 102)]),
        ]

    monkeypatch.setattr(report, "tables", tables)
    monkeypatch.setattr(report, "act", lambda asked, ids, **values: noted["ids"].extend(ids) or "Done.")
    return report, noted


def test_the_page_makes_only_the_rows_that_it_shows(long_report, sign_in, monkeypatch):
    report, noted = long_report
    client = sign_in(Role.ADMINISTRATOR)
    text = client.get("/confirmations/?day=2026-03-01&page=2&page-1=2").text
    assert noted["made"] == list(range(101, 201))
    assert re.findall(r"other \d+", text) == ["other 101"]
    assert "Rows 101 to 200 of 250" in text
    assert 'href="?day=2026-03-01&amp;page=3&amp;page-1=2">Next' in text
    assert 'value="1 250"> Also the 2 that are ticked on other pages' in text

    client.post("/confirmations/?page=2", {"ids": ["120", "1 250"]})
    assert noted["ids"] == [120, 1, 250]
    assert len(client.get("/confirmations/?page=2&export=csv-0").text.splitlines()) == 1 + 250

    monkeypatch.setattr(report, "notice", lambda asked: "Being refreshed.")
    assert "Being refreshed." in client.get("/confirmations/?page=nine").text
    assert client.get("/confirmations/?export=csv-1").text.startswith("Name,Notice\nother 1,Being refreshed.")


def test_the_api_is_paged_only_when_asked(long_report, sign_in, monkeypatch):
    report, _ = long_report
    client, url = sign_in(Role.ADMINISTRATOR), "/api/v1/confirmations/"
    whole, _ = client.get(url).json()
    assert (list(whole), len(whole["rows"])) == (["title", "note", "rows"], 250)

    long, other = client.get(url, {"page": 63, "page_size": 4}).json()
    assert (long["count"], long["pages"], long["rows"]) == (250, 63, whole["rows"][248:])
    assert (other["count"], other["rows"]) == (101, [])
    assert list(client.get(url, {"page": 0, "page_size": "x"}).json()) == ["page", "page_size"]

    monkeypatch.setattr(report, "notice", lambda asked: "Being refreshed.")
    assert client.get(url, {"page": 1}).json()[0]["notice"] == "Being refreshed."


def test_a_queryset_is_read_in_lots(db, monkeypatch, django_assert_num_queries):
    monkeypatch.setattr(reports, "LOT_SIZE", 2)
    Project.objects.bulk_create(Project(number=name, key=name, identity=name) for name in "ABC")
    numbers = Project.objects.order_by("number").values_list("number", flat=True)
    rows = PagedRows(numbers, lambda lot: [[number, len(lot)] for number in lot], count=3)
    with django_assert_num_queries(1):
        assert list(rows) == [["A", 2], ["B", 2], ["C", 1]]
    assert (rows[-1], rows[1:9], rows[5:]) == (["C", 1], [["B", 2], ["C", 2]], [])


def test_every_part_of_a_cell_is_escaped():
    assert html_of((["<", Mark("<", '"', hint="&")],)) == (
        '<div>&lt;, <a href="&quot;">&lt;</a> <span class="hint">&amp;</span></div>'
    )
