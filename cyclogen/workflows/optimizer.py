"""The search for the most efficient design within the limits, and the trade-off against stress."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..api import FilePath, build, evaluate
from ..design.model import Design, changed, with_notices, with_relief
from ..evaluation.pipeline import Evaluation
from ..evaluation.warnings import findings
from ..findings import DesignError, refusal
from ..mesh.backlash import ARCMIN
from ..rounding import figure
from .design_space import RELIEF_SHARES, SHIFT_SHARES, SHORTENINGS, DesignSpace, Trial
from .optimum import Candidate, Optimum, candidate_of

# The front has at most so many designs, and the stress of each is under this share of the one before.
FRONT_POINTS = 20
FRONT_STRESS_SHARE = 0.998
# Designs whose losses are within this share of the least are near equals, and the least stressed of them is taken.
NEAR_EQUAL = 0.01
# The weight of missed limits in the cost, beside the logarithm of the loss or the stress.
PENALTY_WEIGHT = 3
# The cost of a design that cannot be made, meant to be above that of any that can.
REFUSED_COST = 100
# Where there are too many pairs of pin size and tip cut, so many pin sizes are kept.
PINS_KEPT = 4
# The limits cut narrow valleys, so this many times as many pairs as are refined get a closer scan first.
CLOSER_PER_REFINED = 3
# A refinement first steps up from an eccentricity, a split and a relief under these, and else down.
STEP_UP_BELOW = (0.8, 0.3, 0.5)
# As shares of each range: the bounds of that first step, and the tolerance at which a refinement may stop.
FIRST_STEP = (0.08, 0.14)
REFINED_TO = 2e-4
# So many of the best designs are built in full to find a sound one; fewer if each needs a tolerance study.
FULL_BUILDS = 40
FULL_BUILDS_WITH_STUDY = 8
# So many characters of the start's name are kept before "-optimized".
MAX_STEM_LENGTH = 180

Goal = Callable[[Trial], float]


class Effort(NamedTuple):
    shortenings: tuple[float, ...]  # scanned, as shares of their range
    closer_steps: tuple[float, ...]  # from the best of those
    max_pairs: int  # of pin size and tip cut that are scanned so
    refined_pairs: int
    trials_per_refinement: int
    reliefs: tuple[float, ...]  # scanned, as shares of their range
    relieved_pins: int  # sizes that are scanned so
    refined_pins: int  # of those


LONE_EFFORT = Effort(
    shortenings=(0.25, 0.5, 0.7, 0.85, 1.0),
    closer_steps=(-0.12, -0.08, -0.04, 0.04, 0.08, 0.12),
    max_pairs=200,
    refined_pairs=7,
    trials_per_refinement=80,
    reliefs=(0.15, 0.4, 0.65, 0.9),
    relieved_pins=5,
    refined_pins=3,
)
DRIVE_EFFORT = Effort(
    shortenings=(0.5, 0.75, 0.95),
    closer_steps=(-0.1, 0.1),
    max_pairs=24,
    refined_pairs=4,
    trials_per_refinement=32,
    reliefs=(0.4, 0.65, 0.85),
    relieved_pins=3,
    refined_pins=2,
)


class _Pair(NamedTuple):
    pin: float  # diameter
    pitches: float | None  # that the tip cut keeps


class _Scored(NamedTuple):
    cost: float
    point: tuple[float, ...]


class _Search:
    """Pin size and tip cut are discrete. For each pair of them, a point holds the shortening and the clearance's split.

    For uncut tips it may also hold the depth of a relief. Each entry runs from 0 to 1.
    """

    def __init__(self, space: DesignSpace, effort: Effort, seed: int) -> None:
        self.space = space
        self.effort = effort
        self.tried: dict[Design, Trial | None] = {}
        self._random = np.random.default_rng(seed)
        self._largest_shortening = {pin: space.largest_shortening(pin) for pin in space.pin_sizes}

    @property
    def trials(self) -> list[Trial]:
        """Of the designs tried so far that can be made."""
        return [trial for trial in self.tried.values() if trial]

    def look_at(self, design: Design) -> Trial | None:
        if design not in self.tried:
            self.tried[design] = self.space.trial(design)
        return self.tried[design]

    def run(self) -> None:
        self._search_cuts()
        self._search_reliefs()

    def _design_at(self, point: Any, pair: _Pair) -> Design:
        shortening = SHORTENINGS[0] + point[0] * (self._largest_shortening[pair.pin] - SHORTENINGS[0])
        shift_share = float(np.interp(point[1], (0, 1), SHIFT_SHARES))
        relief_share = 0.0
        if len(point) > 2:
            relief_share = float(np.exp(np.interp(point[2], (0, 1), np.log(RELIEF_SHARES))))
        return self.space.design(pair.pin, pair.pitches, shortening, shift_share, relief_share)

    def _cost(self, point: Any, pair: _Pair, goal: Goal) -> float:
        trial = self.look_at(self._design_at(point, pair))
        if trial is None:
            return REFUSED_COST + point[0]  # most faults come of too much eccentricity
        return _penalised(trial, goal)

    def _best_of(self, points: Iterable[tuple[float, ...]], pair: _Pair, goal: Goal) -> _Scored:
        return min(_Scored(self._cost(point, pair, goal), point) for point in points)

    def _pairs(self, point: tuple[float, float]) -> list[_Pair]:
        """All of them if that is few enough. Else the pins that do best uncut, with the cuts that do best."""
        pins = self.space.pin_sizes
        cuts = self.space.tip_cuts
        if len(pins) * len(cuts) > self.effort.max_pairs:
            pins = sorted(pins, key=lambda pin: self._cost(point, _Pair(pin, None), _loss))[:PINS_KEPT]
            cuts = sorted(cuts, key=lambda cut: self._cost(point, _Pair(pins[0], cut), _loss) if cut else -math.inf)
            cuts = cuts[: self.effort.max_pairs // len(pins)]
        return [_Pair(pin, cut) for pin in pins for cut in cuts]

    def _search_cuts(self) -> None:
        split = self.space.start_split
        scan = [(shortening, split) for shortening in self.effort.shortenings]
        pairs = self._pairs(scan[len(scan) // 2])
        for goal, count in ((_loss, self.effort.refined_pairs), (_stress, 1)):
            starts = {pair: self._best_of(scan, pair, goal) for pair in pairs}
            for pair in _cheapest(starts, CLOSER_PER_REFINED * count):
                shortening = starts[pair].point[0]
                closer = [(min(max(shortening + step, 0), 1), split) for step in self.effort.closer_steps]
                starts[pair] = min(starts[pair], self._best_of(closer, pair, goal))
            for pair in _cheapest(starts, count):
                self._refine(starts[pair].point, pair, goal)

    def _search_reliefs(self) -> None:
        """With the pin sizes that have done best so far, cut or not."""
        split = self.space.start_split
        trials = sorted(self.trials, key=lambda trial: _penalised(trial, _loss))
        pins = list(dict.fromkeys(trial.design.gear.pin_diameter for trial in trials))
        pairs = [_Pair(pin, None) for pin in pins[: self.effort.relieved_pins]]
        scan = [(shortening, split, relief) for shortening in self.effort.shortenings for relief in self.effort.reliefs]
        for goal, count in ((_loss, self.effort.refined_pins), (_stress, 1)):
            starts = {pair: self._best_of(scan, pair, goal) for pair in pairs}
            for pair in _cheapest(starts, count):
                self._refine(starts[pair].point, pair, goal)

    def _refine(self, start: tuple[float, ...], pair: _Pair, goal: Goal) -> None:
        """What it finds is left in `tried`."""
        from scipy.optimize import minimize

        point = np.array(start)
        directions = np.where(point < STEP_UP_BELOW[: len(point)], 1, -1)
        steps = self._random.uniform(*FIRST_STEP, len(point)) * directions
        simplex = [point, *(point + np.diag(steps))]
        options = {"maxfev": self.effort.trials_per_refinement, "xatol": REFINED_TO, "initial_simplex": simplex}
        minimize(self._cost, point, (pair, goal), method="Nelder-Mead", bounds=[(0, 1)] * len(point), options=options)


def _cheapest(starts: dict[_Pair, _Scored], count: int) -> list[_Pair]:
    return sorted(starts, key=lambda pair: starts[pair])[:count]


def _penalised(trial: Trial, goal: Goal) -> float:
    return goal(trial) + PENALTY_WEIGHT * (trial.excess + trial.overload)


def _loss(trial: Trial) -> float:
    return math.log(trial.loss_factor)


def _stress(trial: Trial) -> float:
    return math.log(trial.candidate.peak_stress_mpa)


def optimize(design: FilePath | Mapping[str, Any] | Design) -> Optimum:
    """Search eccentricity, pin size, tip cut, tip relief and the split of the clearance. Other keys are kept.

    The same design gives the same result. Raises DesignError if no design of this ratio and size meets the limits.
    """
    start = evaluate(design)
    space = DesignSpace(start)
    search = _Search(space, DRIVE_EFFORT if start.drive else LONE_EFFORT, start.design.optimize.seed)
    search.look_at(_without_auto(space.start, start))
    search.run()

    within_limits = [trial for trial in search.trials if trial.excess == 0]
    feasible = sorted((trial for trial in within_limits if trial.overload == 0), key=_loss)
    best = _first_sound(_by_preference(feasible), start)
    if best is None:
        raise _none_found(start, within_limits, feasible)
    name = f"{start.design.name[:MAX_STEM_LENGTH]}-optimized"
    return Optimum(
        design=with_notices(dataclasses.replace(best.design, name=name), ()),
        start=candidate_of(start),
        front=_front(best, feasible),
        allowable_stress_mpa=start.analysis.allowable_stress,
        designs_tried=len(search.tried),
    )


def _without_auto(design: Design, evaluation: Evaluation) -> Design:
    """With the corner radius, the relief and the tip cut that were chosen, in place of any "auto"."""
    design = changed(design, "gear", corner_radius=evaluation.gearing.corner_radius or None)
    design = with_relief(design, evaluation.gearing.relief)
    return changed(design, "tip_cut", pitches=evaluation.pitches)


def _by_preference(by_loss: list[Trial]) -> list[Trial]:
    near_equals = [trial for trial in by_loss if trial.loss_factor <= (1 + NEAR_EQUAL) * by_loss[0].loss_factor]
    return sorted(near_equals, key=_stress) + by_loss[len(near_equals) :]


def _front(best: Trial, by_loss: list[Trial]) -> tuple[Candidate, ...]:
    """From the best on, the designs that pay for more loss with less stress."""
    front = [best.candidate]
    for trial in by_loss[by_loss.index(best) :]:
        if trial.candidate.peak_stress_mpa < FRONT_STRESS_SHARE * front[-1].peak_stress_mpa:
            front.append(trial.candidate)
    picks = np.unique(np.linspace(0, len(front) - 1, FRONT_POINTS).round().astype(int))
    return tuple(front[pick] for pick in picks)


def _first_sound(trials: list[Trial], start: Evaluation) -> Trial | None:
    """The first that also builds in full, with no warning that the starting design did not have.

    The best few are nearly the same design, so after a failure the next one looked at is ever further down.
    """
    tolerated = {finding.code for finding in findings(start) if finding.severity == "warning"} - {"corner-contact"}
    if not trials:
        return None
    attempts = FULL_BUILDS_WITH_STUDY if start.design.tolerances else FULL_BUILDS
    for rank in np.unique(np.geomspace(1, len(trials), attempts).astype(int)):
        trial = trials[rank - 1]
        try:
            evaluation = evaluate(trial.design)
            evaluation.machining.precheck()
        except DesignError:
            continue
        if all(finding.severity == "info" or finding.code in tolerated for finding in findings(evaluation)):
            return trial
    return None


def _none_found(start: Evaluation, within_limits: list[Trial], feasible: list[Trial]) -> DesignError:
    if feasible:
        message = "gear.pin_circle_diameter: each design that suits the mesh has another fault; use a larger one."
    elif within_limits:
        strongest = min(within_limits, key=lambda trial: trial.overload)
        report = build(strongest.design).report
        rated_nm = report.drive.continuous_torque_nm if report.drive else report.mesh.rated_torque_nm
        torque = figure(start.design.optimize.max_use * rated_nm, -1, 3)
        message = (
            f"load.torque_nm: no design of this size carries it with a margin; use {torque} or less, or more width."
        )
    else:
        backlash = figure(start.analysis.total_backlash * ARCMIN, 1, 3)
        message = (
            f"optimize: no design meets its limits; use max_backlash_arcmin = {backlash} and min_contact_ratio = 1."
        )
    return refusal("no-optimum", message)
