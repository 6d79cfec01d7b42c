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
    """In degrees of the crank, N, MPa and m/s.

    Without an offset of the axis the loads repeat at every pin, so one pitch is laid out round the turn.
    """
    gearing = analysis.gearing
    side = analysis.loading.sides[0]
    angles = analysis.crank_angle
    rows = np.arange(len(angles))
    if angles.max() < gearing.pitch:
        pitches = np.arange(gearing.held_teeth)
        rows = np.tile(rows, len(pitches))
        angles = (gearing.pitch * pitches[:, None] + angles).ravel()
    pins = gearing.pin_numbers(angles)[..., analysis.mesh.columns]
    sliding_mm_per_radian = np.abs(side.contacts.sliding) * (side.force > 0)
    sliding_m_s = sliding_mm_per_radian * analysis.load.speed_rpm * math.pi / (30 * 1000)

    def by_pin(values: NDArray[np.float64]) -> NDArray[np.float64]:
        spread = np.zeros((len(angles), gearing.discs, gearing.pins))
        np.put_along_axis(spread, pins, values[rows], axis=2)
        return spread

    return ContactArrays(
        crank_angle_deg=np.degrees(angles) / gearing.spin(gearing.pins),
        force_n=by_pin(side.force),
        stress_mpa=by_pin(side.stress),
        sliding_m_s=by_pin(sliding_m_s),
    )
