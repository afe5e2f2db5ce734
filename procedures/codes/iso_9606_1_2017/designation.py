"""Reads designations such as `EN ISO 9606-1 141 T BW FM3 S s3,6 D60,3 PH ss nb`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from procedures.codes import terms
from procedures.codes.iso_9606_1_2017.tables import COVERINGS, PROCESSES
from procedures.codes.piece import Piece, PieceRun
from weldqa.text.language import tr
from weldqa.text.prose import figure

NUMBER = r"\d{1,4}(?:[.,]\d{1,3})?"
NUMBERS = rf"{NUMBER}(?: ?[/+] ?{NUMBER})*"
STANDARD = re.compile(r"^\s*(?:[A-Z]{2,5}[ -])*?(?:ISO ?)?9606[ -]1(?: ?: ?\d{4})? ?:?", re.IGNORECASE)
SEPARATORS = re.compile(r"[\s/+&(),;:]*")

# Tried in this order at each place in the text.
TOKENS = {
    name: re.compile(rf"(?:{pattern})(?![\w.])", re.IGNORECASE)
    for name, pattern in {
        "position": r"(P?[HJ]-?L[0O]45|P[A-HJK])",
        "type": r"(BW|FW)",
        "group": r"FM ?([1-6])",
        "backing": r"ss ?([nmgf]b)|(bs|ci|[nmgf]b)",
        "layers": r"(sl|ml)",
        "technique": r"(lw|rw)",
        "parts": rf"[st] ?{NUMBER} ?\(({NUMBERS})\)",
        "thickness": rf"(?-i:[st] ?|[ST])({NUMBERS})(?: ?mm)?",
        "diameter": rf"[DØ] ?({NUMBERS})(?: ?mm)?",
        "number": r"(\d{1,3}(?:\.\d)?)",
        "letters": r"(nm|R[ABCR]|[ABCMPRSTVWYZ])",
    }.items()
}

Tokens = dict[str, list[str]]


@lru_cache(maxsize=4096)
def parse_designation(text: str) -> tuple[Piece, ...]:
    """The piece that a designation describes; two for a combined butt and fillet test."""
    found = _tokens(STANDARD.sub("", text))
    for name, wanted in (
        ("process", tr("process, such as 135")),
        ("product", tr("product, P or T")),
        ("type", tr("weld type, BW or FW")),
        ("thickness", tr("thickness, such as s12")),
        ("position", tr("position, such as PF")),
    ):
        if not found[name]:
            raise ValueError(tr("the designation gives no {wanted}", wanted=wanted))
    if len(set(found["product"])) > 1:
        raise ValueError(tr("the designation is for both plate and pipe; give each piece its own row"))
    if len(set(found["type"])) == 1:
        return (_piece(found),)
    if not len(found["type"]) == len(found["thickness"]) == len(found["position"]) == 2:
        raise ValueError(tr("a designation for both BW and FW needs a thickness and a position for each"))
    by_piece = ("type", "thickness", "position")
    return tuple(_piece(found | {name: [found[name][index]] for name in by_piece}) for index in (0, 1))


def _tokens(text: str) -> Tokens:
    found: Tokens = defaultdict(list)
    while text := text[SEPARATORS.match(text).end() :]:  # type: ignore[union-attr]
        name, match = next(((n, m) for n, p in TOKENS.items() if (m := p.match(text))), ("", None))
        if match is None:
            raise ValueError(tr("{text!r} is not part of an ISO 9606-1 designation", text=text.split()[0]))
        value = next(group for group in match.groups() if group).upper()
        name = _role(name, value, found)
        found[name] += re.split(r" ?[/+] ?", value)
        text = text[match.end() :]
    return found


def _role(name: str, value: str, found: Tokens) -> str:
    """Bare numbers and letters mean one thing before the weld type and another after it."""
    if name == "parts":
        return "thickness"
    if name == "number" and not found["type"]:
        if value not in PROCESSES:
            raise ValueError(tr("{process} is not a process of ISO 9606-1", process=value))
        return "process"
    if name == "number":
        return "filler" if found["group"] and value in COVERINGS and "111" in found["process"] else "parent"
    if name == "letters" and not found["type"] and value in (terms.PLATE, terms.PIPE):
        return "product"
    return "filler" if name == "letters" else name


def _piece(found: Tokens) -> Piece:
    processes, fillet = found["process"], found["type"][0] == terms.FILLET
    thicknesses = _numbers(found["thickness"])
    if len(processes) == 1:
        shares = [thicknesses]
    elif fillet and len(thicknesses) == 1:
        shares = [thicknesses] * len(processes)
    elif len(thicknesses) == len(processes):
        shares = [(thickness,) for thickness in thicknesses]
    else:
        raise ValueError(tr("the designation needs one deposited thickness for each process, such as s5/12"))
    if found["product"][0] == terms.PIPE and not found["diameter"]:
        raise ValueError(tr("the designation is for pipe and gives no diameter, such as D60,3"))

    groups = _per_process([f"FM{digit}" for digit in found["group"]], processes, tr("filler group"))
    fillers = _per_process(
        [filler.replace("NM", terms.NO_FILLER) for filler in found["filler"]], processes, tr("filler")
    )
    runs = zip(processes, groups, fillers, _backings(found["backing"], processes), shares, strict=True)
    layers = {word.lower() for word in found["layers"]}
    return Piece(
        type=found["type"][0],
        product=found["product"][0],
        runs=tuple(PieceRun(*run) for run in runs),
        positions=tuple(dict.fromkeys(map(_position, found["position"]))),
        diameters=_numbers(found["diameter"]),
        layers=terms.MULTI_RUN if terms.MULTI_RUN in layers else "".join(layers),
        # The designation does not count layers; three are due for s of 12 or more.
        layer_count=1 if layers == {terms.SINGLE_RUN} and len(set(found["type"])) == 1 else 3,
        technique="".join(found["technique"][:1]).lower(),
        parent_group="".join(found["parent"][:1]),
    )


def _numbers(texts: Sequence[str]) -> tuple[Decimal, ...]:
    numbers = tuple(Decimal(text.replace(",", ".")) for text in texts)
    if not all(numbers):
        raise ValueError(tr("the designation has a size of zero"))
    return numbers


def _per_process(values: Sequence[str], processes: Sequence[str], name: str) -> Sequence[str]:
    """One value for each process, where a single one stands for all."""
    if len(set(values)) <= 1:
        return ["".join(values[:1])] * len(processes)
    if len(values) != len(processes):
        raise ValueError(tr("the designation needs one {name}, or one for each process", name=name))
    return values


def _backings(details: Sequence[str], processes: Sequence[str]) -> Sequence[str]:
    details = [detail.lower() for detail in details]
    if "gb" in details:  # `ss nb gb` is one root, with gas behind it and no strip
        details = [detail for detail in details if detail != "nb"]
    backings = [detail if detail in terms.ISO_BACKINGS else f"ss {detail}" for detail in details]
    if len(backings) == 1:  # later processes weld on top of the root (Table 1)
        return backings + [terms.BACKED] * (len(processes) - 1)
    return _per_process(backings, processes, tr("backing"))


def _position(text: str) -> str:
    return f"{text.removeprefix('P')[0]}-L045" if text.endswith("45") else text


def designation_of(piece: Piece) -> str:
    """A piece's designation, as clause 11 writes it."""

    def by_process(values: Iterable[str]) -> str:
        words = list(values)
        return "/".join(words if len(set(words)) > 1 else words[:1])

    def sizes(letter: str, values: Iterable[Decimal]) -> str:
        numbers = "/".join(figure(value, 2).replace(".", ",") for value in values)
        return numbers and letter + numbers

    butt, runs = piece.type == terms.BUTT, piece.runs
    parts = [
        "ISO 9606-1",
        "/".join(terms.iso_process(run.process) or run.process for run in runs),
        piece.product,
        piece.type,
        by_process(run.filler_group for run in runs) or piece.parent_group,
        by_process(run.filler_type for run in runs),
        sizes("s" if butt else "t", (size for run in runs for size in run.thicknesses)),
        sizes("D", piece.diameters),
        "/".join(piece.positions),
        runs[0].backing if butt else piece.layers,
        piece.technique,
    ]
    return " ".join(filter(None, parts))
