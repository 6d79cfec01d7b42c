"""The milling of a flat part, from the blank to the finished edge, in a safe order."""

from __future__ import annotations

import collections

import numpy as np

from ..design.fits import deviations
from ..design.model import Design, shown
from ..findings import Finding, warning
from ..geometry.contour import Circle
from ..parts.shape import Shape
from .choice import Choice, HoleWork, WallWork, needs_rest, reach_warnings
from .features import Feature
from .holding import holding
from .job import Job, stock_words
from .milling import allowance, drill, finish, rough_between_tabs, rough_inside, rough_outline, rough_rest
from .moves import Operation, Pen
from .tools import Tool, end_mill, is_hardened


def _pen(design: Design, tool: Tool) -> Pen:
    return Pen(tool, design.cam.safe_height, design.cam.ramp_deg)


def _drilling(design: Design, holes: list[HoleWork]) -> list[Operation]:
    """All from the top of the stock, before any pocket or cavity is opened."""
    centres: dict[Tool, list[complex]] = {}
    for work in holes:
        for tool in (work.drill, work.reamer):
            if tool and isinstance(work.hole.contour, Circle):
                centres.setdefault(tool, []).append(work.hole.contour.centre)
    operations = []
    for tool in sorted(centres, key=lambda tool: (tool.kind, tool.diameter)):
        drill(pen := _pen(design, tool), centres[tool])
        operations += pen.operation("Drill the holes" if tool.kind == "drill" else "Ream the holes")
    return operations


def _rest(design: Design, work: WallWork, what: str) -> list[Operation]:
    if not needs_rest(work):
        return []
    rough_rest(pen := _pen(design, work.finisher), work.wall, design.cam, work.rougher, design.gear.lobes)
    return pen.operation(f"Rough the rest of the {what}")


def _roughing_inside(design: Design, holes: list[HoleWork], cavities: list[WallWork]) -> list[Operation]:
    """A pocket is cleared before any that lies in its floor; at one level, the larger cutter goes first."""
    cam, operations, pens = design.cam, [], dict[Tool, Pen]()
    for work in cavities:
        rough_inside(pen := _pen(design, work.rougher), work.wall, cam, allowance(cam, work.finisher))
        operations += pen.operation("Rough the cavity") + _rest(design, work, "cavity")
    milled = [(each.hole, each.drill, each.mill) for each in holes if each.mill]
    for hole, opener, mill in sorted(milled, key=lambda each: (-each[0].top, -each[2].diameter)):
        pen = pens.setdefault(mill, _pen(design, mill))
        rough_inside(pen, hole, cam, allowance(cam, mill), opener.radius if opener else 0.0)
    return operations + [operation for pen in pens.values() for operation in pen.operation("Clear the holes")]


def _roughing_outside(design: Design, work: WallWork) -> list[Operation]:
    outline, rougher, finisher = work
    rough_outline(pen := _pen(design, rougher), outline, design.cam, finisher)
    operations = pen.operation("Rough the outline") + _rest(design, work, "outline")
    if outline.tabs:
        rough_between_tabs(between := _pen(design, finisher), outline, outline.tabs, design.cam)
        operations += between.operation("Rough between the tabs")
    return operations


def _stopping(operations: list[Operation], stop: str) -> list[Operation]:
    return [operation._replace(stop_before=stop) for operation in operations[:1]] + operations[1:]


