"""Every loss of a running drive, and the friction forces that go with them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..geometry.numeric import Array
from ..machine.gear_mesh import ContactSurface
from ..machine.structure import MountedBearing
from ..mesh.contacts import Loaded, roller_resultants
from ..mesh.friction import NEEDLE_FRICTION, MeshLosses
from ..mesh.lubrication import Pair, Rubbing
from ..stock.materials import Material
from .bearings import load_friction_nm
from .drag import idle_drag_nm
from .loads import Loads

# A plain bearing with a running clearance of 0.2 % has a reduced radius of so many times its own.
PLAIN_BEARING_CONFORMITY = 500.0


class Losses:
    """At one crank speed and temperature, from the forces that the drive would have without friction."""

    def __init__(self, loads: Loads, speed_rpm: float, temperature_c: float) -> None:
        self.loads = loads
        self.speed_rpm = speed_rpm
        self.temperature_c = temperature_c
        self.drive = loads.drive
        self._to_speed = speed_rpm * math.pi / 30 / 1e3  # from mm for each radian of the crank to m/s
        self.rubbings: dict[str, tuple[Rubbing, Array]] = {}  # by place, each with the forces that it meets
        self.mesh = self._in_cage() if self.drive.gearing.has_cage else self._in_mesh()
        self.holes = self._in_holes()

    def _rubbing(
        self, first: ContactSurface, second: ContactSurface, force: Array, radius: Any, speed_m_s: Any
    ) -> Rubbing:
        pair = Pair(self.drive.gears.lubrication, first, second, self.temperature_c)
        return pair.rubbing(force / self.drive.width, radius, speed_m_s)

    def _in_plain_bearing(
        self, roller: ContactSurface, mate: Material, force: Array, radius: float, speed_m_s: Any
    ) -> Rubbing:
        return self._rubbing(roller, ContactSurface.of(mate), force, PLAIN_BEARING_CONFORMITY * radius, speed_m_s)

    def _flank_friction(self, side: Loaded, mean_speed: Array) -> Array:
        gears = self.drive.gears
        speed_m_s = np.abs(mean_speed) * self._to_speed
        rubbing = self._rubbing(gears.lobes, gears.pins.surface, side.force, side.contacts.radius, speed_m_s)
        self.rubbings.setdefault("flanks", (rubbing, side.force))
        return rubbing.friction

    def _in_mesh(self) -> MeshLosses:
        """A pin slides on the flank, or turns in what holds it, whichever is easier."""
        pins = self.drive.gears.pins
        (side,) = self.loads.mesh.sides
        sliding = np.abs(side.contacts.sliding) * self._to_speed
        power = side.force * sliding
        on_flank = self._flank_friction(side, side.contacts.travel - side.contacts.sliding / 2)
        if pins.support == "fixed":
            return MeshLosses(on_flank * power, 0 * power)
        axle_share = pins.axle_diameter / (2 * self.drive.gearing.pin_radius)
        turning = np.full(power.shape, NEEDLE_FRICTION)
        if pins.support != "bearing":
            speed = axle_share * sliding / 2
            rubbing = self._in_plain_bearing(
                pins.surface, pins.turns_against, side.force, pins.axle_diameter / 2, speed
            )
            self.rubbings["pin_supports"] = (rubbing, side.force)
            turning = rubbing.friction
        turns = axle_share * turning < on_flank
        return MeshLosses(np.where(turns, 0, on_flank * power), np.where(turns, axle_share * turning * power, 0))

    def _in_cage(self) -> MeshLosses:
        """Cam and ring pass a roller in opposite directions; it rolls at their mean and slips by the rest."""
        pins = self.drive.gears.pins
        sides = self.loads.mesh.sides
        cam, ring = (side.contacts.sliding * self._to_speed for side in sides)
        slip = np.abs(cam + ring) / 2
        spin = np.abs(cam - ring) / 2
        pressed = np.abs(roller_resultants(sides))
        drag = sum(self._flank_friction(side, side.contacts.travel) * side.force for side in sides)
        radius = self.drive.gearing.pin_radius
        pocket = self._in_plain_bearing(pins.surface, pins.turns_against, pressed, radius, spin / 2)
        return MeshLosses(drag * slip, pocket.friction * pressed * spin)

    def _in_holes(self) -> Array:
        """The force goes round each pin once an orbit, which draws oil in. The hole slips by the throw in that time."""
        drive = self.drive
        gearing = drive.gearing
        pins = drive.structure.output_pins
        core = pins.core_diameter
        force = self.loads.on_output_pins
        orbit = self._to_speed * gearing.spin(gearing.inner_teeth)
        speed = orbit * (pins.diameter + gearing.throw) / 2
        rubbing = self._rubbing(drive.structure.discs.surface, pins.surface, force, drive.hole_contact_radius, speed)
        friction = rubbing.friction
        if pins.rollers:
            friction = np.minimum(friction, NEEDLE_FRICTION * core / pins.diameter)
        elif pins.has_sleeves:
            rubbing = self._in_plain_bearing(pins.surface, pins.core_material, force, core / 2, orbit * core / 2)
            friction = np.minimum(friction, rubbing.friction * core / pins.diameter)
        self.rubbings["output_pins"] = (rubbing, force)
        return friction * force * orbit * gearing.throw

    def _mean(self, values: Array) -> float:
        return float(self.loads.weights @ values.reshape(len(values), -1).sum(axis=1))

    def _bearing_friction_nm(self, bearings: Sequence[MountedBearing], forces: Array) -> float:
        mean_forces = self.loads.weights @ np.abs(forces)
        return sum(
            load_friction_nm(mounted.rubs_as or mounted.bearing, float(force))
            for mounted, force in zip(bearings, mean_forces)
        )

    @cached_property
    def under_load_w(self) -> dict[str, float]:
        """The losses that grow with the load, by place."""
        loads = self.loads
        structure = loads.structure
        gearing = self.drive.gearing
        speed = self.speed_rpm * math.pi / 30
        eccentric = load_friction_nm(structure.discs.bearing, self._mean(np.abs(loads.on_eccentrics)))
        shaft = self._bearing_friction_nm(structure.shaft_bearings, loads.on_shaft_bearings)
        output = self._bearing_friction_nm(structure.output_bearings, loads.on_output_bearings)
        return {
            "flanks": self._mean(self.mesh.flanks),
            "pin_supports": self._mean(self.mesh.supports),
            "output_pins": self._mean(self.holes),
            "eccentric_bearings": eccentric * speed * gearing.spin(gearing.inner_teeth),
            "other_bearings": (shaft + output / abs(gearing.ratio)) * speed,
        }

    @cached_property
    def watts(self) -> dict[str, float]:
        """All losses, by place."""
        speed = self.speed_rpm * math.pi / 30
        watts = dict(self.under_load_w)
        for place, drag in idle_drag_nm(self.drive, self.speed_rpm, self.temperature_c).items():
            watts[place] = watts.get(place, 0.0) + drag * speed
        return watts

    @property
    def total_w(self) -> float:
        """All losses together."""
        return sum(self.watts.values())

    @property
    def output_w(self) -> float:
        """The power at the slow shaft."""
        return self.loads.torque_nm * self.speed_rpm * math.pi / 30 / abs(self.drive.gearing.ratio)

    @property
    def loss_factor(self) -> float:
        """ψ: the losses over the power at the slow shaft."""
        return self.total_w / self.output_w

    def means(self, figure: str) -> dict[str, float]:
        """A field of `Rubbing` at each place, weighted by the load."""
        return {
            place: self._mean(getattr(rubbing, figure) * force) / self._mean(force)
            for place, (rubbing, force) in self.rubbings.items()
        }

    def as_load(self) -> Array:
        """The friction forces of the mesh and the holes, as a load on the drive's degrees of freedom."""
        drive = self.drive
        gearing = drive.gearing
        way = 1 if self.loads.case.driver == "crank" else -1
        # For each radian of the crank against the ring, a disc goes along +X by the throw and turns back a little.
        spin = gearing.outer_teeth / gearing.inner_teeth - 1
        crank = self._to_speed * gearing.spin(gearing.outer_teeth)
        first = self.loads.mesh.sides[0]
        arm = first.contacts.point - (drive.mesh.sides[0].centre if gearing.lobed(1) else 0)
        velocity = gearing.throw + 1j * spin * arm
        work = (self.mesh.flanks + self.mesh.supports) / crank
        on_disc = -way * work * velocity / np.maximum(np.abs(velocity), 1e-9) ** 2
        on_pin = way * self.holes / (crank * (1 + spin) * gearing.throw)
        load = drive.disc_loads(on_disc, arm).sum(axis=1) + drive.hole_loads(on_pin + 0j).sum(axis=1)
        # It acts at the pin's surface, not at its centre nor at the hole's.
        radius = drive.structure.output_pins.diameter / 2
        return load + on_pin.sum(axis=2) @ ((radius + gearing.throw) * drive.disc_turn - radius * drive.flange_turn)
