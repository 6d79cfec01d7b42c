"""The whole job for a flat part, from the blank to the finished edge, in a safe order."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..design.model import Design, shown
from ..findings import Finding, note, warning
from ..geometry.chain import Chain
from ..geometry.contour import Circle
from ..geometry.numeric import Array
from ..parts.shape import Shape
from .features import FIT, Feature, features_of, hole_tool, outline_tools
from .holding import holding
from .milling import allowance, finish, rough_between_tabs, rough_inside, rough_outline, rough_rest
from .moves import Operation, Pen
from .paths import finishing_paths
from .tools import Tool, beam, is_beam_cut, largest_for

# A wire leaves this much of a contour uncut, in mm, until the piece is secured.
BRIDGE = 1.5


class Job(NamedTuple):
    process: str  # "mill", or a 2D process
    operations: list[Operation]
    edges: list[tuple[Feature, Tool]]  # each finished contour, with the tool that finishes it
    over_tabs: Array  # points of the finishing path where it is lifted
    stock: str
    holding: str
    findings: list[Finding]

    @property
    def tools(self) -> list[Tool]:
        """In the order of first use; tool n is entry n - 1."""
        return list(dict.fromkeys(operation.tool for operation in self.operations))


def plan(design: Design, shape: Shape) -> Job:
    return _beam_job(design, shape) if is_beam_cut(design, shape) else _mill_job(design, shape)


def _mill_job(design: Design, shape: Shape) -> Job:
    cam = design.cam
    holes, outline = features_of(design, shape)
    main, rougher = outline_tools(design, shape)
    outline, held, stop, remarks = holding(design, shape, outline, rougher)

    def pen(tool: Tool) -> Pen:
        return Pen(tool, cam.safe_height, cam.ramp_deg)

    operations: list[Operation] = []
    edges = [(hole, hole_tool(design, shape, hole, main)) for hole in holes]
    for cavity in (hole for hole in holes if not isinstance(hole.contour, Circle)):
        first = rougher if rougher.diameter <= largest_for(Circle(0j, cavity.contour.radii()[0]), True) else main
        rough_inside(roughing := pen(first), cavity, cam, allowance(cam, main))
        operations += roughing.operation("Rough the cavity")
        if first != main:
            rough_rest(rest := pen(main), cavity, cam, first)
            operations += rest.operation("Rough the rest of the cavity")
    for tool in sorted({tool for _, tool in edges}, reverse=True):
        roughing, finishing = pen(tool), pen(tool)
        for hole in (hole for hole, its_tool in edges if its_tool == tool):
            if isinstance(hole.contour, Circle):
                rough_inside(roughing, hole, cam, allowance(cam, tool))
            finish(finishing, hole, cam)
        operations += roughing.operation("Clear the holes") + finishing.operation("Finish the holes")

    over_tabs, last = np.zeros(0, complex), []
    if not outline.is_finished:
        rough_outline(roughing := pen(rougher), outline, cam, main)
        last += roughing.operation("Rough the outline")
        if rougher != main:
            rough_rest(rest := pen(main), outline, cam, rougher)
            last += rest.operation("Rough the rest of the outline")
        if outline.tabs:
            rough_between_tabs(between := pen(main), outline, outline.tabs, cam)
            last += between.operation("Rough between the tabs")
        over_tabs = finish(finishing := pen(main), outline, cam)
        last += finishing.operation("Finish the outline")
        last[0] = last[0]._replace(stop_before=stop)
        edges.append((outline, main))
    findings = [*remarks, *_reach_notes(shape, edges), *_wear_warnings(design, shape, main)]
    return Job("mill", operations + last, edges, over_tabs, _stock(shape, outline, rougher), held, findings)


def _stock(shape: Shape, outline: Feature, rougher: Tool) -> str:
    material = f"{shape.material.name}, {shape.height:g} mm thick"
    if outline.blank:
        turned = ", turned to size and centred: its rim is not cut" if outline.rim_is_turned else ""
        return f"Round blank of {material}, Ø{2 * outline.blank:.3f} mm{turned}"
    side = math.ceil(2 * (shape.radius + 2 * rougher.diameter + 5))
    return f"Plate of {material}, at least {side} × {side} mm inside the clamps"


def _reach_notes(shape: Shape, edges: list[tuple[Feature, Tool]]) -> list[Finding]:
    depth, tool = max(((-edge.bottom, tool) for edge, tool in edges), key=lambda pair: pair[0] / pair[1].diameter)
    if depth <= 5 * tool.diameter:
        return []
    message = f"{shape.name}: the Ø{tool.diameter:g} mm cutter must reach {depth:.1f} mm deep; use a long-reach one."
    return [note("long-reach", message)]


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


def _beam_job(design: Design, shape: Shape) -> Job:
    """Holes first, while the sheet still holds the part. Every cut starts in the scrap."""
    tool, cam, is_wire = beam(design, shape.height), design.cam, design.process == "wire"
    holes, outline = features_of(design, shape)
    bare, operations = finishing_paths(design, shape, FIT), []
    for path, lead_in, lead_out in zip(bare.all, bare.leads[::2], bare.leads[1::2]):
        pen = Pen(tool, 0.0, cam.ramp_deg)
        pen.arrive(lead_in.points[0], 0.0)
        pen.side = (1 if cam.direction == "climb" else -1) * (cam.compensation == "wear")
        open_until = max(path.stations[-1] - BRIDGE, 0.75 * path.stations[-1])
        most, last = path.between(0, open_until), path.between(open_until, path.stations[-1])
        contour = [most, last] if is_wire else [path]
        pen.follow(Chain.join([lead_in, *contour, Chain(lead_out.points[:2], lead_out.sweeps[:1])]), tool.feed)
        pen.side = 0
        pen.line(lead_out.points[2], 0.0, tool.feed)
        (cut,) = pen.operation("Cut the outline" if path is bare.all[-1] else "Cut a hole")
        operations.append(cut._replace(pause_at=complex(last.points[0])) if is_wire else cut)
    held = "The wire stops just short of closing each cut, for you to secure the piece."
    if not is_wire:
        operations[-1] = operations[-1]._replace(stop_before="The next cut frees the part: support or catch it")
        held = "Slugs fall free. The program stops before the cut that frees the part."
    edges = [(feature._replace(top=1.0, bottom=0.0), tool) for feature in (*holes, outline)]
    stock = _stock(shape, outline, tool._replace(diameter=3))
    return Job(design.process, operations, edges, np.zeros(0, complex), stock, held, [])
