"""The rows of a sheet: as they stand in its grid, and once their cells have names."""

from dataclasses import dataclass, field

from weldqa.errors import Place

Body = list[tuple[int, list[str]]]  # each row with its number


@dataclass(slots=True)
class SheetRow:
    place: Place
    cells: dict[str, str]
    extra: dict[str, str] = field(default_factory=dict)
    project: str = ""
    overflows: bool = False
    defaults: dict[str, str] = field(default_factory=dict)  # cells that only fill a gap
    stand_in: str = ""  # a pattern for stored values that count as a gap
    only_updates: bool = False
    is_implied: bool = False  # by a row of another kind; one that says the same outright takes its place
    when_new: dict[str, str] = field(default_factory=dict)  # cells that only a new record takes


def values_at(body: Body, index: int) -> set[str]:
    """The different texts in one column."""
    return set(map(str.strip, {cells[index] for _, cells in body if index < len(cells)})) - {""}
