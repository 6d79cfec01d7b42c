"""The check of a program: the cutter is swept along the rounded moves and measured against the exact part."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from ..findings import refusal
from ..geometry.chain import arc_distance, arc_point
from ..geometry.contour import Circle
from ..geometry.numeric import Array
from .choice import POINT
from .clearing import xy
from .features import Feature
from .job import Job
from .moves import Moves
from .tools import Tool

LIMIT = 0.002
# Edge points are so close that the cutter can dip no more than this between two of them, in mm.
_BETWEEN = 1e-4
_GROUP = 16


class Proof(NamedTuple):
    """In mm."""

    gouge: float
    stock_left: float
    rapids_through_stock: int
    past_flutes: float = 0.0


class _Cuts(NamedTuple):
    """The distinct moves in plan, each with the deepest that it goes."""

    start: Array
    end: Array
    sweep: Array
    radius: Array  # of the cutter
    lowest: Array  # the deepest point
    floor: Array  # the depth that it keeps all the way


def measure(job: Job, programmed: list[Moves]) -> Proof:
    cuts = _distinct(job, programmed)
    pad = cuts.radius + np.abs(cuts.end - cuts.start) / 2 * np.tan(np.abs(cuts.sweep) / 4) + 2 * LIMIT
    tree = shapely.STRtree(_boxes(np.column_stack([cuts.start, cuts.end]), pad))
    past = [-float(moves.z.min()) - op.tool.flute_length for op, moves in zip(job.operations, programmed)]
    gouges, left = zip(*(_edge(job, cuts, tree, feature, tool) for feature, tool in job.edges))
    return Proof(
        max(0.0, *gouges, _buried(job, cuts)), max(0.0, *left), sum(map(_bad_rapids, programmed)), max(0.0, *past)
    )


def insist(proof: Proof, part: str) -> None:
    """Refuse a program that fails its check."""
    causes = (
        (proof.gouge > LIMIT, f"would gouge it by {proof.gouge * 1e3:.1f} µm"),
        (proof.stock_left > LIMIT, "would leave stock on a finished edge"),
        (proof.rapids_through_stock > 0, "would make a rapid move through stock"),
        (proof.past_flutes > LIMIT, f"would go {proof.past_flutes:.1f} mm deeper than a tool's flutes"),
    )
    for failed, cause in causes:
        if failed:
            raise refusal(
                "program-unsafe",
                f"cam.tool_diameter: the program for {part} {cause}, so nothing is written; use a smaller cutter or "
                'kerf, export.units = "mm", or leave out the gcode format.',
            )


def _distinct(job: Job, programmed: list[Moves]) -> _Cuts:
    rows = []
    for operation, moves in zip(job.operations, programmed):
        start, end, z = moves.end[:-1], moves.end[1:], np.column_stack([moves.z[:-1], moves.z[1:]])
        cutting = z.min(axis=1) < 0 if job.process == "mill" else moves.feed[1:] > 0
        radius = np.full(len(start), operation.tool.radius)
        if operation.tool.kind in ("drill", "reamer"):  # it cuts its whole diameter down to its point
            z = np.repeat(z.min(axis=1, keepdims=True), 2, axis=1) + POINT * operation.tool.diameter * (
                operation.tool.kind == "drill"
            )
        rows.append(np.column_stack([xy(start), xy(end), moves.sweep[1:], radius, np.sort(z, axis=1)])[cutting])
    table = np.concatenate(rows)
    table = table[np.lexsort(table[:, :6].T)]
    firsts = np.flatnonzero(np.r_[True, np.any(np.abs(np.diff(table[:, :6], axis=0)) > 1e-9, axis=1)])
    plan, depths = table[firsts], np.minimum.reduceat(table[:, 6:], firsts)
    return _Cuts(plan[:, :2] @ [1, 1j], plan[:, 2:4] @ [1, 1j], plan[:, 4], plan[:, 5], *depths.T)


def _boxes(points: Array, pad: Array | float) -> Array:
    x, y = points.real, points.imag
    return np.asarray(shapely.box(x.min(axis=1) - pad, y.min(axis=1) - pad, x.max(axis=1) + pad, y.max(axis=1) + pad))


def _edge(job: Job, cuts: _Cuts, tree: shapely.STRtree, feature: Feature, tool: Tool) -> tuple[float, float]:
    """How far the cutter passes into an edge, and how far short of it it stays at full depth."""
    if isinstance(feature.contour, Circle):
        return _round_edge(job, cuts, tree, feature, tool)
    points = feature.contour.points(math.sqrt(8 * tool.radius * _BETWEEN))
    groups = np.resize(points, (math.ceil(len(points) / _GROUP), _GROUP))
    group, cut = tree.query(_boxes(groups, 0))
    # Most of these pairs are too far apart to matter, as one distance from the middle of the group shows.
    middle = groups[:, _GROUP // 2]
    reach = np.abs(groups - middle[:, None]).max(axis=1)[group] + cuts.radius[cut] + 2 * LIMIT
    near = arc_distance(cuts.start[cut], cuts.end[cut], cuts.sweep[cut], middle[group]) < reach
    group, cut = group[near], cut[near, None]
    gap = arc_distance(cuts.start[cut], cuts.end[cut], cuts.sweep[cut], groups[group]) - cuts.radius[cut]
    gouge = -np.min(gap, where=cuts.lowest[cut] < feature.top - LIMIT, initial=math.inf)
    left = np.full(groups.shape, 1.0)
    np.minimum.at(left, group, np.where(cuts.floor[cut] < feature.bottom + LIMIT, gap, 1.0))
    return float(gouge), _worst_unexcused(job, feature, tool, groups.ravel(), left.ravel())


def _round_edge(job: Job, cuts: _Cuts, tree: shapely.STRtree, feature: Feature, tool: Tool) -> tuple[float, float]:
    """For a circle the gouge follows exactly from each move's nearest or furthest point from its centre."""
    circle = feature.contour
    assert isinstance(circle, Circle)
    near = tree.query(_boxes(np.array([[circle.centre]]), circle.radius)[0])
    start, end, sweep, radius, lowest, floor = (column[near] for column in cuts)
    nearest = arc_distance(start, end, sweep, circle.centre)
    furthest = np.abs(arc_point(start, end, sweep, np.linspace(0, 1, 9)[:, None]) - circle.centre).max(axis=0)
    within = nearest < circle.radius
    gap = np.where(within, circle.radius - furthest, nearest - circle.radius) - radius
    gouge = -np.min(gap, where=lowest < feature.top - LIMIT, initial=math.inf)
    points = circle.points(circle.radius / 12)
    deep = (floor < feature.bottom + LIMIT) & (gap < 2 * LIMIT)
    gaps = arc_distance(start[deep], end[deep], sweep[deep], points[:, None]) - radius[deep]
    return float(gouge), _worst_unexcused(job, feature, tool, points, gaps.min(axis=1, initial=1.0))


