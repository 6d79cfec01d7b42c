"""Which cutters a part takes, and how fast they run."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from typing import NamedTuple

from ..design.model import Design, lobe_material, shown
from ..design.tables import Cam
from ..design.tool_list import Owned, owned_tools
from ..findings import Finding, fault, refusal
from ..geometry.contour import Circle, Contour
from ..geometry.gearing import Gearing
from ..parts.shape import Shape
from ..rounding import figure
from ..stock.sizes import CUTTERS, at_most

# Typical kerf in mm and feed in mm/min through 10 mm of steel.
BEAMS = {"wire": (0.3, 4.0), "laser": (0.2, 900.0), "waterjet": (0.9, 120.0)}
# A helix needs room: a cutter is at most this share of its hole.
HOLE_SHARE = 0.8
# The specific cutting force, carbide's modulus, and how far a cutter may bend as a share of its diameter.
CUTTING_FORCE_MPA = {"steel": 2000.0, "metal": 800.0, "plastic": 200.0}
CARBIDE_MPA, MOST_BENDING = 6e5, 0.005
# Speed in m/min, and feed as a share of the diameter: for a tooth in hardened steel, and for a turn of a drill.
HARD_MILLING = 70.0, 0.003
DRILLING = {"steel": (22.0, 0.015), "metal": (70.0, 0.025), "plastic": (50.0, 0.03)}


class Tool(NamedTuple):
    """An end mill, a drill, a reamer, or the kerf of a 2D process."""

    diameter: float
    rpm: float
    feed: float
    finish_feed: float
    ramp_feed: float
    step_down: float
    kind: str = "mill"  # or drill, reamer or beam
    flute_length: float = math.inf  # if the user has said
    reach: float = 0.0  # how deep it goes
    bending: float = 0.0  # there, in mm

    @property
    def identity(self) -> tuple[str, float, float]:
        """The same tool runs at other feeds where it reaches deeper."""
        return self.kind, self.diameter, self.flute_length

    @property
    def radius(self) -> float:
        return self.diameter / 2


def end_mill(design: Design, shape: Shape, diameter: float, reach: float = 0.0, is_hard: bool = False) -> Tool:
    """Cautious figures for a carbide cutter in a full slot, lowered so that it bends no more than it should.

    The user's own figures are for the cutter that mills the lobes. A smaller cutter gets its share of them, and
    another material or process none.
    """
    cam, material = design.cam, shape.material
    meant_for = cam.tool_diameter or (main_cutter(design, shape) if shape.lobes else None)
    if meant_for is None or design.process in BEAMS or material != lobe_material(design):
        cam, meant_for = Cam(flutes=cam.flutes, max_spindle_rpm=cam.max_spindle_rpm), diameter
    share = min(diameter / meant_for, 1.0)
    speed, chip = HARD_MILLING if is_hard else (material.cutting_speed_m_min, material.chip_per_diameter)
    by_material = min(1e3 * speed / (math.pi * diameter), cam.max_spindle_rpm)
    rpm = round(cam.spindle_rpm * min(meant_for / diameter, 1.0) if cam.spindle_rpm else by_material)
    depth = {"steel": 0.3, "metal": 0.5, "plastic": 1.0}[material.family] * diameter
    # A carbide cantilever with a core of 0.8 of its diameter, pushed by the cutting force of one tooth.
    give = CUTTING_FORCE_MPA[material.family] * reach**3 / (3 * CARBIDE_MPA * math.pi * (0.8 * diameter) ** 4 / 64)
    ease = max(min(1.0, MOST_BENDING / max(give * depth * chip, 1e-12)) ** 0.5, 0.15)
    feed = cam.feed_mm_min * share if cam.feed_mm_min else ease * rpm * cam.flutes * chip * diameter
    step = cam.step_down * share if cam.step_down else ease * depth
    flutes = max((tool.flute_length for tool in listed(design, "mill") if tool.diameter == diameter), default=math.inf)
    return Tool(
        diameter,
        rpm,
        feed,
        cam.finish_feed_mm_min * share if cam.finish_feed_mm_min else feed,
        cam.ramp_feed_mm_min * share if cam.ramp_feed_mm_min else feed / 2,
        step,
        "mill",
        flutes,
        reach,
        give * step * feed / (rpm * cam.flutes),
    )


def hole_maker(design: Design, shape: Shape, kind: str, diameter: float, reach: float) -> Tool:
    """A high-speed steel drill, or a reamer at half its speed and twice its feed a turn. Its step is its peck."""
    speed, each_turn = DRILLING[shape.material.family]
    slower = 2 if kind == "reamer" else 1
    rpm = round(min(1e3 * speed / slower / (math.pi * diameter), design.cam.max_spindle_rpm))
    feed = rpm * slower * min(each_turn * diameter, 0.3)
    peck = (
        (1 if shape.material.family == "steel" else 2) * diameter if kind == "drill" and reach > 3 * diameter else reach
    )
    flutes = max(
        (tool.flute_length for tool in listed(design, kind) if abs(tool.diameter - diameter) < 1e-3), default=math.inf
    )
    return Tool(diameter, rpm, feed, feed, feed, peck, kind, flutes, reach)


def listed(design: Design, kind: str) -> list[Owned]:
    return [tool for tool in _owned(design.cam.tools) if tool.kind == kind]


@functools.lru_cache(maxsize=16)
def _owned(text: str | None) -> list[Owned]:
    return owned_tools(text) if text else []


def is_hardened(shape: Shape) -> bool:
    return shape.material.hardness_mpa > 5000


def beam(design: Design, thickness: float) -> Tool:
    kerf, feed = BEAMS[design.process]
    feed = design.cam.feed_mm_min or feed * min(10 / thickness, 5)
    return Tool(
        design.cam.kerf or kerf, design.cam.spindle_rpm or design.cam.laser_power, feed, feed, feed, thickness, "beam"
    )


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


def owned_cutters(design: Design, limit: float, depth: float) -> list[float]:
    """The listed end mills that fit, and whose flutes are long enough."""
    fitting = {tool.diameter for tool in listed(design, "mill") if tool.flute_length >= depth - 1e-9}
    return sorted(diameter for diameter in fitting if diameter <= limit * (1 + 1e-9))


def owned_cutter(design: Design, shape: Shape, limit: float, depth: float) -> float:
    if fitting := owned_cutters(design, limit, depth):
        return fitting[-1]
    needed = f"mill {stock_cutter(min(0.9 * limit, 12), shape):g}x{math.ceil(depth)}"
    cause = (
        f"{shape.name} needs an end mill under {figure(min(limit, 100), -1)} mm with flutes of {figure(depth, 1)} mm"
    )
    raise refusal("no-cutter", f"cam.tools: {cause}.", {"cam.tools": f"{design.cam.tools}, {needed}"})


def main_cutter(design: Design, shape: Shape) -> float:
    """The diameter that finishes the outline and any shaped cavity. The user's choice binds the lobes."""
    shaped = [largest_for(hole.contour, True) for hole in shape.holes if not isinstance(hole.contour, Circle)]
    limit = min([largest_for(shape.outline, False), *shaped])
    given = design.cam.tool_diameter
    if given and (shape.lobes or shape.height <= 6 * given <= 6 * limit * (1 + 1e-9)):
        return given
    if design.cam.tools:
        return owned_cutter(design, shape, limit, shape.height + design.cam.breakthrough)
    usual = min(max(3.0, shape.radius / 5, shape.height / 3), 12.0)
    return stock_cutter(min(0.9 * limit, usual), shape)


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
