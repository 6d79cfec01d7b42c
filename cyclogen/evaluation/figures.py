"""The figures of a report. Each is declared once, with its label, its unit and what it assumes."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple


class Row(NamedTuple):
    """One figure, ready to be shown."""

    key: str
    label: str
    value: Any
    unit: str = ""
    assumes: str = ""

    @property
    def text(self) -> str:
        value = self.value
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        if isinstance(value, tuple):
            return (" / ".join(f"{item:.4g}" for item in value) + f" {self.unit}").strip()
        if isinstance(value, dict):
            return "; ".join(f"{key.replace('_', ' ')} {item:.3g} {self.unit}".strip() for key, item in value.items())
        if self.unit == "%":
            return f"{100 * value:.1f} %"
        number = f"{value:.4f}".rstrip("0").rstrip(".") if self.unit == "mm" else f"{value:.4g}"
        if 1e4 <= abs(value) < 1e9:
            number = f"{value:.0f}"
        return f"{number} {self.unit}".strip()


def declared(label: str, unit: str = "", assumes: str = "", optional: bool = False) -> Any:
    return dataclasses.field(
        default=None if optional else dataclasses.MISSING, metadata={"row": (label, unit, assumes)}
    )


def rows(figures: Any) -> Iterator[Row]:
    """The figures of one section that have a value."""
    for field in dataclasses.fields(figures):
        label, unit, assumes = field.metadata["row"]
        if (value := getattr(figures, field.name)) is not None:
            yield Row(field.name, label, value, unit, assumes)


@dataclass(frozen=True, kw_only=True)
class GeometryFigures:
    """Sizes of the lobed part as it is made, clearance included; for a free cage, of the cam."""

    ratio: float = declared("Ratio", "", "crank turns for one of the output; negative if they turn opposite ways")
    lobes: int = declared("Lobes")
    pins: int = declared("Pins")
    eccentricity_mm: float = declared("Eccentricity", "mm")
    eccentricity_factor: float = declared("Eccentricity factor l", "", "R/(e·pins), without clearance")
    shortening_factor: float = declared("Handbook factor K", "", "1/l")
    tip_radius_mm: float = declared("Tip radius", "mm")
    root_radius_mm: float = declared("Root radius", "mm")
    area_mm2: float = declared("Area within the lobes", "mm²", "holes not taken off")
    pitches_kept: float | None = declared("Lobe pitches kept by the tip cut", "", "margin included", True)
    corner_radius_mm: float = declared("Corner radius", "mm", "0 if its corners are sharp, or it has none")
    tip_relief_mm: float = declared("Tip relief", "mm", "at the uncut tip; it grows from nothing at the root")
    contact_ratio: float = declared("Contact ratio", "", "pins on the surviving flank of one disc, on average")
    max_cutter_diameter_mm: float = declared("Largest cutter", "mm", "finishes the root")
    cutter_diameter_mm: float | None = declared("Cutter or kerf used", "mm", optional=True)


@dataclass(frozen=True, kw_only=True)
class MeshFigures:
    """The mesh, with its clearance and known errors. In a drive, its forces and stresses are the worse disc's."""

    torque_nm: float = declared("Torque", "N·m", "at the slow shaft")
    speed_rpm: float = declared("Crank speed", "rpm")
    efficiency: float = declared("Mesh efficiency", "%", "flanks and pin supports, in the design's direction")
    efficiency_reducer: float = declared("as a reducer", "%", "1/(1 + ψ)")
    efficiency_multiplier: float = declared("as a multiplier", "%", "1 - ψ")
    loss_factor: float = declared("Loss factor ψ", "", "power lost over power at the slow shaft")
    peak_force_n: float = declared("Peak pin force", "N", "in a drive, on the worse disc")
    peak_stress_mpa: float = declared("Peak contact stress", "MPa", "on the outline as made; even across the width")
    allowable_stress_mpa: float = declared("Allowable stress", "MPa", "σ_Hlim/(S_H·√K_H) of the weaker surface")
    safety_factor: float = declared("Safety factor", "", "allowable over peak stress; 1 is enough")
    rated_torque_nm: float = declared("Rated torque of the mesh", "N·m", "brings the flanks to the allowable stress")
    pins_loaded_min: int = declared("Pins loaded, fewest", "", "all discs together")
    pins_loaded_max: int = declared("Pins loaded, most", "", "all discs together")
    peak_sliding_m_s: float = declared("Peak sliding speed", "m/s", "on a loaded pin that does not turn")
    backlash_arcmin: float = declared("Mesh backlash", "arcmin", "mesh alone, unloaded, greatest over a turn")
    rotation_error_arcmin: float = declared("Rotation error", "arcmin", "unloaded, peak to peak")
    transmission_error_arcmin: float = declared("Transmission error", "arcmin", "mesh alone, under load, peak to peak")
    period_deg: float = declared("Its period", "°", "of the crank")
    stiffness_nm_per_arcmin: float = declared("Mesh stiffness", "N·m/arcmin", "contacts alone, at this torque")
    least_pin_undersize_mm: float = declared("Least pin undersize", "mm", "on the radius, to turn with the axis offset")
    corner_force_n: float | None = declared("Peak force on a corner", "N", "as a pin rides over it", True)
    corner_stress_mpa: float | None = declared("Peak stress on a corner", "MPa", "elastic; no edge under 0.05 mm", True)
    axle_stress_mpa: float | None = declared("Pin bending stress", "MPa", "simply supported in two covers", True)
    cam_force_n: float | None = declared("Peak force on the cam", "N", optional=True)
    ring_force_n: float | None = declared("Peak force on the ring", "N", optional=True)
    cage_force_n: float | None = declared("Peak resultant on the cage", "N", "the cage is held on its orbit", True)
    cage_force_direction_deg: float | None = declared(
        "Its mean direction", "°", "from the cage's direction of travel, positive towards the crank", True
    )
    cage_effect: str | None = declared("It drives or brakes the rollers", "", "as a reducer", True)
    roller_angles_deg: tuple[float, ...] | None = declared(
        "Angle between the two forces", "°", "at each loaded roller from the pole; 180 is in line", True
    )
    material: str = declared("Material of the lobes")
    pin_material: str = declared("Material of the pins")
    flank_friction: str = declared("Friction on the flanks")
    support_friction: str = declared("Friction at the pin supports")


