"""What a release stored opens whole. The job in its archive is invented: see how_it_was_made.py beside it."""

import json

import pytest

# A program written against the release, so it keeps the release's names. It leaves the records as they were.
PROGRAM = """
import json
from django.db import transaction
from inspections.audit.running import judge
from weldqa.records.access import SYSTEM
from weldqa.records.registry import KINDS
from weldqa.records.writing import make_void
from weldqa.signing.cases import cases_of

def audit_without(concession):
    with transaction.atomic():
        make_void(SYSTEM, concession, "To see what it closed")
        findings = [
            {name: getattr(finding, name) for name in ("rule", "subject", "drawing", "severity")}
            | {"records": [{"kind": kind, "name": name} for kind, name, _ in finding.refs]}
            for finding in judge(concession.project).all_findings()
        ]
        transaction.set_rollback(True)
    return {"findings": findings}

print(json.dumps({
    "records": {slug: kind.records().count() for slug, kind in KINDS.items()},
    "sign-offs": {
        case.sign_off.pk: [case.state, [slot.signature and slot.signature.pk for slot in case.slots]]
        for case in cases_of(KINDS["sign-offs"].records())
    },
    "audit without": {concession.number: audit_without(concession) for concession in KINDS["concessions"].records()},
}))
"""


@pytest.fixture(scope="module")
def seen(restored):
    done = restored.run("shell", "--no-imports", "--command", PROGRAM)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_record_is_there(seen, expected):
    assert {slug: seen["records"].get(slug) for slug in expected["records"]} == expected["records"]


def test_every_signature_still_holds(seen, expected):
    """Those of a WPS revision, an NDT report, a plan point and the concessions."""
    sign_offs = expected["sign-offs"]
    assert {sign_off["document"]: seen["sign-offs"][str(sign_off["id"])] for sign_off in sign_offs} == {
        sign_off["document"]: ["signed", sign_off["signatures"]] for sign_off in sign_offs
    }


def test_each_concession_closes_its_finding_and_no_other(seen, conceded, expected_errors, errors_in):
    assert {number: errors_in(audit) for number, audit in seen["audit without"].items()} == {
        number: sorted([*expected_errors, finding]) for number, finding in conceded.items()
    }


def test_each_concession_has_its_keys_before_any_job_has_run(seen, conceded):
    assert seen["records"]["carried-keys"] == len(conceded)


def test_the_audit_finds_the_same_errors(restored, expected, expected_errors, errors_in):
    done = restored.run("audit", expected["project"], "--json")
    assert done.returncode == 1, done.stderr
    assert errors_in(json.loads(done.stdout)) == expected_errors


def test_the_ledger_verifies_and_holds_the_released_head(restored, expected):
    answer = restored.json("verify", "--head", expected["head"])
    assert answer["intact"]
    assert answer["entries"] >= expected["ledger entries"]  # an upgrade may add to it
