"""From a design to its gearing, refusing what cannot be made or would not turn."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..design.keys import MM_PER_UNIT
from ..design.model import Design, changed, drawn_oversize, pin_count, relief_depth, shown, with_relief
from ..design.tables import TipCut
from ..findings import Changes, Finding, fault
from ..geometry.freedom import grown
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array, last_good
from ..geometry.pinwall import ribs_are_clear
from ..geometry.rounds import largest_corner_radius, shaped_gearing
from ..geometry.trochoid import LEAST_RELIEF
from ..geometry.uncut import curves_of, uncut_gearing
from ..rounding import figure

MAX_FACTOR = 50.0
# At the very limit of undercut the flank has a cusp. This share of that eccentricity leaves it well rounded.
ROUNDED = 0.8


def checked_gearing(design: Design) -> tuple[Gearing | None, list[Finding]]:
    """The gearing, and every fault of the mesh. A tip cut, a round or a relief left to "auto" is not made here."""
    if not relief_depth(design):
        return _checked(design)
    if _has_flanks(design):
        gearing, faults = _checked(design)
        if not any(fault.code == "lost-contact" for fault in faults):
            return gearing, faults
    # The relief is to blame only if the design would do without it.
    gearing, faults = _checked(with_relief(design, 0.0))
    return gearing, faults or [_relief_too_deep(design)]


def _checked(design: Design) -> tuple[Gearing | None, list[Finding]]:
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
        faults.append(
            fault("no-ribs", f"pins.formed: {cause}.", {"gear.eccentricity_factor": 1.2}, {"pins.formed": False})
        )
    return gearing, faults + _play_faults(design, gearing)


def _play_faults(design: Design, gearing: Gearing) -> list[Finding]:
    clearance, undersize = design.clearance, design.errors.pin_undersize
    # Within a pitch of the root there is always a pin to carry, and the relief is no deeper there than this.
    relieved = gearing.relief * (1 - math.cos(gearing.pitch)) / 2
    if abs(clearance.shift) <= clearance.equidistant < gearing.flank.depth / 50 - undersize - relieved:
        return []  # no pin can be overlapped, and the play is too little to matter
    shrinks = min(drawn_oversize(design), undersize)
    play = _play(gearing, shrinks)
    if not _is_clear(gearing, play, shrinks):
        return [_overlap(design)]
    return [] if _is_caught(_play(gearing, undersize) if undersize else play) else [_slips(design)]


def _has_flanks(design: Design) -> bool:
    return design.errors.pin_undersize < design.gear.pin_diameter / 2 and all(
        curve.offset > 0.01
        and curve.circle_radius - curve.eccentricity - curve.offset > 0.1
        and curve.factor >= 0.29
        and not curve.relief_flaw
        for curve in curves_of(design)
    )


def _is_plain(design: Design) -> bool:
    return _has_flanks(design) and not any(curve.undercuts for curve in curves_of(design))


def _meshes(design: Design) -> bool:
    return _has_flanks(design) and uncut_gearing(design).keeps_contact()


def _scaled(design: Design, scale: float) -> Design:
    """A free cage's two eccentricities are scaled together."""
    gear = design.gear
    ring = gear.ring_eccentricity and gear.ring_eccentricity * scale
    return changed(design, "gear", eccentricity=gear.eccentricity * scale, ring_eccentricity=ring)


def _largest_scale(design: Design, works: Callable[[Design], bool], steps: int) -> float | None:
    """Of the eccentricity."""
    least = min(curve.factor for curve in curves_of(design)) / MAX_FACTOR
    if not 0 < least < 1 or not works(_scaled(design, least)):
        return None
    return last_good(lambda scale: works(_scaled(design, scale)), least, 1, steps)


def _eccentricity_of(design: Design, scale: float | None) -> Changes:
    """The change that scales it, in the keys that the design uses."""
    if scale is None:
        return {}
    gear = _scaled(design, scale).gear
    changes = {"gear.eccentricity": figure(gear.eccentricity / MM_PER_UNIT[design.units], -1, 3)}
    if gear.eccentricity_factor:
        changes = {"gear.eccentricity_factor": figure(gear.eccentricity_factor / scale, 1, 3)}
    if gear.ring_eccentricity:
        changes["gear.ring_eccentricity"] = figure(gear.ring_eccentricity / MM_PER_UNIT[design.units], -1, 3)
    return changes


