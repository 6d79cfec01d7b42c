"""The warnings and notes on a design that can be built."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..cam.tools import BEAMS
from ..design.model import as_drawn, lobe_material, lubricant, notices_of, pin_support, shown, suggested_clearance
from ..examination.wall_faults import thicker_walls
from ..findings import Finding, note, warning
from ..geometry.pinwall import KEEPS_PIN, lie_in_sockets, socket_depth
from ..geometry.uncut import tips_collide
from ..rating.accuracy import JAM_SHARE, lacks_clearance, radial_room
from ..rating.drive import DriveAnalysis
from ..rating.limit import FULL_USE, Limit
from ..rating.verdict import Verdict, failure_of, judge
from ..rounding import figure
from .fixes import advice, remedy, with_fix
from .making_warnings import making_findings
from .pipeline import Evaluation

# A sharp corner's stress rests on an assumed edge radius, so it is warned of from this share of the allowable.
CORNER_SHARE = 2 / 3
# Each remedy costs a few more analyses.
MOST_REMEDIES = 4
# The limits that do not enter the rated torques.
UNRATED = ("jams", "self-locking", "tolerance-jams", "tolerance-stress", "no-thrust")


def findings(evaluation: Evaluation) -> tuple[Finding, ...]:
    """Warnings first."""
    found = [_of_limit(evaluation, limit) for limit in evaluation.limits if limit.is_exceeded]
    found += [
        *_fit(evaluation),
        *_flank(evaluation),
        *_chosen_relief(evaluation),
        *_sharp_corner(evaluation),
        *_sockets(evaluation),
        *_running(evaluation),
        *making_findings(evaluation),
        *_unused(evaluation),
        *notices_of(evaluation.design),
    ]
    if evaluation.drive:
        found += _drive(evaluation.drive)
    return tuple(sorted(found, key=lambda finding: finding.severity != "warning"))


def _fit(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    usual = suggested_clearance(design.process, design.gear.pin_circle_diameter)
    cleared = {"clearance.equidistant": shown(design, usual + max(-design.clearance.shift, 0))}
    proposals = cleared, cleared | {"gear.allow_undercut": True, "gear.corner_radius": "auto"}
    needs = f"a real drive will jam; {design.process} parts need about {shown(design, usual)}."
    if radial_room(design) < 1e-6:
        yield warning("no-clearance", f"clearance.equidistant: with no clearance {needs}", *proposals)
    elif lacks_clearance(design):
        yield warning("tight-clearance", f"clearance.equidistant: with so little {needs}", *proposals)
    if not evaluation.analysis.assembles:
        least = shown(design, evaluation.analysis.least_undersize, 1)
        yield note("jam-figures", f"errors.pin_undersize: the figures assume {least}, with which the drive turns.")
    if evaluation.study and 0 < (share := evaluation.study.jams.mean()) <= JAM_SHARE:
        yield note("tolerance-jams", f"tolerances: {share:.1%} of the drives jam; tighten them or add clearance.")


def _flank(evaluation: Evaluation) -> Iterator[Finding]:
    design, gearing = evaluation.design, evaluation.gearing
    for curve in (flank.curve for flank in gearing.flanks):
        if curve.undercuts:
            kind = "centroid" if abs(curve.factor - 1) < 2e-3 else "looped" if curve.factor < 1 else "undercut"
            message = (
                f"The flank is trimmed ({kind}, l = {curve.factor:.4g}); it has corners where the pins sweep it away."
            )
            yield note("trimmed", message)
        elif curve.is_sharp and not gearing.corner_radius:
            radius = curve.tightest().radius
            sharp = f"the flank is nearly undercut, with a radius of {shown(design, radius)}"
            smaller = {"gear.pin_diameter": shown(design, 0.85 * design.gear.pin_diameter)}
            shorter = {"gear.eccentricity": shown(design, 0.9 * design.gear.eccentricity)}
            yield warning("sharp-flank", f"gear.pin_diameter: {sharp}.", smaller, shorter)
    if tips_collide(evaluation.analysis.design) and not (design.tip_cut.pitches or design.tip_cut.tip_diameter):
        larger = shown(design, 2 * gearing.throw, 1)
        yield warning(
            "tips-trimmed",
            "gear.pin_diameter: the cam's and the ring's tips would collide, so both are cut back to pass.",
            {"gear.pin_diameter": larger},
        )
    if design.tip_cut.pitches == "auto":
        chosen = f"takes pitches = {evaluation.pitches:g}" if evaluation.pitches else "leaves the tips whole"
        if gearing.corner_radius:
            chosen += f", with gear.corner_radius = {shown(design, gearing.corner_radius)}"
        yield note("auto-tip-cut", f'tip_cut.pitches: "auto" {chosen}.')
    elif design.gear.corner_radius == "auto" and gearing.corner_radius:
        yield note("auto-corner-radius", f'gear.corner_radius: "auto" takes {shown(design, gearing.corner_radius)}.')


def _chosen_relief(evaluation: Evaluation) -> Iterator[Finding]:
    design, gearing = evaluation.design, evaluation.gearing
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
    design, analysis, rounded = evaluation.design, evaluation.analysis, evaluation.with_round
    force, stress = (analysis.loading.at_corner(each) for each in (analysis.loading.forces, analysis.loading.stresses))
    if evaluation.gearing.corner_radius or not force:
        return
    allowed = analysis.allowable_stress
    suffers = f"{force:.0f} N and about {figure(stress, 0, 2)} MPa, against {allowed:.0f} allowed"
    message = f"gear.corner_radius: pins ride over a sharp corner with {suffers}."
    if rounded:
        before, after = (figure(run.rated_torque_nm, -1, 3) for run in (analysis, rounded))
        radius = shown(design, rounded.gearing.corner_radius)
        message += f" A corner_radius of {radius} raises the rated torque from {before} to {after} N·m."
    else:
        message += " No round fits this flank; keep more of it."
    cure = {"gear.corner_radius": shown(design, rounded.gearing.corner_radius)} if rounded else {}
    yield (
        warning("corner-contact", message, cure) if stress > CORNER_SHARE * allowed else note("corner-contact", message)
    )


def _sockets(evaluation: Evaluation) -> Iterator[Finding]:
    design, gearing = evaluation.design, evaluation.gearing
    if pin_support(design) != "socket":
        return
    if not lie_in_sockets(design, gearing):
        if design.drive:
            yield note(
                "no-sockets", "pins.support: the lobes leave no wall for sockets, so the pins turn in the covers."
            )
    elif gearing.pin_member == "inner" and gearing.flank.is_cut and socket_depth(gearing) < KEEPS_PIN:
        yield warning(
            "pins-loose", "pins.support: the sockets are too shallow to keep idle pins in.", {"pins.support": "fixed"}
        )


def _running(evaluation: Evaluation) -> Iterator[Finding]:
    design, analysis, drive = evaluation.design, evaluation.analysis, evaluation.drive
    if design.load.torque_nm is None:
        rating = "the uncut gear's rated torque" if design.tip_cut.pitches == "auto" else "the rated torque"
        if design.clearance.tip_relief == "auto":
            rating += " without a relief"
        if drive:
            rating = "the continuous torque" if drive.torques.continuous else "a tenth of the peak torque"
        yield note(
            "rated-torque",
            f"load.torque_nm is not given, so the figures are at {rating}, {analysis.torque_nm:.4g} N·m.",
        )
    if design.load.driver == "crank" and (drive.point.friction_at_rest if drive else analysis.loss_factor) >= 1:
        remedy = 'use pins.support = "bearing", a tip cut or a larger eccentricity'
        yield warning("self-locking", f"load.driver: the drive cannot be back-driven; if it must be, {remedy}.")
    if design.gear.discs > 1 and math.gcd(analysis.gearing.outer_teeth, design.gear.discs) > 1:
        message = "gear.discs: they meet the pins at the same instants, so their ripples add up rather than cancel."
        yield note("discs-in-step", message)


def _unused(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    if design.load.duty_percent and not evaluation.drive:
        yield warning("not-checked", "load.duty_percent: it is not checked without [output_pins] or [drive]; add one.")
    if design.load.life_hours and not evaluation.drive:
        yield warning(
            "not-checked", "load.life_hours: without [output_pins] or [drive], only the flanks are held to it."
        )
    is_beam, has_axles = design.process in BEAMS, design.pins.support in ("sleeve", "bearing")
    idle = (
        (
            design.gear.corner_radius and not evaluation.gearing.has_corners and design.tip_cut.pitches != "auto",
            "gear.corner_radius",
            "on a flank with no corners",
        ),
        (design.tip_cut.margin_deg and not design.tip_cut.pitches, "tip_cut.margin_deg", "without pitches"),
        (design.pins.axle_diameter and not has_axles, "pins.axle_diameter", "without sleeves"),
        (design.cam.kerf and not is_beam, "cam.kerf", f"on {design.process} parts"),
        (design.cam.tool_diameter and is_beam, "cam.tool_diameter", f"on {design.process}-cut parts; see cam.kerf"),
    )
    yield from (note("unused-key", f"{key}: it has no effect {where}.") for applies, key, where in idle if applies)


def _drive(drive: DriveAnalysis) -> Iterator[Finding]:
    design, wall = drive.design, min(drive.elastic.walls)
    least = 1.0 if lobe_material(design).family == "plastic" else 0.5
    if wall.thickness < least - 1e-9:
        thin = f"the wall between {wall.between} is only {shown(design, wall.thickness)}"
        yield warning(
            "thin-wall",
            f"output_pins: {thin}, where {shown(design, least)} is the least.",
            *thicker_walls(design, drive.gearing),
        )


def _of_limit(evaluation: Evaluation, limit: Limit) -> Finding:
    if limit.condition:
        key, code = ("duty_percent", "intermittent") if limit.code == "overheated" else ("life_hours", limit.code)
        return note(code, f"load.{key}: it takes this load only {limit.condition}; give this key to have that checked.")
    design, proposals = evaluation.design, list(limit.proposals)
    if limit.code not in ("jams", "self-locking", "tolerance-jams") and not proposals:
        proposals.append({"load.torque_nm": figure(0.97 * evaluation.analysis.torque_nm / limit.use, -1, 3)})
        if limit.code in ("overloaded", "output-pin-contact", "wall-stress") and limit.use < 3:
            proposals.append({"gear.width": shown(design, 1.02 * limit.use * design.gear.width, 1)})
    if limit.code == "self-locking":
        proposals = [{"lubricant.name": "grease"}, {"pins.support": "bearing"}]
    return warning(limit.code, f"{failure_of(limit)}: {limit.what}, {limit.state}.", *proposals)


def with_remedies(evaluation: Evaluation, most: int = MOST_REMEDIES) -> tuple[Finding, ...]:
    """The findings, the first few warnings each with a fix that has been tried. The rest keep their limit's hint."""
    found, hints = findings(evaluation), {limit.code: limit.remedy for limit in evaluation.limits if limit.fails}
    told = []
    for number, finding in enumerate(found):
        fix = remedy(evaluation.design, finding, findings, found) if finding.proposals and number < most else None
        hint = f" It may help to {hints[finding.code]}." if finding.code in hints else ""
        told.append(with_fix(finding, fix) if fix else Finding(finding.code, finding.severity, finding.message + hint))
    return tuple(told)


