"""Recording an examination, and opening the repair that a rejection calls for."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from inspections.audit.judgement import judge
from inspections.models import Examination, Imperfection, Report, Weld
from inspections.rules.auditor import Chain
from inspections.rules.examinations import visual_passed_on
from inspections.rules.facts import ACCEPT, CUT_OUT, REJECT, REMEDIES, WITHOUT_HOLD
from inspections.rules.log import WeldDossier
from inspections.rules.results import unexplained
from inspections.rules.weld_numbers import family_of, lineage, named_in, next_number
from weldqa.errors import InputError, Place, Problem
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import Changes, writing
from weldqa.records.registry import EMPTY, Values, kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import fold
from weldqa.values.contracts import EXAMINER

OPENED = Place(term("Open repair"))  # as the source in a repair's history, so that a sheet's own row may correct it
OF_IMPERFECTION = ("number", "place", "size", "length", "width", "angle", "area")
# A repair has its own WPS, welder, filler and length.
INHERITED = (
    "drawing", "joint", "type", "thickness", "diameter", "position", "rotated", "heat_1", "heat_2", "part_1", "part_2",
    "assembly", "units",
)  # fmt: skip


def welds_named(project: Project, labels: Sequence[str], field: str) -> list[Weld]:
    names, suffixes = list(map(named_in, labels)), project.suffixes
    numbered = defaultdict(list)
    for weld in _members(project, {family_of(number, suffixes) for number, _ in names}):
        for drawing in {"", fold(weld.drawing)}:
            numbered[lineage(weld.number, suffixes), drawing].append(weld)

    found, problems = [], []
    for number, drawing in names:
        matches = numbered[lineage(number, suffixes), fold(drawing)]
        found += matches
        if len(matches) != 1:
            cause = tr("{number} is not in the log", number=number)
            if matches:
                cause = tr("{number} is on several drawings; write {number} on DRAWING", number=number)
            problems.append(Problem(cause, column=tr("Weld"), field=field))
    if problems:
        raise InputError(*problems)
    return list(dict.fromkeys(found))


def _members(project: Project, families: Collection[str]) -> list[Weld]:
    """The live welds of these families, on every drawing. They share the one `project`."""
    welds = list(Weld.objects.live().filter(project=project, family__among=families).order_by())
    for weld in welds:
        weld.project = project
    return welds


def examine(user: Person, welds: Sequence[Weld], given: Values, remedy: str = "") -> list[Examination]:
    """Record one result for all the welds. `given` holds the examination's values, and one imperfection's."""
    values = {name: value for name, value in given.items() if name not in OF_IMPERFECTION}
    flaw = {name: value for name, value in given.items() if name in OF_IMPERFECTION and value not in EMPTY}
    if flaw and "number" not in flaw:
        raise InputError(Problem(tr("is needed for an imperfection"), column="ISO 6520-1", field="number"))
    with writing(user) as changes:
        values = _with_report(welds[0].project, values)
        made = {weld: _write_result(changes, weld, values, flaw) for weld in welds}
        changes.flush()
        for project in dict.fromkeys(weld.project for weld in welds):
            of_project = [weld for weld in welds if weld.project_id == project.pk]
            chains = judge(project, {weld.family for weld in of_project}).chains
            chain_by_id = {chain.entry.weld.pk: chain for chain in chains}
            for weld in of_project:
                if chain := chain_by_id.get(weld.pk):
                    _require_consistent(made[weld], chain, has_flaw=bool(flaw))
            if values.get("result") == REJECT:
                _open_repairs(changes, of_project, remedy or REMEDIES[0])
    return list(made.values())


def _write_result(changes: Changes, weld: Weld, values: Values, flaw: Values) -> Examination:
    examination = kind_of(Examination).blank(weld.project)
    about = {"weld": weld.number, "drawing": weld.drawing}
    changes.write(examination, values | about)
    if flaw:
        where = {name: values[name] for name in ("method", "report")}
        changes.write(kind_of(Imperfection).blank(weld.project), flaw | about | where)
    return examination


def _require_consistent(examination: Examination, chain: Chain, *, has_flaw: bool) -> None:
    """Refuse a result that the weld's other records, or the limits, speak against."""
    if has_flaw:
        stored = [result for result in chain.entry.examinations if result.pk == examination.pk]
        if not any(chain.entry.found_by(result) for result in stored):
            cause = tr("is needed, to tell this imperfection from those of the rejection")
            raise InputError(Problem(cause, column=tr("Report"), field="report"))
    if examination.result == ACCEPT:
        _require_visual_first(examination, chain.entry)
    if differing := unexplained(chain.findings, examination.pk):
        cause = tr("is needed, since the verdict differs from the limits. {message}", message=differing[0].message)
        raise InputError(Problem(cause, column=tr("Justification"), field="justification"))


