"""Granting a concession, which closes the findings that stand at that moment."""

from collections.abc import Iterable, Sequence
from datetime import date
from operator import attrgetter

from django.utils import timezone

from inspections.audit.finding_rows import FINDING_ORDER, FindingRow, stored_rows
from inspections.audit.subjects import Subjects
from inspections.models import Concession, Finding
from inspections.rules.concessions import batches_of
from inspections.rules.keys import GrantedKey, write_keys
from inspections.rules.weld_numbers import family_of, lineage, named_in
from weldqa.errors import InputError, Problem
from weldqa.records.changes import Changes
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed


def findings_asked(concession: Concession) -> list[str]:
    """The messages of the findings that it would close."""
    if not concession.rule:
        return []
    return _messages_asked(concession, Subjects(concession.project, [concession]).open_findings())


def stored_findings_asked(concessions: Sequence[Concession]) -> dict[int, list[str]]:
    """The same by the last audit, for the id of each. It takes two queries for each project."""
    asked: dict[int, list[str]] = {}
    for project in {concession.project for concession in concessions}:
        theirs = [concession for concession in concessions if concession.project_id == project.pk]
        names = {name for concession in theirs for name in concession.welds}
        families = {family_of(named_in(name)[0], project.suffixes) for name in names}
        stored = Finding.objects.filter(project=project).order_by()
        rows = [*stored_rows(stored.filter(family__among=families - {""})), *stored_rows(stored.filter(family=""))]
        findings = sorted(map(FindingRow._make, rows), key=attrgetter(*FINDING_ORDER))
        asked |= {concession.pk: _messages_asked(concession, findings) for concession in theirs}
    return asked


def grant(changes: Changes, concession: Concession, day: date, by: str) -> None:
    """It closes the findings as they stand now, and no later one."""
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Granted"), field="granted"))
    sentences, keys, batches = [], [], []
    if concession.rule:
        subjects = Subjects(concession.project, [concession])
        sentences = list(map(english, _messages_asked(concession, subjects.open_findings())))
        if not sentences:
            welds = listed(concession.welds, "or")
            cause = tr("There is no finding of {rule} on {welds} to close.", rule=concession.rule, welds=welds)
            raise InputError(cause)
        # Its signers saw these sentences, so it gets the key of no other finding.
        for place, finding in subjects.findings(concession, with_conceded=False):
            if english(finding.message) in sentences:
                keys.append(GrantedKey(place, finding.digest))
                batches += batches_of(finding)
    closed = {
        "closes": "\n".join(sentences),
        "finding_keys": write_keys(keys),
        "batches": tuple(dict.fromkeys(batches)),
    }
    changes.write(concession, {"granted": day, "granted_by": by, **closed}, permitted=True)


def _messages_asked(concession: Concession, findings: Iterable[FindingRow]) -> list[str]:
    suffixes = concession.project.suffixes
    named = {(lineage(number, suffixes), fold(drawing)) for number, drawing in map(named_in, concession.welds)}
    messages = []
    for finding in findings:
        if finding.rule != concession.rule:
            continue
        number = lineage(finding.subject, suffixes)
        if (number, "") in named or (number, fold(finding.drawing)) in named:
            messages.append(finding.message)
    return list(dict.fromkeys(messages))
