"""The milling of one contour: a round hole, a shaped cavity or an outline."""

from __future__ import annotations

import math

import numpy as np

from ..design.tables import Cam
from ..geometry.chain import Chain
from ..geometry.contour import Circle
from ..geometry.numeric import Array
from .choice import DEEPER, STEP_OVER, finishing_step
from .clearing import Wall, clear_circle, clear_passes, cut_open, disc
from .features import Feature, Tabs
from .moves import APPROACH, Pen, levels
from .paths import away, from_tip, leads
from .tools import Tool, inner_radius

# The finishing cutter comes down from a tab through the allowance alone, at this slope.
TAB_SLOPE = math.tan(math.radians(30))
# With more lobes than this, going round once is quicker than lifting between them.
FEW_LOBES = 20
# Back down a drilled hole, in mm/min.
REENTRY_FEED = 2000.0


def allowance(cam: Cam, finisher: Tool) -> float:
    return min(cam.allowance, finisher.diameter / 10)


def lead_room(feature: Feature, cam: Cam, finisher: Tool) -> float:
    """How far from the finishing path the cutter comes down."""
    wanted = allowance(cam, finisher) + 0.85 * finisher.radius
    if not feature.inside:
        return max(wanted, (feature.blank or 0) - feature.contour.radii()[1] + 0.5 * bool(feature.blank))
    return min(wanted, inner_radius(feature.contour) - finisher.radius)


def rough_inside(pen: Pen, feature: Feature, cam: Cam, stock: float, opened: float = 0.0) -> None:
    """Everything inside becomes chips, so that no slug comes loose."""
    contour, climb, radius = feature.contour, cam.direction == "climb", pen.tool.radius
    if isinstance(contour, Circle):
        stock = min(stock, (contour.radius - radius) / 3)
        clear_circle(pen, Circle(contour.centre, contour.radius - stock), feature.top, feature.bottom, climb, opened)
        return
    cleared = contour.radii()[0] - stock
    clear_circle(pen, Circle(0j, cleared), feature.top, feature.bottom, climb)
    wall = Wall(contour, True, climb)
    left = wall.region - disc(cleared)
    clear_passes(pen, wall.passes(left, stock, radius), left, feature.top, feature.bottom, -1 if climb else 1)


def rough_outline(pen: Pen, feature: Feature, cam: Cam, finisher: Tool) -> None:
    stock, tool, climb = allowance(cam, finisher), pen.tool, cam.direction == "climb"
    if feature.blank:
        wall, blank = Wall(feature.contour, False, climb), disc(feature.blank)
        clear_passes(
            pen, wall.passes(blank, stock, tool.radius), blank, feature.top, feature.bottom, -1 if climb else 1
        )
        return
    # In a plate: a hole beside the part from which every pass starts, then a slot right round.
    finish, side = feature.path(finisher.radius, cam)
    outward = away(finish, side)
    edge = finish.points[0] - finisher.radius * outward
    hole = Circle(edge + (stock + 1.85 * tool.radius) * outward, 1.85 * tool.radius)
    clear_circle(pen, hole, feature.top, feature.bottom, climb)
    slot = _restarted(_slot(feature, cam, tool, stock), edge + (stock + tool.radius) * outward)
    depths = levels(feature.top, feature.above_tabs, tool.step_down)
    pen.expect(len(slot.sweeps) * len(depths))
    for z in depths:
        pen.line(hole.centre, pen.z, tool.feed)
        pen.line(hole.centre, z, tool.feed)
        pen.line(slot.points[0], z, tool.feed)
        pen.follow(slot, tool.feed, wall=side)


def _slot(feature: Feature, cam: Cam, tool: Tool, stock: float) -> Chain:
    """Right round the part: on arcs if the cutter fits every bend, else on a polygon that bridges the tight ones."""
    distance = stock + tool.radius
    if distance < 0.98 * feature.contour.max_cutter_radius(False):
        return feature._replace(tolerance=stock / 10).path(distance, cam)[0]
    loops = Wall(feature.contour, False, cam.direction == "climb").loops(distance)
    return max(loops, key=lambda loop: len(loop.points))


def rough_between_tabs(pen: Pen, feature: Feature, tabs: Tabs, cam: Cam) -> None:
    """With the finishing cutter: a larger one would leave fillets beside the tabs for it to run into."""
    tool = pen.tool
    finish, side = feature.path(tool.radius, cam)
    slot = _restarted(_slot(feature, cam, tool, allowance(cam, tool)), finish.points[0])
    for piece in _between(slot, tabs.spans(slot, tool)):
        cut_open(pen, piece, tabs.top, levels(tabs.top, feature.bottom, tool.step_down), side)


