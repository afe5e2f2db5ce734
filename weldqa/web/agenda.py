"""What each person has to attend to. Apps add their tables with `topic`."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from weldqa.projects.models import User
from weldqa.registration import PageList, rank_of
from weldqa.signing.listed_cases import listed_inbox
from weldqa.text.language import tr
from weldqa.web.reports import ReportTable, Value

Maker = Callable[[User], ReportTable | None]


class Topic(NamedTuple):
    place: int
    table: Maker
    is_mailed: bool


TOPICS: PageList[Topic] = PageList(order=lambda topic: (topic.place, rank_of(topic.table)))


def topic(place: int, *, is_mailed: bool = False) -> Callable[[Maker], Maker]:
    def register(table: Maker) -> Maker:
        TOPICS.append(Topic(place, table, is_mailed))
        return table

    return register


def agenda_of(user: User, *, for_mail: bool = False) -> list[ReportTable]:
    tables = [topic.table(user) for topic in TOPICS if topic.is_mailed or not for_mail]
    return [table for table in tables if table and table.rows]


@topic(1, is_mailed=True)
def to_sign(user: User) -> ReportTable:
    rows: list[Sequence[Value]] = [
        [slot.case.sign_off, slot.case.sign_off.project, tr(slot.stop.meaning), slot.case.sign_off.visit]
        for slot in listed_inbox(user)
    ]
    return ReportTable(tr("Waits for your signature"), [tr("Document"), tr("Project"), tr("To be"), tr("Visit")], rows)
