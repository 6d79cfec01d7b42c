"""What each bearing of a drive has to bear, and how near that is to its ratings."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.numeric import Array
from ..machine.gear_mesh import Rollers
from ..machine.load_case import LoadCase
from ..machine.structure import MountedBearing
from ..rounding import figure
from ..stock.bearings import Bearing
from .bearings import life_hours
from .limit import MAX_UTILISATION, WORKING, Limit, Service
from .loads import Loads, external_forces

# A bearing's thin outer ring bends when it runs as a roller, so each force counts so many times.
ROLLER_FORCE_FACTOR = 2
# A ring pin's mean sliding speed over the speed of the disc's orbit.
MEAN_SLIDING = 4 / math.pi


class BearingDuty(NamedTuple):
    """The forces on a bearing, in N. `code` and `what` are those of its limit."""

    code: str
    what: str
    bearing: Bearing
    peak: float
    mean: float  # cubic
    speed_rpm: float

    @property
    def life_h(self) -> float:
        """L10."""
        return life_hours(self.bearing, self.mean, self.speed_rpm)


class BearingDuties(NamedTuple):
    """Of the worse eccentric bearing, the worse of the shaft's, and the output's."""

    eccentric: BearingDuty
    shaft: BearingDuty
    output: BearingDuty  # the worse of the two, unless the rear one has a duty of its own
    rear: BearingDuty | None

    @property
    def all(self) -> list[BearingDuty]:
        """Those that there are."""
        return [duty for duty in self if duty]


def bearing_duties(loads: Loads) -> BearingDuties:
    """Bearings that share a duty are taken as the weaker of them under the greater force."""
    structure = loads.structure
    gearing = loads.drive.gearing
    speed = loads.case.speed_rpm

    def duty(code: str, what: str, bearing: Bearing, forces: Array, speed_rpm: float) -> BearingDuty:
        peak = float(np.abs(forces).max())
        return BearingDuty(code, what, bearing, peak, float(loads.wearing(forces).max()), speed_rpm)

    orbit_speed = speed * gearing.spin(gearing.inner_teeth)
    eccentric = duty(
        "bearing-overloaded", "the eccentric bearing", structure.discs.bearing, loads.on_eccentrics, orbit_speed
    )
    on_shaft = np.abs(loads.on_shaft_bearings) + (loads.case.axial_n if structure.thrust_on_shaft else 0)
    shaft = duty("shaft-bearing", "the shaft bearings", _weaker(structure.shaft_bearings), on_shaft, speed)

    output_speed = speed / abs(gearing.ratio)
    bearings = structure.output_bearings
    forces = loads.on_output_bearings
    rear = None
    if bearings[0].bearing != bearings[-1].bearing and not structure.pools_output_forces:
        rear = duty("rear-bearing", "the rear bearing", bearings[1].bearing, forces[:, 1], output_speed)
        bearings = bearings[:1]
        forces = forces[:, 0]
    output = duty("output-bearing", "the output bearing", _weaker(bearings), forces, output_speed)
    return BearingDuties(eccentric, shaft, output, rear)


def _weaker(bearings: Sequence[MountedBearing]) -> Bearing:
    return min((mounted.bearing for mounted in bearings), key=lambda bearing: bearing.static_kn)


def _roller_duties(loads: Loads) -> Iterator[BearingDuty]:
    gearing = loads.drive.gearing
    output_pins = loads.structure.output_pins
    orbit = loads.case.speed_rpm * gearing.spin(gearing.inner_teeth) * gearing.throw

    def duty(code: str, what: str, rollers: Rollers, forces: Array, pins: int, travel: float) -> BearingDuty:
        """`travel` is the speed of a roller's rim, as a radius times rpm."""
        share = ROLLER_FORCE_FACTOR / rollers.per_disc
        mean = float((loads.weights @ (forces**3).sum(axis=2)).max() / pins) ** (1 / 3)
        speed_rpm = 2 * travel / rollers.bearing.outer
        return BearingDuty(code, what, rollers.bearing, share * float(forces.max()), share * mean, speed_rpm)

    if rollers := loads.drive.gears.pins.rollers:
        yield duty(
            "pins-bearing", "the ring rollers", rollers, loads.mesh.forces[0], gearing.pins, MEAN_SLIDING * orbit
        )
    if rollers := output_pins.rollers:
        yield duty("output-pins-bearing", "the output rollers", rollers, loads.on_output_pins, output_pins.count, orbit)


def permitted_external(loads: Loads, *, radial_n: float = 0, axial_n: float = 0, moment_nm: float = 0) -> float:
    """How many times this external load the output can bear beside the torque, within its static ratings."""
    structure = loads.structure
    if axial_n and not structure.takes_thrust:
        return 0.0
    ratings = np.array([1e3 * mounted.bearing.static_kn for mounted in structure.output_bearings])
    spare = ratings - loads.own_on_output.max(axis=0)
    times = float(np.min(spare / external_forces(structure, radial_n, axial_n, moment_nm)))
    if axial_n and structure.thrust_on_shaft:
        shaft_rating = 1e3 * _weaker(structure.shaft_bearings).static_kn
        times = min(times, (shaft_rating - float(np.abs(loads.on_shaft_bearings).max())) / axial_n)
    return max(times, 0.0)


def bearing_limits(loads: Loads, service: Service) -> Iterator[Limit]:
    """Each bearing's static rating, the hold along the axis, and the shortest life."""
    structure = loads.structure
    all_duties = bearing_duties(loads)
    duties = [all_duties.eccentric] if structure.is_assumed else all_duties.all
    duties += _roller_duties(loads)
    for duty in duties:
        rating = 1e3 * duty.bearing.static_kn
        about = "about " if duty.bearing.is_estimated else ""
        state = f"{duty.peak:.0f} N on {duty.bearing}, whose static rating is {about}{rating:.0f} N"
        yield Limit(duty.code, duty.what, duty.peak / (service.static_ratings * rating), state)
    if service == WORKING and loads.case.axial_n and not (structure.is_assumed or structure.takes_thrust):
        state = "its roller bearings take no thrust"
        yield Limit("no-thrust", "the external axial load", MAX_UTILISATION, state)
    if service.cycles is None:
        yield _life_limit(min(duties, key=lambda duty: duty.life_h), loads.case)


def _life_limit(duty: BearingDuty, load: LoadCase) -> Limit:
    """A life falls as the cube of the load, so the utilisation is the cube root of what is lacking."""
    life = figure(duty.life_h, -1, 2)
    return Limit(
        "bearing-life",
        f"the life of {duty.what}",
        (load.life_h / duty.life_h) ** (1 / 3),
        f"{life} h against {load.life_h:g} required",
        condition="" if load.is_life_required else f"for about {life} h, the life of {duty.what}",
        set_by=duty.code,
    )