def verdict(evaluation: Evaluation, found: tuple[Finding, ...]) -> Verdict:
    design, drive, conditions = evaluation.design, evaluation.drive, []
    pauses = bool(drive and drive.point.permitted_duty < 100 / FULL_USE)
    if pauses and design.load.duty_percent:
        conditions.append(f"for {design.load.duty_percent:g} % of the time")
    if lacks_clearance(design):
        conditions.append("if it is made with more clearance than is drawn, or else it jams")
    if len({flank.curve.eccentricity for flank in evaluation.gearing.flanks}) > 1:
        conditions.append("if you give the cage a bearing of its own, which two poles need and cyclogen does not draw")
    if any(finding.code == "open-housing" for finding in found) and lubricant(design).is_oil:
        conditions.append("inside a closed housing of your own, which keeps the oil in")
    if any(finding.code == "not-located" for finding in found):
        conditions.append("if you hold its shafts along the axis, which its roller bearings do not")
    scope = "This is the mesh alone: add [drive] or [output_pins] to rate a drive."
    if drive:
        is_troubled = any(limit.fails and limit.code in UNRATED for limit in evaluation.limits)
        rated = f"rated for {drive.torques.continuous:g} N·m continuously and {drive.torques.peak:g} at its peak"
        scope = f"But for that, it would be {rated}." if is_troubled else f"It is {rated}."
    warned = sum(finding.severity == "warning" for finding in found)
    fixes = {finding.code: f"To mend it, {advice(finding.fix)}" for finding in found if finding.fix}
    limits = [
        limit._replace(remedy=fixes.get(limit.code, f"It may help to {limit.remedy}")) for limit in evaluation.limits
    ]
    return judge(evaluation.analysis.torque_nm, limits, conditions, pauses, warned, scope)
