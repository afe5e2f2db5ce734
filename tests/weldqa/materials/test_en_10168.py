"""Invented certificates, in the shapes that the schema's versions give."""

import json

import pytest

from weldqa.errors import InputError
from weldqa.materials.models import MillCertificate
from weldqa.records.attachments import attachments_of

ELEMENTS = ["Mn", "Si", "P", "S", "Cr", "Mo", "V", "Ni", "Cu", "Al", "N", "Nb", "Ti", "B", "Sn", "As", "Co", "W", "Zr"]


def certificate(carbon=0.15, listed=False):
    shares = [("C", carbon), *((each, 1.4 if each == "Mn" else 0.002) for each in ELEMENTS)]
    inspection = {
        "C00": "H7",
        "C03": "-20",
        "TensileTest": {"C11": {"Value": 401.5, "Unit": "MPa"}, "C12": {"Value": 540, "Unit": "N/mm2"}},
        "NotchedBarImpactTest": {"C42": [{"Value": each, "Unit": "J"} for each in (90, 100, 110)]},
        "ChemicalComposition": {f"C{71 + n}": {"Symbol": s, "Actual": share} for n, (s, share) in enumerate(shares)},
    }
    product = {"B02": {"SteelDesignation": ["Own name", "S355J2"]}, "B09": {"Form": "Plate", "Thickness": 12}}
    whole = {
        "CommercialTransaction": {"A02": "Inspection certificate 3.1", "A03": "MC-7"},
        "ProductDescription": product,
    }
    return json.dumps({"Certificate": whole | {"Inspection": [inspection] if listed else inspection}})


def with_certificate(job, text):
    job.files["mill.json"] = text
    return job.change("welds", 0, heat_1="H7")


@pytest.mark.parametrize(
    ("carbon", "listed"), [(0.15, False), ("0.15", True), ({"Value": "0.15", "Operator": "<="}, True)]
)
def test_each_shape_gives_the_same_record(job, carbon, listed):
    assert with_certificate(job, certificate(carbon, listed)).verdicts() == []
    read = MillCertificate.objects.get(number="MC-7")
    assert (read.grade, read.type, read.yield_strength, read.impact, float(read.c)) == (
        "S355J2",
        "3.1",
        401.5,
        100,
        0.15,
    )
    assert [each.name for each in attachments_of(read)] == ["mill.json"]


def test_carbon_of_150_per_cent_is_impossible(job):
    (finding,) = with_certificate(job, certificate(150.5)).findings()
    assert "C 150.5 %; that is impossible" in finding.message


@pytest.mark.parametrize(
    ("text", "cause"),
    [(certificate()[:-9], "mill.json, row 1: is not JSON"), (certificate("much"), "C71.Actual is 'much'")],
)
def test_a_damaged_certificate_is_refused_with_its_place(job, text, cause):
    with pytest.raises(InputError, match=cause):
        with_certificate(job, text).load()


def test_of_several_charpy_tests_one_is_kept_whole(job):
    document = json.loads(certificate(listed=True))
    for temperature, joules in (("-50", 20), ("20", 150)):
        test = {"C03": temperature, "NotchedBarImpactTest": {"C43": {"Value": joules, "Unit": "J"}}}
        document["Certificate"]["Inspection"].append(test)
    assert with_certificate(job, json.dumps(document)).verdicts() == []
