import json
from collections import namedtuple
from datetime import date
from decimal import Decimal

from hypothesis import example, given, settings
from hypothesis import strategies as st

from inspections.models import Examination, Weld
from weldqa.projects.models import Project
from weldqa.records import canonical, ledger
from weldqa.records.registry import kind_of
from weldqa.text.prose import figure, fold, natural

TEXT = st.text(st.integers(0, 0xD7FF).map(chr), max_size=4)
PLAIN = st.none() | st.booleans() | st.integers() | TEXT | st.dates() | st.decimals(-(10**6), 10**6, places=9)
VALUES = st.dictionaries(TEXT, PLAIN | st.tuples(PLAIN, PLAIN) | st.dictionaries(TEXT, TEXT, max_size=2), max_size=4)
EVERY_CHARACTER = "".join(map(chr, [*range(0xD800), *range(0xE000, 0x10100)]))


def in_format_1(value):
    """As release 0.1 wrote it."""

    def as_text(other):
        return figure(other) if isinstance(other, Decimal) else date.isoformat(other)

    return json.dumps(value, sort_keys=True, ensure_ascii=False, separators=(",", ":"), default=as_text)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(VALUES)
@example({EVERY_CHARACTER: EVERY_CHARACTER, "\uffff": 1, "\U00010000": 2})
@example({"long": 2**70, "pair": namedtuple("Pair", "a b")(1, 2)})
def test_the_quick_encoder_gives_the_bytes_of_format_1(values):
    assert canonical.encode_without_floats(values) == in_format_1(values).encode()


def test_a_snapshot_leaves_out_what_is_empty_and_writes_a_float_as_python_does():
    weld = Weld(project_id=1, number="W-1", rotated=False, thickness=Decimal("12.50"), extra={"x": 1e-7})
    kept = {"project_id": 1, "number": "W-1", "rotated": False, "thickness": "12.5", "units": "mm"}
    assert ledger.snapshot(weld) == in_format_1(kept | {"extra": {"x": 1e-7}})


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.text("W-01 ßİ٣"), st.text("D 9\t"), st.none() | st.dates())
def test_a_rank_that_is_made_of_remembered_parts_is_that_of_the_whole_identity(number, drawing, day):
    examination = Examination(project=Project(pk=1), weld=number, drawing=drawing, method="RT", date=day)
    kind_of(Examination).derive(examination)
    whole = "\n".join([fold(number), "rt", fold(drawing), "", str(day or ""), ""])
    assert (examination.identity, examination.rank) == (f"1\n{whole}", natural(whole))
