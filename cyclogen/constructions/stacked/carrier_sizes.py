"""The sizes of the flange that carries the output pins, of the rear flange if it has one, and of their bearings."""

from __future__ import annotations

import math
from functools import cached_property

from ...design.model import Design, axle_diameter, pin_support, shown
from ...findings import refusal
from ...geometry.gearing import Gearing
from ...parts.stock_fits import Journal, as_chosen, seat_depth
from ...stock.bearings import BEARINGS, Bearing, bearing_named
from ...stock.sizes import dowel_length
from .stack_sizes import StackSizes

# The shaft and the flanges can each move so far along the axis, in mm.
FLOAT = 0.1
# A step of this height keeps a face off the other ring of a bearing.
RELIEF = 0.5


def abutment(bearing: Bearing) -> float:
    """The radius of a lip that holds the outer ring and misses the inner one."""
    return bearing.outer / 2 - 0.35 * bearing.section


def shoulder(bearing: Bearing) -> float:
    """The radius of one that holds the inner ring."""
    return bearing.bore / 2 + 0.3 * bearing.section


def _merit_as_output(bearing: Bearing) -> tuple[float, float]:
    """A wide bore makes a stiff output. A tenth of the bore is given up only for twice the static rating."""
    return bearing.bore * bearing.static_kn**0.15, -bearing.outer


class CarrierSizes(StackSizes):
    @property
    def is_two_sided(self) -> bool:
        return self.options.carrier == "two-sided"

    @property
    def flange_z(self) -> float:
        """Where the output pins leave the flange."""
        return self.height + 0.1

    @property
    def floor_z(self) -> float:
        """Of the face that holds the shaft's lower bearing: the rear flange's, or else the input cover's."""
        return -0.1 if self.is_two_sided else 0.0

    @cached_property
    def output_pin_length(self) -> float:
        core = 2 * self.output_pins[0].radius
        seat = seat_depth(self.design, core)
        if self.is_two_sided:
            return dowel_length(core, self.flange_z - self.floor_z + 2 * seat)
        return dowel_length(core, self.flange_z - self.output_pin_z + seat)

    @property
    def output_pin_z(self) -> float:
        return (self.height - self.output_pin_length) / 2 if self.is_two_sided else min(0.3, self.spacer / 2)

    @property
    def output_pin_depth(self) -> float:
        """How deep an output pin sits in a flange."""
        return self.output_pin_z + self.output_pin_length - self.flange_z

    @property
    def _inside_pins(self) -> float:
        """A flange reaches no further than this, less a gap."""
        inside_pins = self.gearing.circle_radius - self.gearing.pin_radius - 0.5
        return inside_pins if self.gearing.pin_member == "outer" else inside_pins + self.gap + 1

    @property
    def _recess_limit(self) -> float:
        """A cover is hollow no further than this, so that it still holds the ring pins."""
        design, circle = self.design, self.gearing.circle_radius
        if self.gearing.pin_member != "outer":
            return self._inside_pins
        if design.pins.formed:
            return self.hollow_radius
        if pin_support(design) in ("sleeve", "bearing") or self.pins_enter_covers:
            return max(self._inside_pins, circle - axle_diameter(design) / 2 - 1.5 * self.wall)
        return circle

    def _takes(self, bearing: Bearing, recess: float) -> bool:
        fits_outside = bearing.outer / 2 <= recess - self.gap and shoulder(bearing) <= self._inside_pins - self.gap
        return fits_outside and bearing.bore >= self.journal.bearing.bore + 3

    @cached_property
    def usual_bearing(self) -> Bearing:
        recess = min(self._recess_limit, self.gearing.circle_radius)
        balls = [bearing for bearing in BEARINGS.values() if not bearing.has_rollers and self._takes(bearing, recess)]
        if not balls:
            larger = {"gear.pin_circle_diameter": shown(self.design, self.design.gear.pin_circle_diameter * 1.3, 1)}
            raise refusal("no-room", "gear.pin_circle_diameter: no output bearing fits.", larger)
        return as_chosen(self.design, max(balls, key=_merit_as_output))

    @cached_property
    def output_bearing(self) -> Bearing:
        if not (named := self.options.output_bearing):
            return self.usual_bearing
        if not self._takes(bearing_named(named), self._recess_limit):
            cause = f"{bearing_named(named)} does not fit this reducer"
            raise refusal("no-room", f"drive.output_bearing: {cause}.", {"drive.output_bearing": None})
        return bearing_named(named)

    @property
    def rear_bearing(self) -> Bearing | None:
        """Behind a crossed roller, a ball bearing holds the carrier up to it."""
        if not self.is_two_sided:
            return None
        return self.usual_bearing if self.output_bearing.kind == "crossed" else self.output_bearing

    def flange_radius(self, bearing: Bearing) -> float:
        pin = self.output_pins[0]
        wanted = max(abs(pin.centre) + pin.radius + max(1.5, 1.5 * pin.radius), bearing.outer / 2)
        return min(wanted, self._inside_pins - self.gap)

    def flange_plate(self, bearing: Bearing) -> float:
        """Its thickness. Pins and a shaft's bearing that lie within the hub need none."""
        pin, journal, hub = self.output_pins[0], self.journal.bearing, bearing.bore / 2 - self.wall
        for_pins = self.output_pin_depth if abs(pin.centre) + pin.radius > hub else 0.0
        for_journal = journal.width + FLOAT + RELIEF if journal.outer / 2 > hub else 0.0
        need = max(for_pins, for_journal)
        return max(math.ceil(need + self.wall) if need else 1.0, self.options.flange_thickness or 0)

    @property
    def flange_hollow(self) -> float:
        """The depth of a flange's seats."""
        return max(self.output_pin_depth, self.journal.bearing.width + FLOAT + RELIEF)

    @property
    def output_bearing_z(self) -> float:
        return self.flange_z + self.flange_plate(self.output_bearing) + RELIEF

    @property
    def rear_bearing_z(self) -> float:
        """Of its lower face."""
        assert self.rear_bearing
        return self.floor_z - self.flange_plate(self.rear_bearing) - RELIEF - self.rear_bearing.width

    @property
    def rear_z(self) -> float:
        """The rear flange's outer face."""
        return min(self.rear_bearing_z, self.floor_z - math.ceil(self.flange_hollow + self.wall))


def hub_room(design: Design, gearing: Gearing) -> float:
    """The radius within which pins and the shaft's bearing fit in the hub, whatever is chosen for them."""
    sizes = CarrierSizes(design, gearing, Journal(BEARINGS["683"], 0), 0)
    return sizes.output_bearing.bore / 2 - sizes.wall
