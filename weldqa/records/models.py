"""The base of every record, its attachments, and the ledger that holds its history."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.db import models
from django.db.models import Q

from weldqa.records import fields, lookups  # noqa: F401  registers them
from weldqa.records.access import Actor, Person
from weldqa.text.language import term, tr

R = TypeVar("R", bound="Record", covariant=True)
Faults = Iterator[tuple[str, str]]

NOTHING = Q(pk__in=[])


class RecordQuerySet(models.QuerySet[R]):
    def visible_to(self, user: Person) -> Self:
        """The one place where access to records is decided. Pages, API, exports and files all use it."""
        return self.filter(self.model.scope(user.actor))

    def live(self) -> Self:
        return self.filter(void=False)

    def delete(self) -> NoReturn:
        raise TypeError("Records are made void, and never deleted.")


class Record(models.Model):
    """Anything that the ledger vouches for. Write it through `weldqa.records.changes` only."""

    version = models.PositiveIntegerField(default=0, editable=False)
    void = models.BooleanField(default=False, editable=False)
    extra = models.JSONField(default=dict, editable=False)  # cells of columns that weldqa does not know

    # Worked out from the fields above on every write, to find, tell apart and sort records.
    key = models.TextField(db_index=True, editable=False)
    identity = models.TextField(editable=False)
    rank = models.TextField(editable=False)

    objects = RecordQuerySet.as_manager()

    unledgered: ClassVar[frozenset[str]] = frozenset({"id", "version", "key", "identity", "rank"})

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
    def stored_files(self) -> Mapping[str, str]:
        """The SHA-256 of each file that is part of this record, by its name."""
        return {}

    def faults(self) -> Faults:
        """Each field that contradicts the others, with the cause."""
        yield from ()

    def derive(self) -> None:
        """Work out any further unledgered fields."""

    def _in_order(self, earlier: str, later: str) -> Faults:
        first, second = getattr(self, earlier), getattr(self, later)
        if first is not None and second is not None and second < first:
            header = tr(str(getattr(self._meta.get_field(earlier), "verbose_name", earlier)))
            if hasattr(first, "year"):
                yield later, tr("is before {field}", field=header)
            else:
                yield later, tr("is less than {field}", field=header)


class Attachment(Record):
    """A file on a record. Whoever may see the record may see its files."""

    parent_model = fields.Name(tr("Record type"), required=True)
    parent_id = fields.Count(tr("Record"), required=True)
    name = fields.Text(tr("File"), required=True, max_length=255)
    sha256 = fields.Name("SHA-256", required=True)
    size = fields.Count(tr("Bytes"))
    made_from = fields.Name(tr("Made from"))  # a hash of what it shows, if weldqa made it

    class Meta(Record.Meta):
        indexes = (models.Index(fields=["parent_model", "parent_id"]),)

    def __str__(self) -> str:
        return self.name

    @property
    def stored_files(self) -> Mapping[str, str]:
        return {self.name: self.sha256}


class Entry(models.Model):
    """One revision of one record. Database triggers refuse to update or delete it."""

    class Action(models.TextChoices):
        CREATED = "created"
        CHANGED = "changed"
        VOIDED = "voided", "Made void"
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
