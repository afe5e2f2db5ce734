"""Whether a project's stored results are current, being refreshed or absent. Whatever shows them asks here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Case, Exists, Expression, OuterRef, Value, When

from inspections.audit.refresh import AUDIT, audit_job
from inspections.audit.stored_results import current_audits
from inspections.models import Audit
from weldqa.jobs.models import Job
from weldqa.projects.models import Project
from weldqa.text.language import tr

CURRENT, REFRESHING, ABSENT = "current", "refreshing", "absent"
AUDIT_STATES = (CURRENT, REFRESHING, ABSENT)
API_FIELD = "audit_state"
OUT_OF_DATE = " (refreshing)"  # ends the name of an export
NOTICES = {
    CURRENT: "",
    REFRESHING: tr("The audit is being refreshed. These are its last results, and they may be out of date."),
    ABSENT: tr("The project is being audited, and has no results until that is done."),
}


@dataclass(frozen=True)
class Freshness:
    """A page includes inspections/freshness.html with this as `freshness`, and the API adds `as_json`."""

    project: Project
    state: str
    audit: Audit | None  # the last one, with its tallies. None only when results are absent

    @staticmethod
    def of(project: Project) -> "Freshness":
        return Freshness.of_all([project])[0]

    @staticmethod
    def of_all(projects: Sequence[Project]) -> list["Freshness"]:
        """In one query, so that no state is of another moment than its audit."""
        audits = Audit.objects.annotate(is_current=Exists(current_audits().filter(project=OuterRef("project"))))
        by_project, found = audits.in_bulk([project.pk for project in projects]), []
        for project in projects:
            if audit := by_project.get(project.pk):
                found.append(Freshness(project, CURRENT if audit.is_current else REFRESHING, audit))
            else:
                found.append(Freshness(project, ABSENT, None))
        return found

    @property
    def is_current(self) -> bool:
        """Only then may anything be released, shipped or called "Yes" on the strength of the results."""
        return self.state == CURRENT

    @property
    def has_results(self) -> bool:
        return self.state != ABSENT

    @property
    def notice(self) -> str:
        """The sentence to put on a page, an export or a printout. Empty when the results are current."""
        return NOTICES[self.state]

    @cached_property
    def job(self) -> Job | None:
        """The audit that will make them current. Asking starts it, if nobody has yet."""
        return None if self.is_current else audit_job(self.project)

    def as_json(self) -> dict[str, str]:
        return {API_FIELD: self.state}


def start_audits(projects: Sequence[Project]) -> None:
    """Start those that are not under way, for a page about several projects whose results are not current."""
    if projects:
        under_way = set(Job.objects.unfinished().filter(task=AUDIT).values_list("project", flat=True))
        for project in projects:
            if project.pk not in under_way:
                audit_job(project)


def audit_state(project: str = "project") -> Expression:
    """`Freshness.state` for a query over several projects. `project` is the field that holds the project's id."""
    return Case(
        When(Exists(current_audits().filter(project=OuterRef(project))), then=Value(CURRENT)),
        When(Exists(Audit.objects.filter(project=OuterRef(project))), then=Value(REFRESHING)),
        default=Value(ABSENT),
    )
