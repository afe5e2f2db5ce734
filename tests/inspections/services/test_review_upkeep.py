"""Evidence that is changed afterwards, and records that are dated ahead. The cases are those of docs/corrections.md."""

from datetime import UTC, date, datetime, timedelta
from unittest.mock import patch

import pytest
from django.test import Client
from django.utils import timezone

from inspections.audit.judgement import judge
from inspections.audit.summary import Readiness
from inspections.models import CompanyReview, Examination, Finding, RecordReview, Weld
from inspections.reports.reviews import ChangesToReview
from inspections.services import reviews
from inspections.services.book_contents import Contents
from inspections.services.review_upkeep import open_reviews
from weldqa.errors import InputError
from weldqa.materials.models import MillCertificate
from weldqa.projects.accounts import issue_token
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save
from weldqa.records.registry import KINDS
from weldqa.records.verification import verify
from weldqa.web.links import url_of

NEXT_YEAR = timezone.localdate() + timedelta(days=365)


def stored(job):
    """The stored findings, which must be the fresh ones."""
    found = sorted(Finding.objects.filter(project=job.project).values_list("subject", "rule"))
    assert found == sorted((finding.subject, finding.rule) for finding in judge(job.project).all_findings())
    return [f"{subject} {rule}" for subject, rule in found]


def edit(record, **cells):
    return save(SYSTEM, record, cells, reason="As on paper")


def waiting():
    return [
        review.what for model in (RecordReview, CompanyReview) for review in model.objects.live().filter(reviewed=None)
    ]


@pytest.fixture
def faulty(job, imported):
    """A crack in W-1, W-3 welded upwards by a welder who holds PA only, and a heat with 11 J where S355J2 takes 27."""
    job.add("welders", stamp="K2", certificate="WQ-3", designation="135 P BW FM1 S s12 PA ss nb")
    job.add("heats", heat="H2", certificate="MC-2", impact=11)
    job.add("inspections", report="UT-A", method="UT", date="2026-03-13", result="reject", imperfection="crack")
    job.made("W-3", welder="K2").made("W-4", heat_1="H2", heat_2="H2")
    return imported(job)


def test_a_second_import_that_overwrites_faults_cannot_ship_until_a_coordinator_says_why(faulty, sign_in):
    faulty.change("inspections", 2, result="accept", imperfection="").change("welds", 2, welder="K1")
    faulty.change("heats", 1, impact=110).load()
    assert stored(faulty) == ["W-1 record-changed", "W-3 record-changed", "W-4 record-changed"]
    assert Readiness.stored(faulty.project).answer != "Yes"
    assert sorted(waiting()) == [
        "A mill certificate of heat H2 was changed afterwards: Impact from 11 J to 110 J",
        "The examination UT-A of W-1 was changed afterwards: Result from reject to accept; "
        "Imperfection from crack to nothing",
        "The weld W-3 was changed afterwards: Welder from K2 to K1",
    ]

    url, coordinator = ChangesToReview.url(faulty.project.pk), sign_in("coordinator")
    assert "Waits for your review" in coordinator.get("/").text
    ticks = coordinator.get(url).context["tables"][0].ids
    answer = {"ids": ticks, "explanation": "Compared with the laboratory's originals"}
    assert "Your role may not do this" in sign_in("inspector").post(url, answer).text
    coordinator.post(url, answer | {"explanation": " "})
    assert len(waiting()) == 3
    coordinator.post(url, answer)
    assert stored(faulty) == []
    assert Readiness.stored(faulty.project).answer == "Yes"
    assert "Compared with the laboratory" in coordinator.get(url_of(Weld.objects.get(number="W-3"))).text
    assert verify().problems == []


def test_a_change_is_told_whole_and_is_taken_back_when_it_is_undone(faulty):
    weld = edit(Weld.objects.get(number="W-3"), welders="")
    first = RecordReview.objects.get()
    weld = edit(weld, welders="K1")
    assert waiting() == ["The weld W-3 was changed afterwards: Welder from K2 to K1"]
    with pytest.raises(InputError, match="changed again"):
        reviews.close(SYSTEM, [first], "It was cleared by mistake")
    weld = edit(weld, number="W-30", remarks="Renumbered")
    assert "W-30 record-changed" in stored(faulty)
    edit(weld, welders="K2")
    assert waiting() == []
    assert "W-30 welder-range" in stored(faulty)


def test_voiding_a_rejection_a_failing_certificate_or_an_examined_weld_is_no_way_round(faulty):
    make_void(SYSTEM, Examination.objects.get(report="UT-A"), "Wrong weld")
    make_void(SYSTEM, MillCertificate.objects.get(number="MC-2"), "Wrong paper")
    make_void(SYSTEM, Weld.objects.get(number="W-3"), "Not ours")
    faulty.drop("inspections", 2).drop("welds", 2).drop("inspections", 2)
    faulty.change("heats", 1, certificate="MC-3", impact=110).made("W-5", heat_1="H2", heat_2="H2").load()
    changed = [verdict for verdict in stored(faulty) if "record-changed" in verdict]
    assert changed == [f"{weld} record-changed" for weld in ("W-1", "W-3", "W-4", "W-5")]


def test_any_other_value_needs_a_review_only_if_a_finding_went_with_it(faulty):
    edit(Weld.objects.get(number="W-1"), thickness="11", remarks="Measured again")
    edit(Examination.objects.get(report="VT-1"), date="2026-03-11")
    edit(MillCertificate.objects.get(number="MC-1"), number="MC-1a")
    unexamined = save(SYSTEM, KINDS["welds"].blank(faulty.project), {"number": "W-9", "date": "2026-03-09", "wps": "X"})
    make_void(SYSTEM, edit(unexamined, wps="WPS-1"), "Entered twice")
    assert waiting() == []
    edit(Weld.objects.get(number="W-3"), position="PA")
    assert waiting() == ["The weld W-3 was changed afterwards: Position from PF to PA"]


