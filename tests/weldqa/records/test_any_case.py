"""The pairs of letters are those of Unicode's simple case mappings."""

from inspections.models import Weld
from weldqa.records.access import Role


def test_search_and_filters_match_either_case_of_any_alphabet(job, imported, sign_in):
    remarks = "Łódź, ШОВ, οδός, 5% [Ü*?] a.b"
    job.change("welds", 0, drawing="ØST-1", remarks=remarks, welder="K1;Å7")
    imported(job.change("welds", 1, drawing="OST-1", remarks="Lodz, 55 Üx axb"))
    client, project = sign_in(Role.AUDITOR), job.project

    def found(**question):
        return [weld["number"] for weld in client.get("/api/v1/welds/", question).json()["results"]]

    for word in ("øst", "ŁÓDŹ", "шов", "ΟΔΌΣ", "[ü*?]"):
        assert found(q=word) == ["W-1"], word
    assert found(drawing="øst-1") == found(welders="å7") == ["W-1"]
    assert found(drawing="øst") == found(drawing="øst-?") == found(q="ü?") == []
    assert client.get("/api/v1/welds/", {"q": "ø" * 30_000}).status_code == 400
    assert "W-1" in client.get("/search/", {"q": "łódź"}).text
    assert "W-1" in client.get(f"/projects/{project.pk}/welds/", {"q": "шов"}).text
    # What a pattern would take for a sign is only itself.
    assert Weld.objects.filter(remarks__icontains="5% [ü*?] A.B").count() == 1
    assert not Weld.objects.filter(remarks__icontains="üx a.b").exists()
    assert not Weld.objects.filter(remarks__icontains="5% ü").exists()


def test_a_filter_takes_a_whole_item_of_a_list(job, imported, sign_in):
    imported(job)
    client = sign_in(Role.AUDITOR)
    counts = [client.get("/api/v1/wps-revisions/", {"processes": text}).json()["count"] for text in ("135", "13")]
    assert counts == [1, 0]
