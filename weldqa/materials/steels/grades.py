"""Steel grades by name, each with its ISO/TR 15608 group."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from weldqa.materials.steels.us_grades import CLASSES, SPECIFIED_CARBON, US_GRADES, UsListing


@dataclass(frozen=True, slots=True)
class Grade:
    name: str
    group: str
    nominal_yield: int | None = None  # MPa, in the thinnest band
    quality: str = ""  # the letters that name its Charpy test: JR, J0, J2, K2, N, QL, ...
    standard: str = ""  # set where the product's limits are known
    group_confirmed: bool = True
    us: UsListing | None = None

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def main_group(self) -> int:
        return int(self.group.partition(".")[0])

    @property
    def subgroup(self) -> int:
        return int(self.group.partition(".")[2] or 0)


EN_10025_2, EN_10210_1 = "EN 10025-2", "EN 10210-1"

NON_ALLOY = re.compile(r"S(235|275|355)(JR|J0|J2|K2)?(G[1-4])?(C|H|WP?)?")
FINE_GRAIN = re.compile(r"S(\d{3})(NL?H?|ML?H?|MC|QL?1?)")
PRESSURE = re.compile(r"P(235|265|295|355)(GH|NH?|NL[12]|TR[12])")
STAINLESS_PRODUCT = re.compile(
    r"^(S?A(182|213|240|312|358|403|790|815)(TP|UNS|WP|F)?|TP|WP|F|SS)(?=[23]\d\d|S\d{5})"
)  # forms of one steel
DUAL_GRADE = re.compile(
    r"^(3\d\d)/(?:TP|WP|F)?\1L$|^(3\d\d)L/(?:TP|WP|F)?\2$"
)  # it meets both, and so the low-carbon one

NUMBERS = {  # of EN 10027-2
    "1.0038": "S235JR", "1.0114": "S235J0", "1.0117": "S235J2", "1.0044": "S275JR", "1.0143": "S275J0",
    "1.0145": "S275J2", "1.0045": "S355JR", "1.0553": "S355J0", "1.0577": "S355J2", "1.0596": "S355K2",
    "1.0576": "S355J2H", "1.0345": "P235GH", "1.0425": "P265GH",
}  # fmt: skip
# Other names for a grade follow its own.
NAMED = {
    ("13CrMo4-5", "1.7335"): ("5.1", None),
    ("10CrMo9-10", "1.7380"): ("5.2", None),
    ("304L", "S30403", "1.4306", "1.4307", "X2CrNi18-9", "X2CrNi19-11"): ("8.1", None),
    ("316L", "S31603", "1.4404", "X2CrNiMo17-12-2"): ("8.1", None),
    ("304", "1.4301", "X5CrNi18-10"): ("8.1", None),
    ("316", "1.4401", "X5CrNiMo17-12-2"): ("8.1", None),
    ("2205", "1.4462", "S32205", "A182 F60"): ("10.1", None),
    ("S31803", "A182 F51"): ("10.1", None),
    ("2507", "1.4410", "S32750", "A182 F53"): ("10.2", None),
    ("A36",): ("11.1", 250),
    ("A106 B",): ("11.1", 240),
    ("A105",): ("11.1", 250),
}


def squeezed(name: str) -> str:
    """A grade's name without spacing, delivery condition (`+N`), class or the standard's name."""
    name = re.sub(r"\b(ASTM|ASME|AISI|GRADE|GR)\b\.?|\b(BS |DIN )?EN ?1\d{4}(-\d)?(:\d{4})?", "", name.upper())
    name = re.sub(r"\b(CL|CLASS|PSL)\b\.? ?\d\b|\b(CL|PSL)\d\b|\b(SMLS|ERW)\b", "", name)
    name = re.sub(r"\+.*|[\s,-]|\bTYPE\b", "", name).replace("JO", "J0")
    name = DUAL_GRADE.sub(r"\1\2L", STAINLESS_PRODUCT.sub("", NUMBERS.get(name, name)))
    return re.sub(r"^SA(?=\d)", "A", name)


def _by_name() -> dict[str, Grade]:
    listings = {names[0]: listing for names, (_, _, listing) in US_GRADES.items()}
    listings |= {name: replace(listings[name], carbon_max=Decimal(most)) for name, most in SPECIFIED_CARBON.items()}
    american = {names: Grade(names[0], group, fy, group_confirmed=False) for names, (group, fy, _) in US_GRADES.items()}
    confirmed = {names[0]: Grade(names[0], group, fy) for names, (group, fy) in NAMED.items()}
    return {
        squeezed(name): replace(confirmed.get(names[0]) or american[names], us=listings.get(names[0]))
        for names in (*american, *NAMED)
        for name in names
    }


BY_NAME = _by_name()


@lru_cache(maxsize=1024)
def find_grade(name: str) -> Grade | None:
    """The grade of that name, or None: an unknown steel is never taken for a similar one."""
    if both := re.fullmatch(r"([^()]+)\(([^()]+)\)\s*", name):  # such as its name with its number
        first, second = find_grade(both[1]), find_grade(both[2])
        if first and first == second:
            return first
    certified_as, name = name, squeezed(name)
    if match := NON_ALLOY.fullmatch(name):
        strength, quality, form = int(match[1]), match[2] or "", match[4] or ""
        if form.startswith("W"):
            return Grade(name, "1.4", strength, quality, group_confirmed=False)
        standard = EN_10210_1 if form == "H" else EN_10025_2
        return Grade(name, _group_by_yield(strength), strength, quality, standard)
    if match := PRESSURE.fullmatch(name):
        return Grade(name, _group_by_yield(int(match[1])), int(match[1]), match[2])
    if match := FINE_GRAIN.fullmatch(name):
        strength = int(match[1])
        group = _group_by_yield(strength, match[2][0])
        return Grade(name, group, strength, match[2], group_confirmed=strength <= 360)
    grade = BY_NAME.get(name)
    return grade and _of_class(grade, certified_as.upper())


def _of_class(grade: Grade, certified_as: str) -> Grade:
    """The classes of a fitting or a forging share a name, and differ in strength and carbon. Those of plate do not."""
    match = re.search(r"(?:WP|F) ?\d\d.*\b(?:CL|CLASS)\.? ?(\d)\b", certified_as)
    figures = CLASSES.get((grade.name, match[1])) if match else None
    if not (figures and grade.us):
        return grade
    ksi, mpa, carbon = figures
    return replace(grade, us=replace(grade.us, ksi=ksi, mpa=mpa, carbon_max=Decimal(carbon)))


def _group_by_yield(strength: int, delivery: str = "N") -> str:
    if strength <= 360:
        return "1.1" if strength <= 275 else "1.2"
    if delivery == "M":
        return "2.1" if strength <= 460 else "2.2"
    if delivery == "Q":
        return "3.1" if strength <= 690 else "3.2"
    return "1.3"


def same_grade(one: str, other: str) -> bool:
    """Whether these are two names of one grade."""
    first, second = (grade.name if (grade := find_grade(name)) else squeezed(name) for name in (one, other))
    return first == second
