"""The one curve behind every lobed part: the path of a pin centre, offset towards the material.

A tip relief lets that offset grow from the root to the tip. The curve is then no longer parallel to the path, so it
has a normal and a curvature of its own. They are given only for l > 1.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .numeric import Array, polar, turn

# A flank whose tightest radius is under this share of the pin's is nearly undercut.
SHARP_BEND = 0.05
# No process holds a shallower relief than this, in mm, so none is chosen or advised.
LEAST_RELIEF = 0.002
# A relieved curve is looked over at these parameters, and at these distances from its path's tightest bend.
_EVERYWHERE = np.linspace(0, math.pi, 97)
_ABOUT_THE_BEND = 0.5 * np.linspace(-1, 1, 97) ** 3


class Pose(NamedTuple):
    """The triangle of the pin circle's centre, the pole and a pin. Its angles obey sin β = l·sin γ."""

    at_pole: Array  # β, from the crank to the contact normal: the paper's α + π/2
    at_pin: Array  # γ, from the pin's radius to the contact normal

    @property
    def pole_angle(self) -> Array:
        """φ: 0 at the root, π at the tip, and negative in the loop of a looped path."""
        return self.at_pole - self.at_pin


class Bend(NamedTuple):
    """Where a curve is most convex."""

    pole_angle: float
    radius: float  # not above 0 if the curve doubles back there


