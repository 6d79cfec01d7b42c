"""The rollers of a free cage, and the two cage plates beside the cam that space them."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..design.fits import running_clearance
from ..design.model import Design, housing_material, pin_material, shown
from ..findings import refusal
from ..geometry.contour import Circle, hole_circle
from ..geometry.gearing import Gearing
from ..geometry.pinwall import running_gap
from .shape import Mount, Role, Shape, Step, cylinder, fit, mounts_at, prisms
from .standard import dowel

POCKET_CLEARANCE = 0.03


class CageSteps(NamedTuple):
    lower_cage: Step
    rollers: Step
    upper_cage: Step


def cage_thickness(gearing: Gearing) -> float:
    return max(1, math.ceil(gearing.pin_radius / 2))


def _rim(gearing: Gearing) -> float:
    """Narrow enough to miss output pins that lie right under the cam's root."""
    return min(max(0.8, gearing.pin_radius / 2), 2 * gearing.flank.curve.eccentricity + 0.3)


def cage_reach(gearing: Gearing) -> float:
    """The radius of the room that the orbiting cage needs."""
    outer = gearing.circle_radius + gearing.pin_radius + _rim(gearing)
    return outer + gearing.flanks[1].curve.eccentricity + running_gap(gearing)


def _pocket_clearance(design: Design, gearing: Gearing) -> float:
    """On the radius."""
    land = 2 * (gearing.circle_radius * math.sin(gearing.pitch / 2) - gearing.pin_radius)
    running = running_clearance(design, housing_material(design), design.gear.pin_diameter, True) / 2
    return max(POCKET_CLEARANCE, min(running, land / 2 - 0.11, _rim(gearing) / 3))


def cage_steps(design: Design, gearing: Gearing, cam_z: float, gap: float) -> CageSteps:
    circle, thickness = gearing.circle_radius, cage_thickness(gearing)
    pockets = hole_circle(gearing.pins, circle, gearing.pin_radius + _pocket_clearance(design, gearing))
    if abs(pockets[1].centre - pockets[0].centre) - 2 * pockets[0].radius < 0.2:
        most = shown(design, abs(pockets[1].centre - pockets[0].centre) - 0.3, -1)
        raise refusal("no-room", "gear.pin_diameter: the cage's pockets run together.", {"gear.pin_diameter": most})
    half_width = gearing.pin_radius + _rim(gearing)
    holes = prisms((Circle(0j, max(circle - half_width, 0.05)), *pockets), 0, thickness)
    body = cylinder(circle + half_width, 0, thickness)
    cage = Shape(
        Role.CAGE, "cage", f"Cage for {gearing.pins} rollers", "flat", housing_material(design), (body,), holes
    )
    bottom, top = cam_z - gap - thickness, cam_z + design.gear.width + gap
    roller = dowel(
        Role.RING_PIN, "roller", design.gear.pin_diameter, top + thickness - bottom, pin_material(design), "h6"
    )
    return CageSteps(
        fit("Lay the first cage in, off centre by the ring's eccentricity.", cage, Mount("cage", bottom)),
        fit("Stand the rollers in the cage's pockets.", roller, *mounts_at("cage", bottom, pockets)),
        fit("Put the second cage on the rollers.", cage, Mount("cage", top)),
    )
