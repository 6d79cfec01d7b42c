"""The limits of a reducer's shaft, and of each joint and seat that passes its torque on."""

from __future__ import annotations

from collections.abc import Iterator

from ..constructions.stacked.layout import Layout
from ..design.model import Design, axle_diameter, pin_material, shaft_material
from ..geometry.pinwall import lie_in_sockets
from ..parts.joints import Joint
from ..parts.motor import shaft_bore
from ..stock.materials import Material
from .limit import Limit, fatigue_limit, stress_limit
from .loads import Loads
from .stresses import output_pin_seat_pressure, shaft_stress

# The wall of a hole bears this much more pressure than the same material does tension.
BEARING_STRENGTH = 1.5


def housing_torque_nm(loads: Loads) -> float:
    gearing = loads.drive.gearing
    return loads.torque_nm * gearing.outer_teeth / gearing.output_teeth


def allowed_pressure(design: Design, material: Material, cycles: float) -> float:
    return BEARING_STRENGTH * fatigue_limit(design, material, cycles, False)


def ring_pin_seat_pressure(loads: Loads, layout: Layout) -> float | None:
    """On the projected area of a socket, or of a seat in a cover. None where no hole holds the pins."""
    design, force = layout.design, loads.mesh.peak_force
    if lie_in_sockets(design, layout.gearing) and not layout.gearing.has_cage:
        return force / (design.gear.pin_diameter * design.gear.width)
    if layout.pins_enter_covers or layout.screws_are_axles:
        return force / (axle_diameter(design) * loads.drive.supports.axle_seat)
    return None


def rib_stress(loads: Loads, layout: Layout) -> float:
    """At the foot of a formed pin, with the peak force across it."""
    design, gearing = layout.design, layout.gearing
    arm = abs(layout.cavity.radii()[1] - gearing.circle_radius) if gearing.lobed(1) else gearing.pin_radius
    return 6 * loads.mesh.peak_force * arm / (design.gear.width * design.gear.pin_diameter**2)


def _slip(code: str, what: str, torque: float, joint: Joint, remedy: str) -> Limit:
    holds = max(joint.torque_nm, torque / 100)
    held = "friction and dowels" if joint.dowels.places else "friction"
    return Limit(code, what, torque / holds, f"{torque:.4g} N·m against {joint.torque_nm:.4g} held by {held}", remedy)


def reducer_limits(loads: Loads, layout: Layout, cycles: float) -> Iterator[Limit]:
    design, gearing, steel = layout.design, layout.gearing, shaft_material(layout.design)
    # The crank's force turns with the shaft, so its stress comes and goes with the load, and turns round with it.
    allowed, remedy = fatigue_limit(design, steel, cycles, True), "use a larger drive.input_bearing"
    remedy += ", or a steel drive.shaft_material" if steel.family == "plastic" else ""
    yield stress_limit("shaft-stress", "the input shaft", shaft_stress(loads, layout), allowed, remedy)
    if bore := shaft_bore(design):
        # A flat or a key bears over a sixth of the shaft's diameter, for three diameters of its length.
        pressure = 1e3 * loads.torque_nm / abs(gearing.ratio) / (2 * bore.radii()[1] ** 3)
        allowed, remedy = allowed_pressure(design, steel, cycles), "use a larger drive.shaft_bore"
        yield stress_limit("shaft-joint", "the grip on the motor's shaft", pressure, allowed, remedy)

    remedy = "use more drive.screws, a larger drive.screw or a larger ring.outer_diameter"
    yield _slip("joint-slips", "the housing's joints", housing_torque_nm(loads), layout.housing_joint, remedy)
    on_flange, remedy = loads.drive.flange_torque(loads.torque_nm) / 1e3, "use a drive.output_bearing with a wider bore"
    yield _slip("flange-slips", "the screws in the flange's face", on_flange, layout.face_joint, remedy)

    allowed, remedy = allowed_pressure(design, layout.material, cycles), "use a stronger drive.housing_material"
    two_sided = "" if layout.is_two_sided else ', or drive.carrier = "two-sided"'
    what = f"the output pins' seats ({layout.material.name})"
    yield stress_limit("output-pin-seats", what, output_pin_seat_pressure(loads), allowed, remedy + two_sided)
    if in_seat := ring_pin_seat_pressure(loads, layout):
        yield stress_limit("ring-pin-seats", f"the ring pins' seats ({layout.material.name})", in_seat, allowed, remedy)
    if design.pins.formed:
        allowed = fatigue_limit(design, pin_material(design), cycles, False)
        yield stress_limit(
            "pin-ribs", "the feet of the formed pins", rib_stress(loads, layout), allowed, "use larger pins"
        )
