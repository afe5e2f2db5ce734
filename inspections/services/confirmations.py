"""Keeping welders' certificates in force, on the evidence of their production welds."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Count, Exists, OuterRef, QuerySet, Subquery, Window
from django.db.models.functions import RowNumber
from django.utils import timezone

from inspections.audit.continuity import processes_used
from inspections.audit.library import load_welders
from inspections.audit.reliance import links_of_welds
from inspections.audit.report_facts import load_reports
from inspections.audit.stored_results import current_audits
from inspections.models import Examination, Finding, Weld
from inspections.rules.continuity import SHARED
from inspections.rules.contract import welder_standard
from inspections.rules.facts import ACCEPT, REJECT, CertificateFacts
from inspections.rules.log_rows import ExaminationRow
from inspections.rules.report_rows import with_report
from inspections.rules.welder_validity import CertificateValidity, currencies
from inspections.services.contracts import shared_contract
from procedures.codes import terms
from procedures.models import WelderCertificate
from procedures.services import facts
from weldqa.errors import InputError, Problem
from weldqa.records.access import Person
from weldqa.records.changes import current, require_writer, writing
from weldqa.records.links.table import direct_links
from weldqa.records.models import CitationLink
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import listed, strung
from weldqa.values.checks import Verdict
from weldqa.values.contracts import Contract
from weldqa.values.dates import months_after

MOST_CITED = 5
EMPTY_DRAFT = CertificateValidity(Verdict.BROKEN, None, tr("it is a draft with no results"))


ByProcess = dict[str, list[Weld]]  # under "" for a certificate of one process


def standing_of(
    certificates: Sequence[WelderCertificate], day: date, contract: Contract | None = None
) -> dict[int, list[CertificateValidity]]:
    """With no contract, it is by the one that all projects share."""
    contract = contract or shared_contract()
    stamps = (certificate.welder.stamp for certificate in certificates)
    welders = load_welders(stamps, welder_standard(contract)).values()
    standing = {
        certificate.ref.pk or 0: currencies(welder, certificate, day, contract)
        for welder in welders
        for certificate in welder.certificates
    }
    return {certificate.pk: standing.get(certificate.pk, [EMPTY_DRAFT]) for certificate in certificates}


def _sound_welds(day: date) -> QuerySet[Weld]:
    """Those of the last six months with no fault of a welder and no rejection. An outdated audit shows none."""
    faults = Finding.objects.filter(weld=OuterRef("pk"), rule__startswith="welder-")
    rejections = Examination.objects.live().filter(
        project=OuterRef("project"), family=OuterRef("family"), result=REJECT
    )
    audited = current_audits().values("project")
    welds = Weld.objects.live().filter(date__range=(months_after(day, -6), day), project__in=audited)
    return welds.exclude(Exists(faults) | Exists(rejections))


def _links_of_evidence(day: date, certificate_ids: Iterable[int] | None) -> QuerySet[CitationLink]:
    links = links_of_welds().filter(target_kind=kind_of(WelderCertificate).slug, target_id__isnull=False)
    if certificate_ids is not None:
        links = links.filter(target_id__in=certificate_ids)
    return links.filter(Exists(_sound_welds(day).filter(pk=OuterRef("source_id"))))


def _newest_first() -> list[Any]:
    return [Subquery(Weld.objects.filter(pk=OuterRef("source_id")).order_by().values("date")).desc(), "source_id"]


def _named_welds(pks: Iterable[int]) -> dict[int, Weld]:
    return {weld.pk: weld for weld in Weld.objects.filter(pk__in=pks).order_by().prefetch_related("project")}


def evidence(day: date, certificate_ids: Iterable[int] | None = None) -> Mapping[int, list[Weld]]:
    """By certificate: the welds of the last six months that it covers, and that nothing rejected. Newest first."""
    links = _links_of_evidence(day, certificate_ids).order_by(*_newest_first())
    pairs = list(links.values_list("target_id", "source_id"))
    welds, found = _named_welds({weld_id for _, weld_id in pairs}), defaultdict(list)
    for certificate_id, weld_id in pairs:
        found[certificate_id or 0].append(welds[weld_id])
    return found


class NewestWelds(NamedTuple):
    welds: list[Weld]  # no more than are cited
    total: int


def newest_evidence(certificates: Sequence[WelderCertificate], day: date) -> dict[int, dict[str, NewestWelds]]:
    """As `by_process` of their `evidence`. All the welds are read only for a certificate of several processes."""
    of_several = [certificate for certificate in certificates if len(_processes_of(certificate)) > 1]
    welds_of_several = by_process(of_several, evidence(day, [certificate.pk for certificate in of_several]))
    found = {
        pk: {process: NewestWelds(welds[:MOST_CITED], len(welds)) for process, welds in processes.items()}
        for pk, processes in welds_of_several.items()
    }

    of_one = [certificate.pk for certificate in certificates if certificate.pk not in found]
    links = _links_of_evidence(day, of_one).annotate(
        place=Window(RowNumber(), "target_id", order_by=_newest_first()), total=Window(Count("pk"), "target_id")
    )
    rows = list(links.filter(place__lte=MOST_CITED).values_list("place", "target_id", "source_id", "total"))
    welds = _named_welds({weld_id for _, _, weld_id, _ in rows})
    found |= {pk: {"": NewestWelds([], 0)} for pk in of_one}
    for _, certificate_id, weld_id, total in sorted(rows):
        newest = found[certificate_id or 0]
        newest[""] = NewestWelds([*newest[""].welds, welds[weld_id]], total)
    return found


def having_evidence(certificates: Sequence[CertificateFacts], day: date) -> set[int]:
    """The ids of those with a weld by each of their processes."""
    of_one: list[int] = []
    others: list[int] = []
    for certificate in certificates:
        processes = {run.process for piece in certificate.pieces for run in piece.runs}
        (of_one if len(processes) == 1 else others).append(certificate.ref.pk or 0)
    has_weld = Exists(_links_of_evidence(day, None).filter(target_id=OuterRef("pk")))
    found = set(WelderCertificate.objects.filter(has_weld, pk__in=of_one).values_list("pk", flat=True))
    newest = newest_evidence(list(kind_of(WelderCertificate).records().filter(has_weld, pk__in=others)), day)
    return found | {pk for pk, processes in newest.items() if all(welds.total for welds in processes.values())}


def by_process(certificates: Sequence[WelderCertificate], welds: Mapping[int, list[Weld]]) -> dict[int, ByProcess]:
    """Each certificate's welds, under the processes that its welder used. A weld says nothing of any other."""
    processes = {certificate.pk: _processes_of(certificate) for certificate in certificates}
    used = processes_used([weld for pk, held in processes.items() if len(held) > 1 for weld in welds.get(pk, [])])
    found = {}
    for certificate in certificates:
        of_certificate = welds.get(certificate.pk, [])
        if len(processes[certificate.pk]) < 2:
            found[certificate.pk] = {"": of_certificate}
            continue
        stamp = certificate.welder.key
        found[certificate.pk] = {
            process: [weld for weld in of_certificate if _keeps(certificate, process, used.get((weld.pk, stamp), ()))]
            for process in processes[certificate.pk]
        }
    return found


