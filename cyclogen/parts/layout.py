"""The sizes that any reducer has: its stack of discs, its ring and its screws. z = 0 is the ring's lower face."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from ..design.materials import Material
from ..design.model import Design, axle_diameter, housing_material, shown
from ..design.stock import BEARINGS, DOWEL_LENGTHS, SCREWS, Bearing, Screw, at_least, at_most
from ..design.tables import Reducer
from ..findings import refusal
from ..geometry.contour import Circle, Contour, Lobes, hole_circle
from ..geometry.gearing import Gearing
from ..geometry.pinwall import KEEPS_PIN, lie_in_sockets, pin_wall, running_gap, socket_depth
from .cage import cage_reach, cage_thickness
from .stock_fits import Journal, spacer_need

SHEETS = (0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30)
# A joint that holds by friction: the coefficient, and the screws' preload stress in metal and in plastic.
JOINT_FRICTION = 0.15
PRELOAD_MPA = {"steel": 400.0, "metal": 300.0, "plastic": 40.0}


def screw_for(diameter: float) -> Screw:
    """The thread in proportion to a housing of this size: M3 from Ø55, M4 from Ø95, M6 from Ø170."""
    in_proportion = 1.6 + diameter / 38
    fitting = [screw for screw in SCREWS.values() if screw.diameter <= in_proportion + 1e-9]
    return fitting[-1] if fitting else SCREWS["m2"]


def joint_torque_nm(screw: Screw, count: int, circle_radius: float, material: Material) -> float:
    preload = PRELOAD_MPA[material.family] * math.pi * screw.tap_drill**2 / 4
    return JOINT_FRICTION * preload * count * circle_radius / 1e3


def abutment(bearing: Bearing) -> float:
    """The radius of a lip that holds the outer ring and misses the inner one."""
    return bearing.outer / 2 - 0.35 * bearing.section


@dataclass(frozen=True)
class Layout(ABC):
    """A way of building a reducer adds its covers and its output to these."""

    design: Design  # with its bore and output pins filled in
    gearing: Gearing
    journal: Journal
    torque_nm: float  # on the housing

    @property
    def options(self) -> Reducer:
        assert self.design.drive
        return self.design.drive

    @property
    def material(self) -> Material:
        return housing_material(self.design)

    @cached_property
    def gap(self) -> float:
        return running_gap(self.gearing)

    @cached_property
    def wall(self) -> float:
        return max(1.0, self.gearing.circle_radius / 25) * (1.5 if self.material.family == "plastic" else 1)

    @property
    def eccentric_bearing(self) -> Bearing:
        return BEARINGS[self.design.disc.bearing or ""]

    # Along the axis

    @property
    def end_float(self) -> float:
        return 0.3 if self.design.process == "printed" else 0.1

    @cached_property
    def spacer(self) -> float:
        """A stock sheet; if possible one with which stock dowels fit as ring pins."""
        need = spacer_need(self.design, self.eccentric_bearing)
        if self.gearing.has_cage:
            need = max(need, cage_thickness(self.gearing) + self.end_float)
        if given := self.options.spacer_thickness:
            if given < need - 0.6:
                least = {"drive.spacer_thickness": shown(self.design, need - 0.6, 1)}
                raise refusal("spacer", "drive.spacer_thickness: the bearing or cage needs more room.", least)
            return given
        sheets = [sheet for sheet in SHEETS if need <= sheet <= need + 1.3] or [at_least(SHEETS, need)]
        return next((sheet for sheet in sheets if self._loose_pin(sheet) in DOWEL_LENGTHS), sheets[0])

    def _height(self, spacer: float) -> float:
        return self.gearing.discs * (self.design.gear.width + spacer + self.end_float) + spacer

    def _loose_pin(self, spacer: float) -> float:
        """A pin between the covers must reach the last disc even when it has slid to the other end."""
        stock = at_most(DOWEL_LENGTHS, self._height(spacer) - 0.1) or 0
        return stock if stock >= self._height(spacer) - spacer else round(self._height(spacer) - 0.1, 2)

    @cached_property
    def height(self) -> float:
        """Between the covers."""
        return self._height(self.spacer)

    @property
    def pitch(self) -> float:
        return self.design.gear.width + self.spacer + self.end_float

    def disc_z(self, disc: int) -> float:
        return disc * self.pitch + self.spacer + self.end_float / 2

    # The ring and its pins

    @cached_property
    def cavity(self) -> Contour:
        flank = self.gearing.lobed(-1)
        return Lobes(flank) if flank else pin_wall(self.design, self.gearing)

    @cached_property
    def pins_enter_covers(self) -> bool:
        """Axles do; so do pins in sockets too shallow to keep them in."""
        if self.gearing.pin_member != "outer" or self.design.pins.formed:
            return False
        return not lie_in_sockets(self.design, self.gearing) or socket_depth(self.gearing) < KEEPS_PIN

    @property
    def pin_length(self) -> float:
        if self.pins_enter_covers:
            return at_least(DOWEL_LENGTHS, self.height + 2 * max(1.5, 0.6 * axle_diameter(self.design)))
        return self._loose_pin(self.spacer)

    @property
    def pin_seat_depth(self) -> float:
        return (self.pin_length - self.height) / 2 + 0.1 if self.pins_enter_covers else 0.0

    @cached_property
    def _hollow_radius(self) -> float:
        return cage_reach(self.gearing) if self.gearing.has_cage else self.cavity.radii()[1]

    def _least_radius(self, screw: Screw) -> float:
        outside = max(screw.head / 2 + 0.2, screw.clearance / 2 + self.wall)
        return self._hollow_radius + self.wall + screw.clearance / 2 + outside

    @cached_property
    def screw(self) -> Screw:
        usual = SCREWS[self.options.screw] if self.options.screw else screw_for(2 * self._hollow_radius)
        outer = self.design.ring.outer_diameter or math.inf
        choices = [usual] if self.options.screw else [s for s in SCREWS.values() if s.diameter <= usual.diameter][-3:]
        fitting = [screw for screw in choices if 2 * self._least_radius(screw) <= outer]
        if not fitting:
            least = shown(self.design, 2 * self._least_radius(choices[0]), 1)
            raise refusal(
                "no-room", "ring.outer_diameter: it leaves no room for the screws.", {"ring.outer_diameter": least}
            )
        return fitting[-1]

    @cached_property
    def radius(self) -> float:
        return (self.design.ring.outer_diameter or math.ceil(2 * self._least_radius(self.screw))) / 2

    @property
    def screw_circle(self) -> float:
        """Its radius, as far out as it can go."""
        return self.radius - max(self.screw.head / 2 + 0.2, self.screw.clearance / 2 + self.wall)

    @cached_property
    def screws(self) -> int:
        """Enough to hold the torque by friction. As many holes again, between them, fix the housing."""
        most = int(math.pi * self.screw_circle / (self.screw.head + 1))
        if (given := self.options.screws) and given > most:
            raise refusal("no-room", "drive.screws: so many do not fit round the housing.", {"drive.screws": most})
        need = 1.2 * self.torque_nm / joint_torque_nm(self.screw, 1, self.screw_circle, self.material)
        return given or min(most, 24, max(4 if self.radius < 40 else 6, 2 * math.ceil(need / 2)))

    def screw_holes(self, tapped: bool = False) -> tuple[Circle, ...]:
        """The screws' holes, then the fixing holes."""
        drill = self.screw.tap_drill if tapped else self.screw.clearance
        fixing = hole_circle(self.screws, self.screw_circle, self.screw.clearance / 2, math.pi / self.screws)
        return hole_circle(self.screws, self.screw_circle, drill / 2) + fixing

    # The output

    @cached_property
    def output_pins(self) -> tuple[Circle, ...]:
        pins = self.design.output_pins
        assert pins.count and pins.circle_diameter and pins.core_diameter
        return hole_circle(pins.count, pins.circle_diameter / 2, pins.core_diameter / 2)

    @property
    @abstractmethod
    def output_pin_depth(self) -> float:
        """How deep an output pin sits in the flange."""

    @property
    @abstractmethod
    def output_bearing(self) -> Bearing: ...

    @property
    @abstractmethod
    def flange_z(self) -> float:
        """Where the output pins leave the flange."""

    @property
    @abstractmethod
    def output_bearing_z(self) -> float: ...

    @property
    @abstractmethod
    def face_z(self) -> float:
        """Of the flange's outer face."""

    @property
    @abstractmethod
    def face_holes(self) -> tuple[Screw, tuple[Circle, ...]]:
        """The thread and the tapped holes in the flange's face; none if the hub is too thin."""

    @property
    @abstractmethod
    def length(self) -> float:
        """Over the covers."""
