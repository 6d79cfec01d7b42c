"""Bought bearings as rollers, stacked on an axle with washers that hold their inner rings."""

from __future__ import annotations

from ...design.model import shaft_material
from ...geometry.contour import Circle
from ...parts.seats import Seats
from ...parts.shape import Item, Member, Mount, Role, Shape, cylinder, mounts_at
from ...parts.standard import bearing_shape
from ...parts.stock_fits import stacked
from ...stock.bearings import Bearing
from .carrier_sizes import shoulder
from .layout import Layout

# Each washer is this much short, so that the stack never keeps the housing open.
SHORT = 0.03


def roller_items(
    layout: Layout, name: str, roller: Bearing, member: Member, places: tuple[Circle, ...], bottom: float, top: float
) -> tuple[Item, ...]:
    count, discs = stacked(layout.design, roller), range(layout.gearing.discs)
    span = count * roller.width
    starts = [layout.disc_z(disc) + (layout.design.gear.width - span) / 2 for disc in discs]
    heights = [start + number * roller.width for start in starts for number in range(count)]

    def at(*zs: float) -> tuple[Mount, ...]:
        return tuple(mount for z in zs for mount in mounts_at(member, z, places))

    end = _washer(layout, f"{name}-end-washer", roller, min(starts[0] - bottom, top - starts[-1] - span) - SHORT)
    items = [Item(bearing_shape(roller), at(*heights)), Item(end, at(starts[0] - end.height, starts[-1] + span))]
    if len(starts) > 1:
        middle = _washer(layout, f"{name}-washer", roller, layout.pitch - span - SHORT)
        items.append(Item(middle, at(*(start + span for start in starts[:-1]))))
    return tuple(items)


def washer_radius(layout: Layout, roller: Bearing) -> float:
    hole = Seats(layout.design, shaft_material(layout.design)).running(roller.bore, 0, 1)
    return round(max(shoulder(roller), hole.contour.radii()[1] + 0.45), 2)


def _washer(layout: Layout, name: str, roller: Bearing, length: float) -> Shape:
    material, length = shaft_material(layout.design), round(length, 2)
    hole = Seats(layout.design, material).running(roller.bore, 0, length)._replace(fit="")
    outer = washer_radius(layout, roller)
    description = f"Washer Ø{2 * outer:g} × {length:g}, for a Ø{roller.bore:g} axle"
    return Shape(Role.WASHER, name, description, "turned", material, (cylinder(outer, 0, length),), (hole,))
