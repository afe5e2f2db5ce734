"""Whether the results of a coupon's or a test piece's specimens pass, with any retests."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from procedures.codes.specimens import (
    BENDS,
    CHARPY,
    CHARPY_SET,
    DIMENSIONS,
    HARDNESS,
    LOWEST_SHARE,
    NEEDS_VALUES,
    PARENT,
    TENSILE,
    WELD_TENSILE,
    Criteria,
    Due,
    SpecimenResult,
    located,
)
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed
from weldqa.values.checks import Check, Variable, amount
from weldqa.values.quantities import TEMPERATURE


def check_tests(dues: Iterable[Due], results: Sequence[SpecimenResult], criteria: Criteria) -> list[Check]:
    """A check for each test that was made, and an unjudged one for each that is still due."""
    groups: dict[tuple[str, str], list[SpecimenResult]] = {}
    for result in results:
        notch = result.location if result.test == CHARPY else ""
        groups.setdefault((result.test, notch), []).append(result)
    made = {key: sum(_count(row) for row in group if not row.retest) for key, group in groups.items()}
    checks = [_check(test, location, group, criteria) for (test, location), group in groups.items()]
    for due in dues:
        if not any(all(made.get((t, due.location), 0) >= n for t, n in option.items()) for option in due.options):
            variable = Variable(due.words, due.clause, confirmed=due.confirmed)
            why = tr("{tests} is due, and is not recorded", tests=due.words)
            checks.append(variable.unjudged(why, tr("not recorded"), due.words))
    return checks


def _count(result: SpecimenResult) -> int:
    return 1 if result.test in (CHARPY, HARDNESS) else len(result.values) or result.specimens


def _limit(result: SpecimenResult, criteria: Criteria) -> Decimal | None:
    """The value that a result is held to.

    A stated requirement can only tighten the code's, except that an application standard may set Charpy's.
    """
    if result.test in BENDS or result.test == HARDNESS:
        by_code = criteria.flaw if result.test in BENDS else criteria.hardness
        return min((limit for limit in (by_code, result.required) if limit is not None), default=None)
    by_code = {TENSILE: criteria.tensile, WELD_TENSILE: criteria.weld_tensile}.get(result.test)
    if result.test == TENSILE and by_code and result.location == PARENT:
        by_code *= criteria.in_parent
    if result.test == CHARPY and criteria.charpy and result.temperature is not None:
        by_code = (
            criteria.charpy[0] if round(result.temperature, 1) <= criteria.charpy[1] and not result.required else None
        )
    return max(filter(None, (by_code, result.required)), default=None)


def _outcomes(result: SpecimenResult, criteria: Criteria) -> list[bool | None]:
    """Whether each specimen passes, or None where it cannot be judged. The laboratory's rejection always stands."""
    limit, values = _limit(result, criteria), [round(value, 6) for value in result.values]
    outcomes: list[bool | None]
    if not values or result.test not in DIMENSIONS:
        outcomes = [None if result.test in NEEDS_VALUES else result.passed] * _count(result)
    elif limit is None or (result.test == CHARPY and (len(values) != CHARPY_SET or result.temperature is None)):
        outcomes = [None] * _count(result)
    elif result.test == CHARPY:
        outcomes = [_set_passes(values, round(limit, 6))]
    elif result.test == HARDNESS:
        outcomes = [max(values) <= limit]
    elif result.test in BENDS:
        totals = result.totals or [Decimal(0)] * len(values)
        outcomes = [
            (flaw < limit if criteria.flaw_must_be_less else flaw <= limit) and total <= (criteria.flaw_total or total)
            for flaw, total in zip(values, totals, strict=False)
        ]
    else:
        outcomes = [value >= round(limit, 6) for value in values]
    return [False] * len(outcomes) if result.passed is False and False not in outcomes else outcomes


def _set_passes(values: Sequence[Decimal], required: Decimal) -> bool:
    below = [value for value in values if value < required]
    return sum(values) >= required * len(values) and len(below) <= 1 and min(values) >= required * LOWEST_SHARE


