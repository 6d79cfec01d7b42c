"""Two steel discs with their holes, bearings and output pins as finite elements, set beside cyclogen's drive.

Each disc is a free plane-strain body. It meets the ring pins, the output pins and each roller of its bearing through
frictionless contacts. The output pins are beam elements, clamped in the flange. Shaft, flange and housing are rigid
here, so they are made rigid in cyclogen's model too. The same discs are then solved with a tip relief, to check
what it gains when the discs float. Run it with `make validate`.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from finite_elements import DENSE, WIDTH, Mesher, start_gmsh
from scipy.linalg import block_diag, cholesky, solve_triangular
from scipy.optimize import nnls

from cyclogen.api import evaluate
from cyclogen.geometry.contour import Lobes
from cyclogen.geometry.numeric import Array, polar, unit
from cyclogen.mesh.backlash import ARCMIN
from cyclogen.rating.bearings import Deflection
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
# The tip relief, in mm. Its loss as a share of the uncut discs' may be off by the first aim, its forces by the second.
RELIEF = 0.1
LOSS_AIM, FORCE_AIM = 0.05, 0.10
AROUND = polar(1, np.linspace(0, 2 * math.pi, 16001))


class Disc(NamedTuple):
    """Its contacts. Rates are those of their approach with its shift along X and Y, its turn and the flange's."""

    flexibility: Array
    gaps: Array
    rates: Array
    ring_pin: Array  # the number of the ring pin at each contact; -1 in the holes and the bore
    from_pole: Array  # each contact's distance, to which its sliding is in proportion


class Balance(NamedTuple):
    flange_turn: float
    last_share: float  # of the torque, on the disc by the flange
    forces: list[Array]  # at the contacts of each disc


class Duty(NamedTuple):
    """What a tip relief changes, at one position."""

    sliding_work: float  # the ring pins' forces times their distances from the pole: the loss, at one friction
    pin_force: float  # the greatest
    bearing_force: float  # of the worse disc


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

    nodes, normals, gaps, own, is_output, ring_pin = [], [], [], [], [], []
    for number, (wall, centre, radius) in enumerate(pins):
        near = loops[wall][np.abs(loops[wall] - centre) < radius + REACH]
        if len(near):
            bends = beam_flexibility(output_pin_arms(drive.structure)[disc]) if wall else 0.0
            nodes.append(near)
            normals.append(unit(near - centre))
            gaps.append(np.abs(near - centre) - radius)
            own.append(pin_flexibility(radius, normals[-1], mesher.size(near)) + bends)
            is_output.append(np.full(len(near), wall > 0))
            ring_pin.append(np.full(len(near), -1 if wall else number))
    points, pushes = np.concatenate([*nodes, bore]), np.concatenate([*normals, unit(bore)])
    held = rim[np.argmin(rim.real)]  # the forces balance, so holding a speck of the idle side takes nothing
    body = mesher.flexibility([*loops, bore], points, pushes, lambda at: np.abs(at - held) < 0.7)

    # The bearing's outer ring spreads each roller's force over its pitch.
    spread = block_diag(np.eye(len(points) - len(bore)), np.kron(np.eye(ROLLERS), np.full((12, 1), 1 / 12)))
    turning = (points * np.conj(pushes)).imag
    by_flange = np.r_[np.concatenate(is_output), np.zeros(len(bore))] * ((points + 1j * THROW) * np.conj(pushes)).imag
    rates = spread.T @ np.column_stack([-pushes.real, -pushes.imag, -turning, by_flange])
    flexibility = spread.T @ body @ spread + block_diag(*own, np.eye(ROLLERS) / ROLLER_STIFFNESS)
    from_pole = np.abs(np.concatenate(nodes) - 1j * THROW * (gearing.pins - 1))
    return Disc(
        flexibility,
        np.r_[np.concatenate(gaps), np.full(ROLLERS, PLAY)],
        rates,
        np.r_[np.concatenate(ring_pin), np.full(ROLLERS, -1)],
        np.r_[from_pole, np.zeros(ROLLERS)],
    )


def solve(discs: list[Disc], torque: float) -> Balance:
    """Under a torque in N·mm. Very weak springs stand in for the bodies' freedom."""
    rates = np.column_stack(
        [block_diag(*(disc.rates[:, :3] for disc in discs)), np.concatenate([d.rates[:, 3] for d in discs])]
    )
    weak = np.array([1.0, 1.0, 1e3] * len(discs) + [1e3])
    load = np.r_[np.zeros(3 * len(discs)), torque]
    root = cholesky(block_diag(*(disc.flexibility for disc in discs)) + rates / weak @ rates.T)
    squeeze = rates @ (load / weak) - np.concatenate([disc.gaps for disc in discs])
    forces = nnls(root, solve_triangular(root.T, squeeze, lower=True), maxiter=100 * len(squeeze))[0]
    last = len(discs[-1].gaps)
    return Balance(
        float((load - rates.T @ forces)[-1] / weak[-1]),
        float(rates[-last:, -1] @ forces[-last:] / torque),
        np.split(forces, np.cumsum([len(disc.gaps) for disc in discs])[:-1]),
    )


