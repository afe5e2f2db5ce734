"""Table 8.1: visual acceptance. Its figures were seen in the edition of 2000."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from procedures.codes.aws_d1_1_2020 import AWS_D1_1
from procedures.codes.customary import size
from procedures.codes.imperfections import Flaw, WeldGeometry
from weldqa.text.language import tr
from weldqa.values.checks import Check, Range, Variable, Verdict

NEVER = ("100", "104", "401", "506", "2025")
ROOT_2 = Decimal(2).sqrt()


def check_flaw(flaw: Flaw, seam: WeldGeometry, *, cyclic: bool) -> Iterator[Check]:
    variable = Variable(flaw.name, f"{AWS_D1_1}, Table 8.1", units=seam.units)
    if flaw.kind in NEVER:
        yield replace(variable, confirmed=flaw.kind != "506").judged(False, tr("found"), tr("none"))
    elif flaw.kind not in ("501", "5213", "2017", "2016"):
        yield variable.unjudged(tr("weldqa holds no limit of {standard} for {flaw}", standard=AWS_D1_1, flaw=flaw.name))
    elif flaw.size is None:
        yield variable.unjudged(tr("the size is not recorded"))
    elif flaw.kind == "501":
        yield _cyclic_undercut(variable, flaw.size, seam) if cyclic else _static_undercut(variable, flaw, seam)
    elif flaw.kind == "5213":
        yield from _undersize(variable, flaw.size * ROOT_2, flaw.length, seam)
    else:
        most = size(seam.units, "3/32", 2.5) if cyclic else size(seam.units, "3/8", 10)
        check = replace(variable, confirmed=False).within(flaw.size, Range(high=most))
        yield (
            check
            if check.verdict
            else _doubted(check, tr("piping porosity also goes by its spacing and by the stress"))
        )


def _doubted(check: Check, why: str) -> Check:
    return replace(check, verdict=Verdict.UNJUDGED, why=why)


def _static_undercut(variable: Variable, flaw: Flaw, seam: WeldGeometry) -> Check:
    shallow = variable.within(flaw.size, Range(high=size(seam.units, "1/32", 1)))
    deep = variable.within(flaw.size, Range(high=size(seam.units, "1/16", 2)))
    is_thick = (seam.thickness or 0) >= size(seam.units, "1", 25)
    if deep.verdict or is_thick or (flaw.length and flaw.length <= size(seam.units, "2", 50)):
        return deep
    return (
        shallow
        if (seam.thickness and flaw.length) or not shallow.verdict
        else _doubted(shallow, tr("it depends on the length and the thickness"))
    )


def _cyclic_undercut(variable: Variable, depth: Decimal, seam: WeldGeometry) -> Check:
    across = variable.within(depth, Range(high=size(seam.units, "0.01", 0.25)))
    elsewhere = replace(variable, confirmed=False).within(depth, Range(high=size(seam.units, "1/32", 1)))
    if elsewhere.verdict or not across.verdict:
        return elsewhere if elsewhere.verdict else across
    return _doubted(across, tr("it is too deep if it lies across the tension in a primary member"))


def _undersize(variable: Variable, lack_of_leg: Decimal, length: Decimal | None, seam: WeldGeometry) -> Iterator[Check]:
    if seam.throat is None:
        yield variable.unjudged(tr("the joint gives no size"))
        return
    leg, units = round(seam.throat * ROOT_2, 3), seam.units
    if leg >= size(units, "5/16", 8) - Decimal("0.001"):
        most = size(units, "1/8", 3)
    elif leg >= size(units, "1/4", 6):
        most = size(units, "3/32", 2.5)
    else:
        most = size(units, "1/16", 2)
    yield replace(variable, name=tr("leg lost to {flaw}", flaw=variable.name)).within(
        round(lack_of_leg, 3), Range(high=round(most, 3))
    )
    variable = replace(variable, name=tr("length of {flaw}", flaw=variable.name))
    yield (
        variable.within(length, Range(high=seam.length / 10))
        if seam.length
        else variable.unjudged(tr("the weld's length is not known"))
    )
