"""Every check of the geometry, run together."""

from __future__ import annotations

from collections.abc import Iterator

from ..cam.tools import cutter_faults
from ..design.model import Design
from ..findings import Finding, fault
from ..geometry.gearing import Gearing
from .gearing_faults import checked_gearing
from .wall_faults import wall_faults

# A tolerance study draws no more pins than this, over all its drives and discs, so that it ends within seconds.
MAX_PINS_DRAWN = 310_000


def _study_faults(design: Design, gearing: Gearing) -> Iterator[Finding]:
    most_samples = MAX_PINS_DRAWN // (gearing.pins * gearing.discs)
    if design.tolerances and design.tolerances.samples > most_samples:
        message = "tolerances.samples: with so many pins the study takes too long."
        yield fault("too-large", message, {"tolerances.samples": most_samples})


def examine(design: Design) -> tuple[Gearing | None, list[Finding]]:
    """The gearing, and every fault that geometry alone can find."""
    gearing, faults = checked_gearing(design)
    if gearing:
        faults += [*wall_faults(design, gearing), *cutter_faults(design, gearing), *_study_faults(design, gearing)]
    return gearing, faults
