"""What speaks for each column of a weld log or a report, where no spelling names it."""

import re
from collections.abc import Iterator
from functools import partial

from inspections.importers.weld_terms import methods_in, position_in
from inspections.rules.facts import CAP, FILL, HOT, ROOT
from procedures.codes import terms
from procedures.codes.fillers import f_number
from procedures.importers.office_terms import processes_in, weld_types_in
from weldqa.materials import pipes
from weldqa.materials.steels.grades import find_grade
from weldqa.sheets.mapping.evidence import (
    ColumnSample,
    Sign,
    anything,
    days,
    known_as,
    names,
    numbers,
    parses,
    verdicts,
)

METHODS = ("VT", "RT", "UT", "MT", "PT")
ANY, FIT_UP, REPAIR = "NDT", "Fit-up", "Repair"
STAGE_WORDS = {ROOT: "root", HOT: "hot", CAP: "cap final", FILL: "fill"}

# Words that make a column one of another topic.
OF_METHODS = "vt rt ut mt pt paut"
OF_REPAIRS = "repair retest re rw r rework after"
OF_PLANS = "plan planned target schedule scheduled forecast due request requested offered req required"
OF_OTHER_WORK = (
    "paint painting coating blast blasting galv galvanising hydro hydrotest pressure pmi hardness ferrite preheat"
    " received dispatch shipped delivery erection revision expires certificate calibrated package release released"
)
OF_EXAMINATIONS = f"ndt {OF_METHODS} fitup fit pwht"
NOT_HERE = f"{OF_REPAIRS} {OF_PLANS} {OF_OTHER_WORK}"
NOT_A_WELDER = (
    f"{OF_EXAMINATIONS} {OF_REPAIRS} date wps process filler batch heat machine certificate gap face tack fitter"
    " inspector"
)


def stamps(sample: ColumnSample) -> bool:
    is_something_else = sample.mostly(
        lambda text: (not text.isdecimal() and parses(processes_in, text)) or f_number(text)
    )
    return names(sample) and not is_something_else


def weld_types(sample: ColumnSample) -> bool:
    return sample.mostly(weld_types_in) and any(len(value) > 1 for value in sample.distinct)


def positions(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: position_in(text, terms.BUTT).upper() in terms.POSITIONS)


def written_positions(sample: ColumnSample) -> bool:
    """Whether these are positions written in full, such as PF or 2G. Unlike F and H, they can be nothing else."""
    return sample.mostly(lambda text: text.upper() in terms.POSITIONS)


def steels(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: find_grade(text) or all(map(find_grade, re.split(r"\s*/\s*|\s+to\s+", text))))


def pipe_sizes(sample: ColumnSample) -> bool:
    as_dn = partial(pipes.nominal_size, bare_is_dn=True)
    return sample.mostly(lambda text: parses(pipes.nominal_size, text) or parses(as_dn, text))


def schedules(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: re.fullmatch(pipes.SCHEDULE, text.upper()))


def repair_marks(sample: ColumnSample) -> bool:
    are_marks = all(re.fullmatch(r"(?i)-?R\d|0|orig\w*", cell) for cell in sample.cells)
    return are_marks and any(re.search("R[1-9]", cell.upper()) for cell in sample.cells)


def weld_numbers(sample: ColumnSample) -> bool:
    return anything(sample) and sample.mostly(lambda text: any(map(str.isdigit, text)) and len(text) < 40)


def methods(sample: ColumnSample) -> bool:
    return sample.mostly(methods_in)


def percentages(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: re.fullmatch(r"(RT ?)?[\d.,]+ ?%?( ?RT)?", text))


def report_numbers(sample: ColumnSample) -> bool:
    return weld_numbers(sample) and not verdicts(sample) and not sample.mostly(lambda text: text.endswith("%"))


NAMING = (
    Sign(
        "Weld",
        "weld joint seam, no ref mark tag designation",
        weld_numbers,
        f"{NOT_HERE} {OF_EXAMINATIONS} welder wps heat type map drawing assembly piece member spool",
    ),
    Sign("Weld", "weld joint seam", weld_numbers, only=True),
    Sign("Drawing", "drawing", names, "revision date sheet status"),
    Sign("Drawing", "drawing, no", names, "revision date status"),
    Sign("Repair number", "repair suffix", repair_marks, "drawing"),
    Sign("Repair number", "weld joint, revision type r", repair_marks, "drawing"),
)


def _examination(what: str, topic: str, unless: str) -> Iterator[Sign]:
    """Yield the signs of one examination's columns.

    Their values tell them apart, and a word for which column it is only makes that surer.
    """
    yield Sign(f"{what} date", f"{topic}, date", days, unless)
    yield Sign(f"{what} date", topic, lambda sample: days(sample) and not numbers(sample), unless)
    yield Sign(
        f"{what} result", f"{topic}, result status acc accept accepted interpretation evaluation", verdicts, unless
    )
    yield Sign(f"{what} result", topic, verdicts, unless)
    yield Sign(f"{what} result", f"{topic}, result", anything, f"{unless} date report")
    yield Sign(f"{what} inspector", f"{topic}, inspector insp by initials init sign qc", names, f"{unless} report date")
    if what != FIT_UP:
        yield Sign(
            f"{what} report",
            f"{topic}, report ref reference certificate",
            report_numbers,
            unless.replace("certificate", ""),
        )
        yield Sign(f"{what} report", f"{topic}, no", report_numbers, f"{unless} lot batch film inspector")


def _others(method: str) -> str:
    return " ".join(other.lower() for other in METHODS if other != method)


