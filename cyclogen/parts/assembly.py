"""All the parts of a design, and where each stands at a crank angle."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..design.model import Design, housing_material, lobe_material, pin_material, shown
from ..findings import refusal
from ..geometry.contour import Lobes
from ..geometry.flank import Flank
from ..geometry.gearing import Gearing, Placement
from ..geometry.numeric import turn
from ..geometry.pinwall import lie_in_sockets, pin_wall
from . import extras, reducer
from .cage import cage_steps
from .discs import disc_shapes
from .layout import Layout
from .shape import Item, Mount, Prism, Role, Shape, Step, Supply, cylinder, fit
from .stock_fits import Journal


class Instance(NamedTuple):
    """One copy of a part: turned over about Y if flipped, turned about Z, then moved."""

    label: str
    shape: Shape
    step: int  # in the order of assembly
    centre: complex
    z: float
    angle: float
    flipped: bool


@dataclass(frozen=True)
class Assembly:
    design: Design  # with the sizes that were chosen for its discs
    gearing: Gearing
    steps: tuple[Step, ...]
    layout: Layout | None = None

    @property
    def items(self) -> list[Item]:
        return [item for step in self.steps for item in step.items]

    @property
    def is_whole(self) -> bool:
        """Whether the parts make a mechanism, rather than loose gears."""
        return self.layout is not None or self.gearing.has_cage

    @cached_property
    def shapes(self) -> dict[str, Shape]:
        """Each distinct part, the lobed ones first."""
        return {item.shape.name: item.shape for item in sorted(self.items, key=_lobed_first)}

    @property
    def lobed_part(self) -> Shape:
        """The first disc, the cam, or the ring of a lobed-ring gearing."""
        return next(iter(self.shapes.values()))

    @cached_property
    def quantities(self) -> Counter[str]:
        return Counter(item.shape.name for item in self.items for _ in item.mounts)

    @property
    def instructions(self) -> list[str]:
        return [step.instruction for step in self.steps]

    @cached_property
    def supplies(self) -> list[Supply]:
        return extras.supplies(self.layout, self.counted) if self.layout else []

    @property
    def counted(self) -> list[tuple[Shape, int]]:
        return [(shape, self.quantities[name]) for name, shape in self.shapes.items()]

    @cached_property
    def fit_test(self) -> Shape | None:
        return extras.fit_test(self.design, self.layout)

    def member(self, mount: Mount, crank_angle: float) -> Placement:
        gearing = self.gearing
        if mount.member == "crank":
            return Placement(0j, crank_angle)
        teeth = {"outer": gearing.outer_teeth, "cage": gearing.pins}.get(mount.member, gearing.inner_teeth)
        placement = gearing.placement(teeth, crank_angle, mount.disc)
        return placement._replace(centre=0j) if mount.member == "flange" else placement

    def instances(self, crank_angle: float = 0.0) -> list[Instance]:
        """In the order of assembly, seen from the held member."""
        seen: Counter[str] = Counter()
        found = []
        for number, step in enumerate(self.steps, 1):
            for shape, mount in ((item.shape, mount) for item in step.items for mount in item.mounts):
                seen[shape.name] += 1
                member = self.member(mount, crank_angle)
                centre = member.centre + mount.centre * complex(turn(member.angle))
                label = f"{shape.name}.{seen[shape.name]}" if self.quantities[shape.name] > 1 else shape.name
                found.append(Instance(label, shape, number, centre, mount.z, member.angle + mount.angle, mount.flipped))
        return found

    @property
    def mass_kg(self) -> float:
        return sum(self.shapes[name].moments[0] * count for name, count in self.quantities.items())

    def inertia_and_unbalance(self) -> tuple[float, float]:
        """The inertia felt at the crank in kg·mm², from the kinetic energy; and the unbalance in kg·mm."""
        step, inertia, unbalance = 1e-6, 0.0, 0j
        for before, after in zip(self.instances(0), self.instances(step)):
            mass, first, second = before.shape.moments
            first *= complex(turn(before.angle))  # flipped parts are balanced
            speed, spin = (after.centre - before.centre) / step, (after.angle - before.angle) / step
            inertia += mass * abs(speed) ** 2 + second * spin**2 + 2 * (speed.conjugate() * 1j * spin * first).real
            unbalance += mass * before.centre + first
        return inertia, abs(unbalance)


def _lobed_first(item: Item) -> tuple[bool, bool, bool]:
    return item.shape.lobes is None, item.mounts[0].member != "inner", item.shape.form == "catalogue"


def lay_out(design: Design, gearing: Gearing, journal: Journal, torque_nm: float) -> Layout:
    """The design must have its bore and output pins filled in."""
    return Layout(design, gearing, journal, torque_nm * gearing.outer_teeth / gearing.output_teeth)


def assemble_reducer(layout: Layout) -> Assembly:
    return Assembly(layout.design, layout.gearing, tuple(reducer.steps(layout)), layout)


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
