"""How an app adds to the generic pages, from the modules that its `ready()` gives to `register_pages`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from django.db.models import Expression, Q
from django.http import HttpRequest

from weldqa.projects.models import Project, User
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.registry import Kind
from weldqa.registration import PageDict, PageList, rank_of


class Request(HttpRequest):
    """A request that has passed the sign-in."""

    user: User
    htmx: Any


Context = dict[str, Any]
Supplier = TypeVar("Supplier", bound=Callable[[Request, Any], Context | None])


@dataclass(frozen=True)
class Panel:
    models: tuple[type, ...]
    template: str
    context: Callable[[Request, Any], Context | None]
    on_top: bool
    first: bool = False


class StatusBasis(NamedTuple):
    """How fresh the stored results are by which the statuses of a list go."""

    state: str = ""
    notice: str = ""
    is_known: bool = True  # if not, a filter by status has no answer
    export_suffix: str = ""  # for the name of an export that is filtered by status

    def answers(self, asked: Mapping[str, Any]) -> bool:
        return self.is_known or not is_by_status(asked)


def is_by_status(asked: Mapping[str, Any]) -> bool:
    """Whether a list's filters choose by a verdict."""
    return any(asked.get(name) not in (None, "", "pending") for name in ("status", "outcome"))


@dataclass(frozen=True)
class Status:
    """A word for each record, which its list shows, sorts and filters by."""

    words: Sequence[str]
    expression: Callable[[], Expression]
    outcome: "Status | None" = None  # finer words, which pages show in its place
    question: str = ""  # if its words answer one, which then heads a column beside the finer words
    answers: Mapping[str, str] = field(default_factory=dict)  # to that question, by word
    # For words that come from a stored audit: how fresh that is, for each record and for a list of some projects.
    audit_state: Callable[[], Expression] | None = None
    basis: Callable[[Sequence[Project]], StatusBasis] | None = None
    having: Callable[[str], Q] | None = None  # a quicker filter for one word than `expression` is
    order: Callable[[], Expression] | None = None  # the same words, in a form that is quicker to sort all by


PANELS: PageList[Panel] = PageList(order=lambda panel: (not panel.first, rank_of(panel.context)))
STATUSES: PageDict[type[Record], Status] = PageDict()
FORM_VIEWS: PageDict[type[Record], Any] = PageDict()  # for a kind whose form is more than its columns
PROJECT_PAGES: PageList[tuple[str, str]] = PageList()  # the title and URL name of each, for a project's menu


def panel(*models: type, template: str, on_top: bool = False, first: bool = False) -> Callable[[Supplier], Supplier]:
    """Show `template` on these records' pages, with the context that the function gives, unless that is None."""

    def register(context: Supplier) -> Supplier:
        PANELS.append(Panel(models, template, context, on_top, first))
        return context

    return register


def records_for(user: User, kind: Kind[Any]) -> RecordQuerySet[Any]:
    """What the user may see of a kind, each record with its `status` if it has one."""
    records = kind.records().visible_to(user)
    status = STATUSES.get(kind.model)
    if status and status.outcome:
        records = records.annotate(outcome=status.outcome.expression())
    if status and status.audit_state:
        records = records.annotate(audit_state=status.audit_state())
    return records.annotate(status=status.expression()) if status else records


def basis_of(user: User, kind: Kind[Any], project: Project | None = None) -> StatusBasis:
    """For the kind's list in one project, or in all that the user sees."""
    status = STATUSES.get(kind.model)
    if not (status and status.basis):
        return StatusBasis()
    return status.basis([project] if project else list(Project.objects.visible_to(user).live()))


def is_being_refreshed(record: Record) -> bool:
    """Whether its `status` may be out of date. Wherever that is shown, this must be said."""
    return getattr(record, "audit_state", "") == "refreshing" and not record.void
