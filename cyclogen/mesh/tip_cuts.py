"""The choice between a gearing's tip cuts."""

from __future__ import annotations

import math

from ..design.model import Design
from ..findings import DesignError
from ..geometry.gearing import uncut_gearing
from ..geometry.holes import BROKEN, walls
from .analysis import MeshAnalysis


def compare_tip_cuts(design: Design, torque_nm: float | None) -> dict[float | None, MeshAnalysis]:
    """The uncut gearing, under the key None, and each possible tip cut by its pitches, all at one torque."""
    uncut = MeshAnalysis(design, uncut_gearing(design), torque_nm)
    runs: dict[float | None, MeshAnalysis] = {None: uncut}
    for pitches, gearing in reversed(uncut.gearing.tip_cuts(math.radians(design.tip_cut.margin_deg)).items()):
        if all(wall.thickness >= BROKEN for wall in walls(design, gearing)):
            try:
                runs[pitches] = MeshAnalysis(design, gearing, uncut.torque_nm)
            except DesignError:  # with this much play the short lobes slip
                continue
    return runs


def best_tip_cut(runs: dict[float | None, MeshAnalysis]) -> float | None:
    """The lowest loss whose stress is allowable; if there is none, the lowest stress."""
    allowed = [pitches for pitches, run in runs.items() if not run.is_overloaded]
    if not allowed:
        return min(runs, key=lambda pitches: round(runs[pitches].loading.peak_stress, 3))
    return min(allowed, key=lambda pitches: round(runs[pitches].loss_factor, 6))
