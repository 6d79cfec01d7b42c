"""Every loss of a running drive, and the temperature at which they and the cooling balance."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..design.model import (
    Design,
    axle_diameter,
    axle_material,
    housing_material,
    lobe_material,
    lubricant,
    output_core_material,
    output_pin_material,
    pin_material,
    pin_support,
)
from ..geometry.holes import bore_diameter, output_holes, solid_radius
from ..geometry.numeric import Array
from ..mesh.contacts import roller_resultants
from ..mesh.friction import NEEDLE_FRICTION, MeshLosses
from ..mesh.lubrication import Pair, Rubbing, viscosity_cst
from ..mesh.strength import lobe_roughness_um, roughness_of
from .bearings import drag_nm, load_friction_nm
from .compliance import inner_material
from .elastic import ElasticDrive
from .loads import Loads
from .supports import Supports

MAX_LUBRICANT_C = 100.0
# A journal with a running clearance of 0.2 % has a reduced radius of so many times its own.
JOURNAL_CONFORMITY = 500.0
# The stress under which an ordinary grease begins to flow, in MPa.
GREASE_YIELD = 3e-4


class Losses:
    """At one crank speed and temperature, from the forces that the drive would have without friction."""

    def __init__(self, loads: Loads, speed_rpm: float, temperature_c: float) -> None:
        self.loads, self.speed_rpm, self.temperature_c = loads, speed_rpm, temperature_c
        self.drive, self.design = loads.drive, loads.drive.design
        self._to_speed = speed_rpm * math.pi / 30 / 1e3  # from mm for each radian of the crank to m/s
        self.rubbings: dict[str, tuple[Rubbing, Array]] = {}  # by place, each with the forces that it meets
        self.mesh = self._in_cage() if self.drive.gearing.has_cage else self._in_mesh()
        self.holes = self._in_holes()

    def _on_flank(self, number: int, mean_speed: Array) -> Rubbing:
        design, side = self.design, self.loads.mesh.sides[number]
        pair = Pair(design, lobe_material(design), pin_material(design), self.temperature_c, lobe_roughness_um(design))
        rubbing = pair.rubbing(side.force / self.drive.width, side.contacts.radius, np.abs(mean_speed) * self._to_speed)
        self.rubbings.setdefault("flanks", (rubbing, side.force))
        return rubbing

    def _in_mesh(self) -> MeshLosses:
        """A pin slides on the flank, or turns in what holds it, whichever is easier."""
        design, (side,), support = self.design, self.loads.mesh.sides, pin_support(self.design)
        sliding = np.abs(side.contacts.sliding) * self._to_speed
        power, on_flank = (
            side.force * sliding,
            self._on_flank(0, side.contacts.travel - side.contacts.sliding / 2).friction,
        )
        if support == "fixed":
            return MeshLosses(on_flank * power, 0 * power)
        axle = axle_diameter(design)
        gearing_down = axle / design.gear.pin_diameter
        turning = np.full(power.shape, NEEDLE_FRICTION)
        if support != "bearing":
            holder = axle_material(design) if support == "sleeve" else housing_material(design)
            pair = Pair(design, pin_material(design), holder, self.temperature_c)
            rubbing = pair.rubbing(
                side.force / self.drive.width, JOURNAL_CONFORMITY * axle / 2, gearing_down * sliding / 2
            )
            self.rubbings["pin_supports"], turning = (rubbing, side.force), rubbing.friction
        turns = gearing_down * turning < on_flank
        return MeshLosses(np.where(turns, 0, on_flank * power), np.where(turns, gearing_down * turning * power, 0))

    def _in_cage(self) -> MeshLosses:
        """Cam and ring pass a roller in opposite directions; it rolls at their mean and slips by the rest."""
        design, sides = self.design, self.loads.mesh.sides
        cam, ring = (side.contacts.sliding * self._to_speed for side in sides)
        slip, spin, pressed = np.abs(cam + ring) / 2, np.abs(cam - ring) / 2, np.abs(roller_resultants(sides))
        drag = sum(self._on_flank(n, side.contacts.travel).friction * side.force for n, side in enumerate(sides))
        pair = Pair(design, pin_material(design), housing_material(design), self.temperature_c)
        pocket = pair.rubbing(pressed / self.drive.width, JOURNAL_CONFORMITY * self.drive.gearing.pin_radius, spin / 2)
        return MeshLosses(drag * slip, pocket.friction * pressed * spin)

    def _in_holes(self) -> Array:
        """The force goes round each pin once an orbit, which draws oil in. The hole slips by the throw in that time."""
        design, drive, gearing, force = self.design, self.drive, self.drive.gearing, self.loads.on_output_pins
        pins, steel = design.output_pins, output_pin_material(design)
        assert pins.diameter
        orbit = self._to_speed * gearing.spin(gearing.inner_teeth)
        inner = inner_material(design, gearing)
        pair = Pair(design, inner, steel, self.temperature_c, roughness_of(design, inner))
        rubbing = pair.rubbing(
            force / drive.width, drive.hole_contact_radius, orbit * (pins.diameter + gearing.throw) / 2
        )
        friction, core = rubbing.friction, pins.core_diameter or pins.diameter
        if pins.support == "bearing":
            friction = np.minimum(friction, NEEDLE_FRICTION * core / pins.diameter)
        elif core < pins.diameter:
            pair = Pair(design, steel, output_core_material(design), self.temperature_c)
            rubbing = pair.rubbing(force / drive.width, JOURNAL_CONFORMITY * core / 2, orbit * core / 2)
            friction = np.minimum(friction, rubbing.friction * core / pins.diameter)
        self.rubbings["output_pins"] = rubbing, force
        return friction * force * orbit * gearing.throw

    def _mean(self, values: Array) -> float:
        return float(self.loads.weights @ values.reshape(len(values), -1).sum(axis=1))

    @cached_property
    def under_load_w(self) -> dict[str, float]:
        loads, supports, gearing = self.loads, self.drive.supports, self.drive.gearing
        speed = self.speed_rpm * math.pi / 30
        eccentric = load_friction_nm(supports.eccentric, self._mean(np.abs(loads.on_eccentrics)))
        journals = load_friction_nm(supports.journal, self._mean(np.abs(loads.on_journals)))
        output = load_friction_nm(supports.output, self._mean(loads.on_output_bearings))
        return {
            "flanks": self._mean(self.mesh.flanks),
            "pin_supports": self._mean(self.mesh.supports),
            "output_pins": self._mean(self.holes),
            "eccentric_bearings": eccentric * speed * gearing.spin(gearing.inner_teeth),
            "other_bearings": (journals + output / abs(gearing.ratio)) * speed,
        }

    @cached_property
    def watts(self) -> dict[str, float]:
        drags = idle_drag_nm(self.drive, self.speed_rpm, self.temperature_c)
        places = {**self.under_load_w, **drags}
        speed = self.speed_rpm * math.pi / 30
        return {place: self.under_load_w.get(place, 0.0) + drags.get(place, 0.0) * speed for place in places}

    @property
    def total_w(self) -> float:
        return sum(self.watts.values())

    @property
    def output_w(self) -> float:
        return self.loads.torque_nm * self.speed_rpm * math.pi / 30 / abs(self.drive.gearing.ratio)

    @property
    def loss_factor(self) -> float:
        return self.total_w / self.output_w

    def means(self, figure: str) -> dict[str, float]:
        """A field of `Rubbing` at each place, weighted by the load."""
        return {
            place: self._mean(getattr(rubbing, figure) * force) / self._mean(force)
            for place, (rubbing, force) in self.rubbings.items()
        }

    def as_load(self) -> Array:
        """The friction forces of the mesh and the holes, as a load on the drive's freedoms."""
        drive, gearing, pins = self.drive, self.drive.gearing, self.design.output_pins
        way = 1 if self.design.load.driver == "crank" else -1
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
        radius = (pins.diameter or 0) / 2
        return load + on_pin.sum(axis=2) @ ((radius + gearing.throw) * drive.disc_turn - radius * drive.flange_turn)


