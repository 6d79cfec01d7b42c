"""From a design to its gearing, refusing what cannot be made or would not turn."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from ..design.model import Design, changed, figure, pin_count, shown
from ..design.tables import TipCut
from ..findings import Finding, fault
from ..geometry.freedom import grown
from ..geometry.gearing import Gearing, curves_of, uncut_gearing
from ..geometry.numeric import Array, last_good
from ..geometry.pinwall import ribs_are_clear
from ..geometry.rounds import largest_corner_radius, shaped_gearing

MAX_FACTOR = 50.0
# At the very limit of undercut the flank has a cusp. This share of that eccentricity leaves it well rounded.
ROUNDED = 0.8


def checked_gearing(design: Design) -> tuple[Gearing | None, list[Finding]]:
    """The gearing, and every fault of the mesh. A tip cut or a round left to "auto" is not made here."""
    faults = list(_size_faults(design))
    if not _has_flanks(design):
        return None, faults
    uncut = uncut_gearing(design)
    if faults:  # still enough to judge the holes and the cutter by
        return uncut, faults
    if (uncut.flank.is_cut or not _is_plain(design)) and not _meshes(design):  # a whole flank always has two pins on it
        return uncut, [_lost_contact(design)]
    gearing, faults = _tip_cut(design, uncut)
    if not faults and isinstance(radius := design.gear.corner_radius, int | float):
        cut = TipCut() if design.tip_cut.pitches == "auto" else design.tip_cut
        rounded = shaped_gearing(design, cut, radius)
        gearing, faults = (rounded, []) if rounded else (gearing, [_round_too_large(design, cut, radius)])
    if design.pins.formed and not ribs_are_clear(gearing):
        cause = "these lobes reach round behind the pins, where formed pins have their ribs"
        faults.append(fault("no-ribs", f"pins.formed: {cause}; use false, or an eccentricity_factor of 1.2 or more."))
    return gearing, faults + _play_faults(design, gearing)


def _play_faults(design: Design, gearing: Gearing) -> list[Finding]:
    clearance, undersize = design.clearance, design.errors.pin_undersize
    if abs(clearance.shift) <= clearance.equidistant < gearing.flank.depth / 50 - undersize:
        return []  # no pin can be overlapped, and the play is too little to matter
    play = _play(gearing, 0)
    if not _is_clear(gearing, play):
        return [_overlap(design)]
    return [] if _is_caught(_play(gearing, undersize) if undersize else play) else [_slips(design)]


def _has_flanks(design: Design) -> bool:
    return design.errors.pin_undersize < design.gear.pin_diameter / 2 and all(
        curve.offset > 0.01 and curve.circle_radius - curve.eccentricity - curve.offset > 0.1 and curve.factor >= 0.29
        for curve in curves_of(design)
    )


def _is_plain(design: Design) -> bool:
    return _has_flanks(design) and not any(curve.undercuts for curve in curves_of(design))


def _meshes(design: Design) -> bool:
    return _has_flanks(design) and uncut_gearing(design).keeps_contact()


def _largest_eccentricity(design: Design, works: Callable[[Design], bool]) -> str | None:
    """Advice that gives the largest eccentricity that works. A free cage's two are scaled together."""
    gear = design.gear

    def scaled(scale: float) -> Design:
        ring = gear.ring_eccentricity and gear.ring_eccentricity * scale
        return changed(design, "gear", eccentricity=gear.eccentricity * scale, ring_eccentricity=ring)

    least = min(curve.factor for curve in curves_of(design)) / MAX_FACTOR
    if not 0 < least < 1 or not works(scaled(least)):
        return None
    best = scaled(last_good(lambda scale: works(scaled(scale)), least, 1, 30)).gear
    advice = f"an eccentricity of {shown(design, best.eccentricity, -1)} or less"
    advice += f" (about {shown(design, ROUNDED * best.eccentricity)} carries load well)"
    if gear.eccentricity_factor:
        factor = gear.eccentricity_factor * gear.eccentricity / best.eccentricity
        advice = (
            f"an eccentricity_factor of {figure(factor, 1)} or more (about {factor / ROUNDED:.3g} carries load well)"
        )
    if best.ring_eccentricity:
        advice += f" with a ring_eccentricity of {shown(design, best.ring_eccentricity, -1)}"
    return advice


