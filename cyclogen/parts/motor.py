"""The motor's side: the plate that carries it, and the bore that takes its shaft."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, housing_material, shown
from ..design.stock import KEYS, MOTOR_FACES, SCREW_LENGTHS, SCREWS, MotorFace, at_most
from ..findings import refusal
from ..geometry.chain import Chain
from ..geometry.contour import Circle, Polyarc, hole_circle
from .shape import Prism, Role, Shape, cylinder, prisms
from .standard import screw_shape

# The distance across the flat of a D-shaft.
FLATS = {5: 4.5, 6.35: 5.8}


def motor_face(design: Design) -> MotorFace | None:
    drive = design.drive
    if drive and drive.motor_circle_diameter and drive.motor_pilot_diameter:
        sizes = drive.motor_circle_diameter, drive.motor_pilot_diameter
        return MotorFace(*sizes, drive.motor_screws, drive.motor_screw, None, True)
    return MOTOR_FACES.get(drive.motor) if drive else None


def key_for(diameter: float) -> tuple[float, float, float]:
    """A parallel key's width, its depth in the shaft and its depth in the hub."""
    return next(row[1:] for row in KEYS if diameter <= row[0])


def flatted(radius: float, to_flat: float, key_width: float = 0.0) -> Polyarc:
    """A circle with a flat on +Y; or, if `to_flat` lies outside it, with a keyway."""
    half = key_width / 2 or math.sqrt(radius**2 - to_flat**2)
    edge = complex(half, math.sqrt(radius**2 - half**2))
    sweep = math.pi - math.asin(half / radius)
    notch = [complex(half, to_flat), complex(-half, to_flat)] if key_width else []
    points = [-edge.conjugate(), -1j * radius, edge, *notch, -edge.conjugate()]
    return Polyarc(Chain(np.array(points), np.array([sweep, sweep] + [0.0] * (len(notch) + 1))))


def shaft_bore(design: Design) -> Circle | Polyarc | None:
    """Round, keyed, or flatted like the stock motor's shaft."""
    drive, face = design.drive, motor_face(design)
    assert drive
    stock = face.shaft if face and not drive.shaft_bore else None
    diameter = drive.shaft_bore or stock
    if not diameter:
        return None
    if (drive.shaft_key or (stock and stock not in FLATS)) and diameter >= 4:
        width, _, depth = key_for(diameter)
        return flatted(diameter / 2, diameter / 2 + depth, width)
    if drive.shaft_key:
        raise refusal(
            "no-key", "drive.shaft_bore: it is too small for a key.", {"drive.shaft_bore": shown(design, 4, 1)}
        )
    return flatted(diameter / 2, FLATS[stock] - diameter / 2) if stock else Circle(0j, diameter / 2)


def plate_thickness(face: MotorFace) -> float:
    return math.ceil(SCREWS[face.screw].diameter * 2)


def motor_plate(
    design: Design, radius: float, thickness: float, fixings: tuple[Prism, ...], on_flange: bool
) -> tuple[Shape, Shape | None, tuple[Circle, ...]]:
    """The plate with the given fixing holes; the motor's screw, if it goes in from this side; and its places.

    The motor's pattern is turned to stay clear of the fixings.
    """
    face = motor_face(design)
    assert face
    screw, pilot = SCREWS[face.screw], Circle(0j, face.pilot_diameter / 2 + 0.1)
    others = [hole.contour for hole in fixings if isinstance(hole.contour, Circle)]
    sunk = face.tapped
    widest = (screw.head / 2 + 0.3) if sunk else screw.clearance / 2

    def room(holes: tuple[Circle, ...], among: list[Circle]) -> float:
        return min(abs(a.centre - b.centre) - a.radius - b.radius for a in holes for b in among)

    turns = math.pi / face.screws * (1 + np.arange(24) / 12)
    options = [hole_circle(face.screws, face.circle_diameter / 2, widest, turn) for turn in turns]
    places = max(options, key=lambda holes: min(room(holes, others), 2.0))
    if room(places, [pilot]) < 0.5 or room(places[:1], list(places[1:])) < 0.5:
        least = shown(design, max(2 * (pilot.radius + widest + 0.5), face.screws * (widest + 0.5)), 1)
        raise refusal(
            "motor", "drive.motor_circle_diameter: the screws do not fit on it.", {"drive.motor_circle_diameter": least}
        )
    if min(room(places, others), room((pilot,), others)) < 0.5:
        key, size = ("ring.outer_diameter", shown(design, face.circle_diameter + 8 * screw.head, 1))
        if on_flange:
            key, size = "gear.pin_circle_diameter", shown(design, 2.2 * face.circle_diameter, 1)
        cause = "the motor's face runs into the screws that hold its plate"
        raise refusal("motor", f"drive.motor: {cause}.", {key: size}, {"drive.motor": None})

    seat = thickness - (screw.diameter + 0.3) if sunk else thickness
    drill = screw.clearance if face.tapped else screw.tap_drill
    holes = (
        Prism(pilot, 0, thickness),
        *fixings,
        *prisms(places if sunk else (), seat, thickness),
        *(cylinder(drill / 2, 0, seat, place.centre) for place in places),
    )
    radius = max(radius, face.circle_diameter / 2 + screw.head)
    thread = f"{'clearance for' if face.tapped else 'tap'} {screw.name.upper()}"
    body = cylinder(radius, 0, thickness)
    plate = Shape(
        Role.MOTOR_PLATE,
        "motor-plate",
        f"Motor plate; motor holes: {thread}",
        "flat",
        housing_material(design),
        (body,),
        holes,
    )
    length = at_most(SCREW_LENGTHS, seat + 1.4 * screw.diameter) or seat + screw.diameter
    return plate, screw_shape("motor-screw", screw, length, length - seat) if face.tapped else None, places
