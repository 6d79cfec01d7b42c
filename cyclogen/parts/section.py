"""The section of a placed part by the plane X = 0."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..geometry.contour import Circle, Contour
from ..geometry.numeric import mirror, turn
from .assembly import Instance

# How far a contour's arcs may stray from it, and their chords from them, in mm.
ARC_TOLERANCE = 1e-3
CHORD_TOLERANCE = 0.01
# The part is moved this far along -X, in mm, so that no corner on its line of symmetry lies in the plane.
PLANE_OFFSET = 1e-6


def _placed(points: np.ndarray, instance: Instance) -> np.ndarray:
    if instance.flipped:
        points = mirror(points)
    return points * turn(instance.angle) + instance.centre - PLANE_OFFSET


def _crossings(contour: Contour, instance: Instance) -> list[float]:
    """The Y at which a placed contour crosses the plane X = 0."""
    if isinstance(contour, Circle):
        centre = _placed(np.array(contour.centre), instance)
        half_chord_squared = contour.radius**2 - centre.real**2
        if half_chord_squared <= 0:
            return []
        half_chord = math.sqrt(half_chord_squared)
        return [float(centre.imag - half_chord), float(centre.imag + half_chord)]
    points = _placed(contour.chain(ARC_TOLERANCE).flattened(CHORD_TOLERANCE), instance)
    is_right = points.real > 0
    crossing_chords = np.flatnonzero(is_right[:-1] != is_right[1:])
    starts = points[crossing_chords]
    ends = points[crossing_chords + 1]
    return list((starts + (ends - starts) * starts.real / (starts.real - ends.real)).imag)


def bands(instance: Instance) -> Iterator[tuple[float, float, float, float]]:
    """The section of a part, as rectangles from z to z and from y to y, in mm."""
    cut_prisms = []
    for prism in (*instance.shape.bodies, *instance.shape.holes):
        if crossings := _crossings(prism.contour, instance):
            cut_prisms.append((prism, crossings))
    levels = sorted({z for prism, _ in cut_prisms for z in (prism.bottom, prism.top)})
    for low, high in pairwise(levels):
        middle = (low + high) / 2
        edges = sorted(y for prism, crossings in cut_prisms if prism.bottom < middle < prism.top for y in crossings)
        bottom, top = sorted(instance.z + (-z if instance.flipped else z) for z in (low, high))
        for start, end in zip(edges[::2], edges[1::2]):
            yield bottom, top, start, end
