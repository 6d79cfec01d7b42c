"""The assembled drive as rigid bodies that give at their contacts, pins, bearings and seats.

Each disc floats on its bearing between the ring pins and the output pins. The shaft floats in its two bearings, and the
flange, which holds one of those, shifts and tilts in its own. A disc's quantities are in the frame of its own crank, as
in `mesh.contacts`; the shaft's and the flange's are in the first disc's. Turns are clockwise, the way of the load.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..design.model import Design, housing_material, output_pin_material, shaft_material
from ..geometry.holes import Wall, output_holes, walls
from ..geometry.numeric import Array, turn
from ..mesh.load_sharing import SETTLED, Mesh, Touch
from ..mesh.solver import Hertz, give_of
from . import compliance
from .bearings import Give, radial_give, tilt_arm, tilt_give
from .equilibrium import Balance, Tangent, settle
from .supports import Supports

GOLDEN_SHARE = (math.sqrt(5) - 1) / 2


class Solved(NamedTuple):
    torque_nm: float
    balance: Balance
    tangent: Tangent
    touches: list[Touch]
    found_at: Array  # the motion at which those were found
    approach: float  # the deepest on a flank
    is_settled: bool


class ElasticDrive:
    """Contacts are those of each flank and then those of the holes. Bearings are the discs', the shaft's
    lower and upper one, and the flange's against shift and against tilt, or else the rear flange's.
    """

    def __init__(self, design: Design, mesh: Mesh, supports: Supports) -> None:
        gearing, pins, self.width = mesh.gearing, design.output_pins, design.gear.width
        assert pins.count and pins.diameter and pins.circle_diameter
        self.design, self.mesh, self.supports, self.gearing = design, mesh, supports, gearing
        discs, positions = gearing.discs, len(mesh.pole_angle)

        # Each freedom as a row that picks it out of a motion; a shift in the plane is two of them, as x + iy.
        basis = iter(np.eye(3 * discs + 9 + gearing.has_cage))
        self.disc_shift = np.array([next(basis) + 1j * next(basis) for _ in range(discs)])
        self.disc_turn = np.array([next(basis) for _ in range(discs)])
        self.flange_turn = next(basis)
        lower_end, upper_end, flange_shift, flange_tilt = (next(basis) + 1j * next(basis) for _ in range(4))
        self.cage_turn = next(basis, 0 * self.flange_turn)

        def flange_at(z: float) -> Array:
            return flange_shift + (z - supports.output_z) * flange_tilt

        low, high = supports.journal_z
        self.crank_frames = turn(gearing.phases)
        eccentrics = [
            shift - (lower_end + (z - low) / (high - low) * (upper_end - lower_end)) / frame
            for shift, z, frame in zip(self.disc_shift, supports.disc_z, self.crank_frames)
        ]
        others = [lower_end, upper_end - flange_at(high), flange_shift, tilt_arm(supports.output) * flange_tilt]
        if supports.rear:
            on_flanges = flange_shift, flange_at(supports.rear_z)
            others = [lower_end - flange_at(low), upper_end - flange_at(high), *on_flanges]
        self.bearing_rows = np.array([*eccentrics, *others])
        self.bearing_give = Give(*map(np.array, zip(*self._bearing_gives())))

        # The output pins pass the crank out of step with the mesh, so each position gets another phase of them.
        phase = np.arange(positions)[:, None, None] * GOLDEN_SHARE + np.arange(pins.count)
        self.holes = pins.circle_diameter / 2 * turn(2 * math.pi * phase / pins.count) / self.crank_frames[:, None]
        flanges = np.array([flange_at(z) / frame for z, frame in zip(supports.disc_z, self.crank_frames)])
        self._hole_shift, self._hole_turn = flanges - self.disc_shift, self.flange_turn - self.disc_turn
        self._hole_freedoms = np.stack([self._hole_shift.real, self._hole_shift.imag, self._hole_turn], axis=1)
        cage_turns = np.tile(self.cage_turn, (discs, 1))
        self._flank_freedoms = np.stack(
            [self.disc_shift.real, self.disc_shift.imag, self.disc_turn, cage_turns], axis=1
        )
        self.hole_hertz = Hertz.of(compliance.inner_material(design, gearing), output_pin_material(design))
        self.hole_contact_radius = 1 / (2 / pins.diameter - 1 / output_holes(design, gearing)[0].radius)
        self.hole_depth_term = self.hole_hertz.depth_term(
            self.hole_contact_radius, pins.diameter / 2, pins.diameter / 2
        )

        self.counts = [mesh.pole_angle[0].size] * len(mesh.sides) + [self.holes[0].size]
        self.softness = self._spread([mesh.hertz.softness] * len(mesh.sides), self.hole_hertz.softness)
        self.compliance = np.sum(list(self.series.values()), axis=0)
        # A plain flank changes slowly, so there the contacts may move further before they are found anew.
        self.settled = (3 if gearing.has_corners or gearing.relief else 15) * SETTLED * gearing.pin_radius

    def _bearing_gives(self) -> list[Give]:
        supports, wall = self.supports, housing_material(self.design)
        in_disc = compliance.seat(
            compliance.inner_material(self.design, self.gearing), min(self.width, supports.eccentric.width)
        )
        on_shaft = compliance.shaft_bending(supports, shaft_material(self.design), self.gearing.throw)
        journal = radial_give(supports.journal, compliance.seat(wall, supports.journal.width))
        output_seats = 2 * compliance.seat(wall, supports.output.width)
        eccentrics = [radial_give(supports.eccentric, in_disc + bending) for bending in on_shaft]
        return [
            *eccentrics,
            journal,
            journal,
            radial_give(supports.output, output_seats),
            radial_give(supports.rear, output_seats) if supports.rear else tilt_give(supports.output, output_seats),
        ]

    def _spread(self, on_flanks: Sequence[Array | float], in_holes: Array | float) -> Array:
        """One value for each contact, from one for each disc at each flank and in the holes."""
        discs = self.gearing.discs
        groups = zip([*on_flanks, in_holes], self.counts)
        return np.concatenate([np.repeat(np.broadcast_to(values, discs), count // discs) for values, count in groups])

    @cached_property
    def walls(self) -> list[Wall]:
        return walls(self.design, self.gearing)

    @cached_property
    def series(self) -> dict[str, Array]:
        """What gives behind each contact, by source, in mm/N."""
        design, gearing, supports, flanks = self.design, self.gearing, self.supports, len(self.mesh.sides)
        body, nothing = compliance.disc_body(design, gearing), [0.0] * flanks
        return {
            "disc_body": self._spread([body, *nothing[1:]], body),
            "ring_pins": self._spread([compliance.ring_pin(design, gearing, supports)] * flanks, 0.0),
            "output_pins": self._spread(nothing, compliance.output_pin(design, supports)),
            "output_pin_roots": self._spread(nothing, compliance.output_pin_root(design, supports)),
        }

    def split(self, values: Array) -> list[Array]:
        """Values of all contacts as those of each flank and of the holes, each as [position, disc, contact]."""
        groups = np.split(values, np.cumsum(self.counts)[:-1], axis=1)
        return [group.reshape(len(group), self.gearing.discs, -1) for group in groups]

    def flank_contacts(self, motion: Array) -> tuple[list[Touch], Array]:
        """The contacts of each flank, and the rates of their approach with the freedoms."""
        shift, turned = (motion @ self.disc_shift.T)[..., None], (motion @ self.disc_turn.T)[..., None]
        cage = (motion @ self.cage_turn)[:, None, None] if self.gearing.has_cage else 0.0
        touches, rates = [], []
        for side in self.mesh.sides:
            if side.flank.curve.side > 0:  # a disc or a cam
                touch = side.touch(turned, cage, -shift)
                pushes = touch.normal.real, touch.normal.imag, touch.part_lever, -touch.pin_lever
            elif self.gearing.has_cage:  # the ring round it, which meets the cage alone
                touch = side.touch(0.0, cage)
                pushes = 0 * touch.pin_lever, 0 * touch.pin_lever, 0 * touch.pin_lever, touch.pin_lever
            else:  # a carrier in a ring
                touch = side.touch(0.0, turned, shift)
                pushes = touch.normal.real, touch.normal.imag, touch.pin_lever, 0 * touch.pin_lever
            touches.append(touch)
            rates.append(_rates(pushes, self._flank_freedoms))
        return touches, np.concatenate(rates, axis=1)

    def hole_contacts(self, motion: Array) -> tuple[Array, Array, Array]:
        """Approach, normal and rates. A pin's centre may leave its hole's by the throw and half the clearance."""
        turned = (motion @ self._hole_turn.T)[..., None]
        offset = (motion @ self._hole_shift.T)[..., None] - 1j * (self.holes * turned + self.gearing.throw)
        distance = np.abs(offset)
        normal = offset / distance
        approach = distance - self.gearing.throw - self.design.output_pins.clearance / 2
        return approach, normal, self.hole_loads(normal)

    def hole_loads(self, force: Array) -> Array:
        """What forces on the output pins, with their reactions on the discs, do to each freedom."""
        return _rates((force.real, force.imag, (self.holes * np.conj(force)).imag), self._hole_freedoms)

    def disc_loads(self, force: Array, arm: Array) -> Array:
        """The same for forces on the discs, at arms from their centres."""
        return _rates((force.real, force.imag, (arm * np.conj(force)).imag), self._flank_freedoms[:, :3])

    def flange_torque(self, torque_nm: float) -> float:
        """In N·mm."""
        return 1e3 * torque_nm * self.gearing.inner_teeth / self.gearing.output_teeth

    @cached_property
    def rest(self) -> Array:
        """The motion that takes up the play of the mesh and of the holes."""
        gearing, pins = self.gearing, self.design.output_pins
        cage = self.mesh.first_touch[-1] * gearing.output_teeth / gearing.pins
        disc = np.sum(self.mesh.first_touch, axis=0) * gearing.output_teeth / gearing.inner_teeth
        flange = disc + pins.clearance / (pins.circle_diameter or 1)
        turns = np.array([self.disc_turn.sum(axis=0), self.flange_turn, self.cage_turn])
        return np.column_stack([disc, flange, cage]) @ turns

    def solve(self, torque_nm: float, near: Solved | None = None, friction: Array | float = 0.0) -> Solved:
        """At a torque at the output, starting from any solution for a similar one. `friction` is a further load."""
        torque = self.flange_torque(torque_nm)
        usual_force = torque / (self.gearing.discs * self.gearing.flank.curve.centrode_radius)
        is_sound = near and near.is_settled and near.approach < self.mesh.deepest_approach
        if near and not (is_sound and 0.1 < torque_nm / near.torque_nm < 10):
            near = None
        contacts = _Contacts(self, near.found_at if near else self.rest)
        if near:
            start = near.balance.scaled(torque_nm / near.torque_nm)
        else:
            force = np.full((len(self.rest), sum(self.counts)), usual_force / 4)
            gap = contacts.give(force)[0] + np.maximum(-contacts.approach(self.rest)[0], 0)
            nothing = np.zeros((len(force), len(self.bearing_rows)), complex)
            start = Balance(self.rest, force, gap, nothing, nothing)
        balance, tangent, is_settled = settle(
            contacts, torque * self.flange_turn + friction, start, usual_force, near is None
        )
        if near and not is_settled:
            return self.solve(torque_nm, None, friction)
        approach = contacts.deepest(balance.motion)
        return Solved(torque_nm, balance, tangent, contacts.touches, contacts.found_at, approach, is_settled)


def _rates(pushes: Sequence[Array], freedoms: Array) -> Array:
    """From each contact's rates with a few motions of its disc, [disc, motion, freedom], its rates with them all."""
    rates = np.stack(pushes, axis=-1) @ freedoms
    return rates.reshape(len(rates), -1, freedoms.shape[-1])


