"""A rule is declared once, and everything else follows from that."""

import ast
import re
from pathlib import Path

import pytest

import inspections.rules
from inspections.audit.causes import Cause
from inspections.models import Concession
from inspections.rules.findings import ERROR, error, warning
from inspections.rules.registry import BUILT_IN_RULES, RULES, Rule, register_rule, unregister_rule
from weldqa.errors import InputError
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save
from weldqa.records.registry import kind_of
from weldqa.web.links import kind_url

PACKAGE = Path(inspections.rules.__file__).parent
BUILT_IN = {rule.code for rule in BUILT_IN_RULES}


@pytest.fixture
def paint():
    yield register_rule(Rule("paint-too-thin", "Paint it again."))
    unregister_rule("paint-too-thin")


@pytest.mark.parametrize("make", [error, warning])
def test_no_finding_is_made_with_an_undeclared_rule(make):
    with pytest.raises(LookupError, match="paint-too-thin"):
        make("paint-too-thin", "ISO 12944", "the paint is too thin")


def test_every_code_that_a_rule_names_is_declared():
    """Also in the branches that no other test reaches."""
    named = set()
    for path in PACKAGE.glob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("error", "warning", "from_checks"):
                named |= {code.value for code in call.args[:1] if isinstance(code, ast.Constant)}
    assert "undersize" in named
    assert named <= BUILT_IN


def test_a_later_rule_has_its_remedy(paint):
    finding = error(paint.code, "ISO 12944", "the paint is too thin")
    assert Cause(ERROR, finding.rule, finding.cause).remedy == "Paint it again."


def test_a_later_rule_can_be_chosen_on_a_concession(job, sign_in, paint):
    job.load()
    form = sign_in("coordinator").get(kind_url(kind_of(Concession), "new", job.project.pk))
    assert '<option value="paint-too-thin">' in form.text
    cells = {"number": "C-1", "description": "Thin", "welds": "W-1"}
    assert save(SYSTEM, Concession(project=job.project), cells | {"rule": "Paint too thin"}).rule == paint.code
    with pytest.raises(InputError, match="'weld-unknown' is not"):
        save(SYSTEM, Concession(project=job.project), cells | {"number": "C-2", "rule": "weld-unknown"})


@pytest.mark.parametrize("code", ["undersize", "two words", "", "x" * 31])
def test_a_code_that_is_taken_or_cannot_be_stored_is_refused(code):
    before = dict(RULES)
    with pytest.raises(ValueError, match=r"already declared|not one word"):
        register_rule(Rule(code, "None."))
    assert before == RULES


def test_the_manual_describes_every_rule():
    manual = (PACKAGE.parents[1] / "docs" / "audit.md").read_text(encoding="utf-8")
    table = manual.partition("## Rules")[2].partition("\n#")[0]
    assert set(re.findall(r"^\| `([a-z-]+)` \|", table, re.MULTILINE)) == BUILT_IN