def mill_job(design: Design, shape: Shape, choice: Choice) -> Job:
    cam, is_hard = design.cam, is_hardened(shape)
    outline, held, stop, remarks = holding(design, shape, choice.outline.wall, choice.outline.rougher)
    edges, pens = list(choice.edges), dict[Tool, Pen]()

    def finisher(tool: Tool) -> Tool:
        return end_mill(design, shape, tool.diameter, tool.reach, is_hard)

    walls: list[tuple[Feature, Tool]] = [(work.wall, work.finisher) for work in choice.cavities]
    for feature, tool in sorted(
        [*walls, *((w.hole, w.mill) for w in choice.holes if w.mill)],
        key=lambda pair: (pair[1].diameter, pair[1].reach),
    ):
        finish(pens.setdefault(tool, _pen(design, finisher(tool))), feature, cam)
    inside = _drilling(design, choice.holes) + _roughing_inside(design, choice.holes, choice.cavities)
    fine_inside = [operation for pen in pens.values() for operation in pen.operation("Finish the holes")]
    over_tabs, outside, fine_outside = np.zeros(0, complex), [], []
    if not outline.is_finished:
        outside = _stopping(_roughing_outside(design, choice.outline._replace(wall=outline)), stop)
        over_tabs = finish(pen := _pen(design, finisher(choice.outline.finisher)), outline, cam)
        fine_outside = pen.operation("Finish the outline")
        edges.append((outline, choice.outline.finisher))
    operations = inside + fine_inside + outside + fine_outside
    if is_hard:
        operations = (
            inside
            + outside
            + _after_hardening(design, shape, choice.outline.finisher, outline, fine_inside, fine_outside, stop)
        )
    findings = [*remarks, *reach_warnings(shape, choice), *_wear_warnings(design, shape, choice.outline.finisher)]
    stock = stock_words(
        shape, outline, choice.outline.rougher.diameter, True, choice.outline.wall.bottom - outline.bottom
    )
    return Job(
        "mill", operations, edges, over_tabs, stock, held, findings, (*_gauging(choice.holes), *_afterwards(shape))
    )


def _after_hardening(
    design: Design,
    shape: Shape,
    tool: Tool,
    outline: Feature,
    inside: list[Operation],
    outside: list[Operation],
    stop: str,
) -> list[Operation]:
    """A part that is loose by then is held by its rim for the holes, and by its holes for the rim."""
    hold = "in its plate" if outline.tabs else "by its rim" if inside else "as before"
    harden = (
        f"Have it {shape.material.treatment} now, with {allowance(design.cam, tool):g} mm left on each wall. "
        f"Grind that off, or clamp it {hold}, set X, Y, Z and its angle again, and go on"
    )
    operations = _stopping(inside + _stopping(outside, stop if inside else ""), harden)
    return [operation._replace(is_hard=True) for operation in operations]


def _gauging(holes: list[HoleWork]) -> list[str]:
    """A milled fit is cut at its nominal size, which is one end of its tolerance."""
    milled = {
        (round(2 * work.hole.contour.radius, 3), work.hole.fit)
        for work in holes
        if work.mill and work.hole.fit and isinstance(work.hole.contour, Circle)
    }
    return [
        f"Gauge Ø{diameter:g} {fit}, which is cut at that size; "
        f"the middle of its tolerance is {diameter + sum(deviations(diameter, fit)) / 2:.3f}"
        for diameter, fit in sorted(milled)
    ]


def _afterwards(shape: Shape) -> tuple[str, ...]:
    threads = collections.Counter(hole.thread for hole in shape.holes if hole.thread)
    found = [f"Tap {count} × {thread}" for thread, count in threads.items()]
    found += [f"Drill Ø{hole.diameter:g} from the rim" for hole in shape.cross_holes]
    return (*found, *["Punch the timing mark on both faces, as in the drawing"] * bool(shape.mark))


def _wear_warnings(design: Design, shape: Shape, tool: Tool) -> list[Finding]:
    """A controller offsets the rounded moves, and may give up where they are very short."""
    if design.cam.compensation != "wear" or not shape.lobes:
        return []
    coarse = design.cam.controller == "fanuc" and design.export.units == "inch"
    room = 1.0 if coarse else 0.25
    largest = 2 * (shape.lobes.flank.max_cutter_radius - room)
    if tool.radius <= largest / 2:
        return []
    smaller = f"a cutter of {shown(design, largest, -1)} or less, or " if largest > 0.2 else ""
    cause = "the cutter so nearly fills the root that the controller may alarm on a wear offset"
    return [warning("wear-offset", f'cam.compensation: {cause}; use {smaller}"computed".')]
