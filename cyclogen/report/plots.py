"""The report's plots, as inline SVG."""

from __future__ import annotations

import io
import re
import threading
from typing import Any

import numpy as np

from ..advice.comparison import BOTH, OTHER_RELIEF, TIP_CUT, TIP_RELIEF, UNCUT, Alternative
from ..mesh.analysis import MeshAnalysis, efficiency_of
from ..mesh.backlash import ARCMIN
from ..rating.drive import DriveAnalysis

OURS, OTHER = "#0b5cad", "#c2571a"
_COLOURS = {UNCUT: OURS, TIP_CUT: OTHER, TIP_RELIEF: "#2c8a4b", BOTH: "#7d3c98", OTHER_RELIEF: "#8a7a2c"}
_STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "cyclogen"}
_SETTINGS = threading.Lock()  # matplotlib's are shared by all threads


def panels(*labels: tuple[str, str]) -> list[Any]:
    """A row of axes, each with its x and y label. A fixed layout, as a fitted one doubles the time."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9.4, 3.1))
    axes = figure.subplots(1, len(labels), squeeze=False)[0]
    figure.subplots_adjust(left=0.075, right=0.985, bottom=0.17, top=0.96, wspace=0.12 * len(labels))
    for panel, (x, y) in zip(axes, labels):
        panel.set(xlabel=x, ylabel=y)
        panel.grid(alpha=0.25)
        panel.locator_params(nbins=5)
    return list(axes)


def inline(panel: Any) -> str:
    import matplotlib

    text = io.StringIO()
    with _SETTINGS, matplotlib.rc_context(_STYLE):
        panel.figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    drawing = re.sub(r' xmlns(:xlink)?="[^"]*"|<style.*?</style>', "", text.getvalue(), flags=re.DOTALL)
    return drawing[drawing.index("<svg") :].replace("<svg", '<svg class="plot" role="img"', 1)


def _along_flank(run: MeshAnalysis, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What one pin meets on its way over the flank, in the first pin pitch of the crank. Gaps stay gaps.

    Of several discs, it is the most stressed.
    """
    disc = int(np.argmax(np.max(run.loading.stresses, axis=(0, 1, 3))))
    bears = run.mesh.active | (run.loading.forces[0] > 0)
    chosen = bears[:, disc] & (run.crank_angle < run.gearing.pitch)[:, None]
    angles = run.mesh.pole_angle[:, disc][chosen]
    order = np.argsort(angles)
    gaps = np.flatnonzero(np.diff(angles[order]) > run.gearing.pitch / 5) + 1
    return np.insert(np.degrees(angles[order]), gaps, np.nan), np.insert(values[:, disc][chosen][order], gaps, np.nan)


def flank_plots(built: MeshAnalysis, alternatives: list[Alternative]) -> str:
    angle = "pole angle φ, °"
    stress, power, sliding = panels(
        (angle, "contact stress, MPa"), (angle, "friction power, W"), (angle, "sliding, m/s")
    )
    for alternative in alternatives:
        run = alternative.analysis
        speed = np.abs(run.loading.contacts[0].sliding) * run.load.speed_rpm * np.pi / 30e3
        curves = (np.max(run.loading.stresses, axis=0), run.losses.flanks + run.losses.supports, speed)
        dashes = "-" if alternative.is_built else "--"
        for panel, values in zip((stress, power, sliding), curves):
            panel.plot(*_along_flank(run, values), dashes, color=_COLOURS[alternative.name], label=alternative.name)
    stress.axhline(built.allowable_stress, color="0.4", lw=0.8)
    sliding.legend(loc="lower right", frameon=False)
    return inline(stress)


