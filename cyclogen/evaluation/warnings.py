"""The warnings and notes on a design that can be built."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..cam.tools import BEAMS
from ..design.model import changed, figure, lobe_material, notices_of, pin_support, shown, suggested_clearance
from ..findings import Finding, note, warning
from ..geometry.gearing import curves_of, tips_collide
from ..geometry.pinwall import KEEPS_PIN, lie_in_sockets, socket_depth
from ..mesh.load_sharing import allowable_stress
from ..rating.bearings import DEFAULT_LIFE_H
from ..rating.drive import DriveRating
from .pipeline import Evaluation

# A sharp corner's stress rests on an assumed edge radius, so it is warned of from this share of the allowable.
CORNER_SHARE = 2 / 3


def findings(evaluation: Evaluation) -> tuple[Finding, ...]:
    """Warnings first."""
    found = [
        warning(limit.code, f"Overloaded: {limit.what}, {limit.state}; {limit.remedy}.")
        for limit in evaluation.limits
        if limit.is_exceeded
    ]
    found += [
        *_fit(evaluation),
        *_flank(evaluation),
        *_sharp_corner(evaluation),
        *_sockets(evaluation),
        *_running(evaluation),
        *_unused(evaluation),
        *notices_of(evaluation.design),
    ]
    if evaluation.rating:
        found += _drive(evaluation.rating)
    return tuple(sorted(found, key=lambda finding: finding.severity != "warning"))


def _fit(evaluation: Evaluation) -> Iterator[Finding]:
    design, analysis = evaluation.design, evaluation.analysis
    room = design.clearance.equidistant + design.clearance.shift + design.errors.pin_undersize
    usual = suggested_clearance(design.process, design.gear.pin_circle_diameter)
    advice = f"use {shown(design, usual)} for {design.process} parts."
    cleared = curves_of(changed(design, "clearance", equidistant=usual))
    if not design.gear.allow_undercut and any(curve.undercuts for curve in cleared):
        advice = advice[:-1] + ', with gear.allow_undercut = true and gear.corner_radius = "auto".'
    if room < 1e-6:
        yield warning("no-clearance", f"clearance.equidistant: with no clearance a real drive will jam; {advice}")
    elif usual >= 0.1 and room < usual / 2:
        yield warning("tight-clearance", f"clearance.equidistant: with so little the drive will jam; {advice}")
    if not analysis.assembles:
        yield warning(
            "jams",
            "errors.pin_undersize: with this axis offset the drive jams. It turns from "
            f"{shown(design, analysis.least_undersize, 1)}, which the figures assume.",
        )
    for _, study in evaluation.studies[:1]:
        if study.jams.any():
            remark = warning if study.jams.mean() > 0.01 else note
            share = f"{study.jams.mean():.1%} of the drives made to these tolerances jam"
            yield remark("tolerance-jams", f"tolerances: {share}; tighten them or add clearance.")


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
            radius = curve.tightest()[1] - curve.offset
            sharp = f"the flank is nearly undercut, with a radius of {shown(design, radius)}"
            smaller = shown(design, 0.85 * design.gear.pin_diameter)
            yield warning("sharp-flank", f"gear.pin_diameter: {sharp}; use {smaller}, or a smaller eccentricity.")
    if tips_collide(design) and not (design.tip_cut.pitches or design.tip_cut.tip_diameter):
        larger = shown(design, 2 * gearing.throw, 1)
        yield warning(
            "tips-trimmed",
            "gear.pin_diameter: the cam's and the ring's tips would collide, so both are cut back to pass. "
            f"To keep them whole, use {larger} or more, or smaller eccentricities.",
        )
    if design.tip_cut.pitches == "auto":
        chosen = f"takes pitches = {evaluation.pitches:g}" if evaluation.pitches else "leaves the tips whole"
        if gearing.corner_radius:
            chosen += f", with gear.corner_radius = {shown(design, gearing.corner_radius)}"
        yield note("auto-tip-cut", f'tip_cut.pitches: "auto" {chosen}.')
    elif design.gear.corner_radius == "auto" and gearing.corner_radius:
        yield note("auto-corner-radius", f'gear.corner_radius: "auto" takes {shown(design, gearing.corner_radius)}.')


def _sharp_corner(evaluation: Evaluation) -> Iterator[Finding]:
    design, analysis, rounded = evaluation.design, evaluation.analysis, evaluation.with_round
    force, stress = (analysis.loading.at_corner(each) for each in (analysis.loading.forces, analysis.loading.stresses))
    if evaluation.gearing.corner_radius or not force:
        return
    allowed = allowable_stress(design)
    suffers = f"{force:.0f} N and about {figure(stress, 0, 2)} MPa, against {allowed:.0f} allowed"
    message = f"gear.corner_radius: pins ride over a sharp corner with {suffers}."
    if rounded:
        before, after = (figure(run.mesh.rated_torque_nm, -1, 3) for run in (analysis, rounded))
        radius = shown(design, rounded.gearing.corner_radius)
        message += f" A corner_radius of {radius} raises the rated torque from {before} to {after} N·m."
    else:
        message += " No round fits this flank; keep more of it."
    yield (warning if stress > CORNER_SHARE * allowed else note)("corner-contact", message)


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
        yield warning("pins-loose", 'pins.support: the sockets are too shallow to keep idle pins in; use "fixed".')


def _running(evaluation: Evaluation) -> Iterator[Finding]:
    design, analysis, rating = evaluation.design, evaluation.analysis, evaluation.rating
    if design.load.torque_nm is None:
        of = "the uncut gear's" if design.tip_cut.pitches == "auto" else "the"
        message = f"load.torque_nm is not given, so the figures are at {of} rated torque, {analysis.torque_nm:.4g} N·m."
        yield note("rated-torque", message)
    if (rating.loss_factor() if rating else analysis.loss_factor) >= 1:
        remedy = 'use pins.support = "bearing", a tip cut or a larger eccentricity'
        yield warning("self-locking", f"load.driver: the drive cannot be back-driven; if it must be, {remedy}.")
    if design.gear.discs > 1 and math.gcd(analysis.gearing.outer_teeth, design.gear.discs) > 1:
        message = "gear.discs: they meet the pins at the same instants, so their ripples add up rather than cancel."
        yield note("discs-in-step", message)


def _unused(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    for key in ("life_hours", "duty_percent"):
        if getattr(design.load, key) and not evaluation.rating:
            yield warning("not-checked", f"load.{key}: it is not checked without [output_pins] or [drive]; add one.")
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


def _drive(rating: DriveRating) -> Iterator[Finding]:
    design, wall = rating.design, rating.thinnest_wall
    least = 1.0 if lobe_material(design).family == "plastic" else 0.5
    if wall.thickness < least - 1e-9:
        thin = f"the wall between {wall.between} is only {shown(design, wall.thickness)}"
        yield warning("thin-wall", f"output_pins: {thin}; leave {shown(design, least)} or more.")
    if design.load.duty_percent is None and rating.permitted_duty < 100:
        yield note(
            "intermittent",
            f"load.duty_percent: without more cooling, this load can run for {figure(rating.permitted_duty, -1, 2)} % "
            f"of the time before the drive passes {rating.hottest:.0f} °C.",
        )
    if design.load.life_hours is None and rating.bearing_life_h < DEFAULT_LIFE_H:
        life = f"the eccentric bearing lasts {figure(rating.bearing_life_h, 0, 3)} h at full load and speed"
        yield note("bearing-life", f"load.life_hours: {life}; give this key to have that checked.")
