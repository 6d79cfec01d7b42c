"""DXF files: for CAD, for cutting tables, and of the cutter's path."""

from __future__ import annotations

import logging
import math
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np

from ..design.keys import MM_PER_UNIT
from ..design.tables import Export
from ..geometry.chain import Chain
from ..geometry.contour import Arc, Circle, Contour, arcs_of, polygon_within
from ..geometry.splinefit import DEGREE, Spline
from ..parts.shape import Shape
from ..report.text import summary_lines

_COLOURS = {"OUTLINE": 7, "HOLES": 5, "POCKETS": 3, "NOTES": 8, "PATH": 1, "LEADS": 3, "START_HOLES": 5}
# Past this radius, in mm, an ARC entity loses its ends to rounding; such an arc is as good as straight.
_STRAIGHT = 1e7

# ezdxf logs this for every R12 file, though the docs and the shop are told already.
logging.getLogger("ezdxf").addFilter(lambda record: "are not exported for DXF R12" not in record.getMessage())


class Drawing:
    """A DXF document that takes millimetres and complex points."""

    def __init__(self, options: Export, summary: dict[str, str], version: str = "R2010") -> None:
        self.scale = 1 / MM_PER_UNIT[options.units]
        self.document = ezdxf.new(version, units=0 if version == "R12" else 4 if options.units == "mm" else 1)
        self.space = self.document.modelspace()
        if version != "R12":
            for name, value in summary.items():
                self.document.header.custom_vars.append(name, literal(value))

    def _on(self, layer: str) -> dict[str, Any]:
        if layer not in self.document.layers:
            self.document.layers.add(layer, color=_COLOURS[layer])
        return {"layer": layer}

    def _xy(self, point: complex) -> tuple[float, float]:
        return point.real * self.scale, point.imag * self.scale

    def circle(self, circle: Circle, layer: str) -> None:
        self.space.add_circle(self._xy(circle.centre), circle.radius * self.scale, dxfattribs=self._on(layer))

    def edge(self, edge: Arc | Spline, layer: str) -> None:
        if isinstance(edge, Spline):
            poles = [self._xy(pole) for pole in edge.poles.tolist()]
            self.space.add_open_spline(poles, DEGREE, edge.knots.tolist(), dxfattribs=self._on(layer))
        elif abs(edge.end - edge.start) > _STRAIGHT * abs(edge.sweep):
            self.space.add_line(self._xy(edge.start), self._xy(edge.end), dxfattribs=self._on(layer))
        else:
            centre = edge.centre
            start, end = [math.degrees(np.angle(end - centre)) % 360 for end in (edge.start, edge.end)]
            radius = abs(edge.start - centre) * self.scale
            self.space.add_arc(self._xy(centre), radius, start, end, edge.sweep > 0, dxfattribs=self._on(layer))

    def polyline(self, chain: Chain, layer: str) -> None:
        points, zeros = chain.points * self.scale, np.zeros(len(chain.points))
        rows = np.column_stack([points.real, points.imag, zeros, zeros, np.append(np.tan(chain.sweeps / 4), 0)])
        polyline = self.space.add_lwpolyline([], close=chain.is_closed, dxfattribs=self._on(layer))
        polyline.lwpoints.extend(rows[:-1] if chain.is_closed else rows)  # adding them one by one is quadratic

    def notes(self, lines: list[str], radius: float) -> None:
        """Under the part."""
        height = radius / 25
        for number, line in enumerate(lines):
            place = self._xy(complex(-radius, -1.15 * radius - 1.6 * height * number))
            attributes = {**self._on("NOTES"), "insert": place}
            self.space.add_text(literal(line), height=height * self.scale, dxfattribs=attributes)

    def save(self, file: Path, radius: float) -> None:
        self.document.set_modelspace_vport(3.5 * radius * self.scale)
        self.document.saveas(file)


def literal(text: str) -> str:
    """Break up the sequences that a DXF reader takes for formatting codes."""
    return (
        text.replace("^", "^ ").replace("%%", "% %").replace("%%", "% %").replace("%<", "% <").replace("\\", "/")[:250]
    )


def _layered(shape: Shape) -> list[tuple[Contour, str]]:
    """A lobed or socketed cavity is what a ring is for, so it shares the OUTLINE layer with the rim."""
    return [(shape.outline, "OUTLINE")] + [
        (hole.contour, "POCKETS" if hole.bottom else "HOLES" if isinstance(hole.contour, Circle) else "OUTLINE")
        for hole in shape.holes
    ]


def write_cad(file: Path, shape: Shape, options: Export, summary: dict[str, str]) -> None:
    """Clamped control-point splines: readers disagree about fit points and about closed splines."""
    drawing = Drawing(options, summary)
    for contour, layer in _layered(shape):
        if isinstance(contour, Circle):
            drawing.circle(contour, layer)
        else:
            for edge in contour.edges(options.spline_tolerance_um / 1e3):
                drawing.edge(edge, layer)
    pockets = dict.fromkeys(
        f"pocket D{2 * hole.contour.radius:.5g} mm, {shape.height - hole.bottom:.4g} mm deep"
        for hole in shape.holes
        if hole.bottom and isinstance(hole.contour, Circle)
    )
    drawing.notes([*summary_lines(summary), *pockets], shape.radius)
    drawing.save(file, shape.radius)


def write_cut(file: Path, shape: Shape, options: Export, summary: dict[str, str]) -> None:
    """No text is drawn, since a cutting table would cut it."""
    style, tolerance = options.cut_style, options.arc_tolerance_um / 1e3
    drawing = Drawing(options, summary, "R12" if style == "r12" else "R2010")
    for contour, layer in _layered(shape):
        if style == "lines":
            drawing.polyline(Chain.lines(polygon_within(contour, tolerance)), layer)
        elif isinstance(contour, Circle):
            drawing.circle(contour, layer)
        elif style == "r12":
            for arc in arcs_of(contour.chain(tolerance)):
                drawing.edge(arc, layer)
        else:
            drawing.polyline(contour.chain(tolerance), layer)
    drawing.save(file, shape.radius)


def write_path(
    file: Path, paths: list[Chain], leads: list[Chain], kerf: float, options: Export, summary: dict[str, str]
) -> None:
    """Leads come in pairs, in and out; each lead-in begins at a start hole."""
    drawing = Drawing(options, summary)
    for path in paths:
        drawing.polyline(path, "PATH")
    for lead in leads:
        drawing.polyline(lead, "LEADS")
    for lead in leads[::2]:
        drawing.circle(Circle(complex(lead.points[0]), kerf), "START_HOLES")
    drawing.save(file, float(np.abs(paths[-1].points).max()))
