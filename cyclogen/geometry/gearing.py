"""A gearing: its one or two lobed members, its pins, and how they move."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from .flank import Flank
from .numeric import Array, polar, ragged


class Placement(NamedTuple):
    """Where a member stands: turned about its own axis, which then moves to `centre`."""

    centre: complex
    angle: float


@dataclass(frozen=True)
class Gearing:
    """An inner member that orbits on the crank and an outer one round it. Either is lobed or carries the pins."""

    flanks: tuple[Flank, ...]  # a free cage has two: the cam's, then the ring's
    circle_radius: float
    pin_radius: float
    discs: int
    ring_is_output: bool

    @property
    def flank(self) -> Flank:
        return self.flanks[0]

    @property
    def pins(self) -> int:
        return self.flank.curve.pins

    @property
    def pitch(self) -> float:
        """The pole angle from one pin to the next."""
        return 2 * math.pi / self.pins

    @property
    def corner_radius(self) -> float:
        """Of its rounds; 0 if it has none."""
        return max(flank.corner_radius if flank.has_corners else 0.0 for flank in self.flanks)

    @property
    def relief(self) -> float:
        """The depth of its tip relief, in mm."""
        return self.flank.curve.relief

    @property
    def has_corners(self) -> bool:
        return any(flank.has_corners for flank in self.flanks)

    def lobed(self, side: int) -> Flank | None:
        """The flank of the inner (+1) or the outer (-1) member, if it has lobes."""
        return next((flank for flank in self.flanks if flank.curve.side == side), None)

    @property
    def pin_member(self) -> Literal["outer", "inner", "cage"]:
        """What carries the pins: the ring round a disc, the carrier in a lobed ring, or a free cage."""
        if self.has_cage:
            return "cage"
        return "outer" if self.lobed(1) else "inner"

    @property
    def has_cage(self) -> bool:
        return len(self.flanks) > 1

    @property
    def inner_name(self) -> str:
        """What the orbiting member is called."""
        return {"outer": "disc", "inner": "carrier", "cage": "cam"}[self.pin_member]

    @property
    def inner_teeth(self) -> int:
        return self.pins - bool(self.lobed(1))

    @property
    def outer_teeth(self) -> int:
        return self.pins + bool(self.lobed(-1))

    @property
    def output_teeth(self) -> int:
        return self.outer_teeth if self.ring_is_output else self.inner_teeth

    @property
    def held_teeth(self) -> int:
        return self.inner_teeth if self.ring_is_output else self.outer_teeth

    @property
    def ratio(self) -> float:
        """Crank turns for one turn of the output; negative when they turn opposite ways."""
        return self.output_teeth / (self.output_teeth - self.held_teeth)

    @property
    def throw(self) -> float:
        return sum(flank.curve.eccentricity for flank in self.flanks)

    @property
    def has_two_poles(self) -> bool:
        """Whether it is a free cage whose cam and ring have eccentricities that differ."""
        return len({flank.curve.eccentricity for flank in self.flanks}) > 1

    @property
    def max_cutter_diameter(self) -> float:
        return 2 * min(flank.max_cutter_radius for flank in self.flanks)

    @property
    def phases(self) -> Array:
        """The crank angle of each disc when the first is at zero."""
        return 2 * math.pi * np.arange(self.discs) / self.discs

    @property
    def _mesh_phases(self) -> Array:
        """The same, measured against the pins: a phased carrier has turned its pins a little."""
        return self.phases * self.outer_teeth / self.pins

    def spin(self, teeth: int) -> float:
        """The speed, against the crank and per unit crank speed, of a member with so many lobes or pins."""
        return self.held_teeth / teeth

    def placement(self, teeth: int, crank_angle: float, disc: int = 0) -> Placement:
        """Where the member with so many teeth stands, seen from the held one."""
        phase = self.phases[disc]
        angle = crank_angle * (1 - self.spin(teeth)) + phase * (1 - self.outer_teeth / teeth)
        ring = self.lobed(-1)
        throw = self.throw if teeth == self.inner_teeth else 0.0
        if ring and teeth == self.pins:
            throw = ring.curve.eccentricity
        return Placement(complex(polar(throw, crank_angle + phase)), float(angle))

    def pole_angles(self, crank_angle: Array) -> Array:
        """φ of every pin, as [position, disc, pin], when the crank stands at these angles to the pins.

        The last axis counts from the pole backwards, so that its entries keep their part of the flank.
        """
        within = (crank_angle[:, None] + self._mesh_phases) % self.pitch
        angles = within[..., None] + self.pitch * (np.arange(self.pins) - self.pins // 2)
        return np.where(angles > math.pi, angles - 2 * math.pi, angles)

    def pin_numbers(self, crank_angle: Array) -> Array:
        """Which pin each entry of `pole_angles` is, counted counter-clockwise from +Y."""
        passed = (crank_angle[:, None] + self._mesh_phases) // self.pitch
        return (passed.astype(int)[..., None] - (np.arange(self.pins) - self.pins // 2)) % self.pins

    def pin_bearings(self, crank_angle: Array) -> Array:
        """The angle from +Y at which each of those pins stands, seen from the held member."""
        carried = crank_angle[:, None] * (self.pins / self.held_teeth - 1) + self.phases - self._mesh_phases
        return self.pin_numbers(crank_angle) * self.pitch + carried[..., None]

    def touches(self, pole_angle: Array) -> Array:
        """Which pins lie on a surviving flank of every lobed member."""
        return np.all([flank.touches(pole_angle) for flank in self.flanks], axis=0)

    def positions(self, count: int, instants: Sequence[float] | None = None) -> tuple[Array, Array]:
        """Crank angles over one pin pitch, with their weights for a mean.

        The given instants, pole angles of a pin, are among them. By default these are the tightest bend and the ends
        of the active zone, and both sides of each are taken, since the paper's load jumps there.
        """
        both_sides = instants is None
        if instants is None:
            instants = [end for flank in self.flanks for zone in flank.zones for end in zone]
            instants += [flank.curve.tightest().pole_angle for flank in self.flanks if not flank.curve.undercuts]
        breaks = np.sort(np.append((np.array(instants)[:, None] - self._mesh_phases) % self.pitch, [0, self.pitch]))
        lengths = np.diff(breaks)
        starts, lengths = breaks[:-1][lengths > 1e-8], lengths[lengths > 1e-8]
        steps = np.ceil(count * lengths / self.pitch).astype(int)
        stretch, place = ragged(steps + 1)
        angles = (starts + 1e-9)[stretch] + ((lengths - 2e-9) / steps)[stretch] * place
        weights = (lengths / steps)[stretch] * np.where((place == 0) | (place == steps[stretch]), 0.5, 1)
        if not both_sides:
            firsts = np.flatnonzero(place == 0)
            np.add.at(weights, firsts[1:], weights[firsts[1:] - 1])
            angles, weights = np.delete(angles, firsts[1:] - 1), np.delete(weights, firsts[1:] - 1)
        return angles, weights / weights.sum()

    def keeps_contact(self) -> bool:
        """Whether at every crank angle some pin is on a flank, with a lever to carry torque."""
        pole_angle = self.pole_angles(self.positions(1)[0])
        lever = np.sin(self.flank.curve.pose_at(pole_angle).at_pole) * self.touches(pole_angle)
        return bool(np.all(lever.max(axis=(1, 2)) > 1e-3))

    def cut_to_zone(self, pitches: float, margin: float) -> Gearing | None:
        """With the tips cut to keep so many lobe pitches and a margin; None if the flank does not reach there."""
        zone = pitches * 2 * math.pi / self.flank.curve.lobes + margin
        radii = [flank.radius_at(zone) for flank in self.flanks]
        if None in radii:
            return None
        return dataclasses.replace(self, flanks=tuple(f.cut_to(r) for f, r in zip(self.flanks, radii) if r))

    def cut_to_radius(self, radius: float) -> Gearing:
        """With the tips cut to a radius. A free cage's ring gets the zone that this leaves on the cam."""
        first = self.flank.cut_to(radius)
        rest = [flank.cut_to(flank.radius_at(first.zones[-1][1]) or flank.tip_radius) for flank in self.flanks[1:]]
        return dataclasses.replace(self, flanks=(first, *rest))

    def tip_cuts(self, margin: float) -> dict[float, Gearing]:
        """The tip cuts that keep contact, by pitches kept."""
        cuts = {count: self.cut_to_zone(count, margin) for count in self.pitch_counts}
        return {count: cut for count, cut in cuts.items() if cut and cut.flank.is_cut and cut.keeps_contact()}

    @property
    def pitch_counts(self) -> list[float]:
        """The tip cuts worth a look: all of them for few lobes, a spread for many."""
        lobes = self.flank.curve.lobes
        step = 0.5 if self.discs > 1 and lobes <= 16 else 1.0
        counts = np.arange(step, lobes / 2, step)
        if len(counts) > 16:
            counts = np.unique(np.append(counts[:6], np.round(np.geomspace(7, counts[-1], 10))))
        return [float(count) for count in counts]
