"""The mesh under load: the paper's method, with the gaps that clearance and errors leave."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..design.model import Design, lobe_material, pin_material
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array
from .backlash import Play
from .contacts import contacts_at
from .solver import Hertz, Springs, share


def allowable_stress(design: Design) -> float:
    """σ_Hlim/(S_H·sqrt(K_H)) of the weaker of the two surfaces."""
    limit = min(lobe_material(design).contact_limit_mpa, pin_material(design).contact_limit_mpa)
    return limit / (design.load.safety_factor * math.sqrt(design.load.load_factor))


class Mesh:
    """The contacts at a set of crank positions, ready for any torque. Arrays are [position, disc, contact]."""

    def __init__(self, design: Design, gearing: Gearing, crank_angle: Array, play: Play) -> None:
        self.design, self.gearing = design, gearing
        self.hertz = Hertz.of(lobe_material(design), pin_material(design))
        pole_angle = gearing.pole_angles(crank_angle)
        active = gearing.touches(pole_angle) & np.all(np.isfinite(play.ahead), axis=0)
        used = np.flatnonzero(active.any(axis=(0, 1)))
        self.pole_angle, self.active = pole_angle[..., used], active[..., used]
        self.contacts = [contacts_at(gearing, flank, self.pole_angle) for flank in gearing.flanks]

        levers = [np.where(self.active & (side.lever > 1e-12), side.lever, 0) for side in self.contacts]
        gaps = [lever * np.where(self.active, ahead[..., used], 0) for lever, ahead in zip(levers, play.ahead)]
        terms = [self.hertz.depth_term(side.radius, side.depth, gearing.pin_radius) for side in self.contacts]
        gap, term = self._flat(np.mean(gaps, axis=0)), self._flat(np.mean(terms, axis=0))
        if gearing.has_cage:
            # A loose roller floats between cam and ring, so its two contacts share its gap. As in the free-cage
            # paper, all rollers are taken as equally stiff: each side's forces then follow from its levers alone.
            weights = self._flat(levers[0]) ** 2
            term = np.full(term.shape, np.sum(term * weights) / max(weights.sum(), 1e-12))
        self.springs = [
            Springs(lever, gap / np.maximum(lever, 1e-12), term, self.hertz.softness, design.gear.width)
            for lever in map(self._flat, levers)
        ]

    @staticmethod
    def _flat(values: Array) -> Array:
        """All discs share one output angle, so the solver sees their contacts as one set."""
        return values.reshape(len(values), -1)

    @cached_property
    def rated_torque_nm(self) -> float:
        """The torque at which the first contact reaches the allowable stress."""
        torques = []
        for springs, side in zip(self.springs, self.contacts):
            limit = self.hertz.line_load(allowable_stress(self.design), self._flat(side.radius))
            torques.append(springs.torque(springs.line_load(springs.twist_to_reach(limit))[0]).min())
        return max(float(min(torques)) / 1e3, 1e-9)


class Loading:
    """A mesh at one torque. Lists have an entry for each flank."""

    def __init__(self, mesh: Mesh, torque_nm: float) -> None:
        self.mesh, self.torque_nm = mesh, torque_nm
        solved = [share(springs, 1e3 * torque_nm) for springs in mesh.springs]
        self.twist: Array = np.sum([side.twist for side in solved], axis=0)
        self.stiffness: Array = 1 / np.sum([1 / side.stiffness for side in solved], axis=0)
        self.forces = [side.force.reshape(mesh.active.shape) for side in solved]
        self.stresses = [
            mesh.hertz.stress(force / mesh.design.gear.width, side.radius)
            for force, side in zip(self.forces, mesh.contacts)
        ]

    @property
    def peak_force(self) -> float:
        return float(np.max(self.forces))

    @property
    def peak_stress(self) -> float:
        return float(np.max(self.stresses))

    @property
    def pins_loaded(self) -> Array:
        """At each position, over all discs."""
        return np.count_nonzero(self.forces[0] > 0, axis=(1, 2))

    def at_corner(self, values: list[Array]) -> float:
        """The greatest of some forces or stresses as a pin passes the corner of a tip cut."""
        flank = self.mesh.gearing.flank
        passing = self.mesh.pole_angle > flank.zones[-1][1] - 1e-6
        return float(np.max(values[0][passing], initial=0)) if flank.is_cut else 0.0

    @property
    def force_on_inner(self) -> Array:
        """The pins' resultant on each orbiting member, as [position, disc]."""
        return -np.sum(self.forces[0] * self.mesh.contacts[0].normal, axis=2)

    @property
    def torque_on_inner(self) -> Array:
        """Their moment about its own centre, in N·mm."""
        gearing = self.mesh.gearing
        moment = np.sum(self.forces[0] * self.mesh.contacts[0].lever, axis=2)
        return moment * gearing.inner_teeth / gearing.output_teeth

    @property
    def roller_resultants(self) -> Array:
        """In a free cage: what is left of the cam's and the ring's force on each roller, for the cage to carry."""
        cam, ring = self.mesh.contacts
        return self.forces[0] * cam.normal - self.forces[1] * ring.normal
