"""Cells that hold no value: the errors of spreadsheets, and formulas that were never calculated."""

from weldqa.sheets.readers.grids import At
from weldqa.text.language import tr

UNCALCULATED = "#FORMULA"  # stands in a grid for a formula with no saved value

# A spreadsheet saves an error to CSV as it shows it, in its own language.
ERRORS_BY_LANGUAGE = {
    "English": "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #SPILL! #CALC! #FIELD! #BLOCKED! #CONNECT! #BUSY! "
    "#UNKNOWN! #GETTING_DATA #ERROR!",
    "German": "#WERT! #BEZUG! #ZAHL! #NV #ÜBERLAUF! #KALK!",
    "French": "#NUL! #VALEUR! #NOM? #NOMBRE! #PROPAGATION! #EPARS!",
    "Spanish": "#¡NULO! #¡DIV/0! #¡VALOR! #¡REF! #¿NOMBRE? #¡NUM! #N/D #¡DESBORDAMIENTO! #VALOR! #NOMBRE?",
    "Russian": "#ПУСТО! #ДЕЛ/0! #ЗНАЧ! #ЗНАЧЕН! #ССЫЛКА! #ССЫЛ! #ИМЯ? #ЧИСЛО! #Н/Д #ПЕРЕНОС! #ВЫЧИСЛ!",
}
NUMBERED_ERRORS = {f"{word}:{code}" for word in ("Err", "Fehler", "Ошибка") for code in range(500, 600)}  # LibreOffice
FAULTS = frozenset({UNCALCULATED, *NUMBERED_ERRORS, *" ".join(ERRORS_BY_LANGUAGE.values()).split()})


def cause_of(fault: str) -> str:
    """Why a cell cannot be read, worded to follow the cell's place."""
    if fault == UNCALCULATED:
        return tr("is a formula with no saved value; open the workbook in a spreadsheet, recalculate it and save it")
    return tr("holds the error {error}; correct the formula, or type the value", error=fault)


def faults_in(rows: list[list[str]]) -> dict[At, str]:
    """The cells that are exactly the text of an error, each with its cause."""
    return {
        (row, column): cause_of(cell)
        for row, cells in enumerate(rows)
        if not FAULTS.isdisjoint(cells)
        for column, cell in enumerate(cells)
        if cell in FAULTS
    }
