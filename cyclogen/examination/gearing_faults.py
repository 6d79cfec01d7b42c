"""From a design to its gearing, refusing what cannot be made or would not turn."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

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
from ..geometry.trochoid import LEAST_RELIEF, Trochoid
from ..geometry.uncut import curves_of, uncut_gearing
from ..rounding import figure

# Above this l there are no lobes to speak of. A design may exceed it by this factor before it is refused.
MAX_FACTOR = 50.0
FACTOR_SLACK = 1.01
# No flank is worked out under this l, nor with less than these, in mm, for the pin's offset and the innermost radius.
MIN_FACTOR = 0.29
MIN_OFFSET = 0.01
MIN_INNER_RADIUS = 0.1
# A larger shift, as a share of the pin circle's diameter, is out of all proportion.
MAX_SHIFT_SHARE = 1 / 8
# A thicker axle, as a share of the pin's diameter, leaves no sleeve.
MAX_AXLE_SHARE = 0.9
# Play under the lobes' depth over this is too little to let them slip.
DEPTH_PER_HARMLESS_PLAY = 50
# The play is looked at in so many positions of the crank, and an overlap under this many mm is taken as none.
PLAY_POSITIONS = 8
OVERLAP_TOLERANCE = 1e-4
# A tip diameter within this many mm, on the radius, of the tips or the roots is taken to lie on them.
RADIUS_TOLERANCE = 1e-3
# Bisections for a limit that a message or a proposal names; more for that of undercut.
BISECTIONS = 16
UNDERCUT_BISECTIONS = 30

# The rest are what the faults propose.
# At the very limit of undercut the flank has a cusp. This share of that eccentricity leaves it well rounded.
ROUNDED = 0.8
# The same for the pin's diameter. No pin is proposed where that limit is under so many mm.
ROUNDED_PIN = 0.65
MIN_PIN_DIAMETER = 0.1
# For pins that collide: this share of the distance between them.
PIN_SHARE = 0.55
# For an axle that leaves no sleeve: this share of the pin's diameter.
AXLE_SHARE = 0.65
# For an undersize or a clearance out of all proportion: the pin's diameter over these.
PIN_PER_UNDERSIZE = 100
PIN_PER_CLEARANCE = 200
# Values of l: for lobes that are too flat, and for lobes that reach the ribs of formed pins.
FACTOR_FOR_FLAT_LOBES = 2
FACTOR_FOR_RIBS = 1.2
# For a tip cut that fails: so many of the nearest that work.
NEAREST_CUTS = 3
# For lobes that slip: these shares of the play, or these multiples of the pitches that the cut keeps.
PLAY_SHARES = (0.5, 0.1, 0.01)
PITCH_MULTIPLES = (1.5, 2, 3, 5, 8)
# A relief deeper than this share of the eccentricity is far deeper than one that pays.
DEEP_RELIEF_SHARE = 0.5


class CheckedGearing(NamedTuple):
    gearing: Gearing | None  # None if the design has no flanks
    faults: list[Finding]


def checked_gearing(design: Design) -> CheckedGearing:
    """The gearing, and every fault of the mesh. A tip cut, corner radius or relief left to "auto" is not made here."""
    if not relief_depth(design):
        return _checked(design)
    if _has_flanks(design):
        relieved = _checked(design)
        if not any(finding.code == "lost-contact" for finding in relieved.faults):
            return relieved
    # The relief is to blame only if the design would do without it.
    unrelieved = _checked(with_relief(design, 0.0))
    return CheckedGearing(unrelieved.gearing, unrelieved.faults or [_relief_too_deep(design)])


def _checked(design: Design) -> CheckedGearing:
    faults = list(_size_faults(design))
    if not _has_flanks(design):
        return CheckedGearing(None, faults)
    uncut = uncut_gearing(design)
    if faults:  # still enough to judge the holes and the cutter by
        return CheckedGearing(uncut, faults)
    is_trimmed = uncut.flank.is_cut or not _is_free_of_undercut(design)
    if is_trimmed and not uncut.keeps_contact():  # a complete flank always has two pins on it
        return CheckedGearing(uncut, [_lost_contact(design)])
    gearing, faults = _with_tip_cut(design, uncut)
    if not faults:
        gearing, faults = _with_corner_radius(design, gearing)
    if design.pins.formed and not ribs_are_clear(gearing):
        faults.append(_no_ribs())
    return CheckedGearing(gearing, faults + _play_faults(design, gearing))


def _no_ribs() -> Finding:
    message = "pins.formed: these lobes reach round behind the pins, where formed pins have their ribs."
    return fault("no-ribs", message, {"gear.eccentricity_factor": FACTOR_FOR_RIBS}, {"pins.formed": False})


def _play_faults(design: Design, gearing: Gearing) -> list[Finding]:
    clearance = design.clearance
    undersize = design.errors.pin_undersize
    # Within a pitch of the root there is always a pin to carry, and the relief is no deeper there than this.
    relief_near_root = gearing.relief * (1 - math.cos(gearing.pitch)) / 2
    harmless_play = gearing.flank.depth / DEPTH_PER_HARMLESS_PLAY - undersize - relief_near_root
    if abs(clearance.shift) <= clearance.equidistant < harmless_play:
        return []  # no pin can be overlapped, and the play is too little to matter
    shrinkage = min(drawn_oversize(design), undersize)
    play = _play(gearing, shrinkage)
    if not _is_clear(gearing, play, shrinkage):
        return [_overlap(design)]
    if undersize:
        play = _play(gearing, undersize)
    return [] if _is_caught(play) else [_slips(design)]


def _has_flanks(design: Design) -> bool:
    return design.errors.pin_undersize < design.gear.pin_diameter / 2 and all(
        curve.offset > MIN_OFFSET
        and curve.circle_radius - curve.eccentricity - curve.offset > MIN_INNER_RADIUS
        and curve.factor >= MIN_FACTOR
        and not curve.relief_flaw
        for curve in curves_of(design)
    )


def _is_free_of_undercut(design: Design) -> bool:
    return _has_flanks(design) and not any(curve.undercuts for curve in curves_of(design))


def _scaled(design: Design, scale: float) -> Design:
    """A free cage's two eccentricities are scaled together."""
    gear = design.gear
    ring_eccentricity = gear.ring_eccentricity
    if ring_eccentricity:
        ring_eccentricity *= scale
    return changed(design, "gear", eccentricity=gear.eccentricity * scale, ring_eccentricity=ring_eccentricity)


