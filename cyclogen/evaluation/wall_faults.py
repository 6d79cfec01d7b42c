"""Holes that do not fit their disc, and what to tell the user."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..design.model import Design, changed, shown
from ..design.stock import BEARINGS
from ..findings import Finding, fault
from ..geometry.gearing import Gearing
from ..geometry.holes import BROKEN, Wall, bore_diameter, output_holes, solid_radius, walls
from ..geometry.numeric import last_good


def wall_faults(design: Design, gearing: Gearing) -> Iterator[Finding]:
    disc, pins = design.disc, design.output_pins
    if disc.bearing and abs(BEARINGS[disc.bearing].outer - (bore_diameter(design) or 0)) > 0.3:
        fits = shown(design, BEARINGS[disc.bearing].outer)
        yield fault("bearing-bore", f"disc.bore_diameter: it does not take the bearing {disc.bearing}; use {fits}.")
    if pins.core_diameter and pins.diameter and pins.core_diameter > pins.diameter:
        fits = shown(design, pins.diameter)
        yield fault("sleeve", f"output_pins.core_diameter: it is larger than the sleeve; use {fits} or less.")
    for wall in walls(design, gearing):
        if wall.thickness < BROKEN:
            yield fault("broken-wall", _advice(design, gearing, wall))


def _advice(design: Design, gearing: Gearing, wall: Wall) -> str:
    """Name the key to change, with a value that leaves a usable wall."""
    pins, least = design.output_pins, solid_radius(design, gearing)
    want = min(1.0, least / 20)
    cause = f"the wall between {wall.between} is broken through"
    if wall.between == "bore and rim":
        most = 2 * (least - want)
        for first in output_holes(design, gearing)[:1]:
            most = min(most, max(2 * (abs(first.centre) - first.radius - want), 0.5))
        return f"disc.bore_diameter: {cause}; use {shown(design, most, -1)} or less."
    assert pins.count and pins.diameter and pins.circle_diameter
    hole, bore = output_holes(design, gearing)[0].radius, (bore_diameter(design) or 0) / 2
    inmost = max(bore + want + hole, (hole + want / 2) / math.sin(math.pi / pins.count))
    outmost = least - want - hole
    if inmost < outmost:
        span = f"{shown(design, 2 * inmost, 1)} to {shown(design, 2 * outmost, -1)}"
        return f"output_pins.circle_diameter: {cause}; use {span}."

    circle = max(least + bore, 2 * least / (1 + math.sin(math.pi / pins.count)))

    def leaves_walls(diameter: float) -> bool:
        trial = changed(design, "output_pins", diameter=diameter, circle_diameter=circle)
        return min(walls(trial, gearing)).thickness >= want

    if leaves_walls(0.5):
        diameter = shown(design, last_good(leaves_walls, 0.5, pins.diameter, 10), -1)
        return f"output_pins.diameter: {cause}; use {diameter} or less, with circle_diameter = {shown(design, circle)}."
    room = 2 * (least - 2 * (gearing.throw + 0.25 + want))
    smaller = f"a disc.bore_diameter under {shown(design, room, -1)}, " if 0 < room < 2 * bore else ""
    return f"output_pins.count: {cause}, and no pin size fits; use {smaller}a count of 3, or a smaller eccentricity."