class _Contacts:
    """The drive's contacts during one solution. Those of the flanks are found anew when the discs have moved."""

    def __init__(self, drive: ElasticDrive, motion: Array) -> None:
        self._drive, self._searches = drive, 0
        self.bearing_rows, self.bearing_give = drive.bearing_rows, drive.bearing_give
        self.reach = drive.gearing.throw
        self._find(motion)

    def _find(self, motion: Array) -> None:
        drive, self.found_at = self._drive, motion
        self.touches, self._rates = drive.flank_contacts(motion)
        self._approach = np.concatenate([touch.approach.reshape(len(motion), -1) for touch in self.touches], axis=1)
        terms = [side.law.depth_term(touch.station) for side, touch in zip(drive.mesh.sides, self.touches)]
        terms.append(np.full(drive.holes.shape, drive.hole_depth_term))
        self._terms = np.concatenate([term.reshape(len(motion), -1) for term in terms], axis=1)

    def _moved(self, motion: Array) -> Array:
        return (self._rates @ (motion - self.found_at)[..., None])[..., 0]

    def deepest(self, motion: Array) -> float:
        return float(np.max(self._approach + self._moved(motion)))

    def approach(self, motion: Array) -> tuple[Array, Array]:
        drive, moved = self._drive, self._moved(motion)
        # Where the pins would have sunk in past finding, the drive is far beyond its limits: go on in a straight line.
        is_lost = np.max(self._approach + moved, axis=1) > drive.mesh.deepest_approach
        if np.abs(moved[~is_lost]).max(initial=0) > drive.settled and self._searches < 6:
            self._searches += 1
            self._find(np.where(is_lost[:, None], self.found_at, motion))
            moved = self._moved(motion)
        in_holes, self._hole_normals, hole_rates = drive.hole_contacts(motion)
        approach = np.concatenate([self._approach + moved, in_holes.reshape(len(motion), -1)], axis=1)
        return approach, np.concatenate([self._rates, hole_rates], axis=1)

    def give(self, force: Array) -> tuple[Array, Array]:
        drive = self._drive
        contact, slope = give_of(force / drive.width, self._terms, drive.softness)
        return contact + drive.compliance * force, slope / drive.width + drive.compliance

    def bracing(self, force: Array) -> Array:
        """A pin that slides sideways in its hole climbs the wall. Where few contacts bear, only this holds a disc."""
        sideways = self._drive.hole_loads(1j * self._hole_normals)
        stiffness = force[:, -sideways.shape[1] :] / self._drive.gearing.throw
        return np.swapaxes(sideways * stiffness[..., None], -1, -2) @ sideways
