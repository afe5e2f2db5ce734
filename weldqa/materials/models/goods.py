from weldqa.materials.models.heats import certificate_type
from weldqa.projects.models import CompanyRecord
from weldqa.prose import fold
from weldqa.records import fields
from weldqa.records.models import Faults

ACCEPTED, QUARANTINED, REJECTED = DECISIONS = ("accepted", "quarantined", "rejected")


def decision_field(*, required: bool = False) -> fields.Choice:
    spellings = {"accept": ACCEPTED, "quarantine": QUARANTINED, "reject": REJECTED}
    return fields.Choice("Decision", DECISIONS, spellings, required=required)


class Delivery(CompanyRecord):
    """One heat's line of a delivery note, beside what was ordered."""

    number = fields.Name("Delivery", required=True, help_text="the number of its note")
    heat = fields.Citation("Heat", "heats", required=True)
    date = fields.Day("Received")
    supplier = fields.Text("Supplier")
    client_supplied = fields.YesNo("Client supplied")
    order = fields.Name("Order")
    ordered_grade = fields.Text("Ordered grade")
    ordered_thickness = fields.Length("Ordered thickness")
    ordered_type = certificate_type("Ordered certificate")
    ordered_quantity = fields.Count("Ordered quantity")
    certificate = fields.Name("Certificate", help_text="where the heat has several")
    thickness = fields.Length("Thickness", help_text="as the goods are marked")
    quantity = fields.Count("Quantity")
    marked = fields.YesNo("Marked", help_text="with the heat that the certificate names")
    undamaged = fields.YesNo("Undamaged")
    decision = decision_field()
    remarks = fields.Text("Remarks", max_length=1000)
    units = fields.Units()

    class Meta(CompanyRecord.Meta):
        verbose_name_plural = "deliveries"

    def __str__(self) -> str:
        return f"{self.number} of heat {self.heat}"

    @property
    def state(self) -> str:
        return super().state or self.decision or "undecided"


class StockItem(CompanyRecord):
    """A plate, bar or pipe as it was delivered, or an offcut of one."""

    number = fields.Name("Stock", required=True)
    heat = fields.Citation("Heat", "heats", help_text="an offcut takes that of its plate")
    delivery = fields.Name("Delivery", help_text="where the heat came in several")
    cut_from = fields.Citation("Offcut of", "stock")
    description = fields.Text("Description", help_text="such as its size")
    location = fields.Text("Location")
    used_up = fields.YesNo("Used up")

    class Meta(CompanyRecord.Meta):
        verbose_name = "plate or offcut"
        verbose_name_plural = "plates and offcuts"

    def __str__(self) -> str:
        return self.number

    def faults(self) -> Faults:
        if not (self.heat or self.cut_from):
            yield "heat", "is needed, unless it is an offcut"
        if fold(self.cut_from) == fold(self.number):
            yield "cut_from", "is this very piece"
