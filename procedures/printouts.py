"""The printed WPS, data card, PQR and welder's certificate: one layout, worded for ISO or for the US codes."""

from procedures import facts
from procedures.assessing import HEAT, Assessed, assess
from procedures.codes import editions
from procedures.models import Pqr, PqrRun, PqrTest, WelderCertificate, WelderTest, WpsRevision, WpsRun
from procedures.sketching import sketches
from weldqa.printing.forms import Blocks, Form
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.records.models import Record
from weldqa.records.registry import Column, kind_of
from weldqa.records.writing import parts_of

ASME_HEADINGS = {
    "Joint": "Joints (QW-402)",
    "Parent metal": "Base metals (QW-403)",
    "Coupon": "Base metals (QW-403)",
    "Process and filler": "Filler metals and gas (QW-404, QW-408)",
    "Position": "Positions (QW-405)",
    "Preheat": "Preheat and heat input (QW-406, QW-409)",
    "Heat": "Preheat and postweld heat treatment (QW-406, QW-407)",
    "Heat treatment": "Postweld heat treatment (QW-407)",
    "Runs": "Electrical characteristics (QW-409)",
    "Technique": "Technique (QW-410)",
    "Test piece": "Testing variables (QW-350)",
}
ISO_ONLY = (
    "filler_groups",
    "filler_types",
    "technique",
    "designation",
    "supplementary_fillet",
    "revalidation",
    "revalidated",
)
US_ONLY = ("f_numbers", "prequalified_joint", "renewed")
SAID_ELSEWHERE = ("units", "wps", "revision", "number", "standard", "edition", "change")
ONLY_IF_GIVEN = ("aids", "technique", "welded_to", "grade_2", "revoked", "revoked_for", "prequalified_joint", "renewed")
US_WORDS = {"BW": "groove", "FW": "fillet", "P": "plate", "T": "pipe", "ml": "multiple pass", "sl": "single pass"}
REPORTS = ("test", "location", "retest", "laboratory", "report", "date", "witnesses", "remarks")
CARD = {
    "Joint": "types thickness_min thickness_max diameter_min positions progression gap angle root_face backing",
    "Before and between runs": "consumable_treatment preheat_min interpass_max preheat_check backing_gas cleaning"
    " gouging finish notes",
}


class ProcedureForm(Form):
    @property
    def code(self) -> str:
        return editions.code_named(self.record.standard)

    @property
    def is_us(self) -> bool:
        return self.code in editions.US_CODES

    def heading(self, title: str) -> str:
        return ASME_HEADINGS.get(title, title) if self.code == editions.ASME_IX else title

    def text(self, column: Column, record: Record) -> str:
        text = super().text(column, record)
        spelt_out = self.is_us and column.name in ("type", "types", "product", "layers")
        return "; ".join(US_WORDS.get(each, each) for each in text.split("; ")) if spelt_out else text

    def has_box(self, title: str, column: Column, text: str, *, empty_too: bool) -> bool:
        name, other = column.name, ISO_ONLY if self.is_us else US_ONLY
        is_wanted = empty_too and title != "Printed range" and name not in (*other, *ONLY_IF_GIVEN)
        return (name not in SAID_ELSEWHERE or (name == "wps" and not column.relation)) and bool(text or is_wanted)

    def reference(self) -> list[str]:
        issued = self.record.approved if isinstance(self.record, WpsRevision) else self.record.issued_on
        return [f"{self.record.standard} {self.record.edition}", *[f"Issued {issued}"] * bool(issued)]


def _sections(record: Assessed, units: str) -> Blocks:
    assessment = assess(record, parts_of(record), units)
    notes = [each for each in assessment.notes if not each.startswith(("Heat input", "Arc"))]
    return [*(vars(each) | {"is_range": each.is_range} for each in assessment.sections), {"notes": notes}]


@printout(WpsRevision, "WPS")
def specification(revision: WpsRevision, units: str) -> Document:
    form, runs = ProcedureForm(revision, units), parts_of(revision)[WpsRun]
    blocks = form.boxes(kind_of(revision).groups)
    blocks[3:3] = [{"figures": sketches(revision, runs, units)}]
    blocks[6:6] = form.table("Runs", runs)
    earlier = [each for each in revision.revisions() if each.rank <= revision.rank] or [revision]
    blocks += form.table("Revisions", earlier, ("revision", "change", "approved", "withdrawn"))
    heading = (
        "Preliminary welding procedure specification"
        if revision.state == "preliminary"
        else "Welding procedure specification"
    )
    signers = ("Prepared", "Approved", "Inspector") if form.is_us else ("Manufacturer", "Client", "Examining body")
    return form.document(str(revision), heading, blocks, signers=signers)


@printout(WpsRevision, "data card")
def data_card(revision: WpsRevision, units: str) -> Document:
    """Only what the welder controls."""
    form, runs = ProcedureForm(revision, units), parts_of(revision)[WpsRun]
    settings = (
        "number process filler size polarity amps volts feed speed run_out gas flow flux stick_out weave progression"
    )
    blocks = [{"figures": sketches(revision, runs, units)}, *form.boxes(CARD, empty_too=False)]
    blocks += form.table("Runs", runs, settings.split()) or form.boxes(
        {"Process": "processes fillers heat_input_min heat_input_max"}
    )
    return form.document(f"{revision} data card", "Welder's data card", blocks, style="card")


@printout(Pqr, "PQR")
def procedure_record(pqr: Pqr, units: str) -> Document:
    form, parts = ProcedureForm(pqr, units), parts_of(pqr)
    heats = [
        HEAT.converted(facts.setting_of(run, pqr.standard).heat_input.high, units).partition(" ")[0]
        for run in parts[PqrRun]
    ]
    blocks = form.boxes(
        {title: names for title, names in kind_of(pqr).groups.items() if title != "Tests" or not parts[PqrTest]}
    )
    blocks[3:3] = [{"figures": sketches(pqr, parts[PqrRun], units)}]
    blocks += form.table("Runs", parts[PqrRun], **{f"Heat input {HEAT.unit(units)}": heats})
    blocks += form.table("Reports", parts[PqrTest], REPORTS) + _sections(pqr, units)
    heading = "Procedure qualification record" if form.is_us else "Welding procedure qualification record"
    return form.document(
        str(pqr), heading, blocks, signers=("Manufacturer", "Client", "Inspector" if form.is_us else "Examining body")
    )


@printout(WelderCertificate, "certificate")
def welder_certificate(certificate: WelderCertificate, units: str) -> Document:
    form, tests = ProcedureForm(certificate, units), parts_of(certificate)[WelderTest]
    groups = dict(kind_of(certificate).groups)
    groups["Record"] = groups["Record"].replace("welder", "welder name")
    blocks = form.boxes(groups, empty_too=False) + _sections(certificate, units) + form.table("Reports", tests, REPORTS)
    if not form.is_us:
        headers = ["Date", "Signature", "Position or title"]
        blocks.append(
            {"title": "Six-month confirmations on paper", "headers": headers, "rows": [["\N{NO-BREAK SPACE}"] * 3] * 5}
        )
    heading = "Welder performance qualification" if form.is_us else "Welder's qualification test certificate"
    stamp = "draft" if tests and not certificate.state else ""
    signers = ("Organization", "Test supervisor", "") if form.is_us else ("Examiner", "Manufacturer", "")
    return form.document(str(certificate), heading, blocks, stamp=stamp, signers=signers)
