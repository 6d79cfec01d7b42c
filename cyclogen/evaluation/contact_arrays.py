"""What each pin meets over a whole turn of the crank, for scripts."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..mesh.analysis import MeshAnalysis


class ContactArrays(NamedTuple):
    """The last three are [crank angle, disc, pin], and 0 where a pin is idle. For a free cage they are the cam's."""

    crank_angle_deg: NDArray[np.float64]
    force_n: NDArray[np.float64]
    stress_mpa: NDArray[np.float64]
    sliding_m_s: NDArray[np.float64]


def contact_arrays(analysis: MeshAnalysis) -> ContactArrays:
    """Without an offset of the axis the loads repeat at every pin, so one pitch is laid out round the turn."""
    gearing, side, angles = analysis.gearing, analysis.loading.sides[0], analysis.crank_angle
    rows = np.arange(len(angles))
    if angles.max() < gearing.pitch:
        pitches = np.arange(gearing.held_teeth)
        rows, angles = np.tile(rows, len(pitches)), (gearing.pitch * pitches[:, None] + angles).ravel()
    pins = gearing.pin_numbers(angles)[..., analysis.mesh.columns]
    sliding = np.abs(side.contacts.sliding) * (side.force > 0) * analysis.design.load.speed_rpm * math.pi / 30e3

    def by_pin(values: NDArray[np.float64]) -> NDArray[np.float64]:
        spread = np.zeros((len(angles), gearing.discs, gearing.pins))
        np.put_along_axis(spread, pins, values[rows], axis=2)
        return spread

    crank = np.degrees(angles) / gearing.spin(gearing.pins)
    return ContactArrays(crank, by_pin(side.force), by_pin(side.stress), by_pin(sliding))
