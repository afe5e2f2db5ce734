from inspections.models import Report
from inspections.views import panels, resting_welds
from weldqa.equipment.models import Equipment
from weldqa.records.access import Role
from weldqa.web import reports
from weldqa.web.links import url_of
from weldqa.web.views import records


def test_of_more_welds_than_are_counted_the_broken_ones_still_come_first(job, imported, sign_in, monkeypatch):
    imported(job.made("W-3").made("W-4", position="PE"))  # the WPS has no PE
    client, page = sign_in(Role.ADMINISTRATOR), url_of(Equipment.objects.get())
    monkeypatch.setattr(panels, "WELDS_ON_A_RECORD", 2)
    assert "4, of which 2 are shown" in client.get(page).text
    assert "named by 4 records." in client.get(f"{page}void/").text

    monkeypatch.setattr(resting_welds, "MOST_COUNTED", 2)
    monkeypatch.setattr(records, "MOST_COUNTED", 2)
    answer = client.get(page)
    (table,) = (data["table"] for _, data in answer.context["panels"] if "total" in data)
    assert next(iter(table.data)).number == "W-4"
    assert "<small>2 or more" in answer.text
    assert "named by 2 records or more." in client.get(f"{page}void/").text


def test_a_table_on_a_records_page_leads_to_its_other_rows(job, imported, sign_in):
    for number in range(reports.PAGE_SIZE):
        job.add("inspections", date=f"2026-{4 + number // 28:02}-{number % 28 + 1:02}")
    imported(job.add("reports", report="VT-1", method="VT"))
    client, page = sign_in(Role.AUDITOR), url_of(Report.objects.get())
    assert "?page-1=2" in client.get(page).text
    assert "Rows 101 to 101 of 101" in client.get(page, {"page-1": 2}).text
