"""The forces in a solved drive, part by part."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..geometry.numeric import Array
from ..mesh.load_sharing import Loading
from .compliance import output_pin_arms
from .elastic import ElasticDrive, Solved


class Loads:
    """Arrays are [position, disc] or [position, disc, pin], and forces in the plane are complex."""

    def __init__(self, drive: ElasticDrive, solved: Solved, weights: Array) -> None:
        self.drive, self.solved, self.weights, self.torque_nm = drive, solved, weights, solved.torque_nm
        *self._on_flanks, self.on_output_pins = drive.split(solved.balance.force)
        discs, carried = drive.gearing.discs, solved.balance.bearing_force
        self.on_eccentrics, self.on_journals = carried[:, :discs], carried[:, discs : discs + 2]
        # The moment on the output bearing is given as the force that would load its balls as much.
        self.on_output_bearing = np.abs(carried[:, -2]) + np.abs(carried[:, -1]) / 2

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
        return float(np.max(self.on_output_pins.max(axis=(0, 2)) * output_pin_arms(self.drive.supports)))

    @property
    def output_pin_bending_stress(self) -> float:
        pins = self.drive.design.output_pins
        return 32 * self.output_pin_moment / (math.pi * (pins.core_diameter or pins.diameter or 0) ** 3)

    def wearing(self, forces: Array) -> Array:
        """For each bearing, the cubic mean of its force, which is what wears it out."""
        return np.asarray(self.weights @ np.abs(forces) ** 3) ** (1 / 3)
