"""The columns of a weld log that only their values, or their neighbours, tell apart."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from calculations.models import WELD_TYPE_SPELLINGS
from inspections.importers import log_signs
from inspections.importers.result_cells import take_verdicts_as_results
from procedures.codes.terms import BUTT, FILLET
from procedures.importers.office_terms import weld_types_in
from weldqa.materials import pipes
from weldqa.sheets.mapping import evidence
from weldqa.sheets.mapping.glossary import NUMBER, Words, words_of
from weldqa.sheets.mapping.questions import Question
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.language import tr
from weldqa.text.prose import fold, some_of
from weldqa.values.quantities import MM
from weldqa.values.verdicts import verdict_of

LOCATIONS = {"shop", "field", "site", "werkstatt", "baustelle", "taller", "campo", "atelier", "chantier"}
TYPES = {"sw": FILLET, "socket": FILLET, "f": FILLET}
NOMINAL = re.compile(r"DN|NPS|ДУ|SCH|CED|STD|XX?[SH]", re.IGNORECASE)
BARE = words_of("date result report no inspector by status acc rej accept reject initials")
TOPICS = words_of(f"{log_signs.OF_EXAMINATIONS} repair")
OF_WELDING = words_of("welder wps stamp welding root cap fill")
ELSEWHERE = words_of(f"{log_signs.NOT_HERE} {log_signs.OF_EXAMINATIONS} drawing issued")
METHOD_WORDS = words_of(log_signs.OF_METHODS)
REPAIRING = words_of("repair retest rework")
THINNEST_PIPE = 6  # mm outside; a smaller figure is a nominal size


def prepare(table: MappedTable) -> None:
    """Takes back spellings that the values or the neighbours contradict."""
    _bare_headers(table)
    for index, column in list(table.columns.items()):
        if index not in table.kept_as_typed and _is_contradicted(table, index, column.name):
            table.read_as(index, "")
    joint = table.index_of("joint")
    drawing = table.index_of("drawing")
    if joint is not None and table.index_of("number") is None and table.is_an_offices:
        table.read_as(joint, "")  # in piping a joint is one weld
    if drawing is not None and "drawing" not in table.words(drawing) and drawing not in table.kept_as_typed:
        _prefer_a_drawing(table, drawing)


def _is_contradicted(table: MappedTable, index: int, name: str) -> bool:
    words = table.words(index)
    sample = table.sample(index)
    if not sample.cells:
        return False
    if words & REPAIRING and not name.startswith(log_signs.REPAIR) and len(table.heading.parts[index]) > 1:
        return True  # under a group of repairs, `RT date` is that of the repair
    if name.endswith(" result") and "result" not in words:
        return not any(map(verdict_of, sample.distinct))  # a column headed RT may hold ticks, or reports
    if name.endswith(" welder"):
        return bool(words & words_of(log_signs.NOT_A_WELDER)) or not log_signs.stamps(sample)
    if name in ("part_1", "part_2"):
        return "heat" in words or log_signs.steels(sample)  # the part's heat or steel, and not its mark
    if name == "steels":
        return not log_signs.steels(sample)
    if name == "position" and table.is_an_offices:
        return not log_signs.positions(sample)  # on a German drawing, a position is a part's mark
    return False


def _prefer_a_drawing(table: MappedTable, stand_in: int) -> None:
    """Read a true drawing column if there is one. A line or a spool stands in only where there is none."""
    unread = {index: table.words(index) for index in table.unknown if index not in table.kept_as_typed}
    drawings = [sign for sign in log_signs.NAMING if sign.column == "Drawing"]
    if found := evidence.best_signs(drawings, unread, table.sample):
        table.read_as(found[0][0], "drawing")
        is_assembly = "assembly" in table.names_for(table.heading.headers[stand_in])
        table.read_as(stand_in, "assembly" if is_assembly and table.index_of("assembly") is None else "")


def _bare_headers(table: MappedTable) -> None:
    """Give bare headers the topic before them: in `RT report | Date | Result`, both are those of the RT."""
    headers = table.heading.headers
    dated = [index for index, header in enumerate(headers) if words_of(header) == {"date"}]
    has_weld_date = any({"date"} < words_of(header) <= words_of("date weld welding of") for header in headers)
    topic: Words = frozenset()
    for index, header in enumerate(headers):
        words = words_of(header)
        if not (words and words <= BARE and words != {NUMBER}):
            topic = words & TOPICS or (frozenset({"welding"}) if words & OF_WELDING else frozenset())
        elif topic and index not in table.kept_as_typed and (index not in dated or len(dated) > 1 or has_weld_date):
            table.topics[index] = topic
            table.read_as(index, "")
    if has_weld_date and table.is_an_offices:
        for index in dated:
            if index in table.columns:
                table.read_as(index, "")


def review(table: MappedTable) -> None:
    """Correct the mapping, now that all the columns have been recognised."""
    _type(table)
    _size(table)
    _heats_in_order(table)
    _as_repairs(table)
    take_verdicts_as_results(table)
    words = {index: words_of(header) for index, header in enumerate(table.heading.headers)}
    has_stamps = any("stamp" in words[index] for index, column in table.columns.items() if column.name == "welders")
    for index, column in list(table.columns.items()):
        if column.name == "welders" and has_stamps and "stamp" not in words[index]:
            _keep_as_typed(table, index)  # their names


def _heats_in_order(table: MappedTable) -> None:
    """Make the first column of heats the first part's, where the headers do not number the parts."""
    first = table.index_of("heat_1")
    second = table.index_of("heat_2")
    if first is not None and second is not None and second < first and table.words(first).isdisjoint({"1", "a"}):
        table.read_as(second, "heat_1")
        table.read_as(first, "heat_2")


