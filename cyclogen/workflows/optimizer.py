"""The search for the most efficient design within the limits, and the trade-off against stress."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..api import FilePath, build, evaluate
from ..design.model import Design, changed, figure, with_notices
from ..findings import DesignError, refusal
from ..report.result import Report
from .design_space import SHIFT_SHARES, SHORTENINGS, DesignSpace
from .optimum import Candidate, Optimum, candidate_of

FRONT_POINTS = 20


class _Tried(NamedTuple):
    """Only figures are kept of a trial; its arrays would add up."""

    design: Design
    candidate: Candidate | None
    loss_factor: float
    overload: float  # the peak stress over the allowable
    excess: float


class _Search:
    """Pin size and tip cut are discrete. For each pair of them, x holds the eccentricity and the clearance's split."""

    def __init__(self, space: DesignSpace) -> None:
        self.space = space
        self.tried: dict[Design, _Tried] = {}
        self._largest = {pin: space.largest_shortening(pin) for pin in space.pin_sizes}

    def look_at(self, design: Design) -> _Tried:
        if design not in self.tried:
            run, excess = self.space.trial(design)
            self.tried[design] = _Tried(design, None, 1.0, 1.0, excess)
            if run:
                self.tried[design] = _Tried(design, candidate_of(run), run.loss_factor, 1 / run.safety_factor, excess)
        return self.tried[design]

    def cost(self, x: Any, pin: float, pitches: float | None, goal: Callable[[_Tried], float]) -> float:
        shortening = SHORTENINGS[0] + x[0] * (self._largest[pin] - SHORTENINGS[0])
        tried = self.look_at(self.space.design(pin, pitches, shortening, float(np.interp(x[1], (0, 1), SHIFT_SHARES))))
        if tried.candidate is None:
            return 100 + x[0]  # most faults come of too much eccentricity
        return goal(tried) + 4 * (tried.excess + max(0.0, tried.overload - 1))

    def run(self, seed: int) -> None:
        from scipy.optimize import differential_evolution, minimize

        pairs = list(itertools.product(self.space.pin_sizes, self.space.tip_cuts))
        scan = [
            (x, y) for x in (0.15, 0.4, 0.6, 0.8, 1.0) for y in ((0.1, 0.6) if self.space.radial_clearance else (0.5,))
        ]
        goals: tuple[tuple[Callable[[_Tried], float], int], ...] = (
            (lambda tried: math.log(tried.loss_factor), 6),
            (lambda tried: math.log(tried.overload), 1),
        )
        for goal, count in goals:
            ranked = sorted(pairs, key=lambda pair: min(self.cost(x, pair[0], pair[1], goal) for x in scan))
            for pair in ranked[:count]:
                box, args = [(0, 1), (0, 1)], (*pair, goal)
                rough = differential_evolution(self.cost, box, args, popsize=5, maxiter=6, seed=seed, polish=False)
                minimize(
                    self.cost, rough.x, args, method="Nelder-Mead", bounds=box, options={"maxfev": 50, "xatol": 2e-4}
                )


def optimize(design: FilePath | Mapping[str, Any] | Design) -> Optimum:
    """Search eccentricity, pin size, tip cut and the split of the clearance. The same design gives the same result.

    Raises DesignError if no design of this ratio and size meets the limits.
    """
    start = evaluate(design)
    space = DesignSpace(start)
    search = _Search(space)
    pitches = start.pitches
    as_built = changed(space.start, "gear", corner_radius=start.gearing.corner_radius or None)
    search.look_at(changed(as_built, "tip_cut", pitches=pitches))
    search.run(start.design.optimize.seed)

    within = [tried for tried in search.tried.values() if tried.candidate and tried.excess == 0]
    feasible = sorted((tried for tried in within if tried.overload <= 1), key=lambda tried: tried.loss_factor)
    warned = {finding.code for finding in Report(start).findings if finding.severity == "warning"} - {"corner-contact"}
    best = _first_sound(feasible, warned)
    if best is None:
        raise _none_found(start.design, within, feasible)
    front: list[_Tried] = []
    for tried in feasible[feasible.index(best) :]:
        if not front or tried.overload < front[-1].overload * 0.998:
            front.append(tried)
    picks = np.unique(np.linspace(0, len(front) - 1, FRONT_POINTS).round().astype(int))
    return Optimum(
        design=with_notices(dataclasses.replace(best.design, name=f"{start.design.name[:180]}-optimized"), ()),
        start=candidate_of(start.analysis),
        front=tuple(candidate for pick in picks if (candidate := front[pick].candidate)),
        allowable_stress_mpa=Report(start).mesh.allowable_stress_mpa,
        designs_tried=len(search.tried),
    )


def _first_sound(feasible: list[_Tried], warned: set[str]) -> _Tried | None:
    """The best that also builds whole, with no warning that the starting design did not have.

    The best few are nearly the same design, so after a failure the next one looked at is ever further down.
    """
    for rank in np.unique(np.geomspace(1, len(feasible), 60).astype(int)) - 1 if feasible else ():
        try:
            findings = build(feasible[rank].design).report.findings
        except DesignError:
            continue
        if all(finding.severity == "info" or finding.code in warned for finding in findings):
            return feasible[int(rank)]
    return None


def _none_found(design: Design, within: list[_Tried], feasible: list[_Tried]) -> DesignError:
    if feasible:
        message = "gear.pin_circle_diameter: each design that suits the mesh overloads another part; use a larger one."
    elif within:
        rated = build(min(within, key=lambda tried: tried.overload).design).report.mesh.rated_torque_nm
        message = (
            f"load.torque_nm: no design of this size carries it; use {figure(rated, -1, 3)} or less, or more width."
        )
    else:
        backlash = figure(build(design).report.mesh.backlash_arcmin, 1, 3)
        message = (
            f"optimize: no design meets its limits; use max_backlash_arcmin = {backlash} and min_contact_ratio = 1."
        )
    return refusal("no-optimum", message)
