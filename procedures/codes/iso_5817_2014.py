"""ISO 5817:2014, Table 1: the limits of imperfections at each quality level, in mm."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from procedures.codes import terms
from procedures.codes.imperfections import Flaw, WeldGeometry
from weldqa.text.language import tr
from weldqa.values.checks import Check, Range, Variable
from weldqa.values.quantities import ANGLE, PERCENTAGE

LEVELS = ("B", "C", "D")
THROAT_CLAUSE = "ISO 5817, Table 1, 5213"
THINNEST, THIN, SHORT = Decimal("0.5"), 3, Decimal(25)

# Levels D, C and B: up to 3 mm if that differs, and then for thicker walls. `/` is the cap, and `-` not permitted.
NEVER = ("-; -; -",)
SURFACE = dict.fromkeys(("100", "104", "401", "510"), NEVER) | {
    "2017": ("0.3s; -; -", "0.3s/3; 0.2s/2; -"),
    "2025": ("0.2t; -; -", "0.2t/2; 0.1t/1; -"),
    "4021": ("short 0.2t/2; -; -",),
    "501": ("short 0.2t; short 0.1t; -", "0.2t/1; 0.1t/0.5; 0.05t/0.5"),
    "502": ("1+0.25b/10; 1+0.15b/7; 1+0.1b/5",),
    "503": ("1+0.25b/5; 1+0.15b/4; 1+0.1b/3",),
    "504": ("1+0.6b; 1+0.3b; 1+0.1b", "1+1b/5; 1+0.6b/4; 1+0.2b/3"),
    "506": ("0.2b; -; -",),
    **dict.fromkeys(("509", "511"), ("short 0.25t; short 0.1t; -", "short 0.25t/2; short 0.1t/1; short 0.05t/0.5")),
    "512": ("2+0.2a; 2+0.15a; 1.5+0.15a",),
    "515": ("0.2+0.1t; short 0.1t; -", "short 0.2t/2; short 0.1t/1; short 0.05t/0.5"),
    "5013": ("short 0.2+0.1t; short 0.1t; -", "short 0.2t/2; short 0.1t/1; short 0.05t/0.5"),
    "5213": ("short 0.2+0.1a; short 0.2+0a; -", "short 0.3+0.1a/2; short 0.3+0.1a/1; -"),
    "5214": ("any; 1+0.2a/4; 1+0.15a/3",),
    "601": ("harmless; -; -",),
    "5071": ("0.2+0.25t; 0.2+0.15t; 0.2+0.1t", "0.25t/5; 0.15t/4; 0.1t/3"),
    "5072": ("0.5t/4; 0.5t/3; 0.5t/2",),
    "617": ("0.5+0.1a; 0.3+0.1a; 0.2+0.1a", "1+0.3a/4; 0.5+0.2a/3; 0.5+0.1a/2"),
}
INCLUSIONS = ("301", "302", "303", "2015", "2016")
BURIED: dict[str, tuple[str, ...]] = dict.fromkeys(("2011", "2012"), ("0.4s/5; 0.3s/4; 0.2s/3",))
BURIED |= dict.fromkeys(INCLUSIONS, ("0.4s/4; 0.3s/3; 0.2s/2",))
BURIED |= {"401": ("short 0.4s/4; -; -",), "402": ("short 0.2t/2; -; -",), "3042": NEVER}
INCLUSION_LENGTH = ("1s/75; 1s/50; 1s/25",)
POROSITY = {terms.SINGLE_RUN: ("2.5", "1.5", "1"), terms.MULTI_RUN: ("5", "3", "2")}
TOE_ANGLE = {terms.BUTT: (90, 110, 150), terms.FILLET: (90, 100, 110)}

FORMULA = re.compile(r"(short )?(?:([\d.]+)\+)?([\d.]+)([tsab])(?:/([\d.]+))?")
BASES = {"t": tr("thickness"), "s": tr("thickness or throat"), "a": tr("throat"), "b": tr("width")}


def _cell(row: tuple[str, ...], level: str, thickness: Decimal | None) -> str:
    """The row's limit at this level. It is empty if it depends on a thickness that is not known."""
    cells = [limits.split("; ")["DCB".index(level)] for limits in row]
    if len(set(cells)) == 1 or (thickness or 0) > THIN:
        return cells[-1]
    return cells[0] if thickness else ""


