"""The plate that carries the motor: under the input cover or, if the ring is the output, on the flange."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...design.fits import RUNNING
from ...design.model import shown
from ...findings import refusal
from ...geometry.contour import Circle, hole_circle
from ...geometry.numeric import bearing_of, mirror, turn
from ...parts.motor import CLAMP_LENGTH, PILOT_HEIGHT, motor_face, plate_thickness, set_screw
from ...parts.shape import CrossHole, Item, Mount, Prism, Role, Shape, Step, cylinder, fit, prisms
from ...parts.standard import screw_shape
from ...stock.sizes import SCREW_LENGTHS, SCREWS, MotorFace, at_most
from .fasteners import dowel_step, inserts
from .layout import Layout
from .ring import fixing_holes, rim_holes


class _Plate(NamedTuple):
    shape: Shape
    screw: Shape | None  # the motor's, if it goes in from this side
    places: tuple[complex, ...]  # of the motor's screws


def _room(holes: tuple[Circle, ...], among: list[Circle]) -> float:
    return min((abs(a.centre - b.centre) - a.radius - b.radius for a in holes for b in among), default=math.inf)


def _circles(holes: tuple[Prism, ...]) -> list[Circle]:
    return [hole.contour for hole in holes if isinstance(hole.contour, Circle)]


def _motor_holes(layout: Layout, face: MotorFace, others: list[Circle]) -> tuple[Circle, ...]:
    """At their widest, turned to stay clear of the other holes."""
    design, screw, pilot = layout.design, SCREWS[face.screw], Circle(0j, face.pilot_diameter / 2 + 0.1)
    widest = screw.head / 2 + 0.3 if face.tapped else max(screw.clearance, layout.seats.thread_hole(screw)) / 2
    turns = math.pi / face.screws * (1 + np.arange(48) / 24)
    options = [hole_circle(face.screws, face.circle_diameter / 2, widest, turn) for turn in turns]
    places = max(options, key=lambda holes: min(_room(holes, others), 2.0))
    if _room(places, [pilot]) < 0.5 or _room(places[:1], list(places[1:])) < 0.5:
        least = shown(design, max(2 * (pilot.radius + widest + 0.5), face.screws * (widest + 0.5)), 1)
        raise refusal(
            "motor", "drive.motor_circle_diameter: the screws do not fit on it.", {"drive.motor_circle_diameter": least}
        )
    if min(_room(places, others), _room((pilot,), others)) < 0.2:
        larger = {"ring.outer_diameter": shown(design, face.circle_diameter + 8 * screw.head, 1)}
        if layout.gearing.ring_is_output:
            larger = {"gear.pin_circle_diameter": shown(design, 2.2 * face.circle_diameter, 1)}
        cause = "the motor's face runs into the screws that hold its plate"
        raise refusal("motor", f"drive.motor: {cause}.", larger, {"drive.motor": None})
    return places


def _is_beside_motor(layout: Layout, face: MotorFace, first: complex, place: complex) -> bool:
    """Whether a bolt's head there misses the motor's body, whose corners lie towards its screws."""
    across = place * turn(math.pi / 4 - bearing_of(first))
    reach = max(abs(across.real), abs(across.imag)) if face.shaft else abs(across)
    return bool(reach - layout.screw.head / 2 - 0.3 >= face.body / 2)


def _fixings(layout: Layout, face: MotorFace, places: tuple[Circle, ...], top: float) -> tuple[Prism, ...]:
    """The housing's own fixing holes that a bolt can use; or, with too few of those, four beyond housing and motor."""
    first = places[0].centre
    own = [] if layout.gearing.ring_is_output else fixing_holes(layout, top)
    free = [
        hole
        for hole, circle in zip(own, _circles(tuple(own)))
        if _is_beside_motor(layout, face, first, circle.centre) and _room((circle,), list(places)) >= 0.5
    ]
    if len(free) >= max(3, len(own) - 1):
        return tuple(free)
    circle = math.ceil(max(layout.radius, face.body / 2) + layout.screw.head / 2 + 1)
    return prisms(hole_circle(4, circle, layout.screw.clearance / 2, bearing_of(first) + math.pi / 4), 0, top)


def _plate(layout: Layout, thickness: float, holding: tuple[Prism, ...], is_motor_below: bool) -> _Plate:
    """`holding` are the holes by which it is held to the reducer."""
    face, seats = motor_face(layout.design), layout.seats
    assert face
    screw, places = SCREWS[face.screw], _motor_holes(layout, face, _circles(holding))
    fixings, seat = _fixings(layout, face, places, thickness), thickness - screw.diameter - 0.3
    holes = (seats.hole(face.pilot_diameter, RUNNING, 0, thickness), *holding, *fixings)
    if face.tapped:
        holes += (
            *prisms(places, seat, thickness),
            *(cylinder(screw.clearance / 2, 0, seat, at.centre) for at in places),
        )
    else:
        holes += tuple(seats.thread(screw, 0, thickness, at.centre) for at in places)
    description = "Motor plate" + ("" if face.tapped else f"; for the motor, {seats.threading(screw, face.screws)}")
    cross = _way_to_set_screw(layout, holes, thickness, is_motor_below)
    description += f"; drill Ø{cross[0].diameter:g} from the rim, for a key to reach the set screw" if cross else ""
    outermost = max(abs(circle.centre) for circle in _circles(fixings)) + layout.screw.head / 2 + 1
    radius = max(
        layout.radius, face.circle_diameter / 2 + screw.head, outermost if outermost > layout.radius + 2 else 0
    )
    body = cylinder(radius, 0, thickness)
    plate = Shape(Role.MOTOR_PLATE, "motor-plate", description, "flat", layout.material, (body,), holes, False, cross)
    length = at_most(SCREW_LENGTHS, seat + 1.4 * screw.diameter) or seat + screw.diameter
    own = screw_shape("motor-screw", screw, length, length - seat) if face.tapped else None
    return _Plate(plate, own, tuple(at.centre for at in places))


