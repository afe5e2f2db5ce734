from typing import Any

from weldqa.projects.models import Project, User
from weldqa.records.changes import current, writing
from weldqa.records.fields import Text
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr
from weldqa.web.actions import Action, action


@action
class SettleLeftOut(Action[ImportedSheet]):
    """For rows that were entered by hand since, or that are no records. Importing the mended sheet does the same."""

    model = ImportedSheet
    slug = "settle"
    title = tr("Settle the rows left out")
    fields = {"why": Text(tr("Reason"), required=True, max_length=1000)}

    def may(self, user: User, record: ImportedSheet) -> bool:
        return kind_of(Project).may_write(user, record.home)

    def obstacle(self, record: ImportedSheet) -> str:
        return "" if record.left_out else tr("no row of it is left out")

    def do(self, user: User, record: ImportedSheet, **values: Any) -> Record:
        with writing(user, values["why"]) as changes:
            record = current(record, None)
            changes.write(record, {"left_out": ()}, permitted=True)
        return record
