"""The choice of a tip cut and of the fillet on its corner, by their true stress."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..design.model import Design
from ..design.tables import TipCut
from ..findings import DesignError
from ..geometry.gearing import Gearing
from ..geometry.holes import BROKEN, walls
from ..geometry.pinwall import ribs_are_clear
from ..geometry.rounds import shaped_gearing, usual_corner_radii
from ..geometry.uncut import uncut_gearing
from ..rating.analysis import Analysis

# A smaller fillet saves little, so it must leave this margin on stress and save this share of the loss.
FILLET_MARGIN = 1.1
WORTHWHILE_SAVING = 0.015
# Figures within this factor count as equal: the searches behind them are no closer.
ABOUT_EQUAL = 1.002

# Rates a gearing at the design's torque: alone, or in its drive.
Analyser = Callable[[Gearing], Analysis]
# Gearings by the pitches that their tip cut keeps. The uncut one is under None.
TipCuts = dict[float | None, Analysis]


def _analysed(design: Design, gearing: Gearing | None, analyse: Analyser) -> Analysis | None:
    if gearing is None or any(wall.thickness < BROKEN for wall in walls(design, gearing)):
        return None
    if design.pins.formed and not ribs_are_clear(gearing):
        return None
    try:
        return analyse(gearing)
    except DesignError:  # with this much clearance the short lobes slip
        return None


def best_fillet(design: Design, cut: TipCut, analyse: Analyser) -> Analysis | None:
    """A cut with the radius that suits it: from the largest down, while that eases the stress or safely saves loss."""
    best = None
    for radius in usual_corner_radii(design, cut):
        if best and not _may_gain(best, radius):
            break
        trial = _analysed(design, shaped_gearing(design, cut, radius), analyse)
        if trial and best and not _is_better(trial, best):
            break
        best = trial or best
    return best


def _may_gain(best: Analysis, radius: float) -> bool:
    """By Hertz's formula alone, whether a smaller fillet is worth analysing."""
    loading = best.loading
    on_fillet = loading.at_corner(loading.stresses)
    if not on_fillet:
        return False
    if any(flank.curve.is_sharp for flank in best.gearing.flanks):  # there a smaller fillet leaves more flank
        return True
    if best.loss_factor < best.total_loss_factor:  # in a drive, what a smaller fillet saves is lost at the bearing
        return False
    pin_curvature = 1 / best.gearing.pin_radius
    growth = math.sqrt((1 / radius + pin_curvature) / (1 / best.gearing.corner_radius + pin_curvature))
    return FILLET_MARGIN * max(loading.peak_stress, growth * on_fillet) < best.allowable_stress


def _is_better(trial: Analysis, best: Analysis) -> bool:
    if trial.torque_nm != best.torque_nm:  # each is at its own rated torque
        return trial.torque_nm > best.torque_nm
    if trial.loading.peak_stress < best.loading.peak_stress:
        return True
    max_loss = (1 - WORTHWHILE_SAVING) * best.total_loss_factor
    return trial.safety_factor >= FILLET_MARGIN and trial.total_loss_factor < max_loss


def with_design_fillet(design: Design, cut: TipCut, analyse: Analyser) -> Analysis | None:
    """A cut with the design's own corner radius if it gives one, and else with the best."""
    radius = design.gear.corner_radius
    if isinstance(radius, int | float):
        return _analysed(design, shaped_gearing(design, cut, radius), analyse)
    return best_fillet(design, cut, analyse)


def uncut_analysis(design: Design, analyse: Analyser) -> Analysis:
    """With fillets on any trimmed flanks, if the design has them or leaves them to be chosen."""
    filleted = None
    if design.gear.corner_radius or design.tip_cut.pitches == "auto":
        filleted = with_design_fillet(design, TipCut(), analyse)
    return filleted or analyse(uncut_gearing(design))


def compare_tip_cuts(design: Design, uncut: Analysis, analyse: Analyser) -> TipCuts:
    """The uncut gearing, and then each possible tip cut from the lightest to the deepest."""
    runs: TipCuts = {None: uncut}
    for pitches in reversed(uncut.gearing.pitch_counts):
        run = with_design_fillet(design, TipCut(pitches, None, design.tip_cut.margin_deg), analyse)
        if run and run.gearing.flank.is_cut:
            runs[pitches] = run
    return runs


def best_tip_cut(runs: TipCuts) -> float | None:
    """The lowest loss within the limits; if there is none, the least overloaded. Of equals, the lightest cut."""
    merits = {}
    for pitches, run in runs.items():
        is_at_own_rating = pitches is None and run.greatest_utilisation < ABOUT_EQUAL
        if run.greatest_utilisation <= 1 or is_at_own_rating:
            merits[pitches] = run.total_loss_factor
    if not merits:
        merits = {pitches: run.greatest_utilisation for pitches, run in runs.items()}
    return next(pitches for pitches, merit in merits.items() if merit <= ABOUT_EQUAL * min(merits.values()))
