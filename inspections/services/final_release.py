"""Whether a project or an assembly may be released, and whether it has been."""

from collections.abc import Iterator
from dataclasses import replace

from inspections.audit.causes import Cause
from inspections.audit.finding_file import with_first_findings
from inspections.audit.summary import Paperwork, Readiness
from inspections.models import ReleaseNote
from inspections.rules.findings import ERROR
from inspections.rules.registry import BLOCKING
from inspections.services import release_digest
from inspections.services.book_contents import JudgedPackage
from inspections.services.paperwork import NO_NOTE, SignOffFile
from inspections.services.release_words import FIRST_FINDINGS, cause_lines
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.models import Record
from weldqa.signing.cases import cases_on
from weldqa.signing.models import SIGNED
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, listed, sentence, some_of
from weldqa.values import contracts

RELEASED, AWAITING, NOT_RELEASED = term("released"), term("awaiting release"), term("not released")
MOST_OBSTACLES, MOST_DOUBTS = 20, 50  # causes that are named one by one: of a refusal, and on a release note


def obstacles(contents: JudgedPackage) -> list[str]:
    """What stops a release. Other warnings do not: the note counts them, so that it is signed knowingly."""
    found, file = _faults(contents), _file_of(contents)
    if file.unsent:
        found.append(file.unsent_words())
    return [*map(sentence, (*found, *unsigned(contents))), *file.replaced_rejections()]


def is_blocking(cause: Cause) -> bool:
    return cause.severity == ERROR or cause.rule in BLOCKING


def _faults(contents: JudgedPackage) -> list[str]:
    """The obstacles in the records themselves."""
    basis = contents.basis
    planned, jointless = (some_of([names[pk] for pk in sorted(names)]) for names in (basis.planned, basis.jointless))
    blocking = _lines(contents, list(filter(is_blocking, contents.causes)), MOST_OBSTACLES)
    return [*blocking, *weld_faults(contents.project, basis.welds, planned, jointless)]


def weld_faults(project: Project, welds: int, planned: str, jointless: str) -> Iterator[str]:
    """`planned` and `jointless` name such welds, if there are any."""
    if planned:
        yield tr("welds are still to be made: {welds}", welds=planned)
    if jointless and project.contract.requires(contracts.DESIGN):
        yield tr("welds have no joint: {welds}", welds=jointless)
    if not welds:
        yield tr("the log holds no welds")


def _lines(contents: JudgedPackage, causes: list[Cause], most: int) -> Iterator[str]:
    return cause_lines(with_first_findings(causes, contents.findings, [FIRST_FINDINGS] * most), most)


def _file_of(contents: JudgedPackage) -> SignOffFile:
    return SignOffFile(contents.project, contents.assembly, contents.used)


def unsent(contents: JudgedPackage) -> list[Record]:
    """The documents for which the project has set a route, and that have not been sent for signature."""
    return _file_of(contents).unsent


def unsigned(contents: JudgedPackage) -> Iterator[str]:
    for case in contents.cases:
        if case.state != SIGNED and not isinstance(case.record, ReleaseNote):
            yield f"{case.sign_off} {case.words}"


def summary_of(contents: JudgedPackage) -> str:
    what = tr("project {project}", project=contents.project)
    if contents.assembly:
        what = tr("assembly {assembly} of project {project}", assembly=contents.assembly, project=contents.project)
    doubts = [f"{line}." for line in _lines(contents, contents.causes, MOST_DOUBTS)]
    conceded = listed(concession for concession in contents.records("concessions") if concession.issued)
    lines = [sentence(tr("the {welds} of {what}", welds=counted(contents.basis.welds, "weld"), what=what))]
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


def paperwork_of(contents: JudgedPackage) -> Paperwork:
    file = _file_of(contents)
    paperwork, given = file.paperwork(), file.given_note
    if not given:
        return paperwork
    if not release_digest.still_holds(given.record, contents):
        changed = tr("The records have changed since {record} was sent.", record=given.record)
        return replace(paperwork, outstanding=[*paperwork.outstanding, changed])
    if paperwork.rejected or paperwork.outstanding or _faults(contents):
        return paperwork
    return replace(paperwork, released_by=given.record.number)


def readiness_of(contents: JudgedPackage) -> Readiness:
    """Whether it can ship, judged afresh."""
    counts = contents.basis.counts
    return Readiness.counted(counts.states, counts.outcomes, contents.causes).with_paperwork(paperwork_of(contents))


def status_of(contents: JudgedPackage) -> tuple[str, list[str]]:
    """The status of the release, and what stands in its way."""
    paperwork = paperwork_of(contents)
    if paperwork.released_by:
        return RELEASED, []
    if found := list(dict.fromkeys([*paperwork.rejected, *obstacles(contents)])):
        return NOT_RELEASED, found
    return AWAITING, list(paperwork.outstanding) or [NO_NOTE]
