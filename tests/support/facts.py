"""The invented job as the rules' own frozen dataclasses, for judging with no database.

Each builder gives a sound record, changed by keyword. The keywords are the dataclasses' fields. A number becomes a
Decimal, and text such as "2026-03-09" a date. tests/inspections/audit holds the loaders to the same records.
"""

import re
from collections import Counter
from dataclasses import fields
from datetime import date
from decimal import Decimal
from itertools import count
from typing import NamedTuple

from calculations.methods.sheet import Premises
from inspections.rules import facts, log_rows
from inspections.rules.auditor import Auditor
from inspections.rules.extent import joint_findings
from inspections.rules.facts import Ref
from inspections.rules.findings import NATURES, RuleFinding
from inspections.rules.log import Log, Row
from inspections.rules.quality import project_findings
from inspections.rules.stores import with_parts
from procedures.codes.coupon import Coupon, Demands, PostWeldHeating
from procedures.codes.iso_9606_1_2017.designation import parse_designation
from procedures.codes.registry import WELDER_CODES
from procedures.codes.specification import Ranges, Specification
from procedures.codes.validity import Term
from tests.support.invented import WIRE
from weldqa.materials.steels.conformity import MillTest
from weldqa.materials.steels.grades import find_grade
from weldqa.text.prose import fold, natural
from weldqa.values.checks import Range
from weldqa.values.sizes import parse_size

DAY = "2026-03-09"  # of welding
CHEMISTRY = {"C": 0.16, "Mn": 1.4, "Si": 0.3, "Cr": 0.03, "Mo": 0.01, "V": 0.004, "Ni": 0.02, "Cu": 0.03}
_pks = count(1)


def typed(value):
    if type(value) in (int, float):
        return Decimal(str(value))
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return date.fromisoformat(value)
    if type(value) is tuple:
        return tuple(map(typed, value))
    if type(value) is dict:
        return {name: typed(item) for name, item in value.items()}
    return value


def span(low, high=None):
    return Range(typed(low), typed(low if high is None else high))


def ref(kind, name):
    return Ref(kind, name, next(_pks))


def _shared_out(values, *classes):
    """Gives each dataclass the values that it has a field for."""
    shares = [
        {field.name: typed(values[field.name]) for field in fields(cls) if field.name in values} for cls in classes
    ]
    if unknown := set(values).difference(*shares):
        raise TypeError(f"no such field: {', '.join(sorted(unknown))}")
    return shares


# The log


def _row(cls, sound, changes):
    return cls(pk=next(_pks), **typed({"drawing": ""} | sound | changes))


def weld(number="W-1", **changes):
    """W-2 is a fillet of the joint CLEAT. Any other is a butt weld of the joint SPLICE."""
    sound = {"number": number, "joint": "SPLICE", "type": "", "thickness": 12, "diameter": None, "position": "PF"}
    sound |= {"rotated": None, "heat_1": "H1", "heat_2": "H1", "wps": "WPS-1", "welders": ("K1",), "date": DAY}
    sound |= {"batches": ("B1",), "machines": ("M1",), "measured_size": "", "finishes": ()}
    if number == "W-2":
        sound |= {"joint": "CLEAT", "position": "PB", "measured_size": "a5"}
    return _row(log_rows.WeldRow, sound, changes)


def examination(report="VT-1", **changes):
    sound = {"report": report, "weld": "W-1", "method": "VT", "date": "2026-03-10", "inspector": "Q1"}
    sound |= {"result": "accept", "imperfection": "", "waited": None, "quality_level": ""}
    return _row(log_rows.ExaminationRow, sound, changes)


def made(number, **changes):
    """A weld with its visual examination."""
    return weld(number, **changes), examination(f"VT-{number}", weld=number)


def weld_pass(stage, **changes):
    sound = {"stage": stage, "weld": "W-1", "process": "", "welders": (), "deposit": None}
    return _row(log_rows.PassRow, sound | {"batches": (), "machines": ()}, changes)