def corner_plots(analysis: MeshAnalysis) -> str:
    """The most stressed corner enlarged, with the stress standing on it; and that stress along the outline."""
    loading = analysis.loading
    number = int(np.argmax(np.max(np.where(loading.on_corner, loading.stresses, 0), axis=(1, 2, 3))))
    number = number if analysis.gearing.flanks[number].has_corners else 1 - number
    surface, stress = analysis.mesh.sides[number].law.surface, loading.stresses[number]
    loaded = stress > 0
    order = np.argsort(loading.stations[number][loaded])
    stations, stresses = loading.stations[number][loaded][order], stress[loaded][order]
    start, end = max(surface.corners, key=lambda ends: stresses[(stations > ends[0]) & (stations < ends[1])].sum())
    reach = max(end - start, analysis.gearing.pin_radius / 4)
    near = (stations > start - reach) & (stations < end + reach)

    outline, along = panels(
        ("x, mm", "y, mm"), ("along the outline from the corner's start, mm", "contact stress, MPa")
    )
    for ends, colour, width in (((start - reach, end + reach), OURS, 1.5), ((start, end), OTHER, 3)):
        points = surface.at(np.linspace(*ends, 200))[0]
        outline.plot(points.real, points.imag, color=colour, lw=width, solid_capstyle="round")
    feet, normals = surface.at(stations[near])
    comb = np.column_stack([feet, feet + normals * reach * stresses[near] / loading.peak_stress, feet * np.nan]).ravel()
    outline.plot(comb.real, comb.imag, color="#c0392b", lw=0.5)
    outline.set_aspect("equal", "datalim")
    along.axvspan(0, end - start, color=OTHER, alpha=0.15)
    along.plot(stations[near] - start, stresses[near], ".", color=OURS, ms=3)
    along.axhline(analysis.safety_factor * loading.peak_stress, color="0.4", lw=0.8)
    ridden = max(np.max(stations[stations < end], initial=start) - start, 0.03)
    along.set(xlim=(-3 * ridden, 2 * ridden), ylim=(0, None))
    return inline(outline)


def motion_plots(analysis: MeshAnalysis) -> str:
    specific, wind_up, error = panels(
        ("pole angle φ, °", "specific sliding"),
        ("wind-up, arcmin", "torque, N·m"),
        ("crank angle, °", "output lag, arcmin"),
    )
    side = analysis.loading.contacts[0]
    for name, speed, sign, colour in (("lobe", side.flank_speed, 1, OURS), ("pin", side.pin_speed, -1, OTHER)):
        ratio = sign * side.sliding / np.where(np.abs(speed) > 1e-9, speed, np.nan)
        specific.plot(*_along_flank(analysis, np.where(np.abs(ratio) < 1.5, ratio, np.nan)), color=colour, label=name)
    specific.legend(frameon=False)
    torque, twist = analysis.wind_up()
    wind_up.plot(np.r_[-twist[::-1], twist] * ARCMIN, np.r_[-torque[::-1], torque], color=OURS)
    crank = np.degrees(analysis.crank_angle) / analysis.gearing.spin(analysis.gearing.pins)
    for name, lag, colour in (("unloaded", analysis.play.first_touch, OTHER), ("loaded", analysis.alone.twist, OURS)):
        error.plot(crank, (lag - analysis.mean(lag)) * ARCMIN, color=colour, label=name)
    error.legend(frameon=False)
    return inline(specific)


def efficiency_plots(drive: DriveAnalysis) -> str:
    by_speed, by_torque = panels(("crank speed, rpm", "efficiency, %"), ("torque, N·m", "efficiency, %"))
    shares = np.array([0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.5])
    with_speed, with_torque = drive.loss_factors(shares.tolist())
    sweeps = (
        (by_speed, shares * drive.load.speed_rpm, with_speed),
        (by_torque, shares * drive.torque_nm, with_torque),
    )
    for panel, values, losses in sweeps:
        for driver, name, colour in (("crank", "reducer", OURS), ("disc", "speed increaser", OTHER)):
            efficiency = [100 * efficiency_of(loss, driver) for loss in losses]
            panel.plot(values, efficiency, color=colour, label=name, marker="o", markevery=[5])
    by_torque.legend(frameon=False)
    return inline(by_speed)
