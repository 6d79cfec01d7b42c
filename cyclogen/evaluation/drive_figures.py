"""The report's figures, read off an evaluation."""

from __future__ import annotations

import contextlib
import math
from typing import Any

import numpy as np

from ..cam.tools import finishing_diameter
from ..findings import DesignError
from ..geometry.contour import Lobes, area_moments
from ..geometry.numeric import Array
from ..mesh.analysis import MeshAnalysis, efficiency_of
from ..mesh.backlash import ARCMIN
from ..mesh.friction import friction_laws
from ..mesh.load_sharing import allowable_stress
from ..parts.assembly import Assembly
from ..parts.layout import Layout
from ..rating.drive import DriveRating, axle_stress
from .figures import (
    DriveFigures,
    GeometryFigures,
    MeshFigures,
    PaperFigures,
    ReducerFigures,
    TipCutFigures,
    ToleranceFigures,
)
from .pipeline import Evaluation


def geometry_figures(evaluation: Evaluation) -> GeometryFigures:
    gearing, flank = evaluation.gearing, evaluation.gearing.flank
    factor = gearing.circle_radius / (flank.curve.eccentricity * gearing.pins)
    cutter = None
    with contextlib.suppress(DesignError):  # no stock cutter is small enough
        cutter = finishing_diameter(evaluation.design, evaluation.assembly.lobed_part)
    return GeometryFigures(
        ratio=gearing.ratio,
        lobes=flank.curve.lobes,
        pins=gearing.pins,
        eccentricity_mm=flank.curve.eccentricity,
        eccentricity_factor=factor,
        shortening_factor=1 / factor,
        tip_radius_mm=flank.tip_radius,
        root_radius_mm=flank.root_radius,
        area_mm2=area_moments(Lobes(flank))[0],
        pitches_kept=flank.pitches if flank.is_cut else None,
        corner_radius_mm=gearing.corner_radius,
        contact_ratio=flank.contact_ratio,
        max_cutter_diameter_mm=gearing.max_cutter_diameter,
        cutter_diameter_mm=cutter,
    )


def mesh_figures(evaluation: Evaluation) -> MeshFigures:
    design, analysis = evaluation.design, evaluation.analysis
    loading, speed = analysis.loading, design.load.speed_rpm
    sliding = np.abs(analysis.loading.contacts[0].sliding[loading.forces[0] > 0]).max() * speed * math.pi / 30e3
    flank_law, support_law = friction_laws(design)
    return MeshFigures(
        torque_nm=analysis.torque_nm,
        speed_rpm=speed,
        efficiency=analysis.efficiency,
        efficiency_reducer=efficiency_of(analysis.loss_factor, "crank"),
        efficiency_multiplier=efficiency_of(analysis.loss_factor, "disc"),
        loss_factor=analysis.loss_factor,
        peak_force_n=loading.peak_force,
        peak_stress_mpa=loading.peak_stress,
        allowable_stress_mpa=allowable_stress(design),
        safety_factor=analysis.safety_factor,
        rated_torque_nm=analysis.mesh.rated_torque_nm,
        pins_loaded_min=int(loading.pins_loaded.min()),
        pins_loaded_max=int(loading.pins_loaded.max()),
        peak_sliding_m_s=float(sliding),
        backlash_arcmin=analysis.backlash * ARCMIN,
        rotation_error_arcmin=float(np.ptp(analysis.play.first_touch)) * ARCMIN,
        transmission_error_arcmin=float(np.ptp(loading.twist)) * ARCMIN,
        period_deg=analysis.period_deg,
        stiffness_nm_per_arcmin=analysis.mean(loading.stiffness) / 1e3 / ARCMIN,
        least_pin_undersize_mm=analysis.least_undersize,
        corner_force_n=loading.at_corner(loading.forces) if analysis.gearing.has_corners else None,
        corner_stress_mpa=loading.at_corner(loading.stresses) if analysis.gearing.has_corners else None,
        axle_stress_mpa=axle_stress(analysis, evaluation.assembly.layout),
        flank_friction=flank_law,
        support_friction=support_law,
        **(_cage_figures(analysis) if analysis.gearing.has_cage else {}),
    )


def paper_figures(analysis: MeshAnalysis) -> PaperFigures:
    paper = analysis.paper
    cam, ring = (float(side.force.max()) for side in paper.sides) if analysis.gearing.has_cage else (None, None)
    return PaperFigures(
        peak_force_n=paper.peak_force,
        peak_stress_mpa=paper.peak_stress,
        loss_factor=paper.loss_factor,
        efficiency=efficiency_of(paper.loss_factor, analysis.design.load.driver),
        cam_force_n=cam,
        ring_force_n=ring,
    )


