from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from datetime import date
from typing import Any

from inspections.models import (
    Concession,
    Examination,
    Imperfection,
    Inspector,
    PlanPoint,
    Release,
    ReleaseNote,
    Report,
    quality,
)
from inspections.services import concessions, hold_points, release_check
from weldqa.errors import InputError
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import Changes
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.signing import models as signing
from weldqa.signing.documents import Signable, Stop, signable
from weldqa.signing.models import Signature, SignOff
from weldqa.text.language import english, term, tr
from weldqa.text.prose import fold, listed

MEANINGS = {quality.HOLD: signing.RELEASED, quality.WITNESS: signing.WITNESSED, quality.REVIEW: signing.REVIEWED}
BY_SIGNATURE = "Signed "
OUTCOMES = {signing.SIGNED: quality.RELEASED, signing.WAIVED: quality.WAIVED, signing.REJECTED: quality.REFUSED}


@signable
class SignableReport(Signable[Report]):
    model, document, inside = Report, term("NDT report"), (signing.PREPARED,)

    def rows(self, record: Report) -> list[Record]:
        return [*record.named_by(Examination), *record.named_by(Imperfection)]

    def subjects_among(self, records: Collection[Record]) -> set[int]:
        subjects = super().subjects_among(records)
        results = (record for record in records if isinstance(record, Examination | Imperfection))
        if named := {(result.project_id, fold(result.report)) for result in results if result.report}:
            reports = Report.objects.filter(key__among={key for _, key in named}).values_list("pk", "project", "key")
            subjects.update(pk for pk, project_id, key in reports if (project_id, key) in named)
        return subjects

    def tested_on(self, record: Report) -> date | None:
        return record.date

    def evidence(self, record: Report) -> list[Record]:
        return list(Inspector.objects.live().filter(key=fold(record.inspector)))


@signable
class SignablePlanPoint(Signable[PlanPoint]):
    """The plan itself is its route, and each answer is a release."""

    model, document, by_assembly = PlanPoint, term("plan point"), True

    def route(self, project: Project, record: PlanPoint) -> list[Stop]:
        codes = ((party, getattr(record, name)) for party, name in quality.PARTIES.items())
        return [Stop(1, party, MEANINGS[code]) for party, code in codes if code in MEANINGS]

    def title(self, record: PlanPoint) -> str:
        return f"{super().title(record)}, {record.activity}"

    def statement(self, meaning: str) -> str:
        is_witness = meaning == signing.WITNESSED
        return (
            tr("I witnessed this activity. This approves no procedure.") if is_witness else super().statement(meaning)
        )

    def is_contractor(self, user: Person, project_id: int) -> bool:
        return kind_of(Release).may_write(user, project_id)

    def prepare(self, changes: Changes, record: PlanPoint, assembly: str) -> None:
        hold_points.require_assembly(record, assembly)

    def answered(self, changes: Changes, record: PlanPoint, sign_off: SignOff, signatures: Sequence[Signature]) -> None:
        last = signatures[-1]
        hold_points.release(
            changes,
            record,
            {"party": last.party, "assembly": sign_off.assembly, "outcome": OUTCOMES[last.outcome], "date": last.day}
            | {"by": last.name[:200], "remarks": f"{BY_SIGNATURE}{english(last.how)}. {last.comment}".strip()[:1000]},
        )

    def withdrawn(self, changes: Changes, record: PlanPoint, sign_off: SignOff) -> None:
        signed = kind_of(Release).records().live().filter(project=record.project_id, remarks__startswith=BY_SIGNATURE)
        for release in signed:
            if (fold(release.point), fold(release.assembly)) == (record.key, fold(sign_off.assembly)):
                changes.write(release, {"void": True}, permitted=True)


@signable
class SignableConcession(Signable[Concession]):
    """It is granted when its route is complete."""

    model, document, inside = Concession, term("concession"), (signing.PREPARED,)
    always_asked, may_waive = (signing.CLIENT,), False
    unsigned = ("own_keys",)  # its signers read the sentences, and granting works the keys out from those

    def more(self, record: Concession) -> Any:
        return record.closes.splitlines() if record.issued else list(map(english, concessions.findings_asked(record)))

    def stored_more(self, records: Sequence[Concession]) -> dict[int, Any]:
        asked = concessions.stored_findings_asked([record for record in records if record.rule and not record.issued])
        return {pk: list(map(english, messages)) for pk, messages in asked.items()}

    def obstacles(self, record: Concession) -> list[str]:
        if record.rule and not record.issued and not self.more(record):
            return [tr("There is no finding of {rule} for it to close.", rule=record.rule)]
        return []

    def answered(
        self, changes: Changes, record: Concession, sign_off: SignOff, signatures: Sequence[Signature]
    ) -> None:
        approvals = [signature for signature in signatures if signature.meaning == signing.APPROVED]
        if sign_off.stage == signing.SIGNED and approvals and not record.issued:
            by = listed(
                tr("{name} for the {party}", name=approval.name, party=tr(approval.party)) for approval in approvals
            )
            concessions.grant(changes, record, max(approval.day for approval in approvals), by[:200])

    def withdrawn(self, changes: Changes, record: Concession, sign_off: SignOff) -> None:
        if record.issued and not record.void:
            raise InputError(tr("{record} has been granted. To end it, make it void.", record=record))


@signable
class SignableReleaseNote(Signable[ReleaseNote]):
    model, document = ReleaseNote, term("release note")
    may_waive = may_predate = False

    def more(self, record: ReleaseNote) -> Any:
        return [record.summary, record.contents]

    def prepare(self, changes: Changes, record: ReleaseNote, assembly: str) -> None:
        check = release_check.check_of(record)
        if check.obstacles:
            raise InputError(tr("{contents} cannot be released.", contents=check.package), *check.obstacles)
        changes.write(record, {"summary": check.summary, "contents": check.digest}, permitted=True)

    def obstacles(self, record: ReleaseNote) -> list[str]:
        check = release_check.check_of(record)
        return check.obstacles or ([] if check.digest == record.contents else [release_check.CHANGED])

    def known_obstacles(self, record: ReleaseNote) -> list[str]:
        return release_check.known_obstacles(record)

    def seconds_to_check(self, record: ReleaseNote) -> float:
        return release_check.seconds_to_check(record)

    def checked_ahead(self, record: ReleaseNote, progress: Progress) -> AbstractContextManager[None]:
        return release_check.checked_ahead(record, progress)