def _restarted(path: Chain, point: complex) -> Chain:
    fine = path.split(path.lengths / 0.05)
    return path.restarted(fine.stations[np.argmin(np.abs(fine.points - point))] % path.stations[-1])


def _between(path: Chain, spans: list[tuple[float, float]]) -> list[Chain]:
    """The pieces of a path that lie outside some spans."""
    ends = [0.0, *(end for span in spans for end in span), path.stations[-1]]
    return [path.between(start, end) for start, end in zip(ends[::2], ends[1::2]) if end - start > 0.1]


def rough_rest(pen: Pen, feature: Feature, cam: Cam, rougher: Tool, lobes: int) -> None:
    """Only where the larger cutter could not reach."""
    stock, climb = allowance(cam, pen.tool), cam.direction == "climb"
    wall = Wall(feature.contour, feature.inside, climb)
    rest = wall.rest(stock, rougher.radius)
    if feature.blank:
        rest &= disc(feature.blank)
    if rest.is_empty:
        return
    if lobes <= FEW_LOBES or feature.rim_is_turned:
        depths = levels(feature.top, feature.above_tabs, pen.tool.step_down)
        for path in wall.passes(rest, stock, pen.tool.radius):
            cut_open(pen, path, feature.top, depths, -1 if climb else 1)
        return
    distances = [stock]
    while not wall.beyond(rest, distances[-1] + STEP_OVER * pen.tool.radius).is_empty:
        distances.append(distances[-1] + STEP_OVER * pen.tool.radius)
    for distance in reversed(distances):
        loop = from_tip(max(wall.loops(distance + pen.tool.radius), key=lambda loop: len(loop.points)), feature.inside)
        # Beside a tip the rougher has left air, unless this pass lies further out than its slot is wide.
        is_free = feature.inside or distance - stock + pen.tool.diameter <= rougher.diameter
        depths = levels(feature.top, feature.above_tabs, (DEEPER if is_free else 1) * pen.tool.step_down)
        cut_open(pen, loop, feature.top, depths, -1 if climb else 1, is_free)


def drill(pen: Pen, centres: list[complex]) -> None:
    """As a canned cycle moves: in pecks, or for a reamer in and out at its feed."""
    tool = pen.tool
    for centre in centres:
        pen.arrive(centre, APPROACH)
        above = APPROACH
        for z in levels(0, -tool.reach, tool.step_down).tolist():
            pen.line(centre, above, REENTRY_FEED)
            pen.line(centre, z, tool.feed)
            pen.line(centre, APPROACH, tool.feed if tool.kind == "reamer" else 0)
            above = z + 0.3


def finish(pen: Pen, feature: Feature, cam: Cam) -> Array:
    """Returns points of the path along which it was lifted over tabs."""
    tool, tabs = pen.tool, feature.tabs
    path, wall = feature.path(tool.radius, cam)
    lead_in, lead_out = leads(path, wall, lead_room(feature, cam, tool))
    depths = levels(feature.top, feature.bottom, finishing_step(tool)).tolist()
    spans = tabs.spans(path, tool) if tabs else []
    lifted = [np.zeros(0, complex)]
    pen.arrive(lead_in.points[0], depths[0])
    for z in depths + depths[-1:] * cam.spring_pass:
        pen.line(pen.at, z, tool.feed)
        pen.side = -wall if cam.compensation == "wear" else 0
        pen.follow(lead_in, tool.finish_feed, wall=wall)
        if tabs and z < tabs.top:
            lifted += _over_tabs(pen, path, wall, spans, tabs.top)
        else:
            pen.follow(path, tool.finish_feed, wall=wall)
        pen.follow(Chain(lead_out.points[:2], lead_out.sweeps[:1]), tool.finish_feed, wall=wall)
        pen.side = 0
        pen.line(lead_out.points[2], z, tool.finish_feed)
    return np.concatenate(lifted)


def _over_tabs(pen: Pen, path: Chain, wall: int, spans: list[tuple[float, float]], top: float) -> list[Array]:
    z, feed, length = pen.z, pen.tool.finish_feed, path.stations[-1]
    done, lifted = 0.0, []
    for (start, end), following in zip(spans, [*(span[0] for span in spans[1:]), length]):
        if start > done + 1e-6:
            pen.follow(path.between(done, start), feed, wall=wall)
        pen.line(pen.at, top, feed)
        pen.follow(path.between(start, end), feed, wall=wall)
        done = min(end + (top - z) / TAB_SLOPE, following)
        if done > end + 1e-6:
            pen.follow(path.between(end, done), feed, top - (done - end) * TAB_SLOPE, wall)
        lifted.append(path.between(start, done).sampled(pen.tool.radius / 50))
    if length > done + 1e-6:
        pen.follow(path.between(done, length), feed, wall=wall)
    return lifted
