"""The fingerprint changes with any code on which a verdict can depend, and with nothing else."""

import sys
from importlib import import_module

import pytest

from inspections.audit import fingerprint, source_digests
from inspections.audit.fingerprint import covered_modules, rules_fingerprint
from inspections.audit.judgement import judge
from inspections.audit.source_digests import parse_module
from inspections.rules.registry import RULES, unregister_rule
from procedures.codes import registry as codes
from weldqa.former_names import PACKAGES

SOURCE = '''
def allowed(wall, *, limit=0.5):
    """The limit."""
    return f"{min(wall, limit):.{wall}f} mm" if wall > 3 else {"a": [x for x in (1, 2)], **more}
'''
RULE = """
from inspections.rules.registry import Rule, register_rule
from . import limits

register_rule(Rule("paint-too-thin", "Paint it again."))
"""
EDITION = """
from dataclasses import replace
from procedures.codes import registry
from .limits import paired

registry.HELD.append(replace(registry.WELDER_CODES["ISO 9606-1"], year=2099, paired=paired))
"""


@pytest.fixture
def plug_in(tmp_path, monkeypatch):
    """Gives the fingerprint with a package from outside the tree, as a new process would find it."""
    folder = tmp_path / "painting"
    folder.mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(source_digests, "_write_cache", lambda parsed: None)
    held = list(codes.HELD)

    def fingerprint_with(start, limits):
        (folder / "__init__.py").write_text(start)
        (folder / "limits.py").write_text(limits)
        try:
            import_module("painting")
            fingerprint._fingerprint.cache_clear()
            return rules_fingerprint()
        finally:
            codes.HELD[:] = held
            if "paint-too-thin" in RULES:
                unregister_rule("paint-too-thin")
            del sys.modules["painting"], sys.modules["painting.limits"]

    return fingerprint_with


def test_every_module_that_runs_in_an_audit_is_covered(job):
    job.add("welders", stamp="K2", standard="ASME IX", designation="", process="GMAW").made("W-3", welder="K2").load()
    project, ran = job.project, set()
    sys.setprofile(lambda frame, event, argument: ran.add(frame.f_globals.get("__name__", "")))
    try:
        judge(project).all_findings()
    finally:
        sys.setprofile(None)
    ours = {name for name in ran if name.partition(".")[0] in PACKAGES}
    assert {"weldqa.values.checks", "procedures.services.facts", "inspections.audit.continuity"} <= ours
    assert ours <= set(covered_modules())


def test_pages_and_printouts_are_not_covered():
    assert [name for name in covered_modules() if ".views" in name or ".printouts" in name] == []


@pytest.mark.parametrize(
    "change",
    [
        ("    return", "    # Why.\n\n    return"),
        ('"""The limit."""', '"""The most that is allowed."""'),
        ('    """The limit."""\n', ""),
        ("(wall, *, limit=0.5)", "(\n    wall,\n    *,\n    limit=.50,\n)"),
        ('{"a"', "{u'a'"),
        ("\n", "\r\n"),
    ],
)
def test_comments_docstrings_and_layout_do_not_count(change):
    assert change[0] in SOURCE
    assert parse_module(SOURCE.replace(*change)).digest == parse_module(SOURCE).digest


@pytest.mark.parametrize(
    "change", [("0.5", "0.6"), (">", ">="), ("min", "max"), (" mm", " in"), ("3", "'3'"), ("*, ", "")]
)
def test_any_change_to_the_code_counts(change):
    assert parse_module(SOURCE.replace(*change)).digest != parse_module(SOURCE).digest


def test_every_version_of_python_gives_the_same_digest():
    """The expected value is that of Python 3.11."""
    assert parse_module(SOURCE).digest[:16] == "17b07cee9582beba"


@pytest.mark.parametrize("start", [RULE, EDITION], ids=["rule", "edition"])
def test_a_plug_in_is_covered_with_what_it_imports(plug_in, start):
    without, limits = rules_fingerprint(), "def paired(*pieces): return False"
    first = plug_in(start, limits)
    assert first != without
    assert plug_in(start, f"{limits}  # never") == first
    assert plug_in(start, limits.replace("False", "True")) != first
    assert rules_fingerprint() == without


def test_so_are_the_figures_of_a_plug_ins_edition(plug_in):
    limits = "def paired(*pieces): return False"
    assert plug_in(EDITION, limits) != plug_in(EDITION.replace("2099", "2098"), limits)


def test_a_file_is_parsed_once_and_a_damaged_cache_is_made_again(tmp_path, monkeypatch):
    parsed, cache = [], tmp_path / "digests.json"
    monkeypatch.setattr(source_digests, "_cache_files", lambda: [tmp_path / "absent" / "digests.json", cache])
    monkeypatch.setattr(source_digests, "parse_module", lambda source: parsed.append(source) or parse_module(source))
    cache.write_text("[1, 2")
    digests = source_digests.digests_from(["weldqa.text.prose"])
    assert "weldqa.text.language" in digests
    assert parsed
    parsed.clear()
    assert source_digests.digests_from(["weldqa.text.prose"]) == digests
    assert parsed == []
