"""A drive's backlash and its wind-up, each with its sources. Angles are in radians at the output."""

from __future__ import annotations

import numpy as np

from ..design.model import shaft_material
from ..geometry.numeric import Array
from .compliance import shaft_bending, torsion
from .elastic import ElasticDrive
from .loads import Loads


def _to_output(drive: ElasticDrive) -> float:
    return drive.gearing.inner_teeth / drive.gearing.output_teeth


def hole_play(drive: ElasticDrive) -> float:
    """The free turn of the flange in a disc's holes, at the worst phase of the pins."""
    pins, throw = drive.design.output_pins, drive.gearing.throw
    assert pins.count and pins.circle_diameter
    # Turning by t moves a pin at the angle a by t·radius, until |throw + t·radius·exp(ia)| reaches the room.
    angle = 2 * np.pi * (np.linspace(0, 1, 49)[:, None] + np.arange(pins.count)) / pins.count
    reach = np.sqrt((throw * np.cos(angle)) ** 2 + pins.clearance * (throw + pins.clearance / 4))
    both_ways = (reach - throw * np.cos(angle)).min(axis=1) + (reach + throw * np.cos(angle)).min(axis=1)
    return max(float(both_ways.max()), 0.0) / (pins.circle_diameter / 2) * _to_output(drive)


def backlash_by_source(static: Loads, in_mesh: float) -> dict[str, float]:
    """A bearing's play turns the output by itself times that bearing's force for a unit of torque."""
    drive, discs = static.drive, static.drive.gearing.discs
    sides = static.solved.balance.bearing_side
    worked = (static.solved.balance.bearing_force * np.conj(sides)).real * drive.bearing_give.play
    turns = 2 * (static.weights @ worked) / (1e3 * static.torque_nm)
    return {
        "mesh": in_mesh,
        "output_holes": hole_play(drive),
        "eccentric_bearings": float(turns[:discs].sum()),
        "shaft_bearings": float(turns[discs : discs + 2].sum()),
        "output_bearing": float(turns[discs + 2 :].sum()),
    }


def compliance_by_source(static: Loads) -> dict[str, float]:
    """In radians for each further N·mm: the energy that each source stores of a small further torque."""
    drive, tangent, discs = static.drive, static.solved.tangent, static.drive.gearing.discs
    unit = np.broadcast_to(_to_output(drive) * drive.flange_turn, static.solved.balance.motion.shape)
    stretch = (tangent.rows @ np.linalg.solve(tangent.matrix, unit[..., None]))[..., 0]
    stored, squared = (
        static.weights @ (tangent.stiffness * stretch**2),
        static.weights @ (tangent.stiffness * stretch) ** 2,
    )
    contacts, holes = sum(drive.counts), drive.counts[-1]
    found = {source: float(squared[:contacts] @ each) for source, each in drive.series.items()}
    at_contacts = stored[:contacts] - squared[:contacts] * drive.compliance
    in_bearings, on_bearings = (each[contacts:].reshape(2, -1).sum(axis=0) for each in (stored, squared))
    bending = float(
        on_bearings[:discs] @ shaft_bending(drive.supports, shaft_material(drive.design), drive.gearing.throw)
    )
    twisted = torsion(drive.design, drive.gearing, drive.supports)
    return {
        "flanks": float(at_contacts[:-holes].sum()),
        "output_holes": float(at_contacts[-holes:].sum()),
        **found,
        "eccentric_bearings": float(in_bearings[:discs].sum()) - bending,
        "shaft_bearings": float(in_bearings[discs : discs + 2].sum()),
        "output_bearing": float(in_bearings[discs + 2 :].sum()),
        "shaft": bending + twisted.shaft,
        "flange": twisted.flange,
        "housing": twisted.housing,
    }


def wind_up(static: Loads) -> float:
    """The mean turn of the output from the middle of its play."""
    drive = static.drive
    turned: Array = static.solved.balance.motion @ drive.flange_turn * _to_output(drive)
    return float(static.weights @ turned) + 1e3 * static.torque_nm * sum(
        torsion(drive.design, drive.gearing, drive.supports)
    )
