"""The uncut flank, a tip cut and a tip relief side by side: in the same drive, at one torque, with the same errors."""

from __future__ import annotations

import contextlib
import dataclasses
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..design.model import as_drawn, tolerances_of
from ..design.tables import Tolerances
from ..findings import DesignError
from ..mesh.analysis import MeshAnalysis
from ..mesh.tip_cuts import best_tip_cut
from ..mesh.tolerance_study import Study
from ..rating.accuracy import accuracy_limits, high_stress
from ..rating.bearing_limits import bearing_duties
from ..rating.drive import DriveAnalysis, limits_of
from ..rating.limit import Limit
from ..rating.relief_depth import ReliefSearch, standing_of
from ..rating.tolerancing import FOR_CHOICE
from .mounting import Mounting

UNCUT = "uncut"
TIP_CUT = "tip cut"
TIP_RELIEF = "tip relief"
BOTH = "tip cut and relief"
OTHER_RELIEF = "other relief"
# With no limit to mend, another flank must save this share of the loss to be worth the change.
WORTHWHILE_SAVING = 0.02


class Built(NamedTuple):
    """What the comparison takes over from the design's own evaluation."""

    analysis: MeshAnalysis
    has_tip_cut: bool
    tip_cuts: dict[float | None, MeshAnalysis]  # each with the design's relief
    studies: dict[MeshAnalysis, Study]  # those that have been made
    tolerances: Tolerances | None  # its table


class Alternative:
    """One of the flanks that are compared. Forces are in N, and stresses in MPa."""

    def __init__(self, name: str, analysis: MeshAnalysis, built: Built) -> None:
        self.name = name
        self.analysis = analysis
        self.is_built = analysis is built.analysis
        self._study = built.studies.get(analysis)
        self._has_tolerances = built.tolerances is not None
        self._tolerances = tolerances_of(dataclasses.replace(analysis.design, tolerances=built.tolerances))

    @cached_property
    def study(self) -> Study:
        """The design's own tolerance study; without one, a short one with the tolerances of its process."""
        if self._has_tolerances:
            return self._study or self.analysis.study(self._tolerances)
        return self.analysis.study(dataclasses.replace(self._tolerances, samples=FOR_CHOICE))

    @property
    def tolerance_stress(self) -> float | None:
        return high_stress(self.study)

    @cached_property
    def limits(self) -> list[Limit]:
        """Those that the verdict would rest on, were this flank built."""
        study = self.study if self._has_tolerances else None
        return [*limits_of(self.analysis), *accuracy_limits(self.analysis, study, self._tolerances)]

    def use_of(self, limit: Limit) -> float:
        """How much this flank uses of a limit that was taken on another; 0 if it has no such limit."""
        return next((own.use for own in self.limits if own.code == limit.code), 0.0)

    @property
    def bearing_force(self) -> float:
        """The peak on an eccentric bearing. For a lone disc it is the ring pins' part of that."""
        if isinstance(self.analysis, DriveAnalysis):
            return bearing_duties(self.analysis.point.loads)[0].peak
        return float(np.abs(self.analysis.loading.force_on_inner).max())


def alternatives(mounting: Mounting, built: Built) -> list[Alternative]:
    """The uncut flank first. The design's own cut and relief stand for their kinds; what it lacks is chosen for it.

    A kind that cannot be made is left out. If another depth does better than the design's own, it comes last.
    """
    has_relief = bool(built.analysis.gearing.relief)
    plain = mounting.without_tip_cut().with_relief(0.0)
    cuts = built.tip_cuts
    if has_relief:
        cuts = _unrelieved_cuts(plain)
    runs = {UNCUT: cuts.get(None), TIP_CUT: _best_cut(cuts)}
    best_relief = _best_relief(plain, cuts[None]) if plain and cuts else None
    runs[TIP_RELIEF] = built.tip_cuts[None] if has_relief else best_relief
    if built.has_tip_cut:
        runs[BOTH if has_relief else TIP_CUT] = built.analysis
    else:
        runs[TIP_RELIEF if has_relief else UNCUT] = built.analysis
    if has_relief and best_relief and _is_better(best_relief, built.tip_cuts[None], cuts[None]):
        runs[OTHER_RELIEF] = best_relief
    return [Alternative(name, run, built) for name, run in runs.items() if run]


def _is_better(other: MeshAnalysis, own: MeshAnalysis, uncut: MeshAnalysis) -> bool:
    def rank(run: MeshAnalysis, loss_share: float) -> tuple[tuple[float, ...], float]:
        return standing_of(limits_of(run), limits_of(uncut)), loss_share * run.total_loss_factor

    return rank(other, 1) < rank(own, 1 - WORTHWHILE_SAVING)


def _unrelieved_cuts(plain: Mounting | None) -> dict[float | None, MeshAnalysis]:
    """There are none if it takes the relief to clear the pins."""
    with contextlib.suppress(DesignError):
        return plain.tip_cuts(None) if plain else {}
    return {}


def _best_cut(runs: dict[float | None, MeshAnalysis]) -> MeshAnalysis | None:
    cuts: dict[float | None, MeshAnalysis] = {pitches: run for pitches, run in runs.items() if pitches}
    return cuts[best_tip_cut(cuts)] if cuts else None


def _best_relief(plain: Mounting, uncut: MeshAnalysis) -> MeshAnalysis | None:
    """The depth is chosen as "auto" chooses it, for the drive as drawn. The errors then enter its figures."""
    drawn_errors = as_drawn(plain.design).errors
    if drawn_errors == plain.design.errors:
        return ReliefSearch(uncut, plain.analyse_relieved).best_relieved()
    drawn = plain.with_errors(drawn_errors)
    chosen = ReliefSearch(drawn.uncut(), drawn.analyse_relieved).best_relieved()
    return plain.analyse_relieved(chosen.gearing.relief) if chosen else None
