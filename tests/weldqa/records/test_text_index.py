import pytest
from django.db import connection

from weldqa.records.registry import KINDS
from weldqa.web import filters
from weldqa.web.filters import anywhere, as_they_lie


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite has the index")
def test_a_search_reads_the_index_and_finds_what_each_column_would(job, imported, monkeypatch):
    imported(job.change("welds", 0, remarks="Øst 5%_x"))

    def search(slug, text):
        kind = KINDS[slug]
        return kind.records().filter(anywhere(kind, text), as_they_lie(False), project=job.project).order_by()

    for slug in ("welds", "inspections"):
        sql, parameters = search(slug, "k1").values("pk").query.sql_with_params()
        with connection.cursor() as cursor:
            steps = [row[1] for row in cursor.execute(f"EXPLAIN {sql}", parameters).fetchall()]
        # One LIKE for the key and one for the text. If the index lacks a column, each column gets its own.
        assert sum(step.startswith(("Function", "PureFunc")) for step in steps) <= 3
        assert f"{KINDS[slug].model._meta.model_name}_text" in search(slug, "k1").values("pk").explain()

    texts = ("øST", "5%_", "5%x", "w-1", "k1 wps-1", "wps-1k1", "%s", "accept", "vt")
    asked = [(slug, text) for slug in ("welds", "inspections") for text in texts]
    found = [set(search(*question)) for question in asked]
    assert [len(welds) for welds in found[:3]] == [1, 1, 0]
    monkeypatch.setattr(filters, "indexed_text", lambda model, names: None)
    assert found == [set(search(*question)) for question in asked]
