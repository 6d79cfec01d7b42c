"""What survives of a trochoid. One rule covers undercut, loops and the tip cut: the part is what no pin sweeps."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from .numeric import Array, bearing_of, find_root, polar, turn
from .trochoid import Trochoid

Span = tuple[float, float]

# A tip arc or a piece of flank shorter than this, in mm, would only make a sliver of a face.
_SLIVER = 2e-4

# No made edge is sharper than this, in mm.
SHARPEST_EDGE = 0.05


class Corner(NamedTuple):
    """Where the outline's normal swings from one span to the next, or to the tip circle: a round, or a sharp edge."""

    centre: complex
    radius: float  # negative in a ring, whose normals point into the material; 0 if sharp
    normal: complex  # where it begins
    sweep: float

    def normal_at(self, share: Any) -> Any:
        return self.normal * turn(self.sweep * share)

    def point_at(self, share: Any) -> Any:
        return self.centre + self.radius * self.normal_at(share)


@dataclass(frozen=True)
class Flank:
    """Half a lobe: spans of the curve's parameter from root to tip, which meet at corners."""

    curve: Trochoid
    spans: tuple[Span, ...]
    is_cut: bool = False  # an arc of the tip circle follows the last span
    corner_radius: float = 0.0

    @property
    def centre_curve(self) -> Trochoid:
        """The curve on which the centres of the rounds lie. Its spans are this flank's, and meet in points."""
        return self.curve.parallel(self.corner_radius)

    @cached_property
    def corners(self) -> tuple[Corner | None, ...]:
        """What follows each span. A whole tip has no corner."""
        curve, found = self.centre_curve, []
        for span, following in zip(self.spans, (*self.spans[1:], None)):
            centre, normal = complex(curve.point(span[1])), complex(curve.normal(curve.pose(span[1])))
            onward = curve.normal(curve.pose(following[0])) if following else polar(1, bearing_of(centre))
            sweep = float(np.angle(onward / normal))
            found.append(Corner(centre, curve.side * self.corner_radius, normal, sweep) if abs(sweep) > 1e-9 else None)
        return tuple(found)

    @property
    def rounds(self) -> tuple[Corner | None, ...]:
        """The corners that have an arc."""
        return self.corners if self.corner_radius else (None,) * len(self.spans)

    @property
    def has_corners(self) -> bool:
        return self.is_cut or self.spans != ((0.0, self.curve.end),)

    @property
    def tip_point(self) -> complex:
        """Where the flank, with its last round, reaches the tip circle."""
        last = self.rounds[-1]
        return complex(last.point_at(1) if last else self.curve.point(self.spans[-1][1]))

    @property
    def root_radius(self) -> float:
        return float(abs(self.curve.point(0.0)))

    @cached_property
    def tip_radius(self) -> float:
        """r_a1."""
        return abs(self.tip_point)

    @property
    def depth(self) -> float:
        """From root to tip."""
        return abs(self.tip_radius - self.root_radius)

    @cached_property
    def zones(self) -> tuple[Span, ...]:
        """The ranges of pole angle over which a pin touches this flank."""
        angles = self.curve.pose(np.array(self.spans)).pole_angle
        return tuple((float(min(pair)), float(max(pair))) for pair in angles)

    @property
    def contact_ratio(self) -> float:
        return sum(high - low for low, high in self.zones) * self.curve.pins / (2 * math.pi)

    @property
    def pitches(self) -> float:
        """The pole angle at which the flank ends, in lobe pitches."""
        return self.zones[-1][1] * self.curve.lobes / (2 * math.pi)

    def touches(self, pole_angle: Array) -> Array:
        return np.any([(low <= pole_angle) & (pole_angle <= high) for low, high in self.zones], axis=0)

    def parameters(self, count: int) -> Array:
        return np.concatenate([np.linspace(*span, count) for span in self.spans])

    @cached_property
    def max_cutter_radius(self) -> float:
        """The tightest concave radius, or half the neck of an overhanging gap. At most the pin circle's radius."""
        pose = self.curve.pose(self.parameters(400))
        concave = max(float(np.max(-self.curve.curvature(pose))), 1 / self.curve.circle_radius)
        points = []
        for span, arc in zip(self.spans, self.rounds):
            points.append(self.curve.point(np.linspace(*span, 400)))
            if arc:
                points.append(arc.point_at(np.linspace(0, 1, 200)[1:]))
        width = -np.concatenate(points).real
        necks = width[1:][np.diff(width) < -1e-12] if self.curve.factor < 1 else width[:0]
        return float(min(1 / concave, np.min(necks, initial=math.inf)))

    def cut_to(self, radius: float) -> Flank:
        """The flank with its tip removed at a radius between the root's and the tip's."""
        curve, side = self.centre_curve, self.curve.side
        radius -= side * self.corner_radius
        kept = [span for span in self.spans if side * (radius - abs(curve.point(span[0]))) > _SLIVER]
        kept = kept or [self.spans[0]]
        end = float(_at_radius(curve, kept[-1], radius))
        if (math.pi / curve.lobes - bearing_of(curve.point(end))) * radius < 10 * _SLIVER:
            return self
        return Flank(self.curve, (*kept[:-1], (kept[-1][0], end)), True, self.corner_radius)

    def radius_at(self, pole_angle: float) -> float | None:
        """The tip radius that ends the active zone at a pole angle, if that point of the flank survives."""
        if not any(low < pole_angle < high for low, high in self.zones):
            return None
        centre = self.centre_curve.point(self.curve.parameter_at(pole_angle))
        return float(abs(centre)) + self.curve.side * self.corner_radius


