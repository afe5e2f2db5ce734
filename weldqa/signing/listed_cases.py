"""Sign-offs as the home page lists them, from what is stored. One is worked out afresh when it is opened or signed."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from weldqa.projects.models import User
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.models import Entry
from weldqa.records.registry import kind_of
from weldqa.signing.cases import Case, Slot
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import WAITING, Signature, SignOff
from weldqa.signing.noted_cases import NotedCase, noted_cases


@dataclass
class SharedAnswers:
    """What the cases of one list would each ask the database, asked once."""

    sign_offs: Sequence[SignOff]
    signed_for_another: dict[object, bool] = field(default_factory=dict)
    of_contractor: dict[object, bool] = field(default_factory=dict)

    @cached_property
    def entries(self) -> dict[int, list[Entry]]:
        found = defaultdict(list)
        pks = [sign_off.pk for sign_off in self.sign_offs]
        for entry in Entry.objects.filter(model=kind_of(SignOff).label, record_id__in=pks):
            found[entry.record_id].append(entry)
        return found


class ListedCase(NotedCase):
    """A noted case that has its record, and so can say who may answer it."""

    def __init__(self, noted: NotedCase, record: Any, shared: SharedAnswers) -> None:
        super().__init__(noted.sign_off, noted.signatures, noted.noted_lapses)
        self.signable, self.record, self._shared = SIGNABLES[self.sign_off.subject_model], record, shared

    def _entries(self) -> Iterable[Entry]:
        return self._shared.entries[self.sign_off.pk]

    def has_signed_for_another(self, user: Person, party: str) -> bool:
        others = frozenset((other.user_id, other.name) for other in self.signatures if other.party != party)
        key, known = (user.actor.user_id, others), self._shared.signed_for_another
        if key not in known:
            known[key] = super().has_signed_for_another(user, party)
        return known[key]

    def is_of_contractor(self, user: Person) -> bool:
        key = user.actor.user_id, self.sign_off.project_id, user.actor.user_id in self.senders
        known = self._shared.of_contractor
        if key not in known:
            known[key] = super().is_of_contractor(user)
        return known[key]


def listed_cases(sign_offs: Iterable[SignOff]) -> list[Case]:
    """In a few queries for each type of document. Only one whose `stored_more` casts doubt is worked out afresh."""
    noted = noted_cases(sign_offs)
    shared = SharedAnswers([case.sign_off for case in noted])
    found: dict[int, Case] = {}
    for label in {case.sign_off.subject_model for case in noted}:
        signable, cases = SIGNABLES[label], [case for case in noted if case.sign_off.subject_model == label]
        records = kind_of(signable.model).records().in_bulk([case.sign_off.subject_id for case in cases])
        more = signable.stored_more([records[case.sign_off.subject_id] for case in cases if case.signatures])
        for case in cases:
            sign_off = case.sign_off
            if sign_off.subject_id in more and not _is_as_signed(case, more[sign_off.subject_id]):
                found[sign_off.pk] = Case(sign_off, case.signatures)
            else:
                found[sign_off.pk] = ListedCase(case, records[sign_off.subject_id], shared)
    return [found[case.sign_off.pk] for case in noted]


def listed_inbox(user: User) -> list[Slot]:
    """The steps of `inbox_of`, to show and not to sign."""
    waiting = kind_of(SignOff).records().visible_to(user).filter(stage=WAITING).order_by("pk")
    return [slot for case in listed_cases(waiting) if (slot := case.open_to(user))]


def _is_as_signed(case: NotedCase, more: Any) -> bool:
    last_of_step = {(signature.party, signature.meaning): signature for signature in case.signatures}
    return all(_has_seen(signature, more, case.noted_lapses) for signature in last_of_step.values())


def _has_seen(signature: Signature, more: Any, lapsed: Collection[int]) -> bool:
    if signature.pk in lapsed or not files.is_intact(signature.content):
        return False
    return bool(json.loads(files.read(signature.content)).get("more") == more)
