from datetime import datetime

from weldqa.records.access import SYSTEM
from weldqa.records.changes import save
from weldqa.web.links import url_of


def test_a_record_is_shown_as_it_stood_on_a_day(job, sign_in, monkeypatch, last):
    def on(day):
        monkeypatch.setattr("django.utils.timezone.now", lambda: datetime.fromisoformat(f"2026-04-{day} 12:00Z"))

    on(10)
    job.load()
    on(20)
    weld = save(SYSTEM, last("welds"), {"position": "PD"}, reason="Misread")
    client = sign_in("auditor")
    past = [client.get(f"{url_of(weld)}past/", {"day": f"2026-04-{day:02}"}).context["past"] for day in (9, 19, 20)]
    assert [record and record.cells["Position"] for record in past] == [None, "PB", "PD"]
