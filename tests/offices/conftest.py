from io import StringIO

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command

from inspections.audit.judgement import judge
from tests.support.office import Office
from weldqa.projects.models import Project
from weldqa.records.access import Role


@pytest.fixture
def office(db, tmp_path):
    """A piping office's registers and one sound weld, not yet imported."""
    return Office(tmp_path / "office")


@pytest.fixture
def qa(sign_in):
    return sign_in(Role.ADMINISTRATOR)


@pytest.fixture
def findings_of(db):
    """`findings_of("P-1")` audits the project of that number."""

    def audit(number):
        return judge(Project.objects.get(number=number)).all_findings()

    return audit


@pytest.fixture
def run_command(db):
    """`run_command(*arguments)` gives its exit status, and all that it said."""

    def run(*arguments):
        said = StringIO()
        try:
            call_command(*map(str, arguments), stdout=said, stderr=said)
        except SystemExit as stop:
            return stop.code, said.getvalue()
        return 0, said.getvalue()

    return run


@pytest.fixture
def posted(qa, run_jobs):
    """`posted(url, data)` gives the page that `qa` ends on, once the worker has done its part."""

    def post(url, data):
        response = qa.post(url, data)
        run_jobs()
        return qa.get(response["Location"]) if response.status_code == 302 else response

    return post


@pytest.fixture
def checked(posted):
    """`checked(content)` uploads a file to P-1 and presses Check. It gives the review's page."""

    def check(content, name="log.csv"):
        return posted("/import/", {"files": ContentFile(content, name), "project": "P-1", "check": ""})

    return check


@pytest.fixture
def submitted(posted):
    """`submitted(page, ticks)` sends a review's page as a browser would, and gives the next page."""

    def submit(page, ticks=None):
        form, review = page.context["form"], page.context["review"]
        cells = {name: form[name].value() or "" for name in form.fields} | {"has-review": ""}
        for name, value in review.hidden():
            cells.setdefault(name, []).append(value)
        return posted(f"/jobs/{page.context['job'].pk}/import/", cells | (ticks or {}))

    return submit
