"""Two steel discs with their holes, bearings and output pins as finite elements, set beside cyclogen's drive.

Each disc is a free plane-strain body. It meets the ring pins, the output pins and each roller of its bearing through
frictionless contacts. The output pins are beam elements, clamped in the flange. Shaft, flange and housing are rigid
here, so they are made rigid in cyclogen's model too. Run it with `make validate`.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from finite_elements import DENSE, WIDTH, Mesher, start_gmsh
from scipy.linalg import block_diag, cholesky, solve_triangular
from scipy.optimize import nnls

from cyclogen.api import evaluate
from cyclogen.design.model import lobe_material
from cyclogen.geometry.contour import Lobes
from cyclogen.geometry.numeric import Array, polar, unit
from cyclogen.mesh.backlash import ARCMIN
from cyclogen.rating.bearings import Give
from cyclogen.rating.compliance import output_pin_arms, seat
from cyclogen.rating.drive import DriveAnalysis
from cyclogen.rating.elastic import ElasticDrive
from cyclogen.rating.loads import Loads

TORQUE_NM, PIN, OUTPUT_PIN, THROW, BORE = 100.0, 4.0, 3.0, 2.0, 17.5
DESIGN = {
    "gear": {
        "lobes": 11,
        "pin_circle_radius": 40,
        "pin_radius": PIN,
        "eccentricity": THROW,
        "width": WIDTH,
        "discs": 2,
    },
    "clearance.equidistant": 0.02,
    "disc.bearing": "nu202",
    "output_pins": {"count": 6, "diameter": 2 * OUTPUT_PIN, "circle_diameter": 52},
    "load.torque_nm": TORQUE_NM,
}
# The NU202: its rollers, the stiffness of each in N/mm by Palmgren, at 1 kN, and its radial play in mm.
ROLLERS, ROLLER_STIFFNESS, PLAY = 11, 1.4e5, 0.015
REACH, NODES = 0.06, 40
STIFFNESS_AIM, SHARE_AIM = 0.25, 0.05
AROUND = polar(1, np.linspace(0, 2 * math.pi, 16001))


class Disc(NamedTuple):
    """Its contacts. Rates are those of their approach with its shift along X and Y, its turn and the flange's."""

    flexibility: Array
    gaps: Array
    rates: Array


def beam_flexibility(length: float) -> float:
    """At the tip of a clamped pin of ten Timoshenko elements."""
    step, bending = length / 10, 210e3 * math.pi * OUTPUT_PIN**4 / 4
    shear = 12 * bending / (0.886 * 80.8e3 * math.pi * OUTPUT_PIN**2 * step**2)
    near, far = (4 + shear) * step**2, (2 - shear) * step**2
    rows = [[12, 6 * step, -12, 6 * step], [6 * step, near, -6 * step, far], [-12, -6 * step, 12, -6 * step]]
    element = bending / ((1 + shear) * step**3) * np.array([*rows, [6 * step, far, -6 * step, near]])
    matrix = np.zeros((22, 22))
    for first in range(0, 20, 2):
        matrix[first : first + 4, first : first + 4] += element
    return float(np.linalg.inv(matrix[2:, 2:])[-2, -2])


def pin_flexibility(radius: float, normals: Array, sizes: Array) -> Array:
    touching, away = radius * normals, -normals.mean()
    mesher = Mesher(touching, sizes)
    rest = mesher.thinned(radius * AROUND)
    rim = np.r_[touching, rest[np.abs(rest[:, None] - touching).min(axis=1) > sizes.max()]]
    return mesher.flexibility([rim[np.argsort(np.angle(rim))]], touching, normals, lambda at: (at / away).real > 0)


