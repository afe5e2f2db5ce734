"""The design link of every weld in a project."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache, lru_cache, partial

from inspections.rules import fatigue
from inspections.rules.as_drawn import WeldAsLogged, unlike_drawn
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.design import design_link
from inspections.rules.design_revisions import size_on
from inspections.rules.facts import JointFacts, Library, ProjectFacts
from inspections.rules.findings import ChainLink, RuleFinding
from inspections.rules.log import WeldDossier
from inspections.rules.premises import weaker_metals
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.sizes import parse_size


class DesignJudge(LinkJudge):
    """Design asks of a heat only its grades and thicknesses. If one heat raises nothing, no heat like it will."""

    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self._design = lru_cache(maxsize=50_000)(partial(design_link, project, library))
        self._conditions = cache(fatigue.conditions_of)
        self._size_on = cache(size_on)
        self._products = cache(self._products_of)
        self._in_order: set[Hashable] = set()  # the questions that have raised nothing

    def link(self, case: WeldCase) -> ChainLink:
        entry, joint, weld = case.entry, case.joint, case.entry.weld
        measured = parse_size(weld.measured_size) if weld.measured_size else None
        made_to = (
            self._size_on(joint, weld.date) if joint and joint.sizes_in_force and weld.date and not measured else None
        )
        metals: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
        steels: tuple[str, ...] = ()
        if joint and (joint.calculations or joint.void_calculations) and self._has_weaker_metals(entry, joint):
            metals, steels = entry.metals, weld.steels
        link = self._design(
            entry.joint, case.work.type, weld.thickness, measured, weld.date is None, metals, steels, made_to
        )
        if joint and (unlike := self._unlike_drawn(case, joint)):
            link = replace(link, findings=(*link.findings, *unlike))
        link = self.required(contracts.DESIGN, link, bool(joint and (joint.calculations or joint.size)))
        conditions = self._conditions(joint) if joint else None
        if conditions and (unmet := tuple(fatigue.unmet(entry, conditions, self.project.quality_level))):
            link = replace(link, findings=(*link.findings, *unmet))
        return link

    def _has_weaker_metals(self, entry: WeldDossier, joint: JointFacts) -> bool:
        (heats, batches), steels = entry.metals, entry.weld.steels
        question = (joint, self._products(heats[0]), self._products(heats[1]), batches, steels)
        if question in self._in_order:
            return False
        for calculation in (*joint.calculations, *joint.void_calculations):
            if any(weaker_metals(calculation, self.library, heats, batches, steels)):
                return True
        self._in_order.add(question)
        return False

    def _unlike_drawn(self, case: WeldCase, joint: JointFacts) -> tuple[RuleFinding, ...]:
        logged = _as_logged(case, joint)
        first, second = logged.heats
        if first or second:
            question = (joint, logged._replace(heats=("", "")), self._products(first), self._products(second))
        else:
            question = (joint, logged, (), ())
        if question in self._in_order:
            return ()
        findings = unlike_drawn(self.library, self.project.units, joint, logged)
        if not findings:
            self._in_order.add(question)
        return findings

    def _products_of(self, name: str) -> tuple[Hashable, ...]:
        heat = self.library.heats.get(fold(name))
        if heat is None:
            return ()
        return tuple(
            tuple((test.grade, test.thickness) for _, test in products)
            for products in (heat.certificates, heat.unnumbered)
        )


def _as_logged(case: WeldCase, joint: JointFacts) -> WeldAsLogged:
    """What the joint says nothing of is left out, so that more welds ask the same."""
    weld = case.entry.weld
    needs_parts = joint.steels or joint.thickness
    return WeldAsLogged(
        type=case.work.type,
        thickness=weld.thickness if joint.thickness else None,
        diameter=weld.diameter if joint.branch else None,
        length=weld.length if joint.length and not case.entry.repair else None,  # a repair is of a part of it
        finishes=weld.finishes,
        heats=(weld.heat_1, weld.heat_2) if needs_parts else ("", ""),
        steels=weld.steels,
        backing=case.revision.wps.backing if case.revision and joint.preparation else "",
        planned=weld.date is None,
    )
