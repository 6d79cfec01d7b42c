"""Petrovskiy's own method: contacts on the line of action, and a pin dropped as it leaves the active zone."""

from __future__ import annotations

import numpy as np

from ..geometry.numeric import Array
from ..machine.gear_mesh import GearMesh
from .backlash import Deviations, crank_angles, play
from .contacts import Loaded, contacts_at
from .friction import loss_factor, mesh_losses
from .solver import Hertz, Springs, share


class PaperMethod:
    def __init__(self, gears: GearMesh, deviations: Deviations, torque_nm: float, speed_rpm: float) -> None:
        crank_angle, weights = crank_angles(gears.gearing, gears.axis_offset > 0)
        self.sides = _loaded_sides(gears, crank_angle, deviations, torque_nm)
        self.peak_force = max(float(side.force.max()) for side in self.sides)
        self.peak_stress = max(float(side.stress.max()) for side in self.sides)
        losses = mesh_losses(gears, self.sides, speed_rpm, slides_and_turns=True)
        self.loss_factor = loss_factor(losses, weights, torque_nm, speed_rpm / abs(gears.gearing.ratio))


def _loaded_sides(gears: GearMesh, crank_angle: Array, deviations: Deviations, torque_nm: float) -> list[Loaded]:
    gearing = gears.gearing
    width = gears.width
    hertz = Hertz.of(gears.lobes.material, gears.pins.surface.material)
    pole_angle, ahead = gearing.pole_angles(crank_angle), play(gearing, crank_angle, deviations).ahead
    active = gearing.touches(pole_angle) & np.all(np.isfinite(ahead), axis=0)
    sides = [contacts_at(gearing, flank, pole_angle) for flank in gearing.flanks]
    levers = [np.where(active & (side.lever > 1e-12), side.lever, 0) for side in sides]
    gap = np.mean([lever * np.where(active, free, 0) for lever, free in zip(levers, ahead)], axis=0)
    terms = []
    for flank, side in zip(gearing.flanks, sides):
        curvature = flank.curve.curvature(flank.curve.pose_at(pole_angle))
        depth = 1 / np.maximum(np.abs(curvature), 1 / flank.root_radius)
        terms.append(hertz.depth_term(side.radius, depth, gearing.pin_radius))
    term = np.mean(terms, axis=0)
    if gearing.has_cage:  # the free-cage paper takes all rollers as equally stiff
        term = np.full(term.shape, np.average(term, weights=levers[0] ** 2))

    loaded = []
    for side, lever in zip(sides, levers):
        lever, free, depth_term = (a.reshape(len(a), -1) for a in (lever, gap / np.maximum(lever, 1e-12), term))
        first = np.where(lever > 0, free, np.inf).min(axis=1, keepdims=True)  # keeps the digits of a small twist
        solved = share(Springs(lever, free - first, depth_term, hertz.softness, width), 1e3 * torque_nm)
        force = solved.force.reshape(active.shape)
        loaded.append(Loaded(side, force, hertz.stress(force / width, side.radius)))
    return loaded