def disc_at(drive: DriveAnalysis, position: int, disc: int) -> Disc:
    """About the disc's centre, with its crank along +Y, and with the play of the mesh taken up."""
    gearing, angle = drive.gearing, drive.mesh.pole_angle[position, disc, 0]
    rim = Lobes(gearing.flank).points(2 * DENSE) * np.exp(-1j * angle * gearing.pins / (gearing.pins - 1))
    ring = polar(40, -angle - gearing.pitch * np.arange(gearing.pins)) - 1j * THROW
    ring = ring * np.exp(1j * drive.mesh.first_touch[0][position])
    holes = drive.elastic.holes[position, disc]
    walls = [rim, *(hole + (OUTPUT_PIN + THROW) * AROUND for hole in holes)]
    pins = [(0, centre, PIN) for centre in ring]
    pins += [(number, hole - 1j * THROW, OUTPUT_PIN) for number, hole in enumerate(holes, 1) if hole.real > -1]

    stretches = [walls[wall][np.abs(walls[wall] - centre) < radius + REACH] for wall, centre, radius in pins]
    seeds = np.concatenate([near[:: 1 + len(near) // 20] for near in stretches])
    lengths = [np.abs(near - near[:1]).max(initial=0) for near in stretches]
    sizes = [
        np.full(len(near[:: 1 + len(near) // 20]), max(length / NODES, 0.02))
        for near, length in zip(stretches, lengths)
    ]
    mesher = Mesher(seeds, np.concatenate(sizes), 0.6)
    loops = [mesher.thinned(wall) for wall in walls]
    bore = polar(BORE, 2 * math.pi * np.arange(12 * ROLLERS) / (12 * ROLLERS))

    nodes, normals, gaps, own, is_output = [], [], [], [], []
    for wall, centre, radius in pins:
        near = loops[wall][np.abs(loops[wall] - centre) < radius + REACH]
        if len(near):
            bends = beam_flexibility(output_pin_arms(drive.supports)[disc]) if wall else 0.0
            nodes.append(near)
            normals.append(unit(near - centre))
            gaps.append(np.abs(near - centre) - radius)
            own.append(pin_flexibility(radius, normals[-1], mesher.size(near)) + bends)
            is_output.append(np.full(len(near), wall > 0))
    points, pushes = np.concatenate([*nodes, bore]), np.concatenate([*normals, unit(bore)])
    held = rim[np.argmin(rim.real)]  # the forces balance, so holding a speck of the idle side takes nothing
    body = mesher.flexibility([*loops, bore], points, pushes, lambda at: np.abs(at - held) < 0.7)

    # The bearing's outer ring spreads each roller's force over its pitch.
    spread = block_diag(np.eye(len(points) - len(bore)), np.kron(np.eye(ROLLERS), np.full((12, 1), 1 / 12)))
    turning = (points * np.conj(pushes)).imag
    by_flange = np.r_[np.concatenate(is_output), np.zeros(len(bore))] * ((points + 1j * THROW) * np.conj(pushes)).imag
    rates = spread.T @ np.column_stack([-pushes.real, -pushes.imag, -turning, by_flange])
    flexibility = spread.T @ body @ spread + block_diag(*own, np.eye(ROLLERS) / ROLLER_STIFFNESS)
    return Disc(flexibility, np.r_[np.concatenate(gaps), np.full(ROLLERS, PLAY)], rates)


def solve(discs: list[Disc], torque: float) -> tuple[float, float]:
    """The flange's turn, and the last disc's share. Very weak springs stand in for the bodies' freedom."""
    rates = np.column_stack(
        [block_diag(*(disc.rates[:, :3] for disc in discs)), np.concatenate([d.rates[:, 3] for d in discs])]
    )
    weak = np.array([1.0, 1.0, 1e3] * len(discs) + [1e3])
    load = np.r_[np.zeros(3 * len(discs)), torque]
    root = cholesky(block_diag(*(disc.flexibility for disc in discs)) + rates / weak @ rates.T)
    squeeze = rates @ (load / weak) - np.concatenate([disc.gaps for disc in discs])
    forces = nnls(root, solve_triangular(root.T, squeeze, lower=True), maxiter=100 * len(squeeze))[0]
    last = len(discs[-1].gaps)
    return float((load - rates.T @ forces)[-1] / weak[-1]), float(rates[-last:, -1] @ forces[-last:] / torque)


def in_rigid_housing(drive: DriveAnalysis) -> ElasticDrive:
    model = ElasticDrive(drive.design, drive.mesh, drive.supports)
    model.compliance = model.series["disc_body"] + model.series["output_pins"]
    play, _, rolling, power = model.bearing_give
    is_eccentric = np.arange(len(play)) < drive.gearing.discs
    in_disc = seat(lobe_material(drive.design), WIDTH)
    model.bearing_give = Give(
        play * is_eccentric, np.where(is_eccentric, in_disc, 1e-12), rolling * is_eccentric, power
    )
    return model


def main() -> None:
    start_gmsh()
    drive = evaluate(DESIGN).drive
    assert drive
    model, step = in_rigid_housing(drive), 0.1 * TORQUE_NM
    low, high = (model.solve(TORQUE_NM + way * step) for way in (-1, 1))
    twists = (high.balance.motion - low.balance.motion) @ model.flange_turn
    torques = Loads(model, high, drive.weights).disc_torques
    found = []
    for position in range(0, len(twists), len(twists) // 5):
        discs = [disc_at(drive, position, disc) for disc in range(2)]
        (before, _), (after, share) = (solve(discs, 1e3 * (TORQUE_NM + way * step)) for way in (-1, 1))
        found.append((after - before, twists[position], share, torques[position, 1] / torques[position].sum()))
    their_twist, our_twist, their_share, our_share = np.mean(found, axis=0)
    theirs, ours = (2 * step / (twist * ARCMIN) for twist in (their_twist, our_twist))
    is_met = abs(ours / theirs - 1) <= STIFFNESS_AIM and abs(our_share - their_share) <= SHARE_AIM
    print(
        f"two discs: stiffness {theirs:.1f} / {ours:.1f} N·m/arcmin ({ours / theirs - 1:+.1%}); the share of the disc "
        f"by the flange {their_share:.1%} / {our_share:.1%}; {'met' if is_met else 'MISSED'}"
    )
    raise SystemExit(0 if is_met else 1)


if __name__ == "__main__":
    main()
