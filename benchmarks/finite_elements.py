"""Reference design A as a plane-strain contact model, set beside cyclogen's solver. Run it with `make validate`.

gmsh meshes the disc and each pin, and scikit-fem gives their flexibility at the nodes that may touch. Frictionless
contact is then a complementarity problem on those nodes. The disc is clamped on a hub, through which the torque
comes; each pin is clamped on the half that lies in its socket. Nothing of cyclogen's contact law is used.
"""

from __future__ import annotations

import argparse
import math
from typing import Any, NamedTuple

import gmsh
import numpy as np
import skfem
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import brentq, nnls
from scipy.sparse.linalg import splu
from skfem.models.elasticity import lame_parameters, linear_elasticity

from cyclogen.api import evaluate
from cyclogen.geometry.contour import Lobes
from cyclogen.geometry.numeric import Array, polar, unit
from cyclogen.mesh.analysis import MeshAnalysis
from cyclogen.mesh.backlash import ARCMIN

WIDTH, PIN_RADIUS, TORQUE_NM, HUB_RADIUS = 15.0, 8.0, 150.0, 15.0
DESIGN = {
    "gear": {"lobes": 7, "pin_circle_radius": 48, "pin_radius": PIN_RADIUS, "eccentricity": 5, "width": WIDTH},
    "load": {"torque_nm": TORQUE_NM, "speed_rpm": 835.6},
}
# Nodes nearer to a pin than this may come to touch it, in mm.
REACH = 0.03