@dataclass(frozen=True, kw_only=True)
class PaperFigures:
    """The mesh by Petrovskiy's own method, for comparison. No limit rests on it."""

    peak_force_n: float = declared("Peak pin force", "N")
    peak_stress_mpa: float = declared("Peak contact stress", "MPa")
    loss_factor: float = declared("Loss factor ψ")
    efficiency: float = declared("Mesh efficiency", "%")
    cam_force_n: float | None = declared("Peak force on the cam", "N", "equally stiff rollers", True)
    ring_force_n: float | None = declared("Peak force on the ring", "N", "equally stiff rollers", True)


@dataclass(frozen=True, kw_only=True)
class DriveFigures:
    """The whole drive; for designs with output pins."""

    efficiency: float = declared("Drive efficiency", "%", "all the losses below, in the design's direction")
    continuous_torque_nm: float = declared("Continuous torque", "N·m", "within the heat, for the life wanted")
    peak_torque_nm: float = declared("Peak torque", "N·m", "for starts and stops: 100,000 crank turns")
    emergency_torque_nm: float = declared("Emergency torque", "N·m", "a few times; nothing breaks or slips")
    backlash_arcmin: float = declared("Drive backlash", "arcmin", "greatest over a turn, with mean bearing clearances")
    stiffness_nm_per_arcmin: float = declared("Drive stiffness", "N·m/arcmin", "the slope at this torque")
    backlash_by_source: dict[str, float] = declared("Backlash from", "arcmin")
    twist_by_source: dict[str, float] = declared("Twist from", "arcmin", "together, this torque over that stiffness")
    disc_shares: tuple[float, ...] = declared("Each disc's share of the torque", "", "the last is by the flange")
    efficiency_reducer: float = declared("Efficiency as a reducer", "%")
    efficiency_multiplier: float = declared("Efficiency as a multiplier", "%", "running; from rest it is lower")
    losses_w: dict[str, float] = declared("Loss", "W")
    input_torque_nm: float = declared("Torque at the crank", "N·m")
    no_load_torque_nm: float = declared("No-load torque", "N·m", "at the crank, at this speed and temperature")
    starting_torque_nm: float = declared("Starting torque", "N·m", "at the crank, unloaded and cold")
    back_driving_torque_nm: float | None = declared("Back-driving torque", "N·m", "at the output, from rest", True)
    friction: dict[str, float] = declared("Friction", "", "means, weighted by the load")
    film_ratio: dict[str, float] = declared("Oil film over roughness", "", "the peaks touch under 2")
    viscosity_cst: float | None = declared("Viscosity", "cSt", "at the working temperature", True)
    output_pin_force_n: float = declared("Peak output pin force", "N", "friction included")
    output_pin_contact_stress_mpa: float = declared("Output pin contact stress", "MPa", "Hertz, pin in its hole")
    output_pin_bending_stress_mpa: float = declared("Output pin bending stress", "MPa", "at the flange")
    bearing: str = declared("Eccentric bearing", "", "if not named, the strongest stock one that fits")
    bearing_force_n: float = declared("Peak bearing force", "N", "of the worse disc; no inertia")
    bearing_mean_force_n: float = declared("Mean bearing force", "N", "cubic mean")
    bearing_speed_rpm: float = declared("Bearing speed", "rpm", "inner ring against outer")
    bearing_life_h: float = declared("Bearing life L10", "h", "ISO 281 with a typical catalogue rating")
    thinnest_wall_mm: float = declared("Thinnest wall of the disc", "mm")
    thinnest_wall_between: str = declared("It lies between")
    wall_stress_mpa: float = declared("Its stress", "MPa", "an estimate, as a built-in beam")
    temperature_c: float = declared("Steady temperature", "°C", "at the design's duty; a plain cylinder")
    permitted_duty_percent: float = declared("Permitted duty", "per cent", "of the time, before it overheats")
    permitted_radial_n: float | None = declared(
        "Outside force across the output", "N", "alone, beside this torque", True
    )
    permitted_axial_n: float | None = declared("Outside force along it", "N", "likewise; by static ratings", True)
    permitted_moment_nm: float | None = declared("Outside moment", "N·m", "likewise", True)
    supports: str = declared("Shaft, flange and housing")


