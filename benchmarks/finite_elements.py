"""Discs as plane-strain contact models, set beside cyclogen's mesh. Run it with `make validate`.

gmsh meshes the disc and each pin, and scikit-fem gives their flexibility at the nodes that may touch. Frictionless
contact is then a complementarity problem on those nodes. The disc is clamped on a hub, through which the torque
comes; each pin is clamped on the half away from its contact. Nothing of cyclogen's contact law is used.
"""

from __future__ import annotations

import argparse
import math
from typing import Any, NamedTuple

import gmsh
import numpy as np
import skfem
from scipy.linalg import cholesky, solve_triangular
from scipy.ndimage import median_filter
from scipy.optimize import brentq, nnls
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree
from skfem.models.elasticity import lame_parameters, linear_elasticity

from cyclogen.api import evaluate
from cyclogen.geometry.contour import Lobes
from cyclogen.geometry.numeric import Array, polar, unit
from cyclogen.mesh.analysis import MeshAnalysis

WIDTH, HUB_RADIUS = 10.0, 15.0
SIZES = ("lobes", "pin_circle_diameter", "pin_diameter", "eccentricity")
# Reference design A at its own load for each mm of width, the looped example, and design G.
A = {"gear": dict(zip(SIZES, (7, 96, 16, 5)), width=WIDTH), "load.torque_nm": 100}
LOOPED = {"gear": dict(zip(SIZES, (11, 80, 8, 4.4)), width=WIDTH, allow_undercut=True), "load.torque_nm": 30}
G = {"gear": dict(zip(SIZES, (11, 80, 8, 2.5)), width=WIDTH), "load.torque_nm": 25}
DISCS: dict[str, dict[str, Any]] = {
    "uncut": A,
    "rounded": A | {"tip_cut.pitches": 1, "gear.corner_radius": 2},
    "looped": LOOPED | {"gear.corner_radius": 1},
    "sharp": A | {"tip_cut.pitches": 1},
    "relieved-0.05": G | {"clearance.tip_relief": 0.05},
    "relieved-0.15": G | {"clearance.tip_relief": 0.15},
}
FORCE_AIM, STRESS_AIM = 0.10, 0.15
# Nodes nearer to a pin than this may come to touch it, in mm.
REACH = 0.015
# The spacing of the exact points from which the nodes are picked, in mm.
DENSE = 0.0015


class Mesher(NamedTuple):
    """Elements are small where the bodies may touch, and grow with the distance from there."""

    seeds: Array
    sizes: Array
    largest: float = 1.2

    def size(self, points: Array) -> Array:
        return np.minimum((self.sizes + 0.12 * np.abs(points[..., None] - self.seeds)).min(axis=-1), self.largest)

    def thinned(self, dense: Array) -> Array:
        """Of a closed curve's exact points, those that give the wanted element size. Corners stay."""
        dense = dense[:-1]
        steps = np.roll(dense, -1) - dense
        count = np.cumsum(np.abs(steps) / self.size(dense))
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
        gmsh.model.mesh.setSizeCallback(lambda _, __, x, y, *rest: float(self.size(np.array(complex(x, y)))))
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


class Solved(NamedTuple):
    force: float
    stress: float


