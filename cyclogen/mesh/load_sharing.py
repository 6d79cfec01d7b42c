"""The mesh under load. Each pin presses on whatever it reaches of the outline as made."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..geometry.flank import Flank
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array, find_root, mirror, turn
from ..machine.gear_mesh import GearMesh
from .backlash import Deviations, Play, pin_centres, pin_radii
from .contact_law import ContactLaw, contact_law
from .contacts import Loaded, moving_contacts, roller_resultants
from .solver import Hertz, Springs, share

# Once a pin sinks in by half the lobes' depth, the mesh is about to jump a lobe; and a pin is not found again deeper
# than 0.4 of its radius. Contacts are followed no further, so that an overloaded design still has figures.
DEEPEST_IN_LOBES, DEEPEST_IN_PINS = 0.5, 0.4
# The contacts are found anew until the pins move by less than this share of their radius.
SETTLED = 3e-4
# Beyond this pole angle, a pin behind a lobe may come to bear.
FAR_SIDE = math.radians(105)


class Touch(NamedTuple):
    """The pins against one flank, in the crank's frame of `contacts`."""

    approach: Array  # δ; negative across a gap
    normal: Array
    part_lever: Array  # about the lobed part's centre
    pin_lever: Array  # about the centre of the pins
    station: Array


class Side:
    """One lobed member and the pins that may come to bear on it. Arrays end in [position, disc, contact]."""

    def __init__(
        self, gearing: Gearing, flank: Flank, law: ContactLaw, pole_angle: Array, centres: Array, radii: Array
    ) -> None:
        curve = flank.curve
        self.flank, self.law, self.radii = flank, law, radii
        self.frame = turn(pole_angle * (1 + curve.side / curve.lobes))  # from the crank's frame into the part's
        self.centre = 1j * curve.side * curve.eccentricity
        self.pins = self.centre + (centres if curve.side > 0 else mirror(centres)) / self.frame
        self._pins_are_output = not gearing.has_cage and gearing.output_teeth == gearing.pins
        self._turns_per_output = gearing.output_teeth / curve.lobes

    def touch(self, part_turn: Any = 0.0, pin_turn: Any = 0.0, pin_shift: Any = 0.0) -> Touch:
        """With the lobed part and the pins each turned clockwise about its own centre, and the pins then moved."""
        side, turned = self.flank.curve.side, turn(part_turn)
        from_middle = self.pins * turn(-pin_turn)
        from_centre = from_middle + pin_shift - self.centre
        foot = self.law.surface.nearest(from_centre * turned * self.frame)
        normal = side * foot.normal / (self.frame * turned)
        part_lever, pin_lever = ((arm * np.conj(normal)).imag for arm in (from_centre, from_middle))
        return Touch(self.radii - foot.distance, normal, part_lever, pin_lever, foot.station)

    def twisted(self, twist: Array) -> Touch:
        """With the output alone twisted, by this much at each position."""
        angle = self.flank.curve.side * twist[:, None, None]
        return self.touch(pin_turn=-angle) if self._pins_are_output else self.touch(self._turns_per_output * angle)

    def lever(self, touch: Touch) -> Array:
        """About the output's axis."""
        return touch.pin_lever if self._pins_are_output else self._turns_per_output * touch.part_lever