def _worst_unexcused(job: Job, feature: Feature, tool: Tool, points: Array, left: Array) -> float:
    """Stock may stay under a tab, and a turned rim is finished already."""
    if feature.rim_is_turned:
        left = np.where(np.abs(points) > feature.contour.radii()[1] - 1e-6, 0, left)
    if feature.tabs:
        tabs = shapely.STRtree(shapely.points(xy(job.over_tabs)))
        doubtful = np.flatnonzero(left > _BETWEEN)
        reach = tool.radius * 1.001 + LIMIT
        left[doubtful[tabs.query_nearest(shapely.points(xy(points[doubtful])), max_distance=reach)[0]]] = 0
    return float(left.max())


def _buried(job: Job, cuts: _Cuts) -> float:
    """A move that is wholly in the part meets no edge. Returns the radius of its cutter, if there is one."""
    middle = arc_point(cuts.start, cuts.end, cuts.sweep, 0.5)
    in_part = np.ones(len(middle), bool)
    for feature, tool in job.edges:
        contour = feature.contour
        if isinstance(contour, Circle):
            enclosed = np.abs(middle - contour.centre) < contour.radius
        else:
            enclosed = shapely.contains_xy(
                shapely.Polygon(xy(contour.points(tool.radius / 4))), middle.real, middle.imag
            )
        in_part &= ~(enclosed & (cuts.lowest > feature.bottom - LIMIT)) if feature.inside else enclosed
    return float(np.max(cuts.radius[in_part], initial=0))


def _bad_rapids(moves: Moves) -> int:
    """Below the top of the stock, the only safe rapid is straight up, out of the cut just made."""
    below = np.minimum(moves.z[:-1], moves.z[1:]) < 0
    straight_up = (np.diff(moves.end) == 0) & (np.diff(moves.z) > 0)
    return int(np.sum((moves.feed[1:] == 0) & below & ~straight_up))
