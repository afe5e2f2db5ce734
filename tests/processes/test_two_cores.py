"""A large audit is shared with a second process, which counts only if it sees the very same records."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import weldqa.demo

pytestmark = pytest.mark.thorough

DEMO = Path(weldqa.demo.__path__[0], "footbridge")
PROGRAM = """
import os

def findings(part):
    return os.getpid(), [f"{finding.name} {finding.key}" for finding in part.weld_findings()]

def main():
    import json
    from weldqa.startup import start_django
    start_django()
    from inspections.audit import judgement, parts
    from inspections.models import Weld
    from weldqa.records.access import SYSTEM
    from weldqa.records.changes import save
    from weldqa.records.ledger import locked, snapshot_of_all
    from weldqa.second_process import SecondProcess

    def audit():
        answers = list(parts.over_parts(weld.project, findings))
        by_others = any(process != os.getpid() for process, _ in answers)
        found = sorted(line for _, lines in answers for line in lines)
        return by_others, found, found == sorted(findings(judgement.judge(weld.project))[1])

    def once_it_has_ended(second, rest=SecondProcess.rest):
        second._server.join()
        return rest(second)

    SecondProcess.rest, judgement.FAMILIES_AT_ONCE, os.cpu_count = once_it_has_ended, 3, lambda: 2
    weld = Weld.objects.exclude(date=None).earliest("pk")
    with snapshot_of_all():
        committed = audit()
    with locked():
        save(SYSTEM, weld, {"welders": "NOBODY"}, reason="Not yet committed")
        print(json.dumps([committed, audit()]))
"""


def test_the_second_process_gives_the_same_findings_or_none(weldqa):
    weldqa.json("import", DEMO)
    (weldqa.folder / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-c", "import os, sys; sys.path.append(os.getcwd()); import program; program.main()"]
    answer = subprocess.check_output(command, cwd=weldqa.folder, env=weldqa.environment)
    (was_shared, before, was_same), (is_shared, after, is_same) = json.loads(answer)
    assert (was_shared, was_same, is_shared, is_same) == (True, True, False, True)
    assert before
    assert any("welder-unknown" in line for line in set(after) - set(before))
