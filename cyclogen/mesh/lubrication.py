"""The oil's viscosity, its film in a contact, and the friction that the film leaves."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..geometry.numeric import Array
from ..machine.gear_mesh import ContactSurface, Lubrication
from ..stock.materials import Material

# α, of a mineral oil, in 1/MPa.
PRESSURE_VISCOSITY = 0.02


def viscosity_cst(lubrication: Lubrication, temperature_c: float) -> float:
    """By ASTM D341, unless it is fixed."""
    m, n = lubrication.lubricant.walther
    return lubrication.fixed_viscosity_cst or 10**10 ** (m - n * math.log10(temperature_c + 273.15)) - 0.7


def boundary_friction(lubrication: Lubrication, first: Material, second: Material) -> float:
    plastics = sum(material.family == "plastic" for material in (first, second))
    return lubrication.fixed_friction or lubrication.lubricant.boundary_friction[plastics]


def least_film_um(line_load: Any, radius: Any, speed_m_s: Any, viscosity_pa_s: float, modulus_mpa: float) -> Any:
    """Dowson and Higginson's, for a load in N/mm, a reduced radius in mm and the mean of the two surfaces' speeds."""
    speed = 1e-3 * viscosity_pa_s * speed_m_s / (modulus_mpa * radius)
    load = line_load / (modulus_mpa * radius)
    return 2650 * radius * speed**0.7 * (PRESSURE_VISCOSITY * modulus_mpa) ** 0.54 * load**-0.13


def schlenk_friction(line_load: Any, radius: Any, speed_m_s: Any, viscosity_pa_s: float, roughness_um: float) -> Any:
    """For a mineral oil; the speed is again the mean."""
    return 0.048 * (line_load / (2 * speed_m_s * radius)) ** 0.2 * (1e3 * viscosity_pa_s) ** -0.05 * roughness_um**0.25


class Rubbing(NamedTuple):
    friction: Array
    film_ratio: Array  # λ: the film over the two surfaces' combined roughness


class Pair:
    """Two surfaces with a lubricant between them, at a temperature."""

    def __init__(
        self, lubrication: Lubrication, first: ContactSurface, second: ContactSurface, temperature_c: float
    ) -> None:
        oil = lubrication.lubricant
        materials = [first.material, second.material]
        self._boundary = boundary_friction(lubrication, *materials)
        self._is_dry = oil.form == "dry"
        self._is_given = lubrication.fixed_friction is not None
        self._viscosity = 1e-6 * viscosity_cst(lubrication, temperature_c) * oil.density_kg_m3
        self._modulus = 2e3 / sum((1 - material.poisson**2) / material.modulus_gpa for material in materials)
        self._mean_roughness = (first.roughness_um + second.roughness_um) / 2
        self._combined_roughness = 1.25 * math.hypot(first.roughness_um, second.roughness_um)

    def rubbing(self, line_load: Array, radius: Any, speed_m_s: Any) -> Rubbing:
        """The film takes none of the load at λ = 0 and all of it from λ = 2. The peaks rub with the rest."""
        if self._is_dry:
            return Rubbing(np.full(line_load.shape, self._boundary), np.zeros(line_load.shape))
        contact = np.maximum(line_load, 1e-9), radius, np.maximum(speed_m_s, 1e-9), self._viscosity
        ratio = least_film_um(*contact, self._modulus) / self._combined_roughness
        if self._is_given:
            return Rubbing(np.full(line_load.shape, self._boundary), ratio)
        on_peaks = (1 - np.minimum(ratio, 2) / 2) ** 2
        in_film = np.minimum(schlenk_friction(*contact, self._mean_roughness), self._boundary)
        return Rubbing(on_peaks * self._boundary + (1 - on_peaks) * in_film, ratio)
