import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from inspections.audit.causes import UNCONFIRMED, Cause, by_nature
from inspections.audit.finding_file import with_first_findings
from inspections.audit.refresh import audit_job
from inspections.audit.stored_results import is_current
from inspections.audit.summary import (
    UNCHECKED,
    Paperwork,
    Readiness,
    audit_json,
    concessions_of,
    finding_json,
    stored_audit,
)
from inspections.audit.whole_audit import WholeAudit, as_stored, json_lines, judged_afresh
from inspections.printouts.audit import print_audit
from inspections.rules.findings import ERROR
from inspections.services.shipment import has_paperwork
from weldqa.commands import WeldqaCommand
from weldqa.jobs.runner import catch_up
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.records.access import at_command_line
from weldqa.records.batches import batches
from weldqa.records.ledger import snapshot_of_all
from weldqa.spool import DiskSorter, Spool
from weldqa.text.language import tr
from weldqa.text.prose import listed

MOST_SHOWN = 10  # findings of one cause; --json has them all
BATCHES_IN_MEMORY = 500  # of a hundred findings


class Command(WeldqaCommand):
    help = tr("Check every weld of a project, as it stood on the day. Exits 1 if there is an error.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("project", metavar="PROJECT")
        parser.add_argument("--pdf", type=Path, metavar="OUT", help=tr("also write the audit report"))
        parser.add_argument(
            "--stored", action="store_true", help=tr("answer from the stored results, which is much quicker")
        )

    def run(self, **options: Any) -> bool:
        project = find_project(at_command_line(), options["project"])
        if not is_current(project):
            if options["stored"]:
                self.stderr.write(
                    tr("The stored results are out of date, so they are refreshed first."), style_func=str
                )
            if options["stored"] or has_paperwork(project):  # which documents count is known from the stored audit
                audit_job(project)
        catch_up(self.progress)
        with Spool[list[Any]](BATCHES_IN_MEMORY) as spool:
            sorter = DiskSorter(spool) if options["json"] else None
            if options["pdf"]:
                whole, lines = self._printed(project, options["pdf"])
            else:
                with snapshot_of_all():
                    project = Project.objects.get(pk=project.pk)
                    whole = self._audit(project, sorter, from_stored=options["stored"])
                lines = json_lines(sorter) if sorter else ()
            if options["json"]:
                self._print_json(audit_json(project, whole.readiness, ()), lines)
            else:
                self._print_text(project, whole)
        return not whole.readiness.causes[ERROR]

    def _printed(self, project: Project, path: Path) -> tuple[WholeAudit, Iterable[str]]:
        """The report is always judged afresh, and the answer is the one that it prints."""
        printed, readiness, package = print_audit(project, self.progress)
        path.write_bytes(printed.content)
        causes = with_first_findings(package.causes, package.findings, [MOST_SHOWN] * len(package.causes))
        lines = (json.dumps(finding_json(finding), ensure_ascii=False) for finding in package.findings)
        return WholeAudit(readiness, causes), lines

    def _audit(self, project: Project, sorter: DiskSorter | None, *, from_stored: bool) -> WholeAudit:
        """In a busy office the stored results may be out of date again already, and are then not used."""
        audit, paperwork = stored_audit(project), Paperwork()
        if audit and from_stored:
            return as_stored(audit, MOST_SHOWN, sorter)
        if has_paperwork(project):
            paperwork = (audit and Readiness.tallied(audit).paperwork) or UNCHECKED
        return judged_afresh(project, paperwork, MOST_SHOWN, sorter, self.progress)

    def _print_json(self, document: dict[str, Any], findings: Iterable[str]) -> None:
        """With a line for each finding. They are too many to hold, and Python indents JSON slowly."""
        before, _, after = json.dumps(document, indent=1, ensure_ascii=False).partition('\n "findings": []')
        self.stdout.write(before + '\n "findings": [', ending="")
        for done, lines in enumerate(batches(findings)):
            self.stdout.write((",\n  " if done else "\n  ") + ",\n  ".join(lines), ending="")
        self.stdout.write("\n ]" + after)

    def _print_text(self, project: Project, whole: WholeAudit) -> None:
        for section in by_nature(whole.causes):
            self.stdout.write(f"== {section.heading}. {section.meaning}\n\n")
            for cause in section.causes:
                self._print(cause)
        for concession in concessions_of(project):
            about = {
                "rule": concession.rule,
                "welds": listed(concession.welds),
                "number": concession,
                "by": concession.granted_by,
            }
            self.stdout.write(tr("CONCEDED {rule} on {welds}: {number}, by {by}", **about) + "\n\n")
        if not project.contract.is_in_full:
            self.stdout.write(" ".join(project.contract.sentences))
        self.stdout.write(whole.readiness.in_words(project))

    def _print(self, cause: Cause) -> None:
        lines = [f"{tr(cause.severity).upper()} {cause.rule}: {cause.heading}"]
        for first, findings in cause.messages:
            subjects = ", ".join(finding.name for finding in findings)
            message = "" if first.message == f"{cause.title}." else f": {first.message}"
            doubt = "" if first.confirmed else f" {UNCONFIRMED}"
            lines.append(f"  {subjects}{message} ({first.clause}){doubt}")
        if cause.more:
            lines.append("  " + tr("and {count:,} more", count=cause.more))
        self.stdout.write("\n".join(lines) + "\n\n")
