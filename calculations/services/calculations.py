"""Storing a calculation on its joint, and repeating one at a measured size."""

import re
from collections.abc import Mapping
from itertools import chain, count
from typing import IO, Any

from django.core.files import File
from django.db import transaction

from calculations.methods.definitions import as_built
from calculations.methods.fatigue.curves import Curve
from calculations.methods.resources import Resources, no_such_file
from calculations.models import Calculation, Joint, SnCurve, all_in_force, cited_by
from weldqa.errors import InputError
from weldqa.materials.catalogue import additions
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.progress import Progress, silently
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.changes import current, save, writing
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.sizes import FilletSize


def keep_file(upload: File[Any]) -> str:
    """Store a file that a definition is to name. Gives its entry for the calculation's Files."""
    name = re.sub(r"[;\s]+", " ", upload.name or "").strip()
    return f"{name or 'file'} {files.store(upload)}"


def added_curves() -> list[Curve]:
    return [stored.curve() for stored in SnCurve.objects.live()]


def resources_of(calculation: Calculation, progress: Progress = silently) -> Resources:
    def open_file(name: str) -> IO[bytes]:
        sha256 = calculation.hash_of_file(name)
        return files.open_stored(sha256) if sha256 and files.exists(sha256) else no_such_file(name)

    return Resources(Catalogue(additions), open_file, added_curves, progress)


@transaction.atomic
def save_on_joint(
    user: Person,
    calculation: Calculation,
    cells: Mapping[str, str],
    joint: Joint | None,
    reason: str,
    version: int | None,
    leaves: Joint | None = None,
) -> Calculation:
    """Store the calculation, and have `joint` cite it.

    `leaves` is the joint that it was shown on, which no longer cites it if it is saved on another or on none.
    """
    calculation = save(user, calculation, cells, reason=reason, version=version)
    if leaves and leaves != joint:
        with writing(user, reason or tr("Moved {calculation}", calculation=calculation)) as changes:
            leaves = current(leaves, None)
            staying = tuple(name for name in leaves.calculations if fold(name) != calculation.key)
            changes.write(leaves, {"calculations": staying})
    if joint:
        with writing(user, reason) as changes:
            joint = current(joint, None)
            if calculation.key not in map(fold, joint.calculations):
                changes.write(joint, {"calculations": (*joint.calculations, calculation.name)})
    return calculation


def free_name(project_id: int | None, name: str) -> str:
    """The name, with a number after it if a calculation has it already, or had."""
    taken = set(Calculation.objects.filter(project=project_id or 0).values_list("key", flat=True))
    candidates = chain([name], (f"{name[:90]} ({number})" for number in count(2)))
    return next(candidate for candidate in candidates if fold(candidate) not in taken)


@transaction.atomic
def recalculate(user: Person, joint: Joint, size: FilletSize) -> list[Calculation]:
    """Repeat each of the joint's fillet calculations at this size. A repeat that exists is used again."""
    stored = list(Calculation.objects.live().filter(project=joint.project_id))
    repeats = []
    for original in cited_by(joint, all_in_force(stored)):
        run = original.run()
        if not run or "least_throat" not in run.sheet.get("results", {}):
            continue
        definition = as_built(original.definition, size, run.premises.chosen)
        name = f"{original.name[:75]} as built {size.written()}"  # not translated, since it is looked up
        earlier = [calculation for calculation in stored if calculation.key == fold(name)]
        same = [repeat for repeat in earlier if (repeat.definition, repeat.files) == (definition, original.files)]
        cells = {"name": name, "revision": str(len(earlier) + 1) if earlier else "", "definition": definition}
        cells |= {"files": ";".join(original.files), "as_built_of": original.name, "as_built_size": size.written()}
        if not same:
            same = [save(user, Calculation(project=joint.project), cells)]
            stored += same  # another calculation of this name must take the next revision
        repeats.append(same[0])
    if not repeats:
        raise InputError(tr("Joint {joint} has no finished calculation of a fillet to repeat.", joint=joint))
    return repeats
