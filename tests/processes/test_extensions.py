"""A record type and a rule that are declared in one file of another app, and used through the installed command."""

import json
import os

import pytest
from pypdf import PdfReader

# The limits are invented for the test.
MODELS = """
from inspections.kinds.log import AboutWelds
from inspections.models.welds import AboutWeld
from inspections.rules.findings import ChainLink, error
from inspections.rules.registry import Rule, register_rule
from inspections.rules.weld_checks import weld_check
from weldqa.records import fields
from weldqa.records.registry import register
from weldqa.values.quantities import PERCENTAGE


class FerriteReading(AboutWeld):
    spot = fields.Name("Spot", required=True)
    ferrite = fields.Amount("Ferrite", PERCENTAGE, required=True)

    def __str__(self):
        return f"ferrite at {self.spot} of {self.weld}"


@register
class FerriteReadings(AboutWelds[FerriteReading]):
    model = FerriteReading
    slug = sheet = "ferrite"
    fields = ("spot", "weld", "drawing", "ferrite")
    key = ("weld", "spot")
    qualifiers = ("drawing",)


register_rule(Rule("ferrite-range", remedy="Ask the metallurgist."))


@weld_check
def ferrite_link(dossier, project, library):
    readings = dossier.rows_of("ferrite")
    if not readings:
        return None
    findings = [
        error("ferrite-range", "Spec 12, 4.2", "its ferrite is outside 35 to 65%", row.ref, facts={"ferrite": share})
        for row in readings
        if not 35 <= (share := row.values["ferrite"]) <= 65
    ]
    return ChainLink("Ferrite", f"{len(readings)} spots", tuple(row.ref for row in readings), tuple(findings))
"""

RENUMBER_AND_SHOW = """
from django.test import Client
from inspections.models import Weld
from weldqa.projects.accounts import add_person
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save

weld = save(SYSTEM, Weld.objects.get(number="W-1"), {"number": "W-9"}, reason="It was mistyped")
client = Client(SERVER_NAME="localhost")
client.force_login(add_person(SYSTEM, "qa", "administrator"))
print(client.get(f"/welds/{weld.pk}/").text)
"""


@pytest.mark.thorough
def test_a_record_type_and_its_rule_reach_the_audit_the_page_and_the_book(weldqa, job, tmp_path, pango):
    app = tmp_path / "apps" / "duplex"
    app.mkdir(parents=True)
    (app / "__init__.py").touch()
    (app / "models.py").write_text(MODELS)
    paths = filter(None, [str(app.parent), os.environ.get("PYTHONPATH")])
    weldqa.environment |= {"WELDQA_APPS": "duplex", "PYTHONPATH": os.pathsep.join(paths)}
    assert weldqa.run("makemigrations", "duplex").returncode == 0

    job.add("ferrite", spot="north-cap", weld="W-1", ferrite=71).add("ferrite", weld="W-2", ferrite=50)
    job.add("ferrite", weld="W-404")
    assert weldqa.json("import", job.write())["created"]["ferrite"] == 3

    page = weldqa.run("shell", "-c", RENUMBER_AND_SHOW).stdout
    assert all(
        words in page for words in ("Its ferrite is outside 35 to 65%", "Ask the metallurgist", "Ferrite readings")
    )

    findings = json.loads(weldqa.run("audit", "P-1", "--json").stdout)["findings"]
    assert [(found["rule"], found["subject"]) for found in findings] == [
        ("ferrite-range", "W-9"),
        ("weld-unknown", "ferrite at north-cap of W-404"),
    ]

    book = tmp_path / "book.pdf"
    weldqa.run("databook", "P-1", "-o", book)
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(book).pages).split())
    for words in ("Ferrite readings", "north-cap W-9 71", "ferrite is outside 35 to 65%"):
        assert words in text
    verified = weldqa.json("verify", book)
    assert verified["problems"] == []
    assert not any("other rules" in note for note in verified["notes"])
