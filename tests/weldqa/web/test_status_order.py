from inspections.models import Standing
from weldqa.records.access import Role
from weldqa.web import paginator


def test_welds_are_sorted_by_the_status_that_they_show(job, imported, sign_in, monkeypatch):
    job.change("welds", 1, measured_size="a4").add("welds", weld="W-3", date="").add("welds", weld="W-4")
    imported(job)
    Standing.objects.filter(weld__number="W-4").delete()
    client = sign_in(Role.AUDITOR)
    monkeypatch.setattr(paginator, "FEW", 1)  # as in a long list

    def shown(sort):
        address = f"/projects/{job.project.pk}/welds/"
        tables = (client.get(address, {"sort": sort, "per_page": 3, "page": page}).context["table"] for page in (1, 2))
        return [(row.record.outcome, row.record.number) for table in tables for row in table.paginated_rows]

    in_alphabet = [("compliant", "W-1"), ("non-compliant", "W-2"), ("pending", "W-4"), ("planned", "W-3")]
    assert shown("status") == in_alphabet
    assert shown("-status") == in_alphabet[::-1]
