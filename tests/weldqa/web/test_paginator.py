import pytest
from django.core.paginator import Paginator

from inspections.models import Weld
from weldqa.records.access import Role
from weldqa.web import paginator
from weldqa.web.paginator import RecordPaginator
from weldqa.web.views import records


@pytest.fixture
def seven_welds(job, imported):
    for number, thickness in enumerate((10, "", 10, 15, ""), 3):
        job.add("welds", weld=f"W-{number}", thickness=thickness)
    return imported(job)


def test_its_pages_are_those_of_djangos_own(seven_welds, monkeypatch):
    for few in (2, 500):  # the two ways of finding a page
        monkeypatch.setattr(paginator, "FEW", few)
        for order in ("thickness", "-thickness"):  # with ties, and with none given
            welds = Weld.objects.exclude(number="W-1").order_by(order)
            ours, plain = RecordPaginator(welds, 4, Weld.objects.all()), Paginator(welds.order_by(order, "pk"), 4)
            assert [list(page) for page in ours] == [list(page) for page in plain]
            assert ours.count == 6


def test_a_list_has_a_largest_page_and_a_last(seven_welds, sign_in, monkeypatch):
    monkeypatch.setattr(records, "LARGEST_PAGE", 5)
    client = sign_in(Role.AUDITOR)

    def shown(**question):
        table = client.get(f"/projects/{seven_welds.project.pk}/welds/", question).context["table"]
        return [row.record.number for row in table.paginated_rows]

    assert shown(per_page=10**6, sort="-number") == ["W-7", "W-6", "W-5", "W-4", "W-3"]
    assert shown(per_page=3, page=99) == ["W-7"]
    assert len(shown(per_page="x", page="y")) == 7


def test_a_name_of_a_kind_that_has_none_is_searched_for(job, imported, sign_in):
    imported(job)
    answer = sign_in(Role.AUDITOR).get("/wps-revisions/named/", {"name": "WPS-1"})
    assert answer["Location"] == "/wps-revisions/?q=WPS-1"
