"""Finds the text that a translator is given, in the source, the templates and what the apps declare."""

import ast
import re
from collections.abc import Iterator
from string import Formatter
from typing import Any

from weldqa.jobs.models import Job
from weldqa.printing.printouts import PRINTOUTS
from weldqa.records.access import Role
from weldqa.records.changes import Outcome
from weldqa.records.fields import Code, Typed
from weldqa.records.models import Entry
from weldqa.records.registry import KINDS
from weldqa.signing.documents import SIGNABLES
from weldqa.text.language import english
from weldqa.text.prose import counted_forms
from weldqa.web.actions import ACTIONS
from weldqa.web.pages import STATUSES
from weldqa.web.reports import REPORTS

Message = tuple[str, ...]  # one text, or a singular and a plural
ARGUMENTS = {"tr": 0, "term": 0, "listed": 1, "counted": 1}  # the one that each translates
COUNTED = re.compile(r"""\|counted:["']([^"']+)["']""")
FILTERED = re.compile(r"""["']([^"'{}|]+)["']\|(?:tr|badge)\b""")


def in_python(source: str) -> Iterator[Message]:
    """Find the messages in Python source. xgettext sees neither into an f-string nor the plural of a counted noun."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: node.lineno):
        name = getattr(call.func, "id", "")
        if (at := ARGUMENTS.get(name)) is not None and at < len(call.args):
            yield from (counted_forms(text) if name == "counted" else (text,) for text in _literals(call.args[at]))


def _literals(node: ast.expr) -> list[str]:
    match node:
        case ast.Constant(str(text)):
            return [text] if re.search(r"[^\W\d]", re.sub(r"\{.*?\}", "", text)) else []
        case ast.IfExp(_, first, second):
            return _literals(first) + _literals(second)
        case ast.BoolOp(_, values):
            return [text for value in values for text in _literals(value)]
    return []


def in_filters(template: str) -> Iterator[Message]:
    """Find the messages that a template passes to our filters. Django extracts those of its own tags."""
    yield from map(counted_forms, COUNTED.findall(template))
    yield from ((text,) for text in FILTERED.findall(template))


def declared() -> list[Message]:
    """List the messages that no call can mark: names that come from classes, docstrings, and the words of choices."""
    texts = [*Role.values, *Outcome, *Job.State.values, *Entry.Action.labels]
    for kind in KINDS.values():
        texts += (kind.noun, kind.plural, kind.section, *kind.groups)
        texts += (text for column in kind.columns.values() for text in (column.header, *_words(column.field)))
    for page in (*REPORTS, *ACTIONS):
        texts += (page.__doc__ or "", *(word for field in page.fields.values() for word in _words(field)))  # type: ignore[attr-defined]
    texts += (title for printouts in PRINTOUTS.values() for title in printouts)
    texts += (word for status in STATUSES.values() for word in status.words)
    texts += (signable.document for signable in SIGNABLES.values())
    return [(text,) for text in sorted({english(str(text)) for text in texts}) if text]


def _words(field: Typed[Any]) -> list[str]:
    """The words of a field's choices, without symbols such as PF or ss nb."""
    item = getattr(field, "item", field)
    return (
        [] if isinstance(item, Code) else [word for word in getattr(item, "words", ()) if re.search("[a-z]{3}", word)]
    )


def as_python(messages: list[Message]) -> str:
    """Write the messages as calls that xgettext can read, marked so that it does not take `5% of` for a format."""
    lines = []
    for message in messages:
        function = "ngettext" if len(message) > 1 else "gettext"
        lines.append(f"# xgettext: no-python-format\n{function}({', '.join(map(repr, message))})\n")
    return "".join(lines)


def places(text: str) -> set[tuple[str | None, ...]] | None:
    """The places in braces of a text, each with its format. None if a brace is unmatched."""
    try:
        return {part[1:] for part in Formatter().parse(text) if part[1] is not None}
    except ValueError:
        return None
