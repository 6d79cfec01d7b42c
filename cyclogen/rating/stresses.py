"""Stresses in the pins, the disc's walls and the shaft, by beam formulas. All are in MPa, from N and mm."""

from __future__ import annotations

import math

import numpy as np

from ..geometry.wall import Wall
from ..mesh.load_sharing import Loading
from .compliance import pin_decay
from .loads import Loads

# A shoulder with a small fillet raises a shaft's stress about so much.
SHOULDER_NOTCH = 1.8


def axle_stress(loading: Loading) -> float | None:
    """Bending of a pin that spans the discs between two covers, with its force spread over the middle disc."""
    gears = loading.mesh.gears
    if gears.pins.axles is None:
        return None
    moment = loading.peak_force * (gears.pins.axles.span / 4 - gears.width / 8)
    return 32 * moment / (math.pi * gears.pins.axle_diameter**3)


def rib_stress(loading: Loading) -> float | None:
    """At the root of a formed pin, with the peak force across it."""
    gears = loading.mesh.gears
    if gears.pins.rib_lever is None:
        return None
    thickness = 2 * gears.gearing.pin_radius
    return 6 * loading.peak_force * gears.pins.rib_lever / (gears.width * thickness**2)


def ring_pin_seat_pressure(loading: Loading) -> float | None:
    """On the projected area of a socket, or of a seat in a cover. None where no hole is drawn for the pins."""
    seat = loading.mesh.gears.pins.seat
    return loading.peak_force / seat.area_mm2 if seat else None


def wall_stress(force: float, thickness: float, width: float, hole_radius: float) -> float:
    """An estimate: the wall as a built-in beam, as long as it stays thin, with the force in its middle."""
    span = 2 * math.sqrt(hole_radius * thickness)
    return force / (width * thickness) * (1 + 3 / 4 * span / thickness)


def wall_stresses(loads: Loads) -> dict[Wall, float]:
    """Each wall bears the force of an output pin, and one at the rim that of a ring pin if that is more."""
    discs = loads.structure.discs
    at_rim = max(loads.output_pin_force, loads.mesh.peak_force)
    stresses = {}
    for wall in discs.walls:
        force = at_rim if wall.is_at_rim else loads.output_pin_force
        stresses[wall] = wall_stress(force, wall.thickness, loads.drive.width, discs.hole_radius)
    return stresses


def seat_pressure(force: float, moment: float, diameter: float, depth: float, decay: float) -> float:
    """At the mouth of a pin's hole: the greater of that under a rigid pin, and under one that bends without end."""
    as_rigid = (4 * force + 6 * moment / depth) / depth
    as_long = 2 * decay * (force + decay * moment)
    return max(as_rigid, as_long) / diameter


def output_pin_seat_pressure(loads: Loads) -> float:
    """At the mouth of the worst one's hole in the flange."""
    pins = loads.structure.output_pins
    decay = pin_decay(pins.core_material, pins.core_diameter, pins.seat_material)
    return seat_pressure(loads.output_pin_force, loads.output_pin_moment, pins.core_diameter, pins.seat_depth, decay)


def section_modulus(diameter: float, bore: float) -> float:
    """Of a hollow shaft in bending, in mm³."""
    return math.pi * (diameter**4 - bore**4) / (32 * diameter)


def shaft_stress(loads: Loads) -> float:
    """Von Mises, at the worst shoulder: the input torque with the bending from a shaft bearing."""
    force = float(np.abs(loads.on_shaft_bearings).max())
    # A cage on a bearing of its own takes some of the input torque past the eccentrics.
    torque_nm = max(loads.crank_torque_nm, loads.torque_nm / abs(loads.drive.gearing.ratio))
    stresses = [0.0]
    for section in loads.structure.shaft.sections:
        moment = math.hypot(force * section.lever, math.sqrt(3 / 4) * 1e3 * torque_nm)
        stresses.append(SHOULDER_NOTCH * moment / section_modulus(section.diameter, section.bore))
    return max(stresses)
