"""The flank that a design gets, where its tip cut, corner radius or tip relief is left to "auto"."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from ..rating.analysis import Analysis
from ..rating.drive import DriveAnalysis
from .mounting import Mounting, at_continuous_torque
from .relief_depth import ReliefSearch
from .tip_cuts import TipCuts, best_tip_cut

# With no torque given, a relief is searched at the continuous torque, which it raises itself. So it is searched twice.
ROUNDS_WITHOUT_TORQUE = 2


class ChosenFlank(NamedTuple):
    """A gearing with nothing left to choose."""

    analysis: Analysis
    mounting: Mounting  # with its relief, at the torque for which it was chosen
    pitches: float | None  # kept by its tip cut
    compared_cuts: TipCuts  # if "auto" chose among them and they have its relief; else empty


def choose_flank(mounting: Mounting) -> ChosenFlank:
    """The tip cut first, and then the relief."""
    pitches = mounting.design.tip_cut.pitches
    if isinstance(pitches, str):
        uncut = mounting.uncut()
        cuts = mounting.tip_cuts(uncut)
        best = best_tip_cut(cuts)
        flank = ChosenFlank(cuts[best], mounting.at(uncut.torque_nm), best, cuts)
    else:
        flank = ChosenFlank(mounting.as_designed(), mounting, pitches, {})
    return _with_best_relief(flank) if mounting.design.clearance.tip_relief == "auto" else flank


def _with_best_relief(flank: ChosenFlank) -> ChosenFlank:
    """A relief may do better alone than with the best cut, so where both are left to "auto", both are searched."""
    analysis = flank.analysis
    mounting = flank.mounting.at(analysis.torque_nm)
    unrelieved: TipCuts = {None: analysis}
    if flank.compared_cuts:
        unrelieved = {None: flank.compared_cuts[None], flank.pitches: analysis}
    finds_torque = isinstance(analysis, DriveAnalysis) and mounting.design.load.torque_nm is None
    for _ in range(ROUNDS_WITHOUT_TORQUE if finds_torque else 1):
        if finds_torque:
            assert isinstance(analysis, DriveAnalysis)
            mounting = mounting.at(at_continuous_torque(analysis).torque_nm)
            unrelieved = {pitches: mounting.analyse(run.gearing) for pitches, run in unrelieved.items()}
        searches = {
            pitches: ReliefSearch(run, partial(mounting.analyse_relieved, pitches=pitches))
            for pitches, run in unrelieved.items()
        }
        ranks = {pitches: searches[None].rank(search.best()) for pitches, search in searches.items()}
        best = min(ranks, key=ranks.__getitem__)
        analysis = searches[best].best()
    relieved = mounting.with_relief(analysis.gearing.relief) or mounting
    return ChosenFlank(analysis, relieved, best if flank.compared_cuts else flank.pitches, {})
