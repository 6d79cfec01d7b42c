"""The discs on their bearings, and the spacers between them."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...design.model import output_roller
from ...geometry.contour import Circle
from ...geometry.numeric import bearing_of, polar
from ...parts.discs import disc_shapes
from ...parts.shape import Item, Mount, Role, Shape, Step, cylinder, fit, prisms
from ...parts.standard import bearing_shape
from ...parts.stock_fits import stacked
from ...stock.materials import MATERIALS
from .layout import Layout
from .ring import carrier_pin_steps
from .rollers import roller_items, washer_radius


class ShaftSteps(NamedTuple):
    lower_washer: Step
    shaft: Step
    third_eccentric: Step | None
    upper_washer: list[Step]


def stack_steps(layout: Layout, crank: ShaftSteps) -> list[Step]:
    """The first disc goes in before the shaft, because its bearing cannot pass the next eccentric."""
    spacer = None if layout.gearing.has_cage else _spacer(layout)

    def spacer_under(disc: int) -> list[Step]:
        return [fit("Lay a spacer in.", spacer, Mount("flange", disc * layout.pitch))] if spacer else []

    steps, carrier_pins = [crank.lower_washer], carrier_pin_steps(layout)
    for disc, (shape, mount) in enumerate(disc_shapes(layout.design, layout.gearing)):
        steps += spacer_under(disc) + _output_rollers(layout, disc)
        if disc == 2 and crank.third_eccentric:
            steps.append(crank.third_eccentric)
        steps.append(_disc_step(layout, shape, mount))
        if carrier_pins:
            steps.append(carrier_pins[disc])
        if disc == 0:
            steps.append(crank.shaft)
    return (
        steps + crank.upper_washer + spacer_under(layout.gearing.discs) + _output_rollers(layout, layout.gearing.discs)
    )


def _output_rollers(layout: Layout, disc: int) -> list[Step]:
    """Bought ones, with the washers under them. Those of each disc go in before it, since they cannot pass a spacer."""
    roller, width = output_roller(layout.design), layout.design.gear.width
    if roller is None:
        return []
    low, high = (
        layout.disc_z(each) + (width + stacked(layout.design, roller) * roller.width) / 2 - 1e-3
        for each in (disc - 1, disc)
    )
    items = roller_items(layout, "output", roller, "flange", layout.output_pins, layout.floor_z, layout.flange_z)
    layer = [
        Item(shape, tuple(at for at in mounts if (disc == 0 or low < at.z) and at.z < high)) for shape, mounts in items
    ]
    what = "a washer and the bearings for the next disc" if disc < layout.gearing.discs else "the last washer"
    instruction = f"In each hole of the spacer put {what}, on a plain rod. Draw the rods out before the flange goes on."
    return [Step(instruction, tuple(item for item in layer if item.mounts))]


def _disc_step(layout: Layout, shape: Shape, mount: Mount) -> Step:
    gearing, bearing = layout.gearing, layout.eccentric_bearing
    z, phase = layout.disc_z(mount.disc), float(gearing.phases[mount.disc])
    instruction = f"Press a bearing into {shape.name} by its outer ring, and lower it in"
    if mount.flipped:
        instruction += ", turned over"
    instruction += f", off centre towards {math.degrees(phase):.0f}° from the first pin"
    if shape.mark:
        stands = gearing.placement(gearing.inner_teeth, 0, mount.disc).angle + mount.angle
        towards = stands + bearing_of(shape.mark.centre) * (-1 if mount.flipped else 1)
        instruction += f" and with its mark at {math.degrees(towards) % 360:.0f}°, counter-clockwise"
    elif lobes := round(mount.angle * gearing.inner_teeth / (2 * math.pi)):
        instruction += f" and turned on by {lobes} lobes"
    instruction += ". Its holes must line up with those below." if mount.disc else "."
    seat = Mount("crank", layout.eccentric_z(mount.disc), complex(polar(gearing.throw, phase)))
    return Step(instruction, (Item(shape, (mount._replace(z=mount.z + z),)), Item(bearing_shape(bearing), (seat,))))


def _spacer(layout: Layout) -> Shape:
    """A thrust plate that the output pins carry round, so that a disc only orbits on it."""
    gearing, sleeve = layout.gearing, (layout.design.output_pins.diameter or 0) / 2
    roller = output_roller(layout.design)
    if roller and stacked(layout.design, roller) * roller.width <= layout.design.gear.width + layout.end_float:
        sleeve = washer_radius(layout, roller)  # the rollers do not reach into it
    inside = layout.eccentric_bearing.outer / 2 + gearing.throw + 0.15
    outside = gearing.circle_radius - gearing.pin_radius if gearing.lobed(1) else layout.cavity.radii()[0]
    holes = (
        Circle(0j, inside),
        *(Circle(pin.centre, sleeve + max(0.1, layout.design.output_pins.clearance / 2)) for pin in layout.output_pins),
    )
    body = cylinder(outside - layout.gap, 0, layout.spacer)
    material = layout.material if layout.material.family == "plastic" else MATERIALS["pom"]
    return Shape(Role.SPACER, "spacer", "Spacer", "flat", material, (body,), prisms(holes, 0, layout.spacer))
