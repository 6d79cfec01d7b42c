"""The temperature at which a drive's losses and its cooling balance."""

from __future__ import annotations

import math

from ..machine.load_case import LoadCase
from ..machine.structure import Structure
from .loads import Loads
from .losses import Losses

# An ordinary oil or grease stands no more than this.
MAX_LUBRICANT_C = 100.0
# The balance is found by secant steps, to within so many kelvin.
MAX_HEAT_STEPS = 8
BALANCED_K = 0.3
# A flatter secant is taken as this steep, so that no step runs away.
FLATTEST_SLOPE = -0.3


def cooling_w_per_k(structure: Structure, load: LoadCase) -> float:
    """The housing as a plain cylinder."""
    diameter = structure.housing.cooling_diameter * 1e-3
    length = structure.housing.cooling_length * 1e-3
    return load.cooling_w_m2k * math.pi * diameter * (length + diameter / 2)


def hottest_c(structure: Structure) -> float:
    """The highest temperature that the materials and the lubricant stand."""
    return min([MAX_LUBRICANT_C, *(material.max_temperature_c for material in structure.heated)])


def warm_losses(loads: Loads, speed_rpm: float, time_share: float) -> Losses:
    """At the temperature that they themselves keep up, running this share of the time; at most at the hottest."""
    ambient = loads.case.ambient_c
    cooling = cooling_w_per_k(loads.structure, loads.case)
    hottest = max(hottest_c(loads.structure), ambient)
    losses = Losses(loads, speed_rpm, hottest)
    last_temperature = hottest
    last_surplus = 0.0
    for _ in range(MAX_HEAT_STEPS):
        temperature = losses.temperature_c
        surplus = ambient + time_share * losses.total_w / cooling - temperature
        if abs(surplus) < BALANCED_K or (surplus > 0 and temperature == hottest):
            break
        slope = -1.0  # that of losses which do not change with the temperature
        if temperature != last_temperature:
            slope = min((surplus - last_surplus) / (temperature - last_temperature), FLATTEST_SLOPE)
        last_temperature = temperature
        last_surplus = surplus
        losses = Losses(loads, speed_rpm, min(max(temperature - surplus / slope, ambient), hottest))
    return losses
