"""All the parts of a design, and where each stands at a crank angle."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..constructions.stacked.extras import fit_test, supplies
from ..constructions.stacked.layout import Layout
from ..design.model import Design
from ..geometry.gearing import Gearing, Placement
from ..geometry.numeric import turn
from .shape import Item, Mount, Shape, Step, Supply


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
        return supplies(self.layout, self.counted) if self.layout else []

    @property
    def counted(self) -> list[tuple[Shape, int]]:
        return [(shape, self.quantities[name]) for name, shape in self.shapes.items()]

    @cached_property
    def fit_test(self) -> Shape | None:
        return fit_test(self.design, self.layout)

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
