"""The section of a placed part by the plane X = 0."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..geometry.contour import Circle, Contour
from ..geometry.numeric import mirror, turn
from .assembly import Instance

TOLERANCE = 1e-3


def _crossings(contour: Contour, instance: Instance) -> list[float]:
    """The Y at which a placed contour crosses the plane X = 0."""

    def placed(points: np.ndarray) -> np.ndarray:
        return (mirror(points) if instance.flipped else points) * turn(instance.angle) + instance.centre - 1e-6

    if isinstance(contour, Circle):
        centre = placed(np.array(contour.centre))
        half = contour.radius**2 - centre.real**2
        return [float(centre.imag + sign * math.sqrt(half)) for sign in (-1, 1)] if half > 0 else []
    points = placed(contour.chain(TOLERANCE).flattened(0.01))
    at = np.flatnonzero((points.real[:-1] > 0) != (points.real[1:] > 0))
    a, b = points[at], points[at + 1]
    return list((a + (b - a) * a.real / (a.real - b.real)).imag)


def bands(instance: Instance) -> Iterator[tuple[float, float, float, float]]:
    """The section of a part, as rectangles from z to z and from y to y."""
    shape = instance.shape
    crossed = [(prism, ys) for prism in (*shape.bodies, *shape.holes) if (ys := _crossings(prism.contour, instance))]
    for low, high in pairwise(sorted({z for prism, _ in crossed for z in (prism.bottom, prism.top)})):
        ys = sorted(y for prism, some in crossed if prism.bottom < (low + high) / 2 < prism.top for y in some)
        first, last = sorted(instance.z + (-z if instance.flipped else z) for z in (low, high))
        yield from ((first, last, *span) for span in zip(ys[::2], ys[1::2]))
