"""The one load solver: line contacts that share a torque through one common twist."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..geometry.numeric import Array
from ..stock.materials import Material


class Hertz(NamedTuple):
    """A pair of materials, by the paper's k = (1 - ν²)/E."""

    part: float
    pin: float

    @classmethod
    def of(cls, part: Material, pin: Material) -> Hertz:
        return cls(*((1 - m.poisson**2) / (1e3 * m.modulus_gpa) for m in (part, pin)))

    @property
    def softness(self) -> float:
        return (self.part + self.pin) / math.pi

    def stress(self, line_load: Any, radius: Any) -> Any:
        """σ of (15), for a load per unit width and a reduced radius."""
        return np.sqrt(line_load / (radius * self.softness)) / math.pi

    def line_load(self, stress: float, radius: Array) -> Array:
        return (math.pi * stress) ** 2 * radius * self.softness

    def depth_term(self, radius: Any, part_depth: Any, pin_radius: float) -> Any:
        """C, with which (22) and (23) become δ = softness·q·(C - ln q)."""
        logs = self.part * np.log(3 * part_depth) + self.pin * math.log(3 * pin_radius)
        return 2 * logs / (self.part + self.pin) - np.log(4 * self.softness * radius)


def deflection_of(line_load: Array, depth_term: Array, softness: Any) -> tuple[Array, Array]:
    """δ of (22), and its slope. Where the contact strip would outgrow the bodies, it goes on along its tangent."""
    logarithm = depth_term - np.log(line_load)
    beyond = line_load + np.exp(np.minimum(depth_term - 2, 50))
    return softness * np.where(logarithm >= 2, line_load * logarithm, beyond), softness * np.maximum(logarithm - 1, 1)


class Springs(NamedTuple):
    """Contacts as [position, contact]. One that cannot carry load has a lever of zero."""

    lever: Array
    free: Array  # the twist at which the contact begins
    depth_term: Array
    softness: float
    width: float

    def approach(self, line_load: Array) -> Array:
        return deflection_of(line_load, self.depth_term, self.softness)[0]

    def line_load(self, twist: Array) -> tuple[Array, Array]:
        """The inverse of `approach` at each position's twist, and its slope dq/dδ."""
        squeeze = self.lever * (twist[:, None] - self.free) / self.softness
        touching = squeeze > 0
        squeeze, depth_term = squeeze[touching], self.depth_term[touching]
        # With L = C - ln q, solve L - ln L = target.
        target = np.maximum(depth_term - np.log(squeeze), 2 - math.log(2))
        logarithm = target + np.log(target + 0.7)
        for _ in range(3):
            logarithm -= (logarithm - np.log(logarithm) - target) * logarithm / (logarithm - 1)
        load, slope = np.zeros(touching.shape), np.zeros(touching.shape)
        load[touching] = np.maximum(squeeze / logarithm, squeeze - np.exp(np.minimum(depth_term - 2, 50)))
        slope[touching] = 1 / (self.softness * (logarithm - 1))
        return load, slope

    def twist_to_reach(self, line_load: Array) -> Array:
        """The least twist at which some contact carries its entry of `line_load`."""
        carries = self.lever > 0
        twist = self.free + self.approach(line_load) / np.where(carries, self.lever, 1)
        return np.where(carries, twist, np.inf).min(axis=1)

    def torque(self, line_load: Array) -> Array:
        """(21), in N·mm."""
        return self.width * np.sum(line_load * self.lever, axis=1)


class Shared(NamedTuple):
    twist: Array
    force: Array
    stiffness: Array  # dT/dΔ, in N·mm/rad


def share(springs: Springs, torque: float, is_near: bool = False) -> Shared:
    """Solve (25) and (21) at every position for the twist that carries a torque in N·mm.

    `is_near` says that the answer is known to lie near a twist of zero, where some contact is loaded.
    """
    # No contact carries more than all, which bounds the twist from above; the torque is convex in the twist, so
    # Newton's method comes down from there without overshooting.
    most = springs.twist_to_reach(torque / (springs.width * np.maximum(springs.lever, 1e-9)))
    touches = np.any((springs.lever > 0) & (springs.free < 0), axis=1)
    twist = np.where(touches & is_near, np.minimum(most, 0), most)
    for _ in range(60):
        load, slope = springs.line_load(twist)
        excess, stiffness = springs.torque(load) - torque, springs.torque(slope * springs.lever)
        if np.all(np.abs(excess) < 1e-8 * torque):
            break
        twist = np.minimum(twist - excess / np.maximum(stiffness, 1e-30), most)
    return Shared(twist, load * springs.width, stiffness)
