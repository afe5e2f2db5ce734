"""A weld's page uses again what was loaded for the last one, and still shows what a fresh audit would."""

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from inspections.audit.judgement import judge
from inspections.audit.kept_judges import chain_to_show
from inspections.models import Nonconformance, Weld
from procedures.models import WelderCertificate
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save


def shown(weld):
    """Its rules, once they are known to be those of a whole audit."""
    chain = chain_to_show(weld)
    [fresh] = [chain for chain in judge(weld.project).chains if chain.entry.weld.pk == weld.pk]
    assert [(link.summary, link.findings, link.checks) for link in chain.links] == [
        (link.summary, link.findings, link.checks) for link in fresh.links
    ]
    return sorted({finding.rule for finding in chain.findings})


def queries_for(weld):
    with CaptureQueriesContext(connection) as queries:
        chain_to_show(weld)
    return len(queries)


def test_every_change_shows_at_once(job, imported):
    imported(job)
    weld = Weld.objects.get(number="W-1")
    cold = queries_for(weld)
    save(SYSTEM, weld, {"position": "PE"}, reason="Corrected")
    assert queries_for(weld) < cold / 3
    assert "welder-range" in shown(weld)
    save(SYSTEM, weld, {"position": "PF"}, reason="Corrected")
    before = shown(weld)

    with transaction.atomic():
        save(SYSTEM, WelderCertificate.objects.order_by("pk")[0], {"valid_until": "2026-02-01"}, reason="Corrected")
        assert "welder-not-valid" in shown(weld)
        transaction.set_rollback(True)
    assert shown(weld) == before

    save(SYSTEM, Nonconformance(project=weld.project), {"number": "N-1", "welds": "W-1", "description": "Bent"})
    assert "nonconformance-open" in shown(weld)
    assert "nonconformance-open" not in shown(Weld.objects.get(number="W-2"))
