"""The stock materials and lubricants. docs/analysis.md gives the source of each figure."""

from __future__ import annotations

from typing import NamedTuple


class Material(NamedTuple):
    name: str
    family: str  # steel, metal or plastic: decides which friction law holds
    modulus_gpa: float
    poisson: float
    density_kg_m3: float
    strength_mpa: float
    contact_limit_mpa: float
    hardness_mpa: float
    roughness_um: float
    max_temperature_c: float
    cutting_speed_m_min: float  # carbide end mill, before any hardening
    chip_per_diameter: float  # feed per tooth as a share of the cutter's diameter


class Lubricant(NamedTuple):
    name: str
    viscosity_cst: float
    density_kg_m3: float
    metal_friction: float  # constant coefficients, for pairs that no friction law covers
    plastic_friction: float

    @property
    def is_oil(self) -> bool:
        return self.name.startswith("oil")


MATERIALS = {
    row.name: row
    for row in (
        Material("hardened-steel", "steel", 210, 0.30, 7850, 1000, 1500, 6000, 0.4, 120, 80, 0.004),
        Material("alloy-steel", "steel", 210, 0.30, 7850, 700, 760, 3000, 0.8, 120, 80, 0.004),
        Material("mild-steel", "steel", 210, 0.30, 7850, 235, 370, 1300, 1.6, 120, 110, 0.005),
        Material("aluminium", "metal", 70, 0.33, 2700, 260, 260, 950, 0.8, 100, 250, 0.008),
        Material("pom", "plastic", 2.6, 0.37, 1410, 65, 104, 150, 1.6, 90, 250, 0.012),
        Material("nylon", "plastic", 2.9, 0.39, 1150, 70, 112, 150, 1.6, 80, 200, 0.012),
        Material("pla", "plastic", 3.6, 0.36, 1240, 36, 58, 150, 12, 50, 100, 0.012),
        Material("petg", "plastic", 2.0, 0.38, 1270, 44, 70, 110, 12, 65, 100, 0.012),
        Material("abs", "plastic", 2.3, 0.37, 1060, 44, 70, 100, 12, 80, 150, 0.012),
    )
}

SHAFT_STEEL = MATERIALS["alloy-steel"]

LUBRICANTS = {
    row.name: row
    for row in (
        Lubricant("oil-32", 32, 880, 0.08, 0.06),
        Lubricant("oil-100", 100, 885, 0.08, 0.06),
        Lubricant("oil-220", 220, 895, 0.08, 0.06),
        Lubricant("grease", 100, 900, 0.08, 0.08),
        Lubricant("dry", 1, 1000, 0.4, 0.25),
    )
}
