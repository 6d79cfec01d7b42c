"""The limits of a mesh, alone or in a drive: its flanks, its pins, and friction that locks it."""

from __future__ import annotations

from collections.abc import Iterator

from ..machine.load_case import LoadCase
from ..mesh.load_sharing import Loading, Mesh
from .limit import MAX_UTILISATION, Length, Limit, fatigue_limit, stress_limit
from .stresses import axle_stress


def flank_limit(loading: Loading, allowed: float) -> Limit:
    """Against an allowable contact stress in MPa."""
    where = "the flanks"
    if loading.at_corner(loading.stresses) == loading.peak_stress:
        where = "the corner fillets" if loading.mesh.gearing.corner_radius else "a sharp corner"
    what = f"contact on {where} ({loading.mesh.gears.lobes.material.name})"
    return stress_limit("overloaded", what, loading.peak_stress, allowed, power=2)


def jump_limit(mesh: Mesh, approach: float) -> Limit:
    """For the deepest approach of a pin, in mm."""
    utilisation = min(approach / mesh.deepest_approach, MAX_UTILISATION)
    state = "the pins deflect by {}, and the lobes may jump them from {}"
    lengths = (Length(utilisation * mesh.deepest_approach), Length(mesh.deepest_approach))
    return Limit("lobes-jump", "pin deflection against the depth of the lobes", utilisation, state, lengths)


def axle_limits(loading: Loading, load: LoadCase, cycles: float) -> Iterator[Limit]:
    """Of pins that span the discs. One that turns in its covers has its bending reversed."""
    pins = loading.mesh.gears.pins
    bending = axle_stress(loading)
    if pins.axles and bending:
        allowed = fatigue_limit(load, pins.axles.material, cycles, is_reversed=pins.support == "socket")
        yield stress_limit("pin-bending", "bending of the ring pins", bending, allowed)


def lock_limit(loss_factor: float) -> Limit:
    """A speed increaser locks when its losses come to all of the power put in."""
    state = f"it takes {loss_factor:.0%} of the input power"
    return Limit("self-locking", "friction as a speed increaser", loss_factor, state)
