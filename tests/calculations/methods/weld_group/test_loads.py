import pytest

from tests.support.calculations import worked
from tests.support.workbooks import as_xlsx
from weldqa.errors import InputError


def loads(prepare):
    content = as_xlsx({"A": [["Name", "Fx (kN)", "Fy (kN)"], ["ULS", "40", "-100"]]}, prepare)
    weld = {"code": "en1993-1-8", "steel": "S355J2", "thickness": [12, 12], "throat": 6}
    return worked(
        "weld-group", "mm", {"a.xlsx": content}, **weld, welds=[{"line": [[0, 0], [0, 250]]}], load_table="a.xlsx"
    )


@pytest.mark.parametrize(
    ("prepare", "message"),
    [
        (
            lambda book, tab: tab.write_formula(1, 2, "=X", None, "#REF!"),
            "a.xlsx, row 2, column Fy: holds the error #REF!",
        ),
        (lambda book, tab: tab.write_formula(1, 2, "=-400*1"), "a.xlsx, row 2, column Fy: is a formula with no saved"),
        (
            lambda book, tab: tab.write(1, 2, -100, book.add_format({"font_strikeout": True})),
            "a.xlsx, sheet A, row 2, column C: -100 is struck through",
        ),
    ],
)
def test_a_load_that_is_no_live_number_is_refused(prepare, message):
    with pytest.raises(InputError, match=message):
        loads(prepare)
