"""The audit report goes by cause, and its attached list has every finding."""

import csv
import io
import json

import pytest
from pypdf import PdfReader

from inspections.audit import judgement
from inspections.audit.summary import audit_json
from inspections.printouts import audit_causes
from inspections.printouts.audit import audit_report, print_audit
from inspections.services import final_release
from inspections.services.book_contents import Contents, judge_package
from inspections.services.release_digest import digest_of
from tests.support.documents import text_of


@pytest.fixture
def faulty(job, monkeypatch):
    """Seven welds in three parts. Five are each by a welder who is not qualified for PF, which makes five causes."""
    monkeypatch.setattr(judgement, "FAMILIES_AT_ONCE", 3)
    for name, most in {"MOST_DETAILED": 1, "MOST_LISTED": 4, "FINDINGS_DETAILED": 2, "LINES_IN_A_PIECE": 2}.items():
        monkeypatch.setattr(audit_causes, name, most)
    for number in range(3, 8):
        job.add("welders", stamp=f"K{number}", certificate=f"WQ-{number}", designation="135 P BW FM1 S s12 PA ss nb")
        job.made(f"W-{number}", welder=f"K{number}", batch="=B9", assembly="A1" if number % 2 else "", drawing="")
    job.add("inspections", weld="W-99", report="=1+1")
    job.load()
    return job.project


def test_parts_give_what_the_whole_gives_and_every_cause_is_counted(faulty):
    for assembly in ("", "a1"):
        parts, whole = judge_package(faulty, assembly), Contents(faulty, assembly)
        assert [finding.key for finding in parts.findings] == [finding.key for finding in whole.findings]
        for answer in (str, digest_of, final_release.status_of, final_release.summary_of, lambda found: found.digest()):
            assert answer(parts) == answer(whole)

    report = audit_report(faulty, "mm")
    first, *annex = (" ".join(part.split()) for part in report.parts())
    assert "5 findings" in first  # batch B9, on each of the five
    assert "And 3 more, in findings.csv." in first
    assert "3 further causes are in the annex. Another 1 are counted in the summary" in first
    assert ["K4" in annex[0], "K5" in annex[0], "K6" in annex[1]] == [True] * 3
    rows = list(csv.DictReader(io.StringIO(b"".join(report.files["findings.csv"]()).decode("utf-8-sig"))))
    assert [row["Key"] for row in rows] == [finding.key for finding in Contents(faulty).findings]
    assert [text for row in rows for text in row.values() if text.startswith("=")] == []
    assert "'=1+1" in {row["Weld or record"] for row in rows}


@pytest.mark.thorough
@pytest.mark.usefixtures("pango")
def test_the_sealed_report_holds_the_list_and_the_data(faulty):
    printed, readiness, package = print_audit(faulty)
    attached = {name: content[0] for name, content in PdfReader(io.BytesIO(printed.content)).attachments.items()}
    expected = audit_json(faulty, readiness, Contents(faulty).findings)
    assert json.loads(attached["data.json"])["tables"] == json.loads(json.dumps(expected))
    assert len(attached["findings.csv"].splitlines()) == 1 + len(package.findings)
    assert "Annex. Violations" in text_of(printed.content)
