"""The sizes of a whole reducer: those of its stack and its carrier, and here its housing, screws and output face."""

from __future__ import annotations

import math
from functools import cached_property

from ...design.model import axle_diameter, shown
from ...findings import refusal
from ...geometry.numeric import polar
from ...parts.joints import Dowels, Joint
from ...parts.motor import motor_face, plate_thickness
from ...parts.stock_fits import wants_lip_seals
from ...stock.sizes import DOWELS, SCREW_LENGTHS, SCREWS, SEALS, Screw, at_least, at_most, dowel_length, is_dowel
from .carrier_sizes import FLOAT, RELIEF, CarrierSizes

# A joint is sized for this many times the working torque, so that starts and stops do not make it slip.
JOINT_MARGIN = 2.0
# The least wall beside a dowel, and the least lip behind a bearing, in mm.
DOWEL_WALL, LIP = 0.8, 1.5


def screw_for(diameter: float) -> Screw:
    """The thread in proportion to a housing of this size: M3 from Ø55, M4 from Ø95, M6 from Ø170."""
    in_proportion = 1.6 + diameter / 38
    fitting = [screw for screw in SCREWS.values() if screw.diameter <= in_proportion + 1e-9]
    return fitting[-1] if fitting else SCREWS["m2"]


def _round(count: int, radius: float, share: float = 0.0) -> tuple[complex, ...]:
    """Places round the axis, the first a share of their pitch on from +Y."""
    return tuple(complex(polar(radius, 2 * math.pi * (number + share) / count)) for number in range(count))


