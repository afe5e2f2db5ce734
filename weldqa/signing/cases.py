"""Where a sign-off stands against its record as that is now."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from weldqa.projects.models import Project, User
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.attachments import scans_of
from weldqa.records.batches import batches
from weldqa.records.changes import parts_of
from weldqa.records.models import Entry, Record
from weldqa.records.registry import kind_of
from weldqa.signing import parties
from weldqa.signing.documents import SIGNABLES, Stop
from weldqa.signing.models import (
    CHECKED,
    CONTRACTOR,
    PREPARED,
    REJECTED,
    RELEASED,
    SIGNED,
    WAITING,
    WITHDRAWN,
    WITNESSED,
    Signature,
    SignOff,
)
from weldqa.text.language import term, tr
from weldqa.text.prose import listed

CHANGED = term("changed")


@dataclass(frozen=True)
class Slot:
    case: "Case"
    stop: Stop
    signature: Signature | None
    is_open: bool

    @property
    def token(self) -> str:
        """Names this step, and all that a page showed of the record."""
        case = self.case
        seen = " ".join(map(str, (case.sign_off.round, self.stop, case.digest, *case.scans)))
        return f"{case.sign_off.pk}-{hashlib.sha256(seen.encode()).hexdigest()}"

    @property
    def statement(self) -> str:
        return self.case.signable.statement(self.stop.meaning)

    @property
    def may_be_waived(self) -> bool:
        return self.case.signable.may_waive and (self.stop.party != CONTRACTOR or self.stop.meaning == WITNESSED)

    @property
    def obstacles(self) -> list[str]:
        """Why it cannot be signed or waived now. A test that failed was witnessed all the same."""
        return [*self.case.signable.obstacles(self.case.record), *self._unfit()]

    @property
    def known_obstacles(self) -> list[str]:
        """Those that a page can show without a long check."""
        return [*self.case.signable.known_obstacles(self.case.record), *self._unfit()]

    def _unfit(self) -> list[str]:
        signable, record = self.case.signable, self.case.record
        unfit = [] if self.stop.meaning == WITNESSED else signable.obstacles_to_issue(record)
        return [tr("It cannot be issued as it stands."), *unfit] if unfit else []

    def too_early(self, day: date) -> str:
        """Why nobody can say on that day that they saw the work, if they cannot. Documents can be read ahead."""
        if self.stop.meaning not in (WITNESSED, RELEASED):
            return ""
        visit, tested = self.case.sign_off.visit, self.case.signable.tested_on(self.case.record)
        if visit and day < visit:
            return tr("its visit is not until {day}. If that has moved, send it again with the new day", day=visit)
        if tested and day < tested:
            return tr("its test is not until {day}", day=tested)
        return ""

    def is_party(self, user: Person) -> bool:
        project_id = self.case.sign_off.project_id
        if self.stop.party == CONTRACTOR:
            return self.case.signable.is_contractor(user, project_id)
        return user.actor.holds({self.stop.party}, project_id)

    def bar(self, user: Person) -> str:
        """Why this person may not answer it, if they may not."""
        case, who = self.case, user.actor.user_id
        theirs = [signature for signature in case.holding if signature.user_id == who]
        if not self.is_party(user):
            return tr("it is for the {party}", party=tr(self.stop.party))
        if case.has_signed_for_another(user, self.stop.party):
            return tr("you have signed it for another party")
        if self.stop.party != CONTRACTOR and case.is_of_contractor(user):
            return tr("you are of the contractor's staff, and cannot stand for another party")
        if self.stop.meaning == CHECKED and (
            who in case.authors or any(signature.meaning == PREPARED for signature in theirs)
        ):
            return tr("its author cannot check it")
        if self.stop.meaning == PREPARED and any(signature.meaning == CHECKED for signature in theirs):
            return tr("you have checked it")
        return ""


class Case:
    def __init__(self, sign_off: SignOff, signatures: Sequence[Signature]) -> None:
        self.sign_off, self.signatures, self.signable = sign_off, signatures, SIGNABLES[sign_off.subject_model]
        self.record: Any = kind_of(self.signable.model).records().get(pk=sign_off.subject_id)
        self.content = self.signable.content(self.record)
        self.digest = hashlib.sha256(self.content).hexdigest()
        self.scans = tuple(sorted(set(scans_of(self.record).values_list("sha256", flat=True))))

    @cached_property
    def authors(self) -> dict[int | None, str]:
        return self.signable.authors(self.record)

    @cached_property
    def holding(self) -> list[Signature]:
        """A file may be added to what was signed, and none taken away. A rejection stands until it is sent again."""

        def holds(signature: Signature) -> bool:
            if (signature.round or 0) < (self.sign_off.first_round or 0):
                return False
            if signature.outcome == REJECTED:
                return signature.round == self.sign_off.round
            return self._covers(signature)

        return list(filter(holds, self.signatures))

    def _covers(self, signature: Signature, but_for: Sequence[str] = ()) -> bool:
        if not set(signature.scans) <= set(self.scans):
            return False
        if signature.content == self.digest:
            return True
        is_kept = files.is_intact(signature.content)
        return is_kept and self.signable.is_alike(files.read(signature.content), self.content, but_for)

    @property
    def is_only_prolonged(self) -> bool:
        """Whether it was signed by all, and since then only a date has moved that stays open after issue."""
        if self.state != CHANGED or self.sign_off.stage != SIGNED or self.record.void:
            return False
        return all(self._covers(signature, self.signable.still_signed) for signature in self.ended)

    @property
    def lapsed(self) -> list[Signature]:
        return [signature for signature in self.signatures if signature not in self.holding]

    @property
    def ended(self) -> list[Signature]:
        """The last signature of each step, where a change to the record has ended it and nobody has signed anew."""
        if self.sign_off.stage == WITHDRAWN:
            return []
        last = {
            (signature.party, signature.meaning): signature
            for signature in self.signatures
            if (signature.round or 0) >= (self.sign_off.first_round or 0)
        }
        steps = [(slot.stop.party, slot.stop.meaning) for slot in self.slots if self.record.void or not slot.signature]
        return [last[step] for step in steps if step in last and last[step].outcome != REJECTED]

    @property
    def objections(self) -> list[Signature]:
        """The rejections by outside parties that the same party has not signed away since."""
        last = {signature.party: signature for signature in self.signatures if signature.party != CONTRACTOR}
        return [signature for signature in last.values() if signature.outcome == REJECTED]

    @cached_property
    def sendings(self) -> list[Entry]:
        """The ledger's entry for each time that it was sent."""
        by_round: dict[int, Entry] = {}
        for entry in self._entries():
            by_round.setdefault(json.loads(entry.values).get("round", 0), entry)
        return list(by_round.values())

    def _entries(self) -> Iterable[Entry]:
        return Entry.objects.filter(model=kind_of(SignOff).label, record_id=self.sign_off.pk)

    @property
    def senders(self) -> set[int]:
        return {entry.user_id for entry in self.sendings if entry.user_id}

    def has_signed_for_another(self, user: Person, party: str) -> bool:
        """At any time: by this account, by another with the same mailbox, or under the same name."""
        others = [signature for signature in self.signatures if signature.party != party]
        signer_ids = {signature.user_id for signature in others if signature.user_id}
        if user.actor.user_id in signer_ids:
            return True
        if not (others and isinstance(user, User)):
            return False
        if user.name and parties.is_among(user.name, [signature.name for signature in others]):
            return True
        mailboxes = parties.mailboxes_of(user)
        return any(mailboxes & parties.mailboxes_of(signer) for signer in User.objects.filter(pk__in=signer_ids))

    def is_of_contractor(self, user: Person) -> bool:
        if user.actor.user_id in self.senders:
            return True
        return isinstance(user, User) and parties.is_contractors_person(user, self.sign_off.project_id)

    @cached_property
    def slots(self) -> list[Slot]:
        given = {(signature.party, signature.meaning): signature for signature in self.holding}
        pairs = [(stop, given.get((stop.party, stop.meaning))) for stop in map(Stop.read, self.sign_off.steps)]
        next_place = min((stop.place for stop, signature in pairs if not signature), default=None)
        is_running = self.sign_off.stage == WAITING and not self.record.void
        return [
            Slot(self, stop, signature, is_running and not signature and stop.place == next_place)
            for stop, signature in pairs
        ]

    @property
    def state(self) -> str:
        if self.sign_off.stage == WITHDRAWN:
            return WITHDRAWN
        if any(signature.outcome == REJECTED for signature in self.holding):
            return REJECTED
        if all(slot.signature for slot in self.slots):
            return SIGNED
        return WAITING if self.sign_off.stage == WAITING and not self.record.void else CHANGED

    @property
    def words(self) -> str:
        """What stands in the way, as the end of a sentence."""
        awaited = listed(tr("the {party}", party=tr(slot.stop.party)) for slot in self.slots if slot.is_open)
        rejecting = listed(
            tr("the {party}", party=tr(signature.party)) for signature in self.holding if signature.outcome == REJECTED
        )
        return {
            WAITING: tr("waits for {parties}", parties=awaited),
            REJECTED: tr("was rejected by {parties}", parties=rejecting),
            CHANGED: tr("has changed since it was signed"),
        }.get(self.state, tr("was {state}", state=tr(self.state)))

    @property
    def is_visit_cancelled(self) -> bool:
        return self.sign_off.has_visit_ahead and (self.sign_off.stage in (WITHDRAWN, REJECTED) or self.record.void)

    def open_to(self, user: Person) -> Slot | None:
        return next((slot for slot in self.slots if slot.is_open and not slot.bar(user)), None)


