from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from weldqa.jobs.models import Job
from weldqa.projects.models import Project, User
from weldqa.records.access import STAFF, Person, Role
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.language import term

POSTMASTERS = frozenset({Role.ADMINISTRATOR, Role.COORDINATOR})


class MailQuerySet(models.QuerySet["Mail"]):
    def visible_to(self, user: Person) -> Self:
        """People see the mail to them, and staff what they set off. Administrators and coordinators see all."""
        actor = user.actor
        if actor.holds(POSTMASTERS):
            return self
        visible = Q(recipient__in=[actor.user_id])
        visible |= Q(project__in=[pk for pk in actor.project_roles if actor.holds(POSTMASTERS, pk)])
        set_off = Q(job__user__in=[actor.user_id])
        if not actor.holds(STAFF):
            set_off &= Q(project__in=[pk for pk in actor.project_roles if actor.holds(STAFF, pk)])
        return self.filter(visible | set_off)

    def about(self, record: Record) -> Self:
        return self.filter(kind=kind_of(record).slug, record=record.pk)

    def on_its_way(self) -> Self:
        return self.filter(state__in=[Mail.State.WAITING, Mail.State.SENDING])

    def with_order(self) -> Self:
        """Adds `is_behind` and `is_overtaken`. A notice of a visit must never arrive after its cancellation."""
        thread = Mail.objects.filter(**{name: OuterRef(name) for name in Mail.THREAD})
        later = thread.filter(pk__gt=OuterRef("pk")).exclude(state__in=[Mail.State.FAILED, Mail.State.DROPPED])
        return self.annotate(
            is_behind=Exists(thread.filter(pk__lt=OuterRef("pk")).on_its_way()), is_overtaken=Exists(later)
        )


class Mail(models.Model):
    """What became of one mail to one address. Its job has the text, and is run once for each try."""

    class State(models.TextChoices):
        WAITING = term("waiting")
        SENDING = term("sending")
        SENT = term("sent")
        FAILED = term("failed")
        DROPPED = term("dropped")  # it was no longer wanted

    THREAD = ("kind", "record", "topic", "recipient")  # the mails that share these go in order

    job = models.OneToOneField(Job, models.CASCADE, related_name="+")
    to = models.TextField()
    subject = models.TextField()
    recipient = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=100, blank=True)  # of the record on whose page it is shown
    record = models.BigIntegerField(null=True)
    topic = models.CharField(max_length=50, blank=True)  # of several with one topic, only the last is wanted
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    tries = models.PositiveSmallIntegerField(default=0)
    problem = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)
    due = models.DateTimeField(default=timezone.now)
    sent = models.DateTimeField(null=True)

    objects = MailQuerySet.as_manager()

    is_behind: bool
    is_overtaken: bool

    class Meta:
        ordering = ("-pk",)
        indexes = (models.Index(fields=["kind", "record"]),)

    def __str__(self) -> str:
        return self.subject

    @property
    def next_try(self) -> datetime | None:
        return self.due if self.state == self.State.WAITING and self.tries else None

    @property
    def can_be_sent_again(self) -> bool:
        return bool(self.next_try) or (self.state == self.State.FAILED and not self.is_overtaken)

    @property
    def about(self) -> Record | None:
        """Enough of the record to link to it."""
        return KINDS[self.kind].model(pk=self.record) if self.kind in KINDS else None
