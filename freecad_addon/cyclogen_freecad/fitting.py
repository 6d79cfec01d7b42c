"""The design of a shape that is in a document."""

from __future__ import annotations

from typing import Any

import FreeCAD
import numpy as np

import cyclogen
from cyclogen.embedding import Figure, fit_figures, joined, plane_of


def _figure(body: Any) -> Figure | None:
    """A solid is cut at half its height. A face or a sketch is taken as it is."""
    flats = [face for face in body.Faces if face.Surface.TypeId == "Part::GeomPlane"]
    plane = max(flats, key=lambda face: face.Area).Surface if flats else body.findPlane()
    if plane is None:
        return None
    axis = np.array(tuple(plane.Axis))
    heights = np.array([tuple(vertex.Point) for vertex in body.Vertexes]) @ axis
    width, edges = float(np.ptp(heights)), body.Edges
    if width > 1e-3:
        edges = [
            edge for wire in body.slice(FreeCAD.Vector(*axis), heights.min() + 0.503 * width) for edge in wire.Edges
        ]
    counts = [2 if edge.Curve.TypeId == "Part::GeomLine" else min(12 + int(edge.Length / 0.25), 1500) for edge in edges]
    pieces = [
        np.array([tuple(at) for at in edge.discretize(count)]) @ plane_of(axis) for edge, count in zip(edges, counts)
    ]
    return Figure(joined(pieces), width if width > 1e-3 else None)


def fit_shape(shape: Any, overrides: dict[str, Any]) -> cyclogen.Fit:
    bodies = [] if shape.isNull() else shape.Solids or [shape]
    return fit_figures([figure for figure in map(_figure, bodies) if figure], overrides, "gear")
