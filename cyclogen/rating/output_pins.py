"""The output pins, and the full balance of a disc that gives the force on its eccentric bearing."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, lobe_material, output_pin_material
from ..geometry.holes import output_holes
from ..geometry.numeric import Array
from ..mesh.friction import constant_friction
from ..mesh.load_sharing import Loading
from ..mesh.solver import Hertz, Springs, share

PHASES = 12


class Coupling:
    """Every output pin pushes on its hole against the crank's direction, so those on one side carry the torque.

    The pins pass the crank out of step with the mesh, so each position of the mesh is taken with each phase of
    the pins. Arrays are [position, disc, phase] and [phase, pin].
    """

    def __init__(self, design: Design, loading: Loading, spacer: float) -> None:
        gearing, pins, width = loading.mesh.gearing, design.output_pins, design.gear.width
        assert pins.count and pins.diameter and pins.circle_diameter
        self.design, self.gearing = design, gearing
        self.core = pins.core_diameter or pins.diameter
        self.sleeve_ratio = self.core / pins.diameter
        material = output_pin_material(design)
        self.hertz = Hertz.of(lobe_material(design), material)
        self.contact_radius = 1 / (2 / pins.diameter - 1 / output_holes(design, gearing)[0].radius)
        # Each pin is a cantilever from the flange; the furthest disc bends it most.
        self.arm = gearing.discs * (width + spacer) - width / 2
        bending = width * self.arm**3 / (3e3 * material.modulus_gpa * math.pi * self.core**4 / 64)

        angle = 2 * math.pi * (np.arange(PHASES)[:, None] / PHASES + np.arange(pins.count)) / pins.count
        self.lever = np.maximum(pins.circle_diameter / 2 * np.sin(angle), 0)
        depth_term = self.hertz.depth_term(self.contact_radius, pins.diameter / 2, pins.diameter / 2)
        depth_term = np.full(angle.shape, depth_term + bending / self.hertz.softness)
        self.disc_torque = loading.torque_on_inner
        peak = float(self.disc_torque.max())
        free = pins.clearance / 2 / np.maximum(self.lever, 1e-9)
        springs = Springs(self.lever, free, depth_term, self.hertz.softness, width)
        self.peak_forces = share(springs, peak).force
        # Lighter moments are scaled from the heaviest. That is close for the sum, which alone is used of them.
        self.total: Array = self.disc_torque[..., None] / peak * self.peak_forces.sum(axis=1)
        self.bearing_force: Array = -loading.force_on_inner[..., None] + 1j * self.total

    @property
    def peak_force(self) -> float:
        return float(self.peak_forces.max())

    @property
    def contact_stress(self) -> float:
        return float(self.hertz.stress(self.peak_force / self.design.gear.width, self.contact_radius))

    @property
    def bending_stress(self) -> float:
        return 32 * self.peak_force * self.arm / (math.pi * self.core**3)

    def loss_w(self, speed_rpm: float) -> Array:
        """As [position, disc]. A hole rubs round its pin at the speed of the orbit; a sleeve gears that down."""
        rubbing = self.gearing.throw * 1e-3 * speed_rpm * math.pi / 30 * self.gearing.spin(self.gearing.inner_teeth)
        return constant_friction(self.design) * self.sleeve_ratio * rubbing * self.total.mean(axis=2)
