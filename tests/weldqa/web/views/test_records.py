import re
from html import escape

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from inspections.models import Weld
from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.records.models import Entry
from weldqa.web.links import kind_url, url_of

MARKUP = "<img src=x onerror=alert(1)>"


def filled_in(client, url):
    form = client.get(url).context["form"]
    return {name: form[name].value() or "" for name in form.fields}


@pytest.mark.thorough
def test_every_kind_has_its_pages_and_a_form_that_saves_unchanged(kinds, job, sign_in):
    client = sign_in(Role.ADMINISTRATOR)
    entries = Entry.objects.count()
    for kind in kinds:
        record, listing = kind.records().first(), kind_url(kind, "list", job.project.pk)
        assert url_of(record) in client.get(listing).text, kind.slug
        assert not client.get(listing, {"q": "nothing like it"}).context["table"].rows
        assert client.get(listing, {"export": "xlsx"}).content.startswith(b"PK")
        assert "History" in client.get(url_of(record)).text
        if kind.user_editable:
            assert client.get(f"{listing}new/").status_code == 200
            edit = f"{url_of(record)}edit/?text"
            assert client.post(edit, filled_in(client, edit)).status_code == 302, kind.slug
    assert Entry.objects.count() == entries


def test_a_list_filters_sorts_and_exports_what_it_shows(job, sign_in):
    job.made("W-10", batch="B9").made("W-9", batch="B9", welder="K1;K11").load()
    client = sign_in(Role.AUDITOR)

    def numbers(**query):
        rows = client.get(reverse("welds-list", args=[job.project.pk]), {"export": "json", **query}).json()
        return [row["Weld"] for row in rows]

    assert numbers() == ["W-1", "W-2", "W-9", "W-10"]
    assert numbers(status="broken", sort="-number") == ["W-10", "W-9"]
    assert numbers(welders="k11") == ["W-9"]
    assert numbers(q="cleat h1") == ["W-2"]


def test_a_form_reads_inches_and_keeps_what_was_typed_after_an_error(job, sign_in, imported):
    imported(job)
    client, url = sign_in(Role.FOREMAN, "P-1"), reverse("welds-new", args=[job.project.pk])
    refused = client.post(url, {"number": "W-3", "thickness": "thick"})
    assert refused.context["form"].errors == {"thickness": ["'thick' is not a number"]}
    assert 'value="W-3"' in refused.text
    client.post(url, {"number": "W-3", "thickness": '1 1/2"'})
    assert float(Weld.objects.get(number="W-3").thickness) == 38.1


def test_two_people_editing_one_record_get_a_conflict(job, sign_in, imported):
    imported(job)
    client, weld = sign_in(Role.FOREMAN), Weld.objects.first()
    form = filled_in(client, edit := f"{url_of(weld)}edit/")
    save(SYSTEM, weld, {"drawing": "D1"})
    assert "Someone else has changed" in client.post(edit, form | {"position": "PA", "reason": "Misread"}).text


def test_the_overview_answers_whether_the_job_can_ship(job, sign_in):
    client = sign_in(Role.AUDITOR)

    def answer():
        job.load()
        return re.search("Can we ship\\? <b>(.*?)</b>", client.get(url_of(job.project)).text)[1]

    assert answer() == "Yes"
    job.change("welds", 1, measured_size="")
    assert answer() not in ("Yes", "No")
    job.change("welds", 1, welder="K9")
    assert answer() == "No"


def test_a_file_is_attached_and_never_served_as_a_page(job, sign_in, imported):
    imported(job)
    client, url = sign_in(Role.FOREMAN), url_of(Weld.objects.first())
    client.post(f"{url}files/", {"files": [ContentFile(MARKUP.encode(), "photo.html")]})
    download = client.get(re.search(f'href="({url}files/\\d+/)"', client.get(url).text)[1])
    assert (download["Content-Type"], download.getvalue().decode()) == ("application/octet-stream", MARKUP)
    assert download["Content-Disposition"].startswith("attachment")


def test_users_text_stays_text(job, sign_in):
    job.change("project", title=MARKUP, client=MARKUP).change("joints", description=MARKUP)
    job.change("welds", 0, drawing=MARKUP, welder=MARKUP, **{MARKUP: MARKUP}).load(reason=MARKUP)
    client, pk = sign_in(Role.ADMINISTRATOR), job.project.pk
    lists = [reverse(name, args=[pk]) for name in ("findings", "welds-list", "joints-list")]
    for url in (*lists, url_of(job.project), url_of(Weld.objects.first())):
        page = client.get(url).text
        assert (MARKUP in page, escape(MARKUP) in page) == (False, True), url


def test_an_upload_can_be_checked_and_then_imported(job, sign_in):
    client = sign_in(Role.ADMINISTRATOR)

    def finished(response):
        runner.run(Job.objects.first().pk)
        return client.get(response["Location"]).text

    files = [ContentFile(path.read_bytes(), path.name) for path in job.write().iterdir()]
    assert "Nothing has been stored yet" in finished(client.post(reverse("import"), {"files": files, "check": ""}))
    assert "See the audit of P-1" in finished(client.post(reverse("job-import", args=[Job.objects.first().pk])))
    bad = ContentFile(b"Weld,Date\nW-3,soon", "welds.csv")
    assert "welds.csv, row 2" in finished(client.post(reverse("import"), {"files": [bad], "project": "P-1"}))
    assert Weld.objects.count() == 2


def test_a_new_person_sets_their_password_by_a_link_that_works_once(sign_in, client):
    administrator = sign_in(Role.ADMINISTRATOR)
    page = administrator.post(reverse("people-new"), {"username": "new"}, follow=True)
    link = re.search(r"/set-password/[\w-]+/[\w-]+/", page.text)[0]
    client.post(client.get(link)["Location"], dict.fromkeys(("new_password1", "new_password2"), "root-fill-cap"))
    assert client.login(username="NEW", password="root-fill-cap")
    assert not client.get(link).context["validlink"]


def test_an_empty_list_blames_the_filters_only_if_there_are_some(job, imported, sign_in):
    client, url = sign_in(Role.COORDINATOR), f"/projects/{imported(job).project.pk}/ncrs/"
    assert "Clear the filters" not in client.get(url).text
    assert "Clear the filters" in client.get(url, {"q": "bent"}).text
