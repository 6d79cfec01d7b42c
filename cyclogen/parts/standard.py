"""Parts of a standard form: pins, tubes, bearings and screws."""

from __future__ import annotations

from ..design.materials import MATERIALS, Material
from ..design.stock import DOWEL_LENGTHS, DOWELS, Bearing, Screw
from .shape import Role, Shape, cylinder

STEEL = MATERIALS["hardened-steel"]


def dowel(role: Role, name: str, diameter: float, length: float, material: Material) -> Shape:
    stock = diameter in DOWELS and round(length, 6) in DOWEL_LENGTHS and material.name == "hardened-steel"
    description = f"{'Dowel ISO 8734' if stock else 'Pin'} Ø{diameter:.4g} × {length:.4g}"
    return Shape(role, name, description, "turned", material, (cylinder(diameter / 2, 0, length),), (), stock)


def tube(role: Role, name: str, outer: float, bore: float, length: float, material: Material) -> Shape:
    description = f"Tube Ø{outer:.4g} × Ø{bore:.4g} × {length:.4g}"
    body, hole = cylinder(outer / 2, 0, length), cylinder(bore / 2, 0, length)
    return Shape(role, name, description, "turned", material, (body,), (hole,))


def bearing_shape(bearing: Bearing) -> Shape:
    body, bore = cylinder(bearing.outer / 2, 0, bearing.width), cylinder(bearing.bore / 2, 0, bearing.width)
    return Shape(
        Role.BEARING, f"bearing-{bearing.name}", f"Bearing {bearing}", "catalogue", STEEL, (body,), (bore,), True
    )


def screw_shape(name: str, screw: Screw, length: float, engaged: float) -> Shape:
    """Point down, at z = 0. The engaged thread is drawn at the tap drill's size, as its hole is."""
    bodies = (
        cylinder(screw.tap_drill / 2, 0, engaged),
        cylinder(screw.diameter / 2, engaged, length),
        cylinder(screw.head / 2, length, length + screw.diameter),
    )
    return Shape(
        Role.SCREW, name, f"Cap screw ISO 4762 {screw.name.upper()} × {length:g}", "catalogue", STEEL, bodies, (), True
    )
