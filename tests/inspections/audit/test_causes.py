"""The pages of findings go by tallies, which say what the findings themselves do."""

from django.urls import reverse

from inspections.audit import subjects
from inspections.models import Concession, Weld
from inspections.services.concessions import findings_asked
from inspections.views import findings as findings_view
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save


def test_what_a_register_lacks_is_counted_and_one_cause_is_paged(job, sign_in, monkeypatch):
    job.made("W-3", heat_1="H7").made("W-4", heat_1="h7").made("W-5", heat_1="H8").load()
    client, url = sign_in(Role.AUDITOR), reverse("findings", args=[job.project.pk])
    (cause,) = client.get(url).context["causes"]
    assert (cause.heading, cause.lacking) == ("Add the 2 heats that the log names", {})  # no name was read

    monkeypatch.setattr(findings_view, "FINDINGS_OF_ONE_CAUSE", 2)
    pages = [client.get(url, {"cause": cause.title, "page": page}).context["causes"] for page in (1, 2)]
    assert [[finding.subject for finding in shown.findings] for (shown,) in pages] == [["W-3", "W-4"], ["W-5"]]

    save(SYSTEM, Weld.objects.get(number="W-5"), {"heat_1": "H1"}, reason="Corrected")
    assert "Add the heat H7, which the log names" in client.get(url).text
    assert "Add the heat h7, which the log names" in client.get(url, {"q": "W-4"}).text


def test_a_concession_on_a_joint_judges_no_weld_unless_the_results_are_out_of_date(job, monkeypatch):
    job.change("joints", 1, ndt="MT 50%").made("W-3", joint="CLEAT").load()
    concession = Concession(project=job.project, rule="ndt-extent", welds=("CLEAT",))
    expected = ["Joint CLEAT asks for MT on 50% of its 2 welds, which is 1, and 0 had it."]
    with monkeypatch.context() as patch:
        patch.setattr(subjects, "judge_in_parts", None)
        assert findings_asked(concession) == expected
    monkeypatch.setattr(subjects, "is_current", lambda project: False)
    monkeypatch.setattr(subjects, "stored_samples", None)
    assert findings_asked(concession) == expected
