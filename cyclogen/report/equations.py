"""A flank as equations to paste into a CAD program."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..geometry.flank import Flank

# For each program: its parameter as an angle, and the unit of a length.
PROGRAMS = {"SolidWorks": ("t", ""), "Inventor": ("t*1rad", "*1mm"), "Onshape": ("#t*radian", "*millimeter")}


class Equations(NamedTuple):
    program: str
    x: str
    y: str
    start: float
    end: float


def flank_equations(flank: Flank) -> list[Equations]:
    """For each stretch of the first flank, in each program. The parameter is the pole angle."""
    curve, found = flank.curve, []
    side, factor = curve.side, curve.factor
    for span in flank.spans:
        start, end = sorted(float(curve.pose(parameter).pole_angle) for parameter in span)
        offset = side * curve.offset * (-1 if factor < 1 and start + end < 0 else 1)  # in a loop the normal is reversed
        for program, (t, unit) in PROGRAMS.items():
            slow, fast = f"{t}/{curve.lobes}", f"{t}*({1 + side * curve.lobes})/{curve.lobes}"
            reach = f"sqrt({1 + factor**2:.12f} - {2 * factor:.12f}*cos({t}))"
            along = "{0:.9f}*{f}({slow}) - ({1:.9f})*{f}({fast}) - ({2})*({3:.12f}*{f}({slow}) - {f}({fast}))/{reach}"
            relief = f" + ({side * curve.relief / 2:.9f})*(1 - cos({t}))" if curve.relief else ""
            numbers = curve.circle_radius, side * curve.eccentricity, f"{offset:.9f}{relief}", factor
            x, y = (along.format(*numbers, f=name, slow=slow, fast=fast, reach=reach) for name in ("sin", "cos"))
            found.append(Equations(program, f"-({x}){unit}", f"({y}){unit}", round(start, 9), round(end, 9)))
    return found


def completion(flank: Flank) -> str:
    """How the outline is made from them."""
    lobes = flank.curve.lobes
    rounds = (
        f"Fillet the corners with tangent arcs of radius {flank.corner_radius:.6g} mm. " if any(flank.rounds) else ""
    )
    tips = f"Close the tip with an arc of Ø{2 * flank.tip_radius:.4f} mm about the origin. " if flank.is_cut else ""
    mirror = f"Mirror in the line {math.degrees(math.pi / lobes):.6g}° counter-clockwise from +Y"
    included = "clearance and tip relief" if flank.curve.relief else "clearance"
    return f"These give one flank, in mm, {included} included. {rounds}{mirror}. {tips}Pattern {lobes} times."
