"""The parent metals that a WPS names: ISO/TR 15608 groups, P-numbers, or grades."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from weldqa.materials.steels.grades import Grade, find_grade
from weldqa.materials.steels.us_grades import US_GRADES, UsListing
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import IN_WPS, Check, Variable

MATERIAL = Variable(term("material"), "ISO 15609-1, 4 and ISO/TR 15608")
ISO_GROUP = re.compile(r"(?:group )?(\d\d?)(?:\.(\d))?", re.IGNORECASE)
P_NUMBER = re.compile(r"P[- ]?(?:No\.? ?)?(1[015][A-K]?|[1-9][A-C]?)(?:[ ,/-]+(?:group|gr\.?|g) ?(\d))?", re.IGNORECASE)
AWS_GROUPS = {"Group I": 1, "Group II": 2, "Group III": 3, "Group IV": 4}  # of D1.1's prequalified steels
# The strongest usual steel of each group that is ranked by yield, in MPa.
TOP_YIELDS = {
    "1.1": 275,
    "1.2": 355,
    "1.3": 460,
    "1.4": 355,
    "2.1": 460,
    "2.2": 700,
    "3.1": 690,
    "3.2": 960,
    "11.1": 250,
}
TOP_SUBGROUPS = {1: 3, 2: 2, 3: 2, 4: 2, 5: 4, 6: 4, 8: 2, 9: 3}
UNRANKED = {7: "123", 10: "12"}  # groups of which no subgroup stands for another


def _p_number(name: str) -> re.Match[str] | None:
    """P11 is a grade, and P-No. 11A a P-number."""
    return None if find_grade(name) else P_NUMBER.fullmatch(name)


def p_number_name(listing: UsListing, *, with_group: bool) -> str:
    """Such as `P-No. 1`, or `P-No. 1 group 2` if the group is wanted and known."""
    name = f"P-No. {listing.p_number}"
    return f"{name} group {listing.group}" if with_group and listing.group else name


def admits(name: str, grade: Grade) -> bool | None:
    """Whether a WPS's name for its metal takes in this grade, or None if that cannot be told.

    A grade's name takes in the weaker steels of its group.
    """
    if match := ISO_GROUP.fullmatch(name):
        return _in_group(grade, int(match[1]), int(match[2] or 0))
    if match := _p_number(name):
        if grade.us is None or (match[2] and not grade.us.group):
            return None
        return grade.us.p_number == match[1].upper() and match[2] in (None, grade.us.group)
    if name in AWS_GROUPS:
        return grade.us.aws_group == AWS_GROUPS[name] if grade.us and grade.us.aws_group else None
    named = find_grade(name)
    if named is None:
        return True if name.casefold() == grade.name.casefold() else None
    weaker = named.nominal_yield and (grade.nominal_yield or 0) <= named.nominal_yield
    return named.name == grade.name or bool(weaker and _in_group(grade, named.main_group, named.subgroup))


def _in_group(grade: Grade, main: int, sub: int) -> bool:
    """A group takes in its subgroups, and a subgroup the lower ones, where they are ranked at all."""
    if grade.main_group != main:
        return False
    if main in UNRANKED or (grade.group, sub) == ("1.3", 4):
        return sub in (0, grade.subgroup)
    return sub == 0 or grade.subgroup <= sub


def check_material(names: Sequence[str], welded_to: Sequence[str], grades: Sequence[Grade | None]) -> Iterator[Check]:
    if not names:
        yield MATERIAL.unjudged(tr("the WPS gives no material group"), gap=IN_WPS)
        return
    allowed = tr(" to ").join(listed(map(_worded, side)) for side in (names, welded_to) if side)
    known = [grade for grade in grades if grade]
    if len(known) < len(grades) or not grades:
        yield MATERIAL.missing()

    def fits(these: Sequence[str], grade: Grade) -> bool | None:
        answers = [admits(name, grade) for name in these]
        return any(answers) or (None if None in answers else False)

    if welded_to and len(known) == 2:
        orders = [(fits(names, first), fits(welded_to, second)) for first, second in (known, known[::-1])]
        answer = any(map(all, orders)) or (False if all(False in order for order in orders) else None)
        answers = {tuple(known): answer}
    else:
        answers = {(grade,): fits((*names, *welded_to), grade) for grade in known}
    by_p_number = any(map(_p_number, names))
    for pair, holds in answers.items():
        actual = listed((_numbered(grade, by_p_number) for grade in pair), term("to"))
        confirmed = all(g.us.confirmed if by_p_number and g.us else g.group_confirmed for g in pair)
        variable = replace(MATERIAL, confirmed=confirmed)
        why = tr("{actual} cannot be compared with {allowed}", actual=actual, allowed=allowed)
        yield variable.unjudged(why, actual, allowed) if holds is None else variable.judged(holds, actual, allowed)


def _numbered(grade: Grade, by_p_number: bool) -> str:
    if by_p_number and grade.us:
        return f"{grade.name} (P-No. {grade.us.p_number})"
    return tr("{grade} (group {group})", grade=grade.name, group=grade.group)


def _worded(name: str) -> str:
    return tr("group {name}", name=name) if name[:1].isdigit() and ISO_GROUP.fullmatch(name) else name


def samples(name: str) -> list[Grade | None]:
    """The steels that ask most of a test, of those that this name takes in."""
    if match := ISO_GROUP.fullmatch(name):
        main = int(match[1])
        subgroups = [match[2]] if match[2] else UNRANKED.get(main) or [str(TOP_SUBGROUPS.get(main, 1))]
        words = tr("group {name}", name=name) if match[0][0].isdigit() else name
        return [Grade(words, f"{main}.{subgroup}", TOP_YIELDS.get(f"{main}.{subgroup}")) for subgroup in subgroups]
    if match := _p_number(name):
        number = match[1].upper()
        groups = (
            [match[2]] if match[2] else sorted({us.group for *_, us in US_GRADES.values() if us.p_number == number})
        )
        return [Grade(name, "0", us=UsListing(number, group)) for group in groups or [""]]
    return [find_grade(name)]