def _size_faults(design: Design) -> Iterator[Finding]:
    gear, curves = design.gear, curves_of(design)
    pins = pin_count(gear.lobes, gear.kind)
    spacing = gear.pin_circle_diameter * math.sin(math.pi / pins)
    if gear.pin_diameter >= spacing * (1 - 1e-9):
        yield fault(
            "pins-collide",
            f"gear.pin_diameter: {pins} pins of {shown(design, gear.pin_diameter)} collide on this pin circle; they "
            f"touch at {shown(design, spacing, -1)}. Use less, say {shown(design, 0.5 * spacing, -1)}.",
        )
    if design.errors.pin_undersize >= gear.pin_diameter / 2:
        most = shown(design, gear.pin_diameter / 100)
        yield fault("no-pin", f"errors.pin_undersize: it leaves no pin; use, say, {most}.")
    elif curves[0].offset <= 0.01 or abs(design.clearance.shift) > gear.pin_circle_diameter / 8:
        most = shown(design, gear.pin_diameter / 200)
        yield fault("no-flank", f"clearance: it is out of all proportion to the gear; use, say, equidistant = {most}.")
    elif not _has_flanks(design) or not (gear.allow_undercut or _is_plain(design)):
        yield _undercut(design)
    elif max(curve.factor for curve in curves) > MAX_FACTOR * 1.01:
        key = "eccentricity" if curves[0].factor > MAX_FACTOR else "ring_eccentricity"
        usual = shown(design, gear.pin_circle_diameter / (2 * pins) / 2)
        yield fault("flat-lobes", f"gear.{key}: so small a value leaves no lobes to speak of; use, say, {usual}.")
    axle = design.pins.axle_diameter
    if axle and axle > 0.9 * gear.pin_diameter:
        most = shown(design, 0.65 * gear.pin_diameter)
        yield fault("sleeve", f"pins.axle_diameter: it leaves no sleeve; use, say, {most}.")


def _undercut(design: Design) -> Finding:
    gear = design.gear
    worst = min(curves_of(design), key=lambda curve: (not curve.undercuts, curve.factor))
    key = "eccentricity_factor" if gear.eccentricity_factor else "eccentricity"
    if worst.side < 0 and gear.ring_eccentricity:
        key = "ring_eccentricity"
    remedies = [_largest_eccentricity(design, _is_plain)]
    if worst.factor <= 1:
        cause = f"l = {worst.factor:.4g} is not above 1, so the pins' path loops or has cusps"
    else:
        cause = "the pins undercut the flank"
        pin = 2 * (min(curve.tightest()[1] for curve in curves_of(design)) - design.clearance.equidistant)
        if 0.1 < pin < gear.pin_diameter:
            limit, usable = shown(design, pin * (1 - 1e-9), -1), shown(design, 0.65 * pin)
            remedies.append(f"a gear.pin_diameter of {limit} or less (about {usable})")
    advice = ", or ".join(filter(None, remedies))
    advice = advice or f"a gear.pin_diameter of {shown(design, gear.pin_circle_diameter / worst.pins)} and no clearance"
    trim = " To build it with trimmed flanks, set gear.allow_undercut = true."
    if gear.allow_undercut:
        cause, trim = "the pins sweep away too much of the part", ""
    return fault("undercut", f"gear.{key}: {cause}. Use {advice}.{trim}")


def _lost_contact(design: Design) -> Finding:
    advice = _largest_eccentricity(design, _meshes) or "smaller pins"
    ratio = uncut_gearing(design).flank.contact_ratio
    return fault(
        "lost-contact",
        f"gear.eccentricity: so little flank survives that the mesh loses contact (contact ratio {ratio:.2f}). "
        f"Use {advice}.",
    )


