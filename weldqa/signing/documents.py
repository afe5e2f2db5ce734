"""A type of record that can be signed, declared once in its app's `signables` module."""

import json
from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import date
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from weldqa.progress import Progress
from weldqa.projects.models import Membership, Project
from weldqa.records import ledger
from weldqa.records.access import Person, Role
from weldqa.records.changes import Changes, parts_of
from weldqa.records.models import Attachment, Entry, Record
from weldqa.records.registry import kind_of
from weldqa.signing import models
from weldqa.signing.models import APPROVED, CONTRACTOR, Invitation, Signature, SignOff, Step
from weldqa.text.language import english, tr
from weldqa.text.prose import titled

R = TypeVar("R", bound=Record)
UNKNOWN_COLUMNS = "extra"  # of a company record, any job's sheet may add to them, so they are not signed
STATEMENTS = {
    models.PREPARED: tr("I prepared this {document}."),
    models.CHECKED: tr("I checked this {document}, and am not its author."),
    models.WITNESSED: tr(
        "I witnessed the testing that this {document} records. This approves no procedure and no person."
    ),
    models.APPROVED: tr("I approve this {document} for this project. This does not say that I witnessed any test."),
    models.REVIEWED: tr("I reviewed the documents of this {document}."),
    models.RELEASED: tr("I release this {document}, and the work may go on."),
}


class Stop(NamedTuple):
    """A step of a route."""

    place: int
    party: str
    meaning: str

    def __str__(self) -> str:
        return f"{self.place} {self.party} {self.meaning}"

    @staticmethod
    def read(text: str) -> "Stop":
        place, *party, meaning = text.split()
        return Stop(int(place), " ".join(party), meaning)


