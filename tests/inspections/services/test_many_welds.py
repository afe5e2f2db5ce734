"""What is done to many welds at once takes no more queries than for a few."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.models import Audit, Nonconformance, Weld
from inspections.services import recall
from weldqa.jobs.models import Job
from weldqa.materials.models import MaterialRecall


def queries_of(work):
    with CaptureQueriesContext(connection) as queries:
        answer = work()
    assert answer.status_code == 200, answer.text
    return len(queries)


def test_results_and_holds_take_as_many_queries_for_eight_welds_as_for_two(job, desk):
    for number in range(3, 13):
        job.add("welds", weld=f"W-{number}", batch="B2" if number < 5 else "B3")
    job.add("welds", weld="W-12R1", batch="B3").add("batches", batch="B2").add("batches", batch="B3")
    job.add("reports", report="UT-1", method="UT", date="2026-03-20", inspector="Q1").load()

    def reject(*welds):
        return lambda: desk.do("reports", "UT-1", "results", welds=";".join(welds), result="reject")

    def hold(batch):
        return lambda: desk.post(f"/api/v1/recall/?kind=batch&name={batch}", {"reason": "Damp"}, "application/json")

    for_two = queries_of(reject("W-3", "W-4"))
    assert queries_of(reject(*(f"W-{number}" for number in range(5, 13)), "W-12R1")) <= for_two
    planned = set(Weld.objects.filter(date=None).values_list("number", flat=True))
    assert planned == {*(f"W-{number}R1" for number in range(3, 12)), "W-12R2"}  # one for W-12 and its repair

    for_two = queries_of(hold("B2"))
    assert queries_of(hold("B3")) <= for_two
    assert [len(ncr.welds) for ncr in Nonconformance.objects.all()] == [2, 9]


def test_a_recall_leaves_a_large_project_whose_audit_is_out_of_date_to_a_job(job, desk, monkeypatch, run_jobs):
    job.change("welds", 1, batch="").add("passes", weld="W-2", batch="B1", **{"pass": "root"}).load()
    Audit.objects.update(rules="of another version")
    url = "/api/v1/recall/?kind=batch&name=B1"
    (table,) = desk.get(url).json()
    assert ([row["Weld"] for row in table["rows"]], "notice" in table) == (["W-1", "W-2"], False)

    monkeypatch.setattr(recall, "MOST_JUDGED", 1)
    with monkeypatch.context() as patch:
        patch.delattr(recall, "judge_in_parts")
        assert "The audit of P-1 is being refreshed" in desk.get(url).json()[0]["notice"]
        assert desk.get("/api/v1/recall/?kind=batch&name=B11").status_code == 400
        started = desk.post(url, {"reason": "Damp"}, "application/json")
    assert (started.status_code, MaterialRecall.objects.count(), Nonconformance.objects.count()) == (202, 1, 0)

    run_jobs()
    assert Nonconformance.objects.get().welds == ("W-1", "W-2")
    assert "Put 2 welds on hold" in desk.get(f"/jobs/{Job.objects.get(task='recall').pk}/").text