class Mesher(NamedTuple):
    finest: float

    def size(self, distance: Any) -> Any:
        return np.minimum(self.finest * (1 + 5 * distance), 60 * self.finest)

    def thinned(self, dense: Array, touching: Array) -> Array:
        """Of a closed curve's exact points, those that give the wanted element size. Corners stay."""
        dense = dense[:-1]
        steps = np.roll(dense, -1) - dense
        count = np.cumsum(np.abs(steps) / self.size(np.abs(dense[:, None] - touching[::5]).min(axis=1)))
        corners = np.abs(np.angle(steps / np.roll(steps, 1))) > 0.05
        return dense[(np.diff(np.r_[-1, np.floor(count)]) > 0) | corners]

    def flexibility(self, loops: list[Array], nodes: Array, forces: Array, is_held: Any) -> Array:
        """How far each node gives along its unit force, under each of those forces in N."""
        gmsh.clear()
        geo, outlines = gmsh.model.geo, []
        for loop in loops:
            tags = [geo.addPoint(point.real, point.imag, 0) for point in loop]
            lines = [geo.addLine(a, b) for a, b in zip(tags, np.roll(tags, -1))]
            for line in lines:
                geo.mesh.setTransfiniteCurve(line, 2)
            outlines.append(geo.addCurveLoop(lines))
        geo.addPlaneSurface(outlines)
        geo.synchronize()
        seeds = nodes[:: max(1, len(nodes) // 100)]
        gmsh.model.mesh.setSizeCallback(
            lambda _, __, x, y, *rest: float(self.size(np.abs(seeds - complex(x, y)).min()))
        )
        gmsh.model.mesh.generate(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        xy = coordinates.reshape(-1, 3)[np.argsort(tags), :2]
        triangles = np.searchsorted(np.sort(tags), gmsh.model.mesh.getElementsByType(2)[1]).reshape(-1, 3)

        mesh = skfem.MeshTri(xy.T.copy(), triangles.T.copy())
        basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP1()))
        stiffness = WIDTH * linear_elasticity(*lame_parameters(210e3, 0.3)).assemble(basis)
        places, rim = xy @ [1, 1j], mesh.boundary_nodes()
        at = rim[np.abs(places[rim] - nodes[:, None]).argmin(axis=1)]
        loads = np.zeros((basis.N, len(nodes)))
        loads[basis.nodal_dofs[:, at], np.arange(len(nodes))] = forces.real, forces.imag
        free = np.setdiff1d(np.arange(basis.N), basis.nodal_dofs[:, rim[is_held(places[rim])]])
        return np.asarray(loads[free].T @ splu(stiffness[free][:, free].tocsc()).solve(loads[free]))


def solve(analysis: MeshAnalysis, crank_angle: float, mesher: Mesher) -> tuple[dict[int, float], float]:
    """Each pin's force by its pole angle in degrees, and the hub's twist."""
    gearing, curve = analysis.gearing, analysis.gearing.flank.curve
    angles = crank_angle + gearing.pitch * np.arange(-1, gearing.pins // 2)
    centres = curve.pin_centre(angles)
    dense = Lobes(gearing.flank).points(mesher.finest / 4)
    near = np.abs(dense[:, None] - centres).min(axis=1) < PIN_RADIUS + REACH
    outline = mesher.thinned(dense, dense[near])
    gaps = np.abs(outline[:, None] - centres) - PIN_RADIUS
    node, pin = np.nonzero(gaps < REACH)
    nodes, normals = outline[node], unit(outline[node] - centres[pin])

    hub = polar(HUB_RADIUS, np.linspace(0, 2 * math.pi, 90, endpoint=False))
    flexibility = mesher.flexibility([outline, hub], nodes, normals, lambda at: np.abs(at) < HUB_RADIUS + 1e-6)
    for number in np.unique(pin):
        own = np.flatnonzero(pin == number)
        touching, outwards = PIN_RADIUS * normals[own], polar(1, angles[number] / curve.lobes)
        rest = mesher.thinned(polar(PIN_RADIUS, np.linspace(0, 2 * math.pi, 8001)), touching)
        rim = np.r_[touching, rest[np.abs(rest[:, None] - touching).min(axis=1) > mesher.finest]]
        flexibility[np.ix_(own, own)] += mesher.flexibility(
            [rim[np.argsort(np.angle(rim))]], touching, normals[own], lambda at, to=outwards: (at / to).real > 0
        )

    lever, root = (np.conj(nodes) * normals).imag, cholesky(flexibility)

    def forces(twist: float) -> Array:
        return np.asarray(nnls(root, solve_triangular(root.T, twist * lever - gaps[node, pin], lower=True))[0])

    twist = brentq(lambda twist: lever @ forces(twist) - 1e3 * TORQUE_NM, 0, 2e-3, xtol=1e-9)
    nodal = forces(twist) * normals
    totals = {round(math.degrees(angles[n])): float(abs(nodal[pin == n].sum())) for n in np.unique(pin)}
    return totals, twist


def compare(pitches: int | None, mesher: Mesher) -> None:
    analysis = evaluate(DESIGN | {"tip_cut.pitches": pitches}).analysis
    wanted = np.radians([1, 3, 5, 8, 9, 10, 11, 11.5, 12, 14, 17, 20, 25, 30, 35, 40, 44])
    positions = sorted({analysis.peak_position, *np.abs(analysis.crank_angle[:, None] - wanted).argmin(axis=0)})
    print(f"\nReference A, {'cut to one pitch' if pitches else 'uncut'}. Forces in N, as finite elements / cyclogen")
    peak, twists = 0.0, list[tuple[float, float]]()
    for position in positions:
        theirs, twist = solve(analysis, analysis.crank_angle[position], mesher)
        angles = np.degrees(analysis.mesh.pole_angle[position, 0]).round().astype(int).tolist()
        ours = dict(zip(angles, analysis.loading.forces[0][position, 0]))
        pairs = (
            f"{at}°: {force:.0f} / {ours.get(at, 0):.0f}" for at, force in theirs.items() if force > 0.5 or ours.get(at)
        )
        peak, twists = max(peak, *theirs.values()), [*twists, (twist, analysis.loading.twist[position])]
        print(f"  twist {twist * ARCMIN:.2f} / {twists[-1][1] * ARCMIN:.2f} arcmin; {', '.join(pairs)}", flush=True)
    ours_peak, ranges = analysis.loading.peak_force, np.percentile(twists, [0, 100], axis=0).T * ARCMIN
    print(f"Peak force {peak:.0f} / {ours_peak:.0f} N: cyclogen is {ours_peak / peak - 1:+.1%} off")
    print("Twist {:.2f} to {:.2f} / {:.2f} to {:.2f} arcmin".format(*ranges.ravel()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--finest", type=float, default=0.03, help="size of the elements at the contacts, in mm")
    mesher = Mesher(parser.parse_args().finest)
    gmsh.initialize()
    for option in ("General.Terminal", "Mesh.MeshSizeExtendFromBoundary", "Mesh.MeshSizeFromPoints"):
        gmsh.option.setNumber(option, 0)
    for pitches in (None, 1):
        compare(pitches, mesher)


if __name__ == "__main__":
    main()
