"""The lobed outline among a file's curves, wherever it lies and however it is turned."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..design.tables import MAX_LOBES
from ..findings import refusal
from ..geometry.contour import Circle
from ..geometry.numeric import Array
from .curve_fit import ANGLE, PIN, Model, fitted, misfit, scatter, uncertainties
from .figures import Figure, as_circle, best_circle, is_closed
from .flank_fit import Known, fit_flank, heights

# As shares of the lobes' depth: the most scatter of the points, and the most error that all lobes may share.
MOST_SCATTER, MOST_MISFIT = 0.03, 0.006
MOST_CURVES = 12


class Found(NamedTuple):
    model: Model
    points: Array
    flank: Array  # those of them that lie on the exact curve
    figure: Figure
    circles: list[Circle]
    hidden_relief: float  # if it has none: the deepest that its points would not show

    @property
    def depth(self) -> float:
        return float(np.ptp(np.abs(self.model.local(self.points))))

    @property
    def error(self) -> float:
        return max(scatter(self.model.errors(self.flank)[0]), misfit(self.model, self.flank) / 2, 1e-5)


def thinned(points: Array, most: int) -> Array:
    """At random, so that no step falls in with the lobes' own."""
    return (
        points
        if len(points) <= most
        else points[np.sort(np.random.default_rng(0).choice(len(points), most, replace=False))]
    )


def _lobe_counts(around: Array, is_whole: bool) -> list[int]:
    """From the waves of the radius; or, if it only rises, as half a lobe."""
    angles, radii = np.unwrap(np.angle(around)), np.abs(around)
    span = float(np.ptp(angles))
    even = np.linspace(angles.min(), angles.max(), 2048)
    wave = np.interp(even, np.sort(angles), radii[np.argsort(angles)])
    wave -= wave.mean()
    if span < 1e-3 or np.ptp(wave) < 0.002 * radii.mean():
        return []
    counts = np.arange(3, MAX_LOBES + 1)
    is_long = counts * span > 2.5 * math.pi
    if is_whole:
        power = np.abs(np.fft.rfft(wave))[counts]
    else:
        power = np.abs(np.exp(1j * counts[:, None] * even[::4]) @ wave[::4])
    best = int(counts[np.argmax(power)])
    if not is_whole and not is_long[best - 3]:
        best = round(math.pi * max(int(np.count_nonzero(np.diff(np.sign(wave)))), 1) / span)
    elif power.max() < 0.25 * wave.std() * len(wave) / (1 if is_whole else 4):
        return []
    return [count for count in ([best] if is_whole else [best, best - 1, best + 1]) if 3 <= count <= MAX_LOBES]


def _centres(curve: Array, circles: list[Circle]) -> list[complex]:
    if is_closed(curve):
        areas = (np.conj(curve[:-1] - curve[0]) * (curve[1:] - curve[0])).imag
        is_flat = abs(areas.sum()) < 1e-9
        return (
            [] if is_flat else [complex(curve[0] + areas @ (curve[:-1] + curve[1:] - 2 * curve[0]) / (3 * areas.sum()))]
        )
    return [best_circle(curve).centre, 0j, *(circle.centre for circle in sorted(circles, key=lambda c: -c.radius)[:1])]


def _starts(curve: Array, circles: list[Circle], lobes: int | None) -> Iterator[Model]:
    for centre in _centres(curve, circles):
        around = curve - centre
        low, high = np.percentile(np.abs(around), [0.5, 99.5])
        if low < 0.3 * high:
            continue
        counts = _lobe_counts(around, is_closed(curve))
        for count, side in itertools.product([lobes] if lobes and counts and not is_closed(curve) else counts, (1, -1)):
            root, throw = (low if side > 0 else high), (high - low) / 2
            at_root = around[np.abs(np.abs(around) - root) < 0.2 * throw]
            angle = np.angle(np.sum(np.exp(1j * count * np.angle(-1j * at_root)))) / count
            for pin in (0.25 * math.pi * root / count, 0.6 * math.pi * root / count):
                yield Model(
                    count,
                    side,
                    np.array([centre.real, centre.imag, angle, root + side * (throw + pin), throw, pin, 0.0]),
                )


