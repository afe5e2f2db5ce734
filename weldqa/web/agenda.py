"""What each person has to attend to. Apps add their tables from their `agenda` module."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from django.utils.module_loading import autodiscover_modules

from weldqa.projects.models import User
from weldqa.signing.cases import inbox_of
from weldqa.text.language import tr
from weldqa.web.reports import ReportTable, Value

Maker = Callable[[User], ReportTable | None]


class Topic(NamedTuple):
    place: int
    table: Maker
    is_mailed: bool


TOPICS: list[Topic] = []


def topic(place: int, *, is_mailed: bool = False) -> Callable[[Maker], Maker]:
    def register(table: Maker) -> Maker:
        TOPICS.append(Topic(place, table, is_mailed))
        return table

    return register


def agenda_of(user: User, *, for_mail: bool = False) -> list[ReportTable]:
    autodiscover_modules("agenda", "views.agenda")
    wanted = sorted((each for each in TOPICS if each.is_mailed or not for_mail), key=lambda each: each.place)
    return [table for each in wanted if (table := each.table(user)) and table.rows]


@topic(1, is_mailed=True)
def to_sign(user: User) -> ReportTable:
    rows: list[Sequence[Value]] = [
        [each.case.sign_off, each.case.sign_off.project, tr(each.stop.meaning), each.case.sign_off.visit]
        for each in inbox_of(user)
    ]
    return ReportTable(tr("Waits for your signature"), [tr("Document"), tr("Project"), tr("To be"), tr("Visit")], rows)
