"""The links of a weld's chain, and the findings that say why one is not sound."""

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from inspections.rules.facts import Ref
from inspections.rules.keys import Facts, digest_of, facts_as_json, key_of
from inspections.rules.registry import REGISTERS, REMEDIES
from weldqa.text.language import english, term, tr
from weldqa.text.prose import capitalised, listed, sentence, strung
from weldqa.values.checks import Check, Verdict, all_sound, having

ERROR, WARNING = term("error"), term("warning")
# A violation needs an engineer, a missing record a clerk, and an unverified one a look. The gravest is first.
NATURES = VIOLATION, MISSING, UNVERIFIED = (term("violation"), term("missing"), term("unverified"))
# What a link or a weld comes to, by its gravest finding.
COMPLIANT = term("compliant")
OUTCOMES = {VIOLATION: term("non-compliant"), MISSING: term("records missing"), UNVERIFIED: term("not verified")}
TRACEABILITY = "ISO 3834-2, 17"
NOT_NAMED = tr("Not named")


@dataclass(frozen=True, slots=True)
class RuleFinding:
    rule: str
    severity: str
    clause: str
    message: str
    cause: str  # the same for every finding that one action would mend
    refs: tuple[Ref, ...] = ()
    confirmed: bool = True
    nature: str = VIOLATION
    lacks: tuple[str, ...] = ()  # the names that its rule's register does not have
    formerly: str = ""  # its message in the first release, if that differs; concessions were granted for that
    # As JSON. Findings that read alike and cite the same records are shown as one, so this is not compared.
    facts: str = field(default="{}", compare=False)

    def __post_init__(self) -> None:
        if self.facts == "{}":  # or all findings of its rule would have one key
            object.__setattr__(self, "facts", facts_as_json({"message": self.message}))

    @property
    def digest(self) -> str:
        """Its key, less the subject."""
        return digest_of(self.rule, self.facts)

    def key(self, subject: str) -> str:
        return key_of(self.rule, subject, self.facts)

    @property
    def wordings(self) -> set[str]:
        """The sentences by which a concession of the first release may know it."""
        return {english(self.message), english(self.formerly)} - {""}


def error(rule: str, clause: str, message: str, *refs: Ref, cause: str = "", facts: Facts | None = None) -> RuleFinding:
    """`message` and `cause` are sentences without their full stop. The cause is the message by default.

    `facts` tell this fault from any other of its rule, and from a worse one. With none, only its wording can.
    """
    if rule not in REMEDIES:
        raise LookupError(f"The rule {rule} has not been declared with register_rule.")
    stated = facts_as_json(facts or {})
    return RuleFinding(rule, ERROR, clause, sentence(message), capitalised(cause or message), refs, facts=stated)


def warning(
    rule: str, clause: str, message: str, *refs: Ref, cause: str = "", facts: Facts | None = None
) -> RuleFinding:
    return replace(error(rule, clause, message, *refs, cause=cause, facts=facts), severity=WARNING, nature=UNVERIFIED)


def with_facts(finding: RuleFinding, **more: object) -> RuleFinding:
    """Add facts to a finding."""
    return replace(finding, facts=facts_as_json(json.loads(finding.facts) | more))


def missing(finding: RuleFinding) -> RuleFinding:
    """Mark a finding as one where a record is absent."""
    return replace(finding, nature=MISSING)


def unregistered(finding: RuleFinding, *names: str) -> RuleFinding:
    """Mark a finding as one where a register lacks these names. All such findings of one rule are one task."""
    return replace(finding, nature=MISSING, lacks=names, cause=REGISTERS[finding.rule].cause)


def softened(finding: RuleFinding) -> RuleFinding:
    """Make a warning of a finding about work that has not been done, where nothing is breached yet."""
    return replace(finding, severity=WARNING, nature=UNVERIFIED if finding.nature == VIOLATION else finding.nature)


def outcome_of(findings: Iterable[RuleFinding], verdict: Verdict) -> str:
    natures = {finding.nature for finding in findings}
    if not (natures or verdict):
        return COMPLIANT
    return OUTCOMES[min(natures, key=NATURES.index, default=UNVERIFIED)]


@dataclass(frozen=True, eq=False, slots=True)
class ChainLink:
    name: str
    summary: str
    refs: tuple[Ref, ...] = ()  # all that was looked up, so that a change to any of it refreshes the weld
    findings: tuple[RuleFinding, ...] = ()
    checks: tuple[Check, ...] = ()
    judged: bool = True  # false if it waits on another link, whose finding says why
    applies: bool = True
    conceded: tuple[tuple[RuleFinding, Ref], ...] = ()  # findings that are closed, each with its concession
    limits: tuple[tuple[int, Check], ...] = ()  # of what each examination found, where its verdict is what counts
    verdict: Verdict = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "verdict", self._verdict())

    def _verdict(self) -> Verdict:
        if self.findings:
            return Verdict.BROKEN if any(finding.severity == ERROR for finding in self.findings) else Verdict.UNJUDGED
        if not self.judged:
            return Verdict.UNJUDGED
        if not self.conceded:
            return Verdict.SOUND if all_sound(self.checks) else Verdict.UNJUDGED
        # A conceded error does not take away the doubts that it stood in front of.
        had_error = any(finding.severity == ERROR for finding, _ in self.conceded)
        return Verdict.UNJUDGED if had_error and having(Verdict.UNJUDGED, self.checks) else Verdict.SOUND

    @property
    def outcome(self) -> str:
        return outcome_of(self.findings, self.verdict)


