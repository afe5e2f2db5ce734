"""Examining welds, and opening a repair."""

from typing import Any

from inspections.models import Examination, Imperfection, Report, Weld
from inspections.models.welds import welds_field
from inspections.services import examinations
from weldqa.projects.models import User
from weldqa.records.changes import writing
from weldqa.text.language import tr
from weldqa.values.checks import Verdict
from weldqa.web.actions import Action, action
from weldqa.web.questions import fields_of

FOUND = (
    fields_of(Examination, "result waited", required="result")
    | fields_of(Imperfection, " ".join(examinations.OF_IMPERFECTION))
    | fields_of(Examination, "examined_length rejected_length hardness alloy justification")
    | fields_of(Weld, "remedy")
)


@action
class Examine(Action[Weld]):
    """An imperfection is set against its limit, and a verdict that differs takes a justification.

    A rejection opens the repair or the cut-out.
    """

    model = Weld
    slug = "examine"
    title = tr("Record examination")
    writes = Examination
    gives = Weld
    fields = fields_of(Examination, "report method date inspector") | FOUND

    def obstacle(self, record: Weld) -> str:
        return "" if record.date else tr("it has no date of welding")

    def do(self, user: User, record: Weld, **values: Any) -> Weld:
        remedy = values.pop("remedy")
        examinations.examine(user, [record], values, remedy)
        return record


@action
class AddResults(Action[Report]):
    """One result for all the welds named, which may be pasted as a column. Enter imperfections one at a time."""

    model = Report
    slug = "results"
    title = tr("Add results")
    fields = {"welds": welds_field(required=True)} | FOUND

    def obstacle(self, record: Report) -> str:
        return "" if record.date and record.inspector else tr("it needs its date and its inspector")

    def do(self, user: User, record: Report, **values: Any) -> Report:
        welds = examinations.welds_named(record.project, values.pop("welds"), "welds")
        remedy = values.pop("remedy")
        examinations.examine(user, welds, values | {"report": record.number}, remedy)
        return record


@action
class OpenRepair(Action[Weld]):
    """It is planned as a weld of its own, to which a WPS and a welder are then assigned."""

    model = Weld
    slug = "repair"
    title = tr("Open repair")
    fields = fields_of(Weld, "remedy", required="remedy")

    def obstacle(self, record: Weld) -> str:
        family = {"project": record.project_id, "family": record.family}
        if not record.date or Weld.objects.live().filter(**family, drawing=record.drawing, date=None).exists():
            return tr("it, or a repair of it, is still to be welded")
        is_sound = Weld.objects.filter(pk=record.pk, standing__state=Verdict.SOUND.word).exists()
        return tr("nothing has found fault with it") if is_sound else ""

    def do(self, user: User, record: Weld, **values: Any) -> Weld:
        with writing(user) as changes:
            return examinations.open_repair(changes, record, **values)