def _as_repairs(table: MappedTable) -> None:
    """Read the examinations as those of the repair, in a list of repairs that has no other date of welding."""
    if table.index_of(f"{log_signs.REPAIR} date") is None or table.index_of("date") is not None:
        return
    for index, column in list(table.columns.items()):
        name = f"{log_signs.REPAIR} {column.name}"
        if column.name.startswith(("VT ", "NDT ")) and name in table.dialect.further and table.index_of(name) is None:
            table.read_as(index, name)


def _keep_as_typed(table: MappedTable, index: int) -> None:
    table.read_as(index, "")
    table.kept_as_typed.add(index)


def _type(table: MappedTable) -> None:
    """Choose the column that holds the weld's type, if any does.

    SW is a shop weld or a socket weld, and FW a field weld or a fillet weld. A welding type may be a process.
    """
    if (first := table.index_of("type")) is None:
        return
    others = (index for index in table.unknown if "type" in table.names_for(table.heading.headers[index]))
    values = {index: set(map(fold, table.values_in(index))) for index in (first, *others)}

    def merit(index: int) -> tuple[bool, float]:
        read = sum(bool(weld_types_in(value)) for value in values[index]) / (len(values[index]) or 1)
        return any(BUTT in weld_types_in(value) or value in WELD_TYPE_SPELLINGS for value in values[index]), read

    index = max(values, key=merit)
    chosen_values = values[index]
    header = table.heading.headers[index]
    for candidate in values:
        _keep_as_typed(table, candidate)
    is_piping = table.index_of("Pipe size") is not None and header.lower() != "type"
    is_sw_or_fw = bool(chosen_values) and chosen_values <= {"sw", "fw"}
    if chosen_values & LOCATIONS or (is_sw_or_fw and ("sw" in chosen_values or is_piping)):
        table.remark(
            tr("{header} may say shop or field, since no weld is a butt weld. Map it if it is the type", header=header)
        )
    else:
        table.read_as(index, "type")


