"""Parts of a standard form: pins, tubes, bearings, seals and fasteners."""

from __future__ import annotations

from ..design import fits
from ..design.model import Design
from ..stock.bearings import Bearing
from ..stock.materials import MATERIALS, Material
from ..stock.sizes import Screw, is_dowel
from .seats import Seats
from .shape import Prism, Role, Shape, cylinder

STEEL = MATERIALS["hardened-steel"]


def dowel(role: Role, name: str, diameter: float, length: float, material: Material, fit: str = fits.DOWEL) -> Shape:
    """A bought dowel is m6, which is over size. A pin that must not be is made."""
    stock = fit == fits.DOWEL and is_dowel(diameter, length) and material.name == "hardened-steel"
    fit = "" if material.family == "plastic" else fit
    description = f"{'Dowel ISO 8734' if stock else 'Pin'} Ø{diameter:.4g}{fit and ' ' + fit} × {length:.4g}"
    body = cylinder(diameter / 2, 0, length)._replace(fit=fit)
    return Shape(role, name, description, "turned", material, (body,), (), stock)


def sleeve(
    design: Design, role: Role, name: str, outer: float, axle: float, length: float, material: Material
) -> Shape:
    """It turns on its axle."""
    seats = Seats(design, material)
    hole = seats.running(axle, 0, length, most=(outer - axle) / 2)
    description = f"Tube Ø{outer:.4g} × Ø{2 * hole.contour.radii()[1]:.4g} × {length:.4g}"
    body = cylinder(outer / 2, 0, length)._replace(fit=seats.label("h6"))
    return Shape(role, name, description, "turned", material, (body,), (hole,))


def _ring(outer: float, bore: float, width: float) -> tuple[tuple[Prism], tuple[Prism]]:
    return (cylinder(outer / 2, 0, width),), (cylinder(bore / 2, 0, width),)


def bearing_shape(bearing: Bearing) -> Shape:
    ring = _ring(bearing.outer, bearing.bore, bearing.width)
    return Shape(Role.BEARING, f"bearing-{bearing.name}", f"Bearing {bearing}", "catalogue", STEEL, *ring, True)


def seal_shape(name: str, shaft: float, outer: float, width: float) -> Shape:
    description = f"Shaft seal DIN 3760 A {shaft:g} × {outer:g} × {width:g}"
    return Shape(Role.SEAL, name, description, "catalogue", MATERIALS["nylon"], *_ring(outer, shaft, width), True)


def screw_shape(name: str, screw: Screw, length: float, engaged: float) -> Shape:
    """Point down, at z = 0. The engaged thread is drawn at the tap drill's size, as its hole is."""
    bodies = (
        cylinder(screw.tap_drill / 2, 0, engaged),
        cylinder(screw.diameter / 2, engaged, length),
        cylinder(screw.head / 2, length, length + screw.diameter),
    )
    description = f"Cap screw ISO 4762 {screw.name.upper()} × {length:g}"
    return Shape(Role.SCREW, name, description, "catalogue", STEEL, bodies, (), True)


def stud_shape(name: str, screw: Screw, length: float, engaged: float) -> Shape:
    bodies = cylinder(screw.tap_drill / 2, 0, engaged), cylinder(screw.diameter / 2, engaged, length)
    description = f"Threaded rod DIN 976 {screw.name.upper()}, class 8.8, cut to {length:g}"
    return Shape(Role.SCREW, name, description, "catalogue", STEEL, bodies, (), True)


def nut_shape(screw: Screw) -> Shape:
    ring = _ring(screw.nut, screw.diameter, 0.85 * screw.diameter)
    return Shape(Role.SCREW, "nut", f"Nut ISO 4032 {screw.name.upper()}", "catalogue", STEEL, *ring, True)


def insert_shape(screw: Screw) -> Shape:
    description = f"Heat-set insert {screw.name.upper()} × {screw.insert_length:g}, for a Ø{screw.insert_hole:g} hole"
    ring = _ring(screw.insert_hole, screw.tap_drill, screw.insert_length)
    return Shape(Role.SCREW, f"insert-{screw.name}", description, "catalogue", STEEL, *ring, True)