def _tip_cut(design: Design, uncut: Gearing) -> tuple[Gearing, list[Finding]]:
    cut, flank = design.tip_cut, uncut.flank
    margin = math.radians(cut.margin_deg)

    def refused(key: str, cause: str, advice: str) -> tuple[Gearing, list[Finding]]:
        return uncut, [fault("tip-cut", f"tip_cut.{key}: {cause}; {advice}.")]

    if cut.tip_diameter is not None:
        radius, side = cut.tip_diameter / 2, flank.curve.side
        if side * (radius - flank.tip_radius) > 1e-3:
            cause = "it lies beyond the tips and cuts nothing"
        elif side * (radius - flank.root_radius) < 1e-3:
            cause = "it cuts the lobes away altogether"
        elif (gearing := uncut.cut_to_radius(radius)).keeps_contact():
            return gearing, []
        else:
            cause = f"the mesh loses contact (contact ratio {gearing.flank.contact_ratio:.2f})"
        options = [option.flank.tip_radius for option in uncut.tip_cuts(0).values()]
        if not options:
            return refused("tip_diameter", cause, "this gear has no tips to spare, so remove the key")
        deepest, whole = shown(design, 2 * options[0], side), shown(design, 2 * flank.tip_radius, -side)
        return refused("tip_diameter", cause, f"use a value from {deepest} to {whole}")

    if cut.pitches is None or isinstance(cut.pitches, str):
        return uncut, []
    zoned = uncut.cut_to_zone(cut.pitches, margin)
    if zoned and zoned.keeps_contact():
        return zoned, []
    if zoned:
        cause = f"the mesh loses contact (contact ratio {zoned.flank.contact_ratio:.2f})"
    else:
        cause = f"{cut.pitches:g} pitches and the margin end where there is no flank"
    counts = list(uncut.tip_cuts(margin))
    nearest = min(counts, key=lambda count: abs(count - float(cut.pitches or 0)), default=None)
    return refused(
        "pitches", cause, f'use {nearest:g}, or "auto"' if nearest else "this gear has none to spare, so remove the key"
    )


def _round_too_large(design: Design, cut: TipCut, radius: float) -> Finding:
    largest = largest_corner_radius(design, cut, radius)
    advice = f"use {shown(design, largest, -1)} or less" if largest else "no round fits here, so remove the key"
    cause = "so large a round would stand outside the flank, or leave too little of it"
    return fault("corner-radius", f"gear.corner_radius: {cause}; {advice}.")


def _play(gearing: Gearing, undersize: float) -> Array:
    """The arc through which each pin is free, as [flank, position, disc, pin]."""
    curve = gearing.flank.curve
    if (curve.circle_radius, curve.offset) == (gearing.circle_radius, gearing.pin_radius - undersize):
        return np.zeros((1, 1, 1, 1))
    pole_angle, found = gearing.pole_angles(gearing.positions(8)[0]), []
    for flank in gearing.flanks:
        centres = flank.curve._replace(circle_radius=gearing.circle_radius).pin_centre(pole_angle)
        free = grown(flank, gearing.pin_radius - undersize).freedom(centres)[0]
        found.append(np.where(gearing.touches(pole_angle) | (free < 0), free * gearing.circle_radius, np.inf))
    return np.array(found)


def _is_clear(gearing: Gearing, play: Array) -> bool:
    """Whether no pin overlaps a lobed part where it should stand."""
    curve = gearing.flank.curve
    if curve.circle_radius == gearing.circle_radius:
        return curve.offset >= gearing.pin_radius
    return bool(play.min() > -1e-4)


def _is_caught(play: Array) -> bool:
    """Whether, at every crank angle, turning the part brings it up against a pin."""
    return bool(play.max(axis=0).min(axis=(1, 2)).max() < math.inf)


def _slips(design: Design) -> Finding:
    def works(share: float) -> bool:
        trial = changed(design, "clearance", equidistant=share * clearance.equidistant, shift=share * clearance.shift)
        return _is_caught(_play(uncut_gearing(trial), share * undersize))

    clearance, undersize = design.clearance, design.errors.pin_undersize
    share = last_good(works, 0, 1, 10) / 2
    given = {
        "clearance.equidistant": clearance.equidistant,
        "clearance.shift": clearance.shift,
        "errors.pin_undersize": undersize,
    }
    advice = " and ".join(f"{key} = {shown(design, share * value)}" for key, value in given.items() if value)
    return fault(
        "lost-contact",
        f"{max(given, key=given.__getitem__)}: with so much play the lobes slip past the pins; use {advice}.",
    )


def _overlap(design: Design) -> Finding:
    clearance = design.clearance
    ample = abs(clearance.shift)

    def works(equidistant: float) -> bool:
        trial = changed(design, "clearance", equidistant=equidistant)
        return _has_flanks(trial) and _is_clear(gearing := uncut_gearing(trial), _play(gearing, 0))

    least = last_good(works, ample, clearance.equidistant, 16)
    return fault(
        "overlap",
        f"clearance.equidistant: with shift = {shown(design, clearance.shift)}, the pins overlap the flank; "
        f"use {shown(design, least, 1)} or more.",
    )
