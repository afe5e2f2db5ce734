"""One weld's answer serves another only where it must be the same. Each is held against judging that weld alone."""

import random
from dataclasses import replace
from datetime import date, timedelta

import pytest

from inspections.rules import facts, materials, stated_range
from inspections.rules.certificate_covers import CertificateCover, turning_days
from inspections.rules.contract import NO_EXCUSES, Excuses
from procedures.codes.registry import WELDER_CODES
from procedures.codes.validity import NO_USE, Term, Use
from tests.support.facts import calculation, certificate, joint, made, mill_certificate, ref
from weldqa.values.checks import IN_CERTIFICATE


def put_welds(records, **by_number):
    for number, changes in by_number.items():
        records.put(*made(number, **changes))


def heat_of(name, **changes):
    certificate_ref, test = mill_certificate(**changes)
    return facts.HeatFacts(ref("heats", name), ((certificate_ref._replace(name=f"MC of heat {name}"), test),))


def rules_of(records, number):
    return [finding.rule for subject, finding in records.findings() if subject == number]


def test_a_pass_does_not_outlast_its_certificate(records):
    """ISO 9606-1, 9.2: tested on 12 January and never confirmed, it holds up to 12 July."""
    days = {"A": "2026-01-11", "B": "2026-01-12", "C": "2026-07-12", "D": "2026-07-13", "E": "2026-05-05"}
    put_welds(records, **{number: {"date": day} for number, day in days.items()})
    welders = {chain.entry.name: chain.links[3] for chain in records.chains()}
    assert [number for number in days if welders[number].verdict] == ["A", "D"]
    assert {number: link.checks[-1].actual for number, link in welders.items() if number in days} == days
    assert "2026-07-13" in welders["D"].findings[0].message


def test_welders_who_took_the_same_test_keep_their_own_dates_and_names(records):
    records.put(certificate("WQ-7", "K7", valid_until="2026-03-08"), certificate("WQ-8", "K8"))
    records.put(certificate("WQ-9", "K9", status="suspended"))
    put_welds(records, A={"welders": ("K7",)}, B={"welders": ("K8",)}, C={"welders": ("K9",)})
    assert [rules_of(records, number) for number in "ABC"] == [["welder-not-valid"], [], ["welder-range"]]
    assert records.chains()[3].links[3].summary == "K8, certificate WQ-8"


def test_a_heat_that_suits_the_design_does_not_speak_for_a_weaker_one(records):
    weaker = {"grade": "S235J2", "yield_strength": 280, "tensile": 400}
    records.put(heat_of("H2"), heat_of("H3", **weaker), heat_of("H4", **weaker))
    designed = calculation({"steel": "S355", "yield_strength": 355, "tensile": 470}, least_throat=None)
    for splice in (joint(calculations=(designed,)), joint(steels=("S355J2",))):
        records.put(splice)
        put_welds(records, A={"heat_2": "H2"}, B={"heat_2": "H3"}, C={"heat_1": "H4"})
        found = [(number, finding) for number, finding in records.findings() if finding.rule == "weaker-than-designed"]
        assert [(number, finding.refs[-1].name) for number, finding in found] == [("B", "H3"), ("C", "H4")]


def test_each_record_is_judged_once(records, monkeypatch):
    calls = []

    def counted(module, name):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *asked, **more: calls.append(name) or real(*asked, **more))

    counted(materials, "check_mill_test")
    counted(stated_range, "check_certificate")
    records.drop("welds", "W-2").drop("inspections", "VT-2").drop("welder-certificates", "WQ-2 of K1")
    records.put(heat_of("H2"), heat_of("H3"), certificate("WQ-7", "K7"), certificate("WQ-8", "K8"))
    for number in range(18):
        heats = {"heat_1": f"H{number % 3 + 1}", "heat_2": f"H{number // 3 % 3 + 1}"}
        records.put(*made(f"A{number}", **heats, welders=(f"K{7 + number % 2}",), date=f"2026-02-{number + 10}"))
    assert {chain.state for chain in records.chains()} == {"sound"}
    assert sorted(calls) == ["check_certificate", *["check_mill_test"] * 3]


@pytest.mark.thorough
@pytest.mark.parametrize("standard", ["ISO 9606-1", "ASME IX", "AWS D1.1", None])
def test_a_certificate_turns_only_on_its_turning_days(standard):
    """Against asking about every single day, for certificates with dates drawn at random."""
    chance, first = random.Random(standard or ""), date(2022, 1, 1)

    def day():
        return first + timedelta(chance.randrange(1300))

    def perhaps():
        return day() if chance.random() < 0.4 else None

    def days():
        return tuple(sorted(day() for _ in range(chance.randrange(8))))

    turns = 0
    for _ in range(12):
        tested = first + timedelta(chance.randrange(200)) if chance.random() < 0.9 else None
        confirmed = tuple(first + timedelta(170 * half) for half in range(chance.randrange(12)))
        method = chance.choice(["", "a", "b", "c"])
        term = Term(tested, perhaps(), confirmed, method, days(), days()[:1], perhaps(), perhaps())
        held = replace(certificate(), code=WELDER_CODES[standard] if standard else None, term=term)
        use = chance.choice([NO_USE, Use(days(), days(), days()[:1])])
        excuses = chance.choice([NO_EXCUSES, Excuses(frozenset({IN_CERTIFICATE}))])
        turning = turning_days(facts.WelderFacts(ref("welders", "K1"), (held,), {"GMAW": use}))

        before = None
        for today in (first + timedelta(number) for number in range(-2, 1700)):
            checks = [check.with_actual("") for check in CertificateCover((held,), ()).validity(today, use, excuses)]
            if before is not None and checks != before:
                turns += 1
                assert today in turning, term
            before = checks
    assert turns > 12
