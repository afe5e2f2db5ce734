"""What the reports' cells share."""

from collections.abc import Sequence
from datetime import date

from django.utils import timezone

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
    return Mark(ref.name, url_of(KINDS[ref.kind].model(pk=ref.pk)) if ref.pk else "", badge)


def weld_mark(chain: Chain) -> Mark:
    weld = chain.entry.weld
    return Mark(chain.entry.name, mark(weld.ref).url, hint="" if chain.entry.telling_drawing else weld.drawing)


def answer(verdict: Verdict) -> Mark:
    words = {Verdict.SOUND: term("yes"), Verdict.BROKEN: term("no")}
    return Mark(badge=words.get(verdict, verdict.word))


def some(values: Sequence[Value], most: int = MOST_NAMED) -> list[Value]:
    """The first few values, and how many more there are."""
    shown = list(values[:most])
    if len(values) > most:
        shown.append(tr("and {count:,} more", count=len(values) - most))
    return shown
