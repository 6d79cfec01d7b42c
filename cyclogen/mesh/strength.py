"""What a material bears for a number of cycles, in contact and in bending. docs/analysis.md gives the sources."""

from __future__ import annotations

import math

import numpy as np

from ..machine.gear_mesh import ContactSurface
from ..machine.load_case import LoadCase
from ..stock.materials import MATERIALS, Material

# Cycles: those at which a steel's limit is stated; those of starts and stops; and those of emergencies.
ENDURANCE_CYCLES = 5e7
PEAK_CYCLES = 1e5
EMERGENCY_CYCLES = 1e3


def life_cycles(load: LoadCase) -> float:
    """Each point of a flank meets a pin once a crank turn. However short the life, the peak rating holds."""
    if math.isinf(load.life_h):
        return ENDURANCE_CYCLES
    return max(60 * load.speed_rpm * load.life_h, PEAK_CYCLES)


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


def _limit_of(surface: ContactSurface, load: LoadCase, cycles: float, temperature_c: float) -> float:
    material = surface.material
    if surface.stated_limit_mpa:  # it holds for the life wanted, and the stock curve carries it to other lives
        stock = material._replace(contact_limit_mpa=1.0)
        return surface.stated_limit_mpa * contact_limit(stock, cycles, 20) / contact_limit(stock, life_cycles(load), 20)
    limit = contact_limit(material, cycles, temperature_c)
    if material.family == "plastic" or cycles <= PEAK_CYCLES:
        return limit
    return limit * min(1.0, (MATERIALS[material.name].roughness_um / surface.roughness_um) ** 0.08)  # Z_R


def allowable_stress(
    body: ContactSurface,
    pins: ContactSurface,
    load: LoadCase,
    cycles: float | None = None,
    temperature_c: float | None = None,
) -> float:
    """σ_Hlim/(S_H·sqrt(K_H)) of the weaker surface, in MPa; by default for the load's life, and unheated."""
    cycles = cycles or life_cycles(load)
    heat = load.ambient_c if temperature_c is None else temperature_c
    limit = min(_limit_of(body, load, cycles, heat), _limit_of(pins, load, cycles, heat))
    safety = load.safety_factor if cycles > EMERGENCY_CYCLES else 1.0
    return limit / (safety * math.sqrt(load.load_factor))


def bending_limit(material: Material, cycles: float, is_reversed: bool) -> float:
    """From the yield strength at a thousand cycles, down to a steel's endurance limit or on for other materials."""
    last_cycles, last_share = (1e6, 0.45) if material.family == "steel" else (1e8, 0.25)
    if not is_reversed:  # a stress that only comes and goes
        last_share *= 1.4
    logarithm = np.interp(math.log(cycles), np.log([EMERGENCY_CYCLES, last_cycles]), [0, math.log(last_share)])
    return material.strength_mpa * math.exp(logarithm)