@dataclass(frozen=True, kw_only=True)
class ReducerFigures:
    """The sizes of a reducer, chosen or given."""

    outer_diameter_mm: float = declared("Outer diameter", "mm", "ring.outer_diameter")
    length_mm: float = declared("Length over the covers", "mm", "drive.cover_thickness, drive.flange_thickness")
    overall_length_mm: float = declared("Length to the output's face", "mm", "with any motor plate")
    carrier: str = declared("Carrier", "", "drive.carrier")
    seals: str = declared("Seals", "", "drive.seals")
    lubricant_g: float = declared("Lubricant", "g", "about a third of the free room")
    output_hole_clearance_mm: float = declared("Clearance of the output holes", "mm", "output_pins.clearance")
    output_pins: int = declared("Output pins", "", "output_pins.count")
    output_pin_diameter_mm: float = declared("Their diameter", "mm", "output_pins.diameter")
    output_pin_core_diameter_mm: float = declared("Inside the sleeve", "mm", "output_pins.core_diameter")
    output_pin_circle_diameter_mm: float = declared("Their circle", "mm", "output_pins.circle_diameter")
    eccentric_bearing: str = declared("Eccentric bearing", "", "disc.bearing")
    input_bearing: str = declared("Shaft bearings", "", "drive.input_bearing")
    output_bearing: str = declared("Output bearing", "", "drive.output_bearing")
    spacer_thickness_mm: float = declared("Spacers", "mm", "drive.spacer_thickness")
    screws: str = declared("Housing screws", "", "drive.screws, drive.screw")
    screw_torque_nm: float = declared("Their tightening torque", "N·m")
    screw_circle_diameter_mm: float = declared("Their circle", "mm", "follows the outer diameter")
    mass_kg: float = declared("Mass", "kg", "solid parts, without the motor")
    inertia_kg_mm2: float = declared("Inertia at the crank", "kg·mm²", "all moving parts")
    unbalance_g_mm: float = declared("Static unbalance", "g·mm", "phased discs cancel it, but leave a couple")
    unbalance_force_n: float = declared("Its force", "N", "at the crank's speed")
    counterweight_g: float | None = declared("Counterweight", "g", "opposite the crank, half on each side", True)
    counterweight_radius_mm: float | None = declared("At a radius of", "mm", "", True)


