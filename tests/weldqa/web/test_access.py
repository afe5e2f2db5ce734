"""Who may see and change what. The routes come from the URL configuration, so none can be forgotten."""

import re

import pytest
from django.core.files.base import ContentFile
from django.urls import resolve, reverse

from tests.support.routes import routes
from weldqa.jobs.models import Job
from weldqa.mail.models import Mail
from weldqa.projects.models import Membership, Project
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach_once, attachments_of
from weldqa.records.changes import make_void, save, writing
from weldqa.records.models import Attachment, Entry

PUBLIC = {"sign-in", "sign-out", "forgotten-password", "set-password", "accept-invitation", "api-schema", "api-docs"}
OF_THE_JOB = r"\b((P|W|C|WPS|PQR|WQ|MC|DN|PL|VT|NCR|QP|RN)-1|[KHQM]1|A client|witness@)\b"


def urls_of(kind, record, file):
    """Every page and endpoint about this one record."""
    for name, parameters in routes():
        if re.fullmatch(f"(api-)?{kind.slug}-(as-built|paper-date|book-sent|[a-z]+)", name) and "pk" in parameters:
            yield reverse(name, args=[record.pk, file.pk][: len(parameters)])


def scan_on(record):
    with writing(SYSTEM) as changes:
        attach_once(changes, record, ContentFile(b"scan", "scan.pdf"), permitted=True)
    return attachments_of(record).last()


@pytest.mark.thorough
def test_no_route_answers_without_a_sign_in(kinds, client):
    for name, parameters in routes():
        response = client.get(reverse(name, args=[1] * len(parameters)))
        refused = response.status_code == 401 or response.get("Location", "").startswith("/sign-in/")
        assert refused or name in PUBLIC, name


@pytest.mark.thorough
@pytest.mark.parametrize("role", [Role.CLIENT, Role.COORDINATOR])  # a third party is scoped as a client is
def test_a_member_of_another_project_reaches_nothing(kinds, job, sign_in, role):
    records = {kind: kind.records().first() for kind in kinds if kind.slug != "company"}
    closed = [url for kind, record in records.items() for url in urls_of(kind, record, scan_on(record))]
    others = Job.objects.create(
        project=job.project, result={"filename": "a", "sha256": Attachment.objects.last().sha256}
    )
    mail = Mail.objects.create(job=others, project=job.project, subject="Invitation to project P-1")
    save(SYSTEM, Project(), {"number": "P-2"})
    client, tried = sign_in(role, "P-2"), {resolve(url).url_name for url in closed}
    for name, parameters in routes():
        if parameters == ["project_id"] or name == "contract":
            closed.append(reverse(name, args=[job.project.pk]))
        elif name == "register":
            closed.append(reverse(name, args=[job.project.pk, "wps"]))
        elif parameters and re.fullmatch("(api-)?jobs?(-[a-z]+)?", name):
            closed.append(reverse(name, args=[others.pk]))
        elif parameters and re.match("(api-)?mail-", name):
            closed.append(reverse(name, args=[mail.pk]))
        elif parameters:
            assert (
                name in {*tried, *PUBLIC, "revoke-token", "forget-codes", "api-tokens-detail"} or "company-" in name
            ), f"nothing tries {name}"
        elif name not in {*PUBLIC, "import-template"}:
            found = client.get(reverse(name), {"q": "1"})
            assert found.status_code == 404 or not re.search(OF_THE_JOB, found.text), name
    for url in closed:
        assert {client.get(url).status_code, client.post(url).status_code} <= {404, 405}, url


@pytest.mark.thorough
@pytest.mark.parametrize(("role", "project"), [(Role.CLIENT, "P-1"), (Role.THIRD_PARTY, "P-1"), (Role.AUDITOR, "")])
def test_witnesses_and_auditors_change_nothing(kinds, sign_in, role, project):
    client = sign_in(role, project)
    files = {kind: scan_on(kind.records().first()) for kind in kinds}
    entries = Entry.objects.count()
    for kind, file in files.items():
        for url in urls_of(kind, kind.records().first(), file):
            scan = {name: ContentFile(b"more", "more.pdf") for name in ("file", "files")}
            if not url.endswith("/print/"):
                assert client.post(url, {"reason": "Why not", **scan}).status_code in (403, 404, 405), url
                assert client.patch(url, {}, "application/json").status_code in (403, 404, 405), url
    assert client.get(reverse("import")).status_code == 403
    assert Entry.objects.count() == entries


def test_a_client_sees_only_the_company_records_that_their_project_uses(job, sign_in):
    job.add("welders", stamp="K2").load()
    client = sign_in(Role.CLIENT, "P-1")

    def stamps():
        return [line.split(",")[0] for line in client.get("/welders/?export=csv").text.splitlines()[1:]]

    assert stamps() == ["K1"]
    job.change("welds", welder="K2").load()
    assert stamps() == ["K2"]


def test_a_person_made_void_is_signed_out(sign_in):
    client = sign_in(Role.FOREMAN)
    make_void(SYSTEM, Membership.objects.get(), "Left")
    make_void(SYSTEM, client.user, "Left")
    assert client.get("/projects/").status_code == 302
