"""Gathers an import's questions: about columns, sheets, and what a workbook hides or strikes through."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from weldqa.errors import Place, Problem
from weldqa.sheets.importer.intake import Intake
from weldqa.sheets.importer.proposals import CONFLICT_FLAG, FORMER_NAME_FLAG
from weldqa.sheets.mapping.questions import LEAVE_OUT, NOTICE, READ, STRUCK, Question
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.language import tr
from weldqa.text.prose import some_of
from weldqa.values.dates import DateOrderError

FEWEST_REFUSED, LEAST_SHARE = 5, 0.25  # of a sheet's rows, for one column to be doubted


def questions_of(gathered: Intake) -> list[Question]:
    """All of the import's questions, with those that stop it first. Call it once the rows have been read."""
    questions = [question for of_file in gathered.questions.values() for question in of_file]
    for _, table in gathered.tables:
        questions += (*_about_columns(table), *_about_marks(table))
    return sorted(questions, key=lambda question: not question.stops)


def awaits_answer(problem: Problem) -> bool:
    """Whether one answer settles this for all rows at once, as it does for conflicts and the order of dates."""
    return problem.flag in (CONFLICT_FLAG, FORMER_NAME_FLAG, DateOrderError.flag)


def about_refusals(tables: Sequence[MappedTable], refused: Sequence[Problem]) -> Iterator[Question]:
    """Where one column refuses row after row, it is more likely misread than mistyped."""
    rows: dict[tuple[str, str], set[int | None]] = defaultdict(set)
    for problem in refused:
        if not awaits_answer(problem):
            rows[problem.place.file, problem.column].add(problem.place.row)
    for table in tables:
        if table.is_answered or not table.is_an_offices:
            continue
        for index, column in table.columns.items():
            count = len(rows[table.grid.label, table.heading.headers[index]])
            if count >= max(FEWEST_REFUSED, LEAST_SHARE * len(table.body)):
                words = tr("was read as {column} of {plural}, which refuses {count:,} of {rows:,} rows; is that right?")
                about = {"column": column.in_sheets, "plural": table.kind.plural}
                yield table.question(index, words.format(count=count, rows=len(table.body), **about))


def _about_columns(table: MappedTable) -> Iterator[Question]:
    if table.is_exported:
        return
    rejecting = [index for index in table.unread_rejections() if not table.is_chosen(index) or table.is_answered]
    for index in rejecting:
        text = tr("seems to reject welds; map it to a result, or confirm that it is kept as typed")
        result = "result" if "result" in table.kind.columns else "VT result"
        yield table.question(index, text, result, stops=not table.is_answered)
    if not table.is_answered:
        yield from (question for question in table.dialect.questions() if question.index not in rejecting)
    for index, texts in table.odd.items():
        words = tr("{values} cannot be read as {column}, and is kept as typed (first in row {row})")
        values, name = some_of([repr(text) for text in texts], 3), table.columns[index].in_sheets
        text = words.format(values=values, column=name, row=min(texts.values()))
        yield Question(NOTICE, text, Place(table.grid.label), header=table.heading.headers[index])


def _about_marks(table: MappedTable) -> Iterator[Question]:
    grid, place = table.grid, Place(table.grid.label)
    if not table.struck_answer and (struck := table.struck_rows(table.body)):
        text = tr(
            "has cells that are struck through, in row {rows}; say whether those rows count", rows=some_of(struck)
        )
        yield Question(STRUCK, text, place, stops=True, flag=f"--struck {LEAVE_OUT} or --struck {READ}")
    if grid.is_hidden:
        flag = f'--sheet "{grid.name}=" passes it over'
        yield Question(NOTICE, tr("is a hidden sheet, and was read"), place, flag=flag)
    if hidden := [number for number, _ in table.body if number - 1 in grid.hidden_rows]:
        yield Question(NOTICE, tr("has rows that are hidden, and were read: row {rows}", rows=some_of(hidden)), place)