def _size_faults(design: Design) -> Iterator[Finding]:
    gear, curves = design.gear, curves_of(design)
    pins = pin_count(gear.lobes, gear.kind)
    spacing = gear.pin_circle_diameter * math.sin(math.pi / pins)
    if gear.pin_diameter >= spacing * (1 - 1e-9):
        size, most = shown(design, gear.pin_diameter), shown(design, spacing, -1)
        cause = f"{pins} pins of {size} collide on this pin circle; they touch at {most}"
        yield fault(
            "pins-collide", f"gear.pin_diameter: {cause}.", {"gear.pin_diameter": shown(design, 0.55 * spacing, -1)}
        )
    if design.errors.pin_undersize >= gear.pin_diameter / 2:
        yield fault(
            "no-pin",
            "errors.pin_undersize: it leaves no pin.",
            {"errors.pin_undersize": shown(design, gear.pin_diameter / 100)},
        )
    elif curves[0].offset <= 0.01 or abs(design.clearance.shift) > gear.pin_circle_diameter / 8:
        usual = {"clearance.shift": None, "clearance.equidistant": shown(design, gear.pin_diameter / 200)}
        yield fault("no-flank", "clearance: it is out of all proportion to the gear.", usual)
    elif not _has_flanks(design) or not (gear.allow_undercut or _is_plain(design)):
        yield _undercut(design)
    elif max(curve.factor for curve in curves) > MAX_FACTOR * 1.01:
        key = "gear.eccentricity" if curves[0].factor > MAX_FACTOR else "gear.ring_eccentricity"
        usual = {key: shown(design, gear.pin_circle_diameter / (2 * pins) / 2)}
        yield fault("flat-lobes", f"{key}: so small a value leaves no lobes to speak of.", usual)
    axle = design.pins.axle_diameter
    if axle and axle > 0.9 * gear.pin_diameter:
        yield fault(
            "sleeve",
            "pins.axle_diameter: it leaves no sleeve.",
            {"pins.axle_diameter": shown(design, 0.65 * gear.pin_diameter)},
        )


def _undercut(design: Design) -> Finding:
    gear = design.gear
    worst = min(curves_of(design), key=lambda curve: (not curve.undercuts, curve.factor))
    key = "eccentricity_factor" if gear.eccentricity_factor else "eccentricity"
    if worst.side < 0 and gear.ring_eccentricity:
        key = "ring_eccentricity"
    scale, whole = _largest_scale(design, _is_plain, 30), []
    proposals = [_eccentricity_of(design, scale and ROUNDED * scale)]
    if scale and gear.eccentricity_factor:
        whole.append(f"an eccentricity_factor of {figure(gear.eccentricity_factor / scale, 1)} or more")
    elif scale and not gear.ring_eccentricity:
        whole.append(f"an eccentricity of {shown(design, scale * gear.eccentricity, -1)} or less")
    cause = f"l = {worst.factor:.4g} is not above 1, so the pins' path loops or has cusps"
    if worst.factor > 1:
        cause = "the pins undercut the flank"
        pin = gear.pin_diameter + 2 * min(curve.tightest().radius for curve in curves_of(design))
        if 0.1 < pin < gear.pin_diameter:
            whole.append(f"a gear.pin_diameter of {shown(design, pin * (1 - 1e-9), -1)} or less")
            proposals.append({"gear.pin_diameter": shown(design, 0.65 * pin)})
    if scale is None:
        usual = {"gear.pin_diameter": shown(design, gear.pin_circle_diameter / worst.pins, -1)}
        proposals += [{"clearance": None}, usual, {**usual, "clearance": None}]
    message = f"gear.{key}: {'the pins sweep away too much of the part' if gear.allow_undercut else cause}."
    if whole:
        message += f" The flank stays whole with {', or '.join(whole)}"
        message += "." if gear.allow_undercut else "; gear.allow_undercut = true admits trimmed flanks."
    return fault("undercut", message, *proposals)


def _lost_contact(design: Design) -> Finding:
    scale, ratio = _largest_scale(design, _is_plain, 16), uncut_gearing(design).flank.contact_ratio
    return fault(
        "lost-contact",
        f"gear.eccentricity: so little flank survives that the mesh loses contact (contact ratio {ratio:.2f}).",
        _eccentricity_of(design, scale and ROUNDED * scale),
        {"gear.pin_diameter": shown(design, design.gear.pin_diameter / 2)},
    )


def _tip_cut(design: Design, uncut: Gearing) -> tuple[Gearing, list[Finding]]:
    cut, flank = design.tip_cut, uncut.flank
    margin = math.radians(cut.margin_deg)

    def refused(key: str, cause: str, values: list[Any]) -> tuple[Gearing, list[Finding]]:
        proposals = [{f"tip_cut.{key}": value} for value in (*values[:3], None)]
        return uncut, [fault("tip-cut", f"tip_cut.{key}: {cause}.", *proposals)]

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
        options.sort(key=lambda option: abs(option - radius))
        return refused("tip_diameter", cause, [shown(design, 2 * option, side) for option in options])

    if cut.pitches is None or isinstance(cut.pitches, str):
        return uncut, []
    zoned = uncut.cut_to_zone(cut.pitches, margin)
    if zoned and zoned.keeps_contact():
        return zoned, []
    if zoned:
        cause = f"the mesh loses contact (contact ratio {zoned.flank.contact_ratio:.2f})"
    else:
        cause = f"{cut.pitches:g} pitches and the margin end where there is no flank"
    return refused(
        "pitches", cause, sorted(uncut.tip_cuts(margin), key=lambda count: abs(count - float(cut.pitches or 0)))
    )


