"""The printed WPS, data card, PQR and welder's certificate: one layout, worded for ISO or for the US codes."""

from collections.abc import Mapping

from procedures.codes.registry import code_named
from procedures.models import Pqr, PqrRun, PqrTest, WelderCertificate, WelderTest, WpsRevision, WpsRun
from procedures.services import facts
from procedures.services.assessment import HEAT, Assessed, assess
from procedures.services.sketches import sketches
from weldqa.printing.forms import Blocks, PrintedForm
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.records.changes import parts_of
from weldqa.records.models import Record
from weldqa.records.registry import Column, kind_of
from weldqa.text.language import term, tr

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
US_WORDS = {
    "BW": tr("groove"),
    "FW": tr("fillet"),
    "P": tr("plate"),
    "T": tr("pipe"),
    "ml": tr("multiple pass"),
    "sl": tr("single pass"),
}
REPORTS = ("test", "location", "retest", "laboratory", "report", "date", "witnesses", "remarks")
CARD = {
    "Joint": "types thickness_min thickness_max diameter_min positions progression gap angle root_face backing",
    term("Before and between runs"): "consumable_treatment preheat_min interpass_max preheat_check backing_gas cleaning"
    " gouging finish notes",
}


class PrintedProcedure(PrintedForm):
    @property
    def code(self) -> str:
        return code_named(self.record.standard)

    @property
    def is_us(self) -> bool:
        rules = self.record.rules
        return rules is not None and bool(rules.uses_us_terms)

    def heading(self, title: str) -> str:
        rules = self.record.rules
        headings: Mapping[str, str] = rules.headings if rules else {}
        return headings.get(title) or tr(title)

    def text(self, column: Column, record: Record) -> str:
        text = super().text(column, record)
        spelt_out = self.is_us and column.name in ("type", "types", "product", "layers")
        return "; ".join(US_WORDS.get(word, word) for word in text.split("; ")) if spelt_out else text

    def has_box(self, title: str, column: Column, text: str, *, empty_too: bool) -> bool:
        name, of_other_codes = column.name, ISO_ONLY if self.is_us else US_ONLY
        is_wanted = empty_too and title != "Printed range" and name not in (*of_other_codes, *ONLY_IF_GIVEN)
        return (name not in SAID_ELSEWHERE or (name == "wps" and not column.relation)) and bool(text or is_wanted)

    def reference(self) -> list[str]:
        issued = self.record.approved if isinstance(self.record, WpsRevision) else self.record.issued_on
        lines = [f"{self.record.standard} {self.record.edition}"]
        if issued:
            lines.append(tr("Issued {date}", date=issued))
        return lines


def _sections(record: Assessed, units: str) -> Blocks:
    assessment = assess(record, parts_of(record), units)
    notes = [note for note in assessment.notes if note != assessment.heat_note]
    return [*(vars(section) | {"is_range": section.is_range} for section in assessment.sections), {"notes": notes}]


@printout(WpsRevision, "WPS")
def specification(revision: WpsRevision, units: str) -> Document:
    form, runs = PrintedProcedure(revision, units), parts_of(revision)[WpsRun]
    blocks = form.boxes(kind_of(revision).groups)
    blocks[3:3] = [{"figures": sketches(revision, runs, units)}]
    blocks[6:6] = form.table(term("Runs"), runs)
    earlier = [other for other in revision.revisions() if other.rank <= revision.rank] or [revision]
    blocks += form.table(term("Revisions"), earlier, ("revision", "change", "approved", "withdrawn"))
    heading = (
        tr("Preliminary welding procedure specification")
        if revision.state == "preliminary"
        else tr("Welding procedure specification")
    )
    signers = (
        (tr("Prepared"), tr("Approved"), tr("Inspector"))
        if form.is_us
        else (tr("Manufacturer"), tr("Client"), tr("Examining body"))
    )
    return form.document(str(revision), heading, blocks, signers=signers)


@printout(WpsRevision, term("data card"))
def data_card(revision: WpsRevision, units: str) -> Document:
    """A card for the welder, with only what they control."""
    form, runs = PrintedProcedure(revision, units), parts_of(revision)[WpsRun]
    settings = (
        "number process filler size polarity amps volts feed speed run_out gas flow flux stick_out weave progression"
    )
    blocks = [{"figures": sketches(revision, runs, units)}, *form.boxes(CARD, empty_too=False)]
    blocks += form.table(term("Runs"), runs, settings.split()) or form.boxes(
        {term("Process"): "processes fillers heat_input_min heat_input_max"}
    )
    return form.document(tr("{revision} data card", revision=revision), tr("Welder's data card"), blocks, style="card")


@printout(Pqr, "PQR")
def procedure_record(pqr: Pqr, units: str) -> Document:
    form, parts = PrintedProcedure(pqr, units), parts_of(pqr)
    heats = [
        HEAT.converted(facts.setting_of(run, pqr.standard, pqr.edition).heat_input.high, units).partition(" ")[0]
        for run in parts[PqrRun]
    ]
    blocks = form.boxes(
        {title: names for title, names in kind_of(pqr).groups.items() if title != "Tests" or not parts[PqrTest]}
    )
    blocks[3:3] = [{"figures": sketches(pqr, parts[PqrRun], units)}]
    blocks += form.table(term("Runs"), parts[PqrRun], **{tr("Heat input {unit}", unit=HEAT.unit(units)): heats})
    blocks += form.table(term("Reports"), parts[PqrTest], REPORTS) + _sections(pqr, units)
    heading = tr("Procedure qualification record") if form.is_us else tr("Welding procedure qualification record")
    signers = (tr("Manufacturer"), tr("Client"), tr("Inspector") if form.is_us else tr("Examining body"))
    return form.document(str(pqr), heading, blocks, signers=signers)


@printout(WelderCertificate, term("certificate"))
def welder_certificate(certificate: WelderCertificate, units: str) -> Document:
    form, tests = PrintedProcedure(certificate, units), parts_of(certificate)[WelderTest]
    groups = dict(kind_of(certificate).groups)
    groups["Record"] = groups["Record"].replace("welder", "welder name")
    blocks = form.boxes(groups, empty_too=False) + _sections(certificate, units)
    blocks += form.table(term("Reports"), tests, REPORTS)
    if not form.is_us:
        headers = [tr("Date"), tr("Signature"), tr("Position or title")]
        blanks = [["\N{NO-BREAK SPACE}"] * 3] * 5
        blocks.append({"title": tr("Six-month confirmations on paper"), "headers": headers, "rows": blanks})
    heading = tr("Welder performance qualification") if form.is_us else tr("Welder's qualification test certificate")
    stamp = "draft" if tests and not certificate.state else ""
    signers = (
        (tr("Organization"), tr("Test supervisor"), "") if form.is_us else (tr("Examiner"), tr("Manufacturer"), "")
    )
    return form.document(str(certificate), heading, blocks, stamp=stamp, signers=signers)