def _fits_of(curve: Array, figure: Figure, circles: list[Circle], lobes: int | None, known: Known) -> list[Found]:
    """The best for each count of lobes and each kind, if it is a cycloid at all."""
    points, rough = (
        thinned(curve[: -1 if is_closed(curve) else None], 900),
        dict[tuple[int, int], tuple[float, Model]](),
    )
    for start in _starts(curve, circles, lobes):
        few = thinned(points[heights(start, points) < (0.6 if is_closed(curve) else 2)], 120)
        if len(few) >= 8:
            model = fitted(start, few, is_rough=True)
            error = scatter(model.errors(few)[0])
            if error < rough.get(model[:2], (math.inf,))[0]:
                rough[model[:2]] = error, model
    found, depth = [], float(np.ptp(np.abs(points - best_circle(points).centre)))
    for error, model in sorted(rough.values(), key=lambda pair: pair[0])[:3]:
        if error < 2 * MOST_SCATTER * max(depth, model.curve.eccentricity):
            model, flank, hidden_relief = fit_flank(model, points, known)
            found.append(Found(model, points, flank, figure, circles, hidden_relief))
    return sorted(filter(_is_cycloid, found), key=lambda each: each.error)


def _is_cycloid(found: Found) -> bool:
    model, depth, curve = found.model, found.depth, found.model.curve
    noise = scatter(model.errors(found.flank)[0])
    is_close = noise < MOST_SCATTER * depth and misfit(model, found.flank) < max(
        MOST_MISFIT * depth, 1.2 * noise * (noise > 0.01 * depth)
    )
    has_room = 0.02 < curve.offset / (curve.circle_radius * math.sin(math.pi / curve.pins)) < 1.15
    # What is not on the curve must be a tip that was cut off, and not material in the pins' way.
    spare = np.percentile(model.errors(found.points)[0], 90)
    return bool(
        is_close
        and has_room
        and curve.factor > 0.3
        and depth < 2.3 * curve.eccentricity + 6 * noise
        and spare < 3 * noise + 0.01 * depth
    )


def find_outline(figures: list[Figure], lobes: int | None, kind: str | None, known: Known) -> Found:
    """Raises DesignError if there is none, or no one best."""
    best: list[Found] = []
    for figure in figures:
        circles = [circle for circle in map(as_circle, figure.curves) if circle]
        curves = [curve for curve in figure.curves if len(curve) >= 12 and not as_circle(curve)]
        for curve in (
            sorted(curves, key=len)[-MOST_CURVES:] if not any(each.figure.width is None for each in best) else ()
        ):
            fits = [
                each
                for each in _fits_of(curve, figure, circles, lobes, known)
                if lobes in (None, each.model.lobes) and kind in (None, "disc" if each.model.side > 0 else "ring")
            ]
            best += [_one_of(fits, curve, figure)] if fits else []
    if not best:
        raise refusal("no-cycloid", "No outline in it is a cycloid: none has lobes that pins on a circle would sweep.")
    discs = [each for each in best if each.model.side > 0] or best
    first = min(discs, key=lambda each: each.error / each.depth)
    for other in discs:
        if other.error / other.depth < 10 * first.error / first.depth and (
            other.model.lobes != first.model.lobes
            or np.abs(other.model.values - first.model.values)[ANGLE + 1 :].max() > 0.1 * first.depth
        ):
            counts = f"{first.model.lobes} and of {other.model.lobes} lobes"
            raise refusal("ambiguous", f"It holds different parts, of {counts}; set gear.lobes, or export one alone.")
    if uncertainties(first.model, first.flank)[PIN] > 0.3 * first.model.values[PIN]:
        raise refusal("ambiguous", "Its points are too few or too noisy to give the pin diameter; measure more of it.")
    return first


def _one_of(fits: list[Found], curve: Array, figure: Figure) -> Found:
    """A disc and a ring of other sizes may have nearly one outline. Then only what lies round it, or in it, tells."""
    points, noise = min((each.flank for each in fits), key=len), min(each.error for each in fits)
    squares = [float(np.sum(np.minimum((each.model.errors(points)[0] / noise) ** 2, 9))) for each in fits]
    best = fits[int(np.argmin(squares))]
    # Errors that all lobes share, as a coarse spline leaves them, could favour either; noise could not.
    is_noise = misfit(best.model, points) < 0.6 * noise
    margin = 16 if is_noise else min(squares)
    alike = [each for each, square in zip(fits, squares) if square <= min(squares) + margin]
    if len({each.model.lobes for each in alike}) > 1:
        counts = " or ".join(sorted({str(each.model.lobes) for each in alike}))
        raise refusal("ambiguous", f"So short a piece of outline could have {counts} lobes; set gear.lobes.")
    if len(alike) == 1:
        return best
    middle = complex(*best.model.values[:2])
    radii = np.abs(curve - middle)
    others = [np.abs(other - middle) for other in figure.curves if other is not curve and is_closed(other)]
    is_ring = any(other.min() > radii.max() and np.ptp(other) < other.min() / 2 for other in others)
    if not (is_ring or figure.width or any(other.max() < radii.min() for other in others)):
        raise refusal("ambiguous", 'This outline could be a disc\'s or a ring\'s; set gear.kind to "disc" or "ring".')
    return next(each for each in alike if (each.model.side < 0) == is_ring)
