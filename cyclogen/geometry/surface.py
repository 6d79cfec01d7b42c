"""A lobed outline as a pin meets it: the nearest point to any centre, and the curvature round that point."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .flank import SHARPEST_EDGE, Flank
from .numeric import Array, bearing_of, polar, turn

_SPAN_NODES = 128
_CORNER_NODES = 16
_CHUNK = 1024


class Foot(NamedTuple):
    """The outline's nearest points to some centres."""

    distance: Array
    normal: Array  # out of the material
    station: Array  # the length along the outline from the nearest root


class Surface:
    """Half a lobe as nodes, each standing for the arc that osculates there. Symmetry gives the rest."""

    def __init__(self, flank: Flank, pin_radius: float) -> None:
        curve = flank.curve
        self._side, self._pitch = curve.side, 2 * math.pi / curve.lobes
        # A piece's ends are set in by a hair, so that the nearest node always lies on the right piece.
        pieces, corner_ends = [], []
        for span, corner in zip(flank.spans, flank.corners):
            parameter = span[0] + (span[1] - span[0]) * np.linspace(1e-6, 1 - 1e-6, _SPAN_NODES)
            pose = curve.pose(parameter)
            pieces.append((curve.point(parameter), curve.normal(pose), curve.curvature(pose)))
            if corner:
                first = sum(len(piece[0]) for piece in pieces)
                corner_ends.append((first, first + _CORNER_NODES - 1))
                shares = np.linspace(1e-5, 1 - 1e-5, _CORNER_NODES)
                bend = np.full(_CORNER_NODES, 1 / max(abs(corner.radius), 1e-9))
                pieces.append((corner.point_at(shares), corner.normal_at(shares), bend))
        if flank.is_cut:
            start = float(bearing_of(flank.tip_point))
            angles = start + (self._pitch / 2 - start) * np.linspace(1e-6, 1, _CORNER_NODES)
            bend = np.full(_CORNER_NODES, curve.side / flank.tip_radius)
            pieces.append((polar(flank.tip_radius, angles), polar(1, angles), bend))
        self._points, normals, self._curvatures = (np.concatenate(column) for column in zip(*pieces))
        self._normals = curve.side * normals

        # Halfway out to the pins' centres, the nodes neither meet at a corner nor in a root that wraps its pin.
        guides = self._points + pin_radius / 2 * self._normals
        self._guides = np.stack([-2 * guides.real, -2 * guides.imag, np.abs(guides) ** 2])

        turns = curve.side * np.angle(normals[1:] / normals[:-1])
        lengths = np.maximum(np.abs(np.diff(self._points)), SHARPEST_EDGE * turns)
        self.stations = np.concatenate([[0], np.cumsum(lengths)])
        self.corners = [(self.stations[first], self.stations[last]) for first, last in corner_ends]
        turned = np.concatenate([[0], np.cumsum(turns)])
        self._lengths, self._turned = _mirrored(self.stations), _mirrored(turned)
        self._stretch = np.maximum(1, SHARPEST_EDGE * self._curvatures)

    def nearest(self, centres: Array) -> Foot:
        """For centres outside the material, in the part's own frame."""
        bearing = bearing_of(centres)
        in_gap = (bearing + self._pitch / 2) % self._pitch - self._pitch / 2
        folded = polar(np.abs(centres), np.abs(in_gap))
        node = self._nearest_nodes(folded)

        # The centre is `out` along the node's normal and `along` the outline from it.
        local = (folded - self._points[node]) * np.conj(self._normals[node])
        out, along, bend = local.real, self._side * local.imag, self._curvatures[node]
        swing = np.arctan2(bend * along, np.maximum(1 + bend * out, 1e-12))
        swing = np.where(bend < 0, swing.clip(-0.05, 0.05), swing)  # a pin as large as the root has no one foot
        length = np.where(np.abs(bend) > 1e-9, swing / np.where(bend == 0, 1, bend), along)
        distance = (
            out * np.cos(swing) + along * np.sin(swing) - length * swing / 2 * np.sinc(swing / (2 * math.pi)) ** 2
        )
        normal = self._normals[node] * turn(self._side * swing)
        normal = np.where(in_gap < 0, -np.conj(normal), normal) * turn(bearing - in_gap)
        return Foot(distance, normal, self.stations[node] + length * self._stretch[node])

    def _nearest_nodes(self, points: Array) -> Array:
        """By trying them all, as one product of matrices, which no shape of flank can mislead."""
        rows = np.ones((points.size, 3))
        rows[:, 0], rows[:, 1] = points.real.ravel(), points.imag.ravel()
        nodes = [(rows[start : start + _CHUNK] @ self._guides).argmin(axis=1) for start in range(0, len(rows), _CHUNK)]
        return np.concatenate(nodes).reshape(points.shape)

    def at(self, station: Array) -> tuple[Array, Array]:
        """Points and normals, close enough for a picture."""
        return np.interp(station, self.stations, self._points), np.interp(station, self.stations, self._normals)

    def curvature(self, station: Array, half_width: Array) -> Array:
        """The mean over a strip, positive where the material is convex."""
        after = np.interp(station + half_width, self._lengths, self._turned)
        before = np.interp(station - half_width, self._lengths, self._turned)
        return (after - before) / (2 * half_width)

    def is_on_corner(self, station: Array, half_width: Array) -> Array:
        """Whether a strip reaches onto a corner or a round."""
        reached = [(start - half_width < station) & (station < end + half_width) for start, end in self.corners]
        return np.any(reached, axis=0) if reached else np.zeros(station.shape, bool)


def _mirrored(rising: Array) -> Array:
    """A quantity that grows from root to tip, continued onto the flanks on either side."""
    return np.concatenate([-rising[:0:-1], rising, 2 * rising[-1] - rising[-2::-1]])
