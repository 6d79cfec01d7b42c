"""The input shaft. Collars and washers hold the inner ring of each bearing on it from both sides."""

from __future__ import annotations

from ...design.fits import PRESSED, SLIDING, SLIDING_ON
from ...design.model import shaft_material
from ...geometry.contour import Circle, Polyarc
from ...geometry.numeric import polar, turn
from ...parts.motor import CLAMP_LENGTH, PILOT_HEIGHT, flatted, key_for, motor_face, set_screw, shaft_bore
from ...parts.seats import Seats
from ...parts.shape import CrossHole, Mount, Prism, Role, Shape, cylinder, fit
from .carrier_sizes import FLOAT
from .layout import Layout
from .motor_plate import flange_plate_thickness
from .stack import ShaftSteps


def _seats(layout: Layout) -> Seats:
    return Seats(layout.design, shaft_material(layout.design))


def shaft_steps(layout: Layout) -> ShaftSteps:
    (shaft, shaft_z), washer, discs = _shaft(layout), _washer(layout), layout.gearing.discs
    lower = fit(
        "Lay a shaft washer on the bearing, small side down.",
        washer,
        Mount("crank", layout.eccentric_z(0), flipped=True),
    )
    pushed = fit(f"Slide the shaft down through both bearings{_onto_motor(layout)}.", shaft, Mount("crank", shaft_z))
    upper = fit("Put the other washer on the shaft, small side up.", washer, Mount("crank", _above(layout, discs - 1)))
    third = None
    if discs == 3:
        mount = Mount("crank", _above(layout, 1), angle=float(layout.gearing.phases[2]))
        third = fit(
            "Push the loose eccentric onto the shaft's flat, with retaining compound.", _loose_eccentric(layout), mount
        )
    return ShaftSteps(lower, pushed, third, [upper] if discs > 1 else [])


def _onto_motor(layout: Layout) -> str:
    if not layout.has_motor_plate or shaft_bore(layout.design) is None:
        return ""
    glue = "" if set_screw(layout.design) else ", with a little epoxy unless it is tight"
    return f". Line its bore up with the flat or key of the motor's shaft, and push it onto that{glue}"


def _above(layout: Layout, disc: int) -> float:
    """The upper face of a disc's bearing."""
    return layout.eccentric_z(disc) + layout.eccentric_bearing.width


def _lip(layout: Layout) -> float:
    """How far a collar covers an eccentric bearing's inner ring."""
    return round(0.25 * layout.eccentric_bearing.section, 2)


def _collars(layout: Layout, bottom: float, top: float, centres: list[complex]) -> list[Prism]:
    """One on the centre of each bearing that they part."""
    radius, step = layout.eccentric_bearing.bore / 2 + _lip(layout), (top - bottom) / len(centres)
    return [cylinder(radius, bottom + n * step, bottom + (n + 1) * step, at) for n, at in enumerate(centres)]


def _washer(layout: Layout) -> Shape:
    length, small = layout.eccentric_z(0) - layout.floor_z, layout.journal.shoulder / 2
    large = max(layout.eccentric_bearing.bore / 2 - layout.gearing.throw + _lip(layout), small + 0.1)
    bodies = cylinder(round(large, 2), 0, length / 2), cylinder(round(small, 2), length / 2, length)
    hole = _seats(layout).hole(layout.journal.bearing.bore, SLIDING, 0, length)
    return Shape(
        Role.WASHER, "shaft-washer", "Stepped washer", "turned", shaft_material(layout.design), bodies, (hole,)
    )


def _crank(layout: Layout, low: float, high: float) -> list[Prism]:
    """The shaft between two heights, within its bearings."""
    gearing, seats, journal = layout.gearing, _seats(layout), layout.journal.bearing.bore
    centres = [complex(polar(gearing.throw, phase)) for phase in gearing.phases[:2]]

    def eccentric(disc: int) -> Prism:
        span = layout.eccentric_z(disc), _above(layout, disc)
        return seats.shaft(layout.eccentric_bearing.bore, SLIDING_ON, *span, centres[disc])

    bodies = [seats.shaft(journal, SLIDING_ON, low, layout.eccentric_z(0)), eccentric(0)]
    if gearing.discs == 1:
        end = layout.flange_z - (0 if layout.is_two_sided else FLOAT)
        bodies += _collars(layout, _above(layout, 0), (_above(layout, 0) + end) / 2, centres)
        bodies.append(cylinder(layout.journal.shoulder / 2, bodies[-1].top, end))
    else:
        bodies += [*_collars(layout, _above(layout, 0), layout.eccentric_z(1), centres), eccentric(1)]
    if gearing.discs == 3:
        bodies.append(Prism(_flat_seat(layout, gearing.phases[2], 0), _above(layout, 1), _above(layout, 2)))
    return [*bodies, seats.shaft(journal, SLIDING_ON, bodies[-1].top, high)]


