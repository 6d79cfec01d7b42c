"""The finding for a limit that is exceeded, with the changes that may mend it."""

from __future__ import annotations

from ..design.model import shown, tolerances_of
from ..findings import Changes, Finding, note, warning
from ..rating.accuracy import radial_room
from ..rating.limit import Limit
from ..rounding import figure
from .pipeline import Evaluation

# A change is proposed with a little to spare: this share of the torque that a limit allows, or this factor on a size.
TORQUE_SHARE = 0.97
SIZE_FACTOR = 1.02
# A wider disc eases these limits in proportion. It is proposed up to so many times its width.
EASED_BY_WIDTH = ("overloaded", "output-pin-contact", "wall-stress")
MAX_WIDENING = 3
# Where drives jam within their tolerances, the clearance grows by at least this share of the worst error.
MIN_CLEARANCE_STEP = 0.25

_FAILURES = {
    "jams": "Jams",
    "self-locking": "Locked",
    "tolerance-jams": "Fails its tolerance study",
    "tolerance-stress": "Fails its tolerance study",
    "not-solved": "Cannot be rated",
    "overheated": "Overheats",
    "bearing-life": "Wears out too soon",
}


def failure_of(limit: Limit) -> str:
    """In a word or two, what happens when it is exceeded."""
    return _FAILURES.get(limit.code, "Overloaded")


def limit_finding(evaluation: Evaluation, limit: Limit) -> Finding:
    """A warning; or a note, if the drive works under a condition."""
    if not limit.condition:
        message = f"{failure_of(limit)}: {limit.what}, {limit.state}."
        return warning(limit.code, message, *_proposals(evaluation, limit))
    is_heat = limit.code == "overheated"
    key = "load.duty_percent" if is_heat else "load.life_hours"
    message = f"{key}: it takes this load only {limit.condition}; give this key to have that checked."
    return note("intermittent" if is_heat else limit.code, message)


def curing_fillet(evaluation: Evaluation) -> float | None:
    """If a sharp corner has the peak stress: the corner radius that suits it, in mm."""
    loading = evaluation.analysis.loading
    if loading.at_corner(loading.stresses) < loading.peak_stress or evaluation.with_fillet is None:
        return None
    return evaluation.with_fillet.gearing.corner_radius


def _proposals(evaluation: Evaluation, limit: Limit) -> list[Changes]:
    design = evaluation.design
    if limit.code == "jams":
        return _against_offset(evaluation)
    if limit.code == "tolerance-jams":
        return [_against_scatter(evaluation)]
    if limit.code == "self-locking":
        return [{"lubricant.name": "grease"}, {"pins.support": "bearing"}]
    if limit.code == "overheated" and evaluation.drive:
        return [{"load.duty_percent": evaluation.drive.point.stated_duty}]
    if limit.code == "overloaded" and (radius := curing_fillet(evaluation)):
        return [{"gear.corner_radius": shown(design, radius)}]
    lighter = figure(TORQUE_SHARE * evaluation.analysis.torque_nm / limit.utilisation, -1, 3)
    proposals: list[Changes] = [{"load.torque_nm": lighter}]
    if limit.code in EASED_BY_WIDTH and limit.utilisation < MAX_WIDENING:
        proposals.append({"gear.width": shown(design, SIZE_FACTOR * limit.utilisation * design.gear.width, 1)})
    return proposals


def _against_offset(evaluation: Evaluation) -> list[Changes]:
    design = evaluation.design
    undersize = evaluation.analysis.least_undersize
    clearance = design.clearance.equidistant + SIZE_FACTOR * (undersize - design.errors.pin_undersize)
    return [
        {"clearance.equidistant": shown(design, clearance, 1)},
        {"errors.pin_undersize": shown(design, undersize, 1)},
    ]


def _against_scatter(evaluation: Evaluation) -> Changes:
    design = evaluation.design
    limits = tolerances_of(design)
    worst = limits.pin_position + limits.pin_diameter / 2 + limits.eccentricity + limits.profile + limits.axis_offset
    lacking = max(worst - radial_room(evaluation.analysis.gears), MIN_CLEARANCE_STEP * worst)
    return {"clearance.equidistant": shown(design, design.clearance.equidistant + lacking, 1)}
