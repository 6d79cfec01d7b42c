"""The output flange with its pins, sleeves and bearings."""

from __future__ import annotations

from ...design.model import output_pin_material, shown
from ...design.stock import SCREW_LENGTHS, at_most
from ...findings import refusal
from ...geometry.contour import hole_circle
from ...geometry.numeric import mirror
from ..layout import abutment
from ..motor import motor_face, motor_plate, plate_thickness
from ..shape import Item, Mount, Role, Shape, Step, cylinder, fit, mounts_at, prisms
from ..standard import bearing_shape, dowel, screw_shape, tube
from .layout import CantileverLayout


def flange_steps(layout: CantileverLayout) -> list[Step]:
    pins, material = layout.design.output_pins, output_pin_material(layout.design)
    assert pins.diameter and pins.core_diameter
    at_pins = mounts_at("flange", layout.output_pin_z, layout.output_pins)
    steps = []
    if pins.core_diameter < pins.diameter:
        length = layout.height - layout.output_pin_z
        sleeve = tube(Role.OUTPUT_SLEEVE, "output-sleeve", pins.diameter, pins.core_diameter, length, material)
        steps.append(fit("Drop the output sleeves into the holes.", sleeve, *at_pins))
    pin = dowel(Role.OUTPUT_PIN, "output-pin", pins.core_diameter, layout.output_pin_length, material)
    at_flange = (Mount("flange", layout.flange_z),)
    together = (
        Item(_flange(layout), at_flange),
        Item(pin, at_pins),
        Item(bearing_shape(layout.journal.bearing), at_flange),
    )
    main_bearing = bearing_shape(layout.output_bearing)
    return [
        *steps,
        Step("Press the output pins and the shaft's second bearing into the flange, and lower it in.", together),
        fit("Press the output bearing onto the flange.", main_bearing, Mount("flange", layout.output_bearing_z)),
    ]


def _flange(layout: CantileverLayout) -> Shape:
    plate, top = layout.flange_thickness, layout.face_z - layout.flange_z
    main, pilot, (screw, tapped) = layout.output_bearing, layout.journal.bearing, layout.face_holes
    bodies = (
        cylinder(layout.flange_radius, 0, plate),
        cylinder(main.bore / 2 + 0.3 * main.section, plate, plate + 0.5),
        cylinder(main.bore / 2, plate + 0.5, top),
    )
    holes = (
        cylinder(pilot.outer / 2, 0, pilot.width),
        cylinder(abutment(pilot), pilot.width, pilot.width + 0.5),
        cylinder(pilot.bore / 2 + 0.5, pilot.width + 0.5, top),
        *prisms(layout.output_pins, 0, layout.output_pin_depth),
        *prisms(tapped, max(top - 2.5 * screw.diameter, plate + 0.5), top),
    )
    description = "Output flange" if not layout.gearing.ring_is_output else "Held flange"
    if tapped:
        description += f"; tap {len(tapped)} × {screw.name.upper()} on Ø{2 * abs(tapped[0].centre):.4g}"
    return Shape(Role.FLANGE, "flange", description, "turned", layout.material, bodies, holes)


def motor_steps(layout: CantileverLayout) -> list[Step]:
    """With the ring as output the motor sits on the flange, on a plate that reaches past the ring to the frame."""
    face, (screw, tapped) = motor_face(layout.design), layout.face_holes
    if not (face and layout.gearing.ring_is_output):
        return []
    # A motor with tapped holes goes on its plate first, so the plate's own screws must lie outside its body.
    covered = (0.49 if face.shaft else 0.55) * face.circle_diameter if face.tapped else face.pilot_diameter / 2
    if not tapped or abs(tapped[0].centre) - screw.head / 2 - 0.8 < covered:
        least = shown(layout.design, 3.3 * (covered + 2 * screw.head), 1)
        raise refusal(
            "motor",
            'drive.motor: with output = "ring" the motor sits on the flange, which is too small for it.',
            {"drive.output": "flange"},
            {"gear.pin_circle_diameter": least},
        )
    used = tapped[:: len(tapped) // 4]
    thickness = max(plate_thickness(face), 2 * screw.diameter)
    # Counterbores are on one side only: for the motor's screws, or else for the plate's own, which the motor covers.
    seat = thickness if face.tapped else thickness - screw.diameter - 0.3
    frame = hole_circle(4, max(layout.radius, face.circle_diameter / 2) + layout.screw.head, layout.screw.clearance / 2)
    fixings = (
        *(cylinder(screw.head / 2 + 0.3, seat, thickness, hole.centre) for hole in used if not face.tapped),
        *(cylinder(screw.clearance / 2, 0, seat, hole.centre) for hole in used),
        *prisms(frame, 0, thickness),
    )
    radius = abs(frame[0].centre) + layout.screw.head
    plate, motor_screw, places = motor_plate(layout.design, radius, thickness, fixings, on_flange=True)
    depth = min(2.5 * screw.diameter, layout.face_z - layout.output_bearing_z)
    length = at_most(SCREW_LENGTHS, seat + depth - 0.5) or seat + 1
    fixing = screw_shape("plate-screw", screw, length, length - seat)
    instruction, place = "Put the motor plate on the flange.", Mount("flange", layout.face_z)
    if face.tapped:
        instruction = "Put the motor plate on the flange, with the motor screwed to it."
        place = Mount("flange", layout.face_z + thickness, flipped=True)
    items = [Item(plate, (place,))]
    if motor_screw:
        point = layout.face_z + thickness + motor_screw.bodies[0].top
        mounts = tuple(Mount("flange", point, complex(mirror(hole.centre)), flipped=True) for hole in places)
        items.append(Item(motor_screw, mounts))
    return [
        Step(instruction, tuple(items)),
        fit("Screw it to the flange.", fixing, *mounts_at("flange", layout.face_z + seat - length, used)),
    ]
