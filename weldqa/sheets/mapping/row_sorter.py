"""Which rows under a heading are records: not totals, captions, repeated headers, unused lines or signatures."""

import re
from itertools import islice, pairwise

from weldqa.sheets.mapping.columns import ColumnMapping
from weldqa.sheets.mapping.glossary import is_total
from weldqa.sheets.mapping.headers import meanings_of
from weldqa.sheets.mapping.rows import Body
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.verdicts import ACCEPT, verdict_of

DITTO = frozenset({'"', "”", "″", "〃", "''", '-"-', "-//-", "ditto", "do.", "-do-", "dto.", "dito", "idem", "то же"})
SIGNATURE = re.compile(
    r"((prepared|checked|approved|reviewed|inspected|witnessed|verified|accepted|compiled|signed|maintained) by"
    r"|sign(ature|ed)?|notes?|legend|key|abbreviations|remarks|name|date|designation|erstellt|geprüft|freigegeben"
    r"|unterschrift|legende|hinweis|firma|elaborado|revisado|visa|подпись|начальник|составил|проверил)"
    r"(\s*:.*|\s*$|[^\d]{0,40}(:.*|_{3}.*))",
    re.IGNORECASE | re.DOTALL,
)
MOST_IN_FOOTER = 25


class Sorter:
    """Goes through a table's rows once. What it passes over, it notes on the table."""

    def __init__(self, table: ColumnMapping) -> None:
        self.table, self.key = table, table.index_of(table.kind.key[0]) or 0
        self.inside = [index for index in range(len(table.heading.headers)) if index not in table.apart]
        self.others = [
            index
            for index, column in table.columns.items()
            if index != self.key and column.name not in table.dialect.prefilled
        ]

    def records(self) -> Body:
        table, body, is_log = self.table, Body(), self.table.dialect.prenumbered and len(self.inside) > 2
        faulty_rows = {row + 1 for row, _ in table.grid.faults}
        for number, cells in enumerate(islice(table.grid.rows, table.heading.end, None), table.heading.end + 1):
            typed = self._without_faults(number, cells) if number in faulty_rows else cells
            inside = [typed[index] for index in self.inside if index < len(typed)] if table.apart else typed
            if not "".join(inside).strip():
                if number in faulty_rows:
                    table.passed_over[tr("with nothing but errors")].append(number)
                continue
            name = typed[self.key] if self.key < len(typed) else ""
            is_plain = table.is_exported and name and cells != table.grid.rows[0]
            what = "" if is_plain else self._not_a_record(number, inside, name)
            may_be_unused = not table.is_exported and (is_log or not name.strip())
            is_unused = may_be_unused and not self._has_more(typed) and _is_bare(inside, name)
            if what or is_unused:
                table.passed_over[what or tr("with nothing but a number")].append(number)
            else:
                body.append((number, cells))
        return body if table.is_exported else self._filled_down(self._without_footer(body))

    def _has_more(self, cells: list[str]) -> bool:
        """Whether the row holds anything beside its name and what a template fills in."""
        return any(cells[index].strip(" 0\xa0") for index in self.others if index < len(cells))

    def _without_faults(self, number: int, cells: list[str]) -> list[str]:
        """A template's formulas fail on the lines that are not used yet."""
        return ["" if (number - 1, index) in self.table.grid.faults else cell for index, cell in enumerate(cells)]

    def _not_a_record(self, number: int, cells: list[str], name: str) -> str:
        table = self.table
        if number - 1 in table.grid.captions:
            return tr("of captions")
        if is_total(cells):
            return tr("of totals")
        first = next(filter(None, cells), "")
        is_labelled = bool(table.constants) and ":" in first
        if is_labelled or table.heading.is_repeated_by(cells):  # a further title block holds for the rows under it
            given = {name: text for name, text in table.dialect.from_title([cells]).items() if name in table.constants}
            table.note_title(number, given)
            if given or table.heading.is_repeated_by(cells):
                return tr("of headers")
        if name.rstrip().endswith(":"):
            return tr("of captions")
        if name[-1:].isdigit():
            return tr("of signatures and notes") if ":" in first and SIGNATURE.fullmatch(first) else ""
        if SIGNATURE.fullmatch(first.strip()) and not _has_verdict(cells):
            return tr("of signatures and notes")
        return tr("of headers") if self._is_of_headers(cells, name) else ""

    def _is_of_headers(self, cells: list[str], name: str) -> bool:
        """Whether the row is of headers, such as the same ones in a second language or in flat form."""
        if self.table.kind.key[0] not in self.table.names_for(name):
            return False
        filled = [cell for cell in cells if cell.strip()]
        known = sum(bool(meanings_of(self.table.kind, [cell])) for cell in filled)
        return known > max(1, len(filled) / 2) or (known > 1 and not any(map(str.isdigit, "".join(filled))))

    def _without_footer(self, body: Body) -> Body:
        """Drop signatures, legends and notes: rows after a gap at the end that look like none above them."""
        start = len(body)
        while start > 1 and len(body) - start < MOST_IN_FOOTER and self._is_prose(body[start - 1][1]):
            start -= 1
        above = body[max(0, start - 20) : start]
        if start == len(body) or any(self._is_prose(cells) for _, cells in above):
            return body
        has_gap = body[start][0] > body[start - 1][0] + 1
        if not (has_gap or all(self._filled(cells) < 2 and len("".join(cells)) > 25 for _, cells in body[start:])):
            return body
        self.table.passed_over[tr("of signatures and notes")] += [number for number, _ in body[start:]]
        return body[:start]

    def _is_prose(self, cells: list[str]) -> bool:
        name = cells[self.key].strip() if self.key < len(cells) else ""
        is_like_a_name = bool(name) and len(name.split()) < 3 and any(map(str.isdigit, name)) and ":" not in name
        is_sparse = self._filled(cells) <= max(2, len(self.inside) / 2)
        return is_sparse and not is_like_a_name and not _has_verdict(cells)

    def _filled(self, cells: list[str]) -> int:
        return len({cells[index].strip() for index in self.inside if index < len(cells)} - {""})

    def _filled_down(self, body: Body) -> Body:
        """A ditto mark means the value above. So does an empty cell, where no value is written twice running."""
        for index, column in self.table.columns.items():
            if column.name not in self.table.dialect.repeated or not body:
                continue
            texts = [cells[index].strip() if index < len(cells) else "" for _, cells in body]
            is_written_once = bool(texts[0]) and not any(text and text == above for above, text in pairwise(texts))
            gaps, above = [], ""
            for place, text in enumerate(texts):
                if above and (fold(text) in DITTO or (not text and is_written_once)):
                    number, cells = body[place]
                    body[place] = number, [*cells[:index], *[""] * (index - len(cells)), above, *cells[index + 1 :]]
                    gaps.append(number)
                elif text:
                    above = text
            if gaps:
                words = tr("{header} is written once for a group of rows, and was taken for {count:,} more")
                self.table.remark(words.format(header=self.table.heading.headers[index], count=len(gaps)))
        return body


def _has_verdict(cells: list[str]) -> bool:
    """A rejection is never taken for a note. A legend has more words to a cell."""
    return any(0 < len(cell.split()) <= 2 and verdict_of(cell) not in ("", ACCEPT) for cell in cells)


def _is_bare(cells: list[str], name: str) -> bool:
    """Whether the row holds nothing but its name and figures, such as a running number or a formula's result."""
    return not any(cell != name and re.search(r"[^\W\d]", cell) for cell in cells)
