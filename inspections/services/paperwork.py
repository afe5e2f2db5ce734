"""Where the sign-offs of a project or an assembly stand: what is rejected, unsent or unsigned, and its release note."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from django.db.models import Q, QuerySet

from inspections.audit.summary import Paperwork
from inspections.models import ReleaseNote
from inspections.services.book_contents import records_in
from weldqa.projects.models import Project
from weldqa.records.models import NOTHING, Entry, Record
from weldqa.records.registry import kind_of
from weldqa.signing.cases import Case, cases_of
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import APPROVED, REJECTED, SIGNED, WAITING, WITHDRAWN, Signature, SignOff, Step
from weldqa.text.language import tr
from weldqa.text.prose import fold, sentence, some_of

NO_NOTE = tr("No release note has been sent for signature.")


class SignOffFile:
    """The sign-offs that bear on one release. `used` has the ids of what its welds rest on, by the kind's slug."""

    def __init__(self, project: Project, assembly: str, used: Mapping[str, set[int]]) -> None:
        self.project, self.assembly = project, fold(assembly)
        kinds = (kind_of(signable.model) for signable in SIGNABLES.values() if signable.model is not ReleaseNote)
        self.used = {kind.label: used.get(kind.slug, set()) for kind in kinds}
        self.trusted: set[int] = set()  # signed sign-offs that are not compared with their records again

    def paperwork(self) -> Paperwork:
        """All but whether the records have changed since the release note was sent, which takes a fresh audit."""
        rejected = [_fate(case) for case in self.cases if case.state == REJECTED]
        rejected += [*self.replaced_rejections(), *self.rejected_notes()]
        unsigned = [case for case in self.cases if case.state not in (SIGNED, REJECTED)]
        if self.given_note:  # a certificate that is prolonged for later jobs was signed for this one
            unsigned = [case for case in unsigned if not case.is_only_prolonged]
        outstanding = list(map(_fate, unsigned))
        if self.unsent:
            outstanding.append(sentence(self.unsent_words()))
        if not (self.given_note or (self.note and self.note.state == REJECTED)) and self._asks_for_note():
            outstanding.append(self.note_words())
        return Paperwork(rejected, outstanding)

    @cached_property
    def sign_offs(self) -> list[SignOff]:
        """Those of its documents, without release notes and what was withdrawn."""
        of_its_documents = NOTHING
        for label, ids in self.used.items():
            of_its_documents |= Q(subject_model=label, subject_id__in=ids)
        sent = self._all().filter(of_its_documents).exclude(stage=WITHDRAWN)
        return [sign_off for sign_off in sent if self._takes_in(sign_off.assembly)]

    @cached_property
    def cases(self) -> list[Case]:
        return cases_of(sign_off for sign_off in self.sign_offs if sign_off.pk not in self.trusted)

    @cached_property
    def routed(self) -> set[str]:
        """The types of document for which the project has set a route."""
        return set(Step.objects.live().filter(project=self.project).values_list("document", flat=True))

    @cached_property
    def unsent(self) -> list[Record]:
        due: list[Record] = []
        for label, ids in self.used.items():
            if SIGNABLES[label].document in self.routed:
                sent = {sign_off.subject_id for sign_off in self.sign_offs if sign_off.subject_model == label}
                due += sorted(records_in(kind_of(SIGNABLES[label].model), ids - sent), key=lambda record: record.rank)
        return due

    def unsent_words(self) -> str:
        return tr("documents have not been sent for signature: {documents}", documents=some_of(self.unsent))

    def replaced_rejections(self) -> Iterator[str]:
        """Making a rejected document void and entering it again does not answer the rejection."""
        rejections = Signature.objects.filter(project=self.project, outcome=REJECTED).values("sign_off")
        for case in cases_of(self._all().filter(pk__in=rejections, subject_model__in=self.used)):
            if not (case.record.void and self._takes_in(case.sign_off.assembly)):
                continue
            label = case.sign_off.subject_model
            anew = kind_of(case.record).records().live().filter(identity=case.record.identity).first()
            if anew is None or anew.pk not in self.used[label]:
                continue
            again = [other for other in self.sign_offs if (other.subject_model, other.subject_id) == (label, anew.pk)]
            asked = {slot.stop.party for other in cases_of(again) for slot in other.slots}
            yield from (_rejection(case, objection) for objection in case.objections if objection.party not in asked)

    @cached_property
    def notes(self) -> list[Case]:
        """Every release note that the project has sent and that bears on this release, with the last at the end."""
        notes = ReleaseNote.objects.filter(project=self.project).values_list("pk", "assembly")
        bearing = [pk for pk, assembly in notes if self._takes_in(assembly)]
        cases = cases_of(self._all().filter(subject_model=kind_of(ReleaseNote).label, subject_id__in=bearing))
        return sorted(cases, key=lambda case: case.sendings[-1].number)

    @cached_property
    def note(self) -> Case | None:
        """The note for just this release that was sent last, which decides."""
        standing = (case for case in reversed(self.notes) if case.state != WITHDRAWN and not case.record.void)
        return next((case for case in standing if fold(case.record.assembly) == self.assembly), None)

    @property
    def given_note(self) -> Case | None:
        """That note, if it is signed and approved."""
        if self.note and self.note.state == SIGNED and any(signed.word == APPROVED for signed in self.note.holding):
            return self.note
        return None

    def note_words(self) -> str:
        """Why no note has been given."""
        if self.note is None:
            return NO_NOTE
        if self.note.state == SIGNED:
            return tr("Nobody has approved {record}.", record=self.note.record)
        return _fate(self.note)

    def rejected_notes(self) -> list[str]:
        """An outside party's rejection stands until that party is asked again, whatever becomes of the note."""
        found = [_fate(self.note)] if self.note and self.note.state == REJECTED else []
        for case in self.notes:
            if self._takes_in(case.record.assembly):
                standing = (objection for objection in case.objections if not self._is_asked_again(case, objection))
                found += (_rejection(case, objection) for objection in standing)
        return list(dict.fromkeys(found))

    def _is_asked_again(self, rejected: Case, objection: Signature) -> bool:
        """Whether that party has since answered a note for the same welds, or has one on its way."""
        rejected_at = Entry.objects.filter(model=kind_of(Signature).label, record_id=objection.pk)[0].number
        for case in self.notes:
            if fold(case.record.assembly) not in ("", self.assembly, fold(rejected.record.assembly)):
                continue
            if any(later.party == objection.party and later.pk > objection.pk for later in case.signatures):
                return True
            is_on_its_way = case.state == WAITING and case.sendings[-1].number > rejected_at
            if is_on_its_way and any(slot.stop.party == objection.party and not slot.signature for slot in case.slots):
                return True
        return False

    def _asks_for_note(self) -> bool:
        return self.note is not None or SIGNABLES[kind_of(ReleaseNote).label].document in self.routed

    def _takes_in(self, assembly: str) -> bool:
        return not self.assembly or fold(assembly) in ("", self.assembly)

    def _all(self) -> QuerySet[SignOff]:
        return kind_of(SignOff).records().filter(project=self.project)


def _fate(case: Case) -> str:
    return sentence(f"{case.sign_off} {case.words}")


def _rejection(case: Case, objection: Signature) -> str:
    party = tr("the {party}", party=tr(objection.party))
    rejected = sentence(f"{case.sign_off} {tr('was rejected by {parties}', parties=party)}")
    if not case.record.void:
        return rejected
    return f"{rejected} {tr('That stands until {party} is asked again, and so must be in the project.', party=party)}"
