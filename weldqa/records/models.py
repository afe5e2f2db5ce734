"""The base of every record, its attachments, and the ledger that holds its history."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.db import models
from django.db.models import Q

from weldqa.records import fields, lookups  # noqa: F401  every query of records may use them
from weldqa.records.access import Actor, Person
from weldqa.records.projections import ProjectedRows, projection_of
from weldqa.text.language import term, tr

R = TypeVar("R", bound="Record", covariant=True)
Faults = Iterator[tuple[str, str]]

NOTHING = Q(pk__in=[])


class RecordQuerySet(models.QuerySet[R]):
    def visible_to(self, user: Person) -> Self:
        """The one place where access to records is decided. Pages, API, exports and files all use it.

        Whoever has no role in the whole company gets the company's records as projections.
        """
        records = self.filter(self.model.scope(user.actor))
        projection = projection_of(self.model)
        if user.actor.company_roles or projection.in_full:
            return records
        records = records.filter(projection.rows_for(user.actor))
        records._iterable_class = ProjectedRows
        return records

    @property
    def is_projected(self) -> bool:
        """If so, it may be searched, filtered and sorted only by the columns that `shown_columns` gives."""
        return self._iterable_class is ProjectedRows

    def live(self) -> Self:
        return self.filter(void=False)

    def delete(self) -> NoReturn:
        raise TypeError("Records are made void, and never deleted.")


class Record(models.Model):
    """Anything that the ledger vouches for. Write it through `weldqa.records.changes` only."""

    version = models.PositiveIntegerField(default=0, editable=False)
    void = models.BooleanField(default=False, editable=False)
    extra = models.JSONField(default=dict, editable=False)  # cells of columns that weldqa does not know
    # By field, what was typed in a citation whose record has since been renamed. The field has the present name.
    as_typed = models.JSONField(null=True, editable=False)

    # Worked out from the fields above on every write, to find, tell apart and sort records.
    key = models.TextField(db_index=True, editable=False)
    identity = models.TextField(editable=False)
    rank = models.TextField(editable=False)

    objects = RecordQuerySet.as_manager()

    is_projection = False  # a copy for outsiders to read; see `records.projections`

    unledgered: ClassVar[frozenset[str]] = frozenset({"id", "version", "key", "identity", "rank", "as_typed"})

    class Meta:
        abstract = True
        ordering = ("rank", "pk")
        constraints = (
            models.UniqueConstraint(fields=["identity"], condition=Q(void=False), name="%(class)s_identity"),
        )

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("Records are made void, and never deleted.")

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        """The records of this kind that the actor may see."""
        return Q() if actor.company_roles else NOTHING

    @property
    def home_project_id(self) -> int | None:
        """The project whose roles govern this record, or None if it belongs to the company."""
        return None

    @property
    def heading(self) -> str:
        """What its own page calls it."""
        return str(self)

    @property
    def state(self) -> str:
        return term("void") if self.void else ""

    @property
    def issued(self) -> bool:
        """An issued record does not change, apart from the fields that its kind leaves open."""
        return False

    @property
    def is_draft(self) -> bool:
        """Nothing rests on a draft, so changing it takes no reason."""
        return False

    @property
    def is_adverse(self) -> bool:
        """Whether it counts against what it cites. It then also counts against a record that replaces a void one."""
        return False

    @property
    def stored_files(self) -> Mapping[str, str]:
        """The SHA-256 of each file that is part of this record, by its name."""
        return {}

    def faults(self) -> Faults:
        """Each field that contradicts the others, with the cause."""
        yield from ()

    def derive(self) -> None:
        """Work out any further unledgered fields."""

    def typed(self, name: str) -> Any:
        """A field's value as it was typed, whatever has been renamed since."""
        if not self.as_typed or name not in self.as_typed:
            return getattr(self, name)
        value = self.as_typed[name]
        return tuple(value) if isinstance(value, list) else value

    def show_present_names(self, values: Mapping[str, Any]) -> None:
        """Put these in its fields, and keep what was typed there."""
        typed = {name: self.typed(name) for name in (*(self.as_typed or ()), *values)}
        for name, value in values.items():
            setattr(self, name, value)
        self.as_typed = {name: value for name, value in typed.items() if value != getattr(self, name)} or None

    def _in_order(self, earlier: str, later: str) -> Faults:
        first, second = getattr(self, earlier), getattr(self, later)
        if first is not None and second is not None and second < first:
            header = tr(str(getattr(self._meta.get_field(earlier), "verbose_name", earlier)))
            if hasattr(first, "year"):
                yield later, tr("is before {field}", field=header)
            else:
                yield later, tr("is less than {field}", field=header)


