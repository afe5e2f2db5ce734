"""The printed forms of single records."""

from inspections.books.releasing import is_given
from inspections.closing import findings_asked
from inspections.models import Concession, HeatTreatment, Nonconformance, ReleaseNote, Report, WrittenProcedure
from inspections.models.examinations import OWN_FIELDS
from inspections.reports.panels import chart_of, results_of
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import MillCertificate
from weldqa.materials.steels.conformity import ELEMENTS, check_mill_test
from weldqa.printing.forms import Form, boxed
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.web.reports import Table

PARTIES = ("Manufacturer", "Client", "Third party")
METHODS = {
    "VT": "Visual examination",
    "MT": "Magnetic particle examination",
    "PT": "Penetrant examination",
    "UT": "Ultrasonic examination",
    "RT": "Radiographic examination",
    "HT": "Hardness test",
    "PMI": "Positive material identification",
}


@printout(Report, "report")
def ndt_report(report: Report, units: str, results: Table | None = None) -> Document:
    form, results, project = Form(report, units), results or results_of(report), report.project
    visual = (report.visual_limits or project.visual_limits) * (report.method == "VT" and not report.quality_level)
    level = report.quality_level or project.quality_level
    about = {"Project": project.title, "Client": str(project.client or "")}
    blocks = boxed("Project", (about | {"Acceptance": visual or f"ISO 5817 {level}" * bool(level)}).items())
    blocks += form.boxes(
        {
            "Examination": "date inspector procedure instruments surface temperature",
            "Technique": OWN_FIELDS[report.method],
        }
    )
    blocks += [{"title": results.title, "headers": results.headers, "rows": results.texts}]
    blocks += form.prose("remarks") * bool(report.remarks)
    return form.document(str(report), f"{METHODS[report.method]} report", blocks, signers=("Examiner", *PARTIES[1:]))


@printout(Nonconformance, "NCR")
def nonconformance(record: Nonconformance, units: str) -> Document:
    form = Form(record, units)
    blocks = form.boxes({"Status": "raised closed"}) + form.prose("description", "welds")
    blocks += form.boxes({"Disposition": "disposition concession"}) + form.prose("cause", "corrective_action")
    return form.document(str(record), "Non-conformance report", blocks, signers=PARTIES)


@printout(Concession, "concession")
def concession(record: Concession, units: str) -> Document:
    form = Form(record, units)
    blocks = form.boxes({"Status": "rule granted granted_by"})
    blocks += form.prose("welds", "description", "justification")
    asked = [] if record.issued else findings_asked(record)
    blocks += [{"title": "It would close", "prose": "\n".join(asked)}] if asked else form.prose("closes")
    return form.document(str(record), "Concession", blocks, signers=PARTIES)


@printout(ReleaseNote, "release note")
def release_note(record: ReleaseNote, units: str) -> Document:
    form = Form(record, units)
    blocks = form.prose("summary", "remarks", "contents")
    stamp = "" if is_given(record) else "draft"
    return form.document(str(record), "Release note", blocks, signers=PARTIES, stamp=stamp)


@printout(HeatTreatment, "record")
def heat_treatment(record: HeatTreatment, units: str) -> Document:
    form = Form(record, units)
    blocks = form.boxes({"Treatment": "date temperature time heating_rate cooling_rate machines"}) + form.prose("welds")
    blocks += [{"figures": chart_of(record, units)}]
    return form.document(str(record), "Heat treatment record", blocks, signers=PARTIES, style="charted")


@printout(WrittenProcedure, "procedure")
def written_procedure(record: WrittenProcedure, units: str) -> Document:
    form = Form(record, units)
    blocks = form.boxes({"Control": "revision approved withdrawn"}) + form.prose(*record.SECTIONS)
    return form.document(str(record), record.title, blocks, signers=("Prepared", "Approved", ""))


@printout(MillCertificate, "check")
def mill_certificate(record: MillCertificate, units: str) -> Document:
    form = Form(record, units)
    groups = {
        "Product": "heat number type grade other_grades thickness manufacturer product",
        "Tests": "yield_strength tensile tensile_max impact impact_temperature specimen_width",
        "Analysis": " ".join(ELEMENTS).lower(),
    }
    blocks = form.boxes(groups, empty_too=False)
    blocks += [{"title": "Against its grade", "checks": check_mill_test(record.mill_test(), stored_catalogue())}]
    blocks += [{"notes": ["This is a check of the values on record. The mill's own certificate is the evidence."]}]
    return form.document(str(record), "Check of a mill certificate", blocks)
