"""Clearances with which the pins overlap the flank, or the lobes slip past them."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, changed, drawn_oversize, shown
from ..findings import Changes, Finding, fault
from ..geometry.freedom import grown
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array, last_good
from ..geometry.uncut import uncut_gearing
from .size_faults import BISECTIONS, has_flanks

# Play under the lobes' depth over this is too little to let them slip.
DEPTH_PER_HARMLESS_PLAY = 50
# The play is looked at in so many positions of the crank, and an overlap under this many mm is taken as none.
PLAY_POSITIONS = 8
OVERLAP_TOLERANCE = 1e-4

# The rest are what the faults propose.
# For lobes that slip: these shares of the play, or these multiples of the pitches that the cut keeps.
PLAY_SHARES = (0.5, 0.1, 0.01)
PITCH_MULTIPLES = (1.5, 2, 3, 5, 8)


def play_faults(design: Design, gearing: Gearing) -> list[Finding]:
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
        if not has_flanks(trial):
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
