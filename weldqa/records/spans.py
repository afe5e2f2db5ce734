"""A field for a range of values, as a WPS states them."""

import re
from decimal import Decimal
from typing import Any

from weldqa.records.fields import Amount, Many, Notation, Typed
from weldqa.text.language import tr
from weldqa.values import quantities
from weldqa.values.quantities import MM
from weldqa.values.ranges import ends_of


class Span(Many):
    """A least and a greatest amount, typed as `90-120`, `90 to 120`, `100 ±10` or one value."""

    item: Amount
    BETWEEN = re.compile(r"\s*(?:;|\bto\b|\.\.|[–—]|(?<=[^\s(eE+])\s*-(?!\d+/\d))\s*")

    def __init__(self, item: Amount, **options: Any) -> None:
        super().__init__(item, **{"help_text": tr("from and to, such as 90-120")} | options)

    def parse(self, text: str, notation: Notation) -> Any:
        middle, *tolerance = quantities.TOLERANCE.split(text, 1)
        pieces = [middle, *tolerance] if tolerance else self.BETWEEN.split(text, 1)
        texts = [piece.strip() for piece in pieces]
        last_unit = quantities.split(texts[-1], decimal_comma=notation.decimal_comma)[1]
        amounts = [quantities.split(piece, decimal_comma=notation.decimal_comma) for piece in texts]
        if tolerance:
            (value, unit), (margin, _) = amounts
            amounts = [(value - margin, unit), (value + margin, unit)]
        low, high = (
            self.item.parse(f"{value:f} {unit or last_unit}".strip(), notation)
            for value, unit in (amounts[0], amounts[-1])
        )
        if high < low:
            raise ValueError(tr("{text!r} ends below its start", text=text))
        return low, high

    def to_text(self, value: Any, units: str = MM) -> str:
        texts = [self.item.to_text(end, units) for end in dict.fromkeys(value)]
        if len({text[-1].isdigit() for text in texts}) > 1:  # a bare number would take the other's unit
            texts = [self.item.display_english(end, units) for end in value]
        return " to ".join(texts)

    def display_english(self, value: Any, units: str = MM) -> str:
        return Typed.display_english(self, value, units)

    def display(self, value: Any, units: str = MM) -> str:
        return self.display_english(value, units)

    def converted(self, value: Any, units: str) -> str:
        ends = " to ".join(self.item.rounded(end, units) for end in dict.fromkeys(value))
        return f"{ends} {self.unit(units)}".strip() if ends else ""


class Limits(Span):
    """A span that may be open at its top, as `3 and over`. That is held as its one end."""

    def parse(self, text: str, notation: Notation) -> Any:
        low, high = ends_of(text)
        if low and high:
            return super().parse(text if quantities.TOLERANCE.search(text) else f"{low};{high}", notation)
        least = self.item.parse(low, notation) if low else Decimal(0)
        return (least, self.item.parse(high, notation)) if high else (least,)

    def to_text(self, value: Any, units: str = MM) -> str:
        if len(value) == 1:
            return f"{self.item.to_text(value[0], units)} and over" if value[0] else "all"
        return super().to_text(value, units)

    def to_json(self, value: Any, units: str = MM) -> Any:
        return self.to_text(value, units) or None

    def display_english(self, value: Any, units: str = MM) -> str:
        if len(value) == 1 and value[0]:
            return f"{self.item.display_english(value[0], units)} and over"
        return super().display_english(value, units)

    def converted(self, value: Any, units: str) -> str:
        if len(value) == 1:
            return f"{self.item.converted(value[0], units)} and over" if value[0] else "all"
        return super().converted(value, units)
