"""The heats of the two parts, and their mill certificates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from inspections.rules import check_facts, stores
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.facts import DeliveryFacts, HeatFacts, Library, ProjectFacts, Ref
from inspections.rules.findings import (
    TRACEABILITY,
    ChainLink,
    RuleFinding,
    absent,
    clauses,
    error,
    extended,
    joined,
    missing,
    unregistered,
    warning,
)
from inspections.rules.keys import Facts
from inspections.rules.log_rows import WeldRow
from procedures.codes import terms
from weldqa.materials.steels.agreement import GRADE, differences
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.conformity import POSSIBLE, MillTest, check_mill_test, check_stated_values
from weldqa.materials.steels.grades import Grade
from weldqa.text.language import tr
from weldqa.text.prose import figure, fold, listed, unstopped
from weldqa.text.spellings import BARRED, UNDECIDED
from weldqa.values import contracts
from weldqa.values.checks import Check, Verdict, amount, having, worst
from weldqa.values.contracts import Contract

MATERIAL = tr("Material")
WALL_TOLERANCE = Decimal("1.125")  # a measured wall may lie this far above its nominal thickness
NOT_ASSIGNED = absent(MATERIAL, "heat-unknown", tr("heat"), planned=True)
NOT_NAMED = absent(MATERIAL, "heat-unknown", tr("heat"), planned=False)
NOTHING_LATER = frozenset[Ref]()

Grades = tuple[Grade | None, ...]
Certificates = Sequence[tuple[Ref, MillTest]]


def material_link(
    library: Library,
    names: tuple[str, str],
    weld_type: str,
    thickness: Decimal | None,
    planned: bool,
    came_in: tuple[DeliveryFacts | None, ...],
    contract: Contract | None = None,
    later: frozenset[Ref] = frozenset(),
    judge_heat: Callable[..., tuple[ChainLink, Grade | None]] | None = None,
) -> tuple[ChainLink, Grades]:
    """The link, and the grade of each part. `later` are the certificates of what came only after the weld.

    `judge_heat` is for a caller that remembers each heat's answer, since few welds join the same two heats.
    """
    judge_heat = judge_heat or partial(_heat, library, _checked)
    if not any(names):
        return NOT_ASSIGNED if planned else NOT_NAMED, (None, None)
    as_stated = contract is not None and _is_as_stated(contract)
    asked = (weld_type, thickness, as_stated, later)
    first, first_grade = judge_heat(names[0], came_in[0], *asked) if names[0] else (None, None)
    second, second_grade = judge_heat(names[1], came_in[1], *asked) if names[1] else (None, None)
    if first and second:
        return _of_both(first, second), (first_grade, second_grade)
    one_part = []
    if not planned:
        message, facts = tr("the log names the heat of one part only"), {"case": "one-part", "heats": names}
        one_part.append(missing(warning("heat-unknown", TRACEABILITY, message, facts=facts)))
    return joined(MATERIAL, list(filter(None, (first, second))), *one_part), (first_grade, second_grade)


def _is_as_stated(contract: Contract) -> bool:
    return contracts.MATERIAL in contract.on_paper or contracts.MATERIAL in contract.not_required


def _of_both(first: ChainLink, second: ChainLink) -> ChainLink:
    if first.refs[0] == second.refs[0]:
        return first if first is second else joined(MATERIAL, [first, second])
    # All that is said of a heat names it, so two heats have nothing in common to leave out.
    return ChainLink(
        MATERIAL,
        f"{first.summary}; {second.summary}",
        first.refs + second.refs,
        first.findings + second.findings,
        first.checks + second.checks,
    )


def steels_of(
    library: Library, heats: tuple[str, str], grades: Grades, logged: tuple[str, ...]
) -> tuple[Grades, tuple[str, ...]]:
    """The grade of each part, where the log's own stands in for a heat that gives none; and the unknown names."""
    found, unknown_names = list[Grade | None](), list[str]()
    for name, grade, in_log in zip(heats, grades, (logged[:1], logged[-1:]), strict=True):
        heat = library.heats.get(fold(name))
        certified = [test.grade for _, test in (*heat.certificates, *heat.unnumbered) if test.grade] if heat else []
        if grade is None and in_log and not certified:
            grade = library.catalogue.grade(in_log[0])
        if grade is None:
            unknown_names += certified or in_log
        found.append(grade)
    return tuple(found), tuple(dict.fromkeys(unknown_names))


class CertificateChecks(NamedTuple):
    checks: list[Check]
    of_heat: tuple[Check, ...]  # the same, each with the heat's name


