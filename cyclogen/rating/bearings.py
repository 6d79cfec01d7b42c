"""Rolling bearings: friction and rating life."""

from __future__ import annotations

import math

from ..design.model import Design, lubricant
from ..design.stock import BEARINGS, Bearing

# The life at full load and speed that is aimed for when the design names none.
DEFAULT_LIFE_H = 2000.0


def bearing_loss_w(design: Design, bearing: Bearing, force: float, speed_rpm: float) -> float:
    """Load friction with a constant coefficient, and Palmgren's viscous drag."""
    coefficient, drag_factor = (0.0025, 4.0) if bearing.has_rollers else (0.0015, 1.5)
    film = max(lubricant(design).viscosity_cst * speed_rpm, 2000)
    drag = 1e-7 * drag_factor * film ** (2 / 3) * ((bearing.bore + bearing.outer) / 2) ** 3
    return (coefficient * force * bearing.bore / 2 + drag) * 1e-3 * speed_rpm * math.pi / 30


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
        return BEARINGS[design.disc.bearing]
    fitting = [bearing for bearing in BEARINGS.values() if bearing.outer <= room + 0.3] or [BEARINGS["683"]]
    return max(fitting, key=lambda b: (abs(b.outer - room) <= 0.3, b.width <= 1.3 * design.gear.width, b.dynamic_kn))