class _Tracing(NamedTuple):
    """How a curve is traced. Rates are with the pole angle, times s of (2)."""

    along: Array  # the pins' path
    across: Array  # it, into the material
    turning: Array  # of the curve's own normal, positive where the material is convex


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
    relief: float = 0.0  # d: what the offset has grown by at the tip
    inset: float = 0.0  # a further offset of a relieved curve, along its own normal

    def parallel(self, distance: float) -> Trochoid:
        """The equidistant of this curve, so far into the material."""
        if self.relief:
            return self._replace(inset=self.inset + distance)
        return self._replace(offset=self.offset + distance)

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

    def offset_at(self, pole_angle: Any) -> Any:
        """From the pins' path, along its normal."""
        if not self.relief:
            return self.offset
        return self.offset + self.relief * (1 - np.cos(pole_angle)) / 2

    def path_normal(self, pose: Pose) -> Array:
        """The unit normal of the pins' path. Without a relief it is the curve's too."""
        return polar(1, pose.pole_angle / self.lobes - self.side * pose.at_pin)

    def normal(self, pose: Pose) -> Array:
        """The unit normal on the right of the counter-clockwise outline: out of a disc, into a ring's material."""
        if not self.relief:
            return self.path_normal(pose)
        return self.path_normal(pose) * self._tilt(pose)

    def pin_centre(self, pole_angle: Any) -> Array:
        roll = pole_angle / self.lobes
        return polar(self.circle_radius, roll) - polar(self.side * self.eccentricity, roll + self.side * pole_angle)

    def point(self, parameter: Any) -> Array:
        pose = self.pose(parameter)
        offset = self.offset_at(pose.pole_angle)
        if self.inset:
            offset = offset + self.inset * self._tilt(pose)
        return self.pin_centre(pose.pole_angle) - self.side * offset * self.path_normal(pose)

    def tangent(self, parameter: Any) -> Array:
        return 1j * self.normal(self.pose(parameter))

    def _velocity(self, pose: Pose) -> tuple[Array, Array]:
        """The first two rates of `_Tracing`."""
        reach = self.reach(pose)
        offset = self.offset_at(pose.pole_angle)
        rolled = (reach - self.side * offset) * reach / (self.centrode_radius * self.pins)
        along = rolled + offset * np.cos(pose.at_pole)
        across = self.relief / 2 * np.sin(pose.pole_angle) * reach / (self.eccentricity * self.pins)
        return along, across

    def _tilt(self, pose: Pose) -> Array:
        """The factor that turns the path's normal into the relieved curve's."""
        along, across = self._velocity(pose)
        return turn(self.side * np.arctan2(across, along))

    def _tracing(self, pose: Pose) -> _Tracing:
        along, across = self._velocity(pose)
        reach = self.reach(pose)
        turning = self.side * reach / (self.centrode_radius * self.pins) - np.cos(pose.at_pole)
        if not self.relief:
            return _Tracing(along, across, turning)
        # The tilt changes along the curve too, which takes the rates of those three rates.
        pole_radius = self.eccentricity * self.pins
        s = reach / pole_radius
        s_rate = self.factor * np.sin(pose.pole_angle)
        turning_rate = self.side * s_rate / self.lobes + np.sin(pose.at_pole) * (s + np.cos(pose.at_pole))
        along_rate = 2 * reach * s_rate / self.lobes - across * turning - self.offset_at(pose.pole_angle) * turning_rate
        across_rate = self.relief / 2 * (s_rate * np.sin(pose.pole_angle) + s**2 * np.cos(pose.pole_angle))
        tilt_rate = (across_rate * along - across * along_rate) / np.maximum(along**2 + across**2, 1e-24)
        return _Tracing(along, across, turning + tilt_rate)

    def _speed(self, tracing: _Tracing) -> Array:
        if not self.relief:
            return tracing.along
        return np.hypot(tracing.along, tracing.across) - self.inset * tracing.turning

    def speed(self, pose: Pose) -> Array:
        """How fast the flank is traced, to a positive factor. It is negative where the offset runs backwards."""
        return self._speed(self._tracing(pose))

    def curvature(self, pose: Pose) -> Array:
        """1/ρ1, which without a relief is (19): positive where the material is convex."""
        tracing = self._tracing(pose)
        return tracing.turning / np.maximum(self._speed(tracing), 1e-12)

    def tightest(self) -> Bend:
        """For l > 1."""
        if self.relief:
            bend = _survey(self._replace(inset=0.0)).tightest
            return Bend(bend.pole_angle, bend.radius - self.inset)
        factor, lobes, wider = self.factor, self.lobes, self.lobes + 2 * self.side
        span = min(math.sqrt(3 * lobes * (factor**2 - 1) / wider), factor + 1)
        turning = wider * span**2 - lobes * (factor**2 - 1)
        path_radius = 2 * self.eccentricity * self.pins * span**3 / turning if turning > 0 else math.inf
        pole_angle = math.acos(max(-1.0, min(1.0, (1 + factor**2 - span**2) / (2 * factor))))
        return Bend(pole_angle, path_radius - self.offset)

    @property
    def is_sharp(self) -> bool:
        """Undercut, or so nearly that its tightest bend is as good as a corner."""
        return self.undercuts or self.tightest().radius < SHARP_BEND * self.offset

    @property
    def undercuts(self) -> bool:
        return self.factor <= 1 or self.tightest().radius <= 0

    @property
    def relief_flaw(self) -> str:
        """Why this curve cannot be made with its relief; nothing if it can, or has none."""
        if not self.relief:
            return ""
        if self._replace(relief=0.0).undercuts:
            return "an undercut, centroid or looped flank cannot be relieved"
        return _survey(self).flaw


class _Survey(NamedTuple):
    tightest: Bend
    flaw: str


@lru_cache(maxsize=64)
def _survey(curve: Trochoid) -> _Survey:
    """A relieved curve has no closed form for its tightest bend, so it is looked over from root to tip."""
    bend = curve.parameter_at(curve._replace(relief=0.0).tightest().pole_angle)
    parameters = np.concatenate([_EVERYWHERE, (bend + _ABOUT_THE_BEND).clip(0, math.pi)])
    pose = curve.pose(parameters)
    curvature = curve.curvature(pose)
    sharpest = int(np.argmax(curvature))
    radius = 1 / curvature[sharpest] if curvature[sharpest] > 0 else math.inf

    flaw = ""
    if np.any(curve.side * np.diff(np.abs(curve.point(_EVERYWHERE))) <= 0):
        flaw = "so deep a relief leaves a flank that no longer rises from root to tip"
    # Towards undercut the curve gets a kink, with a hollow beside it, before it doubles back.
    if curvature.min() < -1 / curve.offset:
        flaw = "so deep a relief undercuts the flank, leaving a hollow that is tighter than the pins"
    return _Survey(Bend(float(pose.pole_angle[sharpest]), float(radius)), flaw)