def _checked(
    catalogue: Catalogue, heat: HeatFacts, certificate: Ref, as_stated: bool, wall: Decimal | None
) -> CertificateChecks:
    test = next(test for ref, test in (*heat.certificates, *heat.unnumbered) if ref == certificate)
    checks = check_stated_values(test, wall, catalogue) if as_stated else check_mill_test(test, catalogue)
    return CertificateChecks(checks, _of(heat.ref, checks))


def _heat(
    library: Library,
    checked: Callable[..., CertificateChecks],
    name: str,
    delivery: DeliveryFacts | None,
    weld_type: str,
    thickness: Decimal | None,
    as_stated: bool,
    later: frozenset[Ref],
) -> tuple[ChainLink, Grade | None]:
    """`as_stated` judges only the values that are on record."""
    heat = library.heats.get(fold(name))
    certificates = (heat.certificates or (heat.unnumbered if as_stated else ())) if heat else ()
    if heat is None or not certificates:
        ref = heat.ref if heat else Ref("heats", name)
        facts: Facts = {"case": "unknown", "name": ref.name}
        message = tr("heat {heat} has no certificate", heat=ref.name)
        finding = unregistered(error("heat-unknown", "ISO 3834-2, 12", message, ref, facts=facts), ref.name)
        return ChainLink(MATERIAL, tr("{heat} has no certificate", heat=ref.name), (ref,), (finding,)), None

    if not delivery:
        certificates = tuple(certificate for certificate in certificates if certificate[0] not in later) or certificates

    # Unless the part's delivery names the certificate, the product's thickness tells which of several applies.
    paper, wall = (delivery.certificate, delivery.thickness or thickness) if delivery else ("", thickness)
    wanted = fold(f"{paper} of heat {name}")
    named = [(ref, test) for ref, test in certificates if fold(ref.name) == wanted] or certificates
    candidates = [(ref, test) for ref, test in named if test.thickness == wall] or named

    # The wall counts only where it stands in for a thickness that a register leaves out.
    judged = [
        checked(library.catalogue, heat, ref, as_stated, wall if as_stated and test.thickness is None else None)
        for ref, test in candidates
    ]
    verdicts = [worst(checks) for checks, _ in judged]
    gravest = verdicts.index(max(verdicts))
    (ref, test), (checks, of_heat) = candidates[gravest], judged[gravest]
    findings = list(_conformity(heat.ref, ref, test, checks))
    if max(verdicts) is Verdict.BROKEN and min(verdicts) is not Verdict.BROKEN:
        doubt = tr(
            "{message}, and the log does not show which of the heat's products was used",
            message=unstopped(findings[0].message),
        )
        values = check_facts.of_mill_test(having(Verdict.BROKEN, checks), test)
        facts = {"case": "product-not-known", "heat": heat.ref.name, **values}
        findings = [warning("material-nonconforming", findings[0].clause, doubt, heat.ref, ref, facts=facts)]
    findings += _marked_out(heat)
    others = (*certificates, *heat.unnumbered)
    disagreements = list(_disagreement(heat.ref, candidates, others))
    findings += disagreements
    walls = [rolled.thickness for _, rolled in candidates]
    if weld_type == terms.BUTT and thickness and all(wall and wall * WALL_TOLERANCE < thickness for wall in walls):
        message = tr(
            "heat {heat} is certified only for products thinner than this {thickness} butt weld",
            heat=heat.ref.name,
            thickness=amount(thickness),
        )
        facts = {"case": "thinner-product", "heat": heat.ref.name, "thickness": thickness}
        findings.append(warning("heat-unknown", "ISO 3834-2, 12", message, heat.ref, facts=facts))
    grades = {library.catalogue.grade(rolled.grade) for _, rolled in candidates}
    refs = (heat.ref, *(cited for cited, _ in candidates))
    refs += tuple(cited for finding in disagreements for cited in finding.refs if cited not in refs)
    link = ChainLink(MATERIAL, f"{heat.ref.name} {test.grade}".strip(), refs, tuple(findings), of_heat)
    return link, grades.pop() if len(grades) == 1 else None


def _disagreement(heat: Ref, used: Certificates, others: Certificates) -> Iterator[RuleFinding]:
    """One heat is one melt. Where its certificates differ, one of them is wrong, and nothing shows which."""
    for (ref, test), (other_ref, other) in product(used, others):
        if test is not other and (found := differences(test, other)):
            if GRADE in found:
                how = tr("as {grade} and as {other}", grade=test.grade, other=other.grade)
            else:
                how = tr("with different shares of {elements}", elements=listed(found))
            message = tr("heat {heat} is certified {how}, and one melt has one analysis", heat=heat.name, how=how)
            values = {
                f"{name} {given.grade if name == GRADE else figure(given.chemistry[name])}"
                for name in found
                for given in (test, other)
            }
            facts = {"case": "certificates-differ", "heat": heat.name, "values": values}
            yield warning("material-nonconforming", "EN 10204", message, heat, ref, other_ref, facts=facts)
            return


