"""A finding's key is made of its rule, its subject and its facts."""

import ast
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

import inspections.rules
from inspections.rules.findings import error
from inspections.rules.keys import GrantedKey, facts_as_json, read_keys, write_keys
from weldqa.text.language import Translated
from weldqa.values.checks import Range


def test_facts_have_one_text_however_they_are_given():
    facts = {
        "size": Decimal("4.000"),
        "day": date(2026, 3, 9),
        "limits": Range(high=Decimal("0.5")),
        "by": ["K2", "K1"],
    }
    again = {"by": {"K1", "K2"}, "limits": {"high": 0.5}, "size": 4, "day": "2026-03-09", "new": None, "more": ()}
    assert facts_as_json(facts) == '{"by":["K1","K2"],"day":"2026-03-09","limits":{"high":0.5},"size":4}'
    assert facts_as_json(again) == facts_as_json(facts)


def test_zero_and_false_are_facts():
    assert facts_as_json({"done": 0, "sure": False}) == '{"done":0,"sure":false}'


def test_a_record_is_no_fact():
    with pytest.raises(TypeError, match="cannot be a fact"):
        facts_as_json({"weld": object()})


def test_the_key_goes_by_rule_subject_and_facts_alone():
    def key(rule="undersize", subject="W-1", throat=4, clause="ISO 5817", message="it is small"):
        return error(rule, clause, message, facts={"throat": throat}).key(subject)

    assert key() == key(subject="w-1", clause="ISO 5817, Table 1", message="it is under size")
    assert len({key(), key(rule="fit-up"), key(subject="W-2"), key(throat=3)}) == 4


def test_a_finding_with_no_facts_goes_by_its_english():
    def digest(message):
        return error("undersize", "ISO 5817", message).digest

    assert digest("it measures a4") != digest("it measures a3")
    assert facts_as_json({"message": Translated("zu klein", "too small")}) == '{"message":"too small"}'


def test_each_of_our_own_findings_is_given_facts():
    """Also in the branches that no other test reaches. `make` is `error` or `warning`."""
    calls = {}
    for path in Path(inspections.rules.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in (
                "error",
                "warning",
                "make",
                "from_checks",
            ):
                calls[f"{path.name}:{node.lineno}"] = {keyword.arg for keyword in node.keywords}
    assert len(calls) > 100
    assert [place for place, keywords in calls.items() if "facts" not in keywords] == []


def test_granted_keys_come_back_as_written():
    keys = [GrantedKey(2, "a" * 16), GrantedKey(2, "a" * 16), GrantedKey(10, "0" * 16)]
    assert read_keys(write_keys(reversed(keys))) == keys


@pytest.mark.parametrize("text", ["0:" + "a" * 16, "1:abc", "W-1:" + "a" * 16, "The weld is small."])
def test_other_text_is_no_key(text):
    with pytest.raises(ValueError, match="is not a key"):
        read_keys(text)