def _undercut_scale(design: Design, steps: int) -> float | None:
    """The largest share of its eccentricity at which the design is free of undercut, if there is one."""

    def works(scale: float) -> bool:
        return _is_free_of_undercut(_scaled(design, scale))

    min_scale = min(curve.factor for curve in curves_of(design)) / MAX_FACTOR
    if not 0 < min_scale < 1 or not works(min_scale):
        return None
    return last_good(works, min_scale, 1, steps)


def _smaller_eccentricity(design: Design, undercut_scale: float | None) -> Changes:
    """The change that takes it well short of undercut, in the keys that the design uses."""
    if undercut_scale is None:
        return {}
    scale = ROUNDED * undercut_scale
    gear = _scaled(design, scale).gear
    mm_per_unit = MM_PER_UNIT[design.units]
    if gear.eccentricity_factor:
        changes = {"gear.eccentricity_factor": figure(gear.eccentricity_factor / scale, 1, 3)}
    else:
        changes = {"gear.eccentricity": figure(gear.eccentricity / mm_per_unit, -1, 3)}
    if gear.ring_eccentricity:
        changes["gear.ring_eccentricity"] = figure(gear.ring_eccentricity / mm_per_unit, -1, 3)
    return changes


def _size_faults(design: Design) -> Iterator[Finding]:
    gear = design.gear
    pins = pin_count(gear.lobes, gear.kind)
    spacing = gear.pin_circle_diameter * math.sin(math.pi / pins)
    if gear.pin_diameter >= spacing * (1 - 1e-9):
        diameter = shown(design, gear.pin_diameter)
        cause = f"{pins} pins of {diameter} collide on this pin circle; they touch at {shown(design, spacing, -1)}"
        proposal = {"gear.pin_diameter": shown(design, PIN_SHARE * spacing, -1)}
        yield fault("pins-collide", f"gear.pin_diameter: {cause}.", proposal)
    if flank_fault := _flank_fault(design, pins):
        yield flank_fault
    axle = design.pins.axle_diameter
    if axle and axle > MAX_AXLE_SHARE * gear.pin_diameter:
        proposal = {"pins.axle_diameter": shown(design, AXLE_SHARE * gear.pin_diameter)}
        yield fault("sleeve", "pins.axle_diameter: it leaves no sleeve.", proposal)