def _check(test: str, location: str, results: Sequence[SpecimenResult], criteria: Criteria) -> Check:
    originals = [result for result in results if not result.retest]
    retests = [result for result in results if result.retest]
    first = [outcome for result in originals for outcome in _outcomes(result, criteria)]
    again = [outcome for result in retests for outcome in _outcomes(result, criteria)]
    confirmed = test not in criteria.unconfirmed and not (retests and "retest" in criteria.unconfirmed)
    variable = Variable(located(tr(test), location) if location else test, criteria.clause, confirmed=confirmed)
    actual = tr("; retest ").join(filter(None, (_worded(group, criteria) for group in (originals, retests))))
    allowed = _allowed(results, criteria)
    if fault := next(_faults(test, originals, retests, first, again, criteria), ""):
        return replace(variable.judged(False, actual, allowed), why=fault)
    if None in (*first, *again) or not originals:
        why = tr("the {test} lacks {what}", test=tr(test), what=_lacking(results, criteria))
        return variable.unjudged(why, actual, allowed)
    if retests and criteria.needs_cause and not all(retest.remarks for retest in retests):
        return variable.unjudged(
            tr("a retest needs a remark on the cause, which may not be the welding"), actual, allowed
        )
    return variable.judged(True, actual, allowed)


def _faults(
    test: str,
    originals: Sequence[SpecimenResult],
    retests: Sequence[SpecimenResult],
    first: Sequence[bool | None],
    again: Sequence[bool | None],
    criteria: Criteria,
) -> Iterator[str]:
    if False in again:
        yield tr("a retest failed")
    if False not in first:
        return
    per_failure = criteria.own_retests.get(test, criteria.retests)
    needed = per_failure * (len(first) if criteria.whole_again else first.count(False))
    for failed in originals:
        if test != CHARPY or False not in _outcomes(failed, criteria):
            continue
        limit = _limit(failed, criteria) or Decimal(0)
        values = [*failed.values, *(value for retest in retests for value in retest.values)]
        if sum(value < limit * LOWEST_SHARE for value in failed.values) > 1:
            yield tr("two values are under 70% of the requirement, so no retest is allowed")
        if retests and sum(values) < limit * len(values):
            yield tr("the mean of all the specimens is under the requirement")
    if len(again) < needed:
        yield tr("it failed, and takes {retests}", retests=counted(needed, "passing retest"))


def _lacking(results: Sequence[SpecimenResult], criteria: Criteria) -> str:
    result = next((result for result in results if None in _outcomes(result, criteria)), None)
    if result is None:
        return tr("the first test, of which this is a retest")
    if not result.values or result.test not in DIMENSIONS:
        return tr("its values") if result.test in NEEDS_VALUES else tr("a result")
    if result.test == CHARPY and (len(result.values) != CHARPY_SET or result.temperature is None):
        return tr("three values and their temperature")
    return tr("a requirement, which weldqa does not hold for this steel and test")


def _worded(results: Sequence[SpecimenResult], criteria: Criteria) -> str:
    def worded(result: SpecimenResult) -> str:
        if not result.values or result.test not in DIMENSIONS:
            word = {True: tr("passed"), False: tr("failed"), None: tr("no result")}[result.passed]
            return word if result.specimens == 1 else f"{result.specimens} {word}"
        amounts = [amount(value, DIMENSIONS[result.test], criteria.units) for value in result.values]
        text = ", ".join([*(written.partition(" ")[0] for written in amounts[:-1]), amounts[-1]])
        if result.temperature is None:
            return text
        return tr(
            "{result} at {temperature}",
            result=text,
            temperature=amount(result.temperature, TEMPERATURE, criteria.units),
        )

    return "; ".join(map(worded, results))


def _allowed(results: Sequence[SpecimenResult], criteria: Criteria) -> str:
    test = results[0].test
    limits = [held_to for result in results if (held_to := _limit(result, criteria)) is not None]
    if not limits or test not in DIMENSIONS:
        return tr("a pass")
    limit = listed((amount(value, DIMENSIONS[test], criteria.units) for value in limits), "or")
    if test in BENDS:
        return (
            tr("flaws under {limit}", limit=limit)
            if criteria.flaw_must_be_less
            else tr("flaws up to {limit}", limit=limit)
        )
    if test == HARDNESS:
        return tr("HV10 up to {limit}", limit=limit)
    return tr("a mean of at least {limit}", limit=limit) if test == CHARPY else tr("at least {limit}", limit=limit)
