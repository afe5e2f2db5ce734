"""The expected values are those of the cases that are worked out afresh."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.models import Concession, Weld
from inspections.services import concessions
from tests.support.signers import Signers
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save
from weldqa.signing.cases import inbox_of
from weldqa.signing.listed_cases import listed_inbox
from weldqa.web.agenda import agenda_of


def test_home_lists_what_the_inbox_has_and_asks_no_more_for_more_documents(job, monkeypatch):
    job.change("welds", 1, measured_size="a4")
    for number in ("C-1", "C-2"):
        job.add("concessions", concession=number, departure="Small", welds="W-2", rule="undersize")
    people = Signers(job)
    first, second = Concession.objects.order_by("pk")

    def waiting():
        """How many wait for the contractor, and how many for the client."""
        counts = []
        for user in (people.qa, people.client):
            steps = [(slot.case.sign_off, slot.stop) for slot in listed_inbox(user)]
            assert steps == [(slot.case.sign_off, slot.stop) for slot in inbox_of(user)]
            counts.append(len(steps))
        return counts

    def queries():
        with monkeypatch.context() as patch, CaptureQueriesContext(connection) as captured:
            patch.setattr(concessions, "Subjects", None)  # so nothing can be judged
            agenda_of(people.client)
        return len(captured)

    people.send(first)
    people.sign(people.qa)
    queries()  # the first view fills caches
    with_one = queries()
    people.send(second)
    people.sign(people.qa)
    queries()
    assert queries() == with_one
    assert waiting() == [0, 2]

    save(SYSTEM, first, {"description": "Smaller"}, reason="Worded better")
    assert waiting() == [1, 1]
    # A weld's finding is part of what was signed, though its change notes no lapse.
    save(SYSTEM, Weld.objects.get(number="W-2"), {"measured_size": "a3"}, reason="Measured again")
    make_void(SYSTEM, first, "Not needed")
    assert waiting() == [1, 0]