def _size(table: MappedTable) -> None:
    size, schedule, diameter = map(table.index_of, ("Pipe size", "Schedule", "diameter"))
    size = next((index for index in (size, *map(table.index_of, ("NPS", "DN"))) if index is not None), None)
    if size is not None and _may_be_a_fillets(table, size, schedule):
        _keep_as_typed(table, size)
    header = table.header_of("diameter")
    given = table.values_in(diameter)
    is_in_inches = table.units.get(diameter or 0) in ('"', "in", "inch", "Inch", "INCH") or all(
        value.endswith('"') for value in given
    )
    is_abbreviated = is_in_inches and bool(re.match(r"dia\b", header.lower()))
    is_nominal = diameter is not None and (schedule is not None or is_abbreviated) and _are_nominal(given)
    if size in table.columns:
        if diameter is not None and is_nominal and is_in_inches:
            _keep_as_typed(table, diameter)  # the inches that progress is counted in
    elif diameter is not None and is_nominal:
        table.read_as(diameter, "Pipe size")
    elif schedule is not None:
        _keep_as_typed(table, schedule)


def _may_be_a_fillets(table: MappedTable, size: int, schedule: int | None) -> bool:
    words = table.words(size)
    is_vague = "size" in words and words.isdisjoint({"pipe", "nominal", "nps", "dn", "nb"}) and schedule is None
    is_piping = any(words_of(header) & {"line", "spool"} for header in table.heading.headers) and "weld" not in words
    return is_vague and not is_piping and not any(map(NOMINAL.search, table.values_in(size)))


def _are_nominal(texts: set[str]) -> bool:
    with suppress(ValueError):
        return all(map(pipes.nominal_size, texts))
    return False


def questions(table: MappedTable) -> Iterator[Question]:
    """Ask about unread columns that may hold the date, the welder or results, since those decide the audit."""
    unread = [index for index in table.unknown if index not in table.kept_as_typed]
    mapped = {column.name for column in table.columns.values()}
    if "date" not in mapped:
        dated = (i for i in unread if evidence.dates(table.sample(i)) and not table.words(i) & ELSEWHERE)
        text = tr("holds dates, and no column is the date of welding; without one, every weld counts as not yet made")
        yield from (table.question(index, text, "date", stops=True) for index in dated)
    has_welders = any(name == "welders" or name.endswith(" welder") for name in mapped)
    for index in unread:
        words = table.words(index)
        sample = table.sample(index)
        if words & {"welder", "stamp"} and "name" not in words and log_signs.stamps(sample):
            yield table.question(index, tr("seems to name welders, and is not read"), "welders", stops=not has_welders)
        elif evidence.dates(sample) and words & METHOD_WORDS and not words & words_of(log_signs.NOT_HERE):
            yield table.question(index, tr("seems to date examinations, and is not read"), f"{log_signs.ANY} date")
        elif (
            evidence.verdicts(sample)
            and max(map(len, sample.distinct)) > 1
            and not words & words_of(log_signs.OF_OTHER_WORK)
        ):
            yield table.question(index, tr("seems to hold results, and is not read"), "VT result")
    yield from _nominal_diameters(table)


def _nominal_diameters(table: MappedTable) -> Iterator[Question]:
    index = table.index_of("diameter")
    if (
        index is None
        or index in table.units
        or index in table.kept_as_typed
        or (table.project and table.project.units != MM)
    ):
        return
    given = table.values_in(index)
    if given and all(re.fullmatch(r"\d+(\.\d+)?", value) for value in given) and _are_nominal(given):
        sizes = sorted(map(Decimal, given))
        text = tr(
            "holds {sizes}, which look like nominal sizes in inches (NPS), and not like millimetres",
            sizes=some_of(sizes, 4),
        )
        question = table.question(index, text, "NPS", stops=sizes[0] < THINNEST_PIPE)
        header = question.header
        yield replace(question, flag=f'--map "{header}=NPS" or --map "{header}=Diameter"')
