"""`weldqa audit` gives one answer: in parts or whole, afresh or from stored results."""

import io
import json

import pytest
from django.core.management import call_command

from inspections.audit import judgement, whole_audit
from inspections.audit.causes import by_cause
from inspections.audit.summary import Readiness, audit_json
from inspections.models import Audit, Finding
from weldqa import spool


def audit(*options):
    out, err = io.StringIO(), io.StringIO()
    with pytest.raises(SystemExit) as ended:
        call_command("audit", "P-1", *options, stdout=out, stderr=err)
    assert ended.value.code == 1
    return out.getvalue(), err.getvalue()


def test_every_way_gives_the_same_answer(job, monkeypatch):
    for number in range(3, 16):
        job.made(f"W-{number}", heat_1=f"H{number % 4}", position="PE", welder="K9" if number == 7 else "K1")
    job.add("inspections", report="UT-9", weld="W-99").change("joints", 1, ndt="MT 100%").load()
    monkeypatch.setattr("weldqa.commands.prepare_home", lambda progress: None)
    whole = judgement.judge(job.project)
    findings = whole.all_findings()
    expected = json.loads(json.dumps(audit_json(job.project, Readiness.stored(job.project), findings)))
    text = audit()[0]
    assert "Add the 3 heats" in text  # H0, H2 and H3
    assert f"and {by_cause(findings)[0].count - 10} more" in text

    monkeypatch.setattr(judgement, "FAMILIES_AT_ONCE", 4)
    monkeypatch.setattr(whole_audit, "ROWS_AT_ONCE", 7)
    monkeypatch.setattr("inspections.management.commands.audit.BATCHES_IN_MEMORY", 3)
    monkeypatch.setattr(spool, "MERGED_AT_ONCE", 2)
    assert audit()[0] == audit("--stored")[0] == text
    assert json.loads(audit("--json")[0]) == json.loads(audit("--json", "--stored")[0]) == expected

    Finding.objects.update(message="As other rules had it.")
    assert "As other rules" in audit("--stored")[0]
    Audit.objects.update(rules="of an earlier version")
    again, warning = audit("--stored")
    assert (again, "out of date" in warning) == (text, True)
