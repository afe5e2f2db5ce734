"""The rows of a table of checks. A weld has about a hundred, which through a template took longer than judging it."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.text import capfirst

from weldqa.text.language import english, tr
from weldqa.values.checks import Check
from weldqa.web.links import badge


def check_rows(checks: Iterable[Check], is_range: bool = False) -> SafeString:
    """A range is what a record qualifies, and has no verdict."""
    rows = []
    for check in checks:
        clause = check.clause if check.confirmed else f"{check.clause} {tr('(unconfirmed figure)')}"
        middle = [_range(check)] if is_range else [escape(check.allowed), _verdict(check)]
        cells = [escape(capfirst(check.variable)), escape(check.actual), *middle, escape(clause)]
        rows.append(f"<tr><td>{'</td><td>'.join(cells)}</td></tr>")
    return mark_safe("\n".join(rows))


def _range(check: Check) -> str:
    if check.allowed:
        return f"<b>{escape(check.allowed)}</b>"
    return f'<span class="hint">{escape(tr("Not known: {why}", why=check.why))}</span>'


def _verdict(check: Check) -> str:
    is_said = english(check.actual) == "not recorded" or check.actual == tr("not recorded")
    return f"{badge(check.verdict.word)} {'' if is_said else escape(check.why)}"
