"""Tool moves in arrays, and the pen that draws them. X0 Y0 is the part's axis and Z0 the top of the stock."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..findings import refusal
from ..geometry.chain import Chain
from ..geometry.numeric import Array
from .tools import Tool

MAX_MOVES = 1_000_000
# Rapids stop this far above the stock, in mm; everything lower goes at a feed.
APPROACH = 1.0
# The centre slows in a tight bend to hold the feed at the edge, but no further than this: it would only rub.
SLOWEST = 0.1


class Moves(NamedTuple):
    """Each move runs from where the one before it ended. A feed of zero is a rapid."""

    end: Array
    z: Array
    sweep: Array
    feed: Array  # mm/min
    side: Array  # the controller's compensation: +1 left (G41), -1 right (G42)

    @property
    def chain(self) -> Chain:
        """In plan, from the end of the first move, which only finds the start."""
        return Chain(self.end, self.sweep[1:])

    def minutes(self, rapid_mm_min: float = 3000.0) -> float:
        lengths = np.hypot(self.chain.lengths, np.diff(self.z))
        return float(np.sum(lengths / np.where(self.feed[1:] > 0, self.feed[1:], rapid_mm_min)))


class Operation(NamedTuple):
    title: str
    tool: Tool
    moves: Moves
    stop_before: str = ""  # what the operator must do first
    pause_at: complex | None = None  # where a wire stops, just short of cutting its piece free
    is_hard: bool = False  # it comes after hardening


class Pen:
    """Collects the moves of one operation."""

    def __init__(self, tool: Tool, safe_height: float, ramp_deg: float) -> None:
        self.tool, self.safe_height, self.slope = tool, safe_height, math.tan(math.radians(ramp_deg))
        self.at, self.z, self.side = 0j, safe_height, 0
        self._blocks: list[Array] = []
        self._count = 0

    def _add(self, end: Any, z: Any, sweep: Any, feed: Any) -> None:
        block = np.empty((5, np.size(end)), complex)
        block[0], block[1], block[2], block[3], block[4] = end, z, sweep, feed, self.side
        self._blocks.append(block)
        self.at, self.z = complex(block[0, -1]), float(block[1, -1].real)
        self._count += block.shape[1]
        self.expect(0)

    def expect(self, moves: float) -> None:
        """Refuse now if so many more moves would make the program too long."""
        if self._count + moves > MAX_MOVES:
            raise refusal(
                "program-too-long",
                f"cam.step_down: with a cutter of {self.tool.diameter:g} mm the program exceeds {MAX_MOVES} moves.",
                {"cam.step_down": None},
                {"cam.tool_diameter": None},
                *({"cam.step_down": f"{times * self.tool.step_down:.2g} mm"} for times in (4, 30)),
                {"process": "wire"},
            )

    def lift(self) -> None:
        if self.z < self.safe_height:
            self._add(self.at, self.safe_height, 0, 0)

    def arrive(self, point: complex, z: float) -> None:
        """Over the top to a point, then down through air to a height."""
        self.lift()
        self._add(point, self.safe_height, 0, 0)
        self._add(point, min(APPROACH, self.safe_height), 0, 0)
        self.line(point, z, self.tool.feed)

    def line(self, point: complex, z: float, feed: float) -> None:
        if abs(point - self.at) + abs(z - self.z) > 1e-9:
            self._add(point, z, 0, feed)

    def follow(self, chain: Chain, feed: float, z: float | None = None, wall: int = 0) -> None:
        """Along a chain that starts here, descending evenly to `z`.

        `wall` says that the cut is on the left (+1) or the right (-1); the edge then outruns the centre in a bend
        away from it, and the feed is lowered to match.
        """
        stations = chain.stations
        heights = self.z if z is None else self.z + (z - self.z) * stations[1:] / stations[-1]
        slowing = 1 / (1 + self.tool.radius * np.maximum(-wall * chain.curvatures, 0))
        self._add(chain.points[1:], heights, chain.sweeps, feed * np.maximum(slowing, SLOWEST))

    def helix(self, circle: Chain, z: float, wall: int) -> None:
        """Down a circle that starts here, and once round at the bottom."""
        pitch = min(circle.stations[-1] * self.slope, self.tool.step_down)
        turns = math.ceil((self.z - z) / pitch - 1e-9)
        if turns > 0:
            self.follow(Chain.join([circle] * turns), self.tool.ramp_feed, z)
        self.follow(circle, self.tool.feed, wall=wall)

    def ramp(self, path: Chain, z: float) -> None:
        """Down to `z` at the start of a path, by going to and fro along it."""
        run = (self.z - z) / self.slope
        if run > 1e-6:
            laps = math.ceil(run / (2 * min(path.stations[-1], 3 * self.tool.diameter)))
            leg = path.between(0, run / (2 * laps))
            self.follow(Chain.join([leg, leg.reversed()] * laps), self.tool.ramp_feed, z)

    def operation(self, title: str) -> list[Operation]:
        """What has been drawn, if anything."""
        self.lift()
        if not self._blocks:
            return []
        end, *rest = np.concatenate(self._blocks, axis=1)
        return [Operation(title, self.tool, Moves(end, *(row.real for row in rest)))]


def levels(top: float, bottom: float, step: float) -> Array:
    """Equal depth steps, the last at the bottom."""
    return np.linspace(top, bottom, max(1, math.ceil((top - bottom) / step - 1e-9)) + 1)[1:]
