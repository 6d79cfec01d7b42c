"""Which cutters a part takes, and how fast they run."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..design.model import Design, figure, lobe_material, shown
from ..design.stock import CUTTERS, at_most
from ..design.tables import Cam
from ..findings import Finding, fault, refusal
from ..geometry.contour import Circle, Contour
from ..geometry.gearing import Gearing
from ..parts.shape import Shape

# Typical kerf in mm and feed in mm/min through 10 mm of steel.
BEAMS = {"wire": (0.3, 4.0), "laser": (0.2, 900.0), "waterjet": (0.9, 120.0)}
# A helix needs room: a cutter is at most this share of its hole.
HOLE_SHARE = 0.8


class Tool(NamedTuple):
    """An end mill, or the kerf of a 2D process."""

    diameter: float
    rpm: float
    feed: float
    finish_feed: float
    ramp_feed: float
    step_down: float

    @property
    def radius(self) -> float:
        return self.diameter / 2


def end_mill(design: Design, shape: Shape, diameter: float) -> Tool:
    """Cautious figures for a carbide cutter in a full slot.

    The user's own figures are for the cutter that mills the lobes. A smaller cutter gets its share of them, and
    another material or process none.
    """
    cam, material = design.cam, shape.material
    meant_for = cam.tool_diameter or (main_cutter(design, shape) if shape.lobes else None)
    if meant_for is None or design.process in BEAMS or material != lobe_material(design):
        cam, meant_for = Cam(flutes=cam.flutes, max_spindle_rpm=cam.max_spindle_rpm), diameter
    share = min(diameter / meant_for, 1.0)
    by_material = min(1e3 * material.cutting_speed_m_min / (math.pi * diameter), cam.max_spindle_rpm)
    rpm = round(cam.spindle_rpm * min(meant_for / diameter, 1.0) if cam.spindle_rpm else by_material)
    feed = cam.feed_mm_min * share if cam.feed_mm_min else rpm * cam.flutes * material.chip_per_diameter * diameter
    depth = {"steel": 0.3, "metal": 0.5, "plastic": 1.0}[material.family] * diameter
    return Tool(
        diameter,
        rpm,
        feed,
        cam.finish_feed_mm_min * share if cam.finish_feed_mm_min else feed,
        cam.ramp_feed_mm_min * share if cam.ramp_feed_mm_min else feed / 2,
        cam.step_down * share if cam.step_down else depth,
    )


def beam(design: Design, thickness: float) -> Tool:
    kerf, feed = BEAMS[design.process]
    feed = design.cam.feed_mm_min or feed * min(10 / thickness, 5)
    return Tool(design.cam.kerf or kerf, design.cam.spindle_rpm or 1000, feed, feed, feed, thickness)


def is_beam_cut(design: Design, shape: Shape) -> bool:
    """A part with pockets is milled whatever the process; so is a plastic, which a wire cannot erode."""
    insulates = design.process == "wire" and shape.material.family == "plastic"
    return design.process in BEAMS and not shape.has_pockets and not insulates


def inner_radius(contour: Contour) -> float:
    """Of the largest circle about a hole's own centre."""
    return contour.radius if isinstance(contour, Circle) else contour.radii()[0]


def largest_for(contour: Contour, inside: bool) -> float:
    """The largest diameter of cutter that can make a contour."""
    fits = 2 * contour.max_cutter_radius(inside)
    return min(fits, HOLE_SHARE * 2 * inner_radius(contour)) if inside else fits


def stock_cutter(limit: float, shape: Shape) -> float:
    diameter = at_most(CUTTERS, limit)
    if diameter is None:
        raise refusal(
            "no-cutter",
            f"cam.tool_diameter: {shape.name} needs a cutter under {figure(limit, -1)} mm, less than any stock size.",
            {"cam.tool_diameter": f"{figure(limit, -1)} mm"} if limit >= 0.1 else {},
            {"export.formats": "dxf,step,report"},
        )
    return diameter


def main_cutter(design: Design, shape: Shape) -> float:
    """The diameter that finishes the outline and any shaped cavity. The user's choice binds the lobes."""
    shaped = [largest_for(hole.contour, True) for hole in shape.holes if not isinstance(hole.contour, Circle)]
    limit = min([largest_for(shape.outline, False), *shaped])
    given = design.cam.tool_diameter
    if given and (given <= limit * (1 + 1e-9) or shape.lobes):
        return given
    usual = min(max(3.0, shape.radius / 5, shape.height / 3), 12.0)
    return stock_cutter(min(0.9 * limit, given or usual), shape)


def finishing_diameter(design: Design, shape: Shape) -> float:
    return beam(design, shape.height).diameter if is_beam_cut(design, shape) else main_cutter(design, shape)


def cutter_faults(design: Design, gearing: Gearing) -> Iterator[Finding]:
    cam, largest = design.cam, gearing.max_cutter_diameter
    key, diameter = (
        ("kerf", beam(design, 1).diameter) if design.process in BEAMS else ("tool_diameter", cam.tool_diameter)
    )
    if diameter and diameter > largest * (1 + 1e-9):
        yield fault(
            "cutter-too-large",
            f"cam.{key}: {shown(design, diameter)} is too large to finish the root; "
            f"the largest that fits is {shown(design, largest * (1 + 1e-9), -1)}.",
            {f"cam.{key}": shown(design, largest * (1 + 1e-9), -1)},
            {f"cam.{key}": None},
            {"process": "milled"} if key == "kerf" else {},
        )
    if cam.roughing_diameter and cam.roughing_diameter <= (cam.tool_diameter or 0):
        larger = shown(design, 2 * (cam.tool_diameter or 0))
        yield fault(
            "roughing-cutter", "cam.roughing_diameter: it must be the larger cutter.", {"cam.roughing_diameter": larger}
        )
    flank = gearing.lobed(1)
    if flank and cam.blank_diameter and cam.blank_diameter < 2 * flank.tip_radius - 1e-3:
        least = shown(design, 2 * flank.tip_radius, 1)
        yield fault("blank", "cam.blank_diameter: the part does not fit in it.", {"cam.blank_diameter": least})
    if cam.stock == "round" and cam.tabs:
        yield fault("tabs", "cam.tabs: a round blank leaves nothing for tabs to hold on to.", {"cam.tabs": 0})
