"""Released functions that name what a weld rests on by a line of text, as `heats:h1` or `heats#7`.

weldqa itself asks `reliance`.
"""

import re

from django.db.models import Q

from inspections.audit.reliance import welds_on_name, welds_on_record
from weldqa.text.prose import fold


def name_line(slug: str, name: str) -> str:
    return f"{slug}:{fold(name)}"


def record_line(slug: str, pk: int) -> str:
    return f"{slug}#{pk}"


def citing(*lines: str) -> Q:
    """The standings of the welds that rest on any of these."""
    found = Q()
    for line in lines:
        slug, mark, rest = re.split("([:#])", line, maxsplit=1)
        found |= welds_on_name(slug, [rest], "weld") if mark == ":" else Q(weld__in=welds_on_record(slug, [int(rest)]))
    return found
