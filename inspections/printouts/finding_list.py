"""Every finding as CSV, which is attached to the documents that print only the first of each cause."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator

from inspections.models import Finding
from weldqa.records.batches import batches
from weldqa.sheets.export import FORMULA

FINDINGS_CSV = "findings.csv"
HEADERS = (
    "Nature",
    "Severity",
    "Rule",
    "Cause",
    "Weld or record",
    "Drawing",
    "Finding",
    "Clause",
    "Figure confirmed",
    "Key",
)


def csv_chunks(findings: Iterable[Finding]) -> Iterator[bytes]:
    yield codecs.BOM_UTF8  # by which Excel knows the encoding
    yield _as_csv([HEADERS])
    for batch in batches(findings):
        yield _as_csv(map(_cells, batch))


def _cells(finding: Finding) -> list[str]:
    where = (finding.subject, finding.drawing)
    what = (finding.message, finding.clause, "yes" if finding.confirmed else "no", finding.key)
    texts = (finding.nature, finding.severity, finding.rule, finding.cause, *where, *what)
    return [f"'{text}" if FORMULA.match(text.lstrip()) else text for text in texts]  # or a spreadsheet would run it


def _as_csv(rows: Iterable[Iterable[str]]) -> bytes:
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()
