"""Invented shell results: Weaver's node 340, and a Nastran run of two elements."""

import numpy as np

from tests.support.calculations import worked

NODE_340 = {
    "id": 340,
    "top": {"yy": 4468, "zz": 19_560, "xy": 384.8, "yz": -2530, "zx": -390.2},
    "bottom": {"yy": 2531, "zz": 7884, "xy": 384.8, "yz": -1210, "zx": -390.2},
}
WEAVER = {"weld": "double-fillet", "thickness": 0.375, "allowable": 13_200, "normal": [0, 0, 1], "nodes": [NODE_340]}
PLATE = {"weld": "double-fillet", "thickness": 10, "allowable": 100, "normal": [0, 1, 0]}


DECK = """BEGIN BULK
INCLUDE 'grids.inc'
CQUAD4  1       1       1       2       5       4
CQUAD4,2,1,3,6,5,2
ENDDATA
"""
GRIDS = "".join(f"GRID,{3 * y + x + 1},,{5 * x}.+1,{50 * y}.,0.\n" for y in (0, 1) for x in (0, 1, 2))


def f06():
    """80 MPa along y on top and 20 below. Element 2 starts at another corner, so its own x is the model's y."""
    lines = ["1", "0" + " " * 100 + "SUBCASE 7", " ".join("STRESSES IN QUADRILATERAL ELEMENTS (QUAD4)")]
    for element, grids in ((1, (1, 2, 5, 4)), (2, (3, 6, 5, 2))):
        for ids in (f"0  {element}  CEN/4", *(f"   {grid}" for grid in grids)):
            for start, fibre, stress in ((ids, -5, 20), (" ", 5, 80)):
                values = [fibre, *np.roll([0, stress], element - 1), 0, 0, 0, 0, 0]
                lines.append(start + "".join(f"{value:15.6E}" for value in values))
    return "\n".join([*lines, "1  * * * END OF JOB * * *", ""])


def nastran(results, **keys):
    files = {"m.f06": results.encode(), "m.bdf": DECK.encode(), "grids.inc": GRIDS.encode()}
    keys = PLATE | {"results": "m.f06", "model": "m.bdf", "path": [[0, 0, 0], [100, 0, 0]]} | keys
    return worked("shell-joint", "mm", files, **keys)
