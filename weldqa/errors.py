"""How bad input is reported: every problem at once, each with its place."""

from dataclasses import dataclass

from weldqa.text.language import tr


@dataclass(frozen=True, slots=True)
class Place:
    file: str = ""
    row: int | None = None

    def __str__(self) -> str:
        return tr("{file}, row {row}", file=self.file, row=self.row) if self.row else self.file


NOWHERE = Place()


@dataclass(frozen=True, slots=True)
class Problem:
    cause: str
    place: Place = NOWHERE
    column: str = ""  # as the user knows it: a header, a label or a key
    field: str = ""  # as forms and the API know it
    flag: str = ""  # how to answer it on the command line; pages never show it

    def __str__(self) -> str:
        column = tr("column {column}", column=self.column) if self.column and self.place.row else self.column
        where = ", ".join(part for part in (str(self.place), column) if part)
        return f"{where}: {self.cause}" if where else self.cause

    @property
    def on_command_line(self) -> str:
        return f"{self} ({self.flag})" if self.flag else str(self)


class InputError(Exception):
    """The input cannot be used, and nothing was stored."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = [Problem(problem) if isinstance(problem, str) else problem for problem in problems]
        super().__init__("\n".join(map(str, self.problems)))


class NotAllowedError(InputError):
    """The actor holds no role that may make this change."""


class ConflictError(InputError):
    """Someone else changed the record after it was read."""
