"""Warnings and notes on how the parts are to be made and bought."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from ..cam.choice import choose, reach_warnings
from ..cam.tools import is_beam_cut
from ..design.fits import SEAT_ALLOWANCES, hole_clearance
from ..design.model import formats_of, lubricant, output_roller, ring_roller, shown
from ..findings import DesignError, Finding, note, warning
from ..parts.stock_fits import wants_lip_seals
from ..stock.bearings import Bearing
from .pipeline import Evaluation


def making_findings(evaluation: Evaluation) -> Iterator[Finding]:
    design, layout, load = evaluation.design, evaluation.assembly.layout, evaluation.design.load
    if layout and not layout.has_lip_seals and (lubricant(design).is_oil or wants_lip_seals(design)):
        cause = (
            "no stock lip seals fit this reducer" if wants_lip_seals(design) else "sealed bearings do not keep oil in"
        )
        leak = ", so the oil will run out" if lubricant(design).is_oil else ""
        greased = {"lubricant.name": "grease", "drive.seals": None}
        yield warning("open-housing", f"drive.seals: {cause}{leak}.", {"drive.seals": None}, greased)
    for key, bearing in _bearings(evaluation).items():
        if key.startswith("drive.") and bearing and not bearing.takes_thrust:
            yield warning(
                "not-located", f"{key}: {bearing} holds nothing along the axis, and is not sealed.", {key: None}
            )
    if design.output_pins.count and not (layout or design.output_pins.clearance) and design.process in SEAT_ALLOWANCES:
        cleared = {"output_pins.clearance": shown(design, hole_clearance(design))}
        yield warning("tight-holes", f"output_pins.clearance: with none, {design.process} holes will bind.", cleared)
    if design.ring.outer_diameter and "ring" not in evaluation.assembly.shapes:
        yield note("no-ring", "ring.outer_diameter: no ring is made, since it would have no wall to hold the pins.")
    if (load.radial_n or load.axial_n or load.moment_nm) and not layout:
        yield warning("not-checked", "load: outside forces are not checked without [drive].", {"drive": True})
    yield from _reach(evaluation)
    for key, bearing in _bearings(evaluation).items():
        if bearing and bearing.is_estimated:
            ratings = f"C={bearing.dynamic_kn:g} C0={bearing.static_kn:g}"
            message = f"the ratings of {bearing} are estimates, {ratings} in kN; write its maker's so after its name"
            yield note("estimated-rating", f"{key}: {message}.")


def _reach(evaluation: Evaluation) -> Iterator[Finding]:
    design = evaluation.design
    is_milled = "gcode" in formats_of(design) and design.process != "printed"  # a program of that warns for itself
    for shape in evaluation.assembly.shapes.values() if is_milled else ():
        if shape.form == "flat" and not is_beam_cut(design, shape):
            with contextlib.suppress(DesignError):  # that is refused where programs are asked for
                yield from reach_warnings(shape, choose(design, shape.top_side))


def _bearings(evaluation: Evaluation) -> dict[str, Bearing | None]:
    design, drive = evaluation.design, evaluation.drive
    found = {"pins.bearing": ring_roller(design), "output_pins.bearing": output_roller(design)}
    if drive:
        found["disc.bearing"] = drive.supports.eccentric
    if drive and drive.layout:
        found |= {"drive.input_bearing": drive.supports.journal, "drive.output_bearing": drive.supports.output}
    return found
