"""Loads the company records that a log cites, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from inspections.audit.continuity import load_use
from inspections.models import Inspector, InspectorCertificate
from inspections.rules import facts, log_rows
from inspections.rules.facts import Ref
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
    """Load the records that these rows cite.

    With `every_procedure`, it also holds the WPSs and welders that the log does not cite.
    `welder_standard` stands in where a certificate names none.
    """
    work: list[log_rows.WeldRow | log_rows.PassRow] = [*welds, *passes]
    catalogue = stored_catalogue()
    wps = _specifications(None if every_procedure else (weld.wps for weld in welds), catalogue)
    cited = (name for specification in wps.values() for revision in specification.revisions for name in revision.pqrs)
    stamps = None if every_procedure else (stamp for row in work for stamp in row.welders)
    return facts.Library(
        catalogue=catalogue,
        wps=wps,
        pqrs=_pqrs(cited, catalogue),
        welders=load_welders(stamps, welder_standard),
        heats=_heats({*heats, *(name for weld in welds for name in (weld.heat_1, weld.heat_2))}),
        batches=_batches(name for row in work for name in row.batches),
        machines=_machines([*instruments, *(name for row in work for name in row.machines)]),
        inspectors=_inspectors(examination.inspector for examination in examinations),
    )


def named(model: type[R], names: Iterable[str] | None, path: str = "key") -> RecordQuerySet[R]:
    """The live records that have one of these names, or with None all of them."""
    keys, records = {fold(name) for name in set(names or ())} | {""}, kind_of(model).records().live()
    return records if names is None else records.filter(**{f"{path}__among": keys})


def _with_dependants(
    owner: type[Owner], model: type[R], names: Iterable[str] | None
) -> Iterator[tuple[Owner, list[R]]]:
    """Each owner of one of these names, with its records of `model`."""
    names, relation = None if names is None else set(names), kind_of(model).owner
    by_owner: dict[int, list[R]] = defaultdict(list)
    for record in named(model, names, f"{relation}__key"):
        by_owner[getattr(record, f"{relation}_id")].append(record)
    return ((found, by_owner[found.pk]) for found in named(owner, names))


def _pqrs(names: Iterable[str], catalogue: Catalogue) -> dict[str, facts.PqrFacts]:
    return {
        test.pqr.key: facts.PqrFacts(ref_to(test.pqr), test.pqr.standard, test.pqr.date, test.passed, test.coupon)
        for test in tested(list(named(Pqr, names)), catalogue)
    }


def _machines(names: Iterable[str]) -> dict[str, facts.MachineFacts]:
    machines = {}
    for machine, calibrations in _with_dependants(Equipment, Calibration, names):
        periods = (
            facts.Period(ref_to(calibration), calibration.calibrated, calibration.due) for calibration in calibrations
        )
        machines[machine.key] = facts.MachineFacts(ref_to(machine), tuple(periods))
    return machines


def _inspectors(names: Iterable[str]) -> dict[str, facts.InspectorFacts]:
    return {
        person.key: facts.InspectorFacts(ref_to(person), tuple(map(_period, certificates)), person.eye_tests)
        for person, certificates in _with_dependants(Inspector, InspectorCertificate, names)
    }


def _heats(names: set[str]) -> dict[str, facts.HeatFacts]:
    if not any(names):
        return {}
    deliveries: dict[str, list[facts.DeliveryFacts]] = defaultdict(list)
    for delivery in Delivery.objects.live():
        deliveries[fold(delivery.heat)].append(
            facts.DeliveryFacts(
                ref_to(delivery),
                delivery.number,
                delivery.decision,
                delivery.date,
                delivery.certificate,
                delivery.thickness,
            )
        )
    return {
        heat.key: facts.HeatFacts(
            ref_to(heat),
            tuple((ref_to(product), product.mill_test()) for product in products if product.number),
            tuple(deliveries[heat.key]),
            tuple((ref_to(product), product.mill_test()) for product in products if not product.number),
            tuple(product.register_status for product in products),
        )
        for heat, products in _with_dependants(Heat, MillCertificate, names)
    }


def _batches(names: Iterable[str]) -> dict[str, facts.BatchFacts]:
    batches = list(named(Batch, names))
    bakings, issues = parts_by_whole(Baking, batches), parts_by_whole(Issue, batches)
    return {
        batch.key: facts.BatchFacts(
            ref=ref_to(batch),
            fillers=batch.filler,
            certificate=batch.certificate,
            consumable=batch.consumable.replace("filler", ""),
            use_by=batch.use_by,
            bake_at=_at_least(Range(*batch.bake_at)),
            bake_for=batch.bake_for,
            bakings=tuple(
                facts.BakingFacts(baking.date, baking.temperature, baking.time, baking.oven)
                for baking in bakings[batch.pk]
                if baking.date and baking.temperature and baking.time
            ),
            issues=tuple((fold(issue.welder), issue.date) for issue in issues[batch.pk] if issue.date),
        )
        for batch in batches
    }


def _at_least(span: Range) -> Range:
    return Range(span.low) if span.low == span.high else span


def _specifications(names: Iterable[str] | None, catalogue: Catalogue) -> dict[str, facts.WpsFacts]:
    found = list(_with_dependants(Wps, WpsRevision, names))
    runs = parts_by_whole(WpsRun, (revision for _, revisions in found for revision in revisions))

    def revision_facts(revision: WpsRevision) -> facts.RevisionFacts:
        wps = replace(
            procedure_facts.specification_of(revision, runs[revision.pk]), added_fillers=catalogue.added.numbers
        )
        spans = {name: Range(*getattr(revision, name)) for name in ("gap", "angle", "root_face")}
        return facts.RevisionFacts(
            ref_to(revision),
            revision.approved,
            revision.withdrawn,
            revision.pqrs,
            wps,
            {name: span for name, span in spans.items() if span.low != span.high},
            revision.pwht_required,
            revision.register_status,
            revision.unread,
        )

    return {wps.key: facts.WpsFacts(ref_to(wps), tuple(map(revision_facts, revisions))) for wps, revisions in found}


def load_welders(stamps: Iterable[str] | None, standard: str = "") -> dict[str, facts.WelderFacts]:
    found = list(_with_dependants(Welder, WelderCertificate, stamps))
    stored = [certificate for _, held in found for certificate in held]
    for certificate in stored:
        if not (certificate.standard or certificate.designation):
            certificate.standard = standard
    tests = parts_by_whole(WelderTest, stored)
    certificates = {
        welder.key: tuple(_certificate(certificate, tests[certificate.pk]) for certificate in held)
        for welder, held in found
    }
    use = load_use(certificates)
    return {
        welder.key: facts.WelderFacts(ref_to(welder), certificates[welder.key], use.get(welder.key, {}))
        for welder, _ in found
    }


def _certificate(certificate: WelderCertificate, tests: Sequence[WelderTest]) -> facts.CertificateFacts:
    """A certificate with no results on record stands for a paper certificate."""
    code = certificate.rules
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
