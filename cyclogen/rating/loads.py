"""The forces in a solved drive, part by part."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..geometry.numeric import Array
from ..mesh.load_sharing import Loading
from .bearings import tilt_arm
from .compliance import output_pin_arms
from .elastic import ElasticDrive, Solved
from .supports import Supports


def outside_forces(supports: Supports, radial_n: float, axial_n: float, moment_nm: float) -> Array:
    """On each output bearing, as a radial force that is as hard on it. All are taken to act the worst way together."""
    moment = 1e3 * moment_nm + radial_n * (supports.face_z - supports.output_z)
    if supports.rear is None:
        return np.array([radial_n + axial_n + moment / tilt_arm(supports.output) / 2])
    couple = moment / (supports.output_z - supports.rear_z)
    return np.array([radial_n + couple, couple]) + axial_n


class Loads:
    """Arrays are [position, disc] or [position, disc, pin], and forces in the plane are complex."""

    def __init__(self, drive: ElasticDrive, solved: Solved, weights: Array) -> None:
        self.drive, self.solved, self.weights, self.torque_nm = drive, solved, weights, solved.torque_nm
        *self._on_flanks, self.on_output_pins = drive.split(solved.balance.force)
        discs, carried = drive.gearing.discs, solved.balance.bearing_force
        self.on_eccentrics, self.on_journals = carried[:, :discs], carried[:, discs : discs + 2]
        # A moment on a lone output bearing is given as the force that would load its balls as much.
        front, other = np.abs(carried[:, -2]), np.abs(carried[:, -1])
        self.own_on_output = np.column_stack([front, other] if drive.supports.rear else [front + other / 2])
        load = drive.design.load
        self.outside = outside_forces(drive.supports, load.radial_n, load.axial_n, load.moment_nm)
        self.on_output_bearings = self.own_on_output + self.outside

    @cached_property
    def mesh(self) -> Loading:
        forces, poles = self._on_flanks, {flank.curve.eccentricity for flank in self.drive.gearing.flanks}
        if len(poles) < len(forces):  # with one pole a loose roller floats, and passes on just what it gets
            forces = [np.mean(forces, axis=0)] * 2
        return Loading(self.drive.mesh, self.solved.touches, forces)

    @cached_property
    def hole_normals(self) -> Array:
        return self.drive.hole_contacts(self.solved.balance.motion)[1]

    @cached_property
    def disc_torques(self) -> Array:
        """What each disc hands to the output pins, in N·mm."""
        return np.sum(self.on_output_pins * (self.drive.holes * np.conj(self.hole_normals)).imag, axis=2)

    @property
    def disc_shares(self) -> tuple[float, ...]:
        """Mean shares of the torque, the last disc being the one by the flange."""
        means = self.weights @ self.disc_torques
        return tuple((means / means.sum()).tolist())

    @property
    def crank_torque_nm(self) -> float:
        """What the eccentrics' forces ask of the shaft, on average."""
        return float(self.weights @ self.on_eccentrics.real.sum(axis=1)) * -self.drive.gearing.throw / 1e3

    @property
    def output_pin_force(self) -> float:
        return float(self.on_output_pins.max())

    @property
    def output_pin_contact_stress(self) -> float:
        drive = self.drive
        return float(drive.hole_hertz.stress(self.output_pin_force / drive.width, drive.hole_contact_radius))

    @property
    def output_pin_moment(self) -> float:
        """At the flange, in N·mm."""
        supports, forces = self.drive.supports, self.on_output_pins.max(axis=(0, 2))
        arm, span, pins = output_pin_arms(supports), supports.flange_z, self.drive.holes
        if supports.rear is None:
            return float(np.max(forces * arm))
        # Built in at both ends. All the pins alike also bring over the rear flange's torque, and its outside force.
        own = np.max(forces * arm * (span - arm) * np.maximum(arm, span - arm) / span**2)
        rear_force = np.abs(self.disc_torques @ (arm / span)).max() / abs(pins[0, 0, 0])
        rear_force += outside_forces(supports, self.drive.design.load.radial_n, 0, self.drive.design.load.moment_nm)[1]
        return float(own + rear_force / pins.shape[-1] * span / 2)

    @property
    def output_pin_bending_stress(self) -> float:
        pins = self.drive.design.output_pins
        return 32 * self.output_pin_moment / (math.pi * (pins.core_diameter or pins.diameter or 0) ** 3)

    def wearing(self, forces: Array) -> Array:
        """For each bearing, the cubic mean of its force, which is what wears it out."""
        return np.asarray(self.weights @ np.abs(forces) ** 3) ** (1 / 3)
