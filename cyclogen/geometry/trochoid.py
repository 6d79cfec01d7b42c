"""The one curve behind every lobed part: the path of a pin centre, offset towards the material."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .numeric import Array, polar

# A flank whose tightest radius is under this share of the pin's is nearly undercut.
SHARP_BEND = 0.05


class Pose(NamedTuple):
    """The triangle of the pin circle's centre, the pole and a pin. Its angles obey sin β = l·sin γ."""

    at_pole: Array  # β, from the crank to the contact normal: the paper's α + π/2
    at_pin: Array  # γ, from the pin's radius to the contact normal

    @property
    def pole_angle(self) -> Array:
        """φ: 0 at the root, π at the tip, and negative in the loop of a looped path."""
        return self.at_pole - self.at_pin


class Trochoid(NamedTuple):
    """Equations (9, 10) for half a lobe, counter-clockwise from the middle of the gap on +Y.

    The parameter is not the pole angle, in which the root shrinks to a point as l nears 1. For l >= 1 it is β,
    from 0 to π. For l < 1 it runs to 2π: first γ round the loop, then 2π - γ over the lobe.
    """

    lobes: int
    side: int  # +1 for a disc, -1 for a lobed ring
    circle_radius: float  # R
    eccentricity: float  # e
    offset: float  # ρ2, with any equidistant clearance

    @property
    def pins(self) -> int:
        return self.lobes + self.side

    @property
    def factor(self) -> float:
        """The eccentricity factor l."""
        return self.circle_radius / (self.eccentricity * self.pins)

    @property
    def centrode_radius(self) -> float:
        """rw1."""
        return self.eccentricity * self.lobes

    @property
    def end(self) -> float:
        """The parameter of the lobe's tip."""
        return math.pi if self.factor >= 1 else 2 * math.pi

    def pose(self, parameter: Any) -> Pose:
        parameter = np.asarray(parameter, dtype=float)
        if self.factor >= 1:
            return Pose(parameter, np.arcsin(np.sin(parameter) / self.factor))
        in_loop = parameter <= math.pi
        at_pin = np.where(in_loop, parameter, 2 * math.pi - parameter)
        acute = np.arcsin(self.factor * np.sin(at_pin))
        return Pose(np.where(in_loop, acute, math.pi - acute), at_pin)

    def pose_at(self, pole_angle: Any) -> Pose:
        """The pose of a pin at a pole angle between -π and π."""
        flip = np.where((np.asarray(pole_angle) < 0) & (self.factor < 1), -1, 1)
        at_pin = np.arctan2(flip * np.sin(pole_angle), flip * (self.factor - np.cos(pole_angle)))
        return Pose(pole_angle + at_pin, at_pin)

    def parameter_at(self, pole_angle: float) -> float:
        """The parameter at a positive pole angle."""
        pose = self.pose_at(pole_angle)
        return float(pose.at_pole if self.factor >= 1 else 2 * math.pi - pose.at_pin)

    def reach(self, pose: Pose) -> Array:
        """c of (2): from the pole to the pin's centre along the normal. It is negative in a loop."""
        return self.circle_radius * np.cos(pose.at_pin) - self.eccentricity * self.pins * np.cos(pose.at_pole)

    def normal(self, pose: Pose) -> Array:
        """The unit normal on the right of the counter-clockwise outline: out of a disc, into a ring's material."""
        return polar(1, pose.pole_angle / self.lobes - self.side * pose.at_pin)

    def pin_centre(self, pole_angle: Any) -> Array:
        roll = pole_angle / self.lobes
        return polar(self.circle_radius, roll) - polar(self.side * self.eccentricity, roll + self.side * pole_angle)

    def point(self, parameter: Any) -> Array:
        pose = self.pose(parameter)
        return self.pin_centre(pose.pole_angle) - self.side * self.offset * self.normal(pose)

    def tangent(self, parameter: Any) -> Array:
        return 1j * self.normal(self.pose(parameter))

    def speed(self, pose: Pose) -> Array:
        """How fast the flank is traced, to a positive factor. It is negative where the offset runs backwards."""
        reach = self.reach(pose)
        rolled = (reach - self.side * self.offset) * reach / (self.centrode_radius * self.pins)
        return rolled + self.offset * np.cos(pose.at_pole)

    def curvature(self, pose: Pose) -> Array:
        """1/ρ1 of (19): positive where the material is convex."""
        turning = self.side * self.reach(pose) / (self.centrode_radius * self.pins) - np.cos(pose.at_pole)
        return turning / np.maximum(self.speed(pose), 1e-12)

    def tightest(self) -> tuple[float, float]:
        """For l > 1: the pole angle at which the path is most convex, and its radius ρ0 there."""
        factor, lobes, wider = self.factor, self.lobes, self.lobes + 2 * self.side
        span = min(math.sqrt(3 * lobes * (factor**2 - 1) / wider), factor + 1)
        bend = wider * span**2 - lobes * (factor**2 - 1)
        radius = 2 * self.eccentricity * self.pins * span**3 / bend if bend > 0 else math.inf
        return math.acos(max(-1.0, min(1.0, (1 + factor**2 - span**2) / (2 * factor)))), radius

    @property
    def is_sharp(self) -> bool:
        """Undercut, or so nearly that its tightest bend is as good as a corner."""
        return self.undercuts or self.tightest()[1] < (1 + SHARP_BEND) * self.offset

    @property
    def undercuts(self) -> bool:
        return self.factor <= 1 or self.offset >= self.tightest()[1]
