"""The curves that a design asks for, and its gearing before any tip cut."""

from __future__ import annotations

from ..design.model import Design, pin_count, relief_depth
from .flank import Flank, trimmed
from .gearing import Gearing
from .numeric import last_good
from .trochoid import Trochoid


def curves_of(design: Design) -> tuple[Trochoid, ...]:
    """The curves to which the lobed members are made, clearance and tip relief included."""
    gear, clearance = design.gear, design.clearance
    pins = pin_count(gear.lobes, gear.kind)
    members = {
        "disc": [(1, gear.eccentricity)],
        "ring": [(-1, gear.eccentricity)],
        "free-cage": [(1, gear.eccentricity), (-1, gear.ring_eccentricity or gear.eccentricity)],
    }[gear.kind]
    circle, offset = gear.pin_circle_diameter / 2, gear.pin_diameter / 2 + clearance.equidistant
    relief = relief_depth(design)
    return tuple(Trochoid(pins - side, side, circle - side * clearance.shift, e, offset, relief) for side, e in members)


def tips_collide(design: Design) -> bool:
    """In a free cage the cam's and the ring's tips face each other between two rollers, and may meet."""
    flanks = [trimmed(curve) for curve in curves_of(design)]
    return len(flanks) > 1 and _room_between_tips(*flanks) < -1e-9


def _room_between_tips(cam: Flank, ring: Flank) -> float:
    return ring.tip_radius - cam.tip_radius - cam.curve.eccentricity - ring.curve.eccentricity


def uncut_gearing(design: Design, corner_radius: float = 0.0) -> Gearing:
    """With all the flank that can stay. Tips that would collide are cut just enough to pass."""
    gear = design.gear
    gearing = Gearing(
        tuple(trimmed(curve, corner_radius) for curve in curves_of(design)),
        gear.pin_circle_diameter / 2,
        gear.pin_diameter / 2,
        gear.discs,
        bool(design.drive and design.drive.output == "ring"),
    )
    if not gearing.has_cage or _room_between_tips(*gearing.flanks) >= -1e-9:
        return gearing

    def passes(radius: float) -> bool:
        return _room_between_tips(*gearing.cut_to_radius(radius).flanks) > gearing.pin_radius / 40

    return gearing.cut_to_radius(last_good(passes, gearing.flank.root_radius + 1e-3, gearing.flank.tip_radius, 12))
