"""A WPS's or a PQR's joint and its sequence of runs, drawn from its dimensions."""

import re
from collections.abc import Sequence
from decimal import Decimal

from calculations.methods.details.preparations import groove_of
from calculations.methods.details.sections import draw_fillet, draw_groove
from calculations.methods.details.sequences import draw_fillet_sequence, draw_groove_sequence
from calculations.methods.sheet import Figure
from procedures.codes import terms
from procedures.models import Pqr, WpsRevision
from procedures.models.shared import RunPart
from procedures.services.facts import span
from weldqa.text.language import tr
from weldqa.values.checks import Range

MOST_BEADS = 40


def sketches(record: Pqr | WpsRevision, runs: Sequence[RunPart], units: str) -> list[Figure]:
    """The joint and its sequence of runs, as far as their dimensions are given. A range is drawn at its middle."""
    thickness = _middle(
        span(record.thickness) if isinstance(record, Pqr) else Range(record.thickness_min, record.thickness_max)
    )
    types = (record.type,) if isinstance(record, Pqr) else record.types
    first = _labels([run for run in runs if run.side != "2"])
    second = _labels([run for run in runs if run.side == "2"])
    figures = []
    if thickness and record.preparation and terms.BUTT in types:
        sizes = {name: _middle(span(getattr(record, name))) for name in ("gap", "angle", "root_face")}
        groove = groove_of(record.preparation, thickness, **sizes)
        figures.append(Figure(tr("Preparation"), draw_groove(groove, units)))
        if runs:
            figures.append(Figure(tr("Sequence"), draw_groove_sequence(groove, first, second)))
    elif thickness and terms.FILLET in types and (throat := _middle(span(record.throat))):
        figures.append(Figure(tr("Fillet"), draw_fillet(throat * 2**0.5, thickness, units, both_sides=bool(second))))
        if first:
            figures.append(Figure(tr("Sequence"), draw_fillet_sequence(first)))
    return figures


def _middle(ends: Range) -> float | None:
    known = [end for end in (ends.low, ends.high) if end is not None]
    return float(sum(known, Decimal(0)) / len(known)) if known else None


def _labels(runs: Sequence[RunPart]) -> list[str]:
    """A label for each bead. `2-4` is three beads, and tacks are none."""
    labels: list[str] = []
    for run in runs:
        name = run.number
        if "tack" in name.lower():
            continue
        match = re.fullmatch(r"(\d\d?) ?(?:-|to) ?(\d\d?)", name)
        labels += map(str, range(int(match[1]), int(match[2]) + 1)) if match else [name]
    return labels[:MOST_BEADS]
