"""The eccentric shaft."""

from __future__ import annotations

from ...design.materials import SHAFT_STEEL
from ...geometry.contour import Circle, Polyarc
from ...geometry.numeric import polar, turn
from ..motor import flatted, key_for, shaft_bore
from ..shape import Mount, Prism, Role, Shape, cylinder, fit, prisms
from ..stack import ShaftSteps
from .layout import CantileverLayout


def shaft_steps(layout: CantileverLayout) -> ShaftSteps:
    shaft, shaft_z = _shaft(layout)
    pressed = fit("Press the shaft down through it into the input bearing.", shaft, Mount("crank", shaft_z))
    if layout.gearing.discs < 3:
        return ShaftSteps(pressed, None)
    mount = Mount("crank", _eccentric_z(layout, 2), angle=float(layout.gearing.phases[2]))
    return ShaftSteps(pressed, fit("Press the loose eccentric onto the shaft's flat.", _collar(layout), mount))


def _eccentric_z(layout: CantileverLayout, disc: int) -> float:
    return layout.spacer / 2 + disc * layout.pitch


def _shaft(layout: CantileverLayout) -> tuple[Shape, float]:
    """The shaft, and the height of its lower end. Its driven end is on the side of the held member."""
    gearing, journal, shoulder = layout.gearing, layout.journal.bearing, layout.journal.shoulder / 2
    bore, radius = shaft_bore(layout.design), journal.bore / 2
    stub = 0.0 if bore else max(12.0, 2 * journal.bore)
    bottom, top = -layout.input_cover - stub, layout.flange_z + journal.width
    if gearing.ring_is_output:
        bottom, top = -journal.width, layout.face_z + stub
    solid = min(gearing.discs, 2)
    bodies = [cylinder(radius, bottom, 0), cylinder(shoulder, 0, _eccentric_z(layout, 0))]
    for disc in range(solid):
        span = _eccentric_z(layout, disc), _eccentric_z(layout, disc + 1)
        bodies.append(cylinder(layout.eccentric_bearing.bore / 2, *span, polar(gearing.throw, gearing.phases[disc])))
    seat = _collar_seat(layout, gearing.phases[2]) if gearing.discs == 3 else Circle(0j, shoulder)
    bodies += [Prism(seat, _eccentric_z(layout, solid), layout.flange_z), cylinder(radius, layout.flange_z, top)]
    description = f"Eccentric shaft, journals Ø{journal.bore:g}, throw {gearing.throw:.4g}"
    if layout.options.shaft_key and not bore:
        width, depth, _ = key_for(journal.bore)
        end = 0 if bottom < -journal.width else -1
        keyed = flatted(radius, radius - min(depth, radius / 1.5), min(width, radius))
        plain = bodies[end]
        split = plain.bottom + 0.9 * stub if end == 0 else plain.top - 0.9 * stub
        lower, upper = (keyed, plain.contour) if end == 0 else (plain.contour, keyed)
        bodies[end] = Prism(lower, plain.bottom, split)
        bodies.append(Prism(upper, split, plain.top))
        description += f", keyseat {min(width, radius):g} wide"
    raised = tuple(Prism(body.contour, body.bottom - bottom, body.top - bottom) for body in bodies)
    holes = prisms([bore] if bore else [], 0, top - bottom)
    return Shape(Role.SHAFT, "shaft", description, "turned", SHAFT_STEEL, raised, holes), bottom


def _collar_seat(layout: CantileverLayout, angle: float) -> Polyarc:
    flat = flatted(layout.journal.shoulder / 2, layout.journal.bearing.bore / 2 + 0.1)
    return Polyarc(flat.exact.placed(turn(angle)))


def _collar(layout: CantileverLayout) -> Shape:
    """The third eccentric is loose, since the middle bearing could not pass it."""
    body = cylinder(layout.eccentric_bearing.bore / 2, 0, layout.pitch, 1j * layout.gearing.throw)
    hole = Prism(_collar_seat(layout, 0), 0, layout.pitch)
    return Shape(Role.ECCENTRIC, "eccentric", "Loose third eccentric", "turned", SHAFT_STEEL, (body,), (hole,))