def fit_up(**changes):
    unmeasured = dict.fromkeys(("date", "gap", "angle", "root_face", "misalignment", "preheat"))
    return _row(log_rows.FitUpRow, unmeasured | {"weld": "W-1", "result": "accept"}, changes)


def reading(**changes):
    unmeasured = dict.fromkeys(("amps", "volts", "speed", "temperature"))
    return _row(log_rows.ReadingRow, unmeasured | {"weld": "W-1", "run": "1", "process": ""}, changes)


def undercut(**changes):
    unmeasured = dict.fromkeys(("size", "length", "width", "angle", "area"))
    found = {"weld": "W-1", "method": "VT", "report": "VT-1", "number": "501", "place": ""}
    return _row(log_rows.ImperfectionRow, unmeasured | found, changes)


# The company's records


def wps(revision="A", **changes):
    """A revision of WPS-1. It also takes the fields of its Specification, its Ranges and its Demands."""
    sound = {"approved": "2025-02-03", "withdrawn": None, "pqrs": ("PQR-1", "PQR-2"), "standard": "ISO 15614-1"}
    sound |= {"processes": ("135",), "types": ("BW", "FW"), "material_groups": ("1.2",), "thickness": span(3, 24)}
    sound |= {"positions": ("PA", "PB", "PF"), "layers": "ml", "backing": "ss nb", "heat_input": span(1, 2)}
    sound |= {"fillers": (WIRE,), "filler_groups": ("FM1",), "filler_types": ("S",)}
    sound |= {"preheat_min": 20, "interpass_max": 200, "impact_required": True}
    status, written, ranges, demands = _shared_out(sound | changes, facts.RevisionFacts, Specification, Ranges, Demands)
    specification = Specification(ranges=Ranges(**ranges), demands=Demands(**demands), **written)
    return facts.RevisionFacts(ref=ref("wps-revisions", f"WPS-1 rev. {revision}"), wps=specification, **status)


def pqr(name="PQR-1", **changes):
    """It also takes the fields of its Coupon."""
    sound = {"name": name, "standard": "ISO 15614-1", "day": "2025-01-13", "passed": True, "processes": ("135",)}
    sound |= {"type": "BW", "product": "P", "grades": (find_grade("S355J2"),) * 2, "thickness": 12, "position": "PF"}
    sound |= {"layers": "ml", "backing": "ss nb", "fillers": (WIRE,), "heat_input": 2, "preheat": 20, "interpass": 180}
    sound |= {"impact_tested": True, "hardness_tested": True}
    if name == "PQR-2":
        sound |= {"day": "2025-01-14", "position": "PC", "heat_input": 1}
    record, coupon = _shared_out(sound | changes, facts.PqrFacts, Coupon)
    return facts.PqrFacts(ref=ref("pqrs", name), coupon=Coupon(**coupon), **record)


def pqrs(**changes):
    """Both that support WPS-1."""
    return pqr("PQR-1", **changes), pqr("PQR-2", **changes)


def heated(temperature, hours):
    return PostWeldHeating(temperature=temperature, hours=span(hours))


def certificate(number="WQ-1", stamp="K1", designation="", **changes):
    """WQ-2 is for fillets, and any other for butt welds. It also takes the fields of its Term."""
    usual = "135 P FW FM1 S t12 PB ml" if number == "WQ-2" else "135 P BW FM1 S s12 PF ss nb"
    sound = {"number": number, "standard": "ISO 9606-1", "pieces": tuple(parse_designation(designation or usual))}
    sound |= {"tested": "2026-01-12", "valid_until": "2029-01-11"}
    record, term = _shared_out(sound | changes, facts.CertificateFacts, Term)
    name, code = f"{number} of {stamp}", WELDER_CODES[record["standard"]]
    return facts.CertificateFacts(ref=ref("welder-certificates", name), code=code, term=Term(**term), **record)


