"""The torque that a bolted and doweled joint holds."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..stock.materials import Material
from ..stock.sizes import Screw

# The coefficient of friction, and the screws' preload stress in steel, in other metal and in plastic.
JOINT_FRICTION = 0.15
PRELOAD_MPA = {"steel": 400.0, "metal": 300.0, "plastic": 40.0}
DOWEL_SHEAR_MPA = 300.0


def preload_n(screw: Screw, material: Material) -> float:
    return PRELOAD_MPA[material.family] * math.pi * screw.tap_drill**2 / 4


def tightening_nm(screw: Screw, material: Material) -> float:
    """By the usual 0.2·F·d."""
    return 0.2 * preload_n(screw, material) * screw.diameter / 1e3


class Dowels(NamedTuple):
    places: tuple[complex, ...] = ()
    diameter: float = 0.0
    depth: float = 0.0  # in the part that holds the least of them


class Joint(NamedTuple):
    screw: Screw
    places: tuple[complex, ...]
    material: Material
    dowels: Dowels = Dowels()

    @property
    def torque_nm(self) -> float:
        """By friction, and by the dowels until they shear or press their holes with half the yield strength."""
        places, diameter, depth = self.dowels
        crushing = self.material.strength_mpa / 2 * diameter * min(depth, 1.5 * diameter)
        on_dowel = min(crushing, DOWEL_SHEAR_MPA * math.pi * diameter**2 / 4)
        by_friction = JOINT_FRICTION * preload_n(self.screw, self.material) * sum(map(abs, self.places))
        return (by_friction + on_dowel * sum(map(abs, places))) / 1e3