def _require_visual_first(examination: Examination, entry: WeldDossier) -> None:
    """Refuse a pass that comes too early, where the project asks for VT first. A rejection is always recorded."""
    if not examination.project.visual_first or examination.method in WITHOUT_HOLD:
        return
    passed = visual_passed_on(entry)
    if not passed:
        cause = tr("The project asks for VT first, and {weld} has not passed it.", weld=entry.name)
        raise InputError(cause)
    if examination.date and examination.date < passed:
        cause = tr("is before {weld} passed VT on {day}, which the project asks for first", weld=entry.name, day=passed)
        raise InputError(Problem(cause, column=tr("Date"), field="date"))


def _with_report(project: Project, values: Values) -> Values:
    """The values, with an empty method, date or inspector taken from the report."""
    report = Report.objects.filter(project=project, key=fold(values["report"])).order_by("void").first()
    if report and report.void:
        raise InputError(Problem(tr("{report} is void", report=report), column=tr("Report"), field="report"))
    values = values | {name: values.get(name) or getattr(report, name, "") for name in ("method", "date", "inspector")}
    needed = ("method", "date", "inspector") if project.contract.requires(EXAMINER) else ("method", "date")
    if lacking := [name for name in needed if not values[name]]:
        cause, columns = tr("is needed, unless the report gives it"), kind_of(Examination).columns
        raise InputError(*(Problem(cause, column=columns[name].header, field=name) for name in lacking))
    return values


def _lines(welds: Sequence[Weld]) -> dict[Weld, list[Weld]]:
    """For each of one project's welds: its family on its drawing. Welds of one line share the list."""
    lines = defaultdict(list)
    for member in _members(welds[0].project, {weld.family for weld in welds}):
        lines[member.family, fold(member.drawing)].append(member)
    return {weld: lines[weld.family, fold(weld.drawing)] for weld in welds}


def _repair_number(weld: Weld, line: Sequence[Weld], remedy: str = "") -> str:
    return next_number((member.number for member in line), weld.project.suffixes, is_cut_out=remedy == CUT_OUT)


def _open_repairs(changes: Changes, rejected: Sequence[Weld], remedy: str) -> None:
    """Plan a repair of each weld that has none planned."""
    for weld, line in _lines(rejected).items():
        suffixes = weld.project.suffixes
        later = [member for member in line if lineage(member.number, suffixes) > lineage(weld.number, suffixes)]
        if all(repair.date for repair in later) and _repair_number(weld, line):
            line.append(_write_repair(changes, weld, line, remedy))


def open_repair(changes: Changes, weld: Weld, remedy: str) -> Weld:
    """Plan the repair as a weld of its own, with the next repair number."""
    repair = _write_repair(changes, weld, _lines([weld])[weld], remedy)
    changes.flush()
    return repair


def _write_repair(changes: Changes, weld: Weld, line: Sequence[Weld], remedy: str) -> Weld:
    if not (number := _repair_number(weld, line, remedy)):
        cause = tr("A repair of {weld} cannot be told by its number. Give the weld a number that ends in a digit.")
        raise InputError(cause.format(weld=weld))
    repair = kind_of(Weld).blank(weld.project)
    changes.write(
        repair, {name: getattr(weld, name) for name in INHERITED} | {"number": number, "remedy": remedy}, OPENED
    )
    return repair
