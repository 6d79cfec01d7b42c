"""What a material bears for a number of cycles, in contact and in bending. docs/analysis.md gives the sources."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, is_drive, lobe_material, pin_material
from ..design.tables import MaterialChoice
from ..stock.materials import MATERIALS, Material

# The life at full load and speed that a drive is rated for when its design names none.
DEFAULT_LIFE_H = 2000.0
# Cycles: those at which a steel's limit is stated; those of starts and stops; and those of emergencies.
ENDURANCE_CYCLES, PEAK_CYCLES, EMERGENCY_CYCLES = 5e7, 1e5, 1e3
# The Ra, in µm, that a process leaves if that is more than a finishing cut does.
CUT_ROUGHNESS_UM = {"wire": 0.8, "laser": 6.3, "waterjet": 6.3, "printed": 12.0}


def life_cycles(design: Design) -> float:
    """Each point of a flank meets a pin once a crank turn. A lone disc with no life given is rated for endurance.

    However short the life, a working load may not pass the peak rating.
    """
    if design.load.life_hours is None and not is_drive(design):
        return ENDURANCE_CYCLES
    return max(60 * design.load.speed_rpm * (design.load.life_hours or DEFAULT_LIFE_H), PEAK_CYCLES)


def roughness_of(design: Design, body: Material) -> float:
    """Of the lobed part, or of another that is cut by the same process."""
    if body == lobe_material(design):
        return lobe_roughness_um(design)
    return max(body.roughness_um, CUT_ROUGHNESS_UM.get(design.process, 0))


def lobe_roughness_um(design: Design) -> float:
    return design.material.roughness_um or max(
        lobe_material(design).roughness_um, CUT_ROUGHNESS_UM.get(design.process, 0)
    )


def contact_limit(material: Material, cycles: float, temperature_c: float) -> float:
    if material.family == "plastic" and cycles <= EMERGENCY_CYCLES:
        return 2.5 * material.strength_mpa  # it is dented, but short of the three times at which it would flow
    if material.family == "plastic":
        # VDI 2736's curve for PA66, scaled to this plastic's strength and to its range of temperature.
        nylon = MATERIALS["nylon"]
        share_of_range = (temperature_c - 20) / max(material.max_temperature_c - 20, 1)
        heat = 20 + min(max(share_of_range, 0), 1.5) * (nylon.max_temperature_c - 20)
        limit = 36 - 0.0012 * heat**2 + (1000 - 0.025 * heat**2) * max(cycles, PEAK_CYCLES) ** -0.21
        return material.strength_mpa * min(limit / nylon.strength_mpa, 1.6)  # at 1.6 a line contact yields
    life_factor = 10 ** np.interp(math.log10(cycles), np.log10([1e5, 5e7, 1e10]), np.log10([1.6, 1, 0.85]))
    return material.contact_limit_mpa * float(life_factor)


def _limit_of(
    design: Design, material: Material, choice: MaterialChoice, roughness_um: float, cycles: float, temperature_c: float
) -> float:
    if choice.contact_limit_mpa:  # it holds for the design's life, and the stock curve carries it to other lives
        stock = material._replace(contact_limit_mpa=1.0)
        return (
            choice.contact_limit_mpa * contact_limit(stock, cycles, 20) / contact_limit(stock, life_cycles(design), 20)
        )
    limit = contact_limit(material, cycles, temperature_c)
    if material.family == "plastic" or cycles <= PEAK_CYCLES:
        return limit
    return limit * min(1.0, (MATERIALS[material.name].roughness_um / roughness_um) ** 0.08)  # Z_R


def allowable_stress(
    design: Design,
    cycles: float | None = None,
    temperature_c: float | None = None,
    pins: Material | None = None,
    body: Material | None = None,
) -> float:
    """σ_Hlim/(S_H·sqrt(K_H)) of the weaker surface; by default of lobes and ring pins, for life and unheated."""
    cycles = cycles or life_cycles(design)
    heat = design.load.ambient_c if temperature_c is None else temperature_c
    pins = pins or pin_material(design)
    pin_choice = design.pin_material if pins == pin_material(design) else MaterialChoice()
    if pins == lobe_material(design):
        pin_choice = design.material
    body = body or lobe_material(design)
    body_choice = design.material if body == lobe_material(design) else MaterialChoice()
    limit = min(
        _limit_of(design, body, body_choice, roughness_of(design, body), cycles, heat),
        _limit_of(design, pins, pin_choice, pins.roughness_um, cycles, heat),
    )
    safety = design.load.safety_factor if cycles > EMERGENCY_CYCLES else 1.0
    return limit / (safety * math.sqrt(design.load.load_factor))


def bending_limit(material: Material, cycles: float, is_reversed: bool) -> float:
    """From the yield strength at a thousand cycles, down to a steel's endurance limit or on for other materials."""
    last_cycles, last_share = (1e6, 0.45) if material.family == "steel" else (1e8, 0.25)
    if not is_reversed:  # a stress that only comes and goes
        last_share *= 1.4
    logarithm = np.interp(math.log(cycles), np.log([EMERGENCY_CYCLES, last_cycles]), [0, math.log(last_share)])
    return material.strength_mpa * math.exp(logarithm)
