"""How a part is held while its outline is milled: by tabs, by bolts, or by the operator at a stop."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..design.model import Design, shown
from ..findings import Finding, refusal, warning
from ..geometry.contour import Circle, Lobes
from ..geometry.numeric import Array, bearing_of, turn, unit
from ..parts.shape import Role, Shape
from .features import Feature, Tabs
from .tools import Tool, main_cutter

# A hole narrower than this, in mm, takes no bolt worth the name.
LEAST_BOLT_HOLE = 3.2


class Holding(NamedTuple):
    outline: Feature  # with its blank or its tabs
    description: str
    stop: str = ""  # what the operator must do before the outline is cut
    findings: tuple[Finding, ...] = ()


def _is_gear(shape: Shape) -> bool:
    return shape.lobes is not None or shape.role is Role.DISC


def _bolt_holes(shape: Shape) -> int:
    through = (hole.contour for hole in shape.holes if hole.bottom == 0)
    return sum(isinstance(hole, Circle) and 2 * hole.radius >= LEAST_BOLT_HOLE for hole in through)


def _on_blank(design: Design, shape: Shape, outline: Feature) -> Feature:
    is_round = design.cam.stock == "round" and _is_gear(shape)
    return outline._replace(blank=_blank_radius(design, shape) if is_round else None)


def _tab_count(design: Design, shape: Shape, outline: Feature) -> int:
    if outline.blank:
        return 0
    if design.cam.tabs is not None and _is_gear(shape):
        return design.cam.tabs
    return 0 if _bolt_holes(shape) >= 2 else 3


def precheck_holding(design: Design, shape: Shape, outline: Feature, rougher: Tool) -> None:
    """Raise what `holding` would refuse, without fitting a path."""
    outline = _on_blank(design, shape, outline)
    if count := _tab_count(design, shape, outline):
        _tab_turns(design, shape, outline, count, rougher)


def holding(design: Design, shape: Shape, outline: Feature, rougher: Tool) -> Holding:
    cam, outline = design.cam, _on_blank(design, shape, outline)
    if outline.is_finished:
        return Holding(outline, "The rim is not cut, so clamp the blank by it.")
    bolts, tabs = _bolt_holes(shape), _tab_count(design, shape, outline)
    if tabs:
        top, foot = -shape.height + min(cam.tab_height, shape.height / 2), ""
        if not _tips_take_tabs(design, shape):
            top, foot = -shape.height - 0.02, " They lie in a foot under the part, clear of the flanks: face it off."
            outline = outline._replace(bottom=outline.bottom - cam.tab_height)
        entry = shape.radius * unit(outline.path(1e-3, cam)[0].points[0])
        placed = Tabs(entry * _tab_turns(design, shape, outline, tabs, rougher), _tab_width(design, shape), top)
        return Holding(
            outline._replace(tabs=placed), f"{len(placed.tips)} tabs hold the part; cut and dress them.{foot}"
        )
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


def _tips_take_tabs(design: Design, shape: Shape) -> bool:
    """A pin passes over all of a whole lobe. Only a cut tip that is wider than a tab and its fillets is idle."""
    if not isinstance(shape.outline, Lobes):
        return True
    flank = shape.outline.flank
    land = 2 * flank.tip_radius * (math.pi / flank.curve.lobes - bearing_of(flank.tip_point))
    return flank.is_cut and land >= _tab_width(design, shape) + 1.3 * main_cutter(design, shape) + 0.5


def _blank_radius(design: Design, shape: Shape) -> float:
    given = design.cam.blank_diameter if shape.lobes else None
    if given and given / 2 < shape.radius - 1e-3:
        least = shown(design, 2 * shape.radius, 1)
        raise refusal("blank", f"cam.blank_diameter: {shape.name} does not fit in it.", {"cam.blank_diameter": least})
    is_turned = isinstance(shape.outline, Lobes) and shape.outline.flank.is_cut
    return given / 2 if given else shape.radius + (0 if is_turned else 1)


def _tab_turns(design: Design, shape: Shape, outline: Feature, count: int, rougher: Tool) -> Array:
    """From the tip where the cutter enters to each tab: on other lobe tips, evenly spread."""
    contour = outline.contour
    places = contour.count if isinstance(contour, Lobes) else 24 * count if isinstance(contour, Circle) else 0
    places = places or design.gear.lobes - 1
    if count >= places and design.cam.tabs:
        raise refusal(
            "tabs", "cam.tabs: a tab needs a lobe tip, and the cutter enters at one.", {"cam.tabs": places - 1}
        )
    count = min(count, places - 1)
    steps = np.round((np.arange(count) + 0.5) * places / count + 1e-9)
    steps = steps if len(set(steps % places) - {0}) == count else np.arange(1.0, count + 1)
    turns = turn(2 * math.pi * steps / places)
    # Neither the entry hole nor the start of the slot may reach a tab.
    room = np.abs(turns.imag[turns.real > 0]).min(initial=math.inf)
    half_tab, radius = _tab_width(design, shape) / 2 + 0.3, rougher.radius
    if any(room * (shape.radius + reach) < reach + half_tab for reach in (1.85 * radius, 1.1 * radius)):
        fewer = min(2, count - 1)
        raise refusal(
            "tabs", f"cam.tabs: they leave no room for the cutter to enter {shape.name}.", {"cam.tabs": fewer}
        )
    return np.asarray(turns)


def _tab_width(design: Design, shape: Shape) -> float:
    return min(design.cam.tab_width, shape.radius / 4)
