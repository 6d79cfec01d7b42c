"""Tangent arcs within a tolerance of the exact flank."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from .chain import Chain, arc_distance, arc_point
from .flank import Flank, Span
from .numeric import Array
from .trochoid import Trochoid

_PROBES = np.linspace(0, 1, 34)[1:-1]
_JOINTS = np.linspace(0.3, 0.7, 9)


@lru_cache(maxsize=32)
def fit_arcs(flank: Flank, tolerance: float) -> tuple[Chain, float]:
    """The half-lobe up to its tip or tip cut as arcs, and their measured deviation."""
    pieces = []
    for span, arc in zip(flank.spans, flank.rounds):
        pieces += _fit_span(flank.curve, span, 0.97 * tolerance)
        if arc:
            pieces.append(Chain(arc.point_at(np.array([0.0, 1.0])), np.array([arc.sweep])))
    chain = Chain.join(pieces)
    exact = flank.curve.point(flank.parameters(max(600, 25 * len(chain.sweeps))))
    return chain, float(chain.distance(exact).max())


def _fit_span(curve: Trochoid, span: Span, tolerance: float) -> list[Chain]:
    """From the start, take each time the longest pair of arcs that fits."""
    start, pairs = span[0], []
    while start < span[1]:
        good, bad = start, span[1]
        for _ in range(3):
            ends = np.linspace(good, bad, 9)[1:]
            failing = np.flatnonzero(_best_pairs(curve, start, ends)[2] > tolerance)
            if len(failing) == 0:
                good = bad
                break
            good, bad = (ends[failing[0] - 1] if failing[0] else good), ends[failing[0]]
        ends = np.array([good if good > start else bad, (start + span[1]) / 2])
        points, sweeps, errors = _best_pairs(curve, start, ends)
        # Rather than leave a sliver at the end, share the rest out.
        pick = int(0 < span[1] - ends[0] < 0.3 * (ends[0] - start) and errors[1] <= tolerance)
        pairs.append(Chain(points[pick], sweeps[pick]))
        start = ends[pick]
    return pairs


def _best_pairs(curve: Trochoid, start: float, ends: Array) -> tuple[Array, Array, Array]:
    """For each end: the points, sweeps and error of two tangent arcs that match the curve's ends and directions."""
    first, last = curve.point(start), curve.point(ends)[:, None]
    leaving, arriving = curve.tangent(start), curve.tangent(ends)[:, None]
    # Every possible joint lies on one arc between the ends.
    joint = arc_point(first, last, np.angle(arriving / leaving), _JOINTS)
    points = np.stack(np.broadcast_arrays(first, joint, last), axis=-1)
    sweeps = 2 * np.angle(np.stack([(joint - first) / leaving, arriving * np.conj(last - joint)], axis=-1))
    exact = curve.point(start + (ends[:, None] - start) * _PROBES)[:, None, :, None]
    errors = arc_distance(points[..., None, :2], points[..., None, 1:], sweeps[..., None, :], exact)
    errors = np.where(np.abs(sweeps).max(axis=-1) > 1.5, np.inf, errors.min(axis=-1).max(axis=-1))
    best = np.arange(len(ends)), errors.argmin(axis=1)
    return points[best], sweeps[best], errors[best]
