"""Whether a project's stored results are current, being refreshed or absent. Whatever shows them asks here."""

from dataclasses import dataclass
from functools import cached_property

from django.db.models import Case, Exists, Expression, OuterRef, Value, When

from inspections.audit.fingerprint import rules_fingerprint
from inspections.audit.refresh import start_audit
from inspections.models import Audit
from weldqa.jobs.models import Job
from weldqa.projects.models import Project
from weldqa.text.language import tr

CURRENT, REFRESHING, ABSENT = "current", "refreshing", "absent"
AUDIT_STATES = (CURRENT, REFRESHING, ABSENT)
API_FIELD = "audit_state"
NOTICES = {
    CURRENT: "",
    REFRESHING: tr("The audit is being refreshed. These are its last results, and they may be out of date."),
    ABSENT: tr("The project is being audited. There are no results yet."),
}


@dataclass(frozen=True)
class Freshness:
    """A page includes inspections/freshness.html with this as `freshness`, and the API adds `as_json`."""

    project: Project
    state: str
    audit: Audit | None  # the last one, with its tallies. None only when results are absent

    @staticmethod
    def of(project: Project) -> "Freshness":
        audit = Audit.objects.filter(project=project).first()
        if audit is None:
            return Freshness(project, ABSENT, None)
        return Freshness(project, CURRENT if audit.rules == rules_fingerprint() else REFRESHING, audit)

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
        return None if self.is_current else start_audit(self.project)

    def as_json(self) -> dict[str, str]:
        return {API_FIELD: self.state}


def audit_state(project: str = "project") -> Expression:
    """`Freshness.state` for a query over several projects. `project` is the field that holds the project's id."""
    audits = Audit.objects.filter(project=OuterRef(project))
    return Case(
        When(Exists(audits.filter(rules=rules_fingerprint())), then=Value(CURRENT)),
        When(Exists(audits), then=Value(REFRESHING)),
        default=Value(ABSENT),
    )
