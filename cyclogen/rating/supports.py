"""What holds the discs and the pins, as the rating sees it: taken from a reducer, or assumed round loose discs."""

from __future__ import annotations

from typing import NamedTuple

from ..constructions.stacked.layout import Layout
from ..design.model import Design, axle_diameter
from ..geometry.gearing import Gearing
from ..geometry.holes import bore_diameter, output_holes
from ..stock.bearings import BEARINGS, Bearing
from .bearings import eccentric_bearing


class Supports(NamedTuple):
    """Heights run from the lower end of the ring pins' span towards the flange."""

    diameter: float  # of the housing
    length: float
    height: float  # between the covers
    disc_z: tuple[float, ...]  # of each disc's middle
    end_float: float
    axle_seat: float  # how deep a ring pin sits in each cover
    eccentric: Bearing
    journal: Bearing  # one at each end of the shaft, the upper one in the flange
    output: Bearing
    output_z: float
    flange_z: float  # where the output pins leave the flange
    output_pin_seat: float
    hub_length: float
    face_z: float
    rear: Bearing | None = None  # of a two-sided carrier
    rear_z: float = 0.0

    @property
    def takes_thrust(self) -> bool:
        """Whether the output is held along its axis. Pushed inwards, a lone flange rests on the shaft's bearings."""
        return self.output.takes_thrust and (self.rear or self.journal).takes_thrust

    @property
    def journal_z(self) -> tuple[float, float]:
        return -self.journal.width / 2, self.flange_z + self.journal.width / 2


def supports_of(layout: Layout) -> Supports:
    width = layout.design.gear.width
    return Supports(
        diameter=2 * layout.radius,
        length=layout.length,
        height=layout.height,
        disc_z=tuple(layout.disc_z(disc) + width / 2 for disc in range(layout.gearing.discs)),
        end_float=layout.end_float,
        axle_seat=layout.pin_seat_depth or _usual_axle_seat(layout.design),
        eccentric=layout.eccentric_bearing,
        journal=layout.journal.bearing,
        output=layout.output_bearing,
        output_z=layout.output_bearing_z + layout.output_bearing.width / 2,
        flange_z=layout.flange_z,
        output_pin_seat=layout.output_pin_depth,
        hub_length=layout.face_z - layout.output_bearing_z,
        face_z=layout.face_z,
        rear=layout.rear_bearing,
        rear_z=layout.rear_bearing_z + layout.rear_bearing.width / 2 if layout.rear_bearing else 0.0,
    )


def _usual_axle_seat(design: Design) -> float:
    return max(1.5, 0.6 * axle_diameter(design))


def assumed_supports(design: Design, gearing: Gearing) -> Supports:
    """A reducer with cantilevered output pins, in the proportions that cyclogen would draw."""
    gear, pins, hole = design.gear, design.output_pins, output_holes(design, gearing)[0]
    eccentric = eccentric_bearing(design, bore_diameter(design) or 1.6 * (abs(hole.centre) - hole.radius))
    balls = [bearing for bearing in BEARINGS.values() if not bearing.has_rollers]
    passing = [b for b in balls if b.bore <= eccentric.bore - 2 * gearing.throw and b.outer <= eccentric.outer]
    journal = max(passing or balls[:1], key=lambda bearing: bearing.static_kn)
    output = min(balls, key=lambda bearing: (abs(bearing.bore - 2 * abs(hole.centre)), bearing.outer))
    spacer, seat = 1.0, 1.5 * (pins.core_diameter or pins.diameter or 0)
    height = gear.discs * (gear.width + spacer) + spacer
    diameter = design.ring.outer_diameter or 1.2 * (gear.pin_circle_diameter + gear.pin_diameter)
    return Supports(
        diameter=diameter,
        length=gear.discs * gear.width + 0.3 * diameter,
        height=height,
        disc_z=tuple(spacer + gear.width / 2 + disc * (gear.width + spacer) for disc in range(gear.discs)),
        end_float=0.3 if design.process == "printed" else 0.1,
        axle_seat=_usual_axle_seat(design),
        eccentric=eccentric,
        journal=journal,
        output=output,
        output_z=height + max(seat, journal.width) + 2 + output.width / 2,
        flange_z=height,
        output_pin_seat=seat,
        hub_length=2 * output.width,
        face_z=height + max(seat, journal.width) + 2 + 2 * output.width,
    )
