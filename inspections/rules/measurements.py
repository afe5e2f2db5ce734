"""Makes a part of the Production link from what was measured."""

from collections.abc import Sequence
from functools import partial

from inspections.rules.check_facts import Measurement, of_measurements
from inspections.rules.facts import Ref
from inspections.rules.findings import ChainLink, from_checks
from weldqa.text.language import tr

NAME = tr("Production")


def measured_link(
    rule: str, what: str, measurements: Sequence[Measurement], refs: Sequence[Ref], in_general: str = ""
) -> ChainLink:
    """`in_general` words the cause, where `what` names one record."""
    checks = tuple(measurement.check for measurement in measurements)
    findings = from_checks(
        rule,
        checks,
        refs,
        broken=tr("the {what} should have", what=what),
        cause=tr("the {what} missed the", what=in_general or what),
        unjudged=tr("the {what} cannot be judged", what=what),
        doubt=tr("the {what} cannot be judged", what=in_general or what),
        facts=partial(of_measurements, measurements),
    )
    return ChainLink(NAME, what, tuple(refs), findings, checks)
