"""The links of a weld's chain, and the findings that say why one is not sound."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace

from inspections.rules.facts import Ref
from weldqa.judging import Check, Verdict, having, worst
from weldqa.prose import listed, sentence

ERROR, WARNING = "error", "warning"
TRACEABILITY = "ISO 3834-2, 17"
NOT_NAMED = "Not named"

# Each rule, with what usually mends it.
REMEDIES = {
    "design-fails": "Have the designer enlarge the weld, or correct the calculation.",
    "undersize": "Build the weld up to size, and measure it again.",
    "weaker-than-designed": "Have the designer revise the calculation for the steel and filler that were used.",
    "fatigue-condition": "Finish and examine the weld as its detail needs, or have the designer take a lower class.",
    "wps-unknown": "Add the WPS, or correct its number in the log.",
    "wps-not-approved": "Add the revision that was in force, if there was one.",
    "wps-range": "Check the log against the WPS that was really used.",
    "pqr-missing": "Add the PQR that supports the WPS, or test the procedure.",
    "pqr-range": "Qualify the range with a further test, and issue a WPS revision that cites it.",
    "welder-unknown": "Add the welder and their certificate, or correct the stamp in the log.",
    "welder-not-valid": "Add a confirmation that was signed in time, or the certificate that was valid that day.",
    "welder-range": "Add the certificate that covers this work, if the welder holds one.",
    "heat-unknown": "Add the mill certificate, or correct the heat number in the log.",
    "material-nonconforming": "Check the values against the paper certificate, then take them up with the supplier.",
    "batch-unknown": "Add the batch with its certificate, or correct its number in the log.",
    "filler-mismatch": "Check which batch was issued for the weld.",
    "equipment-uncalibrated": "Add the calibration that was in force, if there was one.",
    "inspection-missing": "Examine the weld visually, and record the report.",
    "inspector-not-qualified": "Add the examiner's certificate or eye test, or have the weld examined again.",
    "ndt-too-early": "Check the dates, and the hours waited that the report states.",
    "ndt-unsuitable": "Examine the weld by a method that suits it.",
    "rejection-open": "Repair the weld, and examine the repair by the same method.",
    "ndt-extent": "Examine more of the joint's welds.",
    "tracers-due": "Examine more of that welder's welds in the lot.",
    "sample-due": "Examine the weld that was drawn.",
    "imperfection": "Reject the weld, or say why it is accepted and ask for a concession.",
    "material-not-accepted": "Decide on the delivery, or take its material out of the work.",
    "consumable-condition": "Add the baking or the issue, if there was one.",
    "fit-up": "Record the fit-up that was accepted, or ask for a concession.",
    "wps-values": "Check the readings, then raise a non-conformance.",
    "pwht": "Treat the weld as its WPS says, and record the chart.",
    "nonconformance-open": "Carry out its disposition, and close it.",
    "hold-point": "Have that party release the point. Work that went past it takes a concession.",
    "weld-unknown": "Add the weld to the log, or correct the number and drawing that name it.",
}


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: str
    clause: str
    message: str
    cause: str  # the same for every finding that one action would mend
    refs: tuple[Ref, ...] = ()
    confirmed: bool = True


def error(rule: str, clause: str, message: str, *refs: Ref, cause: str = "") -> Finding:
    """`message` and `cause` are sentences without their full stop. The cause is the message by default."""
    return Finding(rule, ERROR, clause, sentence(message), sentence(cause or message)[:-1], refs)


def warning(rule: str, clause: str, message: str, *refs: Ref, cause: str = "") -> Finding:
    return replace(error(rule, clause, message, *refs, cause=cause), severity=WARNING)


@dataclass(frozen=True, eq=False)
class Link:
    name: str
    summary: str
    refs: tuple[Ref, ...] = ()  # all that was looked up, so that a change to any of it refreshes the weld
    findings: tuple[Finding, ...] = ()
    checks: tuple[Check, ...] = ()
    judged: bool = True  # false if it waits on another link, whose finding says why
    applies: bool = True
    conceded: tuple[tuple[Finding, Ref], ...] = ()  # findings that are closed, each with its concession
    limits: tuple[tuple[int, Check], ...] = ()  # of what each examination found, where its verdict is what counts
    verdict: Verdict = field(init=False)

    def __post_init__(self) -> None:
        # A conceded error does not take away the doubts that it stood in front of.
        is_doubted = any(each.severity == ERROR for each, _ in self.conceded) and having(Verdict.UNJUDGED, self.checks)
        verdict = Verdict.SOUND
        if any(finding.severity == ERROR for finding in self.findings):
            verdict = Verdict.BROKEN
        elif self.findings or not self.judged or (is_doubted if self.conceded else worst(self.checks)):
            verdict = Verdict.UNJUDGED
        object.__setattr__(self, "verdict", verdict)


def joined(name: str, links: Sequence[Link], *more: Finding) -> Link:
    """One link from those of several heats, welders or machines."""
    if len(links) == 1 and not more:
        return links[0]
    return Link(
        name,
        "; ".join(dict.fromkeys(link.summary for link in links if link.summary)),
        tuple(dict.fromkeys(ref for link in links for ref in link.refs)),
        tuple(dict.fromkeys([*(finding for link in links for finding in link.findings), *more])),
        tuple(dict.fromkeys(check for link in links for check in link.checks)),
        judged=all(link.judged for link in links),
        limits=tuple(each for link in links for each in link.limits),
    )


def extended(link: Link, *more: Link | None) -> Link:
    """With what further records show, if there are any."""
    return joined(link.name, [link, *filter(None, more)])


def absent(name: str, rule: str, what: str, *, planned: bool) -> Link:
    """The log names nothing for this link, which is in order only until the weld is made."""
    if planned:
        return Link(name, "Not assigned yet", applies=False)
    return Link(name, NOT_NAMED, findings=(error(rule, TRACEABILITY, f"the log names no {what}"),))


def unknown(name: str, rule: str, what: str, ref: Ref) -> Link:
    finding = error(rule, TRACEABILITY, f"there is no record of {what} {ref.name}", ref)
    return Link(name, f"{ref.name} is not on record", (ref,), (finding,))


def from_checks(
    rule: str,
    checks: Sequence[Check],
    refs: Sequence[Ref],
    *,
    broken: str,
    cause: str,
    unjudged: str,
    reported_elsewhere: Collection[str] = (),
) -> tuple[Finding, ...]:
    """One finding for all the broken checks or, if there are none, one for all the unjudged.

    `broken` is followed by each range and the value outside it, `cause` by the names of those
    variables, and `unjudged` by the reasons.
    """
    if failed := having(Verdict.BROKEN, checks):
        finding = error(
            rule, clauses(failed), f"{broken} {_contrasts(failed)}", *refs, cause=f"{cause} {variables(failed)}"
        )
        return (replace(finding, confirmed=all(check.confirmed for check in failed)),)
    if doubts := [check for check in having(Verdict.UNJUDGED, checks) if check.variable not in reported_elsewhere]:
        return (warning(rule, clauses(doubts), f"{unjudged}: {listed(check.why for check in doubts)}", *refs),)
    return ()


def clauses(checks: Iterable[Check]) -> str:
    """`ISO 9606-1, Table 6; Table 9`, with each standard named once."""
    parts: dict[str, dict[str, None]] = {}
    for check in checks:
        standard, _, part = check.clause.partition(", ")
        parts.setdefault(standard, {})[part] = None
    return "; ".join(f"{standard}, {'; '.join(filter(None, named))}".rstrip(", ") for standard, named in parts.items())


def variables(checks: Iterable[Check]) -> str:
    return listed(check.variable for check in checks)


def _contrasts(checks: Iterable[Check]) -> str:
    def contrast(check: Check) -> str:
        named = "" if check.variable in ("product", "impact test") else f"{check.variable} "
        return f"{named}{check.allowed}, not {check.actual}"

    return "; and ".join(dict.fromkeys(map(contrast, checks)))
