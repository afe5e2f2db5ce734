"""The quality system: plans, non-conformances, concessions, written procedures and training."""

from inspections.books.sections import SECTIONS
from inspections.models.welds import NamesWelds
from inspections.rules.facts import HELD_WORK
from inspections.rules.quality import CONCEDABLE
from weldqa.projects.models import CompanyRecord, ProjectRecord
from weldqa.records import fields
from weldqa.records.models import Faults

HOLD, WITNESS, REVIEW, SURVEILLANCE = "HWRS"
POINTS = {HOLD: "hold", WITNESS: "witness", REVIEW: "review", SURVEILLANCE: "surveillance"}
PARTIES = {"contractor": "contractor", "client": "client", "third party": "third_party"}  # with each one's field
RELEASED, WAIVED, REFUSED = OUTCOMES = ("released", "waived", "refused")
USE_AS_IS = "use as is"


def _point(party: str) -> fields.Choice:
    words = {word: code for code, word in POINTS.items()}
    return fields.Choice(party, POINTS, words, help_text="hold, witness, review or surveillance")


class PlanPoint(ProjectRecord):
    """An activity of the inspection and test plan."""

    number = fields.Name("Point", required=True)
    activity = fields.Text("Activity", required=True)
    reference = fields.Text("Reference")
    criterion = fields.Text("Acceptance criterion")
    frequency = fields.Text("Frequency")
    record = fields.Text("Record")
    contractor = _point("Contractor")
    client = _point("Client")
    third_party = _point("Third party")
    each_assembly = fields.YesNo("Each assembly", help_text="or else it is released once for the project")
    holds = fields.Choice("Holds", HELD_WORK, help_text="the work that may not start before a hold is released")

    def __str__(self) -> str:
        return self.number


class Release(ProjectRecord):
    point = fields.Citation("Released point", "plan", required=True)
    party = fields.Choice("Party", PARTIES, required=True)
    assembly = fields.Citation("Assembly", "assemblies", help_text="empty for all of them")
    outcome = fields.Choice("Outcome", OUTCOMES, dict.fromkeys(("witnessed", "reviewed"), RELEASED), required=True)
    date = fields.Day("Date", required=True)
    by = fields.Text("By", required=True)
    remarks = fields.Text("Remarks", max_length=1000)

    def __str__(self) -> str:
        return f"{self.point}{f' of {self.assembly}' * bool(self.assembly)} by the {self.party}"


class Nonconformance(NamesWelds):
    """While it is open, its welds are on hold."""

    number = fields.Name("NCR", required=True)
    raised = fields.Day("Raised")
    description = fields.Text("Description", required=True, max_length=1000)
    disposition = fields.Choice("Disposition", ("repair", "rework", "scrap", "return", USE_AS_IS, "no fault found"))
    concession = fields.Citation("Concession", "concessions", help_text="needed to use it as it is")
    cause = fields.Prose("Cause")
    corrective_action = fields.Prose("Corrective action")
    closed = fields.Day("Closed")

    class Meta(NamesWelds.Meta):
        verbose_name = "non-conformance"

    def __str__(self) -> str:
        return self.number

    @property
    def issued(self) -> bool:
        return self.closed is not None

    @property
    def state(self) -> str:
        return super().state or ("closed" if self.closed else "open")

    def faults(self) -> Faults:
        yield from self._in_order("raised", "closed")
        if self.closed and not self.disposition:
            yield "disposition", "is needed to close it"


class Concession(NamesWelds):
    """Leave to keep what does not conform. Once granted, it closes the findings of its rule on its welds or joints."""

    number = fields.Name("Concession", required=True)
    rule = fields.Choice("Rule", CONCEDABLE, help_text="of the findings that it is to close")
    description = fields.Prose("Departure", required=True)
    justification = fields.Prose("Justification")
    granted = fields.Day("Granted")
    granted_by = fields.Text("Granted by")
    closes = fields.Prose("Closes", help_text="the findings as they stood when it was granted")

    def __str__(self) -> str:
        return self.number

    @property
    def issued(self) -> bool:
        return self.granted is not None

    @property
    def state(self) -> str:
        return super().state or ("granted" if self.granted else "requested")

    def faults(self) -> Faults:
        if self.granted and not self.granted_by:
            yield "granted_by", "is needed with Granted"
        if self.rule and not self.welds:
            yield "welds", "are needed with a rule"


class ReleaseNote(ProjectRecord):
    """The final release of the project or of one assembly. It is given by signing."""

    number = fields.Name("Release note", required=True)
    assembly = fields.Citation("Assembly", "assemblies", help_text="empty for the whole project")
    remarks = fields.Prose("Remarks")
    summary = fields.Prose("Releases")
    contents = fields.Name("Records")  # their hash, as they stood when it was sent

    def __str__(self) -> str:
        return self.number


class BookSection(ProjectRecord):
    """A line of the agreed index. Sections that it leaves out follow in their usual order."""

    section = fields.Choice("Section", SECTIONS, required=True)
    place = fields.Count("Place", required=True, help_text="lower comes first")
    title = fields.Text("Title", help_text="if not its usual one")

    class Meta(ProjectRecord.Meta):
        verbose_name = "index line"

    def __str__(self) -> str:
        return self.section


class WrittenProcedure(CompanyRecord):
    number = fields.Name("Procedure", required=True)
    revision = fields.Name("Revision")
    title = fields.Text("Title", required=True)
    approved = fields.Day("Approved")
    withdrawn = fields.Day("Withdrawn", help_text="its first day out of force")
    covers = fields.Prose("Scope", help_text="the work or product that it is for")
    purpose = fields.Prose("Purpose")
    definitions = fields.Prose("Definitions")
    related = fields.Prose("Related procedures")
    references = fields.Prose("References")
    responsibilities = fields.Prose("Responsibilities")
    narrative = fields.Prose("Narrative", help_text="what is done")

    SECTIONS = ("covers", "purpose", "definitions", "related", "references", "responsibilities", "narrative")

    def __str__(self) -> str:
        return f"{self.number} rev. {self.revision}" if self.revision else self.number

    @property
    def issued(self) -> bool:
        return self.approved is not None

    @property
    def state(self) -> str:
        return super().state or ("superseded" if self.withdrawn else "issued" if self.issued else "draft")

    def faults(self) -> Faults:
        yield from self._in_order("approved", "withdrawn")


class Training(CompanyRecord):
    person = fields.Text("Trainee", required=True, help_text="a name or a stamp")
    subject = fields.Text("Subject", required=True)
    date = fields.Day("Date")
    trainer = fields.Text("Trainer")
    procedure = fields.Citation("Procedure", "written-procedures")
    due = fields.Day("Refresher due")

    class Meta(CompanyRecord.Meta):
        verbose_name = "training record"

    def __str__(self) -> str:
        return f"{self.subject} for {self.person}"

    def faults(self) -> Faults:
        yield from self._in_order("date", "due")
