"""What a sheet says besides its values. Calamine reports none of it, so each format has a reader for it."""

from dataclasses import dataclass, field

from weldqa.sheets.readers.grids import At


@dataclass
class Markup:
    number_formats: dict[At, str] = field(default_factory=dict)  # only those that change what a number says
    texts: dict[At, str] = field(default_factory=dict)  # what a cell shows, where Calamine reads something else
    faults: dict[At, str] = field(default_factory=dict)  # the error's text
    struck: set[At] = field(default_factory=set)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[tuple[At, At]] = field(default_factory=list)  # each with its first and last cell
