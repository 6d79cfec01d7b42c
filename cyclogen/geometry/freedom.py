"""How far the lobed part can turn before it touches a pin, from the exact curves.

Seen from the part, turning moves a pin's centre along a circle. It touches when that circle meets the outline
grown by the pin's radius. So one function of the radius, the half-width of the grown gap, gives every pin's freedom.
"""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from .flank import Corner, Flank, Span
from .numeric import Array, bearing_of

# Overlaps below this, in mm, are rounding.
TOUCH = 1e-7


class GrownFlank:
    """The curve on which a pin's centre lies when it touches the flank, its corners or its tip arc."""

    def __init__(self, flank: Flank, pin_radius: float) -> None:
        curve = flank.curve
        self._centres = curve.parallel(-pin_radius)
        self._growth = curve.side * pin_radius
        self._pieces: list[Span | Corner] = [
            piece for pair in zip(flank.spans, flank.corners) for piece in pair if piece is not None
        ]
        steps = np.linspace(0, len(self._pieces), 160 * len(self._pieces) + 1)
        height = curve.side * np.abs(self._point(steps))
        # A pin larger than the root's radius sits on the flanks; the grown curve then starts with a backward run.
        lowest, highest = int(np.argmin(height)), int(np.argmax(height))
        self._low, self._high = height[lowest], height[highest]
        self._steps = steps[lowest : highest + 1]
        self._levels = np.maximum.accumulate(self._level(height[lowest : highest + 1]))

    def _point(self, step: Array) -> Array:
        points = np.empty(step.shape, complex)
        index = np.minimum(step.astype(int), len(self._pieces) - 1)
        for number, piece in enumerate(self._pieces):
            here = index == number
            share = step[here] - number
            if isinstance(piece, Corner):
                points[here] = piece.point_at(share) + self._growth * piece.normal_at(share)
            else:
                points[here] = self._centres.point(piece[0] + (piece[1] - piece[0]) * share)
        return points

    def _level(self, height: Array) -> Array:
        """The height in a measure that stays smooth at root and tip, where the radius stands still."""
        return np.arccos(np.clip(1 - 2 * (height - self._low) / max(self._high - self._low, 1e-12), -1, 1))

    def half_width(self, radius: Array) -> Array:
        """The angle from the middle of the gap to this curve: inf above the tips, -inf below the root."""
        height = self._centres.side * radius
        inside = (height <= self._high - TOUCH) & (height >= self._low - TOUCH)
        level = self._level(height[inside])
        step = np.interp(level, self._levels, self._steps)
        reached = self._level(self._centres.side * np.abs(self._point(step)))
        step += step - np.interp(reached, self._levels, self._steps)  # a Newton step on the exact curve
        width = np.where(height < self._low, -math.inf, math.inf)
        width[inside] = bearing_of(self._point(step.clip(self._steps[0], self._steps[-1])))
        return width

    def freedom(self, centre: Array) -> tuple[Array, Array]:
        """The turn, each way, that brings pins at these centres to touch. It is negative where they overlap."""
        pitch = 2 * math.pi / self._centres.lobes
        angle = (bearing_of(centre) + pitch / 2) % pitch - pitch / 2
        width = self.half_width(np.abs(centre))
        return width - angle, width + angle


@lru_cache(maxsize=64)
def grown(flank: Flank, pin_radius: float) -> GrownFlank:
    return GrownFlank(flank, pin_radius)
