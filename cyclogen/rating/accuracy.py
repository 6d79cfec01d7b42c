"""The limits that errors and tolerances set."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..design.model import Design, shown, suggested_clearance
from ..design.tables import Tolerances
from ..mesh.analysis import MeshAnalysis
from ..mesh.tolerance_study import Study
from .limit import Limit

# A tolerance study fails if more than this share of the drives jam, or if this percentile of their stress is too high.
JAM_SHARE = 0.01
STRESS_PERCENTILE = 95


def accuracy_limits(analysis: MeshAnalysis, study: Study | None, limits: Tolerances) -> Iterator[Limit]:
    design = analysis.design
    if offset := design.errors.axis_offset:
        # The offset takes up what room there is, and the pins would have to be smaller by the rest.
        lack = analysis.least_undersize - design.errors.pin_undersize
        if analysis.assembles:
            use = offset / max(radial_room(design), offset)
        else:
            use = max(offset / max(offset - lack, offset / 100), 1.001)
        wider = {"clearance.equidistant": shown(design, design.clearance.equidistant + 1.02 * lack, 1)}
        needed = shown(design, analysis.least_undersize, 1)
        state = f"it is {shown(design, offset)}, and turns with pins {needed} under size"
        yield Limit(
            "jams",
            "the offset of the ring's axis",
            use,
            state,
            "add clearance",
            proposals=(wider, {"errors.pin_undersize": needed}),
        )
    if study is None:
        return
    worst = limits.pin_position + limits.pin_diameter / 2 + limits.eccentricity + limits.profile + limits.axis_offset
    roomier = {
        "clearance.equidistant": shown(
            design, design.clearance.equidistant + max(worst - radial_room(design), worst / 4), 1
        )
    }
    share, remedy = float(study.jams.mean()), "tighten the tolerances, or add clearance"
    yield Limit(
        "tolerance-jams",
        "jamming within the tolerances",
        share / JAM_SHARE,
        f"{share:.1%} of the drives jam",
        remedy,
        proposals=(roomier,),
    )
    if (high := high_stress(study)) is not None:
        stresses = study.peak_stress[np.isfinite(study.peak_stress)]
        allowed = analysis.allowable_stress
        state = (
            f"{np.mean(stresses > allowed):.0%} of the drives pass {allowed:.0f} MPa, and one in twenty has {high:.0f}"
        )
        remedy = "tighten the tolerances, or use a wider disc or less torque"
        yield Limit("tolerance-stress", "contact stress within the tolerances", (high / allowed) ** 2, state, remedy)


def high_stress(study: Study) -> float | None:
    """In MPa, what one in twenty of the drives that turn exceeds; None if they all jam."""
    stresses = study.peak_stress[np.isfinite(study.peak_stress)]
    return float(np.percentile(stresses, STRESS_PERCENTILE)) if len(stresses) else None


def radial_room(design: Design) -> float:
    return design.clearance.equidistant + design.clearance.shift + design.errors.pin_undersize


def lacks_clearance(design: Design) -> bool:
    """Whether the parts, made as drawn, would jam: they have no room, or far less than a rough process needs."""
    usual = suggested_clearance(design.process, design.gear.pin_circle_diameter)
    return radial_room(design) < (usual / 2 if usual >= 0.1 else 1e-6)
