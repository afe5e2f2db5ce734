"""The tests of a welder's piece (Table 13)."""

from collections.abc import Iterator
from decimal import Decimal

from procedures.codes import specimens, terms
from procedures.codes.iso_9606_1_2017 import ISO_9606_1
from procedures.codes.piece import Piece
from procedures.codes.specimens import Criteria, Due

CLAUSE = f"{ISO_9606_1}, Table 13"


def tests_due(piece: Piece) -> Iterator[Due]:
    yield Due([{specimens.VISUAL: 1}], CLAUSE)
    broken_open = [{specimens.BREAK: 1}, {specimens.MACRO: 2}]
    if piece.type == terms.FILLET or piece.supplementary_fillet:
        yield Due(broken_open, CLAUSE)
    if piece.type == terms.BUTT:
        thickness = piece.thickness
        bends = [{specimens.ROOT_BEND: 2, specimens.FACE_BEND: 2}]
        if thickness >= 12:
            bends.append({specimens.SIDE_BEND: 4})
        by_ut = thickness >= 8 and all(run.filler_group not in ("FM5", "FM6") for run in piece.runs)
        # A radiograph misses the lack of fusion to which these processes are prone.
        is_prone = any(terms.us_process(run.process) in ("GMAW", "OFW") for run in piece.runs)
        by_ndt = []
        if not is_prone:
            by_ndt = [{specimens.RT: 1}, {specimens.UT: 1}] if by_ut else [{specimens.RT: 1}]
        yield Due([*by_ndt, *bends, {specimens.BREAK: 4}], CLAUSE, confirmed=False)


def criteria(piece: Piece) -> Criteria:
    clause = f"{ISO_9606_1}, 7 and 8"
    return Criteria(clause, Decimal(3), True, Decimal(10), retests=1, whole_again=True, units=piece.units)
