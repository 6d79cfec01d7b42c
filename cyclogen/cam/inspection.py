"""Sizes by which a made part can be checked."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..geometry.contour import Lobes
from ..geometry.flank import Flank
from ..geometry.numeric import Array, turn


class OverPins(NamedTuple):
    pin_diameter: float
    size: float  # over the pins on a disc; between them in a ring
    gaps_apart: int


def over_pins(flank: Flank, pin_radius: float) -> OverPins:
    """Two gauge pins in opposite gaps or, with an odd number of lobes, in the most nearly opposite ones.

    The gauge is of whole half-millimetres and large enough to stand clear of the tips. If it is larger than the
    root it rests on both flanks, and the size then checks those and not the root.
    """
    curve, side, apart = flank.curve, flank.curve.side, flank.curve.lobes // 2
    half = Lobes(flank).half_lobe(min(0.002, pin_radius / 500) * max(1, flank.root_radius / curve.lobes / 3))[0]
    # How far the lobes reach along the line between the two gauges, which a flat anvil must clear.
    along = turn(-math.pi * (0.5 - apart / curve.lobes))
    reach = float(np.max((Lobes(flank).points(flank.root_radius / 100) * along).imag))
    radius = math.ceil(4 * max(pin_radius, 0.55 * flank.depth) - 1e-9) / 4
    while True:
        under = half[np.abs(half.real) < radius]
        centre = side * float(np.max(side * under.imag + np.sqrt(radius**2 - under.real**2)))
        size = 2 * centre * math.sin(math.pi * apart / curve.lobes) + 2 * side * radius
        if side < 0 or size > 2 * reach + 0.2:
            return OverPins(2 * radius, size, apart)
        radius += math.ceil(radius / 5) / 4


def nominal_points(lobes: Lobes) -> tuple[Array, Array]:
    """About twenty points a lobe, with their unit normals out of the material. None lies on a sharp corner."""
    flank = lobes.flank
    points, normals = lobes.half_lobe(math.pi * flank.root_radius / lobes.count / 8)
    corners = np.array([corner.centre for corner in flank.corners if corner and not corner.radius], complex)
    smooth = np.abs(points[:, None] - corners).min(axis=1, initial=1.0) > 1e-6
    keep = np.abs(lobes.round_all(smooth.astype(complex))[:-1]) > 0.5
    return lobes.round_all(points)[:-1][keep], lobes.round_all(normals)[:-1][keep]
