"""The curve that a lobe follows: how far up it does so, and whether it has a tip relief.

A relief is very nearly the same as an eccentricity smaller by half its depth, with another pin and pin circle. What
tells the two apart is about a fiftieth of the depth, so it takes close points, or a known eccentricity.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..geometry.numeric import Array
from ..geometry.trochoid import LEAST_RELIEF
from .curve_fit import RELIEF, THROW, Model, fitted, is_noise, misfit, scatter, uncertainties

# The tips may be cut or rounded, so a curve is first fitted to this share of the depth, from the root up.
LOW = 0.5
# Errors that run smoothly may be a maker's approximate curve. A relief must leave no more than this share of those.
CLEARLY_BETTER = 0.4
# A size that the user knows is taken if it leaves the errors no more than so many times as large.
AS_GOOD = 1.5
# A relief whose uncertainty is over this share of the eccentricity is no finding at all.
MOST_DOUBT = 0.25


class Known(NamedTuple):
    """What the user has said, in mm."""

    eccentricity: float | None = None
    relief: float | None = None


class FlankFit(NamedTuple):
    model: Model
    flank: Array  # the points that lie on its curve
    hidden_relief: float = 0.0  # if it has none: the deepest that those points would not show


def heights(model: Model, points: Array) -> Array:
    """From 0 at the root to 1 at the tip."""
    radii = model.side * np.abs(model.local(points))
    low, high = np.percentile(radii, [0.5, 99.5])
    return np.asarray((radii - low) / max(high - low, 1e-9))


def fit_flank(start: Model, points: Array, known: Known) -> FlankFit:
    """With a relief only if one is known, follows from a known eccentricity, or fits clearly better than none."""
    plain = _on_curve(start, points)
    if known.relief == 0 or plain.model.curve.factor <= 1:
        return plain
    relieved = _on_curve(_relieved(plain, LEAST_RELIEF, ()), points)
    if len(relieved.flank) < len(points):
        relieved = _below_any_round(relieved, plain, points)
    best = relieved if _is_shown(relieved) and _is_clearly_better(relieved, plain) else plain
    if known.eccentricity or known.relief:
        as_known = _as_known(plain, points, known)
        is_as_good = as_known and _error(as_known.model, best.flank) < AS_GOOD * _error(best.model, best.flank)
        return as_known if as_known and is_as_good else best
    if best is relieved:
        return relieved
    doubt = float(uncertainties(plain.model._replace(held=()), plain.flank)[RELIEF])
    return plain._replace(hidden_relief=max(relieved.model.curve.relief, 0.0) + doubt)


def _as_known(plain: FlankFit, points: Array, known: Known) -> FlankFit | None:
    """With the relief that is known, or that the known eccentricity implies; None if there is none to be made."""
    eccentricity = plain.model.curve.eccentricity
    depth = known.relief or 2 * ((known.eccentricity or eccentricity) - eccentricity)
    if not 0 < depth < 2 * eccentricity:
        return None
    relieved = _on_curve(_relieved(plain, depth, (RELIEF,) if known.relief else (THROW,)), points)
    return relieved if _is_shown(relieved) else None


def _below_any_round(relieved: FlankFit, plain: FlankFit, points: Array) -> FlankFit:
    """The first micrometres of a round outweigh what tells a relief. Fitted lower down, if that is clearly better."""
    low = points[heights(plain.model, points) < LOW]
    if not 12 <= len(low) < len(relieved.flank):
        return relieved
    lower = fitted(_relieved(plain._replace(flank=low), LEAST_RELIEF, ()), low)
    is_better = _error(lower, low) < CLEARLY_BETTER * _error(relieved.model, relieved.flank)
    return FlankFit(lower, low) if is_better else relieved


def _relieved(plain: FlankFit, depth: float, held: tuple[int, ...]) -> Model:
    """A first guess with the same depth of lobe."""
    values = plain.model.values.copy()
    values[THROW] += depth / 2
    values[RELIEF] = depth
    return fitted(plain.model._replace(values=values, held=held), plain.flank, is_rough=True)


def _error(model: Model, points: Array) -> float:
    return max(scatter(model.errors(points)[0]), 1e-5)


def _is_shown(relieved: FlankFit) -> bool:
    """Whether its relief can be made, and is beyond doubt."""
    curve = relieved.model.curve
    doubt = uncertainties(relieved.model, relieved.flank)[RELIEF]
    is_sure = max(doubt, LEAST_RELIEF) < curve.relief and doubt < MOST_DOUBT * curve.eccentricity
    return bool(is_sure and not curve.relief_flaw)


def _is_clearly_better(relieved: FlankFit, plain: FlankFit) -> bool:
    if is_noise(relieved.model, relieved.flank):  # then the doubt says it all
        return True
    without = fitted(plain.model, relieved.flank)
    measures = [_error]
    if len(relieved.flank) > len(plain.flank):  # without a relief, it takes a tip cut to explain what all lobes share
        measures.append(misfit)
    return any(
        error(relieved.model, relieved.flank) < CLEARLY_BETTER * error(without, relieved.flank) for error in measures
    )


def _on_curve(model: Model, points: Array) -> FlankFit:
    """Fitted to all the points; or, if the tips do not follow the roots' curve, to those below where they leave it."""
    height, slack = heights(model, points), 2e-3 * model.curve.eccentricity  # for the arcs of a cut file
    low = points[height < LOW]
    whole = fitted(model, points)
    if len(low) < 12:
        return FlankFit(whole, points)
    lower = fitted(model, low)
    noise = max(scatter(lower.errors(low)[0]), 1e-5)
    if misfit(whole, points) < 1.5 * noise + slack:
        return FlankFit(whole, points)
    reach = LOW
    while reach < 0.98 and misfit(lower, points[height < reach + 0.1]) < 1.5 * noise + slack:
        reach += 0.1
        lower = fitted(lower, points[height < reach], is_rough=True)
    for share in (reach - 0.05, 0.3):  # a large round may begin further down
        flank = points[height < share]
        if (
            len(flank) >= 12
            and misfit(lower := fitted(lower, flank), flank) < 1.5 * scatter(lower.errors(flank)[0]) + slack
        ):
            return FlankFit(lower, flank)
    return FlankFit(fitted(lower, low), low)