def _driven_end(layout: Layout, has_bore: bool) -> tuple[float, float]:
    """How far it stands out of the housing, and its diameter there."""
    face, journal = motor_face(layout.design), layout.journal.bearing.bore
    if not has_bore:
        return max(12.0, 2 * journal), journal
    if face is None:
        return CLAMP_LENGTH + 1, journal
    plate = flange_plate_thickness(layout) if layout.gearing.ring_is_output else layout.motor_plate
    diameter, bore = min(journal, face.pilot_diameter - 1), shaft_bore(layout.design)
    assert bore
    return (plate - PILOT_HEIGHT if diameter / 2 >= bore.radii()[1] + 0.75 else 0.0), diameter


def _shaft(layout: Layout) -> tuple[Shape, float]:
    """The shaft, and the height of its lower end. Its driven end is on the side of the held member."""
    journal, bore, is_upwards = layout.journal.bearing, shaft_bore(layout.design), layout.gearing.ring_is_output
    stub, diameter = _driven_end(layout, bore is not None)
    low, high = -layout.input_cover, layout.flange_z + journal.width
    if is_upwards:
        low, high = layout.floor_z - journal.width, layout.face_z
    description = f"Eccentric shaft, journals Ø{journal.bore:g}, throw {layout.gearing.throw:.4g}"
    end = _seats(layout).shaft(diameter, SLIDING_ON, *((high, high + stub) if is_upwards else (low - stub, low)))
    if layout.options.shaft_key and not bore:
        (width, depth, _), radius = key_for(journal.bore), end.contour.radii()[1]
        end = end._replace(contour=flatted(radius, radius - min(depth, radius / 1.5), min(width, radius)))
        description += f", keyseat {min(width, radius):g} wide"
    bodies = _joined(sorted([*_crank(layout, low, high), *([end] if stub else [])], key=lambda body: body.bottom))
    bottom, length = bodies[0].bottom, bodies[-1].top - bodies[0].bottom
    raised = tuple(body._replace(bottom=body.bottom - bottom, top=body.top - bottom) for body in bodies)
    holes, cross = list[Prism](), list[CrossHole]()
    if bore:
        is_closed = layout.has_lip_seals  # or else oil would run out along the motor's shaft
        holes.append(Prism(_with_allowance(layout, bore), 0, length - 2 * is_closed, _seats(layout).label(SLIDING)))
        if (screw := set_screw(layout.design)) and stub:
            z = length - CLAMP_LENGTH / 2 if is_upwards else CLAMP_LENGTH / 2
            cross.append(CrossHole(z, 0.0, screw.tap_drill, 0.0, screw.name.upper()))
            description += f"; tap {screw.name.upper()} across for the set screw"
    material = shaft_material(layout.design)
    return Shape(
        Role.SHAFT, "shaft", description, "turned", material, raised, tuple(holes), False, tuple(cross)
    ), bottom


def _joined(bodies: list[Prism]) -> list[Prism]:
    """With neighbours of one size made one."""
    joined = bodies[:1]
    for body in bodies[1:]:
        if body.contour == joined[-1].contour:
            joined[-1] = joined[-1]._replace(top=body.top)
        else:
            joined.append(body)
    return joined


def _with_allowance(layout: Layout, bore: Circle | Polyarc) -> Circle | Polyarc:
    scale = 1 + _seats(layout).allowance(PRESSED) / (2 * bore.radii()[1])
    return Circle(0j, scale * bore.radius) if isinstance(bore, Circle) else Polyarc(bore.exact.placed(scale))


def _flat_seat(layout: Layout, angle: float, allowance: float) -> Polyarc:
    flat = flatted((layout.journal.shoulder + allowance) / 2, (layout.journal.bearing.bore + allowance) / 2 + 0.1)
    return Polyarc(flat.exact.placed(turn(angle)))


def _loose_eccentric(layout: Layout) -> Shape:
    """The third is loose, since the middle bearing could not pass it."""
    gearing, seats, bearing = layout.gearing, _seats(layout), layout.eccentric_bearing
    centres = [complex(polar(gearing.throw, gearing.phases[1] - gearing.phases[2])), 1j * gearing.throw]
    between = layout.pitch - bearing.width
    bodies = (
        *_collars(layout, 0, between, centres),
        seats.shaft(bearing.bore, SLIDING_ON, between, layout.pitch, centres[1]),
    )
    hole = Prism(_flat_seat(layout, 0, seats.allowance(PRESSED)), 0, layout.pitch, seats.label(SLIDING))
    return Shape(Role.ECCENTRIC, "eccentric", "Loose third eccentric", "turned", seats.material, bodies, (hole,))
