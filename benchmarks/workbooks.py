"""Times the reading of large workbooks, and of a short one that is formatted down to the last row.

python -m benchmarks.workbooks [folder to keep the files in]
"""

import io
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import xlsxwriter

from weldqa.sheets.readers.files import read_grids

LAST_ROW = 1_048_576
HEADERS = ["Weld", "Drawing", "Welder", "WPS", "Position", "Thickness", "Diameter", "Heat 1", "Heat 2", "Remarks"]


def weld_log(welds: int, number_format: str = "General", formula: str = "") -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet("welds")
        style = book.add_format({"num_format": number_format})
        sheet.write_row(0, 0, HEADERS)
        for row in range(1, welds + 1):
            sheet.write_row(row, 0, [f"W-{row}", f"D-{row // 50}", f"K{row % 20}", "WPS-1", "PA"])
            sheet.write_row(row, 5, [12.5, 114.3], style)
            sheet.write_row(row, 7, [f"H{row % 300}", f"H{row % 170}"])
            if formula:
                sheet.write_formula(row, 9, formula, None, "checked")
    return content.getvalue()


def formatted_to_the_end(welds: int) -> bytes:
    """Make a short log with formatted cells down to the last row.

    The empty cells are put straight into the XML, since a library would take minutes to write them.
    """
    source = zipfile.ZipFile(io.BytesIO(weld_log(welds, "0.00")))
    content = io.BytesIO()
    empty_row = '<row r="{0}">' + "".join(f'<c r="{letter}{{0}}" s="1"/>' for letter in "ABCDEFGHIJ") + "</row>"
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path in source.namelist():
            before, end, after = source.read(path).partition(b"</sheetData>")
            with archive.open(path, "w") as member:
                member.write(before)
                if end:
                    member.writelines(empty_row.format(row).encode() for row in range(welds + 2, LAST_ROW + 1))
                member.write(end + after)
    return content.getvalue()


WORKBOOKS: dict[str, Callable[[], bytes]] = {
    "plain.xlsx": lambda: weld_log(100_000),
    "number-formats.xlsx": lambda: weld_log(100_000, "0.00"),
    "formulas.xlsx": lambda: weld_log(100_000, formula='IF(F2>0,"checked","")'),
    "formatted-to-the-end.xlsx": lambda: formatted_to_the_end(200),
}


def main(folder: Path) -> None:
    for name, make in WORKBOOKS.items():
        path = folder / name
        if not path.exists():
            path.write_bytes(make())
        start = time.process_time()
        rows = len(read_grids(name, path.read_bytes())[0].rows)
        print(f"{name:28}{rows:9,} rows {time.process_time() - start:6.1f} s of processor time", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else scratch))