def _round_too_large(design: Design, cut: TipCut, radius: float) -> Finding:
    largest = largest_corner_radius(design, cut, radius)
    most = shown(design, largest, -1) if largest else None
    cause = "so large a round would stand outside the flank, or leave too little of it"
    limit = f"the largest that can be made is {most}" if most else "none fits here"
    return fault("corner-radius", f"gear.corner_radius: {cause}; {limit}.", {"gear.corner_radius": most})


def _relief_too_deep(design: Design) -> Finding:
    def works(depth: float) -> bool:
        trial = with_relief(design, depth)
        return _has_flanks(trial) and not _checked(trial)[1]

    flaws = [curve.relief_flaw for curve in curves_of(design) if curve.relief_flaw]
    cause = flaws[0] if flaws else "so deep a relief leaves no pin to carry the load at some crank angles"
    whole_lobe = 2 * design.gear.eccentricity
    largest = last_good(works, 0.0, min(relief_depth(design), whole_lobe), 16)
    most = shown(design, largest, -1) if largest >= LEAST_RELIEF else "0"
    message = f"clearance.tip_relief: {cause}; the largest depth that works is {most}."
    if largest > design.gear.eccentricity / 2:
        message += ' One that pays is far shallower, and "auto" finds it.'
    return fault("tip-relief", message, {"clearance.tip_relief": most})


def _play(gearing: Gearing, undersize: float) -> Array:
    """The arc through which each pin is free, as [flank, position, disc, pin]."""
    curve = gearing.flank.curve
    if (curve.circle_radius, curve.offset, curve.relief) == (gearing.circle_radius, gearing.pin_radius - undersize, 0):
        return np.zeros((1, 1, 1, 1))
    pole_angle, found = gearing.pole_angles(gearing.positions(8)[0]), []
    for flank in gearing.flanks:
        centres = flank.curve._replace(circle_radius=gearing.circle_radius).pin_centre(pole_angle)
        free = grown(flank, gearing.pin_radius - undersize).freedom(centres)[0]
        found.append(np.where(gearing.touches(pole_angle) | (free < 0), free * gearing.circle_radius, np.inf))
    return np.array(found)


def _is_clear(gearing: Gearing, play: Array, undersize: float = 0.0) -> bool:
    """Whether no pin overlaps a lobed part where it should stand."""
    curve = gearing.flank.curve
    if curve.circle_radius == gearing.circle_radius:
        return curve.offset >= gearing.pin_radius - undersize * (1 + 1e-9)
    return bool(play.min() > -1e-4)


def _is_caught(play: Array) -> bool:
    """Whether, at every crank angle, turning the part brings it up against a pin."""
    return bool(play.max(axis=0).min(axis=(1, 2)).max() < math.inf)


def _slips(design: Design) -> Finding:
    given = {
        "clearance.equidistant": design.clearance.equidistant,
        "clearance.shift": design.clearance.shift,
        "errors.pin_undersize": design.errors.pin_undersize,
    }
    proposals: list[Changes] = [
        {key: shown(design, share * value) for key, value in given.items() if value} for share in (0.5, 0.1, 0.01)
    ]
    key, cause = max(given, key=given.__getitem__), "with so much play the lobes slip past the pins"
    if isinstance(pitches := design.tip_cut.pitches, int | float):
        key, cause = "tip_cut.pitches", "the cut leaves lobes so low that, with the clearance, they slip past the pins"
        proposals = [{key: math.ceil(times * pitches)} for times in (1.5, 2, 3, 5, 8)] + [{key: None}] + proposals[1:]
    elif design.tip_cut.tip_diameter:
        proposals.append({"tip_cut": None})
    return fault("lost-contact", f"{key}: {cause}.", *proposals)


def _overlap(design: Design) -> Finding:
    clearance = design.clearance
    ample = abs(clearance.shift)

    def works(equidistant: float) -> bool:
        trial = changed(design, "clearance", equidistant=equidistant)
        return _has_flanks(trial) and _is_clear(gearing := uncut_gearing(trial), _play(gearing, 0))

    least = last_good(works, ample, clearance.equidistant, 16)
    return fault(
        "overlap",
        f"clearance.equidistant: with shift = {shown(design, clearance.shift)}, the pins overlap the flank. "
        "For a part that is drawn oversize because it comes out small, give errors.pin_undersize.",
        {"clearance.equidistant": shown(design, least, 1)},
        {"clearance.equidistant": shown(design, ample, 1)},
    )