def _cage_figures(analysis: MeshAnalysis) -> dict[str, Any]:
    """The crank turns clockwise and points along +Y, so the cage's centre travels along +X."""
    loading, (cam, ring) = analysis.loading, analysis.loading.contacts
    cam_pole, ring_pole = (flank.curve.eccentricity for flank in analysis.gearing.flanks)
    resultants = loading.roller_resultants.sum(axis=(1, 2))
    peak = int(np.argmax(np.abs(resultants)))
    acts = cam_pole != ring_pole
    peak = peak if acts else analysis.peak_position
    loaded = (loading.forces[0][peak] > 0) | (loading.forces[1][peak] > 0)
    angles = 180 - np.degrees(np.abs(np.angle(cam.normal[peak] / ring.normal[peak])))
    return {
        "cam_force_n": float(loading.forces[0].max()),
        "ring_force_n": float(loading.forces[1].max()),
        "cage_force_n": float(abs(resultants[peak])) if acts else 0.0,
        "cage_force_direction_deg": float(np.degrees(np.angle(analysis.weights @ resultants))) if acts else None,
        "cage_effect": "neither" if not acts else "drives" if resultants[peak].real > 0 else "brakes",
        "roller_angles_deg": tuple(angles[loaded].tolist()),
    }


def drive_figures(rating: DriveRating) -> DriveFigures:
    load, coupling, loss_factor = rating.design.load, rating.coupling, rating.loss_factor()
    return DriveFigures(
        efficiency=efficiency_of(loss_factor, load.driver),
        efficiency_reducer=efficiency_of(loss_factor, "crank"),
        efficiency_multiplier=efficiency_of(loss_factor, "disc"),
        losses_w=rating.losses_w(),
        output_pin_force_n=coupling.peak_force,
        output_pin_contact_stress_mpa=coupling.contact_stress,
        output_pin_bending_stress_mpa=coupling.bending_stress,
        bearing=str(rating.bearing),
        bearing_force_n=rating.peak_bearing_force,
        bearing_mean_force_n=rating.equivalent_bearing_force,
        bearing_speed_rpm=rating.bearing_speed_rpm,
        bearing_life_h=rating.bearing_life_h,
        thinnest_wall_mm=rating.thinnest_wall.thickness,
        thinnest_wall_between=rating.thinnest_wall.between,
        wall_stress_mpa=rating.wall_stress,
        temperature_c=load.ambient_c + rating.temperature_rise * (load.duty_percent or 100) / 100,
    )


def reducer_figures(assembly: Assembly, layout: Layout) -> ReducerFigures:
    design, pins = assembly.design, layout.output_pins
    inertia, unbalance = assembly.inertia_and_unbalance()
    single, radius = design.gear.discs == 1, round(layout.gearing.circle_radius / 2)
    return ReducerFigures(
        outer_diameter_mm=2 * layout.radius,
        length_mm=layout.length,
        output_pins=len(pins),
        output_pin_diameter_mm=design.output_pins.diameter or 0,
        output_pin_core_diameter_mm=2 * pins[0].radius,
        output_pin_circle_diameter_mm=2 * abs(pins[0].centre),
        eccentric_bearing=str(layout.eccentric_bearing),
        input_bearing=str(layout.journal.bearing),
        output_bearing=str(layout.output_bearing),
        spacer_thickness_mm=layout.spacer,
        screws=f"{layout.screws} × {layout.screw.name.upper()}",
        screw_circle_diameter_mm=2 * layout.screw_circle,
        mass_kg=assembly.mass_kg,
        inertia_kg_mm2=inertia,
        unbalance_g_mm=round(1e3 * unbalance, 2),
        unbalance_force_n=round(1e-3 * unbalance * (design.load.speed_rpm * math.pi / 30) ** 2, 3),
        counterweight_g=1e3 * unbalance / radius if single else None,
        counterweight_radius_mm=radius if single else None,
    )


def tip_cut_figures(evaluation: Evaluation) -> tuple[TipCutFigures, ...]:
    return tuple(
        TipCutFigures(
            pitches=pitches,
            corner_radius_mm=run.gearing.corner_radius,
            tip_radius_mm=run.gearing.flank.tip_radius,
            contact_ratio=run.gearing.flank.contact_ratio,
            peak_force_n=run.loading.peak_force,
            peak_stress_mpa=run.loading.peak_stress,
            loss_factor=run.loss_factor,
            relative_loss=run.loss_factor / evaluation.tip_cuts[None].loss_factor,
            efficiency=run.efficiency,
            allowable=not run.is_overloaded,
        )
        for pitches, run in evaluation.tip_cuts.items()
    )


def tolerance_figures(evaluation: Evaluation) -> tuple[ToleranceFigures, ...]:
    def spread(values: Array) -> tuple[float, ...] | None:
        known = values[np.isfinite(values)]
        return tuple(np.percentile(known, [5, 50, 95]).tolist()) if len(known) else None

    return tuple(
        ToleranceFigures(
            tip_cut=gearing.flank.is_cut,
            samples=len(study.jams),
            jam_share=float(study.jams.mean()),
            backlash_arcmin=spread(study.backlash * ARCMIN),
            rotation_error_arcmin=spread(study.rotation_error * ARCMIN),
            peak_stress_mpa=spread(study.peak_stress),
        )
        for gearing, study in evaluation.studies
    )
