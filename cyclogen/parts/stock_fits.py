"""The stock sizes that fit inside a disc: its bearing, the output pins and the shaft's bearings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from ..design.fits import SEAT_ALLOWANCES, seat_allowance
from ..design.model import (
    Design,
    changed,
    housing_material,
    lobe_material,
    lubricant,
    output_roller,
    ring_roller,
    shown,
)
from ..findings import DesignError, refusal
from ..geometry.gearing import Gearing
from ..geometry.holes import bore_diameter, walls
from ..stock.bearings import BEARINGS, KNOWN, Bearing, bearing_named, sealed
from ..stock.sizes import DOWELS, PINS, at_most
from .motor import shaft_bore

# These also locate the shaft along its axis.
_BALL_BEARINGS = [bearing for bearing in BEARINGS.values() if not bearing.has_rollers]


class Journal(NamedTuple):
    bearing: Bearing
    shoulder: float  # diameter


class OutputPinSet(NamedTuple):
    number: int
    diameter: float
    core: float
    circle: float  # radius
    wall: float
    rim: float  # the wall between a hole and the outline


def spacer_need(design: Design, bearing: Bearing) -> float:
    """Bearings that are wider than their disc stand out into the spacers' room."""
    rollers = [
        stacked(design, roller) * roller.width for roller in (ring_roller(design), output_roller(design)) if roller
    ]
    return (
        max(bearing.width, design.gear.width, *rollers)
        - design.gear.width
        + max(0.8, design.gear.pin_circle_diameter / 150)
    )


def stacked(design: Design, roller: Bearing) -> int:
    """How many side by side cover a disc's width."""
    return math.ceil(design.gear.width / roller.width - 1e-9)


def seat_depth(design: Design, core: float) -> float:
    """The least for an output pin in a flange."""
    is_two_sided = bool(design.drive and design.drive.carrier == "two-sided")
    return core * (2.0 if housing_material(design).family == "plastic" else 1.0) * (1.0 if is_two_sided else 1.5)


def wants_lip_seals(design: Design) -> bool:
    assert design.drive
    return design.drive.seals == "lip" if design.drive.seals else lubricant(design).is_oil


def as_chosen(design: Design, bearing: Bearing) -> Bearing:
    """A bearing that lies open to the outside is sealed, unless the covers are."""
    return bearing if wants_lip_seals(design) else sealed(bearing)


def most_oversize(design: Design) -> float:
    """Of a bore that is given, over its bearing."""
    return 1.0 if design.process in SEAT_ALLOWANCES else 0.3


def seat_diameter(design: Design, bearing: Bearing) -> float:
    """Of a reducer's disc, as it is drawn. A bore that is given larger than the bearing has its allowance already."""
    given = bore_diameter(design) or 0
    if given > bearing.outer + 1e-6:
        return given
    return bearing.outer + (seat_allowance(design, lobe_material(design), True) or 0)


def eccentric_bearings(design: Design) -> list[Bearing]:
    bore = design.disc.bore_diameter
    if design.disc.bearing:
        return [bearing_named(design.disc.bearing)]
    if bore is None:
        return list(BEARINGS.values())
    found = [bearing for bearing in BEARINGS.values() if -1e-6 <= bore - bearing.outer <= 0.3]
    found = found or [b for b in KNOWN.values() if b.kind == "ball" and 0 <= bore - b.outer <= most_oversize(design)]
    if not found:
        nearest = min(BEARINGS.values(), key=lambda bearing: abs(bearing.outer - (bore or 0)))
        proposals = {"disc.bore_diameter": shown(design, nearest.outer)}, {"disc.bore_diameter": None}
        raise refusal("no-bearing", "disc.bore_diameter: no stock bearing has this outer diameter.", *proposals)
    return found


def least_journal(design: Design) -> float:
    """Wide enough to leave a wall round its bore."""
    bore = shaft_bore(design)
    return 2 * bore.radii()[1] + 1.6 if bore else 0.0


def _shoulder_room(gearing: Gearing, journal: float) -> tuple[float, float]:
    """The least step beside a journal, and what the eccentric needs round it. A third eccentric is a loose collar."""
    if gearing.discs == 3:
        return max(1.2, 0.16 * journal), 2 * gearing.throw + 1.6
    return 0.6, 2 * gearing.throw


def journals_for(design: Design, gearing: Gearing, eccentric: Bearing, least: float) -> list[Journal]:
    """The shaft's bearings over whose journal and shoulder the eccentric bearing can pass, the smallest first."""
    assert design.drive
    named, diameter, found = design.drive.input_bearing, design.drive.shaft_diameter, []
    widest, is_as_listed = eccentric.bore - 2 * gearing.throw, named or wants_lip_seals(design)
    for bearing in [bearing_named(named)] if named else _BALL_BEARINGS:
        if least <= bearing.bore < widest and abs(bearing.bore - (diameter or bearing.bore)) < 0.01:
            step, around = _shoulder_room(gearing, bearing.bore)
            shoulder = min(bearing.bore + max(step, bearing.section / 2), eccentric.bore - around)
            if shoulder >= bearing.bore + step - 1e-9:
                found.append(Journal(bearing if is_as_listed else sealed(bearing), shoulder))
    return sorted(found, key=lambda j: (j.bearing.bore < 0.5 * eccentric.bore, j.bearing.outer, j.bearing.width))