def _processes_of(certificate: WelderCertificate) -> list[str]:
    return list(dict.fromkeys(run.process for piece in facts.pieces_of(certificate) for run in piece.runs))


def _keeps(certificate: WelderCertificate, process: str, used: Iterable[str]) -> bool:
    families = {terms.us_process(process)}
    if certificate.rules and certificate.rules.counts_fcaw_as_gmaw and families <= SHARED.keys():
        families = set(SHARED)
    return any(terms.us_process(name) in families for name in used)


def _by(process: str, subject: object) -> str:
    return tr("{subject} by {process}", subject=subject, process=process) if process else str(subject)


def cited(welds: Sequence[Weld]) -> str:
    return listed(tr("{weld} of {project}", weld=weld, project=weld.project) for weld in welds[:MOST_CITED])


def _require_in_force(certificates: Sequence[WelderCertificate], day: date, contract: Contract | None) -> None:
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Date"), field="day"))
    standing = standing_of(certificates, day, contract)
    cause = tr("Certificate {certificate} does not hold on {day}, and this cannot revive it: {why}.")
    lapses = [
        cause.format(certificate=certificate, day=day, why=validity.note)
        for certificate in certificates
        for validity in standing[certificate.pk]
        if validity.verdict is Verdict.BROKEN
    ]
    if lapses:
        raise InputError(*lapses)


