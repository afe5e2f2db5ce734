"""A small invented piping office, which keeps a log and three registers in its own way."""

import json
from pathlib import Path

from tests.support.invented import InventedJob

# The files of invented offices, and of single logs with what each must be read as.
FILES = Path(__file__).parents[1] / "offices" / "files"
LOGS = json.loads((FILES / "logs.json").read_text(encoding="utf-8"))
ON_PAPER = "WPS; PQR; welder; material; heat treatment"
SHEETS = {
    "project": {
        "Project": "P-1",
        "Units": "mm",
        "Code": "ASME B31.3",
        "Not required": "design; filler; machine; examiner; position",
        "On paper": ON_PAPER,
    },
    "extents": {"Extent rule": "1", "Type": "BW", "NDT": "RT 0%"},
    "WPS register": {
        "WPS No": "CS-1",
        "Rev": "0",
        "Supporting PQR": "PQ-1",
        "Process": "GTAW+SMAW",
        "P-No": "P1 to P1",
        "Thk Range (mm)": "3 to 24",
        "Dia Range": "All",
        "Filler": "ER70S-2 / E7018",
        "PWHT": "None",
        "Date Approved": "2025-01-10",
    },
    "Welder register": {
        "Welder ID": "W01",
        "WPQ No": "WPQ-1",
        "Process": "GTAW+SMAW",
        "Test Date": "2023-01-10",
        "Test Position": "6G",
        "F-No": "6 / 4",
        "Thk Qualified (mm)": "up to 22",
        "Dia Qualified": '1" and over',
        "Last Continuity": "2026-08-01",
    },
    "MTR register": {"Heat No": "H100", "Description": "Pipe", "Material": "A106 Gr B", "MTR No": "M-1", "PO No": "7"},
    "Weld log": {
        "ISO No": "ISO-1",
        "Joint No": "1",
        "Joint Type": "BW",
        "Size (NPS)": "6",
        "Thk (mm)": "7.11",
        "Heat No 1": "H100",
        "Heat No 2": "H100",
        "WPS No": "CS-1",
        "Root Welder": "W01",
        "Cap Welder": "W01",
        "Date Welded": "2026-09-01",
        "VT Date": "2026-09-02",
        "VT Result": "ACC",
    },
}


class Office(InventedJob):
    """Cells are given by their headers, as the office writes them."""

    def __init__(self, folder):
        self.folder, self.files = folder, {}
        self.sheets = {name: [dict(row)] for name, row in SHEETS.items()}

    def set(self, sheet, cells, row=0):
        self.sheets[sheet][row] |= cells
        return self

    def another(self, sheet, cells):
        self.sheets[sheet].append(self.sheets[sheet][0] | cells)
        return self

    def without(self, sheet, *headers):
        """Without these columns, or else without the sheet."""
        for row in self.sheets[sheet]:
            for header in headers:
                del row[header]
        if not headers:
            self.sheets[sheet] = []
        return self

    def natures(self):
        return [f"{finding.name} {finding.nature} {finding.rule}" for finding in self.findings()]
