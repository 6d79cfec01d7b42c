"""Friction in the mesh of a lone disc. Each law is used only for the pairs that it was made for."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..geometry.numeric import Array
from ..machine.gear_mesh import GearMesh
from .contacts import Loaded, roller_resultants
from .lubrication import boundary_friction

# Both laws grow without limit as speed or load vanishes, where boundary lubrication takes over.
BOUNDARY_FRICTION = 0.12
NEEDLE_FRICTION = 0.003


class MeshLosses(NamedTuple):
    """Power in watts at each contact, as [position, disc, contact]."""

    flanks: Array
    supports: Array


def is_oiled_steel(gears: GearMesh) -> bool:
    steel = gears.lobes.material.family == gears.pins.surface.material.family == "steel"
    return steel and gears.lubrication.lubricant.is_oil and gears.lubrication.fixed_friction is None


def constant_friction(gears: GearMesh) -> float:
    return boundary_friction(gears.lubrication, gears.lobes.material, gears.pins.surface.material)


def friction_laws(gears: GearMesh) -> tuple[str, str]:
    """In words, what is used on the flanks and at the pin supports."""
    constant = f"a constant coefficient of {constant_friction(gears):g}"
    flank = "Drozdov's law" if is_oiled_steel(gears) else constant
    if gears.lubrication.fixed_friction is None and not is_oiled_steel(gears):
        flank += ", as the friction laws hold only for oiled steel"
    return {
        "socket": (f"{flank}, where the pin does not turn", f"{constant} in the sockets, where turning is the easier"),
        "fixed": (flank, "none: the pins do not turn"),
        "sleeve": (f"none while the sleeve rolls; else {flank}", f"{constant} between sleeve and axle"),
        "bearing": ("none: the sleeve rolls", f"a coefficient of {NEEDLE_FRICTION:g} in the needle bearings"),
        "cage": (f"{flank}, on the slip that a loose roller cannot roll away", f"{constant} in the cage's pockets"),
    }[gears.pins.support]


def loss_factor(losses: MeshLosses, weights: Array, torque_nm: float, output_rpm: float) -> float:
    """ψ of (30)."""
    lost = weights @ (losses.flanks + losses.supports).sum(axis=(1, 2))
    return float(lost / (torque_nm * output_rpm * math.pi / 30))


def mesh_losses(gears: GearMesh, sides: list[Loaded], speed_rpm: float, slides_and_turns: bool = False) -> MeshLosses:
    """The terms of (28, 29). The paper charges a pin in a socket for sliding on the flank and for turning as well."""
    to_speed, first = speed_rpm * math.pi / 30 / 1e3, sides[0]
    sliding = np.abs(first.contacts.sliding) * to_speed
    support, constant = gears.pins.support, constant_friction(gears)
    if support == "cage":
        # Cam and ring pass a roller in opposite directions; it rolls at their mean and slips by the rest.
        cam, ring = (side.contacts.sliding * to_speed for side in sides)
        slip, spin = np.abs(cam + ring) / 2, np.abs(cam - ring) / 2
        drag = sum(_flank_friction(gears, side, slip, to_speed) * side.force for side in sides)
        return MeshLosses(drag * slip, constant * np.abs(roller_resultants(sides)) * spin)

    power, on_flank = first.force * sliding, _flank_friction(gears, first, sliding, to_speed)
    if support == "fixed":
        return MeshLosses(on_flank * power, 0 * power)
    in_support: Array | float
    if support == "socket":
        in_support = constant  # Orlov's law takes a full film for granted
        if slides_and_turns:
            if is_oiled_steel(gears):
                in_support = _orlov(gears, first.force, first.contacts.rolling * to_speed)
            return MeshLosses(on_flank * power, in_support * power)
    else:
        on_axle = constant if support == "sleeve" else NEEDLE_FRICTION
        in_support = on_axle * gears.pins.axle_diameter / (2 * gears.gearing.pin_radius)
    turns = in_support < on_flank  # whichever is easier
    return MeshLosses(np.where(turns, 0, on_flank * power), np.where(turns, in_support * power, 0))


def _flank_friction(gears: GearMesh, side: Loaded, sliding: Array, to_speed: float) -> Array:
    """Drozdov's law, with the hardness of the softer body and the roughness of the harder."""
    contacts = side.contacts
    if not is_oiled_steel(gears):
        return np.full(sliding.shape, constant_friction(gears))
    softer, harder = sorted((gears.lobes.material, gears.pins.surface.material), key=lambda m: m.hardness_mpa)
    modulus = 2e3 / (1 / softer.modulus_gpa + 1 / harder.modulus_gpa)
    surface = 10 + np.log10(softer.hardness_mpa * harder.roughness_um * 1e-3 / (modulus * contacts.radius))
    film = (
        (gears.lubrication.lubricant.viscosity_cst * 1e-6) ** 0.07
        * (contacts.rolling * to_speed) ** 0.12
        * sliding**0.2
    )
    coefficient = 4.5e-3 * side.stress**0.02 * np.maximum(surface, 1) / np.maximum(film, 1e-9)
    return np.minimum(coefficient, BOUNDARY_FRICTION)


def _orlov(gears: GearMesh, force: Array, rolling: Array) -> Array:
    oil, slenderness = gears.lubrication.lubricant, (2 * gears.gearing.pin_radius) / gears.width
    viscosity = oil.viscosity_cst * 1e-6 * oil.density_kg_m3
    line_load = np.maximum(force, 1e-30) / (gears.width * 1e-3)
    coefficient = 3.18 * np.sqrt(viscosity * rolling / line_load * slenderness) * (1 + 0.31 * slenderness)
    return np.minimum(coefficient, BOUNDARY_FRICTION)
