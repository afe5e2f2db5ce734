"""The text with which a new record's form starts: a WPS from its tests, and a PQR from its preliminary WPS."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from procedures.codes import terms
from procedures.codes.fillers import iso_class
from procedures.codes.widest_wps import widest
from procedures.models import Pqr, PqrRun, WpsRevision, WpsRun
from procedures.services.facts import SETTINGS
from procedures.services.loaders import tested
from weldqa.errors import InputError, Problem
from weldqa.materials.catalogue import stored_catalogue
from weldqa.records.access import Person
from weldqa.records.changes import parts_of
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.checks import Range

Draft = tuple[dict[str, str], dict[type, list[Mapping[str, str]]]]  # the cells, and those of the parts


def _cells(model: type[Record], values: Mapping[str, Any], units: str) -> dict[str, str]:
    def typed(name: str, value: Any) -> str:
        if isinstance(value, Range):
            value = () if value.low is None or value.high is None else (round(value.low, 9), round(value.high, 9))
        return (
            kind_of(model).columns[name].field.to_text(round(value, 9) if isinstance(value, Decimal) else value, units)
        )

    return {name: typed(name, value) for name, value in values.items()}


def wps_from(user: Person, names: Sequence[str]) -> Draft:
    """A new WPS with the widest ranges that these PQRs allow."""
    stored = {pqr.key: pqr for pqr in Pqr.objects.visible_to(user).live().filter(key__in=map(fold, names))}
    unknown = [name for name in names if fold(name) not in stored] if names else [tr("(none is named)")]
    if unknown:
        raise InputError(Problem(tr("there is no PQR {number}", number=unknown[0]), field="pqrs"))
    pqrs = sorted((stored[fold(name)] for name in names), key=lambda pqr: pqr.type != terms.BUTT)
    first, catalogue = pqrs[0], stored_catalogue()
    code = first.rules
    coupons = [test.coupon for test in tested(pqrs, catalogue) if test.passed is not False]
    if not (
        code
        and coupons
        and all(coupon.processes and coupon.type and coupon.thickness and coupon.position for coupon in coupons)
    ):
        cause = tr(
            "each must have a standard that weldqa holds, its process, type, thickness and position, and no failed test"
        )
        raise InputError(Problem(cause, column="PQRs", field="pqrs"))
    wps = widest(code, coupons, catalogue)
    ranges, demands = wps.ranges, wps.demands
    values = {
        name: getattr(ranges, name)
        for name in (
            "processes",
            "types",
            "material_groups",
            "welded_to",
            "diameter_min",
            "positions",
            "progression",
            "throat",
            "deposits_max",
        )
    }
    values |= {
        name: getattr(demands, name)
        for name in ("preheat_min", "interpass_max", "impact_required", "impact_temperature", "backing_gas")
    }
    values |= {
        name: getattr(first, name) for name in ("standard", "edition", "layers", "backing", "preparation", "units")
    }
    values |= {name: Range(getattr(first, name), getattr(first, name)) for name in ("gap", "angle", "root_face")}
    values |= {
        "pqrs": tuple(pqr.number for pqr in pqrs),
        "fillers": tuple(
            dict.fromkeys(filler for process in ranges.processes for filler in coupons[0].by(process).fillers)
        ),
        "thickness_min": ranges.thickness.low or Decimal(0),
        "thickness_max": ranges.thickness.high,
        "heat_input_min": demands.heat_input.low,
        "heat_input_max": demands.heat_input.high,
        "pwht_temperature": demands.pwht.temperature,
        "pwht_time": demands.pwht.hours,
        "post_heat_temperature": demands.post_heat.temperature,
        "post_heat_time": demands.post_heat.hours,
    }
    followed = WpsRevision.objects.live().filter(wps__key=fold(first.pwps)).order_by("pk").last()
    classes = [set(map(iso_class, coupons[0].by(process).fillers)) for process in ranges.processes]
    if not code.uses_f_numbers and all(len(of_process) == 1 and ("", "") not in of_process for of_process in classes):
        values["filler_groups"], values["filler_types"] = zip(*map(set.pop, classes), strict=True)
    values |= {name: stated for name in ("filler_groups", "filler_types") if (stated := getattr(followed, name, ()))}
    rows = [{"number": run.name} | {name: getattr(run, name) for name in SETTINGS} for run in demands.runs]
    return _cells(WpsRevision, values, first.units), {WpsRun: [_cells(WpsRun, row, first.units) for row in rows]}


def pqr_from(revision: WpsRevision) -> Draft:
    """A new PQR with what its preliminary WPS says is to be welded. Every value that is measured stays empty."""
    same = (
        "standard",
        "edition",
        "units",
        "processes",
        "fillers",
        "layers",
        "backing",
        "progression",
        "preparation",
        "backing_gas",
    )
    values = {name: getattr(revision, name) for name in same}
    values |= {"pwps": str(revision.wps), "impact_tested": revision.impact_required}
    values |= {
        single: "".join(getattr(revision, many))
        for single, many in (("type", "types"), ("position", "positions"))
        if len(getattr(revision, many)) == 1
    }
    planned = (
        "number",
        "process",
        "filler",
        "trade_name",
        "size",
        "polarity",
        "transfer",
        "gas",
        "flux",
        "mechanisation",
        "side",
    )
    rows = [
        _cells(PqrRun, {name: getattr(run, name) for name in planned}, revision.units)
        for run in parts_of(revision)[WpsRun]
    ]
    return _cells(Pqr, values, revision.units), {PqrRun: list(rows)}