class Layout(CarrierSizes):
    # The rim

    @cached_property
    def _rim_wall(self) -> float:
        """On each side of a screw. Within a diameter that is given, it yields a third before the design is refused."""
        smallest = self._screw_choices[0]
        usual = (
            self.hollow_radius
            + 2 * self.wall
            + smallest.clearance
            + max(smallest.head / 2 + 0.2 - smallest.clearance / 2 - self.wall, 0)
        )
        return self.wall if 2 * usual <= (self.design.ring.outer_diameter or math.inf) else 0.64 * self.wall

    def least_radius(self, screw: Screw) -> float:
        return self.hollow_radius + self._rim_wall + screw.clearance / 2 + self._outside(screw)

    def _outside(self, screw: Screw) -> float:
        return max(screw.head / 2 + 0.2, screw.clearance / 2 + self._rim_wall)

    @cached_property
    def _screw_choices(self) -> list[Screw]:
        """The best comes last: in proportion, but one size up if a cap screw then reaches, and M3 if printed."""
        if self.screws_are_axles:
            return [SCREWS[f"m{axle_diameter(self.design):g}"]]
        sizes = list(SCREWS.values())
        usual = max(sizes.index(screw_for(2 * self.hollow_radius)), int(self.seats.takes_inserts))
        choices = sizes[max(usual - 3, 0) : usual + 1]
        reach = self.height + self._front_hollow + LIP + (self._rear_hollow + LIP if self.has_motor_plate else 0)
        if larger := [s for s in sizes[usual : usual + 2] if reach + 2 + 1.2 * s.diameter <= s.longest]:
            choices.append(larger[0])
        return [SCREWS[self.options.screw]] if self.options.screw else choices

    @cached_property
    def screw(self) -> Screw:
        choices, outer = self._screw_choices, self.design.ring.outer_diameter or math.inf
        fitting = [screw for screw in choices if 2 * self.least_radius(screw) <= outer or self.screws_are_axles]
        if not fitting:
            least = {"ring.outer_diameter": shown(self.design, 2 * self.least_radius(choices[0]), 1)}
            raise refusal("no-room", "ring.outer_diameter: it leaves no room for the screws.", least)
        return fitting[-1]

    @cached_property
    def radius(self) -> float:
        radius = (self.design.ring.outer_diameter or math.ceil(2 * self.least_radius(self.screw))) / 2
        least = max(self.hollow_radius + 1 + 2 * DOWEL_WALL, self.gearing.circle_radius + self._outside(self.screw))
        if self.screws_are_axles and radius < least:
            larger = {"ring.outer_diameter": shown(self.design, 2 * least, 1)}
            raise refusal("no-room", "ring.outer_diameter: it leaves no wall round the rollers.", larger)
        return radius

    @property
    def _rim_takes_holes(self) -> bool:
        return self.radius >= self.least_radius(self.screw) - 1e-9

    @property
    def rim_circle(self) -> float:
        """The radius of the holes in the rim, as far out as they can go."""
        if self._rim_takes_holes:
            return self.radius - self._outside(self.screw)
        return (self.radius + self.hollow_radius) / 2

    @property
    def screw_circle(self) -> float:
        return self.gearing.circle_radius if self.screws_are_axles else self.rim_circle

    @cached_property
    def _dowel(self) -> tuple[float, float]:
        """The diameter and length of the two that centre the covers on the ring: in stock, if the rim allows."""
        room = 2 * (min(self.radius - self.rim_circle, self.rim_circle - self.hollow_radius) - DOWEL_WALL)
        usual = at_most(DOWELS, min(self.screw.diameter, room)) or 1.0
        larger = [size for size in DOWELS if usual <= size <= min(room, 2 * usual)]
        options = [(size, dowel_length(size, self.height + 2 * max(size, 2))) for size in larger or [usual]]
        return next((option for option in options if is_dowel(*option)), options[0])

    def _joint_of(self, count: int) -> Joint:
        (diameter, length), pitch = self._dowel, 2 * math.pi * self.rim_circle / count
        # A dowel stands between a screw and a fixing hole or, with no room there, in place of that hole.
        widest = max(self.screw.clearance, self.seats.thread_hole(self.screw))
        between = _round(count, self.rim_circle, 0.25 if pitch / 4 >= (widest + diameter) / 2 + 1.2 else 0.5)
        dowels = Dowels((between[0], between[count // 2]), diameter, (length - self.height) / 2)
        return Joint(self.screw, _round(count, self.screw_circle), self.material, dowels)

    @cached_property
    def housing_joint(self) -> Joint:
        """With as few screws as hold the torque."""
        given = self.options.screws
        if self.screws_are_axles:
            if given not in (None, self.gearing.pins):
                raise refusal(
                    "no-room", "drive.screws: as axles, they are as many as the pins.", {"drive.screws": None}
                )
            return self._joint_of(self.gearing.pins)
        most = int(math.pi * self.screw_circle / (self.screw.head + 1))
        if given and given > most:
            raise refusal("no-room", "drive.screws: so many do not fit round the housing.", {"drive.screws": most})
        counts = [given] if given else list(range(4 if self.radius < 40 else 6, min(most, 24) + 1, 2)) or [most]
        joints = map(self._joint_of, counts)
        strong = (joint for joint in joints if joint.torque_nm >= JOINT_MARGIN * self.torque_nm)
        return next(strong, None) or self._joint_of(counts[-1])

    @property
    def screws(self) -> int:
        return len(self.housing_joint.places)

    @cached_property
    def fixing_places(self) -> tuple[complex, ...]:
        """Between the screws, for the bolts that hold the housing."""
        count, dowels = self.screws, self.housing_joint.dowels.places
        places = _round(count, self.rim_circle, 0.5)[:: math.ceil(count / 12) if self.screws_are_axles else 1]
        return tuple(place for place in places if place not in dowels and self._rim_takes_holes)

    # The covers

    @cached_property
    def has_lip_seals(self) -> bool:
        """Where they are wanted, and the covers have room for stock ones."""
        shafts = self.journal.bearing.bore, self.output_bearing.bore
        room = (
            min(self.hollow_radius, self.screw_circle - self.screw.head)
            if self.screws_are_axles
            else self.hollow_radius
        )
        have_room = all(shaft in SEALS and SEALS[shaft][0] / 2 <= room for shaft in shafts)
        return wants_lip_seals(self.design) and have_room and not self.gearing.ring_is_output

    def _seal_width(self, shaft: float) -> float:
        return SEALS[shaft][1] if self.has_lip_seals else 0.0

    @property
    def _front_hollow(self) -> float:
        bearing = self.output_bearing
        return self.output_bearing_z - self.height + bearing.width + FLOAT + self._seal_width(bearing.bore)

    @property
    def _rear_hollow(self) -> float:
        journal = self.journal.bearing
        return (-self.rear_z if self.is_two_sided else journal.width) + RELIEF + self._seal_width(journal.bore)

    def _cover(self, hollow: float) -> float:
        need = max(hollow, self.pin_seat_depth, self.housing_joint.dowels.depth + 0.1) + max(LIP, self.wall)
        return max(math.ceil(max(need, 1.5 * self.screw.diameter)), self.options.cover_thickness or 0)

    @cached_property
    def output_cover(self) -> float:
        return self._cover(self._front_hollow)

    @cached_property
    def input_cover(self) -> float:
        thickness = self._cover(self._rear_hollow)
        if not self.has_motor_plate:
            return self._to_take_screws(thickness, 0)
        dowels = self.housing_joint.dowels
        return max(thickness, math.ceil(dowels.depth + dowels.diameter))

    @property
    def has_motor_plate(self) -> bool:
        """Under the input cover."""
        return not self.gearing.ring_is_output and motor_face(self.design) is not None

    @property
    def motor_dowel(self) -> tuple[float, float]:
        """The length of those that centre the motor plate, and their depth in it. The housing's stand on them."""
        dowels = self.housing_joint.dowels
        in_cover = self.input_cover - dowels.depth - 0.1
        length = dowel_length(dowels.diameter, in_cover + max(dowels.diameter, 2))
        return length, length - in_cover

    @cached_property
    def motor_plate(self) -> float:
        """Its thickness; 0 if there is none."""
        face = motor_face(self.design)
        if not (face and self.has_motor_plate):
            return 0.0
        need = max(plate_thickness(self.design, face), math.ceil(self.motor_dowel[1] + LIP))
        return self._to_take_screws(need, self.input_cover)

    def _to_take_screws(self, thickness: float, more_clamped: float) -> float:
        """The bottom plate has the threads. It is made thick enough to hide a screw that has thread enough."""
        clamped = self.height + self.output_cover + more_clamped
        for_insert = self.screw.insert_length if self.seats.takes_inserts else 0
        return max(thickness, math.ceil(max(self._screw_for_grip(clamped) - clamped, for_insert)))

    def _screw_for_grip(self, clamped: float) -> float:
        need = clamped + 1.2 * self.screw.diameter
        return need if need > self.screw.longest else at_least(SCREW_LENGTHS, need)

    @property
    def clamped(self) -> float:
        """All that lies above the bottom plate."""
        return self.height + self.output_cover + (self.input_cover if self.has_motor_plate else 0)

    @property
    def screw_length(self) -> float:
        """Under the head or the nut."""
        return self._screw_for_grip(self.clamped)

    @property
    def has_studs(self) -> bool:
        """Where no cap screw is long enough."""
        return self.screw_length > self.screw.longest

    @property
    def length(self) -> float:
        """Over the covers."""
        return self.input_cover + self.height + self.output_cover

    # The output face

    @cached_property
    def face_z(self) -> float:
        """It stands clear of the screws' heads, and far enough from the flange's seats for its own holes."""
        over_heads = self.height + self.output_cover + self.screw.diameter + (2.5 if self.has_studs else 1)
        return max(over_heads, self.flange_z + math.ceil(self.flange_hollow + 1 + self.face_depth))

    @property
    def face_depth(self) -> float:
        return self.seats.thread_depth(self.face_joint.screw)

    @property
    def flange_torque_nm(self) -> float:
        return self.torque_nm * self.gearing.inner_teeth / self.gearing.outer_teeth

    def _face_joints(self, screw: Screw) -> list[Joint]:
        """Those that fit on the hub, the plainest first."""
        edge = max(0.9 * screw.diameter, self.seats.thread_hole(screw) / 2 + 1.2)
        circle = math.floor(2 * (self.output_bearing.bore / 2 - edge)) / 2
        if circle - edge < (self.journal.bearing.bore / 2 + 0.5 if self.gearing.ring_is_output else 0) - 0.5:
            return []
        carries_motor = self.gearing.ring_is_output and motor_face(self.design)
        found = []
        for count in (4,) if carries_motor else (4, 6, 8, 12):
            pitch = 2 * circle * math.sin(math.pi / count)
            plain = Joint(screw, _round(count, circle), self.material)
            found += [plain] if pitch >= screw.head + 0.5 else []
            if pitch >= self.seats.thread_hole(screw) + screw.diameter + 3 and not carries_motor:
                found.append(
                    plain._replace(dowels=Dowels(_round(count, circle, 0.5), screw.diameter, 2 * screw.diameter))
                )
        return sorted(found, key=lambda joint: bool(joint.dowels.places) and not self.seats.takes_inserts)

    @cached_property
    def face_joint(self) -> Joint:
        """By which the flange is bolted to the load or to the frame. It has no places if the hub is too thin."""
        sizes = list(SCREWS.values())
        usual = sizes.index(screw_for(2 * self.output_bearing.bore))
        larger = [] if self.gearing.ring_is_output and motor_face(self.design) else sizes[usual + 1 : usual + 4]
        first = [self.screw] if self.seats.takes_inserts and larger else []  # one kind of screw throughout
        tried = [*first, sizes[usual], *larger, *reversed(sizes[:usual])]
        joints = [joint for screw in tried for joint in self._face_joints(screw)]
        strong = (joint for joint in joints if joint.torque_nm >= JOINT_MARGIN * self.flange_torque_nm)
        return next(strong, None) or max(
            joints, key=lambda joint: joint.torque_nm, default=Joint(sizes[0], (), self.material)
        )
