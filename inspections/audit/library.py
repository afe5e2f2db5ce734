"""Loads the company records that a log cites, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from inspections.audit.continuity import load_use
from inspections.models import Inspector, InspectorCertificate
from inspections.rules import facts, log_rows
from inspections.rules.facts import Ref
from procedures.codes.registry import WELDER_CODES
from procedures.models import Pqr, Welder, WelderCertificate, WelderTest, Wps, WpsRevision, WpsRun
from procedures.services import facts as procedure_facts
from procedures.services.loaders import parts_by_whole, tested
from weldqa.equipment.models import Calibration, Equipment
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import Baking, Batch, Delivery, Heat, Issue, MillCertificate
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.registry import kind_of
from weldqa.text.language import english
from weldqa.text.prose import fold
from weldqa.values.checks import Range

R = TypeVar("R", bound=Record)
Owner = TypeVar("Owner", bound=Record)


def ref_to(record: Record) -> Ref:
    return Ref(kind_of(record).slug, english(str(record)), record.pk)


def load_library(
    welds: Sequence[log_rows.WeldRow],
    passes: Sequence[log_rows.PassRow] = (),
    examinations: Sequence[log_rows.ExaminationRow] = (),
    *,
    every_procedure: bool = False,
    instruments: Iterable[str] = (),
    heats: Iterable[str] = (),
    welder_standard: str = "",
) -> facts.Library:
    """With `every_procedure`, it also holds the WPSs and welders that the log does not cite.

    `welder_standard` stands in where a certificate names none.
    """
    work: list[log_rows.WeldRow | log_rows.PassRow] = [*welds, *passes]
    catalogue = stored_catalogue()
    wps = _specifications(None if every_procedure else (weld.wps for weld in welds), catalogue)
    cited = (name for each in wps.values() for revision in each.revisions for name in revision.pqrs)
    return facts.Library(
        catalogue=catalogue,
        wps=wps,
        pqrs={
            each.pqr.key: facts.PqrFacts(ref_to(each.pqr), each.pqr.standard, each.pqr.date, each.passed, each.coupon)
            for each in tested(list(named(Pqr, cited)), catalogue)
        },
        welders=load_welders(
            None if every_procedure else (stamp for each in work for stamp in each.welders), welder_standard
        ),
        heats=_heats({*heats, *(name for weld in welds for name in (weld.heat_1, weld.heat_2))}),
        batches=_batches(name for each in work for name in each.batches),
        machines={
            machine.key: facts.MachineFacts(
                ref_to(machine), tuple(facts.Period(ref_to(c), c.calibrated, c.due) for c in own)
            )
            for machine, own in _with_own(
                Equipment, Calibration, [*instruments, *(m for each in work for m in each.machines)]
            )
        },
        inspectors={
            person.key: facts.InspectorFacts(ref_to(person), tuple(map(_period, own)), person.eye_tests)
            for person, own in _with_own(Inspector, InspectorCertificate, (each.inspector for each in examinations))
        },
    )


def named(model: type[R], names: Iterable[str] | None, path: str = "key") -> RecordQuerySet[R]:
    keys, records = {fold(name) for name in set(names or ())} | {""}, kind_of(model).records().live()
    return records if names is None else records.filter(**{f"{path}__among": keys})


def _with_own(owner: type[Owner], model: type[R], names: Iterable[str] | None) -> Iterator[tuple[Owner, list[R]]]:
    names, relation = None if names is None else set(names), kind_of(model).owner
    own: dict[int, list[R]] = defaultdict(list)
    for record in named(model, names, f"{relation}__key"):
        own[getattr(record, f"{relation}_id")].append(record)
    return ((each, own[each.pk]) for each in named(owner, names))


def _heats(names: set[str]) -> dict[str, facts.HeatFacts]:
    deliveries: dict[str, list[facts.DeliveryFacts]] = defaultdict(list)
    for each in Delivery.objects.live() if any(names) else ():
        deliveries[fold(each.heat)].append(
            facts.DeliveryFacts(ref_to(each), each.number, each.decision, each.date, each.certificate, each.thickness)
        )
    return {
        heat.key: facts.HeatFacts(
            ref_to(heat),
            tuple((ref_to(each), each.mill_test()) for each in own if each.number),
            tuple(deliveries[heat.key]),
            tuple((ref_to(each), each.mill_test()) for each in own if not each.number),
            tuple(each.register_status for each in own),
        )
        for heat, own in _with_own(Heat, MillCertificate, names)
    }


def _batches(names: Iterable[str]) -> dict[str, facts.BatchFacts]:
    batches = list(named(Batch, names))
    bakings, issues = parts_by_whole(Baking, batches), parts_by_whole(Issue, batches)
    return {
        batch.key: facts.BatchFacts(
            *(ref_to(batch), batch.filler, batch.certificate),
            consumable=batch.consumable.replace("filler", ""),
            use_by=batch.use_by,
            bake_at=_at_least(Range(*batch.bake_at)),
            bake_for=batch.bake_for,
            bakings=tuple(
                facts.BakingFacts(each.date, each.temperature, each.time, each.oven)
                for each in bakings[batch.pk]
                if each.date and each.temperature and each.time
            ),
            issues=tuple((fold(each.welder), each.date) for each in issues[batch.pk] if each.date),
        )
        for batch in batches
    }


def _at_least(span: Range) -> Range:
    return Range(span.low) if span.low == span.high else span


def _specifications(names: Iterable[str] | None, catalogue: Catalogue) -> dict[str, facts.WpsFacts]:
    found = list(_with_own(Wps, WpsRevision, names))
    runs = parts_by_whole(WpsRun, (revision for _, own in found for revision in own))

    def revision_facts(each: WpsRevision) -> facts.RevisionFacts:
        wps = replace(procedure_facts.specification_of(each, runs[each.pk]), added_fillers=catalogue.added.numbers)
        spans = {name: Range(*getattr(each, name)) for name in ("gap", "angle", "root_face")}
        return facts.RevisionFacts(
            ref_to(each),
            each.approved,
            each.withdrawn,
            each.pqrs,
            wps,
            {n: r for n, r in spans.items() if r.low != r.high},
            each.pwht_required,
            each.register_status,
            each.unread,
        )

    return {wps.key: facts.WpsFacts(ref_to(wps), tuple(map(revision_facts, own))) for wps, own in found}


def load_welders(stamps: Iterable[str] | None, standard: str = "") -> dict[str, facts.WelderFacts]:
    found = list(_with_own(Welder, WelderCertificate, stamps))
    for certificate in (certificate for _, certificates in found for certificate in certificates):
        if not (certificate.standard or certificate.designation):
            certificate.standard = standard
    tests = parts_by_whole(WelderTest, (certificate for _, own in found for certificate in own))
    certificates = {welder.key: tuple(_certificate(each, tests[each.pk]) for each in own) for welder, own in found}
    use = load_use(certificates)
    return {
        welder.key: facts.WelderFacts(ref_to(welder), certificates[welder.key], use.get(welder.key, {}))
        for welder, _ in found
    }


def _certificate(certificate: WelderCertificate, tests: Sequence[WelderTest]) -> facts.CertificateFacts:
    """With no results on record, it stands for a paper certificate."""
    code = WELDER_CODES.get(certificate.code)
    results = procedure_facts.check_welder_tests(certificate, tests) if tests else []
    return facts.CertificateFacts(
        ref=ref_to(certificate),
        number=certificate.number,
        standard=certificate.standard,
        code=code,
        pieces=procedure_facts.pieces_of(certificate) if code or not certificate.designation else (),
        term=procedure_facts.term_of(certificate),
        printed=procedure_facts.printed_of(certificate),
        tests=tuple(check for check in results if check.verdict),
        has_results=bool(tests),
        status=certificate.register_status,
        unread=certificate.unread,
    )


def _period(certificate: InspectorCertificate) -> facts.Period:
    return facts.Period(
        ref_to(certificate), certificate.issued_on, certificate.expires, certificate.methods, certificate.level
    )
