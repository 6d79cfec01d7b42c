"""Roughing: round pockets by circles, and any other stock by offsets of the wall that is to stay."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from ..findings import refusal
from ..geometry.chain import Chain
from ..geometry.contour import Circle, Contour
from ..geometry.numeric import Array
from .choice import DEEPER, STEP_OVER
from .moves import Pen, levels
from .paths import directed

# Roughing paths are polygons this close to the true offsets, in mm.
COARSE = 0.004
MAX_PASSES = 150


def clear_circle(pen: Pen, circle: Circle, top: float, bottom: float, climb: bool, opened: float = 0.0) -> None:
    """A helix tight enough to leave no core, or else down a drilled hole of the radius `opened`; then wider circles."""
    tool = pen.tool
    reach = circle.radius - tool.radius
    first = min(reach, opened - tool.radius if opened else 0.85 * tool.radius)
    helix, wall = directed(Chain.circle(circle.centre, first), True, climb)
    pen.arrive(circle.centre if opened else helix.points[0], top + 0.1)
    if not opened:
        pen.helix(helix, bottom, wall)
    if reach - first < 1e-6:
        return
    radii = np.linspace(first, reach, math.ceil((reach - first) / (STEP_OVER * tool.radius)) + 1)[1:].tolist()
    depths = levels(top, bottom, DEEPER * tool.step_down)
    pen.expect(5 * len(radii) * len(depths))
    for z in depths:
        pen.line(circle.centre, pen.z, tool.feed)
        pen.line(circle.centre, z, tool.feed)
        for radius in radii:
            ring = directed(Chain.circle(circle.centre, radius), True, climb)[0]
            pen.line(ring.points[0], z, tool.ramp_feed)
            pen.follow(ring, tool.feed, wall=wall)


def cut_open(pen: Pen, path: Chain, top: float, depths: Array, wall: int, starts_in_air: bool = False) -> None:
    """Cut a path at each depth in turn, ramping in where it starts in stock."""
    pen.expect(len(path.sweeps) * len(depths))
    for above, z in zip(np.r_[top, depths], depths):
        if starts_in_air or abs(pen.at - path.points[0]) > 1e-9 or pen.z > top:
            pen.arrive(path.points[0], z if starts_in_air else above + 0.05)
        pen.ramp(path, z)
        pen.follow(path, pen.tool.feed, wall=wall)


def polygon(contour: Contour) -> Any:
    return shapely.Polygon(xy(contour.chain(1e-3).flattened(COARSE / 4)))


def disc(radius: float, centre: complex = 0j) -> Any:
    return polygon(Circle(centre, radius))


def xy(points: Array) -> Array:
    return np.column_stack([points.real, points.imag])


def grow(region: Any, distance: float) -> Any:
    segments = math.ceil(math.pi / 4 / math.sqrt(2 * COARSE / max(abs(distance), COARSE)))
    return region.buffer(distance, quad_segs=max(segments, 4))


class Wall:
    """A contour that roughing must keep clear of, with the scrap inside or outside it."""

    def __init__(self, contour: Contour, inside: bool, climb: bool) -> None:
        self.region, self.inside, self.climb = polygon(contour), inside, climb

    def offset(self, distance: float) -> Any:
        """The region bounded by the equidistant on the scrap's side."""
        return grow(self.region, -distance if self.inside else distance)

    def beyond(self, stock: Any, distance: float) -> Any:
        """The part of some stock that lies further from the wall than a distance."""
        return stock & self.offset(distance) if self.inside else stock - self.offset(distance)

    def loops(self, distance: float) -> Iterator[Chain]:
        """Equidistants, in the direction of cut."""
        for part in shapely.get_parts(self.offset(distance).simplify(COARSE)):
            if not part.is_empty:
                ring = part.exterior if part.exterior.is_ccw else part.exterior.reverse()
                yield directed(Chain.lines(np.array(ring.coords) @ [1, 1j]), self.inside, self.climb)[0]

    def swept(self, distance: float, radius: float) -> Any:
        """What a cutter clears when it has been everywhere that is at least `distance` from the wall."""
        return grow(self.offset(distance), radius if self.inside else -radius)

    def rest(self, allowance: float, radius: float) -> Any:
        """The stock, beyond the allowance, that a cutter of this radius cannot reach."""
        cleared = self.swept(allowance + radius, radius)
        left = self.region - cleared if self.inside else cleared
        return self.beyond(left, 1.25 * allowance + 2 * COARSE)

    def passes(self, stock: Any, allowance: float, radius: float) -> list[Chain]:
        """Paths that remove some stock from the outside in. Each runs only where it meets that stock."""
        paths: list[Chain] = []
        distance = allowance
        while not (left := self.beyond(stock, distance + COARSE)).is_empty:
            near = left.buffer(1.05 * radius + 0.05, quad_segs=4)
            paths += [piece for loop in self.loops(distance + radius) for piece in _within(loop, near)][::-1]
            distance += STEP_OVER * radius
            if distance > MAX_PASSES * STEP_OVER * radius:
                proposals = (
                    {"cam.roughing_diameter": f"{10 * radius:g} mm"},
                    {"cam.blank_diameter": None},
                    {"cam.stock": None},
                )
                raise refusal(
                    "program-too-long", "cam.tool_diameter: clearing this much stock takes too many passes.", *proposals
                )
        return paths[::-1]


def _within(loop: Chain, region: Any) -> list[Chain]:
    line = shapely.LineString(xy(loop.points))
    if region.covers(line):
        return [loop]
    pieces = shapely.get_parts(shapely.line_merge(line & region, directed=True))
    chains = [Chain.lines(np.array(piece.coords) @ [1, 1j]) for piece in pieces if piece.length > 0.1]
    return sorted(chains, key=lambda chain: np.angle(chain.points[0]))


def clear_passes(pen: Pen, paths: list[Chain], solid: Any, top: float, bottom: float, wall: int) -> None:
    """Cut each path to depth. `solid` is all that may still stand; a path that starts clear of it needs no ramp."""
    starts = shapely.points(xy(np.array([path.points[0] for path in paths], complex)))
    in_air = shapely.distance(solid, starts) > pen.tool.radius
    for path, free in zip(paths, in_air):
        cut_open(pen, path, top, levels(top, bottom, pen.tool.step_down), wall, bool(free))
