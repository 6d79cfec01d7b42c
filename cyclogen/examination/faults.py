"""Every check of the geometry, run together."""

from __future__ import annotations

from ..cam.tools import cutter_faults
from ..design.model import Design
from ..findings import Finding
from ..geometry.gearing import Gearing
from ..mesh.tolerance_study import study_faults
from .gearing_faults import checked_gearing
from .wall_faults import wall_faults


def examine(design: Design) -> tuple[Gearing | None, list[Finding]]:
    """The gearing, and every fault that geometry alone can find."""
    gearing, faults = checked_gearing(design)
    if gearing:
        faults += [*wall_faults(design, gearing), *cutter_faults(design, gearing), *study_faults(design, gearing)]
    return gearing, faults
