"""Sending any document for signature, and withdrawing it."""

from typing import Any

from weldqa.jobs.models import Job
from weldqa.projects.lookup import find_project
from weldqa.projects.models import User
from weldqa.records import fields as typed
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.signing import long_checks, sign_offs
from weldqa.signing.documents import SIGNABLES, Signable
from weldqa.signing.models import WITHDRAWN, SignOff
from weldqa.text.language import tr
from weldqa.web.actions import Action, action
from weldqa.web.questions import fields_of

ABOUT_SENDING = tr(
    "It follows the project's route, and each party is told in its turn. Signatures that still hold are kept."
)


class Send(Action[Any]):
    signable: Signable[Any]
    slug = "send"
    title = tr("Send for signature")
    gives = SignOff
    may_start_job = True

    def may(self, user: User, record: Record) -> bool:
        projects = [record.home_project_id] if record.home_project_id else [0, *user.actor.project_roles]
        return any(self.signable.is_contractor(user, project) for project in projects)

    def do(self, user: User, record: Any, **values: Any) -> SignOff | Job:
        project = find_project(user, values.pop("project")) if "project" in values else record.project
        return long_checks.send(user, project, record, values)


def _send_action(signable: Signable[Any]) -> type[Send]:
    """Make the action that sends one kind of document."""
    fields = {}
    if not kind_of(signable.model).in_project:
        fields["project"] = typed.Citation(tr("Project"), "projects", required=True)
    if signable.by_assembly:
        fields["assembly"] = typed.Citation(tr("Assembly"), "assemblies", help_text=tr("empty for all"))
    attributes = {
        "__doc__": ABOUT_SENDING,
        "model": signable.model,
        "signable": signable,
        "fields": fields | fields_of(SignOff, "message visit time place"),
    }
    return type(f"Send{signable.model.__name__}", (Send,), attributes)


for signable in SIGNABLES.values():
    action(_send_action(signable))


@action
class Withdraw(Action[SignOff]):
    """Its signatures stay on record, and no longer count."""

    model = SignOff
    slug = "recall"
    title = tr("Withdraw")
    fields = {"reason": typed.Text(tr("Reason"), required=True)}

    def may(self, user: User, record: SignOff) -> bool:
        return SIGNABLES[record.subject_model].is_contractor(user, record.project_id)

    def obstacle(self, record: SignOff) -> str:
        return tr("it is withdrawn") if record.stage == WITHDRAWN else ""

    def do(self, user: User, record: SignOff, **values: Any) -> SignOff:
        return sign_offs.withdraw(user, record, **values)
