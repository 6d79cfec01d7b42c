"""A drawing's DXF entities as a PDF. Text stays text, in Helvetica, whose widths are those of the DXF's Arial."""

from __future__ import annotations

import math
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from ...geometry.chain import Chain
from .sheet import HEIGHT, LINE_WEIGHTS, WIDTH

POINTS_PER_MM, CAP_HEIGHT = 72 / 25.4, 0.718
_SETTINGS = threading.Lock()  # matplotlib's are global


def _exploded(entities: Iterable[Any]) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() == "DIMENSION":
            yield from _exploded(entity.get_geometry_block())
        elif entity.dxftype() == "INSERT":
            yield from _exploded(entity.virtual_entities())
        else:
            yield entity


def _outline(entity: Any, tolerance: float) -> Outline | None:
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return Outline([tuple(dxf.start.vec2), tuple(dxf.end.vec2)])
    if kind == "CIRCLE":
        return Outline.circle(tuple(dxf.center.vec2), dxf.radius)
    if kind == "SOLID":
        return Outline([tuple(corner.vec2) for corner in entity.vertices(close=True)])
    if kind != "LWPOLYLINE":
        return None
    rows = np.asarray(entity.lwpoints.values).reshape(-1, 5)
    points = rows[:, 0] + 1j * rows[:, 1]
    if rows[:, 4].any():
        points = Chain(points, 4 * np.arctan(rows[:-1, 4])).flattened(tolerance)
    return Outline(np.column_stack([points.real, points.imag]))


def _text(renderer: Any, entity: Any, to_points: float) -> None:
    dxf = entity.dxf
    if entity.dxftype() == "MTEXT":  # a dimension's, held by its middle
        words, at, height, angle, is_centred = (
            entity.plain_text(),
            dxf.insert,
            dxf.char_height,
            entity.get_rotation(),
            True,
        )
    else:
        is_centred = bool(dxf.halign)
        words, at, height, angle = dxf.text, dxf.align_point if is_centred else dxf.insert, dxf.height, 0.0
    words = words.encode("cp1252", "replace").decode("cp1252")
    font, start = (
        FontProperties(family="Helvetica", size=to_points * height / CAP_HEIGHT),
        to_points * complex(at.x, at.y),
    )
    if is_centred:
        width = renderer.get_text_width_height_descent(words, font, False)[0]
        start -= complex(width, to_points * height) / 2 * np.exp(1j * math.radians(angle))
    renderer.draw_text(renderer.new_gc(), start.real, start.imag, words, font, angle)


def write_pdf(file: Path, document: Any, scale: float) -> None:
    to_points, strokes = scale * POINTS_PER_MM, defaultdict[str, list[Outline]](list)
    placing = Affine2D().scale(to_points)
    settings: Any = {"pdf.use14corefonts": True, "hatch.linewidth": 0.3, "font.weight": "medium"}
    with _SETTINGS, matplotlib.rc_context(settings):
        pdf: Any = PdfFile(file, metadata={"Creator": "cyclogen", "CreationDate": None})
        pdf.newPage(WIDTH / 25.4, HEIGHT / 25.4)
        renderer: Any = RendererPdf(pdf, 72, HEIGHT / 25.4, WIDTH / 25.4)
        for entity in _exploded(document.modelspace()):
            if entity.dxftype() in ("TEXT", "MTEXT"):
                _text(renderer, entity, to_points)
            elif entity.dxftype() == "HATCH":
                style = "///" if entity.pattern.lines[0].angle < 90 else "\\" * 3
                corners = ([vertex[:2] for vertex in path.vertices] for path in entity.paths)
                strokes[style] += [Outline([*each, each[0]]) for each in corners]
            elif (outline := _outline(entity, 0.02 / scale)) is not None:
                strokes["solid" if entity.dxftype() == "SOLID" else entity.dxf.layer].append(outline)
        for style, outlines in strokes.items():
            pen, is_hatch = renderer.new_gc(), style[0] in "/\\"
            pen.set_linewidth(0 if is_hatch else LINE_WEIGHTS.get(style, 18) / 100 * POINTS_PER_MM)
            pen.set_hatch(style if is_hatch else None)
            pen.set_hatch_color((0, 0, 0, 1))
            pen.set_dashes(0, [22, 3.4, 1.7, 3.4] if style == "CENTRE" else None)
            renderer.draw_path(
                pen, Outline.make_compound_path(*outlines), placing, (0, 0, 0) if style == "solid" else None
            )
        renderer.finalize()
        pdf.finalize()
        pdf.close()
