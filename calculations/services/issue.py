"""Issuing a calculation, which fixes the size of its joints."""

from collections.abc import Iterator, Sequence

from django.utils import timezone

from calculations.methods.sheet import FAIL
from calculations.models import Calculation, Joint, Run, in_force
from weldqa.errors import InputError
from weldqa.records.access import Person
from weldqa.records.changes import current, require_writer, writing
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.sizes import FilletSize, parse_size


def issue(user: Person, calculation: Calculation, *, version: int | None = None) -> Calculation:
    """Issue the calculation, and fix the size of its joints. `version` is the one that the user was looking at."""
    require_writer(user.actor, calculation)
    with writing(user, tr("Issued {record}", record=calculation)) as changes:
        calculation = current(calculation, version)
        if obstacle := obstacle_to_issuing(calculation):
            raise InputError(
                tr("{calculation} cannot be issued: {obstacle}.", calculation=calculation, obstacle=obstacle)
            )
        changes.write(calculation, {"issued_on": timezone.localdate()})
        changes.flush()
        for joint, (size, _) in fixed_sizes(calculation.joints()):
            changes.write(joint, {"size": size.written()})
    return calculation


def obstacle_to_issuing(calculation: Calculation) -> str:
    run = calculation.run()
    if calculation.void or calculation.issued:
        return tr("it is {state} already", state=tr(calculation.state))
    if run is None or run.refusal:
        return tr("it has no result")
    return tr("it fails") if run.verdict == FAIL else ""


def fixed_sizes(joints: Sequence[Joint]) -> Iterator[tuple[Joint, tuple[FilletSize, Calculation]]]:
    """For each joint with issued calculations: the largest of their sizes, and the one that gives it."""
    projects = {joint.project_id for joint in joints if joint.calculations}
    for project in projects:
        issued = in_force(Calculation.objects.live().filter(project=project).exclude(issued_on=None))
        runs = Run.objects.live().filter(
            project=project, digest__in=[calculation.digest for calculation in issued.values()]
        )
        sizes = {run.digest: parse_size(run.premises.size) for run in runs if run.premises.size}
        for joint in joints:
            if joint.project_id != project:
                continue
            cited = filter(None, (issued.get(fold(name)) for name in joint.calculations))
            if sized := [
                (sizes[calculation.digest], calculation) for calculation in cited if calculation.digest in sizes
            ]:
                yield joint, max(sized, key=lambda pair: pair[0].throat)