def mill_certificate(number="MC-1", **changes):
    sound = {"grade": "S355J2", "thickness": 12, "document": "3.1", "yield_strength": 400, "tensile": 540}
    sound |= {"chemistry": CHEMISTRY, "impact": 120, "impact_temperature": -20}
    return ref("mill-certificates", f"{number} of heat H1"), MillTest(**typed(sound | changes))


def delivery(number="DN-1", **changes):
    sound = {"number": number, "decision": "accepted", "received": None}
    return facts.DeliveryFacts(ref=ref("deliveries", number), **typed(sound | changes))


def heat(**changes):
    return facts.HeatFacts(ref=ref("heats", "H1"), **{"certificates": (mill_certificate(),)} | changes)


def baking(**changes):
    return facts.BakingFacts(**typed({"day": DAY, "temperature": 300, "hours": 2} | changes))


def batch(**changes):
    return facts.BatchFacts(ref=ref("batches", "B1"), **typed({"fillers": (WIRE,), "certificate": "FC-1"} | changes))


def machine(**changes):
    """It takes the fields of its calibration's Period."""
    sound = {"start": "2026-01-05", "end": "2027-01-04"}
    calibration = facts.Period(ref=ref("calibrations", "M1 on 2026-01-05"), **typed(sound | changes))
    return facts.MachineFacts(ref=ref("equipment", "M1"), calibrations=(calibration,))


def inspector(level=2, **changes):
    """It takes the fields of their certificate's Period."""
    sound = {"start": "2024-03-04", "end": "2029-03-03", "methods": ("VT", "MT", "UT", "RT")}
    period = facts.Period(ref=ref("inspector-certificates", "Q1"), level=level, **typed(sound | changes))
    return facts.InspectorFacts(ref=ref("inspectors", "Q1"), certificates=(period,), eye_tests=(date(2026, 1, 19),))


# The project's records


def calculation(premises=None, **changes):
    """That of tests.support.invented.CLEAT. `premises` holds changes to its Premises."""
    sound = {"utilisation": 0.5, "least_throat": 2.5, "premises": Premises(**{"size": "a5"} | (premises or {}))}
    return facts.CalculationFacts(ref=ref("calculations", "cleat.toml"), **sound | changes)


def joint(name="SPLICE", **changes):
    """CLEAT is a calculated fillet, and any other a butt. `size` is text, such as "a5"."""
    values = {"type": "BW", "size": "", "calculations": (), "extents": (), "hold_hours": None}
    if name == "CLEAT":
        values |= {"type": "FW", "size": "a5", "calculations": (calculation(),)}
    values |= typed(changes)
    values["size"] = parse_size(values["size"]) if values["size"] else None
    return facts.JointFacts(ref=ref("joints", name), **values)


def extent(method, percent):
    return facts.Extent(method=method, percent=typed(percent))


def part(name="p1", **changes):
    sound = {"assembly": "", "heats": ("H1",), "delivery": "", "stock": ()}
    return facts.PartFacts(ref=ref("parts", name), **sound | changes)


def report(number="VT-1", **changes):
    blank = dict.fromkeys(("inspector", "quality_level", "visual_limits", "alloy"), "")
    blank |= {"method": "VT", "day": None, "instruments": (), "hardness_max": None, "procedure": None}
    return facts.ReportFacts(ref=ref("reports", number), **typed(blank | changes))


def treatment(**changes):
    sound = {"welds": ("W-1", "W-2"), "day": "2026-03-10", "temperature": Range(), "hours": None, "machines": ()}
    sound |= {"has_chart": False, "log": ()}
    return facts.TreatmentFacts(ref=ref("heat-treatments", "HT-1"), **typed(sound | changes))


def ncr(**changes):
    opened = {"welds": ("W-1",), "is_open": True, "description": "Bent"}
    return facts.NonconformanceFacts(ref=ref("ncrs", "N-1"), **opened | changes)


def selection(**changes):
    return facts.SelectionFacts(ref=ref("selections", "S-1"), **{"welds": ("W-1",), "method": "UT"} | changes)


