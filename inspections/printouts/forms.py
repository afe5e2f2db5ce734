"""The printed forms of single records."""

from dataclasses import replace
from functools import partial

from inspections.audit.summary import Readiness
from inspections.models import Concession, HeatTreatment, Nonconformance, ReleaseNote, Report, WrittenProcedure
from inspections.models.examinations import OWN_FIELDS
from inspections.printouts.finding_list import FINDINGS_CSV, csv_chunks
from inspections.reports.panels import chart_of
from inspections.reports.results import results_of
from inspections.services.book_contents import JudgedPackage, judge_package
from inspections.services.concessions import findings_asked
from inspections.services.final_release import is_given, readiness_of
from inspections.services.stored_package import NOT_CHECKED, StoredPackage
from weldqa.errors import InputError
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import MillCertificate
from weldqa.materials.steels.conformity import ELEMENTS, check_mill_test
from weldqa.printing.forms import PrintedForm, boxed
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.text.language import term, tr
from weldqa.web.reports import ReportTable

PARTIES = (tr("Manufacturer"), tr("Client"), tr("Third party"))
METHODS = {
    "VT": tr("Visual examination"),
    "MT": tr("Magnetic particle examination"),
    "PT": tr("Penetrant examination"),
    "UT": tr("Ultrasonic examination"),
    "RT": tr("Radiographic examination"),
    "HT": tr("Hardness test"),
    "PMI": tr("Positive material identification"),
}


@printout(Report, term("report"))
def ndt_report(report: Report, units: str, results: ReportTable | None = None) -> Document:
    form = PrintedForm(report, units)
    results = results or results_of(report)
    project = report.project
    about = {
        tr("Project"): project.title,
        tr("Client"): str(project.client or ""),
        tr("Acceptance"): _acceptance(report),
    }
    blocks = boxed(tr("Project"), about.items())
    blocks += form.boxes({tr("Examination"): "date inspector procedure instruments surface temperature"})
    blocks += form.boxes({tr("Technique"): OWN_FIELDS[report.method]})
    blocks += [{"title": results.title, "headers": results.headers, "rows": results.texts}]
    if report.remarks:
        blocks += form.prose("remarks")
    heading = tr("{method} report", method=METHODS[report.method])
    return form.document(str(report), heading, blocks, signers=(tr("Examiner"), *PARTIES[1:]))


def _acceptance(report: Report) -> str:
    """The limits that a report was judged by. Visual limits count only for a VT with no quality level of its own."""
    visual_limits = report.visual_limits or report.project.visual_limits
    if visual_limits and report.method == "VT" and not report.quality_level:
        return visual_limits
    level = report.quality_level or report.project.quality_level
    return f"ISO 5817 {level}" if level else ""


@printout(Nonconformance, "NCR")
def nonconformance(record: Nonconformance, units: str) -> Document:
    form = PrintedForm(record, units)
    blocks = form.boxes({tr("Status"): "raised closed"}) + form.prose("description", "welds")
    blocks += form.boxes({tr("Disposition"): "disposition concession"}) + form.prose("cause", "corrective_action")
    return form.document(str(record), tr("Non-conformance report"), blocks, signers=PARTIES)


@printout(Concession, term("concession"))
def concession(record: Concession, units: str) -> Document:
    form = PrintedForm(record, units)
    blocks = form.boxes({tr("Status"): "rule granted granted_by"})
    blocks += form.prose("welds", "description", "justification")
    asked = [] if record.issued else findings_asked(record)
    blocks += [{"title": tr("It would close"), "prose": "\n".join(asked)}] if asked else form.prose("closes")
    return form.document(str(record), tr("Concession"), blocks, signers=PARTIES)


def release_note_on_screen(record: ReleaseNote, units: str) -> Document:
    """From the stored results, so that a page judges nothing."""
    try:
        package = StoredPackage(record.project, record.assembly)
    except InputError as error:  # its assembly has no welds
        return _release_form(record, units, str(error), "")
    readiness = package.readiness()
    released_by = readiness.paperwork.released_by if readiness.paperwork and package.is_current else ""
    document = _release_form(record, units, readiness.in_words(package), released_by)
    if package.is_undecided and is_given(record):
        document.context["stamp"] = NOT_CHECKED
    return document


@printout(ReleaseNote, term("release note"), on_screen=release_note_on_screen)
def release_note(record: ReleaseNote, units: str) -> Document:
    try:
        package = judge_package(record.project, record.assembly)
    except InputError as error:  # its assembly has no welds
        return _release_form(record, units, str(error), "")
    return release_note_of(record, units, package, readiness_of(package))


def release_note_of(record: ReleaseNote, units: str, package: JudgedPackage, readiness: Readiness) -> Document:
    """For a caller that has just judged what the note is for."""
    answer, files = readiness.in_words(package), {}
    if package.findings:
        listed = tr("Every finding is in {name}, which is attached to this PDF.", name=FINDINGS_CSV)
        answer, files = f"{answer}\n{listed}", {FINDINGS_CSV: partial(csv_chunks, package.findings)}
    released_by = readiness.paperwork.released_by if readiness.paperwork else ""
    return replace(_release_form(record, units, answer, released_by), files=files)


def _release_form(record: ReleaseNote, units: str, answer: str, released_by: str) -> Document:
    """`answer` says whether what the note is for can ship now."""
    form = PrintedForm(record, units)
    blocks = [{"title": tr("Status"), "prose": answer}, *form.prose("summary", "remarks", "contents")]
    is_in_force = released_by == record.number and not record.void
    stamp = "" if is_in_force else term("not in force") if is_given(record) else term("draft")
    return form.document(str(record), tr("Release note"), blocks, signers=PARTIES, stamp=stamp)


@printout(HeatTreatment, term("record"))
def heat_treatment(record: HeatTreatment, units: str) -> Document:
    form = PrintedForm(record, units)
    blocks = form.boxes({tr("Treatment"): "date temperature time heating_rate cooling_rate machines"})
    blocks += form.prose("welds")
    blocks += [{"figures": chart_of(record, units)}]
    return form.document(str(record), tr("Heat treatment record"), blocks, signers=PARTIES, style="charted")


@printout(WrittenProcedure, term("procedure"))
def written_procedure(record: WrittenProcedure, units: str) -> Document:
    form = PrintedForm(record, units)
    blocks = form.boxes({tr("Control"): "revision approved withdrawn"}) + form.prose(*record.SECTIONS)
    return form.document(str(record), record.title, blocks, signers=(tr("Prepared"), tr("Approved"), ""))


@printout(MillCertificate, term("check"))
def mill_certificate(record: MillCertificate, units: str) -> Document:
    form = PrintedForm(record, units)
    groups = {
        tr("Product"): "heat number type grade other_grades thickness manufacturer product",
        tr(
            "Tests"
        ): "yield_strength tensile tensile_max elongation impact impact_values impact_temperature specimen_width",
        tr("Analysis"): " ".join(ELEMENTS).lower(),
    }
    blocks = form.boxes(groups, empty_too=False)
    blocks += [{"title": tr("Against its grade"), "checks": check_mill_test(record.mill_test(), stored_catalogue())}]
    blocks += [{"notes": [tr("This is a check of the values on record. The mill's own certificate is the evidence.")]}]
    return form.document(str(record), tr("Check of a mill certificate"), blocks)
