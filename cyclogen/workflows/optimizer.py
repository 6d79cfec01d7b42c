"""The search for the most efficient design within the limits, and the trade-off against stress."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Callable, Mapping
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
from .optimum import Optimum, candidate_of

FRONT_POINTS = 20
# Designs whose losses are within this share of the least are near equals, and the least stressed of them is taken.
NEAR_EQUAL = 0.01
# A refinement first steps up from an eccentricity, a split and a relief under these, and else down.
STEP_UP_BELOW = (0.8, 0.3, 0.5)


class Effort(NamedTuple):
    shortenings: tuple[float, ...]  # scanned, as shares of their range
    closer: tuple[float, ...]  # steps from the best of those
    most_pairs: int  # of pin size and tip cut that are scanned so
    refined: int  # of those pairs
    steps: int  # for each
    reliefs: tuple[float, ...]  # scanned, as shares of their range
    relieved_pins: int  # sizes that are scanned so
    relieved: int  # of those that are refined


LONE_EFFORT = Effort(
    (0.25, 0.5, 0.7, 0.85, 1.0), (-0.12, -0.08, -0.04, 0.04, 0.08, 0.12), 200, 7, 80, (0.15, 0.4, 0.65, 0.9), 5, 3
)
DRIVE_EFFORT = Effort((0.5, 0.75, 0.95), (-0.1, 0.1), 24, 4, 32, (0.4, 0.65, 0.85), 3, 2)


class _Search:
    """Pin size and tip cut are discrete. For each pair of them, x holds the eccentricity and the clearance's split.

    For uncut tips it may also hold the depth of a relief. Each entry runs from 0 to 1.
    """

    def __init__(self, space: DesignSpace, effort: Effort) -> None:
        self.space, self.effort = space, effort
        self.tried: dict[Design, Trial | None] = {}
        self._largest = {pin: space.largest_shortening(pin) for pin in space.pin_sizes}

    def look_at(self, design: Design) -> Trial | None:
        if design not in self.tried:
            self.tried[design] = self.space.trial(design)
        return self.tried[design]

    def cost(self, x: Any, pin: float, pitches: float | None, goal: Callable[[Trial], float]) -> float:
        shortening = SHORTENINGS[0] + x[0] * (self._largest[pin] - SHORTENINGS[0])
        shift_share = float(np.interp(x[1], (0, 1), SHIFT_SHARES))
        relief_share = float(np.exp(np.interp(x[2], (0, 1), np.log(RELIEF_SHARES)))) if len(x) > 2 else 0.0
        trial = self.look_at(self.space.design(pin, pitches, shortening, shift_share, relief_share))
        if trial is None:
            return 100 + x[0]  # most faults come of too much eccentricity
        return _penalised(trial, goal)

    def _pairs(self, x: tuple[float, float]) -> list[tuple[float, float | None]]:
        """All of them if that is few enough. Else the pins that do best uncut, with the cuts that do best."""
        pins, cuts = self.space.pin_sizes, self.space.tip_cuts
        if len(pins) * len(cuts) > self.effort.most_pairs:
            pins = sorted(pins, key=lambda pin: self.cost(x, pin, None, _loss))[:4]
            cuts = sorted(cuts, key=lambda cut: self.cost(x, pins[0], cut, _loss) if cut else -math.inf)
            cuts = cuts[: self.effort.most_pairs // len(pins)]
        return list(itertools.product(pins, cuts))

    def run(self, seed: int) -> None:
        random = np.random.default_rng(seed)
        self._search_cuts(random)
        self._search_reliefs(random)

    def _search_cuts(self, random: np.random.Generator) -> None:
        split = self.space.start_split
        scan = [(x, split) for x in self.effort.shortenings]
        pairs = self._pairs(scan[len(scan) // 2])
        for goal, count in ((_loss, self.effort.refined), (_stress, 1)):
            starts = {pair: min((self.cost(x, *pair, goal), x) for x in scan) for pair in pairs}
            for pair in sorted(pairs, key=starts.__getitem__)[: 3 * count]:  # the limits cut narrow valleys
                closer = [(min(max(starts[pair][1][0] + step, 0), 1), split) for step in self.effort.closer]
                starts[pair] = min(starts[pair], *((self.cost(x, *pair, goal), x) for x in closer))
            for pair in sorted(pairs, key=starts.__getitem__)[:count]:
                self._refine(starts[pair][1], *pair, goal, random)

    def _search_reliefs(self, random: np.random.Generator) -> None:
        """With the pin sizes that have done best so far, cut or not."""
        split = self.space.start_split
        trials = sorted(filter(None, self.tried.values()), key=lambda trial: _penalised(trial, _loss))
        pins = list(dict.fromkeys(trial.design.gear.pin_diameter for trial in trials))[: self.effort.relieved_pins]
        scan = [(x, split, relief) for x in self.effort.shortenings for relief in self.effort.reliefs]
        for goal, count in ((_loss, self.effort.relieved), (_stress, 1)):
            starts = {pin: min((self.cost(x, pin, None, goal), x) for x in scan) for pin in pins}
            for pin in sorted(pins, key=starts.__getitem__)[:count]:
                self._refine(starts[pin][1], pin, None, goal, random)

    def _refine(
        self, start: Any, pin: float, pitches: float | None, goal: Callable[[Trial], float], random: np.random.Generator
    ) -> None:
        from scipy.optimize import minimize

        x = np.array(start)
        steps = random.uniform(0.08, 0.14, len(x)) * np.where(x < STEP_UP_BELOW[: len(x)], 1, -1)
        options = {"maxfev": self.effort.steps, "xatol": 2e-4, "initial_simplex": [x, *(x + np.diag(steps))]}
        minimize(self.cost, x, (pin, pitches, goal), method="Nelder-Mead", bounds=[(0, 1)] * len(x), options=options)


def _penalised(trial: Trial, goal: Callable[[Trial], float]) -> float:
    return goal(trial) + 3 * (trial.excess + trial.overload)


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
    search = _Search(space, DRIVE_EFFORT if start.drive else LONE_EFFORT)
    as_built = changed(space.start, "gear", corner_radius=start.gearing.corner_radius or None)
    as_built = with_relief(as_built, start.gearing.relief)
    search.look_at(changed(as_built, "tip_cut", pitches=start.pitches))
    search.run(start.design.optimize.seed)

    within = [trial for trial in search.tried.values() if trial and trial.excess == 0]
    feasible = sorted((trial for trial in within if trial.overload == 0), key=_loss)
    near = [trial for trial in feasible if trial.loss_factor <= (1 + NEAR_EQUAL) * feasible[0].loss_factor]
    best = _first_sound([*sorted(near, key=_stress), *feasible[len(near) :]], start)
    if best is None:
        raise _none_found(start, within, feasible)
    front = [best]
    for trial in feasible[feasible.index(best) :]:
        if trial.candidate.peak_stress_mpa < 0.998 * front[-1].candidate.peak_stress_mpa:
            front.append(trial)
    picks = np.unique(np.linspace(0, len(front) - 1, FRONT_POINTS).round().astype(int))
    return Optimum(
        design=with_notices(dataclasses.replace(best.design, name=f"{start.design.name[:180]}-optimized"), ()),
        start=candidate_of(start.analysis),
        front=tuple(front[pick].candidate for pick in picks),
        allowable_stress_mpa=start.analysis.allowable_stress,
        designs_tried=len(search.tried),
    )


def _first_sound(feasible: list[Trial], start: Evaluation) -> Trial | None:
    """The best that also builds whole, with no warning that the starting design did not have.

    The best few are nearly the same design, so after a failure the next one looked at is ever further down.
    """
    warned = {finding.code for finding in findings(start) if finding.severity == "warning"} - {"corner-contact"}
    attempts = 8 if start.design.tolerances else 40
    for rank in np.unique(np.geomspace(1, len(feasible), attempts).astype(int)) - 1 if feasible else ():
        try:
            whole = evaluate(feasible[rank].design)
            whole.foresee_programs()
        except DesignError:
            continue
        if all(finding.severity == "info" or finding.code in warned for finding in findings(whole)):
            return feasible[int(rank)]
    return None


def _none_found(start: Evaluation, within: list[Trial], feasible: list[Trial]) -> DesignError:
    if feasible:
        message = "gear.pin_circle_diameter: each design that suits the mesh has another fault; use a larger one."
    elif within:
        report = build(min(within, key=lambda trial: trial.overload).design).report
        rated = report.drive.continuous_torque_nm if report.drive else report.mesh.rated_torque_nm
        most = figure(start.design.optimize.max_use * rated, -1, 3)
        message = f"load.torque_nm: no design of this size carries it with a margin; use {most} or less, or more width."
    else:
        backlash = figure(start.analysis.total_backlash * ARCMIN, 1, 3)
        message = (
            f"optimize: no design meets its limits; use max_backlash_arcmin = {backlash} and min_contact_ratio = 1."
        )
    return refusal("no-optimum", message)
