"""The sizes of the flange and the covers."""

from __future__ import annotations

import math
from functools import cached_property

from ...design.model import shown
from ...design.stock import BEARINGS, DOWEL_LENGTHS, SCREW_LENGTHS, SCREWS, Bearing, Screw, at_least
from ...findings import refusal
from ...geometry.contour import Circle, hole_circle
from ..layout import Layout, screw_for
from ..motor import motor_face, plate_thickness


def _merit_as_output(bearing: Bearing) -> tuple[float, float]:
    """A wide bore makes a stiff output. A tenth of the bore is given up only for twice the static rating."""
    return bearing.bore * bearing.static_kn**0.15, -bearing.outer


class CantileverLayout(Layout):
    # The flange

    @property
    def flange_z(self) -> float:
        return self.height + 0.1

    @property
    def output_pin_z(self) -> float:
        return min(0.3, self.spacer / 2)

    @property
    def output_pin_length(self) -> float:
        return at_least(DOWEL_LENGTHS, self.flange_z - self.output_pin_z + 3 * self.output_pins[0].radius)

    @property
    def output_pin_depth(self) -> float:
        return self.output_pin_z + self.output_pin_length - self.flange_z

    @cached_property
    def flange_thickness(self) -> float:
        need = max(self.output_pin_depth, self.journal.bearing.width + 0.5) + self.wall
        return max(math.ceil(need), self.options.flange_thickness or 0)

    @cached_property
    def recess_limit(self) -> float:
        """The output cover is hollow no further than this, so that it still holds the ring pins."""
        inside_pins = self.gearing.circle_radius - self.gearing.pin_radius - 0.5
        return inside_pins if self.gearing.pin_member == "outer" else inside_pins + self.gap + 1

    @property
    def flange_radius(self) -> float:
        pin = self.output_pins[0]
        wanted = max(abs(pin.centre) + pin.radius + max(1.5, 1.5 * pin.radius), self.output_bearing.outer / 2)
        return min(wanted, self.recess_limit - self.gap)

    @cached_property
    def output_bearing(self) -> Bearing:
        fitting = [
            bearing
            for bearing in BEARINGS.values()
            if bearing.outer / 2 <= self.recess_limit - self.gap and bearing.bore >= self.journal.bearing.bore + 3
        ]
        balls = [bearing for bearing in fitting if not bearing.has_rollers]
        if not balls:
            larger = shown(self.design, self.design.gear.pin_circle_diameter * 1.3, 1)
            raise refusal(
                "no-room", "gear.pin_circle_diameter: no output bearing fits.", {"gear.pin_circle_diameter": larger}
            )
        best = max(balls, key=_merit_as_output)
        if (named := self.options.output_bearing) and BEARINGS[named] not in fitting:
            raise refusal(
                "no-room", "drive.output_bearing: it does not fit this reducer.", {"drive.output_bearing": best.name}
            )
        return BEARINGS[named] if named else best

    @property
    def face_holes(self) -> tuple[Screw, tuple[Circle, ...]]:
        hub, inside = self.output_bearing.bore / 2, self.journal.bearing.bore / 2 + 0.5
        usual = screw_for(4 * hub).diameter
        screw = next(
            (s for s in reversed(SCREWS.values()) if s.diameter <= usual and 1.8 * s.diameter <= hub - inside), None
        )
        if screw is None:
            return SCREWS["m2"], ()
        circle = hub - 0.9 * screw.diameter
        count = 8 if circle > 3.5 * screw.diameter else 4
        return screw, hole_circle(count, circle, screw.tap_drill / 2)

    # The covers

    def _cover(self, hollow: float) -> float:
        need = max(hollow, self.pin_seat_depth) + max(1.5, self.wall)
        return max(math.ceil(max(need, 1.5 * self.screw.diameter)), self.options.cover_thickness or 0)

    @cached_property
    def input_cover(self) -> float:
        thickness = self._cover(self.journal.bearing.width)
        return thickness if self._has_motor_plate else self._to_take_screws(thickness, 0)

    @property
    def _has_motor_plate(self) -> bool:
        return not self.gearing.ring_is_output and motor_face(self.design) is not None

    @property
    def motor_plate(self) -> float:
        """The thickness of the motor plate under the input cover; 0 if there is none."""
        face = motor_face(self.design)
        return self._to_take_screws(plate_thickness(face), self.input_cover) if face and self._has_motor_plate else 0

    def _to_take_screws(self, thickness: float, more_clamped: float) -> float:
        """The bottom plate is tapped. It is made thick enough to hide a stock screw that has thread enough."""
        clamped = self.height + self.output_cover + more_clamped
        return max(thickness, math.ceil(at_least(SCREW_LENGTHS, clamped + 1.2 * self.screw.diameter) - clamped))

    @property
    def output_bearing_z(self) -> float:
        return self.flange_z + self.flange_thickness + 0.5

    @cached_property
    def output_cover(self) -> float:
        return self._cover(self.output_bearing_z - self.height + self.output_bearing.width)

    @property
    def face_z(self) -> float:
        """The flange's face stands clear of the screws' heads."""
        return self.height + self.output_cover + self.screw.diameter + 1

    @property
    def length(self) -> float:
        return self.input_cover + self.height + self.output_cover
