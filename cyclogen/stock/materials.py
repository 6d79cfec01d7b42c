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
    contact_limit_mpa: float  # at 5e7 cycles; 0 for a plastic, whose limit follows from its strength
    hardness_mpa: float
    roughness_um: float
    max_temperature_c: float
    cutting_speed_m_min: float  # carbide end mill, before any hardening
    chip_per_diameter: float  # feed per tooth as a share of the cutter's diameter
    grade: str
    treatment: str

    def __str__(self) -> str:
        return f"{self.name} ({self.grade}, {self.treatment})" if self.treatment else self.name


class Lubricant(NamedTuple):
    name: str
    form: str  # oil, grease or dry
    viscosity_cst: float  # at 40 °C; of a grease, its base oil's
    density_kg_m3: float
    # Friction with no film, for metal on metal, metal on plastic, and plastic on plastic.
    boundary_friction: tuple[float, float, float]
    walther: tuple[float, float]  # m and n of ASTM D341

    @property
    def is_oil(self) -> bool:
        return self.form == "oil"


MATERIALS = {
    row.name: row
    for row in (
        Material(
            "hardened-steel",
            "steel",
            210,
            0.30,
            7850,
            1000,
            1500,
            6000,
            0.4,
            120,
            80,
            0.004,
            "16MnCr5",
            "case-hardened to 60 HRC",
        ),
        Material(
            "induction-steel",
            "steel",
            210,
            0.30,
            7850,
            700,
            1207,
            5600,
            0.4,
            120,
            80,
            0.004,
            "42CrMo4",
            "induction-hardened to 600 HV",
        ),
        Material(
            "nitrided-steel", "steel", 210, 0.30, 7850, 700, 998, 5200, 0.4, 120, 80, 0.004, "42CrMo4", "nitrided"
        ),
        Material(
            "alloy-steel",
            "steel",
            210,
            0.30,
            7850,
            700,
            767,
            3000,
            0.8,
            120,
            80,
            0.004,
            "42CrMo4",
            "quenched and tempered to 300 HV",
        ),
        Material("mild-steel", "steel", 210, 0.30, 7850, 235, 320, 1300, 1.6, 120, 110, 0.005, "S235", ""),
        Material("aluminium", "metal", 70, 0.33, 2700, 260, 260, 950, 0.8, 100, 250, 0.008, "EN AW-6082 T6", ""),
        Material("pom", "plastic", 2.6, 0.37, 1410, 65, 0, 150, 1.6, 90, 250, 0.012, "POM-C", ""),
        Material("nylon", "plastic", 2.9, 0.39, 1150, 70, 0, 150, 1.6, 80, 200, 0.012, "PA6", ""),
        Material("pla", "plastic", 3.6, 0.36, 1240, 36, 0, 150, 12, 50, 100, 0.012, "PLA", ""),
        Material("petg", "plastic", 2.0, 0.38, 1270, 44, 0, 110, 12, 65, 100, 0.012, "PETG", ""),
        Material("abs", "plastic", 2.3, 0.37, 1060, 44, 0, 100, 12, 80, 150, 0.012, "ABS", ""),
    )
}

SHAFT_STEEL = MATERIALS["alloy-steel"]

_VG_100 = (9.2479, 3.5849)
LUBRICANTS = {
    row.name: row
    for row in (
        Lubricant("oil-32", "oil", 32, 880, (0.08, 0.06, 0.06), (9.5259, 3.7449)),
        Lubricant("oil-100", "oil", 100, 885, (0.08, 0.06, 0.06), _VG_100),
        Lubricant("oil-220", "oil", 220, 895, (0.08, 0.06, 0.06), (8.8178, 3.3852)),
        Lubricant("grease", "grease", 100, 900, (0.08, 0.08, 0.08), _VG_100),
        Lubricant("dry", "dry", 100, 900, (0.4, 0.2, 0.28), _VG_100),  # its viscosity is that in the bearings
    )
}
