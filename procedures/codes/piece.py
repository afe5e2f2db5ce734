"""A welder's test piece."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True, slots=True)
class PieceRun:
    """What one process put into the piece."""

    process: str
    filler_group: str = ""
    filler_type: str = ""
    backing: str = ""
    thicknesses: tuple[Decimal, ...] = ()  # s for a butt, t for a fillet; several for several pieces
    f_number: str = ""
    layer_count: int | None = None


@dataclass(frozen=True, slots=True)
class Piece:
    type: str
    product: str
    runs: tuple[PieceRun, ...]
    positions: tuple[str, ...]
    diameters: tuple[Decimal, ...] = ()
    layers: str = ""
    layer_count: int | None = None
    technique: str = ""
    parent_group: str = ""
    supplementary_fillet: bool = False
    progression: str = ""
    transfer: str = ""
    polarity: str = ""
    backing_gas: bool | None = None
    mechanisation: str = ""
    aids: tuple[str, ...] = ()
    units: str = "mm"

    @property
    def thickness(self) -> Decimal:
        return sum((max(run.thicknesses, default=Decimal(0)) for run in self.runs), Decimal(0))