def _flank_fault(design: Design, pins: int) -> Finding | None:
    """The first reason why the sizes give no proper flank."""
    gear = design.gear
    curves = curves_of(design)
    if design.errors.pin_undersize >= gear.pin_diameter / 2:
        undersize = shown(design, gear.pin_diameter / PIN_PER_UNDERSIZE)
        return fault("no-pin", "errors.pin_undersize: it leaves no pin.", {"errors.pin_undersize": undersize})
    if curves[0].offset <= MIN_OFFSET or abs(design.clearance.shift) > MAX_SHIFT_SHARE * gear.pin_circle_diameter:
        equidistant = shown(design, gear.pin_diameter / PIN_PER_CLEARANCE)
        proposal = {"clearance.shift": None, "clearance.equidistant": equidistant}
        return fault("no-flank", "clearance: it is out of all proportion to the gear.", proposal)
    if not _has_flanks(design) or not (gear.allow_undercut or _is_free_of_undercut(design)):
        return _undercut(design)
    if max(curve.factor for curve in curves) > MAX_FACTOR * FACTOR_SLACK:
        key = "gear.eccentricity" if curves[0].factor > MAX_FACTOR else "gear.ring_eccentricity"
        eccentricity = shown(design, gear.pin_circle_diameter / (2 * pins) / FACTOR_FOR_FLAT_LOBES)
        return fault("flat-lobes", f"{key}: so small a value leaves almost no lobes.", {key: eccentricity})
    return None


def _undercut(design: Design) -> Finding:
    gear = design.gear
    curves = curves_of(design)
    worst = min(curves, key=lambda curve: (not curve.undercuts, curve.factor))
    scale = _undercut_scale(design, UNDERCUT_BISECTIONS)
    proposals = [_smaller_eccentricity(design, scale)]
    remedies = []
    if scale and gear.eccentricity_factor:
        remedies.append(f"an eccentricity_factor of {figure(gear.eccentricity_factor / scale, 1)} or more")
    elif scale and not gear.ring_eccentricity:
        remedies.append(f"an eccentricity of {shown(design, scale * gear.eccentricity, -1)} or less")
    if worst.factor > 1:
        max_pin = gear.pin_diameter + 2 * min(curve.tightest().radius for curve in curves)
        if MIN_PIN_DIAMETER < max_pin < gear.pin_diameter:
            remedies.append(f"a gear.pin_diameter of {shown(design, max_pin * (1 - 1e-9), -1)} or less")
            proposals.append({"gear.pin_diameter": shown(design, ROUNDED_PIN * max_pin)})
    if scale is None:
        small_pins = {"gear.pin_diameter": shown(design, gear.pin_circle_diameter / worst.pins, -1)}
        proposals += [{"clearance": None}, small_pins, {**small_pins, "clearance": None}]
    return fault("undercut", _undercut_message(design, worst, remedies), *proposals)


def _undercut_message(design: Design, worst: Trochoid, remedies: list[str]) -> str:
    gear = design.gear
    key = "eccentricity_factor" if gear.eccentricity_factor else "eccentricity"
    if worst.side < 0 and gear.ring_eccentricity:
        key = "ring_eccentricity"
    if gear.allow_undercut:
        cause = "the pins sweep away too much of the part"
    elif worst.factor > 1:
        cause = "the pins undercut the flank"
    else:
        cause = f"l = {worst.factor:.4g} is not above 1, so the pins' path loops or has cusps"
    message = f"gear.{key}: {cause}."
    if remedies:
        message += f" The flank stays complete with {', or '.join(remedies)}"
        message += "." if gear.allow_undercut else "; gear.allow_undercut = true admits trimmed flanks."
    return message