def joined(name: str, links: Sequence[ChainLink], *more: RuleFinding) -> ChainLink:
    """One link from those of several heats, welders or machines."""
    if len(links) == 1 and not more:
        return links[0]
    with_checks = [link.checks for link in links if link.checks]
    return ChainLink(
        name,
        "; ".join(dict.fromkeys(link.summary for link in links if link.summary)),
        tuple(dict.fromkeys(ref for link in links for ref in link.refs)),
        tuple(dict.fromkeys([*(finding for link in links for finding in link.findings), *more])),
        with_checks[0] if len(with_checks) == 1 else tuple(dict.fromkeys(chain.from_iterable(with_checks))),
        judged=all(link.judged for link in links),
        limits=tuple(limit for link in links for limit in link.limits),
    )


def extended(link: ChainLink, *more: ChainLink | None) -> ChainLink:
    """Add to a link what further records show, if there are any."""
    return joined(link.name, [link, *filter(None, more)]) if any(more) else link


def absent(name: str, rule: str, what: str, *, planned: bool) -> ChainLink:
    """The log names nothing for this link, which is in order only until the weld is made."""
    if planned:
        return ChainLink(name, tr("Not assigned yet"), applies=False)
    finding = missing(error(rule, TRACEABILITY, tr("the log names no {what}", what=what), facts={"case": "not-named"}))
    return ChainLink(name, NOT_NAMED, findings=(finding,))


def unknown(name: str, rule: str, what: str, ref: Ref) -> ChainLink:
    message = tr("there is no record of {what} {name}", what=what, name=ref.name)
    finding = error(rule, TRACEABILITY, message, ref, facts={"case": "unknown", "name": ref.name})
    return ChainLink(name, tr("{name} is not on record", name=ref.name), (ref,), (unregistered(finding, ref.name),))


def from_checks(
    rule: str,
    checks: Sequence[Check],
    refs: Sequence[Ref],
    *,
    broken: str,
    cause: str,
    unjudged: str,
    reported_elsewhere: Collection[str] = (),
    doubt: str = "",
    facts: Callable[[Sequence[Check]], Facts] | None = None,
) -> tuple[RuleFinding, ...]:
    """One finding for all the broken checks or, if there are none, one for all the unjudged.

    `broken` is followed by each range and the value outside it, `cause` by the names of those
    variables, and `unjudged` by the reasons. So is `doubt`, which makes one cause of several records' doubts.
    `facts` is given the checks that the finding is about.
    """
    if failed := having(Verdict.BROKEN, checks):
        message, cause = broken + " " + _contrasts(failed), cause + " " + variables(failed)
        stated = {"case": "outside", **facts(failed)} if facts else None
        finding = error(rule, clauses(failed), message, *refs, cause=cause, facts=stated)
        return (replace(finding, confirmed=all(check.confirmed for check in failed)),)
    doubts = [check for check in having(Verdict.UNJUDGED, checks) if english(check.variable) not in reported_elsewhere]
    if doubts:
        reasons = ": " + listed(check.why for check in doubts)
        stated = {"case": "not-shown", **facts(doubts)} if facts else None
        cause = (doubt or unjudged) + reasons
        return (warning(rule, clauses(doubts), unjudged + reasons, *refs, cause=cause, facts=stated),)
    return ()


def clauses(checks: Iterable[Check]) -> str:
    """`ISO 9606-1, Table 6; Table 9`, with each standard named once."""
    parts: dict[str, dict[str, None]] = {}
    for check in checks:
        standard, _, part = check.clause.partition(", ")
        parts.setdefault(standard, {})[part] = None
    return "; ".join(f"{standard}, {'; '.join(filter(None, named))}".rstrip(", ") for standard, named in parts.items())


def variables(checks: Iterable[Check]) -> str:
    return listed(tr(check.variable) for check in checks)


def _contrasts(checks: Iterable[Check]) -> str:
    def contrast(check: Check) -> str:
        named = "" if english(check.variable) in ("product", "impact test") else tr(check.variable) + " "
        return named + tr("{allowed}, not {actual}", allowed=check.allowed, actual=check.actual)

    return strung(dict.fromkeys(map(contrast, checks)), tr("; and "))
