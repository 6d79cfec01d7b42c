"""The two covers, each drawn hollow side up, as it is milled or printed."""

from __future__ import annotations

from ...design.fits import PRESSED, RUNNING, SLIDING
from ...design.model import axle_diameter
from ...geometry.contour import Circle
from ...geometry.numeric import mirror
from ...geometry.pinwall import lie_in_sockets
from ...parts.shape import Item, Mount, Prism, Role, Shape, Step, cylinder
from ...parts.standard import bearing_shape, seal_shape
from ...stock.bearings import Bearing
from ...stock.sizes import SEALS
from .carrier_sizes import FLOAT, RELIEF, abutment
from .fasteners import dowel_step, inserts, screw_steps
from .layout import Layout
from .ring import fixing_holes, pin_places, rim_holes


def input_cover_steps(layout: Layout) -> list[Step]:
    journal, bottom, dowels = layout.journal.bearing, -layout.input_cover, layout.housing_joint.dowels
    items, words = [Item(_input_cover(layout), (Mount("outer", bottom),))], []
    if not layout.is_two_sided:
        items.append(Item(bearing_shape(journal), (Mount("outer", -journal.width),)))
        words.append("the shaft's bearing, by its outer ring")
    if layout.has_lip_seals:
        items.append(Item(seal_shape("input-seal", journal.bore, *SEALS[journal.bore]), (Mount("outer", bottom),)))
        words.append("the seal, lip inwards")
    if threads := inserts(
        layout, layout.screw, "outer", 0, () if layout.has_motor_plate else layout.housing_joint.places
    ):
        words.append("the inserts, hot")
    pressed = f"Press into the input cover {', and '.join(words)}. " if words else ""
    return [
        Step(f"{pressed}Lay the input cover down, hollow side up.", (*items, *threads)),
        dowel_step(layout, "dowel", "Push the dowels in.", -dowels.depth, layout.height + 2 * dowels.depth),
        *screw_steps(layout)[0],
    ]


def output_cover_steps(layout: Layout) -> list[Step]:
    top, hub = layout.height + layout.output_cover, layout.output_bearing.bore
    items = [Item(_output_cover(layout), (Mount("outer", top, flipped=True),))]
    instruction = "Fill in the lubricant, and slide the output cover on, hollow side down."
    if layout.has_lip_seals:
        items.append(Item(seal_shape("output-seal", hub, *SEALS[hub]), (Mount("outer", top - SEALS[hub][1]),)))
        instruction = f"Press the seal into the output cover, and put sealant on every joint. {instruction}"
    return [Step(instruction, tuple(items)), *screw_steps(layout)[1]]


def _outer_holes(layout: Layout, top: float, is_threaded: bool, dowel_floor: float) -> tuple[Prism, ...]:
    """For the ring pins, and in the rim."""
    seats, axle, holes = layout.seats, axle_diameter(layout.design), list[Prism]()
    places = [place.centre for place in pin_places(layout)]
    room = abs(places[1] - places[0]) - axle
    if layout.screws_are_axles and not is_threaded:
        holes = [seats.hole(axle, SLIDING, 0, top, place) for place in places]
    elif layout.pins_enter_covers:
        floor, is_turning = top - layout.pin_seat_depth, layout.design.pins.support == "socket"
        if is_turning or seats.allowance(SLIDING) > room / 2:
            # A socket places its pin, so the cover must leave it room.
            more = 2 if lie_in_sockets(layout.design, layout.gearing) else 1
            holes = [_wider(seats.running(axle, floor, top, place, room / 4), axle, more) for place in places]
        else:
            holes = [seats.hole(axle, SLIDING, floor, top, place) for place in places]
    return (*holes, *rim_holes(layout, seats, top, is_threaded, dowel_floor), *fixing_holes(layout, top))


def _wider(hole: Prism, pin: float, times: float) -> Prism:
    assert isinstance(hole.contour, Circle)
    return hole._replace(contour=Circle(hole.contour.centre, pin / 2 + times * (hole.contour.radius - pin / 2)))


def _flange_hollows(layout: Layout, bearing: Bearing, top: float, deep: float, seat_depth: float) -> list[Prism]:
    """For a flange's plate, down to `deep`, and for the bearing behind it."""
    seat = layout.seats.bearing_seat(bearing.outer, SLIDING, top - deep - seat_depth, top - deep)
    recess = max(layout.flange_radius(bearing), bearing.outer / 2) + layout.gap
    return [cylinder(max(recess, seat.contour.radii()[1] + 0.05), top - deep, top), seat._replace(lead_in=0.0)]


def _opening(layout: Layout, radius: float, top: float, shaft: float) -> list[Prism]:
    """Through to the outside, where a seal may sit."""
    if not layout.has_lip_seals:
        return [cylinder(radius, 0, top)]
    outer, width = SEALS[shaft]
    return [cylinder(radius, width, top), layout.seats.hole(outer, RUNNING, 0, width)._replace(is_back=True)]


def _input_cover(layout: Layout) -> Shape:
    top, journal, rear = layout.input_cover, layout.journal.bearing, layout.rear_bearing
    if rear:
        hollows = _flange_hollows(layout, rear, top, -layout.rear_bearing_z - rear.width, rear.width)
        floor = top + layout.rear_z - RELIEF
    else:
        hollows = [layout.seats.bearing_seat(journal.outer, PRESSED, top - journal.width, top)]
        floor = top - journal.width - RELIEF
    hollows.append(cylinder(abutment(rear or journal), floor, hollows[-1].bottom))
    if not layout.gearing.ring_is_output:  # or else the shaft leaves on the other side
        hollows += _opening(layout, min(journal.bore / 2 + 0.5, abutment(journal) - 0.1), floor, journal.bore)
    is_threaded = not layout.has_motor_plate
    dowel_floor = top - layout.housing_joint.dowels.depth - 0.1 if is_threaded else 0.0
    description = "Input cover" + (f"; {layout.seats.threading(layout.screw, layout.screws)}" if is_threaded else "")
    holes = (*hollows, *_outer_holes(layout, top, is_threaded, dowel_floor))
    return _cover(layout, Role.INPUT_COVER, "input-cover", description, top, holes)


def _output_cover(layout: Layout) -> Shape:
    top, bearing = layout.output_cover, layout.output_bearing
    hollows = _flange_hollows(layout, bearing, top, layout.output_bearing_z - layout.height, bearing.width + FLOAT)
    hollows += _opening(layout, abutment(bearing), hollows[-1].bottom, bearing.bore)
    outer = _outer_holes(layout, top, False, top - layout.housing_joint.dowels.depth - 0.1)
    return _cover(layout, Role.OUTPUT_COVER, "output-cover", "Output cover", top, (*hollows, *mirrored(outer)))


def mirrored(holes: tuple[Prism, ...]) -> tuple[Prism, ...]:
    """Round holes as they are drawn in a part that is to be turned over."""
    circles = [(hole, hole.contour) for hole in holes if isinstance(hole.contour, Circle)]
    return tuple(hole._replace(contour=Circle(complex(mirror(at.centre)), at.radius)) for hole, at in circles)


def _cover(layout: Layout, role: Role, name: str, description: str, top: float, holes: tuple[Prism, ...]) -> Shape:
    description += "; bore the seal's seat from the other side" if layout.has_lip_seals else ""
    return Shape(role, name, description, "flat", layout.material, (cylinder(layout.radius, 0, top),), holes)
