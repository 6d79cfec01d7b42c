"""The sizes of a reducer's stack of discs, and of its ring. z = 0 is the ring's lower face."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ...design.model import Design, axle_diameter, housing_material, shown
from ...design.tables import Reducer
from ...findings import refusal
from ...geometry.contour import Circle, Contour, Lobes, hole_circle
from ...geometry.gearing import Gearing
from ...geometry.pinwall import KEEPS_PIN, lie_in_sockets, pin_wall, running_gap, socket_depth
from ...parts.cage import cage_reach, cage_thickness
from ...parts.seats import Seats
from ...parts.stock_fits import Journal, spacer_need
from ...stock.bearings import Bearing, bearing_named
from ...stock.materials import Material
from ...stock.sizes import DOWEL_LENGTHS, at_least, at_most

SHEETS = (0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30)


@dataclass(frozen=True)
class StackSizes:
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
    def seats(self) -> Seats:
        """Of the covers and the flanges."""
        return Seats(self.design, self.material)

    @cached_property
    def gap(self) -> float:
        return running_gap(self.gearing)

    @cached_property
    def wall(self) -> float:
        return max(1.0, self.gearing.circle_radius / 25) * (1.5 if self.material.family == "plastic" else 1)

    @property
    def eccentric_bearing(self) -> Bearing:
        return bearing_named(self.design.disc.bearing or "")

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

    def eccentric_z(self, disc: int) -> float:
        """The lower face of a disc's bearing."""
        return self.disc_z(disc) + (self.design.gear.width - self.eccentric_bearing.width) / 2

    # The ring and its pins

    @property
    def screws_are_axles(self) -> bool:
        return self.design.pins.axle == "screw"

    @cached_property
    def cavity(self) -> Contour:
        flank = self.gearing.lobed(-1)
        return Lobes(flank) if flank else pin_wall(self.design, self.gearing)

    @cached_property
    def pins_enter_covers(self) -> bool:
        """Axles do; so do pins in sockets too shallow to keep them in."""
        if self.gearing.pin_member != "outer" or self.design.pins.formed or self.screws_are_axles:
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
    def hollow_radius(self) -> float:
        return cage_reach(self.gearing) if self.gearing.has_cage else self.cavity.radii()[1]

    @cached_property
    def output_pins(self) -> tuple[Circle, ...]:
        pins = self.design.output_pins
        assert pins.count and pins.circle_diameter and pins.core_diameter
        return hole_circle(pins.count, pins.circle_diameter / 2, pins.core_diameter / 2, math.radians(pins.angle_deg))
