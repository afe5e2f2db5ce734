"""The address of a record, and a record's values as HTML."""

import re
from datetime import date
from functools import lru_cache
from html import escape
from typing import Any
from urllib.parse import urlencode

from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import get_resolver, reverse
from django.utils.formats import date_format, get_format
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from weldqa.printing import labels
from weldqa.records.fields import Citation, Day, Prose
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Column, Kind, kind_of
from weldqa.text.language import tr

MOST_LINKED = 200  # names in one cell. The NCR of a recall may hold ten thousand welds
BADGE_CLASSES = {"records missing": "records-missing", "not verified": "not-verified"}


def url_of(record: Record, action: str = "detail") -> str:
    return url_by_id(kind_of(record), record.pk, action)


def url_by_id(kind: Kind[Any], pk: int, action: str = "detail") -> str:
    return path_of(f"{kind.slug}-{action}", 0).replace("/0/", f"/{pk}/", 1)


@lru_cache(maxsize=4096)
def path_of(name: str, *arguments: int | None) -> str:
    """`reverse`, cached because a list has a thousand links."""
    return reverse(name, args=arguments)


def kind_url(kind: Kind[Any], action: str, project_id: int | None = None, **query: object) -> str:
    route = f"{kind.slug}-{action}"
    path = path_of(route, project_id) if kind.in_project else path_of(route)
    given = {name: value for name, value in query.items() if value}
    return f"{path}?{urlencode(given)}" if given else path


def link(url: str, text: object) -> SafeString:
    return format_html('<a href="{}">{}</a>', url, text)


@lru_cache(maxsize=256)
def badge(word: str) -> SafeString:
    """A status as HTML. The stylesheet gives each word its own shape, as well as its colour."""
    if not word:
        return SafeString()
    return format_html('<span class="badge {}">{}</span>', BADGE_CLASSES.get(word, word), tr(word))


def cell(column: Column, record: Record) -> SafeString:
    """The value for a page, as a link if it names another record."""
    value = column.value(record)
    item = column.item
    if isinstance(item, Citation):
        names = _items(value)
        linked = (link(_named_url(item, text, record), text) for text in names[:MOST_LINKED])
        return mark_safe("; ".join([*linked, *map(escape, names[MOST_LINKED:])]))
    if column.relation and column.name in kind_of(record).key:
        return link(url_of(getattr(record, column.relation)), value)
    if isinstance(item, Day):
        return mark_safe("; ".join(map(day, _items(value))))
    text = decimals(column.display_english(record)) if item.json_type == "number" else column.display(record)
    return format_html("<pre>{}</pre>" if isinstance(item, Prose) and value else "{}", text)


def _items(value: Any) -> tuple[Any, ...]:
    if isinstance(value, tuple):
        return value
    return (value,) if value else ()


def _named_url(citation: Citation, text: str, record: Record) -> str:
    cited, name = KINDS[citation.cites], citation.name_in(text, record)
    narrowing = {cited.namespace.within: name.within} if name.within else {}
    return kind_url(cited, "named", record.home_project_id, name=name.text, **narrowing)


def cell_with_typed(column: Column, record: Record) -> SafeString:
    """The cell, and what was typed if the cited record has been renamed since. An issued record shows that first."""
    present, typed = cell(column, record), column.typed_text(record)
    if not typed:
        return present
    if record.issued:
        return format_html('{} <span class="hint">{}</span> {}', typed, tr("now"), present)
    return format_html('{} <span class="hint">{}</span>', present, tr("typed as {text}", text=typed))


def day(value: date) -> SafeString:
    """A date in the format that the reader's browser asks for. Sheets, the API and PDFs have ISO dates."""
    return format_html('<time datetime="{}">{}</time>', value.isoformat(), date_format(value, "SHORT_DATE_FORMAT"))


def decimals(text: str) -> str:
    return re.sub(r"(?<=\d)\.(?=\d)", get_format("DECIMAL_SEPARATOR"), text)


def label_addresses(request: HttpRequest, kind: Kind[Any], records: QuerySet[Any]) -> dict[int, str]:
    """The address that each record's QR code opens: its card for the shop floor, where it has one."""
    page = "card" if f"{kind.slug}-card" in get_resolver().reverse_dict else "detail"
    pks = records.values_list("pk", flat=True)[: labels.MOST + 1]
    return {pk: request.build_absolute_uri(reverse(f"{kind.slug}-{page}", args=[pk])) for pk in pks}
