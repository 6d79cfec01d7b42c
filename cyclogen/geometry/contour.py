"""Closed, counter-clockwise outlines, free of any CAD kernel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .arcfit import fit_arcs
from .chain import Chain, arc_point
from .flank import Flank, Span
from .numeric import Array, bearing_of, mirror, polar, turn
from .splinefit import Spline, fit_spline


class Arc(NamedTuple):
    """An arc, counter-clockwise if its sweep is positive; a line if that is zero."""

    start: complex
    end: complex
    sweep: float

    @property
    def middle(self) -> complex:
        return complex(arc_point(self.start, self.end, self.sweep, 0.5))

    @property
    def centre(self) -> complex:
        return self.start + (self.end - self.start) / 2 * (1 + 1j / math.tan(self.sweep / 2))

    def placed(self, factor: complex) -> Arc:
        return Arc(self.start * factor, self.end * factor, self.sweep)

    def mirrored(self) -> Arc:
        """The image in the Y axis, run backwards so that it keeps its sense of turning."""
        return Arc(complex(mirror(self.end)), complex(mirror(self.start)), self.sweep)


def arcs_of(chain: Chain) -> list[Arc]:
    return list(map(Arc, chain.points[:-1].tolist(), chain.points[1:].tolist(), chain.sweeps.tolist()))


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float

    def chain(self, tolerance: float = 0) -> Chain:
        return Chain.circle(self.centre, self.radius)

    def points(self, spacing: float) -> Array:
        return self.chain().sampled(spacing)

    def radii(self) -> tuple[float, float]:
        """The least and the greatest distance from the origin."""
        return abs(self.radius - abs(self.centre)), self.radius + abs(self.centre)

    def max_cutter_radius(self, inside: bool) -> float:
        return self.radius if inside else math.inf


@dataclass(frozen=True, eq=False)
class Polyarc:
    """An outline that is exactly its arcs and lines."""

    exact: Chain

    def chain(self, tolerance: float = 0) -> Chain:
        return self.exact

    def edges(self, tolerance: float) -> list[Arc | Spline]:
        return [*arcs_of(self.exact)]

    def points(self, spacing: float) -> Array:
        return self.exact.sampled(spacing)

    def radii(self) -> tuple[float, float]:
        return self._radii

    @cached_property
    def _radii(self) -> tuple[float, float]:
        radii = np.abs(self.exact.flattened(1e-4))
        return float(self.exact.distance(np.zeros(1))[0]), float(radii.max())

    def max_cutter_radius(self, inside: bool) -> float:
        bend = float(np.max(self.exact.curvatures * (1 if inside else -1)))
        return 1 / bend if bend > 0 else math.inf


@dataclass(frozen=True)
class Lobes:
    """A lobed outline. One flank is fitted, and symmetry gives the rest."""

    flank: Flank

    @property
    def count(self) -> int:
        return self.flank.curve.lobes

    def _turns(self) -> Array:
        return turn(2 * math.pi * np.arange(self.count) / self.count)

    def _tip(self) -> list[Chain]:
        """The arc that a tip cut leaves on the first lobe."""
        if not self.flank.is_cut:
            return []
        corner = self.flank.tip_point
        sweep = 2 * (math.pi / self.count - bearing_of(corner))
        return [Chain(np.array([corner, corner * turn(sweep)]), np.array([sweep]))]

    def chain(self, tolerance: float) -> Chain:
        half = fit_arcs(self.flank, tolerance)[0]
        return Chain.join([half, *self._tip(), half.mirrored().placed(self._turns()[1])]).repeated(self.count)

    def _spline_spans(self, span: Span) -> list[Span]:
        """A CAD kernel takes few samples of an edge, and gets the volume wrong if one is long or bends sharply.

        So each flank is its own edge, and one with a tight bend is split there.
        """
        curve = self.flank.curve
        if self.flank.centre_curve.undercuts:
            return [span]
        (start, end), (pole_angle, radius) = span, curve.tightest()
        bend = curve.parameter_at(pole_angle)
        is_tight = radius < 0.4 * self.flank.root_radius * math.pi / self.count
        return [(start, bend), (bend, end)] if is_tight and bend < end - 0.02 else [(start, end)]

    def edges(self, tolerance: float) -> list[Arc | Spline]:
        rising: list[Arc | Spline] = []
        for span, arc in zip(self.flank.spans, self.flank.rounds):
            rising += [fit_spline(self.flank.curve, part, tolerance)[0] for part in self._spline_spans(span)]
            if arc:
                rising.append(Arc(complex(arc.point_at(0)), complex(arc.point_at(1)), arc.sweep))
        falling = [edge.mirrored().placed(self._turns()[1]) for edge in reversed(rising)]
        lobe: list[Arc | Spline] = [*rising, *(arc for tip in self._tip() for arc in arcs_of(tip)), *falling]
        return [edge.placed(factor) for factor in self._turns().tolist() for edge in lobe]

    def half_lobe(self, spacing: float) -> tuple[Array, Array]:
        """Exact points from the first root to the middle of the lobe, and the normals out of the material."""
        curve, pieces = self.flank.curve, list[tuple[Array, Array]]()
        for span, arc in zip(self.flank.spans, self.flank.rounds):
            table = np.linspace(*span, 200)
            stations = np.r_[0, np.cumsum(np.abs(np.diff(curve.point(table))))]
            wanted = np.linspace(0, stations[-1], max(8, math.ceil(stations[-1] / spacing)) + 1)
            parameter = np.interp(wanted, stations, table)[1 if pieces else 0 :]
            pieces.append((curve.point(parameter), curve.normal(curve.pose(parameter))))
            if arc:
                shares = np.linspace(0, 1, max(3, math.ceil(abs(arc.radius * arc.sweep) / spacing)) + 1)[1:]
                pieces.append((arc.point_at(shares), arc.normal_at(shares)))
        points, normals = (np.concatenate(column) for column in zip(*pieces))
        if self.flank.is_cut:
            start, end = bearing_of(points[-1]), math.pi / self.count
            angles = np.linspace(start, end, math.ceil((end - start) * self.flank.tip_radius / spacing) + 1)[1:]
            points, normals = np.r_[points, polar(self.flank.tip_radius, angles)], np.r_[normals, polar(1, angles)]
        return points, curve.side * normals

    def round_all(self, half: Array) -> Array:
        """Points or directions of half a lobe, repeated round the whole outline."""
        lobe = np.r_[half, mirror(half[-2:0:-1]) * self._turns()[1]]
        return np.append((self._turns()[:, None] * lobe).ravel(), half[0])

    def points(self, spacing: float) -> Array:
        return self.round_all(self.half_lobe(spacing)[0])

    def radii(self) -> tuple[float, float]:
        least, greatest = sorted((self.flank.root_radius, self.flank.tip_radius))
        return least, greatest

    def max_cutter_radius(self, inside: bool) -> float:
        return self.flank.max_cutter_radius

    def spline_deviation(self, tolerance: float) -> float:
        parts = [part for span in self.flank.spans for part in self._spline_spans(span)]
        return max(fit_spline(self.flank.curve, part, tolerance)[1] for part in parts)

    def arc_deviation(self, tolerance: float) -> float:
        return fit_arcs(self.flank, tolerance)[1]


Contour = Circle | Polyarc | Lobes


def polygon_within(contour: Contour, tolerance: float) -> Array:
    """Half the tolerance goes to the arcs, and half to their chords."""
    return contour.chain(tolerance / 2).flattened(tolerance / 2)


def hole_circle(count: int, circle_radius: float, radius: float, first: float = 0.0) -> tuple[Circle, ...]:
    """Equal circles spread round the origin, the first at an angle from +Y."""
    centres = polar(circle_radius, first + 2 * math.pi * np.arange(count) / count)
    return tuple(Circle(centre, radius) for centre in centres.tolist())


def area_moments(contour: Contour) -> tuple[float, complex, float]:
    """The area, its first moment, and its polar second moment about the origin."""
    if isinstance(contour, Circle):
        area = math.pi * contour.radius**2
        return area, area * contour.centre, area * (contour.radius**2 / 2 + abs(contour.centre) ** 2)
    if isinstance(contour, Lobes):
        half = contour.half_lobe(contour.flank.tip_radius / contour.count / 1000)[0]
        area, _, second = _fan_moments(half)
        return 2 * contour.count * area, 0j, 2 * contour.count * second
    return _fan_moments(contour.exact.flattened(1e-4))


def _fan_moments(points: Array) -> tuple[float, complex, float]:
    a, b = points[:-1], points[1:]
    areas = (np.conj(a) * b).imag / 2
    second = areas * (np.abs(a) ** 2 + (np.conj(a) * b).real + np.abs(b) ** 2) / 6
    return float(areas.sum()), complex(np.sum(areas * (a + b)) / 3), float(second.sum())
