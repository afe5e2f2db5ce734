"""What an import's report says of how a table was read."""

from collections.abc import Iterator

from weldqa.sheets.mapping.columns import ColumnMapping
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.headers import targets_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, nearest, some_of


def notes_on(table: ColumnMapping, unread: list[str]) -> Iterator[str]:
    """Yield the notes. `unread` names the columns that hold something and are kept as typed."""
    yield from table.grid.notes
    label, headers = table.grid.label, table.heading.headers
    renamed = [
        tr("{typed} as {header}", typed=headers[index], header=column.in_sheets)
        for index, column in table.columns.items()
        if not words_of(column.in_sheets) <= words_of(headers[index]) or not headers[index].isascii()
    ]
    if renamed:
        yield tr("{sheet}: read {renamed}.", sheet=label, renamed=listed(renamed))
    given = [f"{targets_of(table.kind)[name].in_sheets} {text}" for name, text in table.constants.items()]
    if given:
        yield tr("{sheet}: its title gives {given}.", sheet=label, given=listed(given))
    yield from _notes_on_unread(table, unread)
    for what, numbers in table.passed_over.items():
        yield tr(
            "{sheet}: passed over {rows} {what} ({numbers}).",
            sheet=label,
            rows=counted(len(numbers), "row"),
            what=what,
            numbers=some_of(sorted(numbers), 3),
        )
    yield from table.remarks


def _notes_on_unread(table: ColumnMapping, unread: list[str]) -> Iterator[str]:
    """One note for them all, and one for each column that may be a misspelling of one of ours."""
    label = table.grid.label
    free = [column.in_sheets for column in table.kind.columns.values() if column not in table.columns.values()]
    hints = {name: nearest(name, free) for name in unread}
    together = [name for name, hint in hints.items() if table.is_an_offices or not hint]
    if len(together) > 1:
        words = tr("{sheet}: the columns {names} are kept as typed, and not checked.")
        yield words.format(sheet=label, names=listed(together))
    for name, hint in hints.items():
        if len(together) < 2 or name not in together:
            words = tr("{sheet}: the column {name} is kept as typed, and not checked{hint}")
            yield words.format(sheet=label, name=name, hint=hint or ".")