class Attachment(Record):
    """A file on a record. `projects.disclosure` says who is shown it."""

    parent_model = fields.Name(tr("Record type"), required=True)
    parent_id = fields.Count(tr("Record"), required=True)
    name = fields.Text(tr("File"), required=True, max_length=255)
    sha256 = fields.Name("SHA-256", required=True)
    size = fields.Count(tr("Bytes"))
    made_from = fields.Name(tr("Made from"))  # a hash of what it shows, if weldqa made it
    # These are for a data book, whose `made_from` is the ledger's head.
    digest = fields.Name(tr("Digest"))  # of all that it shows, but for when it was built
    sent_to = fields.Text(tr("Sent to"))
    dropped = fields.Day(tr("Dropped"))  # its file is no longer stored

    class Meta(Record.Meta):
        indexes = (models.Index(fields=["parent_model", "parent_id"]),)

    def __str__(self) -> str:
        return self.name

    @property
    def state(self) -> str:
        return term("dropped") if self.dropped else super().state

    @property
    def stored_files(self) -> Mapping[str, str]:
        return {} if self.dropped else {self.name: self.sha256}


class Entry(models.Model):
    """One revision of one record. Database triggers refuse to update or delete it."""

    class Action(models.TextChoices):
        CREATED = "created"
        CHANGED = "changed"
        VOIDED = "voided", "Made void"
        FOLLOWED = "followed", "Followed a record that it names"
        FOUND_ALTERED = "found altered", "Found altered outside weldqa"

    number = models.PositiveBigIntegerField(primary_key=True)
    format = models.PositiveSmallIntegerField()
    at = models.DateTimeField()
    actor = models.TextField()
    user_id = models.PositiveBigIntegerField(null=True)
    action = models.CharField(max_length=30, choices=Action)
    model = models.CharField(max_length=100)
    record_id = models.PositiveBigIntegerField()
    version = models.PositiveIntegerField()
    reason = models.TextField()
    source = models.TextField()
    values = models.TextField()  # JSON, kept as the very text that was hashed
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ("number",)
        indexes = (models.Index(fields=["model", "record_id"]),)
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return tr("ledger entry {number}", number=self.number)


class Head(models.Model):
    """The ledger's signed end. Its one row is also the lock that puts writers in order."""

    number = models.PositiveBigIntegerField(default=0)
    hash = models.CharField(max_length=64)
    signature = models.TextField()

    def __str__(self) -> str:
        return f"entry {self.number}, {self.hash[:16]}"


class CitationLink(models.Model):
    """One name that a record cites, and the record that it resolved to. `weldqa verify` works each out again.

    A link with no field is one that the audit adds: a weld rests on that record through others.
    """

    source_kind = models.CharField(max_length=50)  # a slug
    source_id = models.PositiveBigIntegerField()
    project_id = models.PositiveBigIntegerField(null=True)  # the source's
    field = models.CharField(max_length=50)
    position = models.PositiveIntegerField(default=0)  # in a list of names
    target_kind = models.CharField(max_length=50)
    target_id = models.PositiveBigIntegerField(null=True)  # None until the name arrives
    lookup_key = models.TextField(null=True)  # noqa: DJ001  None keeps the audit's links out of its index

    class Meta:
        indexes = (
            models.Index(fields=["source_id", "source_kind"], name="link_source"),
            models.Index(
                fields=["target_id", "target_kind", "source_kind"],
                condition=Q(target_id__isnull=False),
                name="link_target",
            ),
            models.Index(fields=["lookup_key", "target_kind"], condition=Q(lookup_key__isnull=False), name="link_name"),
        )

    def __str__(self) -> str:
        return f"{self.source_kind} {self.source_id} cites {self.target_kind} {self.target_id or self.lookup_key}"


class FormerName(models.Model):
    """A name that a record once bore, so that whoever still uses it can be told. The ledger has the same."""

    kind = models.CharField(max_length=50)  # a slug
    record_id = models.PositiveBigIntegerField()
    project_id = models.PositiveBigIntegerField(null=True)
    text = models.TextField()
    within = models.TextField()
    until = models.DateField()

    class Meta:
        indexes = (models.Index(fields=["kind", "project_id"], name="former_names"),)

    def __str__(self) -> str:
        return self.text
