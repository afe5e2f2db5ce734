"""A table of checks. A weld has about a hundred rows of them, which through a template took longer than judging it."""

from collections.abc import Iterable, Sequence
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.text import capfirst

from weldqa.text.language import english, tr
from weldqa.values.checks import Check
from weldqa.web.links import badge


def check_table(checks: Iterable[Check], headers: Sequence[str] = (), is_range: bool = False) -> SafeString:
    """`headers` are those of the value and of what is allowed. A range, which a record qualifies, has no verdict."""
    here, allowed = (*headers, "", "")[:2]
    verdict = [] if is_range else [tr("Verdict")]
    titles = [tr("Variable"), here or tr("Here"), allowed or tr("Allowed"), *verdict, tr("Clause")]
    rows = [f"<thead><tr><th>{'</th><th>'.join(map(escape, titles))}</th></tr></thead>"]
    for check in checks:
        clause = check.clause if check.confirmed else f"{check.clause} {tr('(unconfirmed figure)')}"
        middle = [_range(check)] if is_range else [escape(check.allowed), _verdict(check)]
        cells = [escape(capfirst(check.variable)), escape(check.actual), *middle, escape(clause)]
        rows.append(f"<tr><td>{'</td><td>'.join(cells)}</td></tr>")
    body = "\n".join(rows)
    return mark_safe(f'<div class="scroll" tabindex="0"><table class="wrapping dense">{body}</table></div>')


def _range(check: Check) -> str:
    if check.allowed:
        return f"<b>{escape(check.allowed)}</b>"
    return f'<span class="hint">{escape(tr("Not known: {why}", why=check.why))}</span>'


def _verdict(check: Check) -> str:
    is_said = english(check.actual) == "not recorded" or check.actual == tr("not recorded")
    return f"{badge(check.verdict.word)} {'' if is_said else escape(check.why)}"
