"""A WPS, a PQR or a certificate that exists already is entered with the date on its paper."""

from typing import Any

from procedures.models import Pqr, WelderCertificate, WpsRevision
from procedures.services.issue import PAPER_DATE, issue_on_paper
from weldqa.projects.models import User
from weldqa.records.fields import Day
from weldqa.records.models import Record
from weldqa.text.language import tr
from weldqa.web.actions import Action, action


class PaperDate(Action[Any]):
    slug, title = "paper-date", tr("Enter its paper date")
    fields = {"paper_date": Day(PAPER_DATE, required=True)}

    def obstacle(self, record: Any) -> str:
        return tr("it is issued already") if record.issued else ""

    def do(self, user: User, record: Any, **values: Any) -> Record:
        issued: Record = issue_on_paper(user, record, values["paper_date"])
        return issued


@action
class WpsPaperDate(PaperDate):
    """For a WPS that was approved outside weldqa. It is in force from that day, and what it states is then fixed."""

    model = WpsRevision


@action
class PqrPaperDate(PaperDate):
    """For a test that passed, and whose PQR was signed outside weldqa. What it states is then fixed."""

    model = Pqr


@action
class CertificatePaperDate(PaperDate):
    """For a certificate that was signed outside weldqa. What it states is then fixed."""

    model = WelderCertificate
