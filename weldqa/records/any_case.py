"""`icontains` and `iexact` for every alphabet. SQLite's LIKE, and PostgreSQL in its C locale, know only A to Z."""

import re
from collections import defaultdict
from functools import cache
from typing import Any, ClassVar

from django.db import models
from django.db.models.lookups import IContains, IExact

LONGEST = 2000  # letters. SQLite refuses a much longer pattern


@cache
def _letters_by_capital() -> dict[str, str]:
    """Σ, for one, has both σ and ς."""
    found: dict[str, str] = defaultdict(str)
    for letter in map(chr, range(0x10000)):
        if letter.lower() != letter.upper():
            found[_capital(letter)] += letter
    return dict(found)


def _capital(letter: str) -> str:
    small = letter.lower()[0]  # İ gains a dot
    return small.upper() if len(small.upper()) == 1 else small  # ß has two


class AnyCase(models.Lookup[Any]):
    """A text beyond ASCII becomes a pattern with both cases of each letter, which the database matches by itself."""

    is_whole: ClassVar[bool]

    def as_sqlite(self, compiler: Any, connection: Any) -> Any:
        if not self._needs_pattern():
            return self.as_sql(compiler, connection)
        pattern = "".join(self._cases(letter) or (f"[{letter}]" if letter in "*?[" else letter) for letter in self.rhs)
        column, params = compiler.compile(self.lhs)
        return f"{column} GLOB %s", (*params, pattern if self.is_whole else f"*{pattern}*")

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        if not self._needs_pattern():
            return self.as_sql(compiler, connection)
        pattern = "".join(self._cases(letter) or re.escape(letter) for letter in self.rhs)
        column, params = compiler.compile(self.lhs)
        return f"{column} ~ %s", (*params, f"^{pattern}$" if self.is_whole else pattern)

    def _needs_pattern(self) -> bool:
        return isinstance(self.rhs, str) and not self.rhs.isascii() and len(self.rhs) <= LONGEST

    @staticmethod
    def _cases(letter: str) -> str:
        letters = _letters_by_capital().get(_capital(letter))
        return f"[{letters}]" if letters else ""


@models.CharField.register_lookup
@models.TextField.register_lookup
class ContainsInAnyCase(AnyCase, IContains):
    is_whole = False


@models.CharField.register_lookup
@models.TextField.register_lookup
class ExactInAnyCase(AnyCase, IExact):
    is_whole = True
