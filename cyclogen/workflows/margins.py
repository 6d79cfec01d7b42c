"""What `new` asks of a reducer before it offers it."""

from __future__ import annotations

from ..design.model import Design, formats_of
from ..evaluation.pipeline import Evaluation
from ..evaluation.warnings import findings
from ..findings import DesignError
from ..mesh.strength import DEFAULT_LIFE_H
from ..rating.limit import Limit

# A design that is offered uses no limit more than this.
MOST_USE = 0.9
# Metal flanks are kept this many times further from their limit, since errors of manufacture load them harder.
ROOM_FOR_ERRORS = 1.25
# A given torque is not met by a bearing that lasts fewer hours than this.
LEAST_LIFE_H = 500.0


def weighted_use(limit: Limit, design: Design) -> float:
    is_of_metal_flanks = limit.code == "overloaded" and design.process != "printed"
    return limit.use * ROOM_FOR_ERRORS if is_of_metal_flanks else limit.use


def uses(drive: Evaluation) -> tuple[float, float]:
    """Of the limits that must be met, and of those that pauses or a shorter life would meet."""
    hard = max(weighted_use(limit, drive.design) for limit in drive.limits if not limit.condition)
    life = next(limit.use for limit in drive.limits if limit.code == "bearing-life")
    hard = max(hard, MOST_USE * life * (LEAST_LIFE_H / DEFAULT_LIFE_H) ** (1 / 3))
    return hard, max(limit.use for limit in drive.limits if limit.condition)


def is_sound(drive: Evaluation) -> bool:
    try:
        if "gcode" in formats_of(drive.design):
            drive.foresee_programs()
    except DesignError:
        return False
    return all(finding.severity == "info" for finding in findings(drive))
