"""How a part is held while its outline is milled: by tabs, by bolts, or by the operator at a stop."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..design.model import Design, shown
from ..findings import Finding, refusal, warning
from ..geometry.contour import Circle, Lobes
from ..geometry.numeric import Array, turn, unit
from ..parts.shape import Role, Shape
from .milling import Feature, Tabs
from .tools import Tool

# A hole narrower than this, in mm, takes no bolt worth the name.
LEAST_BOLT_HOLE = 3.2


class Holding(NamedTuple):
    outline: Feature  # with its blank or its tabs
    description: str
    stop: str = ""  # what the operator must do before the outline is cut
    findings: tuple[Finding, ...] = ()


def holding(design: Design, shape: Shape, outline: Feature, rougher: Tool) -> Holding:
    cam = design.cam
    is_gear = shape.lobes is not None or shape.role is Role.DISC
    outline = outline._replace(blank=_blank_radius(design, shape) if cam.stock == "round" and is_gear else None)
    if outline.is_finished:
        return Holding(outline, "The rim is not cut, so clamp the blank by it.")
    through = (hole.contour for hole in shape.holes if hole.bottom == 0)
    bolts = sum(isinstance(hole, Circle) and 2 * hole.radius >= LEAST_BOLT_HOLE for hole in through)
    tabs = 0 if outline.blank else cam.tabs if is_gear else None
    if tabs is None:
        tabs = 0 if bolts >= 2 else 3
    if tabs:
        top = -shape.height + min(cam.tab_height, shape.height / 2)
        placed = Tabs(_tab_tips(design, shape, outline, tabs, rougher), _tab_width(design, shape), top)
        return Holding(outline._replace(tabs=placed), f"{len(placed.tips)} tabs hold the part; cut and dress them.")
    if bolts:
        stop = "Bolt the part down through its " + (
            "holes" if bolts > 1 else "one hole, and key or glue it against turning"
        )
        if outline.blank:
            stop += ", then take the clamps off its rim"
        return Holding(
            outline, f"The program stops before the outline. {stop}; keep heads and washers inside it.", stop
        )
    stop = "Nothing holds the part once the outline is cut: clamp or glue it now"
    advice = "add a bore to bolt it through" if outline.blank else "use 3 tabs"
    message = f"cam.tabs: nothing holds {shape.name} as its outline is cut, so the program stops first; {advice}."
    return Holding(outline, f"The program stops before the outline. {stop}.", stop, (warning("part-loose", message),))


def _blank_radius(design: Design, shape: Shape) -> float:
    given = design.cam.blank_diameter if shape.lobes else None
    if given and given / 2 < shape.radius - 1e-3:
        least = shown(design, 2 * shape.radius, 1)
        raise refusal("blank", f"cam.blank_diameter: {shape.name} does not fit in it; use {least} or more.")
    is_turned = isinstance(shape.outline, Lobes) and shape.outline.flank.is_cut
    return given / 2 if given else shape.radius + (0 if is_turned else 1)


def _tab_tips(design: Design, shape: Shape, outline: Feature, count: int, rougher: Tool) -> Array:
    """On lobe tips, evenly spread, and not on the tip where the cutter enters."""
    entry = unit(outline.path(1e-3, design.cam)[0].points[0])
    contour = outline.contour
    places = contour.count if isinstance(contour, Lobes) else 24 * count if isinstance(contour, Circle) else 0
    places = places or design.gear.lobes - 1
    if count >= places and design.cam.tabs:
        raise refusal("tabs", f"cam.tabs: a tab needs a lobe tip, and the cutter enters at one; use {places - 1}.")
    count = min(count, places - 1)
    steps = np.round((np.arange(count) + 0.5) * places / count + 1e-9)
    steps = steps if len(set(steps % places) - {0}) == count else np.arange(1.0, count + 1)
    turns = turn(2 * math.pi * steps / places)
    # Neither the entry hole nor the start of the slot may reach a tab.
    room = np.abs(turns.imag[turns.real > 0]).min(initial=math.inf)
    half_tab, radius = _tab_width(design, shape) / 2 + 0.3, rougher.radius
    if any(room * (shape.radius + reach) < reach + half_tab for reach in (1.85 * radius, 1.1 * radius)):
        fewer = min(2, count - 1)
        raise refusal("tabs", f"cam.tabs: they leave no room for the cutter to enter {shape.name}; use {fewer}.")
    return np.asarray(shape.radius * entry * turns)


def _tab_width(design: Design, shape: Shape) -> float:
    return min(design.cam.tab_width, shape.radius / 4)
