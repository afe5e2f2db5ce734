"""The expiring link by which an outside person joins one project."""

from django.core import signing
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.projects import accounts
from weldqa.projects.models import User
from weldqa.records.access import SYSTEM
from weldqa.records.changes import current, writing
from weldqa.records.registry import kind_of
from weldqa.signing.identity import proved
from weldqa.signing.models import WAITING, Invitation
from weldqa.text.language import tr
from weldqa.text.prose import fold

SALT = "weldqa invitation"


def path_of(invitation: Invitation) -> str:
    """The path of its link. Any change to the invitation ends its earlier links, and so does accepting it."""
    return reverse("accept-invitation", args=[signing.Signer(salt=SALT).sign(f"{invitation.pk}.{invitation.version}")])


def invitation_at(token: str) -> Invitation | None:
    try:
        pk, version = signing.Signer(salt=SALT).unsign(token).split(".")
    except signing.BadSignature:
        return None
    invitation = kind_of(Invitation).records().filter(pk=pk, version=version).first()
    return invitation if invitation and invitation.state == WAITING else None


def account_of(invitation: Invitation) -> User | None:
    found: User | None = User.objects.live().filter(key=fold(invitation.email)).first()
    return found


@transaction.atomic
def accept(invitation: Invitation, password: str) -> User:
    """Accept it, and return the user. Someone who has an account gives its password; a link never sets another."""
    with writing(SYSTEM, tr("Invitation to {project} accepted", project=invitation.project)) as changes:
        invitation, known = current(invitation, invitation.version), account_of(invitation)
        if known and known.actor.company_roles:
            raise NotAllowedError(
                tr("{known} is of the company's staff, and cannot stand for another party.", known=known)
            )
        if known and not proved(known, password):
            raise InputError(Problem(tr("is not your password"), field="password"))
        changes.write(invitation, {"accepted": timezone.localdate()})
    details = {name: getattr(invitation, name) for name in ("name", "email", "organisation")}
    is_member = known and known.actor.holds({invitation.role}, invitation.project_id)
    user = accounts.add_person(
        SYSTEM, invitation.email, "" if is_member else invitation.role, str(invitation.project), **details
    )
    if not known:
        accounts.set_password(user, password)
    return user
