"""Nodal stresses as any program can list them: in the definition itself, or as a table."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.inputs import refuse
from calculations.methods.sheet import CalculationSheet
from calculations.methods.shells.inputs import NodeInput
from calculations.methods.shells.seam import COMPONENTS, MOST_CASES, MOST_NODES, ShellSeam, unit
from calculations.methods.tables import HEADER_WITHIN, NumberTable, header_of
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.quantities import LENGTH, STRESS

FACES = {
    "top": "top",
    "t": "top",
    "spos": "top",
    "z2": "top",
    "bottom": "bottom",
    "bot": "bottom",
    "b": "bottom",
    "sneg": "bottom",
    "z1": "bottom",
}
SPELLINGS = {
    "xx": "x 11", "yy": "y 22", "zz": "z 33", "xy": "yx 12", "yz": "zy 23", "zx": "xz 13 31",
}  # fmt: skip
STRESSES = {spelling: name for name, others in SPELLINGS.items() for spelling in (name, *others.split())}
OTHERS = {
    "node": "id nodeid nodelabel nodenumber grid gridid",
    "case": "loadcase subcase step",
    "face": "side surface layer",
}
NAMES = {spelling: name for name, others in OTHERS.items() for spelling in (name, *others.split())}
NAMES |= {name: name for name in ("x", "y", "z", "nx", "ny", "nz")}
STRESS_HEADER = re.compile(r"(top|bottom|bot)?(s|sig|sigma|tau|t|stress|σ|τ)?([xyz]{1,2}|[123]{2})(top|bottom|bot)?")


@dataclass
class Node:
    at: list[float] | None = None
    normal: list[float] | None = None
    stresses: dict[tuple[str, str], list[float]] = field(default_factory=dict)  # by case and face


def nodes_given(given: list[NodeInput]) -> dict[str, Node]:
    nodes: dict[str, Node] = defaultdict(Node)
    for row in given:
        node = nodes[row.id]
        if (row.case, "top") in node.stresses:
            refuse("nodes", tr("node {node} appears twice in one load case", node=row.id))
        node.at = row.at or node.at
        node.normal = row.normal or node.normal
        node.stresses |= {
            (row.case, face): [getattr(getattr(row, face), name) for name in COMPONENTS] for face in ("top", "bottom")
        }
    return nodes


def nodes_in(table: NumberTable, sheet: CalculationSheet) -> dict[str, Node]:
    """Read the nodes of a table. With a Face column a row holds one face of a node, and otherwise both."""
    columns, scales, width = _columns(table, sheet)
    nodes: dict[str, Node] = defaultdict(Node)
    for number, cells in table.rows:
        if not "".join(cells).strip():
            continue
        if len(cells) <= max(columns.values()) or "".join(cells[width:]).strip():
            raise table.refuse(tr("has {count} cells under {width} headers", count=len(cells), width=width), number)
        text = {name: cells[index].strip() for name, index in columns.items()}

        def numbers(*names: str, text: dict[str, str] = text, number: int = number) -> list[float]:
            return [table.number(text[name], number, name) * scales.get(name, 1) for name in names]

        faces = (
            {"top": "top ", "bottom": "bottom "} if "face" not in text else {FACES.get(text["face"].lower(), ""): ""}
        )
        if "" in faces or not text["node"]:
            raise table.refuse(tr("must name its node, and a face of top or bottom"), number)
        node = nodes[text["node"]]
        for face, prefix in faces.items():
            if (key := (text.get("case", ""), face)) in node.stresses:
                raise table.refuse(
                    tr("node {node} appears twice for one face and load case", node=text["node"]), number
                )
            node.stresses[key] = numbers(*(prefix + name for name in COMPONENTS))
        node.at = numbers("x", "y", "z") if "x" in text else None
        node.normal = numbers("nx", "ny", "nz") if "nx" in text else None
        if len(nodes) > MOST_NODES:
            raise table.refuse(
                tr("lists more than {most:,} nodes; list those of the joint alone", most=MOST_NODES), number
            )
    if not nodes:
        raise table.refuse(tr("lists no nodes"))
    return nodes


def _columns(table: NumberTable, sheet: CalculationSheet) -> tuple[dict[str, int], dict[str, float], int]:
    for number, cells in islice(table.rows, HEADER_WITHIN):
        names = [_name(header_of(cell)[0]) for cell in cells]
        if "node" not in names:
            continue
        prefixes = [""] if "face" in names else ["top ", "bottom "]
        needed = [prefix + name for prefix in prefixes for name in COMPONENTS]
        needed += [name for trio in (("x", "y", "z"), ("nx", "ny", "nz")) if set(trio) & set(names) for name in trio]
        if lacking := [name for name in needed if name not in names]:
            raise table.refuse(tr("has no column {column}", column=listed(lacking)), number)
        if twice := [name for name in filter(None, names) if names.count(name) > 1]:
            raise table.refuse(tr("appears twice"), number, twice[0])
        scales = {}
        for name, cell in zip(names, cells, strict=True):
            if (given := header_of(cell)[1]) and name in needed and not name.startswith("n"):
                try:
                    scales[name] = sheet.of(1, given, LENGTH if len(name) == 1 else STRESS)
                except ValueError:
                    raise table.refuse(tr("{given} is not a unit for it", given=given), number, cell) from None
        return {name: index for index, name in enumerate(names) if name}, scales, len(cells)
    raise table.refuse(tr("has no header with Node, Face, xx, yy, zz, xy, yz and zx"))


def _name(header: str) -> str:
    plain = re.sub(r"[\W_]", "", header)
    if plain in NAMES or not (match := STRESS_HEADER.fullmatch(plain)):
        return NAMES.get(plain, "")
    face = FACES.get(match[1] or match[4] or "", "")
    return f"{face} {STRESSES[match[3]]}".strip() if match[3] in STRESSES else ""


def seam_of(nodes: dict[str, Node], normal: Array | None, key: str, *, closed: bool) -> ShellSeam:
    """Make a seam of the nodes. They are taken in the order listed, unless they lie on one straight line."""
    cases = list(dict.fromkeys(case for node in nodes.values() for case, _ in node.stresses))
    if len(cases) > MOST_CASES:
        refuse(key, tr("has more than {most} load cases", most=MOST_CASES))
    for name, node in nodes.items():
        if lacking := [
            (case, face) for case in cases for face in ("top", "bottom") if (case, face) not in node.stresses
        ]:
            case, face = lacking[0]
            cause = tr("node {node} has no {face} stresses", node=name, face=tr(face))
            refuse(key, tr("{cause} in case {case}", cause=cause, case=case) if case else cause)
        if not any(node.normal or ()) and normal is None:
            refuse("normal", tr("this key is needed, since node {name} has none of its own", name=name))
    placed = len(nodes) > 1 and all(node.at for node in nodes.values())
    ids = _in_order(list(nodes), np.array([node.at for node in nodes.values()]), key) if placed else list(nodes)
    top, bottom = (
        np.array([[nodes[name].stresses[case, face] for name in ids] for case in cases]) for face in ("top", "bottom")
    )
    across = unit(
        np.array([nodes[name].normal if any(nodes[name].normal or ()) else normal for name in ids], dtype=float)
    )
    if not placed:
        return ShellSeam(ids, cases, top, bottom, across)
    places = np.array([nodes[name].at for name in ids], dtype=float)
    ahead = np.diff(places, axis=0, append=places[:1] if closed else places[-1:])
    along = unit(unit(ahead) + unit(np.roll(ahead, 1, axis=0)))
    if np.abs((along * across).sum(axis=1)).max() > 0.3:
        refuse("normal", tr("is not square to the line of the nodes; for a curved joint, give each node its own"))
    lengths = np.linalg.norm(ahead, axis=1)
    return ShellSeam(ids, cases, top, bottom, across, places, along, (lengths + np.roll(lengths, 1)) / 2, closed)


def _in_order(ids: list[str], places: Array, key: str) -> list[str]:
    _, spread, axes = np.linalg.svd(places - places.mean(axis=0), full_matrices=False)
    if spread[1] <= 1e-3 * spread[0]:
        order = np.argsort((places - places[0]) @ axes[0] * (np.sign((places[-1] - places[0]) @ axes[0]) or 1))
        ids = [ids[index] for index in order]
        places = places[order]
    steps = unit(np.diff(places, axis=0))
    if not steps.any(axis=1).all() or ((steps[1:] * steps[:-1]).sum(axis=1) < -0.5).any():
        refuse(key, tr("list the nodes in their order along the joint, each at a place of its own"))
    return ids
