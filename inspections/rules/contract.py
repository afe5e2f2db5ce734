"""What a contract changes in the audit. It excuses only what is absent, and never a value that breaks a rule."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from inspections.rules.findings import MISSING, ChainLink, RuleFinding
from weldqa.text.language import english, tr
from weldqa.values import contracts
from weldqa.values.checks import IN_CERTIFICATE, IN_LOG, IN_WPS, Check, Verdict
from weldqa.values.contracts import Contract

NOT_REQUIRED = tr("Not required")

# Variables that a weld takes from another link, and that cannot be known while that link is missing.
FROM_HEATS = frozenset({"material", "parent group"})
FROM_WPS = frozenset(
    {
        "process",
        "filler group",
        "filler type",
        "backing",
        "backing gas",
        "layer technique",
        "welding direction",
        "F-number",
        "progression",
        "mechanisation",
    }
)
FROM_POSITION = frozenset({"position", "printed position", "product"})  # the product waits on whether a pipe was rolled
FROM_DESIGN = frozenset({"throat"})


class Excuses(NamedTuple):
    """The gaps that raise nothing."""

    records: frozenset[str] = frozenset()  # whatever these leave out
    variables: frozenset[str] = frozenset()  # these, where they are not known of the weld

    def covers(self, check: Check) -> bool:
        if check.verdict is not Verdict.UNJUDGED:
            return False
        return check.gap in self.records or (check.gap == IN_LOG and english(check.variable) in self.variables)

    def kept(self, checks: Iterable[Check]) -> tuple[Check, ...]:
        return tuple(check for check in checks if not self.covers(check))

    def without(self, record: str) -> "Excuses":
        return self._replace(records=self.records - {record})


NO_EXCUSES = Excuses()


def excuses_of(contract: Contract, has_wps: bool = True, is_steel_settled: bool = True) -> Excuses:
    """A variable is not excused while the link that should give it has a finding of its own."""
    records, variables = set(), set[str]()
    if contracts.WPS in contract.on_paper and has_wps:
        records.add(IN_WPS)
        variables |= FROM_WPS
    if contracts.WELDER in contract.on_paper:
        records.add(IN_CERTIFICATE)
    if contracts.MATERIAL in contract.on_paper | contract.not_required and is_steel_settled:
        variables |= FROM_HEATS
    if not contract.requires(contracts.POSITION):
        variables |= FROM_POSITION
    if not contract.requires(contracts.DESIGN):
        variables |= FROM_DESIGN
    return Excuses(frozenset(records), frozenset(variables))


def welder_standard(contract: Contract) -> str:
    """The standard of a welder whose register names none."""
    return contract.construction_code.welder_standard if contracts.WELDER in contract.on_paper else ""


def without_missing(findings: Iterable[RuleFinding]) -> tuple[RuleFinding, ...]:
    return tuple(finding for finding in findings if finding.nature != MISSING)


def as_required(link: ChainLink, contract: Contract, choice: str, is_recorded: bool = True) -> ChainLink:
    """The link, less whatever is absent from it, if the contract does not ask for it."""
    if contract.requires(choice):
        return link
    left = without_missing(link.findings)
    if left or (is_recorded and link.applies and not link.findings):
        return replace(link, findings=left)
    return ChainLink(link.name, NOT_REQUIRED, link.refs, applies=False)
