"""Measured points against a design: each lobe's error, and what this very part would do."""

from __future__ import annotations

import dataclasses
import math
from typing import Any

import numpy as np

from ..evaluation.pipeline import Evaluation
from ..findings import refusal
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array, turn
from ..mesh.backlash import ARCMIN, Deviations, play
from ..mesh.load_sharing import Mesh, twist_under
from ..rating.elastic import ElasticDrive
from ..rating.loads import Loads
from .curve_fit import CIRCLE, PIN, THROW, Model, fitted
from .figures import Figure, as_circle, best_circle, is_closed
from .flank_fit import heights
from .sizes import outline_errors


def aligned(figures: list[Figure], gearing: Gearing) -> tuple[Model, Array]:
    """The place of the design's outline among the points of the curve that is most like it."""
    flank, curve, tried = gearing.flank, gearing.flank.curve, list[tuple[float, int, Model, Array]]()
    sizes = curve.circle_radius, curve.eccentricity, curve.offset, curve.relief
    for points in (each for figure in figures for each in figure.curves if len(each) >= 12 and not as_circle(each)):
        circle = best_circle(points)
        points = points[: -1 if is_closed(points) else None][:: len(points) // 4000 + 1]
        for centre in {circle.centre, 0j} if len(tried) < 40 else ():
            around = points - centre
            wave = np.sum((np.abs(around) - np.abs(around).mean()) * np.exp(1j * curve.lobes * np.angle(-1j * around)))
            pose = [centre.real, centre.imag, np.angle(-curve.side * wave) / curve.lobes]
            model = Model(curve.lobes, curve.side, np.array([*pose, *sizes]))
            on_flank = points[heights(model, points) < (0.6 if flank.has_corners else 2)]
            if len(on_flank) >= 8:
                model = fitted(model, on_flank, (CIRCLE, THROW, PIN))
                tried.append(
                    (float(np.percentile(np.abs(outline_errors(model, flank, points)), 80)), len(tried), model, points)
                )
    if not tried or min(tried)[0] > 0.15 * flank.depth:
        raise refusal(
            "no-cycloid", f"No outline in it is that of this design's {curve.lobes} lobes; fit it without --against."
        )
    return min(tried)[2:]


def inspect(evaluation: Evaluation, model: Model, points: Array, errors: Array) -> dict[str, Any]:
    """Lobes count counter-clockwise, from the root nearest to +Y. Errors are positive where material is to spare."""
    bearings, lobes = np.angle(-1j * model.local(points)) % (2 * math.pi), model.lobes
    own = np.minimum((bearings * lobes / (2 * math.pi)).astype(int), lobes - 1)
    tolerance = evaluation.drawn_tolerances.limits.profile
    rows = [
        {
            "lobe": lobe + 1,
            "least_um": 1e3 * float(errors[own == lobe].min()),
            "most_um": 1e3 * float(errors[own == lobe].max()),
        }
        for lobe in np.unique(own).tolist()
    ]
    found = {
        "lobes": rows,
        "profile_tolerance_um": 1e3 * tolerance,
        "meets_drawing": bool(np.abs(errors).max() <= tolerance),
    }
    if len(rows) < lobes or evaluation.gearing.has_cage:  # it takes all the lobes to tell how it runs
        return found
    nominal, made = (_running(evaluation, bearings, each) for each in (0 * errors, errors))
    if made is None or nominal is None:
        return found | {"jams": True}
    analysis = evaluation.analysis
    backlash = (analysis.total_backlash + made[0] - nominal[0]) * ARCMIN
    return found | {
        "jams": False,
        "backlash_arcmin": backlash,
        "peak_stress_mpa": analysis.loading.peak_stress * made[1] / nominal[1],
    }


def _running(evaluation: Evaluation, bearings: Array, errors: Array) -> tuple[float, float] | None:
    """Backlash and stress of one disc over a crank turn, each pin made larger by the error where it touches."""
    gearing = dataclasses.replace(evaluation.gearing, discs=1)
    gears = dataclasses.replace(evaluation.analysis.gears, gearing=gearing)
    curve, crank = gearing.flank.curve, np.linspace(0, 2 * math.pi, 240, endpoint=False) + 1e-3
    pins = np.arange(gearing.pins)
    pole = crank[:, None] - gearing.pitch * pins
    within = (pole + math.pi) % (2 * math.pi) - math.pi
    touch = curve.pin_centre(within) - curve.side * curve.offset_at(within) * curve.path_normal(curve.pose_at(within))
    touched = curve.side * np.angle(-1j * touch * turn((pole - within + 2 * math.pi * curve.side * pins) / curve.lobes))
    growth = np.interp(touched, bearings, errors, period=2 * math.pi)
    deviations = Deviations(gears.pin_undersize, pin_shift=0j * growth, pin_growth=growth)
    free = play(gearing, crank, deviations)
    if free.jams.any():
        return None
    torque, drive = evaluation.analysis.torque_nm / evaluation.gearing.discs, evaluation.drive
    mesh = Mesh(gears, crank, deviations, free, floats=drive is not None)
    if drive is None:
        return float(free.backlash.max()), twist_under(mesh, torque).loading.peak_stress
    # In a drive the pins and the disc deflect, which evens small errors out.
    last_disc = dataclasses.replace(drive.structure.discs, z=drive.structure.discs.z[-1:])
    elastic = ElasticDrive(mesh, dataclasses.replace(drive.structure, discs=last_disc))
    return float(free.backlash.max()), Loads(elastic, elastic.solve(torque), np.ones(1), drive.load).mesh.peak_stress
