"""The ways in which people save a sheet. Each takes a job's sheets by name, and gives files by name."""

import csv
import io
import re
import zipfile
from datetime import date

import xlsxwriter
import xlwt
from odf import opendocument, table, text

DAY, DECIMAL = r"(\d{4})-(\d\d)-(\d\d)", r"^(-?\d+)\.(\d+)$"
NUMERIC = ("Thickness", "Diameter", "Heat input", "Yield", "Tensile", "C", "Mn", "Si", "Cr", "Mo", "V", "Ni", "Cu")
FREE_TEXT = ("Title", "Client", "Name", "Description", "Grade", "Filler", "Standard", "Designation", "Imperfection")
ENGLISH = (
    "Weld, Drawing, Thickness, Position, Welder, Date, Heat 1, Heat 2, Method, Result, Report, Inspector, Heat, Stamp"
)
HEADERS = {
    "trade": "JOINT NO, ISO DWG NO., THK, POS., W STAMP, Date, HEAT NO. 1, Heat Code Side 2, Type of NDE, NDE Result, "
    "Report #, Examiner, Cast No, Welder Stencil",
    "German": "Nahtnummer, Zeichnungs-Nr., Wanddicke, Schweißposition, Schweißer, Datum, Schmelze 1, Schmelze 2, "
    "Prüfverfahren, Befund, Prüfbericht Nr., Prüfer, Charge, Schweißerstempel",
    "Spanish": "N° de junta, Plano, Espesor, Posición, Soldador, Fecha, COLADA, COLADA, Método, Resultado, Informe, "
    "Inspector, Colada, Estampa",
    "French": "N° soudure, Plan, Épaisseur, Position, Soudeur, Date, Coulée 1, Coulée 2, Méthode, Résultat, N° PV, "
    "Contrôleur, N° de coulée, Poinçon",
    "Russian": "Номер сварного соединения, Чертёж, Толщина стенки, Положение, Клеймо сварщика, Дата, Плавка 1, "
    "Плавка 2, Метод контроля, Результат, № заключения, Дефектоскопист, № плавки, Клеймо",
}


