"""The orbiting members: discs, pin carriers or the cam."""

from __future__ import annotations

import math

from ..design.fits import PRESSED, RUNNING
from ..design.model import Design, axle_diameter, housing_material, lobe_material, pin_material
from ..geometry.contour import Circle, hole_circle
from ..geometry.gearing import Gearing
from ..geometry.holes import bore_diameter, inner_outline, output_holes
from ..geometry.numeric import polar
from .seats import Seats
from .shape import Mount, Prism, Role, Shape, prisms


def _same_as(design: Design, gearing: Gearing, disc: int, other: int) -> tuple[float, bool] | None:
    """The turn, and whether it is turned over, with which the other disc's holes fall on this one's."""
    holes, teeth = design.output_pins.count, gearing.inner_teeth
    if not holes:
        return 0.0, False
    # In units of a turn over (discs·teeth), disc k has its first hole at first + k; the lobes repeat every `discs`.
    whole = gearing.discs * teeth
    first = design.output_pins.angle_deg / 360 * whole
    for sign in (1, -1):
        for lobe in range(teeth):
            off = (sign * (first + other) + lobe * gearing.discs - first - disc) * holes
            if abs(math.remainder(off, whole)) < 1e-7:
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


def _mark(design: Design, gearing: Gearing) -> Circle | None:
    """In the first lobe, where a reducer's discs must be phased."""
    flank = gearing.lobed(1)
    if not (flank and design.drive and gearing.discs > 1):
        return None
    half_pitch = math.pi / gearing.inner_teeth
    return Circle(
        complex(polar(flank.root_radius, half_pitch)),
        round(min(0.6, flank.depth / 3, flank.root_radius * half_pitch / 4), 3),
    )


def _shape(design: Design, gearing: Gearing, disc: int, name: str) -> Shape:
    outline, bore, width = inner_outline(design, gearing), bore_diameter(design), design.gear.width
    holes = output_holes(design, gearing, disc)
    description, material = f"{gearing.inner_teeth}-lobe {gearing.inner_name}", lobe_material(design)
    if gearing.pin_member == "inner":
        description = f"Carrier of {gearing.pins} pins"
        material = pin_material(design) if design.pins.formed else housing_material(design)
    if isinstance(outline, Circle):
        description += ", which stand out from it into the ring"
        holes += hole_circle(gearing.pins, gearing.circle_radius, axle_diameter(design) / 2)
    seats = Seats(design, material, is_cut_out=True)
    cuts = [hole._replace(fit=seats.label(RUNNING)) for hole in prisms(holes, 0, width)]
    if bore:  # its allowance is in its size
        seat = seats.bearing_seat(bore, PRESSED, 0, width)._replace(contour=Circle(0j, bore / 2))
        cuts.insert(0, seat if design.drive else seat._replace(lead_in=0.0))
    return Shape(
        Role.DISC,
        name,
        description,
        "flat",
        material,
        (Prism(outline, 0, width),),
        tuple(cuts),
        mark=_mark(design, gearing),
    )
