"""The limits of the output pins and of the disc round them."""

from __future__ import annotations

from collections.abc import Iterator

from ..mesh.strength import allowable_stress
from .limit import Limit, fatigue_limit, stress_limit
from .loads import Loads
from .stresses import wall_stresses


def disc_limits(loads: Loads, cycles: float, temperature_c: float) -> Iterator[Limit]:
    """The pins' bending, their contact in the holes, and the worst wall."""
    pins = loads.structure.output_pins
    disc = loads.structure.discs.surface

    # The force goes round each output pin, so its bending is reversed as if the pin itself turned.
    allowed = fatigue_limit(loads.case, pins.core_material, cycles, is_reversed=True)
    yield stress_limit("output-pin-bending", "bending of the output pins", loads.output_pin_bending_stress, allowed)

    allowed = allowable_stress(disc, pins.surface, loads.case, cycles, temperature_c)
    what = f"contact in the output holes ({disc.material.name})"
    yield stress_limit("output-pin-contact", what, loads.output_pin_contact_stress, allowed, power=2)

    allowed = fatigue_limit(loads.case, disc.material, cycles, is_reversed=False)
    stresses = wall_stresses(loads)
    wall = max(stresses, key=stresses.__getitem__)
    yield stress_limit("wall-stress", f"the wall between {wall.between}", stresses[wall], allowed)
