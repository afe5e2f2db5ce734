"""Finding a project by the number that someone typed."""

from weldqa.errors import InputError
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest


def find_project(user: Person, number: str) -> Project:
    projects = Project.objects.visible_to(user).live()
    if project := projects.filter(key=fold(number.replace("\0", ""))).first():
        return project
    known = [str(project) for project in projects]
    others = tr("; the projects are {known}", known=listed(known)) if 0 < len(known) <= 10 else ""
    raise InputError(tr("There is no project {number}{others}", number=number, others=nearest(number, known) or others))
