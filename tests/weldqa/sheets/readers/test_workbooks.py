import pytest
import xlwt

from tests.support.workbooks import as_ods, as_xls, as_xlsx
from weldqa.sheets.readers.files import read_grids


def _xlsx(book, tab):
    tab.write_number(1, 0, 7, book.add_format({"num_format": "000"}))
    tab.write_number(1, 2, 0.0016, book.add_format({"num_format": "0.00%"}))
    tab.merge_range(1, 1, 2, 1, "D1")


def _xls(tab):
    tab.write(1, 0, 7, xlwt.easyxf(num_format_str="000"))
    tab.write(1, 2, 0.0016, xlwt.easyxf(num_format_str="0.00%"))
    tab.write_merge(1, 2, 1, 1, "D1")


ROWS = [["Weld", "Drawing", "C"], ["", "", ""], ["8", "", ""]]
IN_ODS = [
    ("007", {"valuetype": "float", "value": 7}),
    ("D1", {"valuetype": "string", "numberrowsspanned": 2}),
    ("0,16 %", {"valuetype": "percentage", "value": 0.0016}),
]


@pytest.mark.parametrize(
    "content",
    [as_xlsx({"A": ROWS}, _xlsx), as_xls({"A": ROWS}, _xls), as_ods({"A": [ROWS[0], IN_ODS, ["8", None, ""]]})],
    ids=["xlsx", "xls", "ods"],
)
def test_a_workbook_is_read_as_it_shows(content):
    assert read_grids("book", content)[0].rows[1:] == [["007", "D1", "0.16%"], ["8", "D1", ""]]
