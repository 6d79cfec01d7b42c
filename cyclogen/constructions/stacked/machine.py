"""A stacked reducer as it is rated, read off the layout that its parts are drawn from."""

from __future__ import annotations

import dataclasses

from ...design.model import shaft_material
from ...geometry.pinwall import lie_in_sockets
from ...machine.gear_mesh import RingPins, Seat
from ...machine.machine import Machine
from ...machine.structure import Carrier, Housing, MountedBearing, Shaft, ShaftSection, Structure
from ...parts.motor import shaft_bore
from .. import gears
from .layout import Layout
from .simplified import Simplified, simplified


def machine_of(layout: Layout) -> Machine:
    """Every size is the layout's own, but for those that `Simplified` lists."""
    rated = simplified(layout)
    mesh = gears.gear_mesh(layout.design, layout.gearing, _ring_pins(layout, rated))
    return Machine(meshes=(mesh,), structure=_structure(layout, rated))


def _ring_pins(layout: Layout, rated: Simplified) -> RingPins:
    design = layout.design
    gearing = layout.gearing
    in_sockets = lie_in_sockets(design, gearing)
    pins = gears.ring_pins(design, gearing, in_sockets=in_sockets, span=layout.height, seat_depth=rated.axle_seat_depth)
    seat = None
    if in_sockets and not gearing.has_cage:
        seat = Seat(design.gear.pin_diameter * design.gear.width, layout.material)
    elif layout.pins_enter_covers or layout.screws_are_axles:
        seat = Seat(pins.axle_diameter * rated.axle_seat_depth, layout.material)
    rib_lever = None
    if design.pins.formed:
        rib_lever = abs(layout.cavity.radii()[1] - gearing.circle_radius) if gearing.lobed(1) else gearing.pin_radius
    return dataclasses.replace(pins, seat=seat, rib_lever=rib_lever)


def _structure(layout: Layout, rated: Simplified) -> Structure:
    design = layout.design
    middles = [layout.disc_z(disc) + design.gear.width / 2 for disc in range(layout.gearing.discs)]
    return Structure(
        discs=gears.discs(design, layout.gearing, layout.eccentric_bearing, middles),
        output_pins=gears.output_pin_set(
            design, root_z=layout.flange_z, span=rated.output_pin_span, seat_depth=layout.output_pin_depth
        ),
        shaft=_shaft(layout, rated),
        housing=Housing(
            twist=rated.housing_twist, cooling_diameter=2 * layout.radius, cooling_length=rated.cooling_length
        ),
        carrier=Carrier(twist=rated.hub_twist, face_z=layout.face_z),
        shaft_bearings=_shaft_bearings(layout, rated),
        output_bearings=_output_bearings(layout, rated),
        thrust_on_shaft=not layout.is_two_sided,
        heated=rated.heated,
        joints=(layout.housing_joint, layout.face_joint),
        seals=rated.seals,
        pools_output_forces=rated.pools_output_forces,
    )


def _shaft(layout: Layout, rated: Simplified) -> Shaft:
    bore = shaft_bore(layout.design)
    bore_radius = bore.radii()[1] if bore else 0.0
    return Shaft(
        material=shaft_material(layout.design),
        bending_diameter=rated.shaft_bending_diameter,
        twist=rated.shaft_twist,
        sections=(ShaftSection(layout.journal.bearing.bore, 2 * bore_radius, rated.shaft_lever),),
        motor_bore_radius=bore_radius or None,
    )


def _shaft_bearings(layout: Layout, rated: Simplified) -> tuple[MountedBearing, MountedBearing]:
    bearing = layout.journal.bearing
    upper = MountedBearing(bearing, layout.flange_z + bearing.width / 2, "carrier", (layout.material,), bearing.width)
    lower = upper._replace(z=rated.lower_shaft_bearing_z, held_by="carrier" if layout.is_two_sided else "housing")
    return lower, upper


def _output_bearings(layout: Layout, rated: Simplified) -> tuple[MountedBearing, ...]:
    cover_and_hub = (layout.material,) * 2
    bearing = layout.output_bearing
    front = MountedBearing(
        bearing, layout.output_bearing_z + bearing.width / 2, "housing", cover_and_hub, bearing.width
    )
    if layout.rear_bearing is None:
        return (front,)
    rear = front._replace(
        bearing=layout.rear_bearing,
        z=layout.rear_bearing_z + layout.rear_bearing.width / 2,
        seat_width=rated.rear_bearing_as.width,
        rubs_as=rated.rear_bearing_as,
    )
    return front, rear