class Signable(Generic[R]):
    model: type[R]
    document: ClassVar[str]  # as routes name it
    # Unless the project sets a route: what the contractor signs, and then what each outside party does.
    inside: ClassVar[Sequence[str]] = (APPROVED,)
    outside: ClassVar[str] = APPROVED
    always_asked: ClassVar[Sequence[str]] = ()  # parties, even if they have no member in the project
    by_assembly: ClassVar[bool] = False  # whether it can be sent for each assembly
    may_waive: ClassVar[bool] = True
    may_predate: ClassVar[bool] = True  # whether a signature on paper may be older than the sign-off
    still_signed: ClassVar[Sequence[str]] = ()  # fields that stay open on an issued record, and are signed even so
    unsigned: ClassVar[Sequence[str]] = ()  # fields that issuing fills in from the rest

    def route(self, project: Project, record: R) -> list[Stop]:
        steps = Step.objects.live().filter(project=project, document=self.document)
        if stops := sorted(Stop(step.place or 0, step.party, step.meaning) for step in steps):
            return stops
        members = Membership.objects.live().filter(project=project).values_list("role", flat=True)
        invited = Invitation.objects.live().filter(project=project, accepted=None).values_list("role", flat=True)
        present = {*members, *invited, *self.always_asked}
        pairs = [(CONTRACTOR, meaning) for meaning in self.inside] + [
            (party, self.outside) for party in models.PARTIES[1:] if party in present
        ]
        return [Stop(1 if self.outside == models.WITNESSED else place, *pair) for place, pair in enumerate(pairs, 1)]

    def title(self, record: R) -> str:
        return titled(tr(self.document), record)

    def statement(self, meaning: str) -> str:
        return STATEMENTS[meaning].format(document=tr(self.document))

    def rows(self, record: R) -> list[Record]:
        """The other records that are signed with it."""
        return [part for parts in parts_of(record).values() for part in parts]

    def more(self, record: R) -> Any:
        """Anything else that is signed with it."""
        return None

    def stored_more(self, records: Sequence[R]) -> dict[int, Any]:
        """`more` by stored results, for the ids of those where it can change with no lapse being noted."""
        return {}

    def subjects_among(self, records: Collection[Record]) -> set[int]:
        """The ids of the documents whose signatures a change to these records may end. Extend it with `rows`."""
        kind = kind_of(self.model)
        wholes = {part.model: f"{part.part_of}_id" for part in kind.parts}
        subjects = set()
        for record in records:
            if isinstance(record, self.model):
                subjects.add(record.pk)
            elif type(record) in wholes:
                subjects.add(getattr(record, wholes[type(record)]))
            elif isinstance(record, Attachment) and record.parent_model == kind.label:
                subjects.add(record.parent_id)
        return subjects

    def tested_on(self, record: R) -> date | None:
        """The day of what a witness is to see, if the record gives it."""
        return None

    def evidence(self, record: R) -> list[Record]:
        """What a signer needs beside it. The project's members are then allowed to see these."""
        return []

    def prepare(self, changes: Changes, record: R, assembly: str) -> None:
        """Make the record ready, before it is sent. Raises InputError if it cannot be sent."""

    def obstacles(self, record: R) -> list[str]:
        """The reasons why it cannot be signed now."""
        return []

    def known_obstacles(self, record: R) -> list[str]:
        """Those that a page shows. A document with a long check gives the ones that stored results tell."""
        return self.obstacles(record)

    def seconds_to_check(self, record: R) -> float:
        """Roughly what `prepare` or `obstacles` would take. A long check is left to the worker."""
        return 0

    def checked_ahead(self, record: R, progress: Progress) -> AbstractContextManager[None]:
        """Make the long check, which holds no lock. Inside, `prepare` and `obstacles` go by its result."""
        return nullcontext()

    def obstacles_to_issue(self, record: R) -> list[str]:
        """If it is a draft, the reasons why it could not be issued. Nobody is to vouch for such a one."""
        return []

    def answered(self, changes: Changes, record: R, sign_off: SignOff, signatures: Sequence[Signature]) -> None:
        """Act on an answer, which is the last of the `signatures` that hold."""

    def withdrawn(self, changes: Changes, record: R, sign_off: SignOff) -> None:
        """Undo what its answers did. Raises InputError if that cannot be."""

    def is_contractor(self, user: Person, project_id: int) -> bool:
        return kind_of(self.model).may_write(user, project_id) or user.actor.holds({Role.COORDINATOR}, project_id)

    def content(self, record: R) -> bytes:
        """Exactly what a signature holds for. It leaves out what changes on an issued record, such as its end."""
        rows = [self._signed(row, ledger.snapshot(row)) for row in self._whole(record)]
        whole = {"document": self.document, "name": english(str(record)), "records": rows, "more": self.more(record)}
        return json.dumps(whole, sort_keys=True, ensure_ascii=False, separators=(",", ":")).encode()

    def is_alike(self, signed: bytes, content: bytes, but_for: Sequence[str] = ()) -> bool:
        """Whether two contents differ in these fields at most. An earlier weldqa signed the unknown columns too."""
        ignored = but_for if kind_of(self.model).in_project else (*but_for, UNKNOWN_COLUMNS)
        then, now = json.loads(signed), json.loads(content)
        for row in (*then["records"], *now["records"]):
            for name in ignored:
                row.pop(name, None)
        return bool(then == now)

    def authors(self, record: R) -> dict[int | None, str]:
        """Whoever changed anything that is signed, by their id."""
        authors = {}
        for row in self._whole(record):
            before = None
            for entry in Entry.objects.filter(model=kind_of(row).label, record_id=row.pk):
                after = self._signed(row, entry.values)
                if after != before:
                    authors[entry.user_id] = entry.actor
                before = after
        return authors

    def _whole(self, record: R) -> list[Record]:
        return [record, *self.rows(record)]

    def _signed(self, record: Record, snapshot: str) -> dict[str, Any]:
        kind = kind_of(record)
        left_out = (*kind.open_when_issued, *kind.by_action, *self.unsigned) if kind.model is self.model else ()
        if not record.home_project_id:
            left_out = (*left_out, UNKNOWN_COLUMNS)
        return {
            name: value
            for name, value in ledger.values_as_typed(snapshot).items()
            if name not in set(left_out) - {*self.still_signed}
        }


SIGNABLES: dict[str, Signable[Any]] = {}  # by the label of the kind
S = TypeVar("S", bound=type[Signable[Any]])


def signable(declaration: S) -> S:
    declared = declaration()
    SIGNABLES[declared.model._meta.label_lower] = declared
    return declaration
