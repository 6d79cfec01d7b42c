"""Cutter-centre paths round a contour, and the leads that join them."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..design.model import Design, shown
from ..findings import refusal
from ..geometry.chain import Chain
from ..geometry.contour import Circle, Contour
from ..geometry.numeric import true_runs, turn
from ..parts.shape import Shape
from .tools import finishing_diameter, inner_radius, is_beam_cut, largest_for


def centre_path(contour: Contour, inside: bool, distance: float, tolerance: float) -> Chain:
    """The exact equidistant of the fitted arcs, counter-clockwise, rolled round each corner."""
    if isinstance(contour, Circle):
        return Chain.circle(contour.centre, contour.radius + (-distance if inside else distance))
    return contour.chain(tolerance).offset(-distance if inside else distance)


def directed(path: Chain, inside: bool, climb: bool) -> tuple[Chain, int]:
    """A counter-clockwise path in the direction of cut, and the side its wall is on: +1 left, -1 right.

    With the spindle turning clockwise, a climb cut has the wall on its right.
    """
    return (path if inside == climb else path.reversed()), (-1 if climb else 1)


def from_tip(path: Chain, inside: bool) -> Chain:
    """A closed path restarted where it lies furthest into the scrap: on a lobe's tip, which carries least load."""
    middles = np.abs(path.at(np.arange(len(path.sweeps)), 0.5))
    reach = np.column_stack([np.abs(path.points[:-1]), middles + 1e-7 * (-1 if inside else 1)]).ravel()
    segment, halfway = divmod(int(np.argmax(np.round(-reach if inside else reach, 7))), 2)
    return path.restarted(path.stations[segment] + halfway * path.lengths[segment] / 2)


def away(path: Chain, wall: int) -> complex:
    """The direction from the wall into the scrap, at the start of a path."""
    return complex(-1j * wall * path.start_tangents[0])


def leads(path: Chain, wall: int, room: float) -> tuple[Chain, Chain]:
    """Into and out of a closed path: a line and a tangent quarter circle, from and to a point `room` off its start."""
    start, tangent, radius = path.points[0], path.start_tangents[0], room / 2
    outward = away(path, wall)
    home, beside = start + room * outward, start + radius * outward
    sweep = -wall * math.pi / 2
    lead_in = Chain(np.array([home, beside - radius * tangent, start]), np.array([0, sweep]))
    return lead_in, Chain(np.array([start, beside + radius * tangent, home]), np.array([sweep, 0]))


def clear_of_rim(path: Chain, radius: float) -> Chain:
    """With the arcs that follow a circle about the axis bowed outwards, so that a turned rim is not touched."""
    on_rim = (np.abs(np.abs(path.points[:-1]) - radius) < 1e-3) & (np.abs(path.centres) < 1e-2)
    bow = np.minimum(8 * 0.3 / np.maximum(np.abs(path.chords), 1e-9), 0.5)
    return Chain(path.points, path.sweeps + np.where(on_rim, bow, 0))


def tab_spans(path: Chain, tips: np.ndarray, reach: float) -> list[tuple[float, float]]:
    """The stretches of a closed path, by length, that come within `reach` of a ray out from a tab's tip."""
    fine = path.split(path.lengths / (reach / 20))
    blocked = np.zeros(len(fine.points), bool)
    for tip in tips:
        local = (fine.points - tip) * turn(-np.angle(tip))
        blocked |= np.where(local.real > 0, np.abs(local.imag), np.abs(local)) < reach
    stations = fine.stations
    return [(stations[max(a - 1, 0)], stations[min(b, len(stations) - 1)]) for a, b in true_runs(blocked)]


class BarePaths(NamedTuple):
    """Finishing paths in the direction of cut. A mill has one, round the lobes; a 2D process has one a contour."""

    diameter: float
    main: Chain
    all: list[Chain]
    leads: list[Chain]  # for a 2D process: in and out for each path, from and to its start hole


def cutting_path(contour: Contour, inside: bool, path: Chain, climb: bool) -> tuple[Chain, int]:
    """A centre path directed, and started where a lead has room."""
    path, wall = directed(path, inside, climb)
    return (path if isinstance(contour, Circle) else from_tip(path, inside)), wall


def insist_cutter_fits(design: Design, shape: Shape, contour: Contour, inside: bool) -> None:
    limit = largest_for(contour, inside)
    if finishing_diameter(design, shape) > limit * (1 + 1e-9):
        key, most = "kerf" if is_beam_cut(design, shape) else "tool_diameter", shown(design, limit, -1)
        raise refusal("cutter-too-large", f"cam.{key}: it is too wide for {shape.name}.", {f"cam.{key}": most})


def finishing_paths(design: Design, shape: Shape, tolerance: float) -> BarePaths:
    diameter, climb = finishing_diameter(design, shape), design.cam.direction == "climb"
    contours = [*((hole.contour, True) for hole in shape.holes), (shape.outline, False)]
    main = next(pair for pair in contours if not isinstance(pair[0], Circle) or not pair[1])
    paths, in_and_out = list[Chain](), list[Chain]()
    for contour, inside in contours if is_beam_cut(design, shape) else [main]:
        insist_cutter_fits(design, shape, contour, inside)
        path, wall = cutting_path(contour, inside, centre_path(contour, inside, diameter / 2, tolerance), climb)
        paths.append(path)
        if is_beam_cut(design, shape):
            room = min(max(3.0, shape.height / 2), 6.0)
            in_and_out += leads(path, wall, min(room, inner_radius(contour) - diameter / 2) if inside else room)
    return BarePaths(diameter, paths[contours.index(main)] if in_and_out else paths[0], paths, in_and_out)
