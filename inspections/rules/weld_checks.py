"""Further links of the chain, each declared beside its rules. The auditor puts each to every weld, after its own."""

from collections.abc import Callable

from inspections.rules.facts import Library, ProjectFacts
from inspections.rules.findings import ChainLink
from inspections.rules.log import WeldDossier

# Gives a link of the weld's chain, or None where it does not apply.
WeldCheck = Callable[[WeldDossier, ProjectFacts, Library], ChainLink | None]
WELD_CHECKS: list[WeldCheck] = []


def weld_check(check: WeldCheck) -> WeldCheck:
    """Add a link to the chain of every weld. Its findings' rules are declared with `registry.register_rule`."""
    WELD_CHECKS.append(check)
    return check