def solve(analysis: MeshAnalysis, position: int, count: int) -> Solved:
    """The greatest pin force, and the greatest pressure at a node."""
    gearing, radius = analysis.gearing, analysis.gearing.pin_radius
    curve = gearing.flank.curve._replace(circle_radius=gearing.circle_radius)
    # Each pin is a pitch further up its flank than the last, and a whole lobe further round the disc.
    angles = analysis.crank_angle[position] + (gearing.pitch - 2 * math.pi) * np.arange(gearing.pins)
    dense = Lobes(gearing.flank).points(DENSE)
    tree = cKDTree(np.column_stack([dense.real, dense.imag]))

    def gaps_at(twist: float) -> Array:
        turned = curve.pin_centre(angles) * np.exp(1j * twist)
        return tree.query(np.column_stack([turned.real, turned.imag]))[0] - radius

    # The problem is linear about the twist at which the pins have sunk in by a few micrometres.
    start = brentq(lambda twist: gaps_at(twist).min() + 0.003, 0, 0.01)
    centres = curve.pin_centre(angles) * np.exp(1j * start)
    # The stretch that may touch a pin is the longer the wider its strip is, so each gets as many nodes.
    stretches = [near for centre in centres if len(near := dense[np.abs(dense - centre) < radius + REACH])]
    seeds = [near[:: 1 + len(near) // 20] for near in stretches]
    sizes = [np.full(len(some), max(len(near) * DENSE / count, 4 * DENSE)) for some, near in zip(seeds, stretches)]
    mesher = Mesher(np.concatenate(seeds), np.concatenate(sizes))
    outline = mesher.thinned(dense)
    gaps = np.abs(outline[:, None] - centres) - radius
    node, pin = np.nonzero(gaps < REACH)
    nodes, normals = outline[node], unit(outline[node] - centres[pin])

    hub = polar(HUB_RADIUS, np.linspace(0, 2 * math.pi, 90, endpoint=False))
    flexibility = mesher.flexibility([outline, hub], nodes, normals, lambda at: np.abs(at) < HUB_RADIUS + 1e-6)
    for number in np.unique(pin):
        own = np.flatnonzero(pin == number)
        touching, away = radius * normals[own], -normals[own].mean()
        around = Mesher(touching, mesher.size(nodes[own]))
        rest = around.thinned(polar(radius, np.linspace(0, 2 * math.pi, 8001)))
        rim = np.r_[touching, rest[np.abs(rest[:, None] - touching).min(axis=1) > around.sizes.max()]]
        flexibility[np.ix_(own, own)] += around.flexibility(
            [rim[np.argsort(np.angle(rim))]], touching, normals[own], lambda at, to=away: (at / to).real > 0
        )

    lever, root = (np.conj(nodes) * normals).imag, cholesky(flexibility)

    def forces(twist: float) -> Array:
        squeeze = solve_triangular(root.T, twist * lever - gaps[node, pin], lower=True)
        return np.asarray(nnls(root, squeeze, maxiter=50 * len(lever))[0])

    nodal = forces(brentq(lambda twist: lever @ forces(twist) - 1e3 * analysis.torque_nm, -1e-3, 2e-3, xtol=1e-9))
    lengths = (np.abs(outline - np.roll(outline, 1)) + np.abs(outline - np.roll(outline, -1))) / 2
    force = max(abs((nodal * normals)[pin == number].sum()) for number in np.unique(pin))
    # A sliver of an element makes a lone node far too stiff, so each pressure is the median of three neighbours.
    return Solved(float(force), float(median_filter(nodal / (lengths[node] * WIDTH), 3).max()))


def compare(name: str, clearance: float, nodes: int) -> bool:
    """At a spread of positions, and closely round those where cyclogen has its peaks."""
    analysis = evaluate(DISCS[name] | {"clearance.equidistant": clearance}).analysis
    loading, count = analysis.loading, len(analysis.crank_angle)
    peaks = analysis.peak_position, int(np.argmax(loading.stresses[0].max(axis=(1, 2))))
    positions = {(peak + step) % count for peak in peaks for step in (-4, -2, 0, 2, 4)} | {*range(0, count, count // 5)}
    force, stress = np.max([solve(analysis, position, nodes) for position in positions], axis=0)
    misses = loading.peak_force / force - 1, loading.peak_stress / stress - 1
    is_met = abs(misses[0]) <= FORCE_AIM and (name == "sharp" or abs(misses[1]) <= STRESS_AIM)
    print(
        f"{name:13} clearance {clearance:<5g} force {force:.0f} / {loading.peak_force:.0f} N ({misses[0]:+.1%}); "
        f"stress {stress:.0f} / {loading.peak_stress:.0f} MPa ({misses[1]:+.1%}); {'met' if is_met else 'MISSED'}",
        flush=True,
    )
    return is_met


def start_gmsh() -> None:
    gmsh.initialize()
    for option in ("General.Terminal", "Mesh.MeshSizeExtendFromBoundary", "Mesh.MeshSizeFromPoints"):
        gmsh.option.setNumber(option, 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("discs", nargs="*", default=list(DISCS), help=f"any of {', '.join(DISCS)}")
    parser.add_argument("--nodes", type=int, default=80, help="nodes along the stretch that may touch a pin")
    options = parser.parse_args()
    start_gmsh()
    print("Finite elements / cyclogen")
    met = [compare(name, clearance, options.nodes) for name in options.discs for clearance in (0, 0.02)]
    raise SystemExit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