def output_pin_sets(
    design: Design, gearing: Gearing, bearing: Bearing, room: float, is_tight: bool, hub: float
) -> Iterator[OutputPinSet]:
    """If room `is_tight`, the clearances and allowances come out of the least walls.

    Each set is also offered drawn in to the radius `hub`, if it fits so.
    """
    given, throw = design.output_pins, gearing.throw
    least_wall = max(0.8, room / 30) * (1.5 if lobe_material(design).family == "plastic" else 1)
    if given.diameter and (given.circle_diameter or design.disc.bore_diameter):
        least_wall = 0.5
    bore = seat_diameter(design, bearing) / 2
    if is_tight:
        least_wall = max(min(least_wall, max(0.8, room / 30)) - given.clearance - bore + bearing.outer / 2, 0.1)
    largest = room - bore - 2 * (throw + least_wall) - given.clearance
    fitting = [size for size in PINS if max(given.core_diameter or 0, room / 16) <= size <= largest]
    fitting = [size for size in fitting if size <= room / 2.5][-6:] or fitting[:1] or [1.0]
    for diameter, count in itertools.product(
        [given.diameter] if given.diameter else fitting, [given.count] if given.count else (4, 6, 8, 10, 12)
    ):
        hole = (diameter + given.clearance) / 2 + throw
        outmost, inmost = room - least_wall - hole, bore + least_wall + hole
        circle = outmost - min((outmost - inmost) / 2, diameter / 2)
        circle = given.circle_diameter / 2 if given.circle_diameter else max(math.floor(4 * circle) / 4, inmost)
        rim = room - circle - hole
        if rim < least_wall and given.circle_diameter and given.count and given.diameter:  # they may lie under tips
            rim = min(
                each
                for each in walls(changed(design, "disc", bore_diameter=None, bearing=None), gearing)
                if each.is_at_rim
            ).thickness
        wall = min(rim, circle - hole - bore, 2 * (circle * math.sin(math.pi / count) - hole))
        if wall >= least_wall - 1e-9:
            bare = diameter if diameter in DOWELS or given.diameter else None
            sleeved = at_most(DOWELS, min(diameter - 1, 0.8 * diameter)) if diameter >= 4 else None
            cores = {"fixed": [bare], "sleeve": [sleeved]}.get(given.support or "", [bare, sleeved])
            for core in filter(None, [given.core_diameter] if given.core_diameter else cores):
                yield OutputPinSet(count, diameter, core, circle, wall, rim)
                within = math.floor(4 * (hub - core / 2)) / 4
                nearer = min(within - hole - bore, 2 * (within * math.sin(math.pi / count) - hole))
                if within < circle and nearer >= least_wall and not given.circle_diameter:
                    yield OutputPinSet(
                        count, diameter, core, within, min(nearer, wall + circle - within), rim + circle - within
                    )


def no_shaft(design: Design, gearing: Gearing, bearings: list[Bearing]) -> DesignError:
    drive = design.drive
    assert drive
    bores = sorted({b.bore for b in BEARINGS.values() if b.bore >= least_journal(design)}) or [200.0]
    journal = bearing_named(drive.input_bearing).bore if drive.input_bearing else drive.shaft_diameter or bores[0]
    if abs(journal - (drive.shaft_diameter or journal)) > 0.01:
        return refusal(
            "no-shaft",
            "drive.shaft_diameter: it is not input_bearing's.",
            {"drive.shaft_diameter": shown(design, journal)},
        )
    if not any(abs(journal - bore) < 0.01 for bore in bores):
        key = "input_bearing" if drive.input_bearing else "shaft_diameter"
        nearest = shown(design, min(bores, key=lambda bore: abs(bore - journal)))
        cause = "the journal must be a stock bearing's bore, and leave a wall round the shaft's own bore"
        return refusal(
            "no-shaft",
            f"drive.{key}: {cause}.",
            {"drive.input_bearing": None, "drive.shaft_diameter": nearest},
            {f"drive.{key}": None},
        )
    need = journal + sum(_shoulder_room(gearing, journal))
    fitting = min((b for b in BEARINGS.values() if b.bore >= need), key=lambda b: b.outer, default=None)
    key = "disc.bearing" if design.disc.bearing else "disc.bore_diameter" if len(bearings) < 20 else "gear.eccentricity"
    larger = {"disc.bearing": None, "disc.bore_diameter": shown(design, fitting.outer)} if fitting else {}
    smaller_shaft = dict.fromkeys(("drive.input_bearing", "drive.shaft_diameter", "drive.shaft_bore", "drive.motor"))
    return refusal(
        "no-shaft",
        f"{key}: the eccentric bearing needs a bore of {need:.3g} mm for its shaft.",
        larger,
        {"disc": None},
        smaller_shaft,
    )


def no_room(design: Design, gearing: Gearing, bearing: Bearing, room: float) -> DesignError:
    pins, gear = design.output_pins, design.gear
    need = bearing.outer / 2 + (pins.diameter or 1.0) + 2 * (gearing.throw + max(1.3, room / 20))
    if need <= room and (pins.count or pins.circle_diameter):
        key = "count" if pins.count and not pins.circle_diameter else "circle_diameter"
        cause = f"the holes do not fit round the bearing {bearing} with walls of 0.5 mm"
        return refusal("no-room", f"output_pins.{key}: {cause}.", {f"output_pins.{key}": None}, {"output_pins": None})
    if pins.support == "sleeve":
        return refusal("no-room", "output_pins.support: no sleeved pins fit the disc.", {"output_pins.support": None})
    larger = [
        {"gear.pin_circle_diameter": shown(design, gear.pin_circle_diameter + times * max(need - room, 1), 1)}
        for times in (2.2, 4, 8)
    ]
    return refusal(
        "no-room",
        f"gear.pin_circle_diameter: there is no room in the disc for output pins round the smallest bearing that "
        f"takes the shaft, {bearing}.",
        *larger,
        {"gear.eccentricity": shown(design, gear.eccentricity / 2, -1)},
        {"disc": None},
        {"output_pins": None},
    )
