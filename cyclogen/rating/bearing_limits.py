"""What each bearing of a drive has to bear, and how near that is to its ratings."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..design.model import output_roller, ring_roller
from ..mesh.strength import DEFAULT_LIFE_H
from ..parts.stock_fits import stacked
from ..rounding import figure
from ..stock.bearings import Bearing
from .bearings import life_hours
from .limit import WORKING, Limit, Service
from .loads import Loads, outside_forces


class BearingDuty(NamedTuple):
    code: str
    what: str
    bearing: Bearing
    peak: float
    mean: float
    speed_rpm: float
    remedy: str

    @property
    def life_h(self) -> float:
        return life_hours(self.bearing, self.mean, self.speed_rpm)


def bearing_duties(loads: Loads) -> list[BearingDuty]:
    """Of the worse eccentric bearing, the worse of the shaft's, and the output's."""
    supports, gearing, speed = loads.drive.supports, loads.drive.gearing, loads.drive.design.load.speed_rpm
    orbit = speed * gearing.spin(gearing.inner_teeth)
    places = (
        (
            "bearing-overloaded",
            "the eccentric bearing",
            supports.eccentric,
            loads.on_eccentrics,
            orbit,
            "use a stronger disc.bearing, more gear.discs or a larger gear.eccentricity",
        ),
        (
            "shaft-bearing",
            "the shaft's bearings",
            supports.journal,
            np.abs(loads.on_journals) + (0 if supports.rear else loads.drive.design.load.axial_n),
            speed,
            "use a larger drive.input_bearing or gear.pin_circle_diameter",
        ),
        (
            "output-bearing",
            "the output bearing",
            min(filter(None, (supports.output, supports.rear)), key=lambda bearing: bearing.static_kn),
            loads.on_output_bearings,
            speed / abs(gearing.ratio),
            'use a stronger drive.output_bearing, or drive.carrier = "two-sided"',
        ),
    )
    return [
        BearingDuty(code, what, bearing, float(np.abs(forces).max()), float(loads.wearing(forces).max()), rpm, remedy)
        for code, what, bearing, forces, rpm, remedy in places
    ]


def _roller_duties(loads: Loads) -> Iterator[BearingDuty]:
    """A bearing's thin outer ring bends when it runs as a roller, so each force counts twice."""
    design, gearing = loads.drive.design, loads.drive.gearing
    orbit = design.load.speed_rpm * gearing.spin(gearing.inner_teeth) * gearing.throw
    for roller, table, forces, pins, travel in (
        (ring_roller(design), "pins", loads.mesh.forces[0], gearing.pins, 4 / math.pi * orbit),
        (output_roller(design), "output_pins", loads.on_output_pins, loads.on_output_pins.shape[-1], orbit),
    ):
        if roller:
            share, what = 2 / stacked(design, roller), f"the {'ring' if table == 'pins' else 'output'} rollers"
            mean = float((loads.weights @ (forces**3).sum(axis=2)).max() / pins) ** (1 / 3)
            speed, remedy = 2 * travel / roller.outer, f"use a larger {table}.bearing, or a wider disc"
            yield BearingDuty(
                f"{table.replace('_', '-')}-bearing",
                what,
                roller,
                share * float(forces.max()),
                share * mean,
                speed,
                remedy,
            )


def permitted_outside(loads: Loads, radial_n: float, axial_n: float, moment_nm: float) -> float:
    """How many times this outside load the output can bear beside the torque, within its static ratings."""
    supports = loads.drive.supports
    if axial_n and not supports.takes_thrust:
        return 0.0
    ratings = np.array([1e3 * bearing.static_kn for bearing in (supports.output, supports.rear) if bearing])
    spare, each = ratings - loads.own_on_output.max(axis=0), outside_forces(supports, radial_n, axial_n, moment_nm)
    times = float(np.min(spare / each))
    if axial_n and not supports.rear:  # pushed inwards, the flange rests on the shaft's bearings
        times = min(times, (1e3 * supports.journal.static_kn - float(np.abs(loads.on_journals).max())) / axial_n)
    return max(times, 0.0)


def bearing_limits(loads: Loads, are_all_known: bool, service: Service) -> Iterator[Limit]:
    """Round loose discs the other bearings are only assumed, so they set no limit."""
    duties, design = bearing_duties(loads)[: 3 if are_all_known else 1], loads.drive.design
    duties += _roller_duties(loads)
    for duty in duties:
        rating = 1e3 * duty.bearing.static_kn
        about = "about " if duty.bearing.is_estimated else ""
        state = f"{duty.peak:.0f} N on {duty.bearing}, whose static rating is {about}{rating:.0f} N"
        yield Limit(duty.code, duty.what, duty.peak / (service.static_ratings * rating), state, duty.remedy)
    if service == WORKING and are_all_known and design.load.axial_n and not loads.drive.supports.takes_thrust:
        state, remedy = "its bearings have plain rollers, which take none", "use ball bearings or a crossed roller"
        yield Limit("no-thrust", "the force along the output", 100, state, remedy)
    if service.cycles is None:
        first, wanted = min(duties, key=lambda duty: duty.life_h), design.load.life_hours or DEFAULT_LIFE_H
        life = figure(first.life_h, -1, 2)
        condition = "" if design.load.life_hours else f"for about {life} h, the life of {first.what}"
        use, state = (wanted / first.life_h) ** (1 / 3), f"{life} h against {wanted:g} wanted"
        yield Limit("bearing-life", f"the life of {first.what}", use, state, first.remedy, condition)
