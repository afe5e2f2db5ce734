"""Reads the grids and shell elements of a Nastran deck, in small, large or free fields."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.shells.seam import unit
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

CORNERS = {"CQUAD4": 4, "CTRIA3": 3}
SYSTEMS = ("CORD2R", "CORD2C", "CORD2S")
BARE_EXPONENT = re.compile(r"(?<=[\d.])(?=[-+]\d+$)")  # 2.9+7
DEEPEST = 10


@dataclass
class Card:
    place: Place
    fields: list[str]  # the name first

    def refusal(self, cause: str) -> InputError:
        return InputError(Problem(f"{self.fields[0]} {cause}", self.place))

    def whole(self, index: int, default: int | None = None) -> int:
        text = "".join(self.fields[index : index + 1])
        if not text and default is not None:
            return default
        if not text.isdecimal():
            raise self.refusal(tr("has {text!r} where a whole number is due", text=text))
        return int(text)

    def point(self, index: int) -> Array:
        texts = [*self.fields[index : index + 3], "", "", ""][:3]
        try:
            point = np.array([float(BARE_EXPONENT.sub("E", text.replace("D", "E")) or 0) for text in texts])
        except ValueError:
            point = np.full(3, np.nan)
        if not np.isfinite(point).all():
            raise self.refusal(tr("has {texts!r} where three numbers are due", texts=" ".join(texts)))
        return point


class Deck:
    """The grids and shell elements of a deck. `read` gives the text of the deck, or of a file that it includes."""

    def __init__(self, name: str, read: Callable[[str], str]) -> None:
        self._read = read
        cards = list(self._cards(name, 0))
        self._systems = {card.whole(1): card for card in cards if card.fields[0] in SYSTEMS}
        default = next((card.whole(2, 0) for card in cards if card.fields[0] == "GRDSET"), 0)
        self.grids = {
            card.whole(1): self._basic(card, card.whole(2, default), card.point(3))
            for card in cards
            if card.fields[0] == "GRID"
        }
        self.shells: dict[int, list[int]] = {}
        for card in cards:
            if card.fields[0] not in CORNERS:
                continue
            self.shells[card.whole(1)] = grids = [card.whole(3 + index) for index in range(CORNERS[card.fields[0]])]
            if lacking := [grid for grid in grids if grid not in self.grids]:
                raise card.refusal(tr("names grid {grid}, which the deck lacks; it may be cut short", grid=lacking[0]))
        if not self.shells:
            raise InputError(Problem(tr("has no CQUAD4 or CTRIA3 element"), Place(name)))

    def _cards(self, name: str, depth: int) -> Iterator[Card]:
        lines = self._read(name).splitlines()
        card = None
        bulk = next((index for index, line in enumerate(lines, 1) if re.match(r"\s*BEGIN\s+BULK", line.upper())), 0)
        for number, whole in enumerate(lines[bulk:], bulk + 1):
            line = whole.partition("$")[0].expandtabs(8).rstrip()
            place = Place(tr("{name}, line {line}", name=name, line=number))
            if line.upper().startswith("ENDDATA"):
                break
            if not line:
                continue
            if included := re.match(r"(?i)INCLUDE\s+['\"]?([^'\"]+)", line):
                if depth == DEEPEST:
                    raise InputError(Problem(tr("includes itself"), place))
                yield from self._cards(str(PurePosixPath(name).parent / included[1].strip()), depth + 1)
                continue
            head, fields = _fields(line.upper())
            if card and (not head or head[0] in "+*"):
                card.fields += fields
            else:
                card = Card(place, [head.rstrip("*"), *fields])
                yield card

    def _basic(self, card: Card, system: int, point: Array, depth: int = 0) -> Array:
        if not system:
            return point
        if system not in self._systems or depth == DEEPEST:
            raise card.refusal(
                tr("is in coordinate system {system}; only CORD2R, CORD2C and CORD2S are read", system=system)
            )
        frame = self._systems[system]
        origin, on_z, in_xz = (self._basic(frame, frame.whole(2, 0), frame.point(at), depth + 1) for at in (3, 6, 9))
        z = unit(on_z - origin)
        y = unit(np.cross(z, in_xz - origin))
        r = point[0]
        theta, phi = np.radians(point[1:])
        if frame.fields[0] == "CORD2C":
            point = np.array([r * np.cos(theta), r * np.sin(theta), point[2]])
        elif frame.fields[0] == "CORD2S":
            point = r * np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
        basic: Array = origin + point @ np.array([np.cross(y, z), y, z])
        return basic


def _fields(line: str) -> tuple[str, list[str]]:
    """A line's first field, and its data fields, padded to their full number."""
    is_large = "*" in (line.partition(",")[0] if "," in line else line[:8])
    count, width = (4, 16) if is_large else (8, 8)
    if "," in line:
        head, *fields = (field.strip() for field in line.split(","))
        return head, [*fields, *[""] * count][:count] if len(fields) <= count + 1 else fields
    return line[:8].strip(), [line[at : at + width].strip() for at in range(8, 72, width)]
