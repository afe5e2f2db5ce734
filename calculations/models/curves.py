import math

from calculations.methods.fatigue.curves import Curve
from weldqa.projects.models import CompanyRecord
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.text.language import tr
from weldqa.values.quantities import NUMBER, STRENGTH

REFERENCE_CYCLES = 2_000_000


class SnCurve(CompanyRecord):
    """A design curve of the company's own. Its figures never change, since calculations rest on them."""

    name = fields.Name(tr("Curve"), required=True)
    strength = fields.Amount(
        tr("Strength"), STRENGTH, required=True, least=1, help_text=tr("the range at 2 million cycles")
    )
    slope = fields.Amount(tr("Slope"), NUMBER, required=True, least=1)
    knee = fields.Count(tr("Knee"), help_text=tr("the cycles at which a second slope starts"))
    second_slope = fields.Amount(tr("Second slope"), NUMBER, least=1)
    limit = fields.Count(
        tr("Limit"), help_text=tr("in cycles: there is no damage unless some range reaches its strength")
    )
    cut_off = fields.Count(tr("Cut-off"), help_text=tr("in cycles: a range below its strength never counts"))
    reference_thickness = fields.Length(tr("Reference thickness"), help_text=tr("above which the strength falls"))
    exponent = fields.Amount(tr("Thickness exponent"), NUMBER)
    source = fields.Text(tr("Source"), help_text=tr("the standard or the tests that give it"))

    class Meta(CompanyRecord.Meta):
        verbose_name = tr("added S-N curve")
        verbose_name_plural = tr("added S-N curves")

    def __str__(self) -> str:
        return self.name

    def faults(self) -> Faults:
        if bool(self.knee) != bool(self.second_slope):
            yield "second_slope", tr("goes with Knee")
        if bool(self.reference_thickness) != bool(self.exponent):
            yield "exponent", tr("goes with Reference thickness")
        for name, most in (("slope", 25), ("second_slope", 25), ("exponent", 1), ("strength", 3000)):
            if (getattr(self, name) or 0) > most:
                yield name, tr("is more than {most}", most=most)
        for name in ("knee", "limit", "cut_off"):
            if getattr(self, name) is not None and getattr(self, name) < REFERENCE_CYCLES:
                yield name, tr("is less than 2 million cycles")
        yield from self._in_order("limit", "cut_off")

    def curve(self) -> Curve:
        slope = float(self.slope or 0)
        return Curve(
            name=self.name,
            constant=REFERENCE_CYCLES * float(self.strength or 0) ** slope,
            slope=slope,
            knee_cycles=self.knee or math.inf,
            second_slope=float(self.second_slope or slope),
            limit_cycles=self.limit or math.inf,
            cut_off_cycles=self.cut_off or math.inf,
            reference_thickness=float(self.reference_thickness or math.inf),
            exponent=float(self.exponent or 0),
        )
