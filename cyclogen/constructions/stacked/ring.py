"""The ring of any reducer, and the pins of the mesh with their sleeves and needles."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...design.fits import DOWEL, SLIDING
from ...design.model import axle_diameter, axle_material, lobe_material, pin_material, pin_support, ring_roller, shown
from ...findings import refusal
from ...geometry.contour import Circle, hole_circle
from ...geometry.pinwall import lie_in_sockets
from ...parts.cage import cage_reach, cage_steps
from ...parts.seats import Seats
from ...parts.shape import Mount, Prism, Role, Shape, Step, cylinder, fit, mounts_at
from ...parts.standard import STEEL, dowel, sleeve
from ...stock.materials import Material
from .layout import Layout
from .rollers import roller_items

NEEDLES = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5)


class RingSteps(NamedTuple):
    before_discs: list[Step]
    after_discs: list[Step]


def pin_places(layout: Layout) -> tuple[Circle, ...]:
    return hole_circle(layout.gearing.pins, layout.gearing.circle_radius, axle_diameter(layout.design) / 2)


def rim_holes(layout: Layout, seats: Seats, top: float, is_threaded: bool, dowel_floor: float) -> tuple[Prism, ...]:
    """For the dowels and, unless they are the axles, the screws."""
    (screw, places, _, dowels), holes = layout.housing_joint, list[Prism]()
    if is_threaded:
        holes = [seats.thread(screw, 0, top, place) for place in places]
    elif not layout.screws_are_axles:
        holes = [cylinder(screw.clearance / 2, 0, top, place) for place in places]
    return (*holes, *(seats.hole(dowels.diameter, SLIDING, dowel_floor, top, place) for place in dowels.places))


def fixing_holes(layout: Layout, top: float) -> tuple[Prism, ...]:
    return tuple(cylinder(layout.screw.clearance / 2, 0, top, place) for place in layout.fixing_places)


def _ring_plate(layout: Layout, role: Role, name: str, description: str, cavity: Prism, material: Material) -> Shape:
    seats, top = Seats(layout.design, material, is_cut_out=True), cavity.top
    holes = (cavity, *rim_holes(layout, seats, top, False, 0), *fixing_holes(layout, top))
    return Shape(role, name, description, "flat", material, (cylinder(layout.radius, 0, top),), holes)


def ring_steps(layout: Layout) -> RingSteps:
    gearing = layout.gearing
    if not gearing.has_cage:
        pins = _ring_pin_steps(layout) if gearing.pin_member == "outer" and not layout.design.pins.formed else []
        return RingSteps([_ring_step(layout, 0), *pins], [])
    cage = cage_steps(layout.design, gearing, layout.disc_z(0), layout.end_float / 2)
    hollow = cylinder(cage_reach(gearing), 0, layout.spacer)
    spacer = _ring_plate(layout, Role.RING_SPACER, "ring-spacer", "Ring round a cage", hollow, layout.material)
    lower_spacer = fit("Put the first ring spacer on.", spacer, Mount("outer", 0))
    upper_spacer = fit("Put the second ring spacer on.", spacer, Mount("outer", layout.height - layout.spacer))
    return RingSteps(
        [lower_spacer, cage.lower_cage, _ring_step(layout, layout.spacer), cage.rollers],
        [cage.upper_cage, upper_spacer],
    )


def _ring_step(layout: Layout, inset: float) -> Step:
    """`inset` is the room left between the ring and each cover."""
    design, gearing, height = layout.design, layout.gearing, layout.height - 2 * inset
    description, material = f"{gearing.outer_teeth}-lobe ring", lobe_material(design)
    if gearing.pin_member == "outer":
        description = f"Ring housing for {gearing.pins} pins"
        material = pin_material(design) if design.pins.formed else layout.material
    cavity = Prism(layout.cavity, 0, height)
    ring = _ring_plate(layout, Role.RING, "ring", description, cavity, material)
    return fit("Put the ring on the dowels.", ring, Mount("outer", inset))


def _ring_pin_steps(layout: Layout) -> list[Step]:
    design, places, support = layout.design, pin_places(layout), pin_support(layout.design)
    if abs(places[1].centre - places[0].centre) - 2 * places[0].radius < 0.2:
        most = shown(design, abs(places[1].centre - places[0].centre) - 0.3, -1)
        raise refusal("no-room", "gear.pin_diameter: the pins' seats run together.", {"gear.pin_diameter": most})
    has_rollers, steps = support in ("sleeve", "bearing"), []
    if not layout.screws_are_axles:
        # Where the lobes touch a pin that no socket sets back, a dowel's oversize would take up their clearance.
        size = DOWEL if has_rollers or lie_in_sockets(design, layout.gearing) else "h6"
        pin = dowel(Role.RING_PIN, "ring-pin", axle_diameter(design), layout.pin_length, axle_material(design), size)
        where = (
            "Stand the ring pins in the cover's seats."
            if layout.pins_enter_covers
            else "Slide the pins into the sockets."
        )
        steps.append(fit(where, pin, *mounts_at("outer", (layout.height - layout.pin_length) / 2, places)))
    where = "on each pin"
    if layout.screws_are_axles:
        where = "on each rod" if layout.has_studs else "on a plain rod, stood for now in each screw's hole"
    if roller := ring_roller(design):
        items = roller_items(layout, "ring", roller, "outer", places, 0, layout.height)
        steps.append(
            Step(f"Stack washers and bearings {where}, with a washer at each end and between the discs.", items)
        )
    elif has_rollers:
        bore, length, mounts = (
            axle_diameter(design),
            layout.height - 2 * layout.end_float,
            mounts_at("outer", layout.end_float, places),
        )
        if support == "bearing":
            needles = _needles(layout, length)
            steps.append(fit("Pack the needles round each pin, in grease.", needles, *mounts))
            bore = 2 * needles.radius
        tube = sleeve(
            design, Role.RING_SLEEVE, "ring-sleeve", design.gear.pin_diameter, bore, length, pin_material(design)
        )
        steps.append(fit(f"Stand a sleeve {where}.", tube, *mounts))
    return steps


def _needles(layout: Layout, length: float) -> Shape:
    design = layout.design
    axle = axle_diameter(design)
    needle = max((size for size in NEEDLES if size <= (design.gear.pin_diameter - axle) / 3 + 1e-9), default=None)
    if needle is None:
        cause = f"pins under {shown(design, max(3.0, axle + 1.5), 1)} leave no room for needles"
        raise refusal("no-room", f"pins.support: {cause}.", {"pins.support": "sleeve"})
    count = int(math.pi / math.asin(needle / (axle + needle)))
    body, bore = cylinder(axle / 2 + needle, 0, length), cylinder(axle / 2, 0, length)
    description = f"Set of {count} needle rollers Ø{needle:g}, up to {length:.4g} long"
    return Shape(Role.NEEDLES, "needles", description, "catalogue", STEEL, (body,), (bore,), True)


def carrier_pin_steps(layout: Layout) -> list[Step]:
    """One step for each carrier in a lobed ring, unless its pins are formed."""
    design, gearing = layout.design, layout.gearing
    if gearing.pin_member != "inner" or design.pins.formed:
        return []
    if pin_support(design) not in ("socket", "fixed"):
        raise refusal(
            "no-sockets", "pins.support: an orbiting carrier has no room for axles.", {"pins.support": "socket"}
        )
    if not lie_in_sockets(design, gearing):
        raise refusal(
            "no-sockets", "pins.formed: the ring's lobes leave the carrier no rim for sockets.", {"pins.formed": True}
        )
    pin = dowel(Role.RING_PIN, "carrier-pin", design.gear.pin_diameter, design.gear.width, pin_material(design))
    how = "Slide the pins into the carrier's sockets" + (" and bond them." if design.pins.support == "fixed" else ".")
    return [
        fit(how, pin, *mounts_at("inner", layout.disc_z(disc), pin_places(layout), disc))
        for disc in range(gearing.discs)
    ]
