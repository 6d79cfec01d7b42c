"""A shaft, a housing, a hub and seals by their usual proportions, for where no drawn part gives the sizes."""

from __future__ import annotations

from ..design.model import Design, housing_material, lobe_material, lubricant, pin_material, shaft_material
from ..geometry.gearing import Gearing
from ..machine.structure import Seal, Tube
from ..stock.bearings import Bearing
from ..stock.materials import Material

# The input torque twists the shaft over so many journal diameters, and then on to the middle of the discs.
TWISTED_DIAMETERS = 2


def shaft_lever(bearing: Bearing) -> float:
    """From a shaft bearing's middle to a shoulder right beside it. Sizing goes by this too."""
    return bearing.width / 2


def shaft_bending_diameter(gearing: Gearing, eccentric: Bearing, journal: float) -> float:
    """What phased eccentrics have in common, or the journal's diameter if that is more."""
    return max(eccentric.bore - 2 * gearing.throw, journal)


def shaft_twist(design: Design, journal: float, height: float) -> Tube:
    """A solid bar of the journal's diameter, for covers this far apart."""
    return Tube(shaft_material(design), journal, 0, TWISTED_DIAMETERS * journal + height / 2)


def housing_twist(design: Design, gearing: Gearing, diameter: float, height: float) -> Tube:
    """A plain tube outside the pins, from one cover to the middle of the discs."""
    return Tube(housing_material(design), diameter, 2 * (gearing.circle_radius + gearing.pin_radius), height / 2)


def hub_twist(design: Design, output_bearing: Bearing, journal: float, length: float) -> Tube:
    """A tube inside the output bearing, with the shaft through it."""
    return Tube(housing_material(design), output_bearing.bore, journal, length)


def two_lips(design: Design, journal: float, output_bearing: Bearing) -> tuple[Seal, ...]:
    """One on the shaft and one on the hub, unless the drive runs dry."""
    if lubricant(design).form == "dry":
        return ()
    return Seal(journal, "shaft"), Seal(output_bearing.bore, "output")


def main_materials(design: Design) -> tuple[Material, ...]:
    """Those of the lobes, the pins and the housing."""
    return lobe_material(design), pin_material(design), housing_material(design)