def duty_by_elements(discs: list[Disc]) -> Duty:
    work, on_pins, on_bearings = 0.0, [], []
    for disc, force in zip(discs, solve(discs, 1e3 * TORQUE_NM).forces):
        pushes = force * (disc.rates[:, 0] + 1j * disc.rates[:, 1])
        on_ring = disc.ring_pin >= 0
        work += force[on_ring] @ disc.from_pole[on_ring]
        on_pins += [abs(pushes[disc.ring_pin == number].sum()) for number in np.unique(disc.ring_pin[on_ring])]
        on_bearings.append(abs(pushes[-ROLLERS:].sum()))
    return Duty(work, max(on_pins), max(on_bearings))


def duty_by_cyclogen(loads: Loads, position: int) -> Duty:
    (side,), gearing = loads.mesh.sides, loads.drive.gearing
    slides_per_mm = abs(gearing.spin(gearing.inner_teeth) - gearing.spin(gearing.pins))
    work = np.sum(side.force[position] * np.abs(side.contacts.sliding[position])) / slides_per_mm
    return Duty(float(work), float(side.force[position].max()), float(np.abs(loads.on_eccentrics[position]).max()))


def in_rigid_housing(drive: DriveAnalysis) -> ElasticDrive:
    model = ElasticDrive(drive.mesh, drive.structure)
    model.compliance = model.series["disc_body"] + model.series["output_pins"]
    play, _, rolling, power = model.bearing_deflection
    is_eccentric = np.arange(len(play)) < drive.gearing.discs
    in_disc = seat(drive.gears.lobes.material, WIDTH)
    model.bearing_deflection = Deflection(
        play * is_eccentric, np.where(is_eccentric, in_disc, 1e-12), rolling * is_eccentric, power
    )
    return model


def meshed(relief: float) -> tuple[DriveAnalysis, dict[int, list[Disc]]]:
    """The drive, and its discs at a spread of its positions."""
    drive = evaluate(DESIGN | {"clearance.tip_relief": relief}).drive
    assert drive
    count = len(drive.crank_angle)
    positions = range(0, count, count // 5)
    return drive, {position: [disc_at(drive, position, disc) for disc in range(2)] for position in positions}


def compare_stiffness(drive: DriveAnalysis, positions: dict[int, list[Disc]]) -> bool:
    model, step = in_rigid_housing(drive), 0.1 * TORQUE_NM
    low, high = (model.solve(TORQUE_NM + way * step) for way in (-1, 1))
    twists = (high.balance.motion - low.balance.motion) @ model.flange_turn
    torques = Loads(model, high, drive.weights, drive.load).disc_torques
    found = []
    for position, discs in positions.items():
        before, after = (solve(discs, 1e3 * (TORQUE_NM + way * step)) for way in (-1, 1))
        share = torques[position, 1] / torques[position].sum()
        found.append((after.flange_turn - before.flange_turn, twists[position], after.last_share, share))
    their_twist, our_twist, their_share, our_share = np.mean(found, axis=0)
    theirs, ours = (2 * step / (twist * ARCMIN) for twist in (their_twist, our_twist))
    is_met = abs(ours / theirs - 1) <= STIFFNESS_AIM and abs(our_share - their_share) <= SHARE_AIM
    print(
        f"two discs, relief {drive.gearing.relief:g}: stiffness {theirs:.1f} / {ours:.1f} N·m/arcmin "
        f"({ours / theirs - 1:+.1%}); the share of the disc by the flange {their_share:.1%} / {our_share:.1%}; "
        f"{'met' if is_met else 'MISSED'}",
        flush=True,
    )
    return bool(is_met)


def duties(drive: DriveAnalysis, positions: dict[int, list[Disc]]) -> list[Duty]:
    """By finite elements, and by cyclogen: the mean work, and the greatest forces."""
    model = in_rigid_housing(drive)
    loads = Loads(model, model.solve(TORQUE_NM), drive.weights, drive.load)
    theirs = np.array([duty_by_elements(discs) for discs in positions.values()])
    ours = np.array([duty_by_cyclogen(loads, position) for position in positions])
    return [Duty(each[:, 0].mean(), each[:, 1].max(), each[:, 2].max()) for each in (theirs, ours)]


def compare_gain(uncut: list[Duty], relieved: list[Duty]) -> bool:
    their_loss, our_loss = (after.sliding_work / before.sliding_work for before, after in zip(uncut, relieved))
    is_met = abs(our_loss - their_loss) <= LOSS_AIM
    print(f"the relieved mesh's loss, of the uncut: {their_loss:.3f} / {our_loss:.3f}; {'met' if is_met else 'MISSED'}")
    print(f"uncut, for comparison: {_forces(*uncut)[0]}")
    words, worst = _forces(*relieved)
    print(f"relieved: {words}; {'met' if worst <= FORCE_AIM else 'MISSED'}")
    return is_met and worst <= FORCE_AIM


def _forces(theirs: Duty, ours: Duty) -> tuple[str, float]:
    """In words; and the greater miss."""
    on_pin = ours.pin_force / theirs.pin_force - 1
    on_bearing = ours.bearing_force / theirs.bearing_force - 1
    words = (
        f"pin force {theirs.pin_force:.0f} / {ours.pin_force:.0f} N ({on_pin:+.1%}); "
        f"bearing force {theirs.bearing_force:.0f} / {ours.bearing_force:.0f} N ({on_bearing:+.1%})"
    )
    return words, max(abs(on_pin), abs(on_bearing))


def main() -> None:
    start_gmsh()
    uncut, relieved = meshed(0.0), meshed(RELIEF)
    met = [compare_stiffness(*uncut), compare_stiffness(*relieved), compare_gain(duties(*uncut), duties(*relieved))]
    raise SystemExit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
