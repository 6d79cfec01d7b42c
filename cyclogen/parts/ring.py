"""The ring of any reducer, and the pins of the mesh with their sleeves and needles."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..design.materials import Material
from ..design.model import axle_diameter, lobe_material, pin_material, pin_support, shown
from ..findings import refusal
from ..geometry.contour import Circle, hole_circle
from ..geometry.pinwall import lie_in_sockets
from .cage import cage_reach, cage_steps
from .layout import Layout
from .shape import Mount, Prism, Role, Shape, Step, cylinder, fit, mounts_at, prisms
from .standard import STEEL, dowel, tube

NEEDLES = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5)


class RingSteps(NamedTuple):
    before_discs: list[Step]
    after_discs: list[Step]


def pin_places(layout: Layout) -> tuple[Circle, ...]:
    return hole_circle(layout.gearing.pins, layout.gearing.circle_radius, axle_diameter(layout.design) / 2)


def housing_plate(
    layout: Layout, role: Role, name: str, description: str, height: float, holes: tuple[Prism, ...],
    tapped: bool = False, material: Material | None = None,
) -> Shape:  # fmt: skip
    """A layer of the housing, with the holes for its screws."""
    holes += prisms(layout.screw_holes(tapped), 0, height)
    if tapped:
        description += f"; tap the {layout.screws} smaller rim holes {layout.screw.name.upper()}"
    body = cylinder(layout.radius, 0, height)
    return Shape(role, name, description, "flat", material or layout.material, (body,), holes)


def ring_steps(layout: Layout) -> RingSteps:
    gearing = layout.gearing
    if not gearing.has_cage:
        pins = _ring_pin_steps(layout) if gearing.pin_member == "outer" and not layout.design.pins.formed else []
        return RingSteps([_ring_step(layout, 0), *pins], [])
    cage = cage_steps(layout.design, gearing, layout.disc_z(0), layout.end_float / 2)
    hollow = cylinder(cage_reach(gearing), 0, layout.spacer)
    spacer = housing_plate(layout, Role.RING_SPACER, "ring-spacer", "Ring round a cage", layout.spacer, (hollow,))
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
    ring = housing_plate(layout, Role.RING, "ring", description, height, (cavity,), material=material)
    return fit("Put the ring on, with the screw holes in line.", ring, Mount("outer", inset))


def _ring_pin_steps(layout: Layout) -> list[Step]:
    design, places, support = layout.design, pin_places(layout), pin_support(layout.design)
    if abs(places[1].centre - places[0].centre) - 2 * places[0].radius < 0.2:
        most = shown(design, abs(places[1].centre - places[0].centre) - 0.3, -1)
        raise refusal("no-room", "gear.pin_diameter: the pins' seats run together.", {"gear.pin_diameter": most})
    pin = dowel(Role.RING_PIN, "ring-pin", axle_diameter(design), layout.pin_length, pin_material(design))
    where = (
        "Stand the ring pins in the cover's seats." if layout.pins_enter_covers else "Slide the pins into the sockets."
    )
    steps = [fit(where, pin, *mounts_at("outer", (layout.height - layout.pin_length) / 2, places))]
    if support in ("sleeve", "bearing"):
        bore, length, mounts = axle_diameter(design), layout.height - 0.2, mounts_at("outer", 0.1, places)
        if support == "bearing":
            needles = _needles(layout, length)
            steps.append(fit("Pack the needles round each pin, in grease.", needles, *mounts))
            bore = 2 * needles.radius
        sleeve = tube(Role.RING_SLEEVE, "ring-sleeve", design.gear.pin_diameter, bore, length, pin_material(design))
        steps.append(fit("Drop a sleeve over each pin.", sleeve, *mounts))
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