@lru_cache(maxsize=64)
def trimmed(curve: Trochoid, corner_radius: float = 0.0) -> Flank:
    """The whole flank that the pins leave standing.

    A round's centre stays as clear of the pins as the flank does of pins larger by its radius, so trimming for
    those pins finds every round.
    """
    centres = curve.parallel(corner_radius)
    if not centres.undercuts:
        return Flank(curve, ((0.0, curve.end),), False, corner_radius)
    root, tip = _forward_runs(centres)
    spans = _meet(centres, root, tip) if tip else (root,)
    return Flank(curve, _up_to_centre_line(centres, spans), False, corner_radius)


def _forward_runs(curve: Trochoid) -> tuple[Span, Span | None]:
    """The spans, one from the root and one to the tip, between which the offset doubles back."""

    def speed(parameter: Array) -> Array:
        return curve.speed(curve.pose(parameter))

    samples = np.linspace(0, curve.end, 721)
    if curve.factor > 1:
        samples = np.sort(np.append(samples, curve.parameter_at(curve.tightest().pole_angle)))
    backward = speed(samples) <= 1e-13
    if curve.factor < 1:
        backward |= np.abs(samples - math.pi) < 1e-9  # the jump from the loop to the lobe
    first, last = np.flatnonzero(backward)[[0, -1]]
    root = (0.0, float(find_root(speed, samples[max(first - 1, 0)], samples[first])))
    if last == len(samples) - 1:
        return root, None
    return root, (float(find_root(speed, samples[last] + 1e-12, samples[last + 1])), curve.end)


def _at_radius(curve: Trochoid, span: Span, radius: Any) -> Array:
    """The radius changes one way along a forward run, because no contact has a negative lever."""
    table = np.linspace(*span, 33)
    cell = np.searchsorted(curve.side * np.abs(curve.point(table)), curve.side * radius).clip(1, 32)
    return find_root(lambda p: np.abs(curve.point(p)) / radius - 1, table[cell - 1], table[cell], 4e-16)


def _meet(curve: Trochoid, root: Span, tip: Span) -> tuple[Span, ...]:
    """Cut both runs at their crossing: at each radius the pins sweep as far as the further of the two."""

    def lead(on_root: Array) -> Array:
        point = curve.point(on_root)
        return bearing_of(point) - bearing_of(curve.point(_at_radius(curve, tip, np.abs(point))))

    shared = _at_radius(curve, root, np.abs(curve.point(np.array(tip))))
    samples = np.linspace(shared[0], shared[1], 17)
    behind = np.flatnonzero(lead(samples) <= 0)
    if len(behind) == 0 and shared[1] < root[1]:
        return (root,)
    cell = max(int(behind[0]), 1) if len(behind) else 16
    on_root = float(find_root(lead, samples[cell - 1], samples[cell]))
    return (0.0, on_root), (float(_at_radius(curve, tip, np.abs(curve.point(on_root)))), tip[1])


def _up_to_centre_line(curve: Trochoid, spans: tuple[Span, ...]) -> tuple[Span, ...]:
    """Where the flank crosses the middle of its lobe, the next gap takes the rest and the lobe ends in a point."""

    def beyond(parameter: Array) -> Array:
        return bearing_of(curve.point(parameter)) - math.pi / curve.lobes

    for index, span in enumerate(spans):
        samples = np.linspace(*span, 400)
        over = np.flatnonzero(beyond(samples) > 1e-12)
        if len(over):
            return (*spans[:index], (span[0], float(find_root(beyond, samples[max(over[0] - 1, 0)], samples[over[0]]))))
    return spans
