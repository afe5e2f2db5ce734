"""What the reports' cells share."""

from collections.abc import Sequence
from datetime import date
from functools import cache

from django.utils import timezone

from inspections.audit.weld_results import WeldLine
from inspections.rules.auditor import Chain
from inspections.rules.facts import Ref
from weldqa.records.fields import Day
from weldqa.records.registry import KINDS
from weldqa.text.language import term, tr
from weldqa.values.checks import Verdict
from weldqa.web.links import url_of
from weldqa.web.reports import Asked, Mark, Value

MOST_NAMED = 8


def day_field() -> Day:
    return Day(tr("Day"), help_text=tr("by default today"))


def day_of(asked: Asked) -> date:
    return asked["day"] or timezone.localdate()


def mark(ref: Ref, badge: str = "") -> Mark:
    return Mark(ref.name, address(ref.kind, ref.pk) if ref.pk else "", badge)


def address(slug: str, pk: int) -> str:
    return _any_address(slug).replace("/0/", f"/{pk}/", 1)


@cache
def _any_address(slug: str) -> str:
    """Remembered, since a page has a thousand links and a model is slow to make."""
    return url_of(KINDS[slug].model(pk=0))


def weld_mark(chain: Chain) -> Mark:
    weld = chain.entry.weld
    return Mark(chain.entry.name, mark(weld.ref).url, hint="" if chain.entry.telling_drawing else weld.drawing)


def line_mark(line: WeldLine) -> Mark:
    return Mark(line.name, address("welds", line.pk), hint="" if line.is_repeated else line.drawing)


def answer(verdict: Verdict) -> Mark:
    words = {Verdict.SOUND: term("yes"), Verdict.BROKEN: term("no")}
    return Mark(badge=words.get(verdict, verdict.word))


def some(values: Sequence[Value], most: int = MOST_NAMED) -> list[Value]:
    """The first few values, and how many more there are."""
    return with_rest(values[:most], len(values))


def with_rest(first: Sequence[Value], count: int, url: str = "") -> list[Value]:
    """The first of `count` values, and how many more there are. That links to them all, if they have a page."""
    if count <= len(first):
        return list(first)
    words = tr("and {count:,} more", count=count - len(first))
    return [*first, Mark(words, url) if url else words]