def confirm(
    user: Person,
    certificates: Sequence[WelderCertificate],
    day: date,
    other_evidence: str = "",
    contract: Contract | None = None,
) -> None:
    """Confirm all of the certificates, or none. Each process needs its evidence, which the history names."""
    require_writer(user.actor, WelderCertificate())
    with writing(user) as changes:
        stored = kind_of(WelderCertificate).records().filter(pk__in=[certificate.pk for certificate in certificates])
        by_id = {certificate.pk: certificate for certificate in stored}
        certificates = [by_id[certificate.pk] for certificate in certificates]
        welds = newest_evidence(certificates, day)
        _require_in_force(certificates, day, contract)
        bare = [
            _by(process, certificate)
            for certificate in certificates
            for process, of_process in welds[certificate.pk].items()
            if not of_process.total
        ]
        if bare and not other_evidence:
            cause = tr(
                "is needed, since the log has no sound weld of the last six months for {certificates}",
                certificates=listed(bare),
            )
            raise InputError(Problem(cause, column=tr("Other evidence"), field="other_evidence"))
        for certificate in certificates:
            proofs = welds[certificate.pk].items()
            proof = strung((_by(process, cited(found.welds) or other_evidence) for process, found in proofs), "; ")
            reason = tr("Confirmed on the evidence of {evidence}", evidence=proof)
            changes.write(certificate, {"confirmed": tuple(sorted({*certificate.confirmed, day}))}, reason=reason)


def tested_welds(certificate: WelderCertificate, day: date) -> list[Weld]:
    """The welds of the last six months that were made in a position of the test, and passed RT or UT."""
    tested = {(piece.type, position) for piece in facts.pieces_of(certificate) for position in piece.positions}
    welds = [
        weld
        for weld in evidence(day, [certificate.pk])[certificate.pk]
        if (terms.BUTT, terms.iso_position(weld.position, certificate.progression)) in tested
    ]
    links = direct_links().filter(source_kind=kind_of(Examination).slug, target_kind=kind_of(Weld).slug)
    weld_of = dict(links.filter(target_id__in=[weld.pk for weld in welds]).values_list("source_id", "target_id"))
    accepted = Examination.objects.live().filter(pk__in=weld_of, method__in=("RT", "UT"), result=ACCEPT)

    passed = set()
    for project in {weld.project for weld in welds}:
        rows = list(map(ExaminationRow._make, accepted.filter(project=project).values_list(*ExaminationRow._fields)))
        reports = load_reports(project, (row.report for row in rows))
        counted_rows = (with_report(row, reports) for row in rows)
        passed |= {weld_of[row.pk] for row in counted_rows if row.result == ACCEPT and row.date and row.date <= day}
    return [weld for weld in welds if weld.pk in passed]


def revalidate(
    user: Person, certificate: WelderCertificate, day: date, examiner: str, reports: Sequence[str] = ()
) -> WelderCertificate:
    """Revalidate by ISO 9606-1, 9.3 b. `reports` are of tests that the log does not hold, one for each weld."""
    require_writer(user.actor, certificate)
    with writing(user) as changes:
        certificate = current(certificate, None)
        _require_in_force([certificate], day, None)
        welds = tested_welds(certificate, day)
        for process, of_process in by_process([certificate], {certificate.pk: welds})[certificate.pk].items():
            if len(of_process) + len(set(reports)) >= 2:
                continue
            found = _by(process, cited(of_process) or tr("none"))
            cause = tr("two tested welds of the last six months are needed, and the log has {welds}", welds=found)
            raise InputError(Problem(cause, column=tr("Other reports"), field="reports"))
        days = tuple(sorted({*certificate.revalidated, day}))
        if certificate.rules is None:
            raise InputError(tr("weldqa does not hold the rules of {standard}", standard=certificate.standard))
        end = certificate.rules.validity.end(replace(facts.term_of(certificate), revalidated=days, valid_until=None))
        tested = listed(filter(None, [cited(welds), *reports]))
        changes.reason = tr("Revalidated by {examiner}, on the tests of {welds}", examiner=examiner, welds=tested)
        changes.write(
            certificate,
            {"revalidated": days, "valid_until": end, "confirmed": tuple(sorted({*certificate.confirmed, day}))},
        )
    return certificate
