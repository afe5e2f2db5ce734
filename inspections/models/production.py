import re
from decimal import Decimal
from itertools import pairwise

from inspections.models.welds import AboutWeld, NamesWelds, result_field
from procedures import fields as term
from weldqa.projects.models import ProjectRecord
from weldqa.quantities import ANGLE, CURRENT, DURATION, SPEED, TEMPERATURE, VOLTAGE, parse_quantity
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.records.spans import Span


class Assembly(ProjectRecord):
    """What is released together: a member, a spool or a package."""

    mark = fields.Name("Assembly", required=True)
    description = fields.Text("Description")
    drawing = fields.Text("Drawing")

    class Meta(ProjectRecord.Meta):
        verbose_name_plural = "assemblies"

    def __str__(self) -> str:
        return self.mark


class CutPart(ProjectRecord):
    mark = fields.Name("Part", required=True)
    assembly = fields.Citation("Assembly", "assemblies")
    stock = fields.Citation("Cut from", "stock", help_text="a plate or an offcut")
    heat = fields.Citation("Heat", "heats", help_text="if the plate is not on record")
    description = fields.Text("Description")

    class Meta(ProjectRecord.Meta):
        verbose_name = "part"

    def __str__(self) -> str:
        return self.mark


class FitUp(AboutWeld):
    date = fields.Day("Fit-up date")
    inspector = fields.Citation("Inspector", "inspectors")
    gap = fields.Length("Root gap", least=0)
    angle = fields.Amount("Included angle", ANGLE)
    root_face = fields.Length("Root face", least=0)
    misalignment = fields.Length("Misalignment", least=0)
    preheat = term.temperature("Preheat")
    result = result_field(required=True)
    units = fields.Units()

    class Meta(AboutWeld.Meta):
        verbose_name = "fit-up"

    def __str__(self) -> str:
        return f"{self.weld} on {self.date}" if self.date else self.weld


class Reading(AboutWeld):
    """The values at which one run was welded."""

    run = fields.Name("Run", required=True)
    process = term.process()
    amps = fields.Amount("Amps", CURRENT, least=1)
    volts = fields.Amount("Volts", VOLTAGE, least=1)
    speed = fields.Amount("Travel speed", SPEED, least=1)
    temperature = term.temperature("Temperature", help_text="before the run: its preheat or interpass")
    inspector = fields.Citation("Inspector", "inspectors")
    units = fields.Units()

    def __str__(self) -> str:
        return f"run {self.run} of {self.weld}"


class HeatTreatment(NamesWelds):
    number = fields.Name("PWHT", required=True, help_text="the number of its chart")
    date = fields.Day("Date")
    temperature = Span(term.temperature("Held at"), help_text="the lowest and the highest")
    time = fields.Amount("Held for", DURATION)
    heating_rate = fields.Text("Heating rate")
    cooling_rate = fields.Text("Cooling rate")
    machines = fields.Many(fields.Citation("Recorder", "equipment"))
    log = fields.Prose(
        "Log", help_text="a line for each reading, as hours and temperature: 2.5; 600. Or attach the chart"
    )
    units = fields.Units()

    def __str__(self) -> str:
        return self.number

    def readings(self) -> tuple[tuple[Decimal, Decimal], ...]:
        """Hours and °C."""
        found = []
        for number, line in enumerate(self.log.splitlines(), 1):
            try:
                if len(pair := re.split(r"\s*[;\t]\s*|,? +(?=[-\d])", line.strip())) == 2:
                    found.append(
                        (
                            parse_quantity(pair[0], DURATION, self.units),
                            parse_quantity(pair[1], TEMPERATURE, self.units),
                        )
                    )
                elif line.strip():
                    raise ValueError("is not hours and a temperature")
            except ValueError as error:
                raise ValueError(f"line {number}: {error}") from None
        if any(later <= earlier for (earlier, _), (later, _) in pairwise(found)):
            raise ValueError("its hours must rise from line to line")
        return tuple(found)

    def faults(self) -> Faults:
        try:
            self.readings()
        except ValueError as error:
            yield "log", str(error)
