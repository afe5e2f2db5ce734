"""An address for every GET route of the URL configuration, filled with the records on which most welds rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import cached_property
from typing import Any, NamedTuple

from django.contrib.auth.tokens import default_token_generator
from django.db.models import Count
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from inspections.models import Examination, Weld
from inspections.rules.registry import REGISTERS
from weldqa.jobs.models import Job
from weldqa.projects.models import Project, Token, User
from weldqa.records.attachments import attachments_of
from weldqa.records.models import CitationLink
from weldqa.records.registry import KINDS, Kind
from weldqa.sheets.tasks import IMPORT
from weldqa.signing.invitations import path_of
from weldqa.web.filters import filters_for
from weldqa.web.tables import table_for

# The routes that are not walked, each with the reason.
LEFT_OUT = {
    "api-projects-audit": "It is the whole audit.",
    "api-schema": "It reads no record, and takes seconds.",
    "*job*-file": "It sends the file that a job made.",
    "imported-sheets-settle": "It is offered only for an import that left rows out, and asks only for a reason.",
    "projects-book-sent": "It is offered only once a data book is built, and asks only to whom that was sent.",
    "api-mail-detail": "There is no mail without a mail server. It reads one.",
    "mail-send-again": "It takes only POST.",
    "calculations-input": "It sends a stored file.",
}
LONG_LIST = 100  # records, from which a list is also sorted, filtered and searched

Question = dict[str, Any]


class Route(NamedTuple):
    name: str
    pattern: str
    parameters: tuple[str, ...]
    view: Any

    @property
    def kind(self) -> Kind[Any] | None:
        """The kind whose slug comes last in its path."""
        slugs = [part for part in self.pattern.split("/") if part in KINDS]
        return KINDS[slugs[-1]] if slugs else None

    @property
    def answers_get(self) -> bool:
        """A plain function may still refuse, with 405."""
        if actions := getattr(self.view, "actions", None):
            return "get" in actions
        return not hasattr(self.view, "view_class") or hasattr(self.view.view_class, "get")


class Visit(NamedTuple):
    """One way to ask a route. The first of its addresses that answers is the one to use."""

    name: str
    addresses: list[str]
    may_refuse: bool = False


def routes(resolver: URLResolver | None = None, outer: str = "", taken: tuple[str, ...] = ()) -> Iterator[Route]:
    for entry in (resolver or get_resolver()).url_patterns:
        pattern, parameters = f"{outer}{entry.pattern}", (*taken, *entry.pattern.regex.groupindex)
        if not isinstance(entry, URLResolver):
            yield Route(entry.name or pattern, pattern, parameters, entry.callback)
        elif not entry.namespace:  # as the baseline's admin has
            yield from routes(entry, pattern, parameters)


def busiest(kind: Kind[Any], project: Project) -> list[Any]:
    """Some records of the kind: first that on which most welds rest, or which most else cite, and then the newest."""
    records = kind.records().live()
    if kind.model is Project:
        return [project]
    if kind.in_project:
        records = records.filter(project=project)
    links = CitationLink.objects.filter(target_kind=kind.slug, project_id=project.pk).exclude(target_id=None)
    most_cited = links.values("target_id").annotate(count=Count("pk")).order_by("-count", "target_id")[:1]
    found = [*records.filter(pk__in=[row["target_id"] for row in most_cited]), *records.order_by("-pk")[:3]]
    if kind.model is Weld:  # some things can be done only to these
        rejected = Examination.objects.live().filter(project=project, result="reject").order_by("pk")[:50]
        found += [*records.filter(date=None)[:1], *records.filter(number__in=[result.weld for result in rejected])]
    return list(dict.fromkeys(found))


@dataclass
class Walker:
    user: User
    project: Project

    @cached_property
    def client(self) -> Client:
        client = Client()
        client.force_login(self.user)
        return client

    @cached_property
    def records(self) -> dict[str, list[Any]]:
        return {slug: busiest(kind, self.project) for slug, kind in KINDS.items() if kind.has_pages}

    def visits(self) -> Iterator[Visit]:
        """A route's first visit bears its name. Others, such as a list's filters, add some words to that."""
        for route in routes():
            if not route.answers_get or any(fnmatch(route.name, pattern) for pattern in LEFT_OUT):
                continue
            # Nobody may change what only weldqa writes, and staff may not accept an invitation.
            may_refuse = bool(route.kind and not route.kind.user_editable) or route.name == "accept-invitation"
            for label, fillings, question in self._ways_to_ask(route):
                addresses = [reverse(route.name, kwargs=filling, query=question) for filling in fillings]
                yield Visit(f"{route.name} {label}".strip(), addresses, may_refuse)

    def address_of(self, visit: Visit) -> str | None:
        """Ask until one is answered. None for a route that takes only POST."""
        statuses = []
        for address in visit.addresses:
            response = self.client.get(address)
            response.close()
            if response.status_code == 405:
                return None
            if response.status_code < 400 or (response.status_code == 403 and visit.may_refuse):
                return address
            statuses.append(f"{address} {response.status_code}")
        raise LookupError(f"Nothing fills {visit.name}: {', '.join(statuses) or 'it has no record'}")

    def _ways_to_ask(self, route: Route) -> Iterator[tuple[str, list[dict[str, Any]], Question]]:
        fillings = self._fillings(route)
        if route.name == "register":
            for register in REGISTERS.values():
                yield register.sheet, [{"project_id": self.project.pk, "sheet": register.sheet}], {}
            return
        question = self._question(route)
        yield "", fillings, question
        for label, more in self._further_questions(route).items():
            yield label, fillings, question | more
        if route.name in ("calculations-detail", "api-calculations-shortfalls"):
            yield "revised", [{"pk": max(record.pk for record in self.records["calculations"])}], question

    def _fillings(self, route: Route) -> list[dict[str, Any]]:
        if not route.parameters:
            return [{}]
        if route.parameters == ("project_id",):
            return [{"project_id": self.project.pk}]
        if route.name == "set-password":
            token = default_token_generator.make_token(self.user)
            return [{"uidb64": urlsafe_base64_encode(str(self.user.pk).encode()), "token": token}]
        if route.name == "accept-invitation":
            return [{"token": path_of(invitation).split("/")[-2]} for invitation in self.records["invitations"]]
        if route.parameters[0] != "pk":
            return []
        records = self._records_of(route)
        if len(route.parameters) == 1:
            return [{"pk": record.pk} for record in records]
        files = ((record, file) for record in records for file in attachments_of(record)[:1])
        return [{"pk": record.pk, route.parameters[1]: file.pk} for record, file in files]

    def _records_of(self, route: Route) -> list[Any]:
        """The part of the path before the id says what it is the id of."""
        slug = re.split(r"/\^?(?:<int:pk>|\(\?P<pk>)", route.pattern)[0].rpartition("/")[2]
        if slug == "jobs":
            return list(Job.objects.filter(task=IMPORT, user=self.user)[:1])
        if slug == "tokens":
            return list(Token.objects.filter(user=self.user)[:1])
        return self.records.get(slug, [])

    def _name(self, slug: str) -> str:
        names = (str(getattr(record, KINDS[slug].namespace.field)) for record in self.records[slug])
        return next(names, "")

    def _question(self, route: Route) -> Question:
        """What the route has to be asked, if it is to do its work."""
        name, kind = route.name.removeprefix("api-"), route.kind
        weld = self.records["welds"][0]
        needed: dict[str, Question] = {
            "search": {"q": weld.number},
            "report-recall": {"kind": "batch", "name": self._name("batches")},
            "report-check": {"weld": weld.label},
            "report-who-can-weld": {"type": "BW", "thickness": 12, "position": "PF", "steels": "S355J2"},
        }
        question = needed.get(name, {})
        if route.name.startswith("api-report-") or name == "calculations-shortfalls":
            return question | {"page": 1}  # without which it is an export
        if name.endswith("-past"):
            return {"day": timezone.localdate()}
        if kind and name == f"{kind.slug}-named":
            return {"name": self._name(kind.slug)}
        if kind and kind.in_project and route.name == f"api-{kind.slug}-list":
            return {"project": self.project.number}
        return question

    def _further_questions(self, route: Route) -> dict[str, Question]:
        name, kind = route.name.removeprefix("api-"), route.kind
        if name == "search":
            return {"common": {"q": self._name("welds")[0]}, "unknown": {"q": "nowhere"}}
        if not (kind and name == f"{kind.slug}-list"):
            return {}
        records = kind.records().filter(project=self.project) if kind.in_project else kind.records()
        if not records[LONG_LIST : LONG_LIST + 1]:
            return {}
        return _list_questions(kind, self.records[kind.slug][0], for_api=route.name != name)


def _list_questions(kind: Kind[Any], record: Any, *, for_api: bool) -> dict[str, Question]:
    """The last page, a search, each filter with this record's value, and each order."""
    questions: dict[str, Question] = {"last page": {"page": "last" if for_api else 10**6}}
    questions["search"] = {"q": kind.columns[kind.key[0]].text(record)}
    for name, chooser in filters_for(kind, for_api=for_api).base_filters.items():
        column = kind.columns.get(name) or kind.columns.get(name.removesuffix("_from"))
        if column and (text := column.text(record).partition(";")[0]):
            questions[f"by {name}"] = {name: text}
        elif name in ("status", "outcome"):
            questions |= {f"by {name} {word}": {name: word} for word, _ in chooser.extra["choices"]}
    sortable = [name for name, column in table_for(kind).base_columns.items() if column.orderable is not False]
    for name in sortable[:1] if for_api else sortable:
        questions[f"sorted by {name}"] = {"ordering" if for_api else "sort": f"-{name}"}
    return questions
