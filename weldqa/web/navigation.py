"""The side menu, made from the registered kinds and reports."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from weldqa.projects.kinds import ADMINISTRATION
from weldqa.projects.models import OVERSEERS, Project, User
from weldqa.records.access import STAFF
from weldqa.records.registry import KINDS, MAIN
from weldqa.text.language import tr
from weldqa.text.prose import capitalised
from weldqa.web.links import kind_url, path_of, url_of
from weldqa.web.pages import PROJECT_PAGES
from weldqa.web.reports import REPORTS


@dataclass(frozen=True)
class MenuItem:
    title: str
    url: str

    @property
    def path(self) -> str:
        return self.url.partition("?")[0]


class MenuSection(NamedTuple):
    heading: str
    items: list[MenuItem]
    is_open: bool
    here: str = ""  # the path of the page that is shown

    @property
    def links(self) -> SafeString:
        """As HTML, since a template's loop over them all took a fifth of a small page's time."""
        return mark_safe("\n".join(_link(item, item.path == self.here) for item in self.items))


@lru_cache(maxsize=4096)
def _link(item: MenuItem, is_here: bool) -> SafeString:
    template = '<a href="{}" aria-current="page">{}</a>' if is_here else '<a href="{}">{}</a>'
    return format_html(template, item.url, item.title)


def menu(user: User, project: Project | None, here: str) -> dict[str, list[MenuSection]]:
    """The sections under the project's number and under Company. Beside a project, only this page's is unfolded."""
    first = [
        MenuItem(tr("Home"), path_of("home")),
        MenuItem(tr("Projects"), kind_url(KINDS["projects"], "list")),
        MenuItem(tr("Inbox"), path_of("inbox")),
    ]
    if user.actor.holds_anywhere(STAFF):
        first.append(MenuItem(tr("Import"), reverse("import", query={"project": project.number} if project else {})))
    first.append(MenuItem(tr("Background jobs"), path_of("jobs")))
    groups = {"": {"": first}}
    if project:
        groups[tr("Project {project}", project=project)] = _items(user, project)
    return {
        title: [
            MenuSection(heading, items, not project or any(item.path == here for item in items), here)
            for heading, items in sections.items()
        ]
        for title, sections in (groups | {tr("Company"): _items(user, None)}).items()
    }


def _items(user: User, project: Project | None) -> dict[str, list[MenuItem]]:
    """A project's own, or the company's, by heading."""
    sections: dict[str, list[MenuItem]] = defaultdict(list)
    pk = project.pk if project else None
    if project:
        sections[MAIN] += [MenuItem(tr("Overview"), url_of(project))]
        sections[MAIN] += (MenuItem(tr(title), path_of(name, pk)) for title, name in PROJECT_PAGES)
    for kind in sorted(KINDS.values(), key=lambda kind: (kind.section is ADMINISTRATION, kind.place_in_menu)):
        is_shown = kind.section is not ADMINISTRATION or user.actor.holds(OVERSEERS)
        is_shown &= kind.slug != "invitations" or kind.may_write(user, pk)
        if kind.section and is_shown and kind.in_project == bool(project):
            sections[tr(kind.section)].append(MenuItem(capitalised(kind.plural), kind_url(kind, "list", pk)))
    for report in REPORTS:
        if report.may_see(user) and bool(report.section) != bool(project):
            address = path_of(f"report-{report.slug}", pk) if project else path_of(f"report-{report.slug}")
            sections[tr(report.section or report.under)].append(MenuItem(report.title, address))
    return {"" if heading == MAIN else heading: items for heading, items in sections.items()}
