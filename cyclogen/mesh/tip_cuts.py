"""The choice of a tip cut and of the round on its corner, by their true stress."""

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
from .analysis import MeshAnalysis

# A smaller round saves little, so it is taken only if it leaves this margin on stress and saves this share of the loss.
ROUND_MARGIN = 1.1
WORTHWHILE_SAVING = 0.015


# Analyses a gearing at the design's torque: alone, or in its drive.
Analyser = Callable[[Gearing], MeshAnalysis]


def _analysed(design: Design, gearing: Gearing | None, analyse: Analyser) -> MeshAnalysis | None:
    if gearing is None or any(wall.thickness < BROKEN for wall in walls(design, gearing)):
        return None
    if design.pins.formed and not ribs_are_clear(gearing):
        return None
    try:
        return analyse(gearing)
    except DesignError:  # with this much play the short lobes slip
        return None


def best_round(design: Design, cut: TipCut, analyse: Analyser) -> MeshAnalysis | None:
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


def _may_gain(best: MeshAnalysis, radius: float) -> bool:
    """By Hertz's formula alone, whether a smaller round is worth analysing."""
    loading, pin = best.loading, best.gearing.pin_radius
    on_round = loading.at_corner(loading.stresses)
    if not on_round:
        return False
    if any(flank.curve.is_sharp for flank in best.gearing.flanks):  # there a smaller round leaves more flank
        return True
    if best.loss_factor < best.total_loss_factor:  # in a drive, what a smaller round saves is lost at the bearing
        return False
    grown = math.sqrt((1 / radius + 1 / pin) / (1 / best.gearing.corner_radius + 1 / pin))
    return ROUND_MARGIN * max(loading.peak_stress, grown * on_round) < best.allowable_stress


def _is_better(trial: MeshAnalysis, best: MeshAnalysis) -> bool:
    if trial.torque_nm != best.torque_nm:  # each is at its own rated torque
        return trial.torque_nm > best.torque_nm
    if trial.loading.peak_stress < best.loading.peak_stress:
        return True
    return (
        trial.safety_factor >= ROUND_MARGIN
        and trial.total_loss_factor < (1 - WORTHWHILE_SAVING) * best.total_loss_factor
    )


def with_design_round(design: Design, cut: TipCut, analyse: Analyser) -> MeshAnalysis | None:
    """A cut with the design's own radius if it gives one, and else with the best."""
    given = design.gear.corner_radius
    if isinstance(given, int | float):
        return _analysed(design, shaped_gearing(design, cut, given), analyse)
    return best_round(design, cut, analyse)


def uncut_analysis(design: Design, analyse: Analyser) -> MeshAnalysis:
    """With rounds on any trimmed flanks, if the design has them or leaves them to be chosen."""
    rounded = None
    if design.gear.corner_radius or design.tip_cut.pitches == "auto":
        rounded = with_design_round(design, TipCut(), analyse)
    return rounded or analyse(uncut_gearing(design))


def compare_tip_cuts(design: Design, uncut: MeshAnalysis, analyse: Analyser) -> dict[float | None, MeshAnalysis]:
    """The uncut gearing, under the key None, and each possible tip cut by its pitches, all at one torque."""
    runs: dict[float | None, MeshAnalysis] = {None: uncut}
    for pitches in reversed(uncut.gearing.pitch_counts):
        run = with_design_round(design, TipCut(pitches, None, design.tip_cut.margin_deg), analyse)
        if run and run.gearing.flank.is_cut:
            runs[pitches] = run
    return runs


def best_tip_cut(runs: dict[float | None, MeshAnalysis]) -> float | None:
    """The lowest loss within the limits; if there is none, the least overloaded. Of equals, the lightest cut."""
    allowed = [
        pitches
        for pitches, run in runs.items()
        if run.greatest_use <= 1 or (pitches is None and run.greatest_use < 1.002)
    ]
    if allowed:
        merits = {pitches: runs[pitches].total_loss_factor for pitches in allowed}
    else:
        merits = {pitches: run.greatest_use for pitches, run in runs.items()}
    return next(pitches for pitches, merit in merits.items() if merit <= 1.002 * min(merits.values()))
