"""Finds a joint in a mesh: the edges on its path, of the one plate that ends there."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.inputs import refuse
from calculations.methods.shells.paths import Path
from calculations.methods.shells.seam import MOST_NODES, ShellSeam, unit
from weldqa.text.language import tr

IN_PLATE = 0.9  # the least cosine between `normal` and a plate's own way across the weld
IN_LINE = 0.9994  # two plates within 2 degrees


@dataclass(frozen=True)
class Facet:
    """A shell element. Its points run round its mid-surface, with any mid-side ones among them."""

    id: str
    nodes: Sequence[str]
    points: Array
    thickness: float
    quadratic: bool
    stresses: Callable[[], tuple[Array, Array]]  # of the top and the bottom, by case, point and component

    @property
    def upward(self) -> Array:
        """The unit normal from the bottom to the top, as the points run anticlockwise."""
        middle = self.points - self.points.mean(axis=0)
        return unit(np.cross(middle, np.roll(middle, -1, axis=0)).sum(axis=0))


@dataclass(frozen=True)
class Edge:
    facet: Facet
    corners: list[int]  # its points in the facet, in the path's direction
    start: float  # along the path

    @property
    def points(self) -> Array:
        return self.facet.points[self.corners]

    @property
    def tangents(self) -> Array:
        return unit(np.gradient(self.points, axis=0, edge_order=2 if self.facet.quadratic else 1))

    @property
    def across(self) -> Array:
        """The unit vectors square to the edge that point into the facet."""
        across = unit(np.cross(self.facet.upward, self.tangents))
        return across * float(np.sign(across[0] @ (self.facet.points.mean(axis=0) - self.points.mean(axis=0))))

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.points, axis=0), axis=1).sum())


def seam_along(
    path: Path, facets: Sequence[Facet], cases: list[str], normal: Array | None, thickness: float
) -> ShellSeam:
    every = [edge for facet in facets for edge in _edges_on(path, facet)]
    if not every:
        refuse("path", tr("no shell element has an edge on it; its points must lie on the mid-surface"))
    edges = sorted(_of_one_plate(every, normal), key=lambda edge: edge.start)
    if len(edges) > MOST_NODES:
        refuse("path", tr("runs along more than {most:,} elements", most=MOST_NODES))
    _check_whole(path, edges, thickness)

    # An element whose points run the other way round has its top where its neighbour has its bottom.
    first_way = np.sign(np.cross(edges[0].tangents[0], edges[0].across[0]) @ edges[0].facet.upward)
    rows: dict[str, list[tuple[Array, ...]]] = defaultdict(list)
    for edge in edges:
        top, bottom = edge.facet.stresses()
        if np.sign(np.cross(edge.tangents[0], edge.across[0]) @ edge.facet.upward) != first_way:
            top, bottom = bottom, top
        shares = np.array([1, 4, 1]) / 6 if edge.facet.quadratic else np.array([0.5, 0.5])
        for index, corner in enumerate(edge.corners):
            geometry = (edge.points[index], edge.tangents[index], edge.across[index], shares[index] * edge.length)
            rows[edge.facet.nodes[corner]].append((top[:, corner], bottom[:, corner], *geometry))
    top, bottom, places, along, across, weights = (
        np.array([np.mean([row[part] for row in node_rows], axis=0) for node_rows in rows.values()])
        for part in range(6)
    )
    weights *= [len(node_rows) for node_rows in rows.values()]
    return ShellSeam(
        list(rows),
        cases,
        top.swapaxes(0, 1),
        bottom.swapaxes(0, 1),
        unit(across),
        places,
        unit(along),
        weights,
        path.closed,
    )


def _edges_on(path: Path, facet: Facet) -> list[Edge]:
    distances, stations = path.locate(facet.points)
    step = 2 if facet.quadratic else 1
    count = len(facet.points)
    whole = float(path.lengths.sum())
    edges = []
    for first in range(0, count, step):
        corners = [(first + offset) % count for offset in range(step + 1)]
        run = stations[corners[-1]] - stations[corners[0]]
        run = (run + whole / 2) % whole - whole / 2 if path.closed else run
        chord = np.linalg.norm(facet.points[corners[-1]] - facet.points[corners[0]])
        # In a fine mesh, the next row of nodes may be within the tolerance too.
        depth = float(np.linalg.norm(facet.points.mean(axis=0) - facet.points[corners].mean(axis=0)))
        reach = min(path.tolerance, 0.3 * depth)
        if (distances[corners] <= reach).all() and abs(run) > chord / 2:
            ordered = corners if run > 0 else corners[::-1]
            edges.append(
                Edge(
                    facet,
                    ordered,
                    float(stations[ordered[-1]] - abs(run)) % whole if path.closed else stations[ordered[0]],
                )
            )
    return edges


def _of_one_plate(edges: list[Edge], normal: Array | None) -> list[Edge]:
    if normal is None:
        return edges
    for way in (1, -1):  # the plate that `normal` points into, or else the one that it points out of
        if chosen := [edge for edge in edges if way * unit(edge.across.mean(axis=0)) @ normal >= IN_PLATE]:
            return chosen
    return refuse(
        "normal", tr("lies in no plate that ends on the path; it must be in the plate, and square to the weld")
    )


def averaging_notes(path: Path, facets: Sequence[Facet], normal: Array | None) -> list[str]:
    """Return the warnings for results that were averaged at nodes.

    Averaging with another plate's stress could halve the load, so that is refused.
    """
    every = [edge for facet in facets for edge in _edges_on(path, facet)]
    welded = {edge.facet.id: edge for edge in _of_one_plate(every, normal)}
    ways = {
        edge.facet.nodes[at]: way for edge in welded.values() for at, way in zip(edge.corners, edge.across, strict=True)
    }
    others = [edge for edge in every if edge.facet.id not in welded]
    cosines = [
        way @ ways[edge.facet.nodes[at]]
        for edge in others
        for at, way in zip(edge.corners, edge.across, strict=True)
        if edge.facet.nodes[at] in ways
    ]
    if cosines and (len(others) > len(welded) or max(cosines) > -IN_LINE):
        cause = tr(
            "averages the welded plate's stress with that of the plate beyond the joint; make one of them "
            "0.1% thicker, so that CalculiX keeps their nodes apart, and solve again"
        )
        refuse("results", cause)
    linear = [edge.facet for edge in welded.values() if not edge.facet.quadratic]
    if linear and (
        any(len(facet.points) == 3 for facet in linear) or all(np.array_equal(*facet.stresses()) for facet in linear)
    ):
        refuse("results", tr("has linear elements that show no bending, as S3 and S4R do not; solve again with S8R"))
    notes = []
    if cosines:
        notes.append(
            tr("The stress is averaged with that beyond the joint, so no load or support may act on the joint's line.")
        )
    if linear:
        notes.append(
            tr("Linear elements understate the moment at a joint. Use S8R, or check the integrated loads closely.")
        )
    return notes


def _check_whole(path: Path, edges: list[Edge], thickness: float) -> None:
    covered = sum(edge.length for edge in edges)
    whole = float(path.lengths.sum())
    if any(later.start - earlier.start < earlier.length / 2 for earlier, later in pairwise(edges)):
        refuse(
            "normal",
            tr("this key is needed, since several plates meet on the path; point it into the one that is welded"),
        )
    breaks = (np.linalg.norm(edge.points[-1] - other.points[0]) > edge.length / 10 for edge, other in pairwise(edges))
    if abs(covered - whole) > 0.01 * whole + 2 * path.tolerance or any(breaks):
        cause = tr(
            "is {whole:.4g} long, and the plate's edges on it are {covered:.4g} or broken; run it from node to node",
            whole=whole,
            covered=covered,
        )
        refuse("path", cause)
    for edge in edges:
        facet = edge.facet
        if abs(facet.thickness - thickness) > 0.02 * thickness:
            cause = tr(
                "is {thickness:g}, and element {element} is {found:.4g} thick; check the units and normal",
                thickness=thickness,
                element=facet.id,
                found=facet.thickness,
            )
            refuse("thickness", cause)
