"""The motor's side: its face, and the bore that takes its shaft."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, housing_material, shaft_material, shown
from ..findings import refusal
from ..geometry.chain import Chain
from ..geometry.contour import Circle, Polyarc
from ..stock.sizes import KEYS, MOTOR_FACES, SCREWS, MotorFace, Screw
from .seats import Seats

# The distance across the flat of a D-shaft.
FLATS = {5: 4.5, 6.35: 5.8}
# The room for a motor's pilot, and the length of shaft that takes a set screw.
PILOT_HEIGHT, CLAMP_LENGTH = 2.5, 6.0


def motor_face(design: Design) -> MotorFace | None:
    drive = design.drive
    if drive and drive.motor_circle_diameter and drive.motor_pilot_diameter:
        sizes = drive.motor_circle_diameter, drive.motor_pilot_diameter
        return MotorFace(
            *sizes, drive.motor_screws, drive.motor_screw, None, True, sizes[0] + 2 * SCREWS[drive.motor_screw].head
        )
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


def set_screw(design: Design) -> Screw | None:
    """That which clamps a motor's shaft in ours. A plastic shaft has no wall for one."""
    bore = shaft_bore(design)
    if bore is None or shaft_material(design).family == "plastic":
        return None
    return SCREWS["m2" if bore.radii()[1] < 2 else "m3" if bore.radii()[1] < 6 else "m4"]


def plate_thickness(design: Design, face: MotorFace) -> float:
    for_thread = Seats(design, housing_material(design)).thread_depth(SCREWS[face.screw])
    for_clamp = PILOT_HEIGHT + CLAMP_LENGTH if set_screw(design) else 0
    return math.ceil(max(2 * SCREWS[face.screw].diameter if face.tapped else for_thread, for_clamp))
