import base64
from collections.abc import Sequence
from html import escape
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from weldqa.jobs.queue import may_cancel
from weldqa.projects.models import Project
from weldqa.records.models import Entry
from weldqa.records.registry import KINDS
from weldqa.sheets.importer.originals import origin_of
from weldqa.text.language import english, tr
from weldqa.text.prose import counted
from weldqa.web import links, navigation
from weldqa.web.check_table import check_table
from weldqa.web.report_pages import TablePage
from weldqa.web.reports import ReportTable

register = template.Library()

register.filter("badge", links.badge)
register.filter("counted", counted)
register.filter("may_cancel", may_cancel)
register.filter("url", links.url_of)
register.simple_tag(check_table)


@register.filter("tr")
def translated(word: object) -> str:
    """A word that is stored in English, such as a state or a role."""
    return "" if word is None else tr(str(word))


@register.filter
def options(names: Sequence[str]) -> SafeString:
    """For a datalist. A form may have thousands, which is slow work for a template."""
    return mark_safe("".join(f'<option value="{escape(name)}">' for name in names))


@register.filter
def svg_address(svg: str) -> str:
    """The SVG as a data address. As an image's source it can run nothing, whatever was done to the stored text."""
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


@register.inclusion_tag("web/menu.html", takes_context=True)
def menu(context: template.Context) -> dict[str, Any]:
    """The menu's links. On the company's pages, the project that was last open stays in it."""
    request, project = context["request"], context.get("project")
    if project is None:
        project = Project.objects.visible_to(request.user).filter(pk=request.session.get("project")).first()
    elif request.session.get("project") != project.pk:
        request.session["project"] = project.pk
    here = str(context.get("here", request.path))
    return {"groups": navigation.menu(request.user, project, here), "here": here}


@register.simple_tag(takes_context=True)
def page_of(context: template.Context, table: ReportTable, number: int) -> TablePage:
    return TablePage(table, number, context["request"].GET)


@register.simple_tag(takes_context=True)
def ref_link(context: template.Context, ref: Sequence[Any]) -> SafeString:
    """A link from a finding to a record, or to where the record that it lacks can be added."""
    slug, name, pk = ref
    kind = KINDS[slug]
    if pk:
        text = name if english(kind.noun) in name else f"{kind.noun} {name}"
        return links.link(links.url_by_id(kind, pk), text)
    return links.link(
        links.kind_url(kind, "named", context["project"].pk, name=name),
        tr("{noun} {name} (not on record)", noun=kind.noun, name=name),
    )


@register.simple_tag(takes_context=True)
def source_link(context: template.Context, entry: Entry) -> str:
    origin = origin_of(context["request"].user, entry)
    if not origin:
        return entry.source
    sheet, row = origin
    return links.link(f"{links.url_of(sheet)}?row={row}", entry.source)