def _way_to_set_screw(
    layout: Layout, holes: tuple[Prism, ...], thickness: float, is_motor_below: bool
) -> tuple[CrossHole, ...]:
    screw = set_screw(layout.design)
    if screw is None:
        return ()
    others, from_motor = _circles(holes)[1:], PILOT_HEIGHT + CLAMP_LENGTH / 2

    def room(angle: float) -> float:
        seen = [(circle.centre * turn(-angle), circle.radius) for circle in others]
        return min((abs(centre.real) - radius for centre, radius in seen if centre.imag > 0), default=math.inf)

    angle = max((math.radians(degrees) for degrees in range(0, 360, 3)), key=room)
    return (CrossHole(from_motor if is_motor_below else thickness - from_motor, angle, screw.diameter + 0.2, 0.0),)


def _clamping(layout: Layout) -> str:
    if set_screw(layout.design):
        return " Last of all, tighten the set screw on the motor's shaft, through the hole in the plate's rim."
    return ""


def plate_under_cover(layout: Layout) -> list[Step]:
    face, thickness = motor_face(layout.design), layout.motor_plate
    if not (face and thickness):
        return []
    (length, depth), top = layout.motor_dowel, -layout.input_cover
    plate = _plate(layout, thickness, rim_holes(layout, layout.seats, thickness, True, thickness - depth), True)
    threads = inserts(layout, layout.screw, "outer", top, layout.housing_joint.places)
    threads += inserts(layout, SCREWS[face.screw], "outer", top, () if face.tapped else plate.places)
    instruction = f"Prepare the motor plate for the housing: {layout.seats.threading(layout.screw, layout.screws)}."
    instruction += "" if face.tapped else " The motor goes under it last, with its own screws."
    steps = [Step(instruction + _clamping(layout), (Item(plate.shape, (Mount("outer", top - thickness),)), *threads))]
    if plate.screw:
        mounts = [Mount("outer", top - thickness - plate.screw.bodies[0].top, place) for place in plate.places]
        steps.append(fit("Screw the motor to its underside now: the heads will be covered.", plate.screw, *mounts))
    return [*steps, dowel_step(layout, "motor-dowel", "Push its dowels in.", top - depth, length)]


def flange_plate_thickness(layout: Layout) -> float:
    face = motor_face(layout.design)
    assert face
    return max(plate_thickness(layout.design, face), 2 * layout.face_joint.screw.diameter)


def plate_on_flange(layout: Layout) -> list[Step]:
    """It reaches past the ring to the frame."""
    face, (screw, places, *_) = motor_face(layout.design), layout.face_joint
    if not (face and layout.gearing.ring_is_output):
        return []
    # A motor with tapped holes goes on its plate first, so the plate's own screws must lie outside its body.
    covered = (0.49 if face.shaft else 0.55) * face.circle_diameter if face.tapped else face.pilot_diameter / 2
    if not places or abs(places[0]) - screw.head / 2 - 0.3 < covered:
        raise refusal(
            "motor",
            'drive.motor: with output = "ring" the motor sits on the flange, which is too small for it.',
            {"drive.output": "flange"},
            {"gear.pin_circle_diameter": shown(layout.design, 3.3 * (covered + 2 * screw.head), 1)},
        )
    thickness = flange_plate_thickness(layout)
    # Counterbores are on one side only: for the motor's screws, or else for the plate's own, which the motor covers.
    seat = thickness if face.tapped else thickness - screw.diameter - 0.3
    holding = (
        *(cylinder(screw.head / 2 + 0.3, seat, thickness, place) for place in places if not face.tapped),
        *(cylinder(screw.clearance / 2, 0, seat, place) for place in places),
    )
    plate, top = _plate(layout, thickness, holding, face.tapped), layout.face_z + thickness
    instruction, items = "Put the motor plate on the flange.", [Item(plate.shape, (Mount("flange", layout.face_z),))]
    if plate.screw:
        instruction = "Put the motor plate on the flange, with the motor screwed to it."
        point = top + plate.screw.bodies[0].top
        mounts = tuple(Mount("flange", point, complex(mirror(place)), flipped=True) for place in plate.places)
        items = [Item(plate.shape, (Mount("flange", top, flipped=True),)), Item(plate.screw, mounts)]
    else:
        items += inserts(layout, SCREWS[face.screw], "flange", top, plate.places)
    length = at_most(SCREW_LENGTHS, seat + layout.face_depth - 1) or seat + 1
    fixing = screw_shape("plate-screw", screw, length, length - seat)
    tighten = "Turn the shaft to let the motor centre it, and screw it to the flange." + _clamping(layout)
    return [
        Step(instruction, tuple(items)),
        fit(tighten, fixing, *(Mount("flange", layout.face_z + seat - length, at) for at in places)),
    ]
