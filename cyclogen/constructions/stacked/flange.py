"""The flanges with the output pins, their rollers and their bearings."""

from __future__ import annotations

from ...design.fits import PRESSED, PRESSED_ON, SLIDING
from ...design.model import output_core_material, output_pin_material, output_roller
from ...parts.shape import Item, Mount, Prism, Role, Shape, Step, cylinder, fit, mounts_at
from ...parts.standard import bearing_shape, dowel, sleeve
from ...stock.bearings import Bearing
from .carrier_sizes import FLOAT, RELIEF, abutment, shoulder
from .covers import mirrored
from .fasteners import inserts
from .layout import Layout


def rear_flange_steps(layout: Layout) -> list[Step]:
    bearing, journal = layout.rear_bearing, layout.journal.bearing
    if bearing is None:
        return []
    top = layout.floor_z - layout.rear_z
    holes = (*_journal_seat(layout, 0), *mirrored(_pin_seats(layout, SLIDING)))
    holes += (_shaft_hole(layout, journal.width + RELIEF, top),)
    flange = Shape(
        Role.REAR_FLANGE, "rear-flange", "Rear flange", "turned", layout.material, _bodies(layout, bearing, top), holes
    )
    items = (
        Item(flange, (Mount("flange", layout.floor_z, flipped=True),)),
        Item(bearing_shape(journal), (Mount("flange", layout.floor_z - journal.width),)),
        Item(bearing_shape(bearing), (Mount("flange", layout.rear_bearing_z),)),
    )
    pressing = (
        "Press the shaft's bearing into the rear flange by its outer ring, and the large one onto it by its inner"
    )
    return [Step(f"{pressing}. Slide it into the cover.", items)]


def flange_steps(layout: Layout) -> list[Step]:
    design, core, joint = layout.design, 2 * layout.output_pins[0].radius, layout.face_joint
    pin = dowel(Role.OUTPUT_PIN, "output-pin", core, layout.output_pin_length, output_core_material(design))
    at_flange = (Mount("flange", layout.flange_z),)
    together = (
        Item(_flange(layout), at_flange),
        Item(pin, mounts_at("flange", layout.output_pin_z, layout.output_pins)),
        Item(bearing_shape(layout.journal.bearing), at_flange),
        Item(bearing_shape(layout.output_bearing), (Mount("flange", layout.output_bearing_z),)),
        *inserts(layout, joint.screw, "flange", layout.face_z, joint.places),
    )
    pressing = (
        "Press the output pins into the flange, the shaft's bearing by its outer ring, and the large one by its inner"
    )
    ending = ", until the pins are home in the rear flange." if layout.is_two_sided else "."
    hot = f"Press {len(joint.places)} inserts into the flange's face, hot. " * (
        layout.seats.takes_inserts and bool(joint.places)
    )
    return [*_roller_steps(layout), Step(f"{hot}{pressing}. Slide it over the shaft{ending}", together)]


def _roller_steps(layout: Layout) -> list[Step]:
    design, pins = layout.design, layout.design.output_pins
    assert pins.diameter and pins.core_diameter
    bottom = layout.floor_z
    if pins.core_diameter == pins.diameter or output_roller(design):  # bought rollers go in with the discs
        return []
    length = round(layout.flange_z - bottom - 2 * layout.end_float, 2)
    material = output_pin_material(design)
    tube = sleeve(design, Role.OUTPUT_SLEEVE, "output-sleeve", pins.diameter, pins.core_diameter, length, material)
    mounts = mounts_at("flange", bottom + layout.end_float, layout.output_pins)
    return [fit("Drop the output sleeves into the holes.", tube, *mounts)]


def _bodies(layout: Layout, bearing: Bearing, top: float) -> tuple[Prism, ...]:
    plate = layout.flange_plate(bearing)
    return (
        cylinder(layout.flange_radius(bearing), 0, plate),
        cylinder(shoulder(bearing), plate, plate + RELIEF),
        layout.seats.shaft(bearing.bore, PRESSED_ON, plate + RELIEF, top),
    )


def _journal_seat(layout: Layout, room: float) -> tuple[Prism, Prism]:
    journal = layout.journal.bearing
    seat = layout.seats.bearing_seat(journal.outer, PRESSED, 0, journal.width + room, way_in=-1)
    return seat, cylinder(abutment(journal), seat.top, seat.top + RELIEF)


def _shaft_hole(layout: Layout, bottom: float, top: float) -> Prism:
    journal = layout.journal.bearing
    return cylinder(min(journal.bore / 2 + 0.5, abutment(journal) - 0.1), bottom, top)


def _pin_seats(layout: Layout, fit: str) -> tuple[Prism, ...]:
    return tuple(
        layout.seats.hole(2 * pin.radius, fit, 0, layout.output_pin_depth, pin.centre) for pin in layout.output_pins
    )


def _flange(layout: Layout) -> Shape:
    top, seats, (screw, places, _, dowels) = layout.face_z - layout.flange_z, layout.seats, layout.face_joint
    holes = [*_journal_seat(layout, FLOAT if layout.is_two_sided else 0)]
    if layout.gearing.ring_is_output:
        holes.append(_shaft_hole(layout, holes[-1].top, top))
    holes += _pin_seats(layout, PRESSED)
    holes += [seats.thread(screw, top - layout.face_depth, top, place) for place in places]
    holes += [seats.hole(dowels.diameter, SLIDING, top - dowels.depth, top, place) for place in dowels.places]
    description = "Output flange" if not layout.gearing.ring_is_output else "Held flange"
    if places:
        description += f"; {seats.threading(screw, len(places))} on Ø{2 * abs(places[0]):.4g}"
    if dowels.places:
        description += f"; what is bolted to it needs {len(dowels.places)} dowels Ø{dowels.diameter:g} as well"
    bodies = _bodies(layout, layout.output_bearing, top)
    return Shape(Role.FLANGE, "flange", description, "turned", layout.material, bodies, tuple(holes))