def idle_drag_nm(drive: ElasticDrive, speed_rpm: float, temperature_c: float) -> dict[str, float]:
    """The torques at the crank that do not depend on the load."""
    design, supports, gearing, oil = drive.design, drive.supports, drive.gearing, lubricant(drive.design)
    viscosity, spin, slow = (
        viscosity_cst(design, temperature_c),
        gearing.spin(gearing.inner_teeth),
        1 / abs(gearing.ratio),
    )
    drags = {
        "eccentric_bearings": gearing.discs
        * spin
        * drag_nm(supports.eccentric, spin * speed_rpm, viscosity, oil.is_oil),
        "other_bearings": 2 * drag_nm(supports.journal, speed_rpm, viscosity, oil.is_oil)
        + (2 if supports.rear else 1) * slow * drag_nm(supports.output, slow * speed_rpm, viscosity, oil.is_oil),
    }
    if oil.form == "dry":
        return drags
    # The lubricant is sheared between each face of a disc and its neighbour, and pushed ahead of the disc's rim.
    radius, holes = solid_radius(design, gearing), output_holes(design, gearing)
    face = math.pi * (radius**2 - ((bore_diameter(design) or 0) / 2) ** 2 - len(holes) * holes[0].radius ** 2)
    speed = gearing.throw * spin * speed_rpm * math.pi / 30  # mm/s
    shear = 1e-12 * viscosity * oil.density_kg_m3 * speed / (supports.end_float / 2)
    shear += GREASE_YIELD if oil.form == "grease" else 0.0
    push = 1e-12 * oil.density_kg_m3 * speed**2 * 2 * radius * drive.width
    churning = 1e-3 * gearing.discs * (2 * max(face, 0) * shear + push) * gearing.throw * spin
    seals = seal_drag_nm(supports.journal.bore) + slow * seal_drag_nm(supports.output.bore)
    return drags | {"seals": seals, "churning": churning}


