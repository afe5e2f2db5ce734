"""The company, its projects and its people; and the two ways in which a record can be owned."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.hashers import check_password, make_password
from django.db import models
from django.db.models import Q

from weldqa.records import fields, turns
from weldqa.records.access import OUTSIDERS, Actor, Role
from weldqa.records.models import NOTHING, Faults, Record, RecordQuerySet
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values import contracts

OVERSEERS = frozenset({Role.ADMINISTRATOR, Role.AUDITOR})
ANEW = " #"  # between an address and its count, as in `guest@example.com #2`
B31_3 = contracts.B31_3


class Company(Record):
    """The fabricator whose records these are."""

    name = fields.Text(tr("Name"), required=True)
    address = fields.Prose(tr("Address"))
    requires_codes = fields.YesNo(tr("Requires one-time codes"), help_text=tr("of everyone who signs in"))

    class Meta(Record.Meta):
        verbose_name_plural = "company"

    def __str__(self) -> str:
        return self.name

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        return Q()


class Organisation(Record):
    """A client, an inspection body or any other outside party."""

    name = fields.Text(tr("Name"), required=True)
    address = fields.Prose(tr("Address"))

    def __str__(self) -> str:
        return self.name


def quality_level_field(help_text: str) -> fields.Choice:
    return fields.Choice(
        tr("Quality level"), "BCD", {f"ISO 5817 {level}": level for level in "BCD"}, help_text=help_text
    )


def execution_class_field(help_text: str) -> fields.Choice:
    classes = {str(number): f"EXC{number}" for number in range(1, 5)}
    return fields.Choice(tr("Execution class"), classes.values(), classes, help_text=help_text)


def visual_limits_field(help_text: str) -> fields.Choice:
    return fields.Choice(tr("Visual limits"), ("AWS D1.1 static", "AWS D1.1 cyclic"), help_text=help_text)


def _clean_suffix(text: str) -> str:
    if not re.fullmatch("-?[A-Z]{1,4}[01]?", text.upper()):
        raise ValueError(tr("{text!r} is not a few letters and the first count, such as R0, -R1 or RW", text=text))
    return text.upper()


class Project(Record):
    number = fields.Name(tr("Project"), required=True)
    title = fields.Text(tr("Title"))
    client = models.ForeignKey(Organisation, models.PROTECT, verbose_name=tr("Client"), null=True, blank=True)
    units = fields.Units()
    quality_level = quality_level_field(tr("by ISO 5817"))
    sampling = fields.Choice(tr("Sampling"), [B31_3], {"B31.3": B31_3}, help_text=tr("empty for a plain percentage"))
    execution_class = execution_class_field(tr("by EN 1090-2, for the extent of NDT and the hold times"))
    visual_limits = visual_limits_field(tr("instead of ISO 5817"))
    repair_suffix = fields.Text(tr("Repair suffix"), clean=_clean_suffix, help_text=tr("of a first repair, if not R1"))
    cut_out_suffix = fields.Text(tr("Cut-out suffix"), clean=_clean_suffix, help_text=tr("such as RW or C1"))
    code = fields.Code(tr("Code"), contracts.CODES, contracts.CODE_SPELLINGS, help_text=tr("the construction code"))
    not_required = fields.Many(fields.Choice(tr("Not required"), contracts.NOT_REQUIRED), also_split_on=",")
    on_paper = fields.Many(
        fields.Choice(tr("On paper"), contracts.ON_PAPER, {"PWHT": "heat treatment"}), also_split_on=","
    )
    visual_first = fields.YesNo(tr("Visual first"), help_text=tr("a weld must pass VT before any other NDT"))

    def __str__(self) -> str:
        return self.number

    @property
    def suffixes(self) -> tuple[str, str]:
        return self.repair_suffix, self.cut_out_suffix

    @property
    def contract(self) -> contracts.Contract:
        """What the contract asks for. A project that names no code takes that of its sampling, such as ASME B31.3."""
        return contracts.Contract(self.code or self.sampling, frozenset(self.not_required), frozenset(self.on_paper))

    def faults(self) -> Faults:
        if self.sampling and self.code not in ("", self.sampling):
            yield (
                "sampling",
                tr("belongs to {sampling}, and the code is {code}", sampling=self.sampling, code=self.code),
            )
        if self.cut_out_suffix.strip("-01") in {"R", self.repair_suffix.strip("-01")} - {""}:
            yield "cut_out_suffix", tr("has the letters of a repair")

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        return Q() if actor.company_roles else Q(pk__in=list(actor.project_roles))

    @property
    def home_project_id(self) -> int | None:
        return self.pk


class ProjectRecord(Record):
    """A record of one project, seen by that project's members."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", editable=False)

    belongs_to_project = True

    class Meta(Record.Meta):
        abstract = True

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        return Q() if actor.company_roles else Q(project__in=list(actor.project_roles))

    @property
    def home_project_id(self) -> int | None:
        return self.project_id


class Usage(models.Model):
    """A company record on which a project's welds rest, as the audit finds; or one sent to it for signature."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    model = models.CharField(max_length=100)
    record_id = models.PositiveBigIntegerField()
    sent_with = models.PositiveBigIntegerField(default=0)  # the id of that sign-off

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["project", "model", "record_id", "sent_with"], name="usage_once"),
        )

    def __str__(self) -> str:
        return f"{self.model} {self.record_id}"


class CompanyRecord(Record):
    """A record that serves every project. A project's own members see it only if that project uses it."""

    class Meta(Record.Meta):
        abstract = True

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        if actor.company_roles:
            return Q()
        used = Usage.objects.filter(project__in=list(actor.project_roles), model=cls._meta.label_lower)
        return Q(pk__in=used.values("record_id"))


