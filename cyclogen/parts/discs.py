"""The orbiting members: discs, pin carriers or the cam."""

from __future__ import annotations

import math

from ..design.model import Design, axle_diameter, housing_material, lobe_material, pin_material
from ..geometry.contour import Circle, hole_circle
from ..geometry.gearing import Gearing
from ..geometry.holes import bore_diameter, inner_outline, output_holes
from .shape import Mount, Prism, Role, Shape, prisms


def _same_as(design: Design, gearing: Gearing, disc: int, other: int) -> tuple[float, bool] | None:
    """The turn, and whether it is turned over, with which the other disc's holes fall on this one's."""
    holes, teeth = design.output_pins.count, gearing.inner_teeth
    if not holes:
        return 0.0, False
    # In units of a turn over (discs·teeth), disc k has its first hole at k, and the lobes repeat at every `discs`.
    whole = gearing.discs * teeth
    for sign in (1, -1):
        for lobe in range(teeth):
            if (sign * other + lobe * gearing.discs - disc) * holes % whole == 0:
                return 2 * math.pi * lobe / teeth, sign < 0
    return None


def disc_shapes(design: Design, gearing: Gearing) -> list[tuple[Shape, Mount]]:
    """For each disc its part, and its mount at z = 0. Discs that are the same part share one Shape."""
    distinct: list[int] = []
    matches = []
    for disc in range(gearing.discs):
        if not any(_same_as(design, gearing, disc, other) for other in distinct):
            distinct.append(disc)
        matches.append(next((o, way) for o in distinct if (way := _same_as(design, gearing, disc, o))))
    name = gearing.inner_name
    shapes = {
        disc: _shape(design, gearing, disc, f"{name}-{number}" if len(distinct) > 1 else name)
        for number, disc in enumerate(distinct, 1)
    }
    return [
        (shapes[other], Mount("inner", design.gear.width if flipped else 0.0, 0j, angle, flipped, disc))
        for disc, (other, (angle, flipped)) in enumerate(matches)
    ]


def _shape(design: Design, gearing: Gearing, disc: int, name: str) -> Shape:
    outline, bore, width = inner_outline(design, gearing), bore_diameter(design), design.gear.width
    holes = (*([Circle(0j, bore / 2)] if bore else []), *output_holes(design, gearing, disc))
    description, material = f"{gearing.inner_teeth}-lobe {gearing.inner_name}", lobe_material(design)
    if gearing.pin_member == "inner":
        description = f"Carrier of {gearing.pins} pins"
        material = pin_material(design) if design.pins.formed else housing_material(design)
    if isinstance(outline, Circle):
        description += ", which stand out from it into the ring"
        holes += hole_circle(gearing.pins, gearing.circle_radius, axle_diameter(design) / 2)
    return Shape(Role.DISC, name, description, "flat", material, (Prism(outline, 0, width),), prisms(holes, 0, width))
