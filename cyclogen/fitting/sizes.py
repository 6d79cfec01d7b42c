"""From a fitted curve, and the circles round it, to the keys of a design."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..findings import Finding, note
from ..geometry.contour import Circle, Lobes
from ..geometry.flank import Flank, trimmed
from ..geometry.numeric import Array, bearing_of, mirror
from ..rounding import figure, significant
from .curve_fit import CIRCLE, PIN, RELIEF, THROW, Model, fitted, scatter, uncertainties
from .flank_fit import heights
from .search import Found, thinned

_STEPS = (1, 0.5, 0.1, 0.05, 0.01, 0.005, 0.001, 0.0001)
# A relief that the points would not show is mentioned from this depth on, in mm.
NOTABLE_RELIEF = 0.01


class Sizes(NamedTuple):
    values: dict[str, Any]
    uncertainty: dict[str, float]
    notes: list[Finding]
    model: Model
    flank: Flank


def rounded(value: float, doubt: float) -> float:
    """The roundest within the doubt."""
    return next(
        (near for step in _STEPS if abs((near := round(round(value / step) * step, 4)) - value) <= doubt),
        round(value, 4),
    )


def outline_errors(model: Model, flank: Flank, points: Array) -> Array:
    """From the whole outline, tips and rounds included. They are positive where there is material to spare."""
    from scipy.spatial import cKDTree

    half, normals = Lobes(flank).half_lobe(flank.depth / 400)
    near = model.folded(points)[0]
    near = np.where(near.real > 0, mirror(near), near)
    distance, index = cKDTree(np.column_stack([half.real, half.imag])).query(np.column_stack([near.real, near.imag]))
    across = ((near - half[index]) * np.conj(normals[index])).real
    return np.asarray(np.where(distance > flank.depth / 50, np.sign(across) * distance, across))


def _with_round_values(found: Found) -> tuple[Model, Array]:
    """Each size in turn is held at a round value, if the others can then fit as well."""
    model, points, held = found.model, thinned(found.flank, 500), list[int]()
    doubt, error = uncertainties(model, found.flank), scatter(model.errors(points)[0])
    for size, times in ((THROW, 1), (RELIEF, 1), (CIRCLE, 2), (PIN, 2)):
        for step in _STEPS if size not in model.held else ():
            values = model.values.copy()
            values[size] = round(times * values[size] / step) * step / times
            if values[size] > 0 and abs(values[size] - found.model.values[size]) <= doubt[size]:
                trial = fitted(model._replace(values=values), points, [*held, size], is_rough=True)
                if scatter(trial.errors(points)[0]) <= 1.3 * error + 1e-4:
                    model, held = trial, [*held, size]
                    break
    return model, doubt + np.abs(model.values - found.model.values)


def _tips(found: Found, model: Model) -> tuple[Flank, float]:
    """With the cut and the round that fit best; and the scatter of the points."""
    from scipy.optimize import minimize_scalar

    whole, points = trimmed(model.curve), found.points
    noise = max(scatter(model.errors(found.flank)[0]), 1e-4)
    radii = model.side * np.abs(model.local(points))
    tip = abs(float(np.median(radii[radii > np.percentile(radii, 98) - 2 * noise])))
    is_cut = len(found.flank) < len(points) and model.side * (whole.tip_radius - tip) > 4 * noise + 0.01 * whole.depth
    upper = points[heights(model, points) > 0.2]

    def shaped(corner: float) -> Flank:
        flank = trimmed(model.curve, corner)
        return flank.cut_to(tip) if is_cut else flank

    def error(corner: float) -> float:
        try:
            return float(np.mean(np.minimum(np.abs(outline_errors(model, shaped(corner), upper)), whole.depth / 5)))
        except (ValueError, ArithmeticError, IndexError):  # no such round can be made
            return math.inf

    if not shaped(0).has_corners or len(found.flank) == len(points):
        return shaped(0), noise
    tried = model.curve.offset * np.geomspace(0.04, 3, 12)
    nearest = float(min(tried, key=error))
    best = minimize_scalar(
        lambda corner: min(error(corner), 1e3),
        bounds=(nearest / 1.5, nearest * 1.5),
        method="bounded",
        options={"xatol": 0.003},
    )
    return shaped(rounded(best.x, 0.01 + 10 * noise) if best.fun < 0.8 * error(0) else 0), noise


def _patterns(circles: list[Circle], tolerance: float) -> list[tuple[list[Circle], Circle]]:
    """Groups of three or more equal circles, evenly spread, each with the circle through their centres."""
    groups: list[list[Circle]] = []
    for circle in circles:
        group = next((group for group in groups if abs(group[0].radius - circle.radius) < tolerance), None)
        group.append(circle) if group else groups.append([circle])
    found = []
    for group in (group for group in groups if len(group) >= 3):
        centres = np.array([circle.centre for circle in group])
        around = centres - centres.mean()
        if np.ptp(np.abs(around)) < 5 * tolerance and abs(np.mean(np.exp(1j * len(group) * np.angle(around)))) > 0.99:
            found.append((group, Circle(complex(centres.mean()), float(np.abs(around).mean()))))
    return found


def _holes(found: Found, model: Model, given: Mapping[str, Any], tolerance: float) -> dict[str, Any]:
    curve, values = model.curve, dict[str, Any]()
    circles = [Circle(complex(model.local(np.array(circle.centre))), circle.radius) for circle in found.circles]
    root = curve.circle_radius - curve.side * (curve.eccentricity + curve.offset)
    central = [circle.radius for circle in circles if abs(circle.centre) < 10 * tolerance]
    if curve.side < 0:
        return {"ring.outer_diameter": rounded(2 * max(central), tolerance)} if max(central, default=0) > root else {}
    if bores := [radius for radius in central if radius < root]:
        values["disc.bore_diameter"] = rounded(2 * min(bores), tolerance)
    inside = [
        circle
        for circle in circles
        if 10 * tolerance <= abs(circle.centre) < root and circle.radius > curve.eccentricity + 0.25
    ]
    if about_axis := [each for each in _patterns(inside, tolerance) if abs(each[1].centre) < 10 * tolerance]:
        holes, through = max(about_axis, key=lambda each: each[0][0].radius)
        pin, period = (
            rounded(2 * (holes[0].radius - curve.eccentricity), tolerance),
            360 / math.lcm(curve.lobes, len(holes)),
        )
        angle = rounded(math.remainder(math.degrees(bearing_of(holes[0].centre)), period), min(0.05, period / 10))
        values |= {"output_pins.count": len(holes), "output_pins.diameter": pin, "output_pins.angle_deg": angle}
        values["output_pins.circle_diameter"] = rounded(2 * through.radius, tolerance)
        if known := given.get("output_pins.diameter"):
            values["output_pins.clearance"] = max(round(pin - known, 4), 0)
    return values


def _relief_unknown(depth: float) -> Finding:
    return note(
        "relief-unknown",
        f"clearance.tip_relief: these points cannot tell a relief of up to {figure(depth, 1, 2)} mm from an "
        "eccentricity smaller by half of that. The sizes and their uncertainties assume no relief. If you know the "
        "crank throw, set gear.eccentricity, and any relief follows.",
    )


def sizes_of(found: Found, given: Mapping[str, Any]) -> Sizes:
    """`given` holds what the user knows, in mm."""
    model, doubt = _with_round_values(found)
    (flank, noise), curve, notes = _tips(found, model), model.curve, []
    tolerance = 0.004 + 2 * noise
    pin, circle = given.get("gear.pin_diameter"), given.get("gear.pin_circle_diameter")
    for pins, through in _patterns(found.circles, tolerance):
        if len(pins) == curve.pins and abs(through.radius - curve.circle_radius) < curve.offset / 2 and not pin:
            pin, circle = rounded(2 * pins[0].radius, tolerance), circle or rounded(2 * through.radius, tolerance)
            notes.append(
                note("pins-found", f"gear.pin_diameter: the file has its {len(pins)} pins, so the clearance is known.")
            )
    if not pin:
        advice = "If you know the pins, set gear.pin_diameter and gear.pin_circle_diameter, and the clearance follows"
        notes.append(
            note("clearance-unknown", f"gear.pin_diameter: a part alone cannot tell clearance from pin size. {advice}.")
        )
    pin, circle = pin or round(2 * curve.offset, 4), circle or round(2 * curve.circle_radius, 4)
    values = {
        "gear.kind": "disc" if curve.side > 0 else "ring",
        "gear.lobes": curve.lobes,
        "gear.pin_circle_diameter": circle,
        "gear.pin_diameter": pin,
        "gear.eccentricity": round(curve.eccentricity, 4),
        "gear.width": rounded(found.figure.width, 0.002) if found.figure.width else 10,
        "gear.allow_undercut": curve.undercuts,
        "clearance.equidistant": round(curve.offset - pin / 2, 4) + 0.0,
        "clearance.shift": round(curve.side * (circle / 2 - curve.circle_radius), 4) + 0.0,
        **_holes(found, model, given, tolerance),
    }
    uncertainty = {
        "gear.pin_circle_diameter": 2 * doubt[CIRCLE],
        "gear.pin_diameter": 2 * doubt[PIN],
        "gear.eccentricity": doubt[THROW],
    }
    if curve.relief:
        values["clearance.tip_relief"] = round(curve.relief, 4)
        uncertainty["clearance.tip_relief"] = doubt[RELIEF]
    elif found.hidden_relief >= NOTABLE_RELIEF:
        notes.append(_relief_unknown(min(found.hidden_relief, curve.eccentricity)))
    if flank.is_cut:
        values["tip_cut.tip_diameter"], uncertainty["tip_cut.tip_diameter"] = (
            round(2 * flank.tip_radius, 3),
            2 * tolerance,
        )
    if flank.corner_radius:
        values["gear.corner_radius"], uncertainty["gear.corner_radius"] = (
            flank.corner_radius,
            0.1 * flank.corner_radius + 20 * noise,
        )
    uncertainty |= {
        key: 2 * tolerance
        for key in values
        if key.startswith(("disc.", "output_pins.", "ring.")) and key.endswith("diameter")
    }
    if not found.figure.width and "gear.width" not in given:
        notes.append(note("width-unknown", "gear.width: the file is flat, so a width of 10 is assumed; set your own."))
    return Sizes(values, {key: significant(1.05 * each, 2) for key, each in uncertainty.items()}, notes, model, flank)