LOG = (
    *NAMING,
    Sign(
        "Date",
        "weld welding, date completed complete finish finished",
        days,
        f"{NOT_HERE} {OF_EXAMINATIONS} start root",
    ),
    Sign("Date", "weld welding, date", days, f"{NOT_HERE} {OF_EXAMINATIONS}"),
    Sign(
        "Date",
        "weld welding completed",
        lambda sample: days(sample) and not numbers(sample),
        f"{NOT_HERE} {OF_EXAMINATIONS}",
    ),
    *(
        Sign(f"{stage.capitalize()} welder", needs, stamps, NOT_A_WELDER)
        for stage, words in STAGE_WORDS.items()
        for needs in (f"{words}, welder stamp", words)
    ),
    Sign("Welder", "stamp", stamps, f"{NOT_A_WELDER} {' '.join(STAGE_WORDS.values())}", joins=True),
    Sign("Welder", "welder operator", stamps, f"{NOT_A_WELDER} name"),
    Sign("Welder", "weld welding, by", stamps, NOT_A_WELDER),
    Sign("Welder", "welder", stamps, NOT_A_WELDER),
    Sign("Welder", "", known_as("welders"), NOT_A_WELDER),
    Sign("WPS", "wps", names, f"{OF_REPAIRS} revision date"),
    Sign("WPS", "wps, no", names, f"{OF_REPAIRS} date"),
    Sign("WPS", "", known_as("wps"), OF_REPAIRS),
    *(
        Sign(f"Heat {side}", "heat", names, "input treatment pwht filler batch preheat affected date")
        for side in (1, 2)
    ),
    *(Sign(f"Heat {side}", "", known_as("heats"), "filler batch") for side in (1, 2)),
    Sign("Batch", "filler, batch heat", names, joins=True),
    Sign("Batch", "", known_as("batches"), joins=True),
    Sign("Type", "type", weld_types, f"{OF_EXAMINATIONS} material"),
    Sign("Type", "weld joint", weld_types),
    Sign("Assembly", "assembly", names, "date drawing"),
    Sign("Position", "position", positions),
    Sign("Position", "", written_positions),
    Sign("Steel", "material grade steel base metal", steels, "filler", joins=True),
    Sign("Pipe size", "nps dn nb", pipe_sizes),
    Sign("Pipe size", "size, pipe nominal line", pipe_sizes, "fillet leg"),
    Sign("Schedule", "schedule", schedules),
    Sign("Thickness", "thickness t", numbers, "throat deposit coating paint dft root"),
    Sign("Diameter", "diameter", numbers, "filler inch inches"),
    Sign("RT %", "rt ndt, % extent", percentages, _others("RT")),
    *(
        sign
        for method in METHODS
        for sign in _examination(method, method.lower(), f"{NOT_HERE} {_others(method)} fitup pwht")
    ),
    *_examination(FIT_UP, "fitup fit", NOT_HERE),
    *_examination(ANY, "ndt", f"{NOT_HERE} {OF_METHODS} fitup fit pwht"),
    Sign(f"{ANY} method", "ndt, type method", methods, NOT_HERE),
    Sign(f"{ANY} method", "retest, type method", methods),
    Sign("PWHT date", "pwht", days, f"{NOT_HERE} {OF_METHODS}"),
    Sign("PWHT chart", "pwht, chart report no ref", report_numbers, f"{OF_PLANS} {OF_METHODS} hardness procedure"),
    Sign("PWHT temperature", "pwht, temperature", anything, OF_PLANS),
    Sign("PWHT time", "pwht, time hold holding soak duration", numbers, f"{OF_PLANS} temperature"),
    Sign(f"{REPAIR} NDT date", f"{OF_REPAIRS}, ndt retest test {OF_METHODS}, date", days, f"{OF_PLANS} vt pwht"),
    Sign(f"{REPAIR} NDT report", f"{OF_REPAIRS}, report", report_numbers, f"{OF_PLANS} vt pwht"),
    Sign(f"{REPAIR} NDT result", OF_REPAIRS, verdicts, f"{OF_PLANS} vt pwht acc accept"),
    Sign(f"{REPAIR} NDT result", f"{OF_REPAIRS}, result", anything, f"{OF_PLANS} vt pwht date report"),
    Sign(f"{REPAIR} VT date", f"{OF_REPAIRS}, vt, date", days, OF_PLANS),
    Sign(f"{REPAIR} VT result", f"{OF_REPAIRS}, vt", verdicts, OF_PLANS),
    Sign(f"{REPAIR} date", "repair rework", days, f"{OF_PLANS} {OF_EXAMINATIONS}"),
    Sign(f"{REPAIR} welder", "repair rework, welder stamp by", stamps),
    Sign(f"{REPAIR} WPS", "repair rework, wps", names),
)

REPORT = (
    *NAMING,
    Sign("Date", f"date, ndt test shot {OF_METHODS}", days, f"{NOT_HERE} welding"),
    Sign("Date", "date", days, f"{NOT_HERE} weld welding"),
    Sign("Result", "result status interpretation evaluation", verdicts, OF_REPAIRS),
    Sign("Result", "", verdicts, f"{OF_REPAIRS} {OF_OTHER_WORK} fitup"),
    Sign("Report", "report", report_numbers, "date request"),
    Sign("Inspector", "inspector", names, "date"),
    Sign("Method", "method type ndt test", methods),
    Sign("Imperfection", "imperfection indication indications", anything, "length no"),
    Sign("Imperfection", "result finding findings observation", anything, "length no"),
    Sign("Hardness", "hardness hv hb", numbers, "max limit"),
    Sign(
        "Film",
        "film location view sector exposure interval zone marker markers",
        anything,
        "type size density date qty",
    ),
)
