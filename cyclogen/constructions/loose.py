"""Loose gears, for a housing of the user's own."""

from __future__ import annotations

from ..design.model import Design, housing_material, lobe_material, pin_material, shown
from ..findings import refusal
from ..geometry.contour import Lobes
from ..geometry.flank import Flank
from ..geometry.gearing import Gearing
from ..geometry.pinwall import lie_in_sockets, pin_wall
from ..parts.assembly import Assembly
from ..parts.cage import cage_steps
from ..parts.discs import disc_shapes
from ..parts.shape import Mount, Prism, Role, Shape, Step, cylinder, fit


def assemble_gears(design: Design, gearing: Gearing) -> Assembly:
    """The members of the mesh alone."""
    steps = [_lobed_ring(design, gearing, flank)] if (flank := gearing.lobed(-1)) else _pin_ring(design, gearing)
    discs = [
        fit(f"Lower the {shape.name} in.", shape, mount._replace(z=mount.z + mount.disc * design.gear.width))
        for shape, mount in disc_shapes(design, gearing)
    ]
    if gearing.has_cage:
        cage = cage_steps(design, gearing, 0, 0.05)
        return Assembly(design, gearing, (cage.lower_cage, *steps, cage.rollers, *discs, cage.upper_cage))
    return Assembly(design, gearing, (*steps, *discs))


def _pin_ring(design: Design, gearing: Gearing) -> list[Step]:
    """For a housing of the user's own: if its outside is given, and there is a wall that holds the pins."""
    radius = (design.ring.outer_diameter or 0) / 2
    if not (radius and (design.pins.formed or lie_in_sockets(design, gearing))):
        return []
    wall, height = pin_wall(design, gearing), design.gear.width * gearing.discs
    if radius < wall.radii()[1] + 0.5:
        return []
    material = pin_material(design) if design.pins.formed else housing_material(design)
    description = f"Ring {'with' if design.pins.formed else 'for'} {gearing.pins} pins"
    ring = Shape(
        Role.RING, "ring", description, "flat", material, (cylinder(radius, 0, height),), (Prism(wall, 0, height),)
    )
    return [fit("Put the ring down.", ring, Mount("outer", 0))]


def _lobed_ring(design: Design, gearing: Gearing, flank: Flank) -> Step:
    radius = (design.ring.outer_diameter or round(2.25 * flank.root_radius + 4)) / 2
    if radius < flank.root_radius + 0.5:
        least = shown(design, 2 * flank.root_radius + 1, 1)
        raise refusal(
            "broken-wall", "ring.outer_diameter: the lobe gaps break through.", {"ring.outer_diameter": least}
        )
    height, description = design.gear.width * gearing.discs, f"{gearing.outer_teeth}-lobe ring"
    body, cavity = cylinder(radius, 0, height), Prism(Lobes(flank), 0, height)
    ring = Shape(Role.RING, "ring", description, "flat", lobe_material(design), (body,), (cavity,))
    return fit("Put the ring over it.", ring, Mount("outer", 0))