class Mesh:
    """The pins at a set of crank positions, ready for any torque. In a drive each disc `floats` on its bearing."""

    def __init__(
        self, gears: GearMesh, crank_angle: Array, deviations: Deviations, play: Play, *, floats: bool
    ) -> None:
        gearing = gears.gearing
        self.gears = gears
        self.gearing = gearing
        self.hertz = Hertz.of(gears.lobes.material, gears.pins.surface.material)
        pole_angle = gearing.pole_angles(crank_angle)
        reachable = np.all(np.isfinite(play.ahead), axis=0)
        active = gearing.touches(pole_angle) & reachable
        first = np.min(play.ahead, axis=(2, 3)).clip(-1, 1)
        self.first_touch = list(first)
        depth = min(flank.depth for flank in gearing.flanks)
        self.deepest_approach = min(DEEPEST_IN_LOBES * depth, DEEPEST_IN_PINS * gearing.pin_radius)
        levers = [flank.curve.eccentricity * gearing.output_teeth for flank in gearing.flanks]
        self._furthest = [start + self.deepest_approach / lever for start, lever in zip(first, levers)]
        may_bear = active | (reachable & (pole_angle > -gearing.pitch / 2))
        for ahead, furthest in zip(play.ahead, self._furthest):
            if not all(flank.curve.factor > 1 for flank in gearing.flanks):  # corners in a loop
                may_bear |= ahead < furthest[:, None, None]
        if floats:  # a floating disc is pushed away from the pole, onto the far pins from both sides
            may_bear |= reachable & (pole_angle < -FAR_SIDE)
            if gearing.relief:
                may_bear |= _over_relief(gearing, pole_angle) & (np.abs(pole_angle) > FAR_SIDE)
        self.columns = used = np.flatnonzero(may_bear.any(axis=(0, 1)))
        self.pole_angle, self.active = pole_angle[..., used], active[..., used]
        radii = pin_radii(gearing, crank_angle, deviations)[..., used]
        self.sides = []
        for flank in gearing.flanks:
            centres = pin_centres(gearing, flank, crank_angle, deviations)[..., used]
            law = contact_law(flank, gearing.pin_radius, self.hertz)
            self.sides.append(Side(gearing, flank, law, self.pole_angle, centres, radii))

    def springs(self, twists: list[Array]) -> tuple[list[Touch], list[Springs]]:
        """For each flank its contacts at a twist, and those contacts as springs for a further twist."""
        touches = [side.twisted(twist) for side, twist in zip(self.sides, twists)]
        approaches = [touch.approach for touch in touches]
        levers = [side.lever(touch) for side, touch in zip(self.sides, touches)]
        terms = [side.law.depth_term(touch.station) for side, touch in zip(self.sides, touches)]
        if self.gearing.has_cage:  # a loose roller floats between cam and ring, so they share its gap and its give
            wound = [lever * twist[:, None, None] for lever, twist in zip(levers, twists)]
            gap = np.mean(np.subtract(wound, approaches), axis=0)
            approaches, terms = [each - gap for each in wound], [np.mean(terms, axis=0)] * 2
        found = []
        for lever, approach, term in zip(levers, approaches, terms):
            lever = np.where(lever > 1e-6, lever, 0)
            # All discs share one output angle, so the solver sees their contacts as one set.
            lever, free, term = (a.reshape(len(a), -1) for a in (lever, -approach / np.maximum(lever, 1e-6), term))
            found.append(Springs(lever, free, term, self.hertz.softness, self.gears.width))
        return touches, found

    @cached_property
    def at_first_touch(self) -> tuple[list[Touch], list[Springs]]:
        return self.springs(self.first_touch)

    def within_reach(self, twists: list[Array]) -> list[Array]:
        return [np.minimum(twist, furthest) for twist, furthest in zip(twists, self._furthest)]

    def torque_for_stress(self, allowable: float) -> float:
        """In N·m: the torque at which the first contact reaches a stress."""
        if self.gearing.has_cage:  # its two twists hang on each other
            return _torque_for_stress(self, allowable)
        law, start = self.sides[0].law, self.first_touch[0]
        (touch,), (springs,) = self.at_first_touch
        torque = np.zeros(len(start))

        def excess(twist: Array) -> Array:
            (reached,) = self.within_reach([twist])
            (touch,), (springs,) = self.springs([reached])
            load = springs.line_load(twist - reached)[0]
            torque[:] = springs.torque(load)
            return np.minimum(law.overstress(touch.station.reshape(load.shape), load, allowable).max(axis=1), 9) - 1

        # With the radii at first touch, this twist brings some contact to the allowable stress.
        radius = law.radius(touch.station, np.full(touch.station.shape, 0.02 * self.gearing.pin_radius))
        enough = springs.twist_to_reach(self.hertz.line_load(allowable, radius.reshape(springs.lever.shape)))
        _search_twist(excess, start, enough)
        return max(float(torque.min()) / 1e3, 1e-9)


def _over_relief(gearing: Gearing, pole_angle: Array) -> Array:
    """The pins that the tips would reach but for their relief. No twist closes that gap, but a disc that shifts may."""
    flank, side = gearing.flank, gearing.flank.curve.side
    distance = np.abs(flank.curve._replace(circle_radius=gearing.circle_radius).pin_centre(pole_angle))
    return side * (distance - flank.tip_radius) < gearing.pin_radius + gearing.relief


def _search_twist(excess: Callable[[Array], Array], start: Array, guess: Array) -> None:
    """Call `excess`, which is -1 at `start` and about linear, with twists that close in on its root."""
    low, high = np.zeros(len(start)), np.full(len(start), np.inf)
    before, at_before, further = low, np.full(len(start), -1.0), np.maximum(guess, 1e-12)
    for _ in range(12):
        value = excess(start + further)
        is_done = np.abs(value) < 3e-4
        if is_done.all():
            return
        low, high = np.where(value < 0, further, low), np.where(value < 0, high, further)
        slope = (value - at_before) / np.where(further == before, 1, further - before)
        secant = further - value / np.where(slope > 0, slope, 1e-30)
        halved = np.where(np.isfinite(high), (low + high) / 2, 2 * low)
        step = np.where((low < secant) & (secant < np.minimum(high, 4 * further)), secant, halved)
        before, at_before, further = further, value, np.where(is_done, further, step)


