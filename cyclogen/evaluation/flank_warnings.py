"""Warnings and notes on the lobes: trimmed and sharp flanks, corners, and what "auto" has chosen."""

from __future__ import annotations

from collections.abc import Iterator

from ..design.model import as_drawn, shown
from ..findings import Finding, note, warning
from ..geometry.trochoid import Trochoid
from ..geometry.uncut import tips_collide
from ..rounding import figure
from .pipeline import Evaluation

# A sharp corner's stress rests on an assumed edge radius, so it is warned of from this share of the allowable.
CORNER_SHARE = 2 / 3
# A curve whose eccentricity factor is this near to 1 is the centroid.
CENTROID_WITHIN = 2e-3
# For a flank that is nearly undercut, the pins or the eccentricity are tried smaller by these factors.
SMALLER_PINS = 0.85
SMALLER_ECCENTRICITY = 0.9


def flank_findings(evaluation: Evaluation) -> Iterator[Finding]:
    """In the order in which a report lists them."""
    yield from _trimmed(evaluation)
    yield from _chosen_cut(evaluation)
    yield from _chosen_relief(evaluation)
    yield from _sharp_corner(evaluation)


def _trimmed(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    gearing = evaluation.gearing
    for flank in gearing.flanks:
        curve = flank.curve
        if curve.undercuts:
            kind = f"{_kind_of_trim(curve)}, l = {curve.factor:.4g}"
            yield note("trimmed", f"The flank is trimmed ({kind}); it has corners where the pins sweep it away.")
        elif curve.is_sharp and not gearing.corner_radius:
            cause = f"the flank is nearly undercut, with a radius of {shown(design, curve.tightest().radius)}"
            smaller = {"gear.pin_diameter": shown(design, SMALLER_PINS * design.gear.pin_diameter)}
            shorter = {"gear.eccentricity": shown(design, SMALLER_ECCENTRICITY * design.gear.eccentricity)}
            yield warning("sharp-flank", f"gear.pin_diameter: {cause}.", smaller, shorter)
    has_tip_cut = design.tip_cut.pitches or design.tip_cut.tip_diameter
    if not has_tip_cut and tips_collide(evaluation.mounting.design):
        message = "gear.pin_diameter: the cam's and the ring's tips would collide, so both are cut back to clear."
        yield warning("tips-trimmed", message, {"gear.pin_diameter": shown(design, 2 * gearing.throw, 1)})


def _kind_of_trim(curve: Trochoid) -> str:
    if abs(curve.factor - 1) < CENTROID_WITHIN:
        return "centroid"
    return "looped" if curve.factor < 1 else "undercut"


def _chosen_cut(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    radius = evaluation.gearing.corner_radius
    if design.tip_cut.pitches == "auto":
        chosen = f"takes pitches = {evaluation.pitches:g}" if evaluation.pitches else "leaves the tips uncut"
        if radius:
            chosen += f", with gear.corner_radius = {shown(design, radius)}"
        yield note("auto-tip-cut", f'tip_cut.pitches: "auto" {chosen}.')
    elif design.gear.corner_radius == "auto" and radius:
        yield note("auto-corner-radius", f'gear.corner_radius: "auto" takes {shown(design, radius)}.')


def _chosen_relief(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    gearing = evaluation.gearing
    if design.clearance.tip_relief != "auto":
        return
    chosen = shown(design, gearing.relief)
    if any(flank.curve.undercuts for flank in gearing.flanks):
        chosen = "0, since a trimmed flank can have none"
    elif not gearing.relief:
        chosen = "0, since no relief does better within the limits"
    message = f'clearance.tip_relief: "auto" takes {chosen}.'
    if gearing.relief and design != as_drawn(design):
        message += " It chose for the drive as drawn, without [errors] and [tolerances], which change no part."
        if any(limit.is_exceeded for limit in evaluation.limits):
            message += " With them a limit is exceeded, and a shallower depth, or 0, may keep it."
    yield note("auto-tip-relief", message)


def _sharp_corner(evaluation: Evaluation) -> Iterator[Finding]:
    analysis = evaluation.analysis
    force = analysis.loading.at_corner(analysis.loading.forces)
    if evaluation.gearing.corner_radius or not force:
        return
    stress = analysis.loading.at_corner(analysis.loading.stresses)
    allowed = analysis.allowable_stress
    suffers = f"{force:.0f} N and about {figure(stress, 0, 2)} MPa, against {allowed:.0f} allowed"
    message = f"gear.corner_radius: pins ride over a sharp corner with {suffers}."
    cure = {}
    if filleted := evaluation.with_fillet:
        before = figure(analysis.rated_torque_nm, -1, 3)
        after = figure(filleted.rated_torque_nm, -1, 3)
        radius = shown(evaluation.design, filleted.gearing.corner_radius)
        message += f" A corner_radius of {radius} raises the rated torque from {before} to {after} N·m."
        cure = {"gear.corner_radius": radius}
    else:
        message += " No fillet fits this flank; keep more of it."
    if stress > CORNER_SHARE * allowed:
        yield warning("corner-contact", message, cure)
    else:
        yield note("corner-contact", message)
