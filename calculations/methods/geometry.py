"""Welds as lines and arcs, with their exact integrals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Line:
    start: Array
    end: Array

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def centroid(self) -> Array:
        return (self.start + self.end) / 2

    def second_moments(self, origin: Array) -> Array:
        """The integral of r rᵀ along the weld, with r measured from `origin`."""
        middle = self.centroid - origin
        span = self.end - self.start
        return self.length * (middle[:, None] * middle + span[:, None] * (span / 12))

    def points(self, shares: Array) -> Array:
        """The points at these shares of the length, each from 0 to 1."""
        return self.start + shares[..., None] * (self.end - self.start)

    def tangents(self, shares: Array) -> Array:
        return np.broadcast_to((self.end - self.start) / self.length, (*shares.shape, 3))


@dataclass(frozen=True, eq=False)
class Arc:
    """Parallel to the x-y plane, anticlockwise from `start` through `sweep`, both in radians."""

    centre: Array
    radius: float
    start: float = 0.0
    sweep: float = math.tau

    @property
    def length(self) -> float:
        return self.radius * self.sweep

    @cached_property
    def centroid(self) -> Array:
        middle = self.start + self.sweep / 2
        reach = self.radius * math.sin(self.sweep / 2) / (self.sweep / 2)
        return self.centre + reach * np.array([math.cos(middle), math.sin(middle), 0.0])

    def second_moments(self, origin: Array) -> Array:
        middle = self.start + self.sweep / 2
        radial = np.array([math.cos(middle), math.sin(middle), 0.0])
        across = np.array([-radial[1], radial[0], 0.0])
        # About the arc's own centroid, along and across its axis of symmetry.
        wide = (self.sweep - math.sin(self.sweep)) / 2
        deep = (self.sweep + math.sin(self.sweep)) / 2 - 4 * math.sin(self.sweep / 2) ** 2 / self.sweep
        about_centroid = self.radius**3 * (wide * np.outer(across, across) + deep * np.outer(radial, radial))
        offset = self.centroid - origin
        return about_centroid + self.length * np.outer(offset, offset)

    def points(self, shares: Array) -> Array:
        angles = self.start + shares * self.sweep
        return self.centre + self.radius * np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=-1)

    def tangents(self, shares: Array) -> Array:
        angles = self.start + shares * self.sweep
        return np.stack([-np.sin(angles), np.cos(angles), 0 * angles], axis=-1)


Weld = Line | Arc
ENDS = np.array([0.0, 1.0])


class Group:
    """Welds of one size. Its properties are those of the line, per unit throat."""

    def __init__(self, welds: Sequence[Weld]) -> None:
        self.welds = tuple(welds)
        self.length = sum(weld.length for weld in welds)
        self.centroid: Array = sum((weld.length * weld.centroid for weld in welds), np.zeros(3)) / self.length
        self.second_moments: Array = sum((weld.second_moments(self.centroid) for weld in welds), np.zeros((3, 3)))
        self.inertia: Array = np.trace(self.second_moments) * np.eye(3) - self.second_moments

    @cached_property
    def outline(self) -> Array:
        """Points close enough together to take the group's extent from."""
        degrees = np.linspace(0, 1, 361)
        return np.concatenate([weld.points(degrees if isinstance(weld, Arc) else ENDS) for weld in self.welds])

    def run_lengths(self) -> list[float]:
        """The length of each continuous run: welds that meet end to end count as one."""
        ends = np.array([weld.points(ENDS) for weld in self.welds])
        inward = np.array([weld.tangents(ENDS) for weld in self.welds]) * np.array([[1], [-1]])
        labels = np.arange(len(ends))
        sides = np.zeros(len(ends), dtype=int)
        for index in range(len(ends)):
            meets = np.linalg.norm(ends[:index, :, None] - ends[index], axis=-1) <= 1e-6 * self.length
            # Welds that leave a point the same way lie on either side of a plate, so in different runs.
            doubles = (meets & (inward[:index] @ inward[index].T > 1 - 1e-6)).any(axis=(1, 2))
            sides[index] = min(set(range(index + 1)) - set(sides[:index][doubles]))
            joined = meets.any(axis=(1, 2)) & (sides[:index] == sides[index])
            labels[np.isin(labels, labels[:index][joined])] = index
        lengths = np.bincount(labels, [weld.length for weld in self.welds])
        return [float(length) for length in lengths if length]
