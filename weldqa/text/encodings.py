"""Bytes to text, for every file that a user hands in."""

import codecs
import re

from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
WESTERN = ("cp1252", "cp850", "mac_roman"), "äöüßéèêàâçñáíóúôîûåøæÄÖÜÉÈÑÓÁÍØ°º±²³µ¼½¾×€–—“”’\xa0"
CYRILLIC = ("cp1251", "cp866", "koi8_r"), "оеаинтсрвлк"


def decode(content: bytes, name: str) -> tuple[str, str]:
    """The text, and the name of its encoding if that had to be inferred."""
    marked = next((encoding for mark, encoding in MARKS.items() if content.startswith(mark)), "")
    candidates = [marked] if marked else _candidates(content)
    for encoding in candidates:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a"), "" if encoding.startswith("utf") else encoding
    raise InputError(Problem(tr("is not a text file in any encoding that weldqa knows; save it as UTF-8"), Place(name)))


def _candidates(content: bytes) -> list[str]:
    if content.count(0) > len(content) // 5:
        return ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    if _is_utf8(content):
        return ["utf-8"]
    # A sheet has too few letters for statistics, so the usual encodings are tried for the usual letters first.
    runs = re.findall(rb"[\x80-\xff]+", content)[:5000]
    has_words = max(map(len, runs)) >= 4
    encodings, usual = CYRILLIC if has_words else WESTERN

    def share(encoding: str) -> float:
        words = (run.decode(encoding, "replace") for run in runs)
        plain = (word.lower() for word in words if word[1:].islower() or word.isupper()) if has_words else words
        return sum(letter in usual for word in plain for letter in word) / sum(map(len, runs))

    if not has_words or max(map(share, encodings)) > 0.4:
        return sorted(encodings, key=share, reverse=True)
    import charset_normalizer

    best = charset_normalizer.from_bytes(content).best()
    return [best.encoding] if best else []


def _is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