def _worked(match: re.Match[str], base: Decimal) -> Decimal:
    return min(Decimal(match[2] or 0) + Decimal(match[3]) * base, Decimal(match[5] or "Infinity"))


def throat_shortfall_allowed(level: str, throat: Decimal, thickness: Decimal) -> Decimal:
    """How far a throat may fall short, which it may over a short length only."""
    match = FORMULA.fullmatch(_cell(SURFACE["5213"], level, thickness))
    return _worked(match, throat) if match else Decimal(0)


def check_flaw(flaw: Flaw, seam: WeldGeometry, level: str, *, buried: bool = False) -> Iterator[Check]:
    """A flaw against its limits at this level. `buried` is for what radiography or ultrasound found."""
    kind = flaw.kind
    if kind == "507":
        kind = "5072" if seam.is_pipe else "5071"
    inside = kind in BURIED and (buried or kind not in SURFACE)
    variable = Variable(flaw.name, f"ISO 5817, level {level}", units=seam.units, confirmed=not inside)
    row, at = (BURIED if inside else SURFACE).get(kind), "DCB".index(level)
    if (seam.thickness or THINNEST) < THINNEST:
        yield variable.unjudged(tr("ISO 5817 starts at 0.5 mm"))
    elif kind == "505" and seam.type:
        yield _measured(
            replace(variable, dimension=ANGLE), flaw.angle, Range(Decimal(TOE_ANGLE[seam.type][at])), tr("angle")
        )
    elif row is None:
        why = tr("weldqa holds no limit for {flaw}", flaw=flaw.name)
        yield variable.unjudged(tr("{why} in a weld of unknown type", why=why) if kind == "505" else why)
    else:
        yield from _limited(variable, _cell(row, level, seam.thickness), flaw.size, tr("size"), flaw, seam)
    if kind in INCLUSIONS:
        variable = replace(variable, name=tr("length of {flaw}", flaw=flaw.name))
        yield from _limited(
            variable, _cell(INCLUSION_LENGTH, level, seam.thickness), flaw.length, tr("length"), flaw, seam
        )
    elif kind == "2012" or (kind == "2011" and flaw.area):
        variable = replace(variable, name=tr("area of {flaw}", flaw=flaw.name), dimension=PERCENTAGE)
        most = seam.layers and Range(high=Decimal(POROSITY[seam.layers][at]))
        yield (
            _measured(variable, flaw.area, most, tr("area"))
            if most
            else variable.unjudged(tr("the layers are not known"))
        )


def _measured(variable: Variable, actual: Decimal | None, allowed: Range, what: str) -> Check:
    if actual is None:
        return variable.unjudged(
            tr("the {what} is not recorded", what=what), allowed=allowed.written(variable.dimension, variable.units)
        )
    return variable.within(actual, allowed)


def _limited(
    variable: Variable, cell: str, actual: Decimal | None, what: str, flaw: Flaw, seam: WeldGeometry
) -> Iterator[Check]:
    if cell in ("-", "any"):
        yield variable.judged(cell == "any", tr("found"), tr("any") if cell == "any" else tr("none"))
        return
    if not (match := FORMULA.fullmatch(cell)):
        yield variable.unjudged(
            tr("it is allowed only if it does no harm") if cell else tr("the thickness is not known")
        )
        return
    sizes = {terms.BUTT: seam.thickness, terms.FILLET: seam.throat}
    base = {"t": seam.thickness, "s": sizes.get(seam.type), "a": seam.throat, "b": flaw.width}[match[4]]
    if base:
        yield _measured(variable, actual, Range(high=_worked(match, base)), what)
    elif actual and match[5] and actual > Decimal(match[5]):
        yield variable.within(actual, Range(high=Decimal(match[5])))
    else:
        yield variable.unjudged(tr("the {dimension} is not known", dimension=BASES[match[4]]))
    if match[1]:
        most = min(SHORT, (seam.length or 4 * SHORT) / 4)
        yield _measured(
            replace(variable, name=tr("length of {flaw}", flaw=flaw.name)), flaw.length, Range(high=most), tr("length")
        )
