"""What a cell says besides its value. Expected values are what a spreadsheet shows for the file that is built."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.support.workbooks import as_ods, as_xls, as_xlsx, zipped
from weldqa.errors import InputError
from weldqa.sheets.readers import xlsx
from weldqa.sheets.readers.files import read_grids, rows_of

ROWS = [["Weld", "Result"], ["W-1", "accept"], ["W-2", "reject"]]
SHEET = "xl/worksheets/sheet1.xml"


def grid_of(content, name="book"):
    return read_grids(name, content)[0]


def rewritten(content, change, path=SHEET):
    archive = zipfile.ZipFile(io.BytesIO(content))
    files = {member: archive.read(member) for member in archive.namelist()}
    return zipped(files | {path: change(files[path].decode())})


def with_cell(xml):
    """A workbook whose cell D5, beyond its other cells, is this."""
    row = f'<row r="5"><c r="D5"{xml}</c></row></sheetData>'
    return rewritten(as_xlsx({"A": ROWS}), lambda sheet: sheet.replace("</sheetData>", row))


def ods_with_cell(xml):
    row = (
        '<table:table-row table:number-rows-repeated="1"><table:table-cell/></table:table-row><table:table-row>'
        f'<table:table-cell table:number-columns-repeated="3"/><table:table-cell table:formula="of:=X"{xml}'
        "</table:table-cell></table:table-row></table:table>"
    )
    return rewritten(as_ods({"A": ROWS}), lambda sheet: sheet.replace("</table:table>", row), "content.xml")


FAULTY = {
    "xlsx error": (with_cell(' t="e"><f>X</f><v>#REF!</v>'), "#REF!"),
    "xlsx newer error": (with_cell(' t="e"><f>X</f><v>#SPILL!</v>'), "#SPILL!"),
    "xlsx no value": (with_cell("><f>X</f>"), "#FORMULA"),
    "xlsx empty value": (with_cell("><f>X</f><v></v>"), "#FORMULA"),
    "xlsx shared formula": (with_cell(' t="str"><f t="shared" si="0"/>'), "#FORMULA"),
    "xlsx zero from a library": (as_xlsx({"A": ROWS}, lambda book, tab: tab.write_formula(4, 3, "=1+1")), "#FORMULA"),
    "xls error": (as_xls({"A": ROWS}, lambda tab: tab.row(4).set_cell_error(3, "#DIV/0!")), "#DIV/0!"),
    "xls formula": (as_xls({"A": ROWS}, lambda tab: tab.write(4, 3, xlwt.Formula("1+1"))), "#FORMULA"),
    "ods error": (ods_with_cell(' office:value-type="float" office:value="0"><text:p>Err:502</text:p>'), "Err:502"),
    "ods error type": (ods_with_cell(' office:value-type="error"><text:p>#RIF!</text:p>'), "#RIF!"),
    "ods no value": (ods_with_cell(">"), "#FORMULA"),
    "ods only a type": (ods_with_cell(' office:value-type="float">'), "#FORMULA"),
}


@pytest.mark.parametrize("case", FAULTY)
def test_an_error_or_a_formula_without_a_value_is_a_fault(case):
    content, shown = FAULTY[case]
    grid = grid_of(content)
    assert (grid.rows[1], grid.rows[4:], list(grid.faults)) == (
        ["W-1", "accept", "", ""],
        [["", "", "", shown]],
        [(4, 3)],
    )
    assert ("formula with no saved value" if shown == "#FORMULA" else shown) in grid.faults[4, 3]


@pytest.mark.parametrize(
    "content",
    [with_cell(' t="str"><f>X</f><v></v>'), with_cell(' t="str"><f>X</f><v/>'), ods_with_cell("><text:p/>")],
    ids=["xlsx", "xlsx, short tag", "ods"],
)
def test_a_formula_that_gives_the_empty_string_is_an_empty_cell(content):
    assert (grid_of(content).rows, grid_of(content).faults) == (ROWS, {})


def test_a_calculated_zero_is_a_value():
    calculated = rewritten(
        with_cell("><f>X</f><v>0</v>"), lambda xml: xml.replace("fullCalcOnLoad", "x"), "xl/workbook.xml"
    )
    assert (grid_of(calculated).rows[4][3], grid_of(calculated).faults) == ("0", {})


@pytest.mark.parametrize("error", ["#N/A", "#BEZUG!", "#VALEUR!", "#¡DIV/0!", "#ЗНАЧ!", "Err:511"])
def test_an_error_that_was_saved_to_csv_is_a_fault(error):
    grid = grid_of(f"Weld;Result;Remarks\n#1;{error};was {error}\n".encode(), "a.csv")
    assert list(grid.faults) == [(1, 1)]


def marked_xlsx():
    def prepare(book, tab):
        struck = book.add_format({"font_strikeout": True})
        tab.write(1, 0, "W-1", struck)
        tab.write_blank(1, 2, None, struck)
        tab.write_rich_string(1, 1, "ac", struck, "cept")
        tab.write_rich_string(2, 1, "re", book.add_format({"bold": True}), "ject")
        for row in (2, 7):
            tab.set_row(row, options={"hidden": True})
        tab.set_column(1, 16_383, options={"hidden": True})

    content = as_xlsx({"A": ROWS, "B": ROWS}, prepare)
    return rewritten(content, lambda xml: xml.replace('name="B"', 'name="B" state="veryHidden"'), "xl/workbook.xml")


def marked_xls():
    def prepare(tab):
        tab.write(1, 0, "W-1", xlwt.easyxf("font: struck_out on"))
        tab.write(1, 2, "", xlwt.easyxf("font: struck_out on"))
        tab.write_rich_text(1, 1, ["ac", ("cept", xlwt.easyfont("struck_out on"))])
        tab.write_rich_text(2, 1, ["re", ("ject", xlwt.easyfont("bold on"))])
        tab.row(2).hidden = tab.row(7).hidden = tab.col(1).hidden = True
        tab.visibility = 1 if tab.name == "B" else 0

    return as_xls({"A": ROWS, "B": ROWS}, prepare)


def marked_ods():
    book = opendocument.OpenDocumentSpreadsheet()
    for name, family, styles in (("Void", "table-cell", book.styles), ("T1", "text", book.automaticstyles)):
        styles.addElement(struck := style.Style(name=name, family=family))
        struck.addElement(style.TextProperties(textlinethroughstyle="solid"))
    book.automaticstyles.addElement(style.Style(name="ce1", family="table-cell", parentstylename="Void"))
    book.automaticstyles.addElement(hidden := style.Style(name="ta1", family="table"))
    hidden.addElement(style.TableProperties(display="false"))
    for tab in (table.Table(name="A"), table.Table(name="B", stylename="ta1")):
        book.spreadsheet.addElement(tab)
        tab.addElement(table.TableColumn())
        tab.addElement(table.TableColumn(visibility="collapse", numbercolumnsrepeated=16_383))
        for row in ROWS:
            tab.addElement(line := table.TableRow(visibility="filter" if row[0] == "W-2" else "visible"))
            for shown in row:
                line.addElement(cell := table.TableCell(valuetype="string", stylename="ce1" if shown == "W-1" else "x"))
                cell.addElement(paragraph := text.P(text=shown[:2]))
                paragraph.addElement(text.Span(text=shown[2:], stylename="T1" if shown == "accept" else "T2"))
        tab.addElement(rest := table.TableRow(visibility="collapse", numberrowsrepeated=1_048_573))
        rest.addElement(table.TableCell(stylename="ce1", numbercolumnsrepeated=16_384))
    book.write(content := io.BytesIO())
    return content.getvalue()


def unnumbered_xlsx():
    return rewritten(marked_xlsx(), lambda xml: re.sub(r' r="\w+"', "", xml))


def prefixed_xlsx():
    return rewritten(marked_xlsx(), lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="))


@pytest.mark.parametrize("block", [16, xlsx.BLOCK])
@pytest.mark.parametrize("make", [marked_xlsx, unnumbered_xlsx, prefixed_xlsx, marked_xls, marked_ods])
def test_what_is_struck_through_or_hidden_is_read_and_marked(make, block, monkeypatch):
    monkeypatch.setattr(xlsx, "BLOCK", block)
    grid, other = read_grids("book", make())
    assert (grid.rows, grid.struck) == (ROWS, {(1, 0), (1, 1)})
    assert (grid.hidden_rows, grid.hidden_columns, grid.is_hidden, other.is_hidden) == ({2}, {1}, False, True)


def test_a_struck_run_of_an_inline_string():
    book = openpyxl.Workbook()
    book.active.append(["Result", CellRichText(TextBlock(InlineFont(strike=True), "accept"), " reject")])
    book.save(content := io.BytesIO())
    assert grid_of(content.getvalue()).struck == {(0, 1)}


def test_a_merged_cell_is_faulty_or_struck_all_over():
    def prepare(book, tab):
        tab.merge_range(1, 2, 2, 2, "#REF!")
        tab.merge_range(1, 3, 2, 3, "K7", book.add_format({"font_strikeout": True}))

    grid = grid_of(as_xlsx({"A": ROWS}, prepare))
    assert (set(grid.faults), grid.struck) == ({(1, 2), (2, 2)}, {(1, 3), (2, 3)})


@pytest.mark.parametrize(
    ("titles", "continued"),
    [
        ([], {1}),
        ([["", "Visual examination"]], {1}),
        ([["Report:", "VT-7", "Date:", "2026-05-04"]], {1}),
        ([["Report", "VT-7", "Date", "2026-05-04"], []], {1}),
        ([["Weld", "Side", "Visual", "Size"]], set()),
    ],
)
def test_a_column_that_only_continues_its_neighbour(titles, continued):
    def prepare(book, tab):
        top = len(titles)
        tab.merge_range(top, 0, top, 1, "Weld")
        tab.merge_range(top, 2, top, 3, "Examination")
        tab.merge_range(top + 1, 0, top + 1, 1, "W-1")
        tab.write_row(top + 1, 2, ["accept", "a5"])

    assert grid_of(as_xlsx({"A": titles}, prepare)).continued == continued


@pytest.mark.parametrize(
    ("number_format", "value", "shown"),
    [
        (r"0.00\ %", 0.0031, "0.31%"),
        (r"0.00%;\-0.00%", -0.0031, "-0.31%"),
        ("0.00%_)", 0.0031, "0.31%"),
        ('[Blue]0.0%;[Red]0.0%;"-"', 0.0031, "0.31%"),
        ("[<1]0.00%;0.00", 0.0031, "0.31%"),
        ("[<1]0.00%;0.00", 25, "25"),
        ('0.00"%"', 0.31, "0.31"),
        (r"0.00\%", 0.31, "0.31"),
        ("0.00_ ", 1.1, "1.10"),
        ("000;@", 7, "007"),
        (r"\W\-000", 7, "W-007"),
        ('"W-"000', 7, "W-007"),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(number_format, value, shown):
    in_xlsx = as_xlsx(
        {"A": ROWS}, lambda book, tab: tab.write(1, 1, value, book.add_format({"num_format": number_format}))
    )
    in_xls = as_xls({"A": ROWS}, lambda tab: tab.write(1, 1, value, xlwt.easyxf(num_format_str=number_format)))
    assert [grid_of(content).rows[1][1] for content in (in_xlsx, in_xls)] == [shown, shown]


def test_a_percentage_that_ods_saves_as_a_float():
    cells = [("0,31 %", {"valuetype": "float", "value": value}) for value in (0.0031, 0.31)]
    assert grid_of(as_ods({"A": [cells]})).rows == [["0.31%", "0.31"]]


def test_empty_rows_at_the_end_are_cut_off_and_what_follows_them_is_kept(monkeypatch):
    def prepare(book, tab):
        border = book.add_format({"border": 1})
        tab.merge_range(1, 1, 2, 1, "accept", border)
        for row in range(3, 5000):
            tab.write_row(row, 0, [None] * 4, border)

    monkeypatch.setattr(xlsx, "LONG_TAIL", 1000)
    content = as_xlsx({"A": ROWS, "B": ROWS}, prepare)
    assert xlsx.read_xlsx("book", zipfile.ZipFile(io.BytesIO(content)))[1]
    assert [grid.rows for grid in read_grids("book", content)] == [[*ROWS[:2], ["W-2", "accept"]]] * 2


@pytest.mark.parametrize("change", [lambda xml: xml[:-200], lambda xml: "", lambda xml: xml.replace('"B2"', '"é2"')])
def test_a_damaged_sheet_is_refused(change):
    with pytest.raises(InputError, match="book: cannot be read as a workbook"):
        grid_of(rewritten(marked_xlsx(), change))


@pytest.mark.parametrize(
    ("lines", "last"),
    [
        ("Project,Not required\n2612,design; filler; machine; examiner", ["2612", "design; filler; machine; examiner"]),
        ("Weld,Welders,Date\n1,K1;K2;K3;K4\n2,K1;K2;K3;K4\n3,K1;K2;K3;K4,", ["3", "K1;K2;K3;K4", ""]),
        ("Weld, Welders\n1, K1; K2; K3\n2, K1; K2; K3", ["2", "K1; K2; K3"]),
        ("1 Naht;2 Dicke\nN1;12,5\nN2;8,5", ["N2", "8,5"]),
        ("1;2;3\nW1;K1,K2,K3,K4;x\nW2;K1,K2,K3,K4;y", ["W2", "K1,K2,K3,K4", "y"]),
        ("Werk, Kiel\nNaht;Dicke, mm\nN1;12,5\nN2;8,5", ["N2", "8,5"]),
        ('Works | Log\nWeld,Size\nW1,2"\nW2,3"', ["W2", '3"']),
        ('Weld,Remarks\nW1,"a;b\nc;d\ne;f"', ["W1", "a;b\nc;d\ne;f"]),
        ("0,1;12,5\n0,2;13,5", ["0,2", "13,5"]),
        ("Weld;Date", ["Weld", "Date"]),
        ("Weld,Date\nW1,\n,\n,\n", ["W1", ""]),
    ],
)
def test_the_separator_is_the_one_that_makes_a_table(lines, last):
    assert grid_of(lines.encode(), "a.csv").rows[-1] == last


def test_a_sheet_of_nothing_but_errors_is_not_passed_over():
    with pytest.raises(InputError, match="has 2 sheets with numbers"):
        rows_of("a.xlsx", as_xlsx({"New": [["Fx"], ["#REF!"]], "Old": [["Fx"], ["5"]]}))