def _loses_contact(gearing: Gearing) -> str:
    return f"the mesh loses contact (contact ratio {gearing.flank.contact_ratio:.2f})"


def _lost_contact(design: Design) -> Finding:
    return fault(
        "lost-contact",
        f"gear.eccentricity: so little flank survives that {_loses_contact(uncut_gearing(design))}.",
        _smaller_eccentricity(design, _undercut_scale(design, BISECTIONS)),
        {"gear.pin_diameter": shown(design, design.gear.pin_diameter / 2)},
    )


def _with_tip_cut(design: Design, uncut: Gearing) -> tuple[Gearing, list[Finding]]:
    """A cut that is refused leaves the gearing uncut."""
    cut = design.tip_cut
    if cut.tip_diameter is not None:
        return _cut_to_radius(design, uncut, cut.tip_diameter / 2)
    if cut.pitches is None or isinstance(cut.pitches, str):
        return uncut, []
    return _cut_to_pitches(uncut, cut.pitches, math.radians(cut.margin_deg))


def _cut_to_radius(design: Design, uncut: Gearing, radius: float) -> tuple[Gearing, list[Finding]]:
    flank = uncut.flank
    side = flank.curve.side
    if side * (radius - flank.tip_radius) > RADIUS_TOLERANCE:
        cause = "it lies beyond the tips and cuts nothing"
    elif side * (radius - flank.root_radius) < RADIUS_TOLERANCE:
        cause = "it cuts the lobes away altogether"
    else:
        gearing = uncut.cut_to_radius(radius)
        if gearing.keeps_contact():
            return gearing, []
        cause = _loses_contact(gearing)
    tip_radii = [option.flank.tip_radius for option in uncut.tip_cuts(0).values()]
    tip_radii.sort(key=lambda tip_radius: abs(tip_radius - radius))
    diameters = [shown(design, 2 * tip_radius, side) for tip_radius in tip_radii]
    return uncut, [_refused_cut("tip_cut.tip_diameter", cause, diameters)]


def _cut_to_pitches(uncut: Gearing, pitches: float, margin: float) -> tuple[Gearing, list[Finding]]:
    gearing = uncut.cut_to_zone(pitches, margin)
    if gearing and gearing.keeps_contact():
        return gearing, []
    cause = _loses_contact(gearing) if gearing else f"{pitches:g} pitches and the margin end where there is no flank"
    options = sorted(uncut.tip_cuts(margin), key=lambda option: abs(option - pitches))
    return uncut, [_refused_cut("tip_cut.pitches", cause, options)]


def _refused_cut(key: str, cause: str, nearest_first: Sequence[float | str]) -> Finding:
    proposals = [{key: value} for value in nearest_first[:NEAREST_CUTS]]
    return fault("tip-cut", f"{key}: {cause}.", *proposals, {key: None})


def _with_corner_radius(design: Design, sharp: Gearing) -> tuple[Gearing, list[Finding]]:
    """A radius that is refused leaves the corner sharp."""
    radius = design.gear.corner_radius
    if not isinstance(radius, int | float):
        return sharp, []
    cut = TipCut() if design.tip_cut.pitches == "auto" else design.tip_cut
    rounded = shaped_gearing(design, cut, radius)
    if rounded:
        return rounded, []
    return sharp, [_corner_radius_too_large(design, cut, radius)]


def _corner_radius_too_large(design: Design, cut: TipCut, radius: float) -> Finding:
    largest = largest_corner_radius(design, cut, radius)
    proposed = shown(design, largest, -1) if largest else None
    cause = "so large a fillet would stand outside the flank, or leave too little of it"
    limit = f"the largest that can be made is {proposed}" if proposed else "none fits here"
    return fault("corner-radius", f"gear.corner_radius: {cause}; {limit}.", {"gear.corner_radius": proposed})


