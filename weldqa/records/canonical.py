"""The JSON that the ledger hashes. Python's own encoder defines it, and orjson gives the same bytes in less time."""

import json
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

import orjson

from weldqa.text.prose import figure

_figure = lru_cache(maxsize=4096)(figure)
_OPTIONS = orjson.OPT_SORT_KEYS | orjson.OPT_PASSTHROUGH_DATETIME


def _as_text(value: Any) -> str:
    return _figure(value) if isinstance(value, Decimal) else date.isoformat(value)


encode = json.JSONEncoder(sort_keys=True, ensure_ascii=False, separators=(",", ":"), default=_as_text).encode


def encode_without_floats(value: object) -> bytes:
    """What `encode` gives, in UTF-8. The two write a float differently, so the value must hold none."""
    try:
        return orjson.dumps(value, _as_text, _OPTIONS)
    except orjson.JSONEncodeError:  # such as for a named tuple, or an integer of more than 64 bits
        return encode(value).encode()
