import json
import re

import pytest
from django.core.files.base import ContentFile
from django.utils.html import strip_tags

from inspections.models import Weld
from weldqa.records.access import Role
from weldqa.sheets.readers.files import read_grids
from weldqa.web.links import url_of

LOG = "Tag\tThk\tMade by\nW-3\t12\tK1\nW-4\tthick\tK1\nW -1\t10\tK1\n"


@pytest.fixture
def qa(job, sign_in, imported):
    imported(job)
    return sign_in(Role.ADMINISTRATOR)


@pytest.fixture
def finished(qa, run_jobs):
    def page_after(response):
        run_jobs()
        return qa.get(response["Location"])

    return page_after


@pytest.fixture
def answered(qa, finished):
    def answer(page, **changes):
        form = page.context["form"]
        cells = {name: form[name].value() or "" for name in form.fields}
        cells |= {name.replace("_", "-"): value for name, value in changes.items()}
        return finished(qa.post(f"{page.request['PATH_INFO']}import/", cells))

    return answer


def test_from_pasted_cells_through_the_mapping_to_the_row_of_a_record(qa, sign_in, finished, answered):
    page = finished(qa.post("/import/", {"pasted": LOG, "project": "P-1", "check": ""}))
    assert ("neither its name nor its headers" in page.text, "12 · thick" in page.text) == (True, True)
    page = answered(answered(page, sheet_0="welds"), column_0_0="number", column_0_2="welders")
    assert page.context["job"].result["refused_rows"] == 2
    page = answered(page, match_0="same")
    assert (page.context["counts"], Weld.objects.count()) == ([("welds", [1, 1, 0])], 2)
    assert "weld W-1: Thickness 12 mm → 10 mm" in " ".join(strip_tags(page.text).split())

    page = answered(page)
    (refused,) = read_grids("a.xlsx", qa.get(f"{page.request['PATH_INFO']}file/").getvalue())
    assert refused.rows[1:] == [["W-4", "thick", "K1", "pasted cells.tsv, row 3", "Thk: 'thick' is not a number"]]
    weld = url_of(Weld.objects.get(number="W-3"))
    link = re.search(r"(/imported-sheets/\d+/)\?row=2", qa.get(weld).text)
    assert "<dt>Made by</dt><dd>K1</dd>" in qa.get(link[0]).text
    assert qa.get(f"{link[1]}original/").getvalue() == LOG.encode()
    client = sign_in(Role.CLIENT, "P-1")
    assert (link[1] in client.get(weld).text, client.get(f"{link[1]}original/").status_code) == (False, 404)

    next_week = ContentFile(b"TAG,THK,MADE BY\nW-5,8,K1", "week 2.csv")
    assert "as mapped by administrator" in finished(qa.post("/import/", {"files": next_week, "project": "P-1"})).text
    assert Weld.objects.get(number="W-5").welders == ("K1",)


def test_the_same_through_the_api(qa, run_jobs):
    def result(**options):
        given = {"files": ContentFile(LOG.encode(), "log.tsv"), "project": "P-1"} | options
        started = qa.post("/api/v1/imports/", given).json()
        run_jobs()
        return qa.get(f"/api/v1/jobs/{started['id']}/").json()["result"]

    mappings = {result()["sheets"][0]["layout"]: {"sheet": "welds", "columns": ["Weld", "Thickness", "Welder"]}}
    stored = result(mappings=json.dumps(mappings), skip_refused=True, look_alikes="same")
    assert (stored["created"], stored["refused_rows"]) == ({"welds": 1}, 1)
