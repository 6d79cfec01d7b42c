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
from .standard import NOT_OVERSIZE, dowel

# A cage plate is as thick as a share of a roller's radius, rounded up, but no thinner than this, in mm.
THICKNESS_SHARE = 0.5
MIN_THICKNESS = 1
# The rim on each side of the pockets: a share of a roller's radius, but no narrower than this, in mm.
RIM_SHARE = 0.5
MIN_RIM = 0.8
# A rim exceeds twice the eccentricity by no more than this, in mm, to miss output pins right under the cam's root.
MAX_RIM_OVERHANG = 0.3
# A cage keeps an opening of this radius, in mm, even if its rim would reach the axis.
MIN_OPENING_RADIUS = 0.05
# A roller has at least this clearance on its radius, in mm, so that it turns in its pocket.
MIN_POCKET_CLEARANCE = 0.03
# The clearance takes no more than one in so many parts of the rim.
RIM_PER_CLEARANCE = 3
# With less land than this between two pins' holes, in mm, they run together. A refusal advises the wider land.
MIN_LAND = 0.2
ADVISED_LAND = 0.3
# What each pocket's clearance leaves of the land, in mm: just over half of MIN_LAND.
KEPT_HALF_LAND = 0.11


class CageSteps(NamedTuple):
    """The steps of assembly that a free cage adds. The cam goes in before the upper cage."""

    lower_cage: Step
    rollers: Step
    upper_cage: Step


def cage_thickness(gearing: Gearing) -> float:
    """Of one cage plate, in mm."""
    return max(MIN_THICKNESS, math.ceil(THICKNESS_SHARE * gearing.pin_radius))


def _rim(gearing: Gearing) -> float:
    max_rim = 2 * gearing.flank.curve.eccentricity + MAX_RIM_OVERHANG
    return min(max(MIN_RIM, RIM_SHARE * gearing.pin_radius), max_rim)


def cage_reach(gearing: Gearing) -> float:
    """The radius of the room that the orbiting cage needs, in mm."""
    outer = gearing.circle_radius + gearing.pin_radius + _rim(gearing)
    return outer + gearing.flanks[1].curve.eccentricity + running_gap(gearing)


def _pocket_clearance(design: Design, gearing: Gearing) -> float:
    """On the radius."""
    land = 2 * (gearing.circle_radius * math.sin(gearing.pitch / 2) - gearing.pin_radius)
    running = running_clearance(design, housing_material(design), design.gear.pin_diameter, is_cut_out=True) / 2
    return max(MIN_POCKET_CLEARANCE, min(running, land / 2 - KEPT_HALF_LAND, _rim(gearing) / RIM_PER_CLEARANCE))


def require_land(design: Design, holes: tuple[Circle, ...], what: str) -> None:
    """Refuses a design whose pins need a circle of holes that run together. `what` names them in the message."""
    spacing = abs(holes[1].centre - holes[0].centre)
    if spacing - 2 * holes[0].radius < MIN_LAND:
        max_diameter = shown(design, spacing - ADVISED_LAND, -1)
        raise refusal("no-room", f"gear.pin_diameter: {what} run together.", {"gear.pin_diameter": max_diameter})


def _cage(design: Design, gearing: Gearing, pockets: tuple[Circle, ...]) -> Shape:
    thickness = cage_thickness(gearing)
    half_width = gearing.pin_radius + _rim(gearing)
    opening = Circle(0j, max(gearing.circle_radius - half_width, MIN_OPENING_RADIUS))
    body = cylinder(gearing.circle_radius + half_width, 0, thickness)
    holes = prisms((opening, *pockets), 0, thickness)
    description = f"Cage for {gearing.pins} rollers"
    return Shape(Role.CAGE, "cage", description, "flat", housing_material(design), (body,), holes)


def cage_steps(design: Design, gearing: Gearing, cam_z: float, gap: float) -> CageSteps:
    """For a cam whose lower face is at `cam_z`, with a `gap` between it and each cage plate. Both in mm."""
    pocket_radius = gearing.pin_radius + _pocket_clearance(design, gearing)
    pockets = hole_circle(gearing.pins, gearing.circle_radius, pocket_radius)
    require_land(design, pockets, "the cage's pockets")
    cage = _cage(design, gearing, pockets)
    lower_z = cam_z - gap - cage.height
    upper_z = cam_z + design.gear.width + gap
    length = upper_z + cage.height - lower_z
    roller = dowel(Role.RING_PIN, "roller", design.gear.pin_diameter, length, pin_material(design), NOT_OVERSIZE)
    return CageSteps(
        fit("Lay the first cage in, off centre by the ring's eccentricity.", cage, Mount("cage", lower_z)),
        fit("Stand the rollers in the cage's pockets.", roller, *mounts_at("cage", lower_z, pockets)),
        fit("Put the second cage on the rollers.", cage, Mount("cage", upper_z)),
    )
