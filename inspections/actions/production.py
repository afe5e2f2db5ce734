"""Goods in, and assigning a weld."""

from typing import Any

from django.utils import timezone

from inspections.assigning import assign
from inspections.models import Weld
from inspections.reports.marks import day_field
from weldqa.materials import receiving
from weldqa.materials.models import Delivery
from weldqa.projects.models import User
from weldqa.records.registry import Values, kind_of
from weldqa.web.actions import Action, action
from weldqa.web.asking import fields_of

ASSIGNED = "wps welders heat_1 heat_2 batches machines"


@action
class Decide(Action[Delivery]):
    """Accept, quarantine or reject the goods. Anything but accepting sound goods takes a remark."""

    model, slug, title = Delivery, "decide", "Decide"
    fields = fields_of(Delivery, "decision remarks", required="decision")

    def do(self, user: User, record: Delivery, **values: Any) -> Delivery:
        return receiving.decide(user, record, **values)


@action
class Assign(Action[Weld]):
    """The audit's own rules first say whether this welder, WPS and material may make the weld."""

    model, slug, title = Weld, "assign", "Assign"
    fields = fields_of(Weld, ASSIGNED, required="wps welders") | {"day": day_field()}

    def obstacle(self, record: Weld) -> str:
        return "it has been welded" * bool(record.date)

    def initial(self, record: Weld) -> Values:
        return kind_of(Weld).values_of(record, ASSIGNED.split())

    def do(self, user: User, record: Weld, **values: Any) -> Weld:
        day = values.pop("day") or timezone.localdate()
        return assign(user, record, day, {name: value for name, value in values.items() if value})
