"""How far each part gives under a force, in mm/N. Beams and plates by handbook formulas; no figure is fitted."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..design.model import (
    Design,
    axle_diameter,
    axle_material,
    housing_material,
    lobe_material,
    output_core_material,
    output_pin_material,
    pin_material,
    pin_support,
    shaft_material,
)
from ..geometry.gearing import Gearing
from ..geometry.holes import bore_diameter, output_holes, solid_radius
from ..geometry.numeric import Array
from ..geometry.pinwall import lie_in_sockets
from ..stock.materials import Material
from .supports import Supports


def _modulus(material: Material) -> float:
    return 1e3 * material.modulus_gpa


def _shear_modulus(material: Material) -> float:
    return _modulus(material) / (2 * (1 + material.poisson))


def seat(material: Material, length: float) -> float:
    """A round part pressed across its hole: the wall acts as a bed of springs about as stiff as its modulus."""
    return 1 / (_modulus(material) * length)


def _bending_stiffness(material: Material, diameter: float) -> float:
    return _modulus(material) * math.pi * diameter**4 / 64


def _shear_stiffness(material: Material, diameter: float) -> float:
    return 0.9 * _shear_modulus(material) * math.pi * diameter**2 / 4


def beam_on_two_supports(material: Material, diameter: float, span: float, at: Array) -> Array:
    rest = span - at
    bending = (at * rest) ** 2 / (3 * span * _bending_stiffness(material, diameter))
    return bending + at * rest / (span * _shear_stiffness(material, diameter))


def inner_material(design: Design, gearing: Gearing) -> Material:
    """Of the disc, the cam or the carrier."""
    if gearing.pin_member != "inner":
        return lobe_material(design)
    return pin_material(design) if design.pins.formed else housing_material(design)


def has_axles(design: Design, gearing: Gearing) -> bool:
    """Whether the ring pins span the discs between two covers. Round loose discs, sockets are taken as asked for."""
    in_sockets = lie_in_sockets(design, gearing) or (pin_support(design) == "socket" and not design.drive)
    return not (in_sockets or design.pins.formed or gearing.has_cage)


def ring_pin(design: Design, gearing: Gearing, supports: Supports) -> Array:
    """At each disc: the pin or its axle, with what holds it."""
    width, wall, steel = design.gear.width, housing_material(design), pin_material(design)
    if gearing.has_cage:
        return np.zeros(gearing.discs)
    if design.pins.formed:
        return np.full(gearing.discs, seat(steel, width))
    if not has_axles(design, gearing):
        return np.full(gearing.discs, seat(wall, width))
    at = np.array(supports.disc_z) + supports.axle_seat / 2
    span = supports.height + supports.axle_seat
    seats = seat(wall, supports.axle_seat) * ((at / span) ** 2 + (1 - at / span) ** 2)
    sleeve = seat(steel, width) if axle_diameter(design) < design.gear.pin_diameter else 0.0
    return beam_on_two_supports(axle_material(design), axle_diameter(design), span, at) + seats + sleeve


def output_pin_arms(supports: Supports) -> Array:
    return supports.flange_z - np.array(supports.disc_z)


def output_pin(design: Design, supports: Supports) -> Array:
    """At each disc: the pin, and its sleeve."""
    pins, steel, arm = design.output_pins, output_core_material(design), output_pin_arms(supports)
    core = pins.core_diameter or pins.diameter or 0
    sleeve = seat(output_pin_material(design), design.gear.width) if core != pins.diameter else 0.0
    bending, shear = _bending_stiffness(steel, core), _shear_stiffness(steel, core)
    if supports.rear is None:
        return arm**3 / (3 * bending) + arm / shear + sleeve
    # Built in at both ends; and the rear flange turns, as all the pins together let it, by the share that it gets.
    span = supports.flange_z
    sway = _rear_share(supports) ** 2 * (span**3 / (12 * bending) + span / shear) * len(arm) / 2
    return (arm * (span - arm) / span) ** 3 / (3 * bending) + arm * (span - arm) / (span * shear) + sway + sleeve


def _rear_share(supports: Supports) -> Array:
    return output_pin_arms(supports) / supports.flange_z


def pin_decay(pin: Material, diameter: float, wall: Material) -> float:
    """In 1/mm: how fast a pin's bending dies away in its seat."""
    return (_modulus(wall) / (4 * _bending_stiffness(pin, diameter))) ** 0.25


def output_pin_root(design: Design, supports: Supports) -> Array:
    """At each disc: the pin tilting in the flange. A long seat acts as one of the pin's characteristic length."""
    pins, flange, arm = design.output_pins, housing_material(design), output_pin_arms(supports)
    decay = pin_decay(output_core_material(design), pins.core_diameter or pins.diameter or 0, flange)
    depth = supports.output_pin_seat

    def at(arm: Array) -> Array:
        as_rigid = seat(flange, depth) * (4 + 12 * arm / depth + 12 * (arm / depth) ** 2)
        return np.maximum(as_rigid, 2 * decay / _modulus(flange) * (1 + 2 * decay * arm + 2 * (decay * arm) ** 2))

    if supports.rear is None:
        return at(arm)
    rear, span = _rear_share(supports), supports.flange_z
    ends = (1 - rear) ** 2 * at(arm * rear) + rear**2 * at((span - arm) * (1 - rear))
    return ends + rear**2 * len(arm) * at(np.full(len(arm), span / 2))


def disc_body(design: Design, gearing: Gearing) -> float:
    """At a contact: the strain beyond the contact's own field, through what the bore and the holes leave."""
    radius, holes = solid_radius(design, gearing), output_holes(design, gearing)
    ring_area = radius**2 - ((bore_diameter(design) or 0) / 2) ** 2
    solid_share = max(1 - len(holes) * holes[0].radius ** 2 / ring_area, 0.1)
    spread = math.log(max(radius / (3 * gearing.pin_radius), math.e))
    return 2 * spread / (math.pi * solid_share) * seat(inner_material(design, gearing), design.gear.width)


def shaft_bending(supports: Supports, material: Material, throw: float) -> Array:
    """At each eccentric. Phased discs bend the shaft opposite ways, so each sees only its own part of the span."""
    low, high = supports.journal_z
    diameter = max(supports.eccentric.bore - 2 * throw, supports.journal.bore)
    discs = len(supports.disc_z)
    at = np.full(discs, supports.disc_z[0] - low)
    return beam_on_two_supports(material, diameter, (high - low) / min(discs, 2), at)


class Torsion(NamedTuple):
    """In radians for each N·mm at the output."""

    shaft: float
    flange: float
    housing: float


def torsion(design: Design, gearing: Gearing, supports: Supports) -> Torsion:
    def tube(material: Material, outer: float, inner: float, length: float) -> float:
        return 32 * length / (_shear_modulus(material) * math.pi * max(outer**4 - inner**4, (outer / 2) ** 4))

    wall, journal = housing_material(design), supports.journal.bore
    cavity = 2 * (gearing.circle_radius + gearing.pin_radius)
    return Torsion(
        shaft=tube(shaft_material(design), journal, 0, 2 * journal + supports.height / 2) / gearing.ratio**2,
        flange=tube(wall, supports.output.bore, journal, supports.hub_length),
        housing=tube(wall, supports.diameter, cavity, supports.height / 2),
    )
