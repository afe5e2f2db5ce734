"""Like welders and like WPSs are judged once, and nothing that bears on a verdict is taken for alike."""

from datetime import date
from decimal import Decimal

from inspections.rules import options
from inspections.rules.likeness import AnswersByLikeness
from inspections.rules.options import Chooser
from procedures.codes.work import Work
from tests.support.facts import certificate, pqrs, span, wps
from weldqa.materials.steels.grades import find_grade

DAY = date(2026, 3, 9)
BUTT = Work("BW", Decimal(12), position="PF", grades=(find_grade("S355J2"),) * 2)


def test_like_welders_share_a_verdict_and_keep_their_own_reasons(records, monkeypatch):
    flat = "135 P BW FM1 S s12 PA ss nb"
    records.put(
        certificate(stamp="K2", designation=flat),
        certificate("WQ-7", "K3", flat, tested="2026-02-02"),
        certificate(stamp="K4", tested="2025-01-13"),  # ISO 9606-1, 9.2: it has lapsed
        certificate(stamp="K5", status="suspended"),
        certificate(stamp="K6", designation="141 P BW FM1 S s12 PF ss nb"),
    )
    judged, verdict = [], Chooser._verdict
    monkeypatch.setattr(options, "_VERDICTS", AnswersByLikeness())
    monkeypatch.setattr(Chooser, "_verdict", lambda *asked: judged.append(asked[1].ref.name) or verdict(*asked))
    chooser = Chooser(records.library(), DAY)
    (revision,) = chooser.in_force()
    (crew,) = chooser.crews(revision, BUTT)

    found = {option.ref.name: option for option in crew.welders}
    assert list(found) == ["K1", "K5", "K2", "K3", "K4", "K6"]
    assert [option.verdict.word for option in crew.welders] == ["sound", "unjudged", *["broken"] * 4]
    assert judged == ["K1", "K2", "K4", "K5"]  # K3 is like K2, and K6 has as little to show as K4
    assert found["K3"].reasons == ("K3 is to weld this; certificate WQ-7 covers position PA, not PF.",)
    scopes = [next(chooser.scopes(welder, revision)).word for welder in chooser.library.welders.values()]
    assert scopes == ["part", "part", "part", "none", "unjudged", "none"]


def test_a_wps_that_is_judged_again_after_a_change_gets_no_old_answer(records):
    def verdict():
        return Chooser(records.library(), DAY).procedures(BUTT)[0].verdict.word

    assert verdict() == "sound"
    records.put(wps(thickness=span(3, 10)))
    assert verdict() == "broken"
    records.put(wps(), *pqrs(thickness=4))  # ISO 15614-1, Table 7: up to 8 mm
    assert verdict() == "broken"
    records.put(*pqrs())
    assert verdict() == "sound"
    assert Chooser(records.library(), date(2024, 1, 1)).procedures(BUTT)[0].verdict.word == "broken"