def hold_point(**changes):
    waiting = {"party": "client", "holds": "", "assemblies": ("",), "answers": (), "later": ()}
    return facts.HoldPoint(ref=ref("plan", "1"), **typed(waiting | changes))


# The audit


class SubjectFinding(NamedTuple):
    subject: str
    finding: RuleFinding


class JobFacts:
    """A sound job of one butt weld and one fillet. A test puts records in, and asks for the verdicts."""

    def __init__(self):
        self.settings = {"units": "mm", "quality_level": "C", "every_welder_sampled": False}
        self.records = {}
        self.put(weld("W-1"), weld("W-2"), examination("VT-1"), examination("VT-2", weld="W-2"))
        self.put(joint("SPLICE"), joint("CLEAT"), wps(), *pqrs(), certificate("WQ-1"), certificate("WQ-2"))
        self.put(heat(), batch(), machine(), inspector())

    def put(self, *records):
        """Each takes the place of any record of its kind and name."""
        for record in records:
            self.records[record.ref.kind, record.ref.name] = record
        return self

    def add(self, *records):
        """Beside any of their kind and name."""
        for record in records:
            self.records[record.ref] = record
        return self

    def drop(self, kind, name):
        del self.records[kind, name]
        return self

    def set(self, **settings):
        """Changes fields of the ProjectFacts."""
        self.settings |= settings
        return self

    def library(self):
        certificates = {}
        for held in self._all(facts.CertificateFacts):
            certificates.setdefault(held.ref.name.partition(" of ")[2], []).append(held)
        revisions = tuple(self._all(facts.RevisionFacts))
        return facts.Library(
            welders={
                fold(stamp): facts.WelderFacts(ref=ref("welders", stamp), certificates=tuple(held))
                for stamp, held in certificates.items()
            },
            wps={"wps-1": facts.WpsFacts(ref=ref("wps", "WPS-1"), revisions=revisions)},
            pqrs=self._by_name(facts.PqrFacts),
            heats=self._by_name(facts.HeatFacts),
            batches=self._by_name(facts.BatchFacts),
            machines=self._by_name(facts.MachineFacts),
            inspectors=self._by_name(facts.InspectorFacts),
        )

    def project(self):
        return facts.ProjectFacts(
            joints=self._by_name(facts.JointFacts),
            cuts=self._by_name(facts.PartFacts),
            reports=self._by_name(facts.ReportFacts),
            mentions=self._all(facts.Mention),
            gates=self._all(facts.HoldPoint),
            **self.settings,
        )

    def log(self):
        project = self.project()
        welds = [with_parts(row, project.cuts) for row in self._all(log_rows.WeldRow)]
        return Log(welds, self._all(Row), project.mentions)

    def chains(self):
        auditor = Auditor(self.project(), self.library())
        return [auditor.chain(entry) for entry in self.log()]

    def findings(self):
        """In the order of an audit: violations first, then errors, then by subject."""
        project, chains = self.project(), self.chains()
        found = [(chain.entry.weld.number, finding) for chain in chains for finding in chain.findings]
        found += [(stray.subject, stray.finding) for stray in self.log().strays]
        samples = Counter(chain.sample for chain in chains)
        found += [(subject.ref.name, finding) for subject, finding in joint_findings(project, samples)]
        found += [(subject.name, finding) for subject, finding in project_findings(project)]
        return sorted(map(SubjectFinding._make, found), key=_rank)

    def verdicts(self):
        return [f"{subject} {finding.severity} {finding.rule}" for subject, finding in self.findings()]

    def _all(self, cls):
        return [record for record in self.records.values() if isinstance(record, cls)]

    def _by_name(self, cls):
        return {fold(record.ref.name): record for record in self._all(cls)}


def _rank(found):
    subject, finding = found
    return NATURES.index(finding.nature), finding.severity, natural(subject), finding.rule, finding.message
