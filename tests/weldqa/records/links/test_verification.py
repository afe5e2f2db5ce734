"""What `weldqa verify` says of links that were altered outside weldqa."""

import pytest
from django.db.models import F

from inspections.models import Examination, Weld
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save
from weldqa.records.links.rebuild import link_everything
from weldqa.records.links.table import direct_links, rows_of
from weldqa.records.models import CitationLink, FormerName
from weldqa.records.verification import verify


def link_of_report():
    return CitationLink.objects.filter(source_id=Examination.objects.get(report="VT-1").pk, field="weld")


def point_at_the_other_weld():
    link_of_report().update(target_id=Weld.objects.get(number="W-2").pk)


def forge_a_renumbering():
    """Every column is as weldqa would have left it; only the ledger entry is lacking."""
    examination = Examination.objects.get(report="VT-1")
    examination.show_present_names({"weld": "W-2"})
    Examination.objects.filter(pk=examination.pk).update(weld="W-2", as_typed=examination.as_typed, family="w-2")
    link_of_report().update(target_id=Weld.objects.get(number="W-2").pk, lookup_key="w-2")


ALTERATIONS = {
    "target": (point_at_the_other_weld, "VT-1 of W-1 has a link in Weld that does not follow from the ledger"),
    "deleted": (lambda: link_of_report().delete(), "VT-1 of W-1 has a link in Weld"),
    "name": (lambda: link_of_report().update(lookup_key="w-2"), "VT-1 of W-1 has a link in Weld"),
    "forged": (forge_a_renumbering, "differs from ledger entry"),
    "stray": (
        lambda: CitationLink.objects.create(source_kind="welds", source_id=10**6, field="wps", target_kind="wps"),
        "belong to no record",
    ),
    "the audit's": (
        lambda: CitationLink.objects.filter(target_kind="pqrs", field="").update(target_id=F("target_id") + 100),
        "The weld W-1 of P-1 has a link that does not follow from its audit",
    ),
}


@pytest.mark.parametrize(("alter", "words"), ALTERATIONS.values(), ids=ALTERATIONS)
def test_an_altered_link_is_found(job, alter, words):
    job.load()
    assert verify().problems == []
    alter()
    assert words in verify().problems[0]


def test_an_upgrade_makes_the_links_and_former_names_that_writing_would_have(job):
    job.load()
    save(SYSTEM, Weld.objects.get(number="W-1"), {"number": "W-9"}, reason="It was mistyped")
    written = set(rows_of(direct_links())), list(FormerName.objects.values_list("kind", "record_id", "text", "until"))
    CitationLink.objects.all().delete()
    FormerName.objects.all().delete()
    link_everything()
    assert set(rows_of(direct_links())) == written[0]
    assert list(FormerName.objects.values_list("kind", "record_id", "text", "until")) == written[1] != []
