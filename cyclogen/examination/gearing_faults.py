"""From a design to its gearing, refusing what cannot be made or would not turn."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..design.model import Design, relief_depth, shown, with_relief
from ..design.tables import TipCut
from ..findings import Finding, fault
from ..geometry.gearing import Gearing
from ..geometry.numeric import last_good
from ..geometry.pinwall import ribs_are_clear
from ..geometry.rounds import largest_corner_radius, shaped_gearing
from ..geometry.trochoid import LEAST_RELIEF
from ..geometry.uncut import curves_of, uncut_gearing
from .play_faults import play_faults
from .size_faults import BISECTIONS, has_flanks, is_free_of_undercut, loses_contact, lost_contact, size_faults

# A tip diameter within this many mm, on the radius, of the tips or the roots is taken to lie on them.
RADIUS_TOLERANCE = 1e-3

# The rest are what the faults propose.
# For a tip cut that fails: so many of the nearest that work.
NEAREST_CUTS = 3
# A relief deeper than this share of the eccentricity is far deeper than one that pays.
DEEP_RELIEF_SHARE = 0.5
# For lobes that reach the ribs of formed pins: this value of l.
FACTOR_FOR_RIBS = 1.2


class CheckedGearing(NamedTuple):
    gearing: Gearing | None  # None if the design has no flanks
    faults: list[Finding]


def checked_gearing(design: Design) -> CheckedGearing:
    """The gearing, and every fault of the mesh. A tip cut, corner radius or relief left to "auto" is not made here."""
    if not relief_depth(design):
        return _checked(design)
    if has_flanks(design):
        relieved = _checked(design)
        if not any(finding.code == "lost-contact" for finding in relieved.faults):
            return relieved
    # The relief is to blame only if the design would do without it.
    unrelieved = _checked(with_relief(design, 0.0))
    return CheckedGearing(unrelieved.gearing, unrelieved.faults or [_relief_too_deep(design)])


def _checked(design: Design) -> CheckedGearing:
    faults = list(size_faults(design))
    if not has_flanks(design):
        return CheckedGearing(None, faults)
    uncut = uncut_gearing(design)
    if faults:  # still enough to judge the holes and the cutter by
        return CheckedGearing(uncut, faults)
    is_trimmed = uncut.flank.is_cut or not is_free_of_undercut(design)
    if is_trimmed and not uncut.keeps_contact():  # a complete flank always has two pins on it
        return CheckedGearing(uncut, [lost_contact(design)])
    gearing, faults = _with_tip_cut(design, uncut)
    if not faults:
        gearing, faults = _with_corner_radius(design, gearing)
    if design.pins.formed and not ribs_are_clear(gearing):
        faults.append(_no_ribs())
    return CheckedGearing(gearing, faults + play_faults(design, gearing))


def _no_ribs() -> Finding:
    message = "pins.formed: these lobes reach round behind the pins, where formed pins have their ribs."
    return fault("no-ribs", message, {"gear.eccentricity_factor": FACTOR_FOR_RIBS}, {"pins.formed": False})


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
        cause = loses_contact(gearing)
    tip_radii = [option.flank.tip_radius for option in uncut.tip_cuts(0).values()]
    tip_radii.sort(key=lambda tip_radius: abs(tip_radius - radius))
    diameters = [shown(design, 2 * tip_radius, side) for tip_radius in tip_radii]
    return uncut, [_refused_cut("tip_cut.tip_diameter", cause, diameters)]


def _cut_to_pitches(uncut: Gearing, pitches: float, margin: float) -> tuple[Gearing, list[Finding]]:
    gearing = uncut.cut_to_zone(pitches, margin)
    if gearing and gearing.keeps_contact():
        return gearing, []
    cause = loses_contact(gearing) if gearing else f"{pitches:g} pitches and the margin end where there is no flank"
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
        return has_flanks(trial) and not _checked(trial).faults

    flaws = [curve.relief_flaw for curve in curves_of(design) if curve.relief_flaw]
    cause = flaws[0] if flaws else "so deep a relief leaves no pin to carry the load at some crank angles"
    lobe_depth = 2 * design.gear.eccentricity
    deepest = last_good(works, 0.0, min(relief_depth(design), lobe_depth), BISECTIONS)
    proposed = shown(design, deepest, -1) if deepest >= LEAST_RELIEF else "0"
    message = f"clearance.tip_relief: {cause}; the largest depth that works is {proposed}."
    if deepest > DEEP_RELIEF_SHARE * design.gear.eccentricity:
        message += ' One that pays is far shallower, and "auto" finds it.'
    return fault("tip-relief", message, {"clearance.tip_relief": proposed})
