"""Stresses in the pins, the disc's walls and the shaft, by beam formulas."""

from __future__ import annotations

import math

import numpy as np

from ..constructions.stacked.layout import Layout
from ..design.model import axle_diameter, housing_material, output_core_material
from ..geometry.holes import Wall, output_holes
from ..mesh.load_sharing import Loading
from ..parts.motor import shaft_bore
from .compliance import has_axles, pin_decay
from .loads import Loads
from .supports import Supports

# A shoulder with a small fillet raises a shaft's stress about so much.
SHOULDER_NOTCH = 1.8


def axle_stress(loading: Loading, supports: Supports | None) -> float | None:
    """Bending of a pin that spans the discs between two covers, with its force spread over the middle disc."""
    design, gearing = loading.mesh.design, loading.mesh.gearing
    if not has_axles(design, gearing):
        return None
    span = supports.height if supports else gearing.discs * (design.gear.width + 1) + 1
    moment = loading.peak_force * (span / 4 - design.gear.width / 8)
    return 32 * moment / (math.pi * axle_diameter(design) ** 3)


def wall_stress(force: float, thickness: float, width: float, hole_radius: float) -> float:
    """An estimate: the wall as a built-in beam, as long as it stays thin, with the force in its middle."""
    span = 2 * math.sqrt(hole_radius * thickness)
    return force / (width * thickness) * (1 + 0.75 * span / thickness)


def wall_stresses(loads: Loads) -> dict[Wall, float]:
    """Each wall bears the force of an output pin, and one at the rim that of a ring pin if that is more."""
    drive, hole = loads.drive, output_holes(loads.drive.design, loads.drive.gearing)[0]
    at_rim = max(loads.output_pin_force, loads.mesh.peak_force)
    return {
        wall: wall_stress(
            at_rim if wall.is_at_rim else loads.output_pin_force, wall.thickness, drive.width, hole.radius
        )
        for wall in drive.walls
    }


def seat_pressure(force: float, moment: float, diameter: float, depth: float, decay: float) -> float:
    """At the mouth of a pin's hole: the greater of that under a rigid pin, and under one that bends without end."""
    return max((4 * force + 6 * moment / depth) / depth, 2 * decay * (force + decay * moment)) / diameter


def output_pin_seat_pressure(loads: Loads) -> float:
    design, supports = loads.drive.design, loads.drive.supports
    core = design.output_pins.core_diameter or design.output_pins.diameter or 0
    decay = pin_decay(output_core_material(design), core, housing_material(design))
    return seat_pressure(loads.output_pin_force, loads.output_pin_moment, core, supports.output_pin_seat, decay)


def shaft_stress(loads: Loads, layout: Layout) -> float:
    """Von Mises, at a journal's shoulder: the input torque with the bending from its bearing."""
    journal, bore = layout.journal.bearing, shaft_bore(layout.design)
    hollow = 2 * bore.radii()[1] if bore else 0.0
    modulus = math.pi * (journal.bore**4 - hollow**4) / (32 * journal.bore)
    bending = float(np.abs(loads.on_journals).max()) * journal.width / 2
    # A cage on a bearing of its own takes some of the input torque past the eccentrics.
    torque = max(loads.crank_torque_nm, loads.torque_nm / abs(layout.gearing.ratio))
    return SHOULDER_NOTCH * math.hypot(bending, math.sqrt(0.75) * 1e3 * torque) / modulus
