"""Repeating a joint's calculations at the size that one weld measures."""

from calculations.models import Calculation, Joint
from calculations.services.calculations import recalculate
from inspections.audit.judgement import chain_of
from inspections.models import Weld
from weldqa.errors import InputError
from weldqa.projects.models import User
from weldqa.records.changes import require_writer
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.sizes import parse_size


def recalculate_weld(user: User, weld: Weld) -> list[Calculation]:
    require_writer(user.actor, Calculation(project=weld.project))
    chain = chain_of(weld)
    joint = chain and Joint.objects.live().filter(project=weld.project_id, key=fold(chain.entry.joint)).first()
    if not (joint and weld.measured_size):
        raise InputError(tr("{weld} needs a joint and a measured size before it can be recalculated.", weld=weld))
    return recalculate(user, joint, parse_size(weld.measured_size))
