"""Welders in the audit. Ranges are from ISO 9606-1."""

import pytest

from procedures.codes.printed import PrintedRange
from tests.support.facts import certificate, pqrs, span, weld


def revoked(day):
    return certificate("WQ-1", revoked=day), certificate("WQ-2", revoked=day)


def test_the_welders_own_deposit_decides(records):
    records.put(certificate(designation="135 P BW FM1 S s6 PF ss nb"), weld(thickness=13))
    assert records.verdicts() == ["W-1 error welder-range"]


@pytest.mark.parametrize(
    ("changed", "verdicts"),
    [
        (
            [certificate(number, printed=PrintedRange(positions=("PA", "PB"))) for number in ("WQ-1", "WQ-2")],
            ["W-1 error welder-range"],
        ),
        (pqrs(printed=PrintedRange(thickness=span(3, 10))), ["W-1 error pqr-range", "W-2 error pqr-range"]),
        (revoked("2026-03-10"), []),
        (revoked("2026-03-09"), ["W-1 error welder-not-valid", "W-2 error welder-not-valid"]),
    ],
)
def test_a_printed_range_narrows_and_a_revocation_ends(records, changed, verdicts):
    assert records.put(*changed).verdicts() == verdicts
