"""The tolerances that go on the drawings, and what each of them costs."""

from __future__ import annotations

import dataclasses
from typing import Any, NamedTuple

import numpy as np

from ..design.model import TOLERANCE_NAMES
from ..design.tables import Tolerances
from ..mesh.analysis import MeshAnalysis
from .accuracy import STRESS_PERCENTILE, accuracy_limits

# Drives drawn to choose the tolerances, and to cost each. The first has the study's own seed, but is a short one.
FOR_CHOICE, FOR_COST = 40, 10
# A short study misses some bad drives, so it is made with tolerances this much wider.
MARGIN = 1.25
SHARES = (1.0, 0.5, 0.25)


class Cost(NamedTuple):
    """What one tolerance alone adds, at the 95th percentile: radians of backlash, and MPa."""

    name: str
    limit: float
    backlash: float
    stress: float
    share: float  # of the nominal backlash and stress, together


def _scaled(limits: Tolerances, shares: dict[str, float], samples: int) -> Tolerances:
    values: dict[str, Any] = {name: float(f"{share * getattr(limits, name):.2g}") for name, share in shares.items()}
    return dataclasses.replace(limits, samples=samples, **values)


def tightened(analysis: MeshAnalysis, usual: Tolerances) -> tuple[Tolerances, bool]:
    """The usual ones, halved up to twice until drives made to them pass; and whether they do."""
    for share in SHARES if analysis.greatest_use <= 1 else ():
        wider = _scaled(usual, dict.fromkeys(TOLERANCE_NAMES, MARGIN * share), FOR_CHOICE)
        limits = accuracy_limits(analysis, analysis.study(wider), wider)
        if not any(limit.is_exceeded for limit in limits if limit.code.startswith("tolerance")):
            return _scaled(usual, dict.fromkeys(TOLERANCE_NAMES, share), usual.samples), True
    return usual, False


def costs(analysis: MeshAnalysis, limits: Tolerances) -> list[Cost]:
    """The dearest first. One that by itself jams every drive has no figures, and is left out."""

    def high(only: str, samples: int) -> tuple[float, float] | None:
        study = analysis.study(_scaled(limits, {name: float(name == only) for name in TOLERANCE_NAMES}, samples))
        runs = np.isfinite(study.peak_stress)
        if not runs.any():
            return None
        backlash, stress = (
            np.percentile(each[runs], STRESS_PERCENTILE) for each in (study.backlash, study.peak_stress)
        )
        return float(backlash), float(stress)

    exact, found = high("", 1), []
    for name in TOLERANCE_NAMES:
        if exact and (made := high(name, FOR_COST)):
            backlash, stress = max(made[0] - exact[0], 0.0), max(made[1] - exact[1], 0.0)
            found.append(
                Cost(name, getattr(limits, name), backlash, stress, backlash / max(made[0], 1e-12) + stress / made[1])
            )
    return sorted(found, key=lambda cost: -cost.share)
