"""Whether a project or an assembly may be released, and whether it has been."""

from collections.abc import Iterator

from inspections.audit.causes import by_cause
from inspections.models import ReleaseNote
from inspections.rules.findings import ERROR
from inspections.rules.registry import BLOCKING
from inspections.services.book_contents import Contents
from weldqa.records.access import SYSTEM
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.signing.cases import cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import APPROVED, SIGNED, Step
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, listed, sentence, some_of
from weldqa.values import contracts

RELEASED, AWAITING, NOT_RELEASED = term("released"), term("awaiting release"), term("not released")


def obstacles(contents: Contents) -> list[str]:
    """What stops a release. Other warnings do not: the note counts them, so that it is signed knowingly."""
    blocking = (finding for finding in contents.findings if finding.severity == ERROR or finding.rule in BLOCKING)
    found = [f"{cause.title}: {some_of([finding.name for finding in cause.findings])}" for cause in by_cause(blocking)]
    planned = [chain.entry.name for chain in contents.chains if not chain.entry.weld.date]
    if planned:
        found.append(tr("welds are still to be made: {welds}", welds=some_of(planned)))
    jointless = [chain.entry.name for chain in contents.chains if not chain.joint]
    if jointless and contents.project.contract.requires(contracts.DESIGN):
        found.append(tr("welds have no joint: {welds}", welds=some_of(jointless)))
    if not contents.chains:
        found.append(tr("the log holds no welds"))
    if late := unsent(contents):
        found.append(tr("documents have not been sent for signature: {documents}", documents=some_of(late)))
    return list(map(sentence, (*found, *unsigned(contents))))


def unsent(contents: Contents) -> list[Record]:
    """The documents for which the project has set a route, and that have not been sent for signature."""
    routed = {step.document for step in contents.own(Step)}
    sent = {case.record for case in contents.cases}
    due = (document for document in contents.documents if SIGNABLES[kind_of(document).label].document in routed)
    return [document for document in due if document not in sent and not isinstance(document, ReleaseNote)]


def unsigned(contents: Contents) -> Iterator[str]:
    for case in contents.cases:
        if case.state != SIGNED and not isinstance(case.record, ReleaseNote):
            yield f"{case.sign_off} {case.words}"


def summary_of(contents: Contents) -> str:
    what = tr("project {project}", project=contents.project)
    if contents.assembly:
        what = tr("assembly {assembly} of project {project}", assembly=contents.assembly, project=contents.project)
    doubts = [
        f"{cause.title}: {some_of([finding.name for finding in cause.findings])}."
        for cause in by_cause(contents.findings)
    ]
    conceded = listed(concession for concession in contents.records("concessions") if concession.issued)
    lines = [sentence(tr("the {welds} of {what}", welds=counted(len(contents.chains), "weld"), what=what))]
    if conceded:
        lines.append(tr("Concessions: {conceded}.", conceded=conceded))
    if not contents.project.contract.is_in_full:
        lines += contents.project.contract.sentences
    if doubts:
        lines += [tr("The records are too thin to judge the following."), *doubts]
    else:
        lines.append(tr("The audit finds nothing."))
    return "\n".join(filter(None, lines))


def is_given(note: ReleaseNote) -> bool:
    return any(case.state == SIGNED for case in cases_on([note], SYSTEM))


def status_of(contents: Contents) -> tuple[str, list[str]]:
    """The status of the release, and what stands in its way."""
    if found := obstacles(contents):
        return NOT_RELEASED, found
    notes = [case for case in contents.cases if isinstance(case.record, ReleaseNote)]
    last = max(notes, key=lambda case: case.sign_off.pk, default=None)
    if not last:
        return AWAITING, [tr("No release note has been sent for signature.")]
    if last.state != SIGNED:
        return AWAITING, [f"{last.sign_off} {last.words}."]
    if not any(signature.word == APPROVED for signature in last.holding):
        return AWAITING, [tr("Nobody has approved {record}.", record=last.record)]
    if contents.digest() != last.record.contents:
        return AWAITING, [tr("The records have changed since {record} was sent.", record=last.record)]
    return RELEASED, []
