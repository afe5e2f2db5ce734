"""The number formats that change what a value says: 0.16% is not 0.0016, nor weld 1.10 weld 1.1, nor 007 7."""

import operator
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

# Quoted text, an escaped character, padding, a colour or condition in brackets, or any one character.
TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|.', re.DOTALL)
CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


@dataclass(frozen=True)
class FormatSection:
    """One of the parts between the semicolons of a format."""

    condition: tuple[str, float] | None = None
    is_percentage: bool = False
    decimals: int = 0
    prefix: str = ""
    digits: int = 0

    def applies_to(self, value: float) -> bool:
        return self.condition is None or COMPARISONS[self.condition[0]](value, self.condition[1])


def changes_text(number_format: str) -> bool:
    return any(part.is_percentage or part.decimals or part.prefix or part.digits for part in _sections(number_format))


def as_shown(number: str, number_format: str) -> str:
    """The number with its percent sign, zeros or prefix. It is never rounded."""
    section = _section_for(float(number), _sections(number_format))
    if section.is_percentage:
        return f"{Decimal(number).scaleb(2):f}%"
    whole, _, decimals = number.partition(".")
    if section.decimals:
        return f"{whole}.{decimals:0<{section.decimals}}" if decimals.isdecimal() else number
    return number if number.startswith("-") else section.prefix + number.zfill(section.digits)


def _section_for(value: float, sections: tuple[FormatSection, ...]) -> FormatSection:
    if any(section.condition for section in sections):
        return next((section for section in sections if section.applies_to(value)), FormatSection())
    return sections[1] if value < 0 and len(sections) > 1 else sections[0]


@lru_cache(maxsize=1000)
def _sections(number_format: str) -> tuple[FormatSection, ...]:
    parts: list[list[str]] = [[]]
    for token in TOKEN.findall(number_format):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    sections = [_section(tokens) for tokens in parts[:3] if "@" not in tokens]
    return tuple(sections) or (FormatSection(),)


def _section(tokens: list[str]) -> FormatSection:
    match = next(filter(None, map(CONDITION.fullmatch, tokens)), None)
    condition = (match[1], float(match[2])) if match else None
    if "%" in tokens:  # a quoted or escaped sign is only text, and does not multiply
        return FormatSection(condition, is_percentage=True)
    visible = "".join(token for token in tokens if token[0] not in "[_*").rstrip("\\ ")
    if re.fullmatch(r"0\.00+", visible):
        return FormatSection(condition, decimals=len(visible) - 2)
    if re.fullmatch(r"00+", visible):
        return FormatSection(condition, digits=len(visible))
    if labelled := re.fullmatch(r'((?:"[^"]+"|\\.)(?:"[^"]*"|\\.|[- ])*)(0+)', visible):
        return FormatSection(condition, prefix=re.sub(r'"|\\(.)', r"\1", labelled[1]), digits=len(labelled[2]))
    return FormatSection(condition)
