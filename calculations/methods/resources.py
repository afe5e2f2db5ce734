"""What a calculation may draw on besides its own text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import IO

from calculations.methods.fatigue.curves import Curve
from weldqa.errors import InputError, Place, Problem
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.progress import Progress, silently
from weldqa.text.language import tr


def no_such_file(name: str) -> IO[bytes]:
    raise InputError(Problem(tr("there is no such file with this calculation"), Place(name)))


@dataclass(frozen=True)
class Resources:
    catalogue: Catalogue = field(default_factory=Catalogue)
    open: Callable[[str], IO[bytes]] = no_such_file  # a file that the calculation names
    curves: Callable[[], Sequence[Curve]] = tuple  # those that the company has added
    progress: Progress = silently
