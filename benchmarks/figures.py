"""A measured figure beside its target, and the table of them."""

from collections.abc import Iterable
from typing import NamedTuple


class Result(NamedTuple):
    work: str
    figure: str
    value: float  # what the target is set for
    most: float
    unit: str  # of the value, as in "times the CSV read" or "MB"

    @property
    def is_met(self) -> bool:
        return self.value <= self.most


def print_table(results: Iterable[Result]) -> None:
    print(f"\n{'Work':58}{'Figure':>22}{'Ratio':>9}{'Target':>8}")
    for result in results:
        verdict = "met" if result.is_met else "MISSED"
        print(f"{result.work:58}{result.figure:>22}{result.value:9,.1f}{result.most:8,g} {result.unit:28}{verdict}")
