"""Whether a WPS's passed tests, taken together, qualify a piece of work."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from procedures.codes.coupon import Coupon, Demands
from procedures.codes.specimens import Criteria, Due
from procedures.codes.work import Work
from weldqa.text.language import term, tr
from weldqa.values.checks import Check, Variable, Verdict, distance, having, worst


@dataclass(frozen=True)
class ProcedureCode:
    name: str
    alone: Callable[[Coupon, Work, Demands], Iterable[Check]]  # what a test must meet before it counts at all
    together: Callable[[Sequence[Coupon], Work, Demands], Iterable[Check]]  # in which several tests add up
    tests_due: Callable[[Coupon], Iterable[Due]]
    criteria: Callable[[Coupon], Criteria]


def check_work(
    code: ProcedureCode, coupons: Sequence[Coupon], work: Work, demands: Demands
) -> tuple[list[Coupon], list[Check]]:
    """The tests that bear on the work, and each variable against what they qualify.

    A test of another process, steel or joint adds nothing, so a thick test of a weak steel cannot
    lend its thickness to a strong one.
    """
    coupons, demands = [coupon.by(work.process) for coupon in coupons], demands.by(work.process)
    tests, checks = _best(code, coupons, work, demands)
    undecided = demands.impact_required is None and not worst(checks)
    if undecided and worst(_best(code, coupons, work, replace(demands, impact_required=True))[1]):
        why = tr("the WPS does not say whether impact values are required")
        checks.append(Variable(term("impact test"), code.name).unjudged(why))
    return tests, checks


def _best(
    code: ProcedureCode, coupons: Sequence[Coupon], work: Work, demands: Demands
) -> tuple[list[Coupon], list[Check]]:
    judged = ((each, [*code.alone(each, work, demands), *each.printed.checks(work)]) for each in coupons)
    alone = sorted(judged, key=lambda pair: distance(pair[1]))
    answers = []
    for tolerated in (Verdict.SOUND, Verdict.UNJUDGED):
        counted = [(coupon, checks) for coupon, checks in alone if worst(checks) <= tolerated]
        if counted:
            tests = [coupon for coupon, _ in counted]
            doubts = [check for _, checks in counted for check in having(Verdict.UNJUDGED, checks)]
            checks = [*counted[0][1], *doubts, *code.together(tests, work, demands)]
            answers.append((tests, list(dict.fromkeys(checks))))
    if not answers:
        nearest, checks = alone[0]
        return [nearest], checks
    return min(answers, key=lambda answer: distance(answer[1]))