@dataclass(frozen=True, kw_only=True)
class TipCutFigures:
    """One tip cut with its round, or the uncut disc, at the design's torque and with its tip relief."""

    pitches: float | None = declared("Pitches kept")
    corner_radius_mm: float = declared("Round", "mm")
    tip_radius_mm: float = declared("Tip radius", "mm")
    contact_ratio: float = declared("Contact ratio")
    peak_force_n: float = declared("Peak force", "N")
    peak_stress_mpa: float = declared("Peak stress", "MPa")
    loss_factor: float = declared("ψ")
    relative_loss: float = declared("Loss, of uncut", "%")
    efficiency: float = declared("Efficiency", "%")
    drive_efficiency: float | None = declared("Of the drive", "%", optional=True)
    allowable: bool = declared("Allowable")


@dataclass(frozen=True, kw_only=True)
class FlankFigures:
    """The uncut flank, a tip cut or a tip relief, in the design's own drive and at its torque."""

    flank: str = declared("Flank")
    pitches_kept: float | None = declared("Lobe pitches kept", "", "margin included")
    corner_radius_mm: float = declared("Corner radius", "mm")
    tip_relief_mm: float = declared("Tip relief", "mm")
    loss_factor: float = declared("Mesh loss factor ψ", "", "flanks and pin supports")
    relative_loss: float = declared("Mesh loss, of uncut", "%")
    drive_efficiency: float | None = declared("Drive efficiency", "%", optional=True)
    peak_stress_mpa: float = declared("Peak stress", "MPa", "made exactly as drawn")
    tolerance_stress_mpa: float | None = declared(
        "Stress within the tolerances", "MPa", "one drive in twenty has more, of those that turn"
    )
    jam_share: float = declared("Drives that jam", "%", "within the tolerances")
    bearing_force_n: float = declared("Bearing load", "N", "peak; for a lone disc, from the ring pins alone")
    stiffness_nm_per_arcmin: float = declared("Stiffness", "N·m/arcmin", "of the drive, or else of the mesh")
    backlash_arcmin: float = declared("Backlash", "arcmin", "likewise")
    transmission_error_arcmin: float = declared("Transmission error", "arcmin", "mesh alone, under load")
    keeps_limits: bool = declared("Keeps every limit", "", "heat and bearing life too; as drawn without [tolerances]")
    is_built: bool = declared("This design")
    is_advised: bool = declared("Suits it best")


@dataclass(frozen=True, kw_only=True)
class ToleranceCost:
    """What one tolerance alone adds, in one drive of twenty."""

    key: str = declared("Tolerance")
    limit_mm: float = declared("±", "mm")
    backlash_arcmin: float = declared("Adds backlash", "arcmin")
    stress_mpa: float = declared("Adds stress", "MPa")


class LimitUse(NamedTuple):
    """`use` is 1 at the limit."""

    code: str
    what: str
    use: float


@dataclass(frozen=True, kw_only=True)
class ToleranceFigures:
    """Drives drawn within the tolerances. Spreads are the 5th, 50th and 95th percentiles of those that turn."""

    tip_cut: bool = declared("Tip cut")
    samples: int = declared("Drives")
    jam_share: float = declared("Jam", "%")
    backlash_arcmin: tuple[float, ...] | None = declared("Backlash", "arcmin")
    rotation_error_arcmin: tuple[float, ...] | None = declared("Rotation error", "arcmin")
    peak_stress_mpa: tuple[float, ...] | None = declared("Peak stress", "MPa")