def _relief_too_deep(design: Design) -> Finding:
    def works(depth: float) -> bool:
        trial = with_relief(design, depth)
        return _has_flanks(trial) and not _checked(trial).faults

    flaws = [curve.relief_flaw for curve in curves_of(design) if curve.relief_flaw]
    cause = flaws[0] if flaws else "so deep a relief leaves no pin to carry the load at some crank angles"
    lobe_depth = 2 * design.gear.eccentricity
    deepest = last_good(works, 0.0, min(relief_depth(design), lobe_depth), BISECTIONS)
    proposed = shown(design, deepest, -1) if deepest >= LEAST_RELIEF else "0"
    message = f"clearance.tip_relief: {cause}; the largest depth that works is {proposed}."
    if deepest > DEEP_RELIEF_SHARE * design.gear.eccentricity:
        message += ' One that pays is far shallower, and "auto" finds it.'
    return fault("tip-relief", message, {"clearance.tip_relief": proposed})


def _play(gearing: Gearing, undersize: float) -> Array:
    """The arc through which each pin is free, as [flank, position, disc, pin]."""
    curve = gearing.flank.curve
    pin_radius = gearing.pin_radius - undersize
    if curve.circle_radius == gearing.circle_radius and curve.offset == pin_radius and curve.relief == 0:
        return np.zeros((1, 1, 1, 1))
    crank_angles, _ = gearing.positions(PLAY_POSITIONS)
    pole_angle = gearing.pole_angles(crank_angles)
    plays = []
    for flank in gearing.flanks:
        centres = flank.curve._replace(circle_radius=gearing.circle_radius).pin_centre(pole_angle)
        free_angle = grown(flank, pin_radius).freedom(centres)[0]
        can_meet = gearing.touches(pole_angle) | (free_angle < 0)
        plays.append(np.where(can_meet, free_angle * gearing.circle_radius, np.inf))
    return np.array(plays)


def _is_clear(gearing: Gearing, play: Array, undersize: float = 0.0) -> bool:
    """Whether no pin overlaps a lobed part where it should stand."""
    curve = gearing.flank.curve
    if curve.circle_radius == gearing.circle_radius:
        return curve.offset >= gearing.pin_radius - undersize * (1 + 1e-9)
    return bool(play.min() > -OVERLAP_TOLERANCE)


def _is_caught(play: Array) -> bool:
    """Whether, at every crank angle, turning the part brings it up against a pin."""
    play_by_position = play.max(axis=0).min(axis=(1, 2))
    return bool(play_by_position.max() < math.inf)


def _slips(design: Design) -> Finding:
    plays = {
        "clearance.equidistant": design.clearance.equidistant,
        "clearance.shift": design.clearance.shift,
        "errors.pin_undersize": design.errors.pin_undersize,
    }
    less_play: list[Changes] = [
        {key: shown(design, share * play) for key, play in plays.items() if play} for share in PLAY_SHARES
    ]
    pitches = design.tip_cut.pitches
    if isinstance(pitches, int | float):
        message = "tip_cut.pitches: the cut leaves lobes so low that, with the clearance, they slip past the pins."
        higher_lobes = [{"tip_cut.pitches": math.ceil(multiple * pitches)} for multiple in PITCH_MULTIPLES]
        return fault("lost-contact", message, *higher_lobes, {"tip_cut.pitches": None}, *less_play[1:])
    proposals = [*less_play, {"tip_cut": None}] if design.tip_cut.tip_diameter else less_play
    key = max(plays, key=lambda key: plays[key])
    return fault("lost-contact", f"{key}: with so much clearance the lobes slip past the pins.", *proposals)


def _overlap(design: Design) -> Finding:
    def works(equidistant: float) -> bool:
        trial = changed(design, "clearance", equidistant=equidistant)
        if not _has_flanks(trial):
            return False
        gearing = uncut_gearing(trial)
        return _is_clear(gearing, _play(gearing, 0))

    clearance = design.clearance
    ample_equidistant = abs(clearance.shift)
    min_equidistant = last_good(works, ample_equidistant, clearance.equidistant, BISECTIONS)
    return fault(
        "overlap",
        f"clearance.equidistant: with shift = {shown(design, clearance.shift)}, the pins overlap the flank. "
        "For a part that is drawn oversize because it comes out small, give errors.pin_undersize.",
        {"clearance.equidistant": shown(design, min_equidistant, 1)},
        {"clearance.equidistant": shown(design, ample_equidistant, 1)},
    )