class Part(CompanyRecord):
    """A row of a company record, such as a run or a test. Whoever may see that record may see it."""

    part_of: ClassVar[str]

    class Meta(CompanyRecord.Meta):
        abstract = True

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        whole: Any = cls._meta.get_field(cls.part_of).related_model
        return Q() if actor.company_roles else Q(**{f"{cls.part_of}__in": whole.objects.visible_to(actor)})


class UserQuerySet(RecordQuerySet["User"]):
    def get_by_natural_key(self, username: str) -> "User":
        user = self.signing_in_as(username).first()
        if user is None:
            raise User.DoesNotExist
        return user

    def signing_in_as(self, username: str) -> "UserQuerySet":
        """A guest who is invited anew after being made void signs in by their address, as they did before."""
        key = fold(username)
        again = Q(key__startswith=f"{key}{ANEW}") if "@" in key else NOTHING
        return self.live().filter(Q(key=key) | again).order_by("key")

    def free_username(self, address: str) -> str:
        """The history names a void person by their username, so whoever follows them has a number after it."""
        username, count = address, 1
        while self.filter(key=fold(username)).exists():
            count += 1
            username = f"{address}{ANEW}{count}"
        return username


class User(Record, AbstractBaseUser):
    username = fields.Name(tr("Username"), required=True, unique=True)
    name = fields.Text(tr("Name"))
    email = fields.Text(tr("Email"))
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, verbose_name=tr("Organisation"), null=True, blank=True
    )

    objects: ClassVar[Any] = UserQuerySet.as_manager()

    USERNAME_FIELD = "username"
    unledgered = Record.unledgered | {"password", "last_login"}

    class Meta(Record.Meta):
        verbose_name = "person"
        verbose_name_plural = "people"

    def __str__(self) -> str:
        return self.username

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        return Q() if actor.holds(OVERSEERS) else NOTHING

    @property
    def is_active(self) -> bool:  # type: ignore[override]
        return not self.void

    def check_password(self, raw_password: str | None) -> bool:
        """As Django's own, but a hash of an older kind is renewed only if no writer is in the way."""

        def renew_hash(password: str) -> None:
            renewed = make_password(password)
            with suppress(turns.BusyError), turns.if_free():
                User.objects.filter(pk=self.pk, password=self.password).update(password=renewed)
                self.password = renewed

        return check_password(raw_password, self.password, renew_hash)

    @cached_property
    def actor(self) -> Actor:
        roles: dict[int | None, frozenset[str]] = defaultdict(frozenset)
        memberships = Membership.objects.live().filter(user=self, user__void=False)
        for project_id, role in memberships.values_list("project", "role"):
            roles[project_id] |= {role}
        name = f"{self.name} ({self.username})" if self.name else self.username
        return Actor(name, self.pk, roles[None], {pk: held for pk, held in roles.items() if pk})

    def derive(self) -> None:
        if not self.password:
            self.set_unusable_password()


class Membership(Record):
    """A person's role in one project or, with no project, in the whole company."""

    user = models.ForeignKey(User, models.PROTECT, verbose_name=tr("Person"), related_name="+")
    role = fields.Choice(tr("Role"), Role.values, {"coordinator": Role.COORDINATOR.value}, required=True)
    project = models.ForeignKey(
        Project, models.PROTECT, verbose_name=tr("Project"), null=True, blank=True, related_name="+"
    )

    class Meta(Record.Meta):
        verbose_name = "role"

    def __str__(self) -> str:
        return f"{self.user} as {self.role}" + (f" of {self.project}" if self.project else "")

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        return User.scope(actor)

    def faults(self) -> Faults:
        if self.role in OUTSIDERS and not self.project:
            yield "project", tr("is needed, since a {role} is a member of single projects", role=self.role)
        if self.role == Role.ADMINISTRATOR and self.project:
            yield "project", tr("must be empty, since an administrator serves the whole company")


class Token(models.Model):
    """An API token. Only its hash is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    label = models.CharField(max_length=100)
    sha256 = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("created",)

    def __str__(self) -> str:
        return self.label


class SignIn(models.Model):
    """An attempt on an account. It is not in the ledger, so that nobody can lengthen that by guessing passwords."""

    class Outcome(models.TextChoices):
        SIGNED_IN = "signed in", tr("Signed in")
        WRONG = "wrong", tr("Wrong password or code")
        SIGNED_OUT = "signed out", tr("Signed out")
        IDLE = "idle", tr("Signed out when idle")
        PASSWORD_SET = "password set", tr("Set a password")
        CODES_SET = "codes set", tr("Set up one-time codes")
        CODES_FORGOTTEN = "codes forgotten", tr("One-time codes taken away")

    user = models.ForeignKey(User, models.PROTECT, related_name="sign_ins")
    at = models.DateTimeField(auto_now_add=True)
    outcome = models.CharField(max_length=20, choices=Outcome)
    source = models.TextField()  # the browser's address, or who did it for them

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"{self.user} {self.outcome} at {self.at}"
