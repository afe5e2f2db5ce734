"""The registers that a log cites. Whatever one of them lacks is one task, however many welds wait for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from weldqa.text.language import tr


@dataclass(frozen=True)
class Register:
    sheet: str
    cause: str  # the same for all its findings
    add_one: str
    add_many: str

    def task(self, names: Sequence[str]) -> str:
        return tr(self.add_one, name=names[0]) if len(names) == 1 else tr(self.add_many, count=len(names))
