"""What a project's records suggest that its contract asks for. The app that holds the welds says."""

from collections.abc import Callable
from dataclasses import dataclass, field

from weldqa.projects.models import Project


@dataclass
class Suggestion:
    """Each choice comes with what was seen. Nothing is applied until a person has said so."""

    code: str = ""
    not_required: dict[str, str] = field(default_factory=dict)
    on_paper: dict[str, str] = field(default_factory=dict)


Suggester = Callable[[Project, Suggestion], None]
_suggesters: list[Suggester] = []


def suggests_contract(suggester: Suggester) -> Suggester:
    _suggesters.append(suggester)
    return suggester


def suggestion_for(project: Project) -> Suggestion:
    suggestion = Suggestion()
    for suggester in _suggesters:
        suggester(project, suggestion)
    return suggestion
