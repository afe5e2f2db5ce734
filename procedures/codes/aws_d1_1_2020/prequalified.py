"""The limits within which a WPS needs no test (clause 5)."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from calculations.methods.heat.figures import AWS_PREHEAT_CLAUSE, aws_category, aws_preheat
from procedures.codes import terms
from procedures.codes.aws_d1_1_2020 import AWS_D1_1
from procedures.codes.aws_d1_1_2020.procedures import table
from procedures.codes.coupon import Demands
from procedures.codes.customary import WITH, size, with_or_without
from procedures.codes.runs import Setting
from procedures.codes.work import Work
from weldqa.materials.steels.fillers import classification, weld_metal_of
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import Check, Range, Variable
from weldqa.values.quantities import CURRENT, TEMPERATURE

PROCESSES = ("SMAW", "SAW", "GMAW", "FCAW")
# Table 5.1, for flat, horizontal, vertical and overhead; in inches, with each figure's metric value.
MM = {"5/64": 2, "3/32": 2.4, "1/8": 3.2, "5/32": 4, "3/16": 5, "1/4": 6.4, "5/16": 8, "3/8": 10, "1/2": 12}
WIRE_SIZES, ROOT_PASSES, WIRE_FILLETS = "1/8 1/8 3/32 5/64", "3/8 5/16 1/2 5/16", "1/2 3/8 1/2 5/16"


def clause(name: str, number: str) -> Variable:
    return Variable(name, f"{AWS_D1_1}, {number}")


def check_work(work: Work, demands: Demands) -> list[Check]:
    demands, process = demands.by(work.process), terms.us_process(work.process)
    joint = clause(term("joint detail"), "5.4")
    checks = [
        clause(term("process"), "5.5").among(process, PROCESSES),
        joint.judged(True, demands.prequalified_joint, tr("as the WPS states it"))
        if demands.prequalified_joint
        else joint.unjudged(tr("the WPS names no prequalified joint detail")),
        replace(clause(term("thickness"), "1.2"), units=work.units).within(
            work.thickness, Range(size(demands.units, "1/8", 3))
        ),
        *_steel_and_preheat(work, demands),
    ]
    if work.type == terms.BUTT and work.diameter is None:
        backed = with_or_without(work.backing)
        checks.append(replace(clause(term("backing"), "5.4"), confirmed=False).among(backed, (WITH,)))
    if "V" in terms.directions(work.position):
        way = terms.way_of(work.position, work.progression)
        checks.append(replace(clause(term("progression"), "5.6"), confirmed=False).among(way, (terms.UP,)))
    if demands.impact_required:
        checks.append(
            clause(term("impact test"), "6.25").unjudged(tr("impact values take a test, or the engineer's approval"))
        )
    if process == "GMAW":
        checks += (
            clause(term("transfer mode"), "5.5").among(transfer, terms.TRANSFERS[1:])
            for transfer in work.transfers or ("",)
        )
    if process in PROCESSES and not (demands.runs and work.position):
        why = tr("the limits of Table 5.1 need the runs and the position")
        checks.append(table(term("electrode diameter"), "5.1").unjudged(why))
    elif process in PROCESSES:
        checks += (
            check for index, run in enumerate(demands.runs) for check in _run(run, index == 0, work, demands.units)
        )
    return list(dict.fromkeys(checks))


def _steel_and_preheat(work: Work, demands: Demands) -> Iterator[Check]:
    material = table(term("material"), "5.3")
    preheat = Variable(term("preheat"), AWS_PREHEAT_CLAUSE, TEMPERATURE, demands.units)
    metals = [weld_metal_of(filler) for filler in work.fillers]
    low_hydrogen = terms.us_process(work.process) != "SMAW" or (
        bool(metals) and all(m and m.low_hydrogen for m in metals)
    )
    groups = [grade.us.aws_group for grade in work.grades if grade and grade.us and grade.us.aws_group]
    if len(groups) < 2 or not (metals and all(metals)):
        yield material.unjudged(tr("weldqa does not hold both steels and the filler as prequalified"))
        return
    names = listed((grade.name for grade in work.grades if grade), term("to"))
    categories = [aws_category(grade, low_hydrogen) for grade in work.grades]
    yield material.judged(all(categories), names, tr("a listed steel, above group I with a low-hydrogen process"))
    least = {1: 60, 2: 70, 3: 80}[min(groups)]
    matches = all(metal and metal.tensile >= least * 6.89 for metal in metals)
    if work.type == terms.BUTT:
        yield table(term("filler"), "5.4").judged(matches, listed(work.fillers), tr("{least} ksi or more", least=least))
    if all(categories) and work.thickness:
        least_preheat = max(aws_preheat(category, work.thickness, demands.units) for category in categories)
        yield replace(preheat, confirmed="C" not in categories).within(demands.preheat_min, Range(least_preheat))


def _run(run: Setting, is_root: bool, work: Work, units: str) -> Iterator[Check]:
    process, fillet = terms.us_process(run.process), work.type == terms.FILLET

    def at_most(name: str, actual: Decimal | None, row: str) -> Check:
        limits = dict(zip("FHVO", row.split() * (4 // len(row.split())), strict=True))
        most = min(
            size(units, limits[direction], MM[limits[direction]]) for direction in terms.directions(work.position)
        )
        return replace(table(name, "5.1"), units=units).within(actual, Range(high=most))

    if process == "SMAW":
        metal = weld_metal_of(run.filler)
        upright = "5/32" if not metal or metal.low_hydrogen or classification(run.filler).endswith("14") else "3/16"
        in_groove = "3/16 3/16" if is_root else "1/4 3/16"
        level = "5/16 1/4" if fillet else in_groove
        yield at_most(term("electrode diameter"), run.size, f"{level} {upright} {upright}")
    else:
        yield at_most(term("electrode diameter"), run.size, "1/4" if process == "SAW" else WIRE_SIZES)
    if process == "SAW":
        yield table(term("amperage"), "5.1", CURRENT).within(
            run.amps.high, Range(high=Decimal(1000 if fillet else 600))
        )
        yield table(term("position"), "5.1").judged(
            terms.directions(work.position) <= {"F", "H"}, work.position, tr("flat and horizontal")
        )
    if fillet and work.layers != terms.MULTI_RUN:
        leg = work.throat and round(work.throat * Decimal(2).sqrt(), 5)
        if process != "SAW" or "H" in terms.directions(work.position):
            yield at_most(
                term("single-pass fillet"), leg, {"SMAW": ROOT_PASSES, "SAW": "5/16"}.get(process, WIRE_FILLETS)
            )
    elif not (is_root and process == "SAW"):
        later_passes = "3/16" if process == "SMAW" else "1/4"
        yield at_most(term("pass thickness"), run.thickness, ROOT_PASSES if is_root else later_passes)
