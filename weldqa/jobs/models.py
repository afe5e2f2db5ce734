"""The job table: the source of truth for background work. The broker only says when to look."""

from typing import Any, Self

from django.core.cache import cache
from django.db import models
from django.db.models import Q

from weldqa.projects.models import Project, User
from weldqa.records.access import STAFF, Person, Role

MAIL = "mail"  # the task that sends one
FOLLOWED_BY_ALL = ("audit", "calculate", "find-shortfalls")  # the tasks for which a project's pages wait
# Jobs that take seconds, and must not wait behind those that take minutes.
SHORT = (
    Q(task__in=(MAIL, "invite", "reset"))
    | (Q(task="print") & ~Q(arguments__kind="projects"))
    | Q(task="labels", arguments__addresses__200__isnull=True)  # up to 200 of them
)


class JobQuerySet(models.QuerySet["Job"]):
    def visible_to(self, user: Person) -> Self:
        """People see their own jobs, and those that weldqa started by itself for their projects.

        A mail's job holds somebody's address. Guests never see it, so the company is shown those that failed.
        """
        actor = user.actor
        theirs = Q(user__pk__in=[actor.user_id])
        if not (actor.company_roles or actor.holds_anywhere(STAFF)):
            theirs &= ~Q(task=MAIL)

        by_weldqa = Q(user=None)
        if not actor.company_roles:
            as_staff = [project_id for project_id in actor.project_roles if actor.holds(STAFF, project_id)]
            by_weldqa &= Q(task__in=FOLLOWED_BY_ALL) | Q(project__in=as_staff)

        in_their_project = Q(project__in=Project.objects.visible_to(user))
        visible = (theirs & Q(project=None)) | (in_their_project & (theirs | by_weldqa))
        if actor.holds({Role.ADMINISTRATOR, Role.COORDINATOR}):
            visible |= Q(task=MAIL, state=Job.State.FAILED)
        return self.filter(visible)

    def unfinished(self) -> Self:
        return self.filter(state__in=[Job.State.QUEUED, Job.State.RUNNING])

    def short(self, is_short: bool = True) -> Self:
        return self.filter(SHORT) if is_short else self.exclude(SHORT)


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    task = models.CharField(max_length=50)
    title = models.TextField()
    arguments = models.JSONField(default=dict)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    created = models.DateTimeField(auto_now_add=True)
    started = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)
    result = models.JSONField(default=dict)
    problems = models.JSONField(default=list)

    objects = JobQuerySet.as_manager()

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.title

    @property
    def is_finished(self) -> bool:
        return self.state not in (self.State.QUEUED, self.State.RUNNING)

    @property
    def lease_key(self) -> str:
        """While a worker is alive it keeps the job's progress in the cache under this key."""
        return f"job-{self.pk}-{self.created.timestamp()}-{self.attempts}"

    @property
    def keeper_key(self) -> str:
        """Set by a process beside the worker, even while the worker is too busy to report."""
        return f"{self.lease_key}-kept"

    @property
    def cancel_key(self) -> str:
        return f"cancel-{self.pk}-{self.created.timestamp()}"

    @property
    def progress(self) -> dict[str, Any] | None:
        progress: dict[str, Any] | None = cache.get(self.lease_key) if self.state == self.State.RUNNING else None
        return progress


class Reply(models.Model):
    """What the API answered to a request that may be sent again."""

    key = models.CharField(max_length=64, unique=True)
    asked = models.CharField(max_length=64)
    at = models.DateTimeField(auto_now_add=True, db_index=True)
    status = models.PositiveSmallIntegerField()
    body = models.TextField()

    def __str__(self) -> str:
        return f"{self.status} at {self.at}"