def _torque_for_stress(mesh: Mesh, stress: float) -> float:
    def excess(logarithm: Array) -> Array:
        return np.array(math.log(twist_under(mesh, math.exp(logarithm)).loading.peak_stress / stress))

    return math.exp(find_root(excess, math.log(1e-9), math.log(1e7), 1e-4))


class Twisted(NamedTuple):
    """A lone mesh under a torque, at each position."""

    loading: Loading
    twist: Array
    stiffness: Array  # in N·mm/rad
    approach: float  # the deepest


def twist_under(mesh: Mesh, torque_nm: float) -> Twisted:
    twists, (touches, springs) = mesh.first_touch, mesh.at_first_touch
    for attempt in range(8):  # share the load, move to that twist, and find the contacts anew
        solved = [share(side, 1e3 * torque_nm, attempt > 0) for side in springs]
        total = [twist + side.twist for twist, side in zip(twists, solved)]
        wanted = mesh.within_reach(total)
        moved = max(float(np.abs(new - old).max()) for new, old in zip(wanted, twists))
        if moved * mesh.gearing.circle_radius < SETTLED * mesh.gearing.pin_radius:
            break
        found = mesh.springs(wanted)
        if not all(side.lever.max(axis=1).all() for side in found[1]):
            break
        twists, (touches, springs) = wanted, found
    loading = Loading(mesh, touches, [side.force.reshape(mesh.active.shape) for side in solved])
    approach = max(np.max(side.lever * (each.twist[:, None] - side.free)) for side, each in zip(springs, solved))
    return Twisted(
        loading, np.sum(total, axis=0), 1 / np.sum([1 / side.stiffness for side in solved], axis=0), float(approach)
    )


class Loading:
    """The forces on a mesh, and the stresses that they cause. Lists have an entry for each flank."""

    def __init__(self, mesh: Mesh, touches: list[Touch], forces: list[Array]) -> None:
        self.mesh, self.forces = mesh, forces
        pressed = [press(mesh, *each) for each in zip(mesh.sides, touches, self.forces)]
        self.sides, self.on_corner = [side for side, _ in pressed], [on_corner for _, on_corner in pressed]
        self.contacts, self.stresses = [side.contacts for side in self.sides], [side.stress for side in self.sides]
        self.stations = [touch.station for touch in touches]

    @property
    def peak_force(self) -> float:
        return float(np.max(self.forces))

    @property
    def peak_stress(self) -> float:
        return float(np.max(self.stresses))

    @property
    def pins_loaded(self) -> Array:
        """At each position, over all discs."""
        return np.count_nonzero(self.forces[0] > 0, axis=(1, 2))

    def at_corner(self, values: list[Array]) -> float:
        """The greatest of some forces or stresses on a corner or a round."""
        return float(np.max(values, where=self.on_corner, initial=0))

    @property
    def force_on_inner(self) -> Array:
        """The pins' resultant on each orbiting member, as [position, disc]."""
        return -np.sum(self.forces[0] * self.contacts[0].normal, axis=2)

    @property
    def torque_on_inner(self) -> Array:
        """Their moment about its own centre, in N·mm."""
        gearing = self.mesh.gearing
        moment = np.sum(self.forces[0] * self.contacts[0].lever, axis=2)
        return moment * gearing.inner_teeth / gearing.output_teeth

    @property
    def roller_resultants(self) -> Array:
        return roller_resultants(self.sides)


def press(mesh: Mesh, side: Side, touch: Touch, force: Array) -> tuple[Loaded, Array]:
    """The contacts of one flank with their stress, and which of them reach onto a corner."""
    line_load, loaded = force / mesh.gears.width, force > 0
    half_width = np.full(force.shape, 1e-4)
    half_width[loaded] = side.law.half_width(touch.station[loaded], line_load[loaded])
    radius = side.law.radius(touch.station, half_width)
    point = side.pins - side.flank.curve.side * (side.radii - touch.approach) * touch.normal
    contacts = moving_contacts(mesh.gearing, side.flank, touch.normal, point, side.lever(touch), radius)
    on_corner = side.law.surface.is_on_corner(touch.station, half_width)
    return Loaded(contacts, force, mesh.hertz.stress(line_load, radius)), on_corner
