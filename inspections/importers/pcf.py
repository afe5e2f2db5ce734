"""The welds of a piping component file, as planned welds."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import count

from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.mapping.dialects import READERS
from weldqa.sheets.readers.grids import Grid, require_extent
from weldqa.text.encodings import decode
from weldqa.text.language import tr
from weldqa.text.prose import counted

HEADERS = ["Weld", "Drawing", "Pipe size", "Made in", "Spec", "Co-ordinates"]
BORES = {"INCH": '{}"', "MM": "DN {}"}
PLACES = {"WW": "shop", "BW": "shop", "WS": "site", "WF": "field fit"}


@dataclass
class Component:
    keyword: str
    value: str
    line: int
    attributes: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def first(self, name: str) -> str:
        return next(iter(self.attributes[name]), "")


def read_pcf(name: str, content: bytes) -> list[Grid]:
    """Read a PCF as a sheet of welds. Each weld is in the row that has the number of its line in the file."""
    require_extent(name, content.count(b"\n"))
    lines = decode(content, name)[0].splitlines()
    rows: list[list[str]] = [HEADERS, *([] for _ in lines[1:])]
    pipelines: dict[str, list[list[str]]] = defaultdict(list)
    bore, pipeline = "", None
    for component in _components(lines):
        if component.keyword == "UNITS-BORE":
            if not (bore := BORES.get(component.value.upper(), "")):
                cause = tr("UNITS-BORE is {value!r}, and not INCH or MM", value=component.value)
                raise InputError(Problem(cause, Place(name, component.line)))
        elif component.keyword == "PIPELINE-REFERENCE":
            pipeline = component
        elif component.keyword == "WELD":
            if not (bore and pipeline and pipeline.value):
                cause = tr("a WELD comes before UNITS-BORE and PIPELINE-REFERENCE have been given")
                raise InputError(Problem(cause, Place(name, component.line)))
            rows[component.line - 1] = _row(name, component, pipeline, bore)
            pipelines[pipeline.value].append(rows[component.line - 1])
    if not pipelines:
        raise InputError(Problem(tr("has no WELD; it is no PCF, or was written without its welds"), Place(name)))
    note = tr(
        "{file}: {line} has {welds} whose number is absent or repeated. "
        "Check those given in the file's order against the isometric."
    )
    numbered = ((line, _number(weld_rows)) for line, weld_rows in pipelines.items())
    notes = [note.format(file=name, line=line, welds=counted(n, "weld")) for line, n in numbered if n]
    return [Grid(name, "welds", rows, tuple(notes))]


def _components(lines: list[str]) -> list[Component]:
    found: list[Component] = []
    for number, line in enumerate(lines, 1):
        keyword, value, *_ = (*line.split(None, 1), "", "")
        if keyword and not line[0].isspace():
            found.append(Component(keyword.upper(), value.strip(), number))
        elif keyword and found:
            found[-1].attributes[keyword.upper()].append(value.strip())
    return found


def _row(name: str, weld: Component, pipeline: Component, bore: str) -> list[str]:
    ends = [point.split() for point in weld.attributes["END-POINT"]]
    if not ends or any(len(end) < 4 for end in ends):
        raise InputError(Problem(tr("a WELD needs END-POINT lines of x, y, z and bore"), Place(name, weld.line)))
    number = weld.first("REPEAT-WELD-IDENTIFIER") or weld.first("WELD-NUMBER")
    key = weld.first("SKEY").upper()
    made_in = PLACES.get(key, key)
    spec = weld.first("PIPING-SPEC")
    where = " ".join(ends[0][:3])
    return [number, pipeline.value, bore.format(ends[0][3]), made_in, spec or pipeline.first("PIPING-SPEC"), where]


def _number(rows: list[list[str]]) -> int:
    """Give the lowest free numbers to welds whose number is absent or repeated, and return how many there were."""
    taken = {row[0] for row in rows}
    seen: Counter[str] = Counter()
    free = (str(number) for number in count(1) if str(number) not in taken)
    given = 0
    for row in rows:
        seen[row[0]] += 1
        if not row[0].strip("0") or seen[row[0]] > 1:
            row[0] = next(free)
            given += 1
    return given


READERS[".pcf"] = read_pcf