def test_a_date_to_come_is_refused_on_the_pages_and_is_a_finding_by_token_or_import(job, imported, sign_in):
    imported(job)
    client, examination = sign_in("inspector"), Examination.objects.get(report="VT-1")
    new = {"report": "UT-1", "weld": "W-1", "method": "UT", "inspector": "Q1", "result": "accept", "date": NEXT_YEAR}
    page = client.post(f"/projects/{job.project.pk}/inspections/new/", new | {"units": "mm"})
    assert f"{NEXT_YEAR} has not come yet" in page.text
    url, cell = f"/api/v1/inspections/{examination.pk}/", {"date": str(NEXT_YEAR), "reason": "Typed"}
    assert client.patch(url, cell, content_type="application/json").status_code == 400  # as the grid saves

    program = Client(headers={"Authorization": f"Bearer {issue_token(client.user, 'test')}"})
    assert program.patch(url, cell, content_type="application/json").status_code == 200
    job.drop("inspections", 0).add("plan", point="1", activity="Final", client="W")
    job.add("releases", released_point="1", party="client", outcome="released", date=NEXT_YEAR, by="The client").load()
    assert [verdict for verdict in stored(job) if "ahead" in verdict] == [
        "1 by the client dated-ahead",
        "W-1 dated-ahead",
    ]

    review = RecordReview.objects.get(subject_kind="releases")
    with pytest.raises(InputError, match="has not come yet"):
        reviews.close(SYSTEM, [review], "It will be")
    edit(examination, date="2026-03-10")
    assert len(waiting()) == 1


def test_a_company_record_dated_ahead_falls_only_on_welds_that_it_could_have_served(job, imported):
    imported(job)
    with patch("django.utils.timezone.now", return_value=datetime(2026, 3, 1, tzinfo=UTC)):
        job.add("equipment", calibrated="2026-03-20", due="2027-03-19").load()
    job.made("W-3", date="2026-03-20").change("inspections", -1, date="2026-03-21").load()
    assert stored(job) == ["W-3 dated-ahead"]
    assert CompanyReview.objects.get().dated == date(2026, 3, 20)

    result = verify()
    assert result.problems == []
    assert [note[:22] for note in result.notes] == ["The clock was set back"]


def test_moving_a_weld_out_of_its_lot_is_no_way_round(job, imported):
    imported(job.add("joints", joint="OTHER").change("joints", 0, ndt="UT 100%"))
    edit(Weld.objects.get(number="W-1"), joint="OTHER")
    assert waiting() == ["The weld W-1 was changed afterwards: Joint from SPLICE to OTHER"]
    assert Readiness.stored(job.project).answer == "No"


def test_easing_a_joint_a_certificate_or_a_calibration_is_no_way_round(faulty):
    joint, calibration = (KINDS[slug].records().first() for slug in ("joints", "calibrations"))
    edit(edit(joint, ndt="MT 100%"), ndt="MT 0%")
    edit(edit(calibration, due="2026-02-01"), due="2027-02-01")
    edit(KINDS["welder-certificates"].records().get(number="WQ-3"), designation="135 P BW FM1 S s12 PF ss nb")
    assert sorted(what.partition(" was")[0] for what in waiting()) == [
        "The calibration M1 on 2026-01-05",
        "The joint CLEAT",
        "The welder certificate WQ-3 of K2",
    ]
    assert "CLEAT record-changed" in stored(faulty)


def test_a_book_holds_every_review_and_none_of_the_stores_later_work(faulty, sign_in):
    edit(MillCertificate.objects.get(number="MC-2"), impact="110")
    make_void(SYSTEM, Weld.objects.get(number="W-3"), "Not ours")
    reviews.close(SYSTEM, open_reviews(), "As on paper")
    for day in ("2026-03-09", "2026-03-10"):  # the welds are of the first
        save(SYSTEM, KINDS["issues"].blank(), {"batch": "B1", "welder": "K1", "date": day})
    contents = Contents(faulty.project)
    assert [review.subject for review in contents.records("reviews")] == ["W-3"]
    assert [review.subject for review in contents.records("company-reviews")] == ["mill certificate of heat H2"]
    assert [str(issue.date) for issue in contents.records("issues")] == ["2026-03-09"]
    shown = sign_in("client", "P-1").get("/api/v1/issues/").json()["results"]
    assert [issue["date"] for issue in shown] == ["2026-03-09"]


def test_redating_a_pass_so_that_it_follows_its_rejection_needs_a_review(job, imported):
    job.add("inspections", report="UT-A", method="UT", date="2026-03-13", result="reject")
    imported(job.add("inspections", report="UT-B", method="UT", date="2026-03-13", justification="Geometry"))
    assert stored(job) == ["W-1 rejection-open"]  # a warning, since one day shows no order
    edit(Examination.objects.get(report="UT-B"), date="2026-03-14")
    assert stored(job) == ["W-1 record-changed"]


def test_a_change_that_is_left_to_the_worker_is_reviewed_only_where_it_cleared_a_violation(job, monkeypatch):
    job.made("W-3", position="PE").made("W-4", position="PE").load()
    monkeypatch.setattr("inspections.audit.refresh.MOST_AT_ONCE", 0)

    save(SYSTEM, job.project, {"quality_level": "B"}, reason="Stricter")
    save(SYSTEM, Weld.objects.get(number="W-3"), {"thickness": "11"}, reason="Measured")
    assert open_reviews() == []

    save(SYSTEM, Weld.objects.get(number="W-4"), {"position": "PF"}, reason="Corrected")
    assert [review.welds for review in open_reviews()] == [("W-4",)]
