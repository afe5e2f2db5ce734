"""Something that is done to a record, declared once. Its button, form and endpoint follow from this."""

from typing import Any, ClassVar, Generic, TypeVar

from weldqa.errors import InputError, NotAllowedError
from weldqa.jobs.models import Job
from weldqa.projects.models import User
from weldqa.records.models import Record
from weldqa.records.registry import Values, kind_of
from weldqa.registration import PageList, rank_of
from weldqa.text.language import tr
from weldqa.web.questions import Fields

R = TypeVar("R", bound=Record)


class Action(Generic[R]):
    """The subclass's docstring is shown on its form and in the API."""

    model: type[R]
    slug: ClassVar[str]
    title: ClassVar[str]
    fields: ClassVar[Fields] = {}
    writes: ClassVar[type[Record] | None] = None  # whose writers may do it; by default the record's own
    gives: ClassVar[type[Record] | None] = None  # the same, unless given
    may_start_job: ClassVar[bool] = False  # for the API's description

    def obstacle(self, record: R) -> str:
        """Why it cannot be done to this record, if it cannot."""
        return ""

    def initial(self, record: R) -> Values:
        return {}

    def do(self, user: User, record: R, **values: Any) -> Record | Job:
        """Gives the record that was made or changed, or the job that will do so."""
        raise NotImplementedError

    def may(self, user: User, record: R) -> bool:
        return kind_of(self.writes or self.model).may_write(user, record.home_project_id)

    def is_offered(self, user: User, record: R) -> bool:
        return isinstance(record, self.model) and self.may(user, record) and not (record.void or self.obstacle(record))

    def require(self, user: User, record: R) -> None:
        if not self.may(user, record):
            raise NotAllowedError(tr("Your role may not do this to {record}.", record=record))
        if why := tr("it is void") if record.void else self.obstacle(record):
            raise InputError(
                tr("{title} is not possible for {record}: {why}.", title=self.title, record=record, why=why)
            )


ACTIONS: PageList[Action[Any]] = PageList(order=rank_of)
A = TypeVar("A", bound=type[Action[Any]])


def action(declaration: A) -> A:
    ACTIONS.append(declaration())
    return declaration