def as_text(rows, separator=",", end="\r\n", encoding="utf-8", quoting=csv.QUOTE_MINIMAL):
    csv.writer(made := io.StringIO(), delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return made.getvalue().encode(encoding)


def typed(header, cell):
    if re.fullmatch(DAY, cell):
        return date.fromisoformat(cell)
    return float(cell) if cell and header in NUMERIC else cell


def as_xlsx(sheets, prepare=lambda book, tab: None):
    with xlsxwriter.Workbook(made := io.BytesIO(), {"default_date_format": "m/d/yy"}) as book:
        for name, rows in sheets.items():
            tab = book.add_worksheet(name)
            for number, row in enumerate(rows):
                tab.write_row(number, 0, map(typed, rows[0], row) if number and len(row) <= len(rows[0]) else row)
            prepare(book, tab)
    return made.getvalue()


def as_xls(sheets, prepare=lambda tab: None):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD.MM.YY")
    for name, (headers, *rows) in sheets.items():
        tab = book.add_sheet(name, cell_overwrite_ok=True)
        for number, row in enumerate([headers, *(list(map(typed, headers, row)) for row in rows)]):
            for column, cell in enumerate(row):
                tab.write(number, column, cell, dated if isinstance(cell, date) else xlwt.Style.default_style)
        prepare(tab)
    book.save(made := io.BytesIO())
    return made.getvalue()


def as_ods(sheets):
    """A cell is its text, or that with its attributes; or None if it is covered by a merged one."""
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(tab := table.Table(name=name))
        for row in rows:
            tab.addElement(line := table.TableRow())
            for given in row:
                shown, attributes = given if isinstance(given, tuple) else (given, {"valuetype": "string"})
                line.addElement(cell := table.CoveredTableCell() if shown is None else table.TableCell(**attributes))
                cell.addElement(text.P(text=shown or ""))
    book.write(made := io.BytesIO())
    return made.getvalue()


def zipped(files):
    with zipfile.ZipFile(made := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return made.getvalue()


def each_sheet(change=lambda rows: rows, suffix="csv", **options):
    return lambda sheets: {f"{name}.{suffix}": as_text(change(rows), **options) for name, rows in sheets.items()}


def each_cell(change, **options):
    return each_sheet(lambda rows: [rows[0], *([*map(change, rows[0], row)] for row in rows[1:])], **options)


def dates(form):
    return each_cell(lambda header, cell: re.sub(DAY, lambda day: f"{date.fromisoformat(day[0]):{form}}", cell))


def headed(language, **options):
    words = dict(zip(ENGLISH.split(", "), HEADERS[language].split(", "), strict=True))
    return each_sheet(lambda rows: [[words.get(header, header) for header in rows[0]], *rows[1:]], **options)


def printed(rows):
    """With a title and the headers on each page, and a total."""
    pages = (rows[start : start + 40] for start in range(1, len(rows), 40))
    lines = [
        line for n, page in enumerate(pages, 1) for line in (["Example Works", "", f"Page {n}"], [], rows[0], *page)
    ]
    return [*lines, [], ["Total", len(rows) - 1]]


def in_two_rows(rows):
    top = [header.split()[0] if " " in header else header for header in rows[0]]
    lower = [header.partition(" ")[2] for header in rows[0]]
    merged = list(top)
    for at in range(1, len(top)):
        if top[at] == top[at - 1] and lower[at - 1] and lower[at]:
            merged[at] = ""  # its neighbour's word spans both
    return [["Quality records"], merged, lower, *rows[1:]]


def with_unit(header):
    return f"{header}, mm" if header in ("Thickness", "Diameter") else header


def in_case(change):
    def cell(header, text):
        return text if header in (*FREE_TEXT, "Calculation", "Material group") else change(text)

    return each_sheet(lambda rows: [[*map(change, rows[0])], *([*map(cell, rows[0], row)] for row in rows[1:])])


WAYS = {
    "tabs in UTF-16": each_sheet(suffix="tsv", separator="\t", encoding="utf-16"),
    "a mark, quotes and old line ends": each_sheet(encoding="utf-8-sig", end="\r", quoting=csv.QUOTE_ALL),
    "decimal commas": each_cell(
        lambda header, cell: re.sub(DECIMAL, r"\1,\2", cell) if header in NUMERIC else cell, separator=";"
    ),
    "stray spaces": each_sheet(lambda rows: [[f" {cell.replace(' ', chr(160))}\xa0" for cell in row] for row in rows]),
    "upper case": in_case(str.upper),
    "lower case": in_case(str.lower),
    "dashes for nothing": each_cell(lambda header, cell: "N/A" if not cell and header in (*NUMERIC, "Date") else cell),
    "pages": each_sheet(printed),
    "headers in two rows": each_sheet(in_two_rows),
    "units in headers": each_sheet(lambda rows: [list(map(with_unit, rows[0])), *rows[1:]]),
    "the trade's headers": headed("trade"),
    "German": headed("German", encoding="cp1252", separator=";"),
    "Spanish": headed("Spanish", encoding="cp1252"),
    "French": headed("French", separator="|"),
    "Russian": headed("Russian", encoding="cp1251", separator=";"),
    **{form: dates(form) for form in ("%d/%m/%Y", "%m/%d/%y", "%d.%m.%y", "%d-%b-%y", "%B %d, %Y", "%Y%m%d")},
    "XLSX": lambda sheets: {"job.xlsx": as_xlsx(sheets)},
    "XLS": lambda sheets: {"job.xls": as_xls(sheets)},
    "ODS": lambda sheets: {"job.ods": as_ods(sheets)},
    "ZIP": lambda sheets: {"job.zip": zipped({f"job/{n}.csv": as_text(rows) for n, rows in sheets.items()})},
}


def changed(summary):
    return {f"{outcome} {sheet}": n for outcome in ("created", "updated") for sheet, n in summary[outcome].items() if n}
