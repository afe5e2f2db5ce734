"""From ISO 9606-1 clause 9, ISO 14732 clause 6, ASME IX QW-322 and AWS D1.1 6.2.3.1."""

from datetime import date, timedelta

import pytest

from procedures.codes.asme_ix_2017.edition import BY_ASME_IX
from procedures.codes.aws_d1_1_2020.edition import BY_AWS_D1_1
from procedures.codes.iso_9606_1_2017.edition import BY_ISO_9606_1
from procedures.codes.iso_14732_2025 import BY_ISO_14732
from procedures.codes.validity import NO_USE, Term, Use

TESTED, day = date(2020, 1, 15), date.fromisoformat
ALWAYS = tuple(TESTED + timedelta(150 * number) for number in range(30))


def holds(rules, term, when, use=NO_USE):
    return rules.check(term, when, use).verdict.word


@pytest.mark.parametrize(
    ("rules", "term", "last"),
    [
        (BY_ISO_9606_1, Term(TESTED, method="c"), "2020-07-15"),
        (BY_ISO_9606_1, Term(TESTED, confirmed=ALWAYS, method="a"), "2023-01-15"),
        (BY_ISO_9606_1, Term(TESTED, confirmed=ALWAYS, method="b"), "2022-01-15"),
        (BY_ISO_9606_1, Term(TESTED, confirmed=ALWAYS, method="b", revalidated=(day("2021-12-01"),)), "2024-01-15"),
        (BY_ISO_9606_1, Term(TESTED, confirmed=ALWAYS, method="b", revalidated=(day("2022-01-16"),)), "2022-01-15"),
        (BY_ISO_9606_1, Term(TESTED, confirmed=ALWAYS, method="c", revoked=day("2029-05-01")), "2029-04-30"),
        (BY_ISO_14732, Term(TESTED, confirmed=ALWAYS, method="a"), "2026-01-15"),
        (BY_ISO_14732, Term(TESTED, confirmed=ALWAYS, method="b"), "2023-01-15"),
        (BY_AWS_D1_1, Term(TESTED, renewed=(day("2021-03-01"),)), "2021-09-01"),
    ],
)
def test_the_last_day(rules, term, last):
    assert [holds(rules, term, day(last) + timedelta(days)) for days in (0, 1)] == ["sound", "broken"]


def test_a_weld_keeps_a_us_certificate_and_not_an_iso_one():
    use, term = Use(sure=(day("2020-07-15"),)), Term(TESTED, method="a")
    assert holds(BY_ASME_IX, term, day("2021-01-15"), use) == "sound"
    assert (
        holds(BY_ASME_IX, term, day("2021-01-16"), use)
        == holds(BY_ISO_9606_1, term, day("2020-08-01"), use)
        == "broken"
    )


def test_a_late_weld_revives_nothing_and_a_doubtful_one_proves_nothing():
    assert holds(BY_AWS_D1_1, Term(TESTED), day("2020-08-01"), Use(sure=(day("2020-07-16"),))) == "broken"
    assert holds(BY_AWS_D1_1, Term(TESTED), day("2020-08-01"), Use(perhaps=(day("2020-07-01"),))) == "unjudged"


def test_qw_322_2_one_test_renews_the_process_from_its_own_day():
    use = Use(tests=(day("2021-03-01"),))
    assert [holds(BY_ASME_IX, Term(TESTED), day(when), use) for when in ("2021-02-28", "2021-03-01")] == [
        "broken",
        "sound",
    ]
