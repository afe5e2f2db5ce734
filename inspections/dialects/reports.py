from inspections.models import Examination, Nonconformance
from weldqa.sheets.dialects import Dialect, dialect
from weldqa.sheets.glossary import words_of

METHODS = ("VT", "RT", "UT", "MT", "PT")


@dialect
class Reports(Dialect):
    """A report's number, method, day and examiner often stand once, above its results."""

    model = Examination
    spellings = {"Date": "ndt date, test date", "Length examined": "ndt length"}
    in_title = ("report", "method", "date", "inspector", "drawing")
    prenumbered = True

    def from_title(self) -> dict[str, str]:
        given, name = super().from_title(), self.table.grid.name
        if _methods_in(name) and name[-1].isdigit():
            given.setdefault("report", name)
        captions = (cell for row in self.table.heading.above for cell in row if ":" not in cell)
        methods = _methods_in(given.get("method", "")) or _methods_in(" ".join([*captions, given.get("report", "")]))
        # A weld log may have a date and an inspector in its title too.
        has_results = self.table.index_of("result") is not None
        return given | ({"method": methods[0]} if len(methods) == 1 else {}) if has_results else {}


def _methods_in(text: str) -> list[str]:
    return [each for each in METHODS if each.lower() in words_of(text)]


@dialect
class Nonconformances(Dialect):
    model, never_left_out = Nonconformance, True
