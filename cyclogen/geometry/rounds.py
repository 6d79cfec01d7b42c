"""A gearing with its tip cut and the rounds on its corners, and the radii that those rounds can have."""

from __future__ import annotations

import dataclasses
import math

from ..design.model import Design
from ..design.tables import TipCut
from ..rounding import figure
from .flank import SHARPEST_EDGE, trimmed
from .gearing import Gearing
from .numeric import last_good
from .uncut import curves_of, uncut_gearing


def shaped_gearing(design: Design, cut: TipCut, corner_radius: float) -> Gearing | None:
    """None if a round would stand outside the flank, or if what is left does not keep contact."""
    curves = curves_of(design)
    if cut.pitches is None and cut.tip_diameter is None:
        sharp = uncut_gearing(design)
        if not (sharp.has_corners or any(curve.is_sharp for curve in curves)):
            return sharp  # there is nothing to round
    if any(curve.circle_radius - curve.eccentricity - curve.offset - corner_radius < 0.1 for curve in curves):
        return None
    gearing = _cut(uncut_gearing(design, corner_radius), cut)
    if gearing is None:
        return None
    flanks = list(gearing.flanks)
    for number, flank in enumerate(flanks):
        if flank.curve.is_sharp or not flank.has_corners:
            continue
        if not flank.is_cut and not (cut.pitches or cut.tip_diameter):
            flanks[number] = trimmed(flank.curve)  # the smooth one of a free cage's two
        elif len(flank.spans) > 1 or not flank.is_cut:
            return None  # the round is wider than a bend of the flank that is to stay
    gearing = dataclasses.replace(gearing, flanks=tuple(flanks))
    return gearing if gearing.keeps_contact() else None


def _cut(uncut: Gearing, cut: TipCut) -> Gearing | None:
    if cut.tip_diameter is not None:
        flank = uncut.flank
        if flank.curve.side * (cut.tip_diameter / 2 - flank.root_radius) < 1e-3:
            return None
        return uncut.cut_to_radius(cut.tip_diameter / 2)
    if isinstance(cut.pitches, int | float):
        return uncut.cut_to_zone(cut.pitches, math.radians(cut.margin_deg))
    return uncut


def largest_corner_radius(design: Design, cut: TipCut, too_large: float) -> float | None:
    """None if not even the smallest round can be made."""
    if shaped_gearing(design, cut, SHARPEST_EDGE) is None:
        return None
    too_large = min(too_large, design.gear.pin_circle_diameter / 2)
    return last_good(lambda radius: shaped_gearing(design, cut, radius) is not None, SHARPEST_EDGE, too_large, 18)


def usual_corner_radii(design: Design, cut: TipCut) -> list[float]:
    """Round sizes worth trying, the largest first. Past the pin's diameter a larger round hardly eases the stress."""
    curves, pin = curves_of(design), design.gear.pin_diameter
    bends = [pin / 2 if curve.is_sharp else 0.9 * curve.tightest().radius for curve in curves]
    radii = [min(pin, *bends) / 2**halvings for halvings in range(5)]
    if isinstance(cut.pitches, int | float) and not curves[0].is_sharp:
        zone = cut.pitches * 2 * math.pi / curves[0].lobes + math.radians(cut.margin_deg)
        if zone < curves[0].tightest().pole_angle:  # the tightest bend is cut away, so a larger round may fit
            radii = [share * pin for share in (0.5, 0.35, 0.25, 0.17, 0.12) if share * pin > 1.2 * radii[0]] + radii
    return [float(figure(radius, -1, 2)) for radius in radii if radius >= SHARPEST_EDGE]