def seal_drag_nm(diameter: float) -> float:
    """Of a rubbing lip: the usual 7.69e-6·d²·n watts, with d in mm and n in rpm."""
    return 7.69e-6 * diameter**2 * 30 / math.pi


def cooling_w_per_k(design: Design, supports: Supports) -> float:
    """The housing as a plain cylinder."""
    diameter, length = supports.diameter * 1e-3, supports.length * 1e-3
    return design.load.cooling_w_m2k * math.pi * diameter * (length + diameter / 2)


def hottest_c(design: Design) -> float:
    """The highest temperature that the materials and an ordinary oil or grease stand."""
    materials = (lobe_material(design), pin_material(design), housing_material(design))
    return min(MAX_LUBRICANT_C, *(material.max_temperature_c for material in materials))


def warm_losses(loads: Loads, speed_rpm: float, duty: float) -> Losses:
    """At the temperature that they themselves keep up, running this share of the time; at most at the hottest."""
    design = loads.drive.design
    ambient, cooling = design.load.ambient_c, cooling_w_per_k(design, loads.drive.supports)
    hottest = max(hottest_c(design), ambient)
    losses, before = Losses(loads, speed_rpm, hottest), None
    for _ in range(8):
        now = losses.temperature_c
        surplus = ambient + duty * losses.total_w / cooling - now
        if abs(surplus) < 0.3 or (surplus > 0 and now == hottest):
            break
        slope = (surplus - before[1]) / (now - before[0]) if before and before[0] != now else -1.0
        before = now, surplus
        losses = Losses(loads, speed_rpm, min(max(now - surplus / min(slope, -0.3), ambient), hottest))
    return losses
