"""The instants at which the stress may peak, which a plain grid of crank angles would miss."""

from __future__ import annotations

import math

from ..geometry.flank import Corner, Flank
from ..geometry.gearing import Gearing

# The load on a pin that has come onto a corner can fall away fast. These are the instants after, in pin pitches.
_AFTER_ARRIVAL = (0, 0.002, 0.006, 0.013, 0.025)


def telling_instants(gearing: Gearing, undersize: float) -> list[float]:
    """Pole angles of a pin at the tightest bend, and as it comes onto each corner from either flank."""
    instants = []
    for flank in gearing.flanks:
        if not flank.curve.undercuts:
            instants.append(flank.curve.tightest().pole_angle)
        for number, (zone, corner) in enumerate(zip(flank.zones, flank.corners)):
            if corner:
                way = -1 if zone[0] < -1e-6 else 1  # a loop is run at negative pole angles
                arrival = _pole_angle(gearing, flank, corner, 0, undersize)
                instants += [way * (arrival + gearing.pitch * step) for step in _AFTER_ARRIVAL]
            if corner and number + 1 < len(flank.spans):
                arrival = _pole_angle(gearing, flank, corner, 1, undersize)
                instants += [arrival - gearing.pitch * step for step in _AFTER_ARRIVAL]
    return instants


def _pole_angle(gearing: Gearing, flank: Flank, corner: Corner, share: float, undersize: float) -> float:
    """Twisting keeps a pin's distance from the part's centre, so that distance tells when it touches a point."""
    side, eccentricity, circle = flank.curve.side, flank.curve.eccentricity, gearing.circle_radius
    distance = abs(corner.point_at(share) + side * (gearing.pin_radius - undersize) * corner.normal_at(share))
    cosine = side * (circle**2 + eccentricity**2 - distance**2) / (2 * circle * eccentricity)
    return math.acos(min(1.0, max(-1.0, cosine)))
