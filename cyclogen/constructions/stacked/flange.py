"""The flanges with the output pins, their rollers and their bearings."""

from __future__ import annotations

from ...design.fits import PRESSED, PRESSED_ON, SLIDING
from ...design.model import output_core_material, output_pin_material, output_roller
from ...parts.shape import Item, Mount, Prism, Role, Shape, Step, cylinder, fit, mounts_at
from ...parts.standard import bearing_shape, dowel, sleeve
from ...stock.bearings import Bearing
from .carrier_sizes import FLOAT, RELIEF, abutment, shoulder
from .covers import mirrored, shaft_hole_radius
from .fasteners import inserts
from .layout import Layout


def rear_flange_steps(layout: Layout) -> list[Step]:
    """The rear flange with its two bearings; none if the carrier is one-sided."""
    bearing = layout.rear_bearing
    if bearing is None:
        return []
    journal = layout.journal.bearing
    items = (
        Item(_rear_flange(layout, bearing), (Mount("flange", layout.floor_z, flipped=True),)),
        Item(bearing_shape(journal), (Mount("flange", layout.floor_z - journal.width),)),
        Item(bearing_shape(bearing), (Mount("flange", layout.rear_bearing_z),)),
    )
    instruction = (
        "Press the shaft's bearing into the rear flange by its outer ring, and the large one onto it by its inner. "
        "Slide it into the cover."
    )
    return [Step(instruction, items)]


def flange_steps(layout: Layout) -> list[Step]:
    """Any output sleeves, and then the flange with all that is pressed into it."""
    joint = layout.face_joint
    core = 2 * layout.output_pins[0].radius
    pin = dowel(Role.OUTPUT_PIN, "output-pin", core, layout.output_pin_length, output_core_material(layout.design))
    at_flange = (Mount("flange", layout.flange_z),)
    insert_items = inserts(layout, joint.screw, "flange", layout.face_z, joint.places)
    items = (
        Item(_flange(layout), at_flange),
        Item(pin, mounts_at("flange", layout.output_pin_z, layout.output_pins)),
        Item(bearing_shape(layout.journal.bearing), at_flange),
        Item(bearing_shape(layout.output_bearing), (Mount("flange", layout.output_bearing_z),)),
        *insert_items,
    )
    sentences = []
    if insert_items:
        sentences.append(f"Press {len(joint.places)} inserts into the flange's face, hot.")
    sentences.append(
        "Press the output pins into the flange, the shaft's bearing by its outer ring, and the large one by its inner."
    )
    if layout.is_two_sided:
        sentences.append("Slide it over the shaft, until the pins are home in the rear flange.")
    else:
        sentences.append("Slide it over the shaft.")
    return [*_sleeve_steps(layout), Step(" ".join(sentences), items)]


def _sleeve_steps(layout: Layout) -> list[Step]:
    design = layout.design
    pins = design.output_pins
    assert pins.diameter and pins.core_diameter
    if pins.core_diameter == pins.diameter or output_roller(design):  # bought rollers go in with the discs
        return []
    length = round(layout.flange_z - layout.floor_z - 2 * layout.end_float, 2)
    material = output_pin_material(design)
    tube = sleeve(design, Role.OUTPUT_SLEEVE, "output-sleeve", pins.diameter, pins.core_diameter, length, material)
    mounts = mounts_at("flange", layout.floor_z + layout.end_float, layout.output_pins)
    return [fit("Drop the output sleeves into the holes.", tube, *mounts)]


def _bodies(layout: Layout, bearing: Bearing, top: float) -> tuple[Prism, ...]:
    plate = layout.flange_plate(bearing)
    return (
        cylinder(layout.flange_radius(bearing), 0, plate),
        cylinder(shoulder(bearing), plate, plate + RELIEF),
        layout.seats.shaft(bearing.bore, PRESSED_ON, plate + RELIEF, top),
    )


def _journal_seat(layout: Layout, axial_float: float) -> tuple[Prism, Prism]:
    """The seat of the shaft's bearing, and the relief behind it."""
    journal = layout.journal.bearing
    seat = layout.seats.bearing_seat(journal.outer, PRESSED, 0, journal.width + axial_float, way_in=-1)
    return seat, cylinder(abutment(journal), seat.top, seat.top + RELIEF)


def _pin_seats(layout: Layout, pin_fit: str) -> tuple[Prism, ...]:
    depth = layout.output_pin_depth
    return tuple(layout.seats.hole(2 * pin.radius, pin_fit, 0, depth, pin.centre) for pin in layout.output_pins)


def _rear_flange(layout: Layout, bearing: Bearing) -> Shape:
    top = layout.floor_z - layout.rear_z
    seat, relief = _journal_seat(layout, axial_float=0)
    shaft_hole = cylinder(shaft_hole_radius(layout.journal.bearing), relief.top, top)
    holes = (seat, relief, *mirrored(_pin_seats(layout, SLIDING)), shaft_hole)
    bodies = _bodies(layout, bearing, top)
    return Shape(Role.REAR_FLANGE, "rear-flange", "Rear flange", "turned", layout.material, bodies, holes)


def _flange(layout: Layout) -> Shape:
    top = layout.face_z - layout.flange_z
    joint = layout.face_joint
    dowels = joint.dowels
    seat, relief = _journal_seat(layout, axial_float=FLOAT if layout.is_two_sided else 0)
    holes = [seat, relief]
    if layout.gearing.ring_is_output:
        holes.append(cylinder(shaft_hole_radius(layout.journal.bearing), relief.top, top))
    holes += _pin_seats(layout, PRESSED)
    holes += [layout.seats.thread(joint.screw, top - layout.face_depth, top, place) for place in joint.places]
    holes += [layout.seats.hole(dowels.diameter, SLIDING, top - dowels.depth, top, place) for place in dowels.places]
    bodies = _bodies(layout, layout.output_bearing, top)
    return Shape(Role.FLANGE, "flange", _flange_description(layout), "turned", layout.material, bodies, tuple(holes))


def _flange_description(layout: Layout) -> str:
    joint = layout.face_joint
    dowels = joint.dowels
    description = "Held flange" if layout.gearing.ring_is_output else "Output flange"
    if joint.places:
        threading = layout.seats.threading(joint.screw, len(joint.places))
        description += f"; {threading} on Ø{2 * abs(joint.places[0]):.4g}"
    if dowels.places:
        description += f"; what is bolted to it needs {len(dowels.places)} dowels Ø{dowels.diameter:g} as well"
    return description