def cases_of(sign_offs: Iterable[SignOff]) -> list[Case]:
    sign_offs, signatures = list(sign_offs), defaultdict(list)
    for signature in kind_of(Signature).records().filter(sign_off__in=sign_offs).order_by("pk"):
        signatures[signature.sign_off_id].append(signature)
    return [Case(sign_off, signatures[sign_off.pk]) for sign_off in sign_offs]


def cases_on(records: Iterable[Record], user: Person, project: Project | None = None) -> list[Case]:
    wanted = {(kind_of(record).label, record.pk) for record in records}
    found = kind_of(SignOff).records().visible_to(user).filter(subject_model__in={label for label, _ in wanted})
    found = found.filter(subject_id__in=[pk for _, pk in wanted]) if len(wanted) < 500 else found
    found = found.filter(project=project) if project else found
    return cases_of(sign_off for sign_off in found if (sign_off.subject_model, sign_off.subject_id) in wanted)


def cases_covering(records: Collection[Record]) -> list[Case]:
    """In every project, the sign-offs whose signed content may hold any of these records. None is withdrawn."""
    running = kind_of(SignOff).records().exclude(stage=WITHDRAWN)
    covering: list[SignOff] = []
    for label in running.order_by().values_list("subject_model", flat=True).distinct():
        for batch in batches(SIGNABLES[label].subjects_among(records)):
            covering += running.filter(subject_model=label, subject_id__in=batch)
    return cases_of(covering)


def signatures_on(
    records: Sequence[Record], user: Person, project: Project | None = None
) -> dict[Record, list[Signature]]:
    """The signatures that hold for each record, with those for its single tests."""
    wholes = {record: record for record in records} | {
        part: record for record in records for parts in parts_of(record).values() for part in parts
    }
    found: dict[Record, list[Signature]] = {record: [] for record in records}
    for case in cases_on(wholes, user, project):
        if case.state != WITHDRAWN:
            found[wholes[case.record]] += case.holding
    return found


def inbox_of(user: Person) -> list[Slot]:
    waiting = kind_of(SignOff).records().visible_to(user).filter(stage=WAITING).order_by("pk")
    return [slot for case in cases_of(waiting) if (slot := case.open_to(user))]
