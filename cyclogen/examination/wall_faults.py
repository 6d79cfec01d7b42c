"""Holes that do not fit their disc, and what to tell the user."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any

from ..design.model import Design, changed, shown
from ..findings import Changes, Finding, fault
from ..geometry.gearing import Gearing
from ..geometry.holes import BROKEN, bore_diameter, solid_radius, walls
from ..parts.stock_fits import most_oversize
from ..stock.bearings import bearing_named


def wall_faults(design: Design, gearing: Gearing) -> Iterator[Finding]:
    disc, pins = design.disc, design.output_pins
    if disc.bearing and abs(bearing_named(disc.bearing).outer - (bore_diameter(design) or 0)) > most_oversize(design):
        fits = shown(design, bearing_named(disc.bearing).outer)
        yield fault(
            "bearing-bore",
            f"disc.bore_diameter: it does not take the bearing {disc.bearing}.",
            {"disc.bore_diameter": fits},
        )
    if pins.core_diameter and pins.diameter and pins.core_diameter > pins.diameter:
        fits = shown(design, pins.diameter)
        yield fault(
            "sleeve", "output_pins.core_diameter: it is larger than the sleeve.", {"output_pins.core_diameter": fits}
        )
    for wall in walls(design, gearing):
        if wall.thickness < BROKEN:
            key = "disc.bore_diameter" if wall.between == "bore and rim" else "output_pins.circle_diameter"
            yield fault(
                "broken-wall",
                f"{key}: the wall between {wall.between} is broken through.",
                *thicker_walls(design, gearing),
            )


def _turned_holes(design: Design, gearing: Gearing) -> Iterator[Changes]:
    """Holes that all stand alike to the lobes may fit under the tips."""

    def thinnest(angle: float) -> float:
        return min(walls(changed(design, "output_pins", angle_deg=angle), gearing)).thickness

    period = 360 / math.lcm(gearing.inner_teeth, design.output_pins.count or 1)
    best = max((float(f"{period * share:.6g}") for share in (0.5, 0.25, 0.75, 0)), key=thinnest)
    if thinnest(best) > max(0.5, thinnest(design.output_pins.angle_deg)):
        yield {"output_pins.angle_deg": best}


def thicker_walls(design: Design, gearing: Gearing) -> Iterator[Changes]:
    """Changes that leave every wall usable: of the holes' circle, or also of their size and number, or of the bore."""
    pins, least, bore = design.output_pins, solid_radius(design, gearing), (bore_diameter(design) or 0) / 2
    want = min(1.05, least / 20)
    if not (pins.count and pins.diameter and pins.circle_diameter):
        yield {"disc.bearing": None, "disc.bore_diameter": shown(design, 2 * (least - want), -1)}
        return
    yield from _turned_holes(design, gearing)
    room = gearing.throw + pins.clearance / 2
    inside = pins.circle_diameter / 2 - pins.diameter / 2 - room - want
    if 0.25 < inside < bore:
        yield {"disc.bearing": None, "disc.bore_diameter": shown(design, 2 * inside, -1)}
    for count, share, bore_share in itertools.product(
        dict.fromkeys((pins.count, min(pins.count, 6), 3)), (1, 0.8, 0.5, 0.25), (1, 0.5)
    ):
        diameter = max(share * pins.diameter, 0.5)
        hole = diameter / 2 + room
        inmost = max(bore_share * bore + want + hole, (hole + want / 2) / math.sin(math.pi / count))
        outmost = least - want - hole
        if inmost < outmost:
            circle = min(max(pins.circle_diameter / 2, inmost), outmost)
            changes: dict[str, Any] = {
                "output_pins.circle_diameter": shown(design, 2 * circle, 1 if circle == inmost else -1)
            }
            changes |= {"output_pins.count": count} if count != pins.count else {}
            if share < 1:
                changes |= {"output_pins.diameter": shown(design, diameter, -1), "output_pins.core_diameter": None}
            if bore_share < 1:
                changes |= {
                    "disc.bearing": None,
                    "disc.bore_diameter": shown(design, 2 * bore_share * bore, -1) if bore else None,
                }
            yield changes
            if share < 1 or bore_share < 1:
                return
    yield {"output_pins": None}
