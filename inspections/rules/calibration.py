"""The calibration of welding sets, instruments and furnaces."""

from datetime import date
from functools import cache

from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.facts import Library, ProjectFacts, Ref
from inspections.rules.findings import (
    ChainLink,
    error,
    joined,
    missing,
    unknown,
    unregistered,
    warning,
)
from inspections.rules.keys import Facts
from weldqa.text.language import term, tr
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.checks import Variable

MACHINE = tr("Machine")
CALIBRATION = "ISO 3834-2, 16"


def machine_link(library: Library, names: tuple[str, ...], day: date | None) -> ChainLink:
    if not names:
        return ChainLink(MACHINE, tr("Not named"), applies=False)
    return joined(MACHINE, [_machine(library, name, day) for name in names])


def _machine(library: Library, name: str, day: date | None) -> ChainLink:
    """A welding set, an instrument or a furnace."""
    machine, rule = library.machines.get(fold(name)), "equipment-uncalibrated"
    if machine is None:
        return unknown(MACHINE, rule, tr("machine"), Ref("equipment", name))
    name = machine.ref.name
    if day is None:
        return ChainLink(MACHINE, name, (machine.ref,), applies=False)
    holding = {calibration.holds_on(day): calibration for calibration in machine.calibrations}
    if calibration := holding.get(True):
        summary = tr("{name}, calibrated until {end}", name=name, end=calibration.end)
        period = tr("{start} to {end}", start=calibration.start, end=calibration.end)
        check = Variable(term("calibration"), CALIBRATION).judged(True, str(day), period).of(name)
        return ChainLink(MACHINE, summary, (machine.ref, calibration.ref), checks=(check,))
    if calibration := holding.get(None):
        refs = (machine.ref, calibration.ref)
        message = tr("a calibration of {name} lacks a date", name=name)
        facts: Facts = {"case": "calibration-undated", "machine": name}
        return ChainLink(MACHINE, name, refs, (missing(warning(rule, CALIBRATION, message, *refs, facts=facts)),))
    ended = max(
        (calibration.end for calibration in machine.calibrations if calibration.end and calibration.end < day),
        default=None,
    )
    if ended:
        fate = tr("its last one ran out after {ended}", ended=ended)
        cause = tr("the calibration of {name} ran out after {ended}", name=name, ended=ended)
    else:
        fate = tr("none that early is on record")
        cause = tr("machine {name} was used before it was calibrated", name=name)
    message = tr("machine {name} had no calibration in force on {day}; {fate}", name=name, day=day, fate=fate)
    facts = {"case": "not-calibrated", "machine": name, "day": day, "ended": ended}
    finding = error(rule, CALIBRATION, message, machine.ref, cause=cause, facts=facts)
    if not machine.calibrations:
        finding = unregistered(finding, name)
    return ChainLink(MACHINE, tr("{name}, not calibrated", name=name), (machine.ref,), (finding,))


class MachineJudge(LinkJudge):
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self.machines = cache(self._machines)

    def _machines(self, names: tuple[str, ...], day: date | None) -> ChainLink:
        return self.required(contracts.MACHINE, machine_link(self.library, names, day))

    def link(self, case: WeldCase) -> ChainLink:
        entry = case.entry
        names = entry.weld.machines
        for weld_pass in entry.passes:
            names += weld_pass.machines
        return self.machines(names, entry.weld.date)
