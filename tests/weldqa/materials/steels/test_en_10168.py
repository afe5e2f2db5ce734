"""Invented certificates, in the shapes that the schema's versions give."""

import json

import pytest

from tests.support.mill_certificates import certificate, with_certificate
from weldqa.errors import InputError
from weldqa.materials.models import MillCertificate
from weldqa.records.attachments import attachments_of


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
    assert [attachment.name for attachment in attachments_of(read)] == ["mill.json"]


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
