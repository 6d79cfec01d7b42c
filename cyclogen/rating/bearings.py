"""Rolling bearings: play, give, friction and rating life."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from ..design.model import Design
from ..stock.bearings import BEARINGS, Bearing, bearing_named, rolling_elements

# A ball bearing that tilts bears on its balls at about this angle.
TILT_CONTACT_ANGLE = math.radians(15)


class Give(NamedTuple):
    """A force F moves it by play + compliance·F + rolling·F^power, in mm and N. Fields may be arrays."""

    play: Any
    compliance: Any
    rolling: Any
    power: Any


def radial_play(bearing: Bearing) -> float:
    """Half of a mean normal internal clearance, which grows with the cube root of the bore."""
    return (0.006 if bearing.has_rollers else 0.00175) * bearing.bore ** (1 / 3)


def radial_give(bearing: Bearing, seat_compliance: float) -> Give:
    """Palmgren's approach of the rings, with Stribeck's 5F/Z on the most loaded element."""
    diameter, count = rolling_elements(bearing)
    if bearing.has_rollers:
        return Give(
            radial_play(bearing), seat_compliance, 7.7e-5 * (5 / count) ** 0.9 / (0.6 * bearing.width) ** 0.8, 0.9
        )
    return Give(radial_play(bearing), seat_compliance, 4.4e-4 * (5 / count) ** (2 / 3) / diameter ** (1 / 3), 2 / 3)


def tilt_arm(bearing: Bearing) -> float:
    """A moment acts on the rolling elements as a radial force would at this distance along the axis."""
    if bearing.kind == "crossed":
        return bearing.pitch_diameter / 4
    return bearing.pitch_diameter * math.sin(TILT_CONTACT_ANGLE) / 2


def tilt_give(bearing: Bearing, seat_compliance: float) -> Give:
    """At that arm. Both sides of the ring share a moment, so each element bears half as much as under a force."""
    radial = radial_give(bearing, seat_compliance)
    return radial._replace(play=2 * radial.play, rolling=radial.rolling / 2**radial.power)


def load_friction_nm(bearing: Bearing, force: float) -> float:
    if bearing.has_rollers and not bearing.has_needles:
        return 1e-3 * 0.0003 * force * bearing.pitch_diameter
    return 1e-3 * (0.0025 if bearing.has_needles else 0.0015) * force * bearing.bore / 2


def drag_nm(bearing: Bearing, speed_rpm: float, viscosity_cst: float, in_oil: bool) -> float:
    """Palmgren's viscous drag, which does not depend on the load."""
    factor = 4.0 if bearing.has_needles else (2.0 if in_oil else 1.3) if bearing.has_rollers else 1.5
    return 1e-10 * factor * max(viscosity_cst * speed_rpm, 2000) ** (2 / 3) * bearing.pitch_diameter**3


def _life_exponent(bearing: Bearing) -> float:
    return 10 / 3 if bearing.has_rollers else 3


def life_hours(bearing: Bearing, force: float, speed_rpm: float) -> float:
    """L10 of ISO 281."""
    return (1e3 * bearing.dynamic_kn / max(force, 1e-6)) ** _life_exponent(bearing) * 1e6 / (60 * speed_rpm)


def force_for_life(bearing: Bearing, hours: float, speed_rpm: float) -> float:
    return 1e3 * bearing.dynamic_kn / (60 * speed_rpm * hours / 1e6) ** (1 / _life_exponent(bearing))


def eccentric_bearing(design: Design, room: float) -> Bearing:
    """The one named; or the strongest stock bearing, not much wider than the disc, that fits a diameter."""
    if design.disc.bearing:
        return bearing_named(design.disc.bearing)
    fitting = [bearing for bearing in BEARINGS.values() if bearing.outer <= room + 0.3] or [BEARINGS["683"]]
    return max(fitting, key=lambda b: (abs(b.outer - room) <= 0.3, b.width <= 1.3 * design.gear.width, b.dynamic_kn))
