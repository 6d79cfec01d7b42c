"""The whole drive: every loss, the bearing's life, the disc's walls and the heat."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..design.model import Design, axle_diameter, lobe_material, pin_material, pin_support
from ..design.stock import Bearing
from ..geometry.holes import Wall, bore_diameter, output_holes, walls
from ..geometry.pinwall import lie_in_sockets
from ..mesh.analysis import MeshAnalysis
from ..mesh.friction import mesh_losses
from ..mesh.load_sharing import Loading
from ..parts.layout import Layout
from .bearings import bearing_loss_w, eccentric_bearing, life_hours
from .output_pins import Coupling

# Pins and walls are loaded and unloaded at every turn, so they may use only this share of their yield strength.
BENDING_SHARE = 0.6
MAX_LUBRICANT_C = 100.0


class Housing(NamedTuple):
    """What the analysis needs to know of the parts round the discs."""

    diameter: float
    length: float
    spacer: float = 1.0
    shaft_bearing: Bearing | None = None  # one at each end
    output_bearing: Bearing | None = None


def housing_of(design: Design, layout: Layout | None) -> Housing:
    """Without a reducer, one of usual proportions is assumed."""
    if layout:
        return Housing(2 * layout.radius, layout.length, layout.spacer, layout.journal.bearing, layout.output_bearing)
    gear = design.gear
    diameter = design.ring.outer_diameter or 1.2 * (gear.pin_circle_diameter + gear.pin_diameter)
    return Housing(diameter, gear.discs * gear.width + 0.3 * diameter)


def axle_stress(analysis: MeshAnalysis, layout: Layout | None) -> float | None:
    """Bending of a pin that spans the discs between two covers, with the peak force spread over the middle disc."""
    design, spacer = analysis.design, layout.spacer if layout else 1.0
    in_sockets = lie_in_sockets(design, analysis.gearing) or (pin_support(design) == "socket" and not design.drive)
    if in_sockets or design.pins.formed or pin_support(design) == "cage":
        return None
    span = design.gear.discs * (design.gear.width + spacer) + spacer
    moment = analysis.loading.peak_force * (span / 4 - design.gear.width / 8)
    return 32 * moment / (math.pi * axle_diameter(design) ** 3)


def wall_stress(force: float, thickness: float, width: float, hole_radius: float) -> float:
    """An estimate: the wall as a built-in beam, as long as it stays thin, with the force in its middle."""
    span = 2 * math.sqrt(hole_radius * thickness)
    return force / (width * thickness) * (1 + 0.75 * span / thickness)


class DriveRating:
    """For a design that has output pins."""

    def __init__(self, design: Design, analysis: MeshAnalysis, housing: Housing) -> None:
        self.design, self.analysis, self.housing = design, analysis, housing
        self.coupling = Coupling(design, analysis.loading, housing.spacer)
        hole = output_holes(design, analysis.gearing)[0]
        self.bearing = eccentric_bearing(design, bore_diameter(design) or 1.6 * (abs(hole.centre) - hole.radius))
        self.bearing_speed_rpm = design.load.speed_rpm * analysis.gearing.spin(analysis.gearing.inner_teeth)

    @property
    def peak_bearing_force(self) -> float:
        return float(np.abs(self.coupling.bearing_force).max())

    @cached_property
    def equivalent_bearing_force(self) -> float:
        """The cubic mean, which is what wears a bearing out."""
        cubes = np.mean(np.abs(self.coupling.bearing_force) ** 3, axis=(1, 2))
        return self.analysis.mean(cubes) ** (1 / 3)

    @property
    def bearing_life_h(self) -> float:
        return life_hours(self.bearing, self.equivalent_bearing_force, self.bearing_speed_rpm)

    @cached_property
    def shaft_bearing_force(self) -> float:
        """On each end of the shaft. Phased discs cancel each other's force, but leave a couple."""
        discs, pitch = self.analysis.gearing.discs, self.design.gear.width + self.housing.spacer
        span = discs * pitch + self.housing.spacer + (self.housing.shaft_bearing or self.bearing).width
        return self.equivalent_bearing_force * (0.5, pitch / span, math.sqrt(3) * pitch / span)[discs - 1]

    def losses_w(self, torque_share: float = 1.0, speed_rpm: float | None = None) -> dict[str, float]:
        """Each loss, at a share of the working torque and at a crank speed."""
        design, analysis, housing, gearing = self.design, self.analysis, self.housing, self.analysis.gearing
        speed = speed_rpm or design.load.speed_rpm
        loading = analysis.loading if torque_share == 1 else Loading(analysis.mesh, torque_share * analysis.torque_nm)
        mesh = mesh_losses(design, loading.sides, speed)
        spin = speed * gearing.spin(gearing.inner_teeth)
        eccentric = bearing_loss_w(design, self.bearing, torque_share * self.equivalent_bearing_force, spin)
        losses = {
            "flanks": analysis.mean(mesh.flanks),
            "pin_supports": analysis.mean(mesh.supports),
            "output_pins": torque_share * analysis.mean(self.coupling.loss_w(speed)),
            "eccentric_bearings": gearing.discs * eccentric,
        }
        if housing.shaft_bearing and housing.output_bearing:
            force = torque_share * self.shaft_bearing_force
            losses["other_bearings"] = 2 * bearing_loss_w(design, housing.shaft_bearing, force, speed)
            losses["other_bearings"] += bearing_loss_w(
                design, housing.output_bearing, force, speed / abs(gearing.ratio)
            )
        return losses

    def loss_factor(self, torque_share: float = 1.0, speed_rpm: float | None = None) -> float:
        speed = speed_rpm or self.design.load.speed_rpm
        power = self.analysis.power_w(torque_share * self.analysis.torque_nm, speed)
        return sum(self.losses_w(torque_share, speed).values()) / power

    @cached_property
    def temperature_rise(self) -> float:
        """In kelvin, running without a break, with the housing cooling as a plain cylinder."""
        diameter, length = self.housing.diameter * 1e-3, self.housing.length * 1e-3
        area = math.pi * diameter * (length + diameter / 2)
        return sum(self.losses_w().values()) / (self.design.load.cooling_w_m2k * area)

    @property
    def hottest(self) -> float:
        """The highest temperature that the materials and an ordinary oil or grease stand, in °C."""
        materials = (lobe_material(self.design), pin_material(self.design))
        return min(MAX_LUBRICANT_C, *(material.max_temperature_c for material in materials))

    @property
    def permitted_duty(self) -> float:
        """In per cent of the time."""
        return 100 * max(self.hottest - self.design.load.ambient_c, 1e-3) / self.temperature_rise

    @cached_property
    def thinnest_wall(self) -> Wall:
        return min(walls(self.design, self.analysis.gearing))

    @property
    def wall_stress(self) -> float:
        force = max(self.coupling.peak_force, self.analysis.loading.peak_force)
        hole = output_holes(self.design, self.analysis.gearing)[0].radius
        return wall_stress(force, self.thinnest_wall.thickness, self.design.gear.width, hole)
