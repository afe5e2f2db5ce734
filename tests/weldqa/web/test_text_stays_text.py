"""Every field that takes free text holds a formula and markup. The fields come from the models, so none is left out."""

import csv
import io
from contextlib import suppress
from html.parser import HTMLParser

import openpyxl
import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from inspections.audit.stored_results import store_audit
from tests.support.documents import drawing_file, text_of
from tests.support.routes import routes
from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.jobs.queue import start_daily
from weldqa.printing.printouts import PRINTOUTS, letterhead
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach
from weldqa.records.fields import Notation, Prose, Text
from weldqa.records.registry import KINDS
from weldqa.signing.cases import signatures_on
from weldqa.signing.models import Signature
from weldqa.web.links import kind_url, url_of

TAG = "<img/src=x>"
TEXT = f"=1+1\"onfocus='a'onblur=a>{TAG}"
# Records check the form of the first line's fields, and only weldqa writes the second's.
PARSED = {"log", "definition", "files", "designation"}
PARSED |= {"digest", "working", "refusal", "subject_model", "steps", "parent_model", "sha256", "subject_kind"}
PARSED |= {"made_from"}


class Injected(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.found += [
            f"{tag} {name}" for name, value in attrs if name.startswith("on") or (name, value) == ("src", "x")
        ]


def takes_any_text(field):
    field = getattr(field, "item", field)
    with suppress(ValueError):
        return isinstance(field, Text | Prose) and field.read(TEXT, Notation()) == TEXT
    return False


def spoilt(value):
    """Names change alike everywhere, so records still find each other."""
    return tuple(map(spoilt, value or [""])) if isinstance(value, tuple) else TEXT + value


@pytest.fixture
def client(kinds, job, sign_in):
    """By SQL, since issued records take no change."""
    client, project, filled = sign_in(Role.ADMINISTRATOR), job.project, 0
    for kind in KINDS.values():
        names = {field.name for field in kind.model._meta.fields if takes_any_text(field)} - PARSED
        records = [] if kind.model is Signature else kind.model.objects.all()  # the database refuses to change those
        for record in records:
            vars(record).update({name: spoilt(getattr(record, name)) for name in names})
            kind.derive(record)
            kind.model.objects.bulk_update(
                [record], [field.name for field in record._meta.fields if not field.primary_key]
            )
        filled += len(names)
    assert filled > 150
    project.refresh_from_db()
    store_audit(project)
    client.project = project
    return client


def test_the_check_finds_each_way_out():
    pages = (f"<p>{TEXT}</p>", f'<p title="{TEXT}">', f"<p title='{TEXT}'>")
    assert all(Injected(page).found for page in pages)


@pytest.mark.thorough
def test_in_pages(client, kinds):
    pk = client.project.pk
    urls = ["/", "/search/?q=img", f"/search/?q={TEXT}", reverse("findings", args=[pk])]
    urls += [reverse(name, args=[pk] * len(taken)) for name, taken in routes() if name.startswith("report-")]
    for kind in kinds:
        page = url_of(kind.records().first())
        urls += [kind_url(kind, "list", pk), page]
        if kind.user_editable:
            urls.append(f"{page}edit/?text")
    pages = {url: client.get(url, follow=True).text for url in urls}
    assert {url: found for url, page in pages.items() if (found := Injected(page).found)} == {}
    assert sum("&lt;img/src=x&gt;" in page for page in pages.values()) > len(urls) / 2


def test_in_sheets(client, kinds):
    seen = 0
    for kind in kinds:
        files = [
            client.get(kind_url(kind, "list", client.project.pk), {"export": suffix}) for suffix in ("xlsx", "csv")
        ]
        cells = [cell for row in openpyxl.load_workbook(io.BytesIO(files[0].content)).active for cell in row]
        assert not [cell for cell in cells if cell.data_type == "f"], kind.slug
        assert not [cell for row in csv.reader(io.StringIO(files[1].text)) for cell in row if cell.startswith("=")]
        seen += sum(str(cell.value).startswith(TEXT) for cell in cells)
    assert seen > 100


def test_in_what_every_form_is_printed_from(client):
    attach(SYSTEM, KINDS["drawings"].records().get(), ContentFile(drawing_file(), "drawing.pdf"))
    for model, forms in PRINTOUTS.items():
        record = model.objects.first()
        for title, form in forms.items():
            signatures = signatures_on([record], SYSTEM)[record]
            html = "".join(form.document(record, "mm").parts(**letterhead(), qr="", signatures=signatures))
            assert (Injected(html).found, "&lt;img/src=x&gt;" in html) == ([], True), title


@pytest.mark.thorough
def test_in_a_pdf(client, pango, printed):
    assert text_of(printed(client, KINDS["wps-revisions"].records().first())).replace(" ", "").count(TAG) > 10


def test_in_mail(client, settings, mailoutbox):
    settings.EMAIL_HOST = "127.0.0.1"
    type(client.user).objects.update(email="qa@example.com")
    KINDS["equipment"].model.objects.update(void=False)
    start_daily()
    while job := Job.objects.filter(state="queued").first():
        runner.run(job.pk)
    assert any(TEXT in mail.body for mail in mailoutbox)
    assert {mail.message().get_content_type() for mail in mailoutbox} == {"text/plain"}