def _marked_out(heat: HeatFacts) -> Iterator[RuleFinding]:
    statuses = [mark.strip() for status in heat.statuses for mark in status.split(";")]
    marked = [status for status in statuses if BARRED.search(status) or UNDECIDED.search(status)]
    if marked:
        message = tr("the register marks heat {heat} as {status}", heat=heat.ref.name, status=listed(marked))
        is_sure = all(map(BARRED.search, statuses))
        make = error if is_sure else warning
        facts = {"case": "marked", "heat": heat.ref.name, "statuses": set(marked), "sure": is_sure}
        yield make("material-not-accepted", "ISO 3834-2, 12", message, heat.ref, facts=facts)


def _of(heat: Ref, checks: Sequence[Check]) -> tuple[Check, ...]:
    return tuple(check.of(heat.name) for check in checks)


def _conformity(heat: Ref, certificate: Ref, test: MillTest, checks: Sequence[Check]) -> list[RuleFinding]:
    subject, rule = tr("certificate {certificate}", certificate=certificate.name), "material-nonconforming"
    if failed := having(Verdict.BROKEN, checks):
        gives = listed(tr(check.variable) + " " + check.actual for check in failed)
        needs = listed(check.allowed for check in failed)
        limit = tr(
            "{grade} at {thickness} needs {limits}",
            grade=test.grade,
            thickness=amount(test.thickness or Decimal(0)),
            limits=needs,
        )
        if test.thickness is None:
            limit = tr("{grade} needs {limits} at the most lenient thickness", grade=test.grade, limits=needs)
        if failed[0].clause == POSSIBLE:
            limit = tr("that is impossible, where steel has {limits}", limits=needs)
        message = tr("{subject} gives {values}; {limit}", subject=subject, values=gives, limit=limit)
        facts: Facts = {"case": "outside", "heat": heat.name, **check_facts.of_mill_test(failed, test)}
        finding = error(rule, clauses(failed), message, heat, certificate, facts=facts)
        return [replace(finding, confirmed=all(check.confirmed for check in failed))]
    if doubts := having(Verdict.UNJUDGED, checks):
        reasons = listed(check.why for check in doubts)
        message = tr("{subject} cannot be shown to conform: {reasons}", subject=subject, reasons=reasons)
        cause = tr("mill certificates cannot be shown to conform: {reasons}", reasons=reasons)
        facts = {"case": "not-shown", "heat": heat.name, **check_facts.of_mill_test(doubts, test)}
        return [warning(rule, clauses(doubts), message, heat, certificate, cause=cause, facts=facts)]
    return []


class PartSteels(NamedTuple):
    """What a weld's parts are made of, which the other links need."""

    link: ChainLink  # of their certificates
    grades: tuple[Grade | None, ...]
    unknown: tuple[str, ...]  # the names of grades that are not held
    came_in: tuple[DeliveryFacts | None, ...] = (None, None)
    later: frozenset[Ref] = frozenset()  # the certificates of what came only after the weld


class MaterialJudge(LinkJudge):
    """Few welds join the same two heats, so it remembers the answer for each heat and each certificate."""

    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self._deliveries = cache(partial(stores.deliveries_of, project, library))
        self._heat = cache(partial(_heat, library, cache(_checked)))
        self._is_in_stores = cache(self._has_stores_records)

    def steels(self, weld: WeldRow, weld_type: str) -> PartSteels:
        heats, came_in = (weld.heat_1, weld.heat_2), self._deliveries((weld.part_1, weld.part_2))
        later = NOTHING_LATER
        if self._is_in_stores(weld.heat_1) or self._is_in_stores(weld.heat_2):
            later = stores.delivered_later(self.library, heats, weld.date)
        link, grades = material_link(
            self.library, heats, weld_type, weld.thickness, weld.date is None, came_in, self.contract, later, self._heat
        )
        unknown: tuple[str, ...] = ()
        if not all(grades):
            grades, unknown = steels_of(self.library, heats, grades, weld.steels)
        return PartSteels(self.required(contracts.MATERIAL, link), grades, unknown, came_in, later)

    def link(self, case: WeldCase) -> ChainLink:
        weld = case.entry.weld
        if not (weld.part_1 or weld.part_2 or self._is_in_stores(weld.heat_1) or self._is_in_stores(weld.heat_2)):
            return case.certified
        heats, parts = (weld.heat_1, weld.heat_2), (weld.part_1, weld.part_2)
        return extended(case.certified, stores.traced(self.project, self.library, heats, parts, weld.date))

    def _has_stores_records(self, name: str) -> bool:
        heat = self.library.heats.get(fold(name))
        return bool(heat and (heat.deliveries or heat.recalls))
