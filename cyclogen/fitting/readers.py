"""Files of parts, read by their libraries into figures."""

from __future__ import annotations

import logging
import math
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..findings import DesignError, refusal
from ..geometry.chain import Chain
from ..geometry.numeric import Array
from .figures import Figure, best_circle, joined, plane_of
from .point_table import read_points

MAX_BYTES, MAX_ENTITIES = 30_000_000, 200_000


def read_figures(file: Path) -> list[Figure]:
    readers = {".dxf": _dxf, ".step": _step, ".stp": _step, ".stl": _mesh, ".3mf": _mesh}
    reader = (readers | dict.fromkeys((".csv", ".tsv", ".txt", ".xyz"), _table)).get(file.suffix.lower())
    if reader is None:
        raise refusal("unreadable", f"{file.name}: give a DXF, STEP, STL or 3MF file, or a table of points as CSV.")
    try:
        size = file.stat().st_size
        if zipfile.is_zipfile(file):
            with zipfile.ZipFile(file) as archive:
                size = max(size, sum(member.file_size for member in archive.infolist()) // 4)
        if size > MAX_BYTES:
            raise refusal(
                "too-large", f"{file.name} is over {MAX_BYTES / 1e6:g} MB; export the disc alone, more coarsely."
            )
        figures = reader(file)
    except (DesignError, ImportError):
        raise
    except Exception as error:  # each library has its own for a broken file
        cause = getattr(error, "strerror", None) or f"it is not a valid {file.suffix[1:].upper()} file"
        raise refusal("unreadable", f"cannot read {file}: {cause}.") from None
    return [Figure([curve for curve in curves if np.isfinite(curve).all()], width) for curves, width in figures]


def _entities(layout: Any, depth: int = 0) -> Iterator[Any]:
    for entity in layout:
        if entity.dxftype() == "INSERT" and depth < 5:
            yield from _entities(entity.virtual_entities(), depth + 1)
        elif entity.dxftype() in ("LWPOLYLINE", "POLYLINE"):
            yield from entity.virtual_entities()
        else:
            yield entity


def _dxf_points(entity: Any) -> Any:
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return dxf.start, dxf.end
    if kind == "CIRCLE":
        return entity.vertices(np.linspace(0, 360, 49))
    if kind == "ARC":
        sweep = (dxf.end_angle - dxf.start_angle) % 360
        count = 2 + min(int(max(sweep / 8, math.radians(sweep) * dxf.radius / 0.3)), 60)
        return entity.vertices(dxf.start_angle + np.linspace(0, sweep, count))
    if kind == "SPLINE" and len(entity.control_points):
        return entity.construction_tool().approximate(min(max(2 * len(entity.control_points), 20), 4000))
    if kind == "SPLINE":  # only these are sure to be on the curve that was meant
        return [*entity.fit_points, *entity.fit_points[: bool(entity.closed)]]
    return entity.flattening(0.005) if kind == "ELLIPSE" else ()


def _dxf(file: Path) -> list[Figure]:
    from ezdxf import recover

    document, pieces = recover.readfile(file)[0], []
    for count, entity in enumerate(_entities(document.modelspace())):
        if count > MAX_ENTITIES:
            raise refusal("too-large", f"{file.name} has over {MAX_ENTITIES} entities; export the disc alone.")
        if len(points := np.array([complex(point[0], point[1]) for point in _dxf_points(entity)])) > 1:
            pieces.append(points)
    # Files that say metres are mostly in mm, so that is believed only of a drawing too small to be in mm.
    extent = max((np.abs(piece - piece[0]).max() for piece in pieces), default=1.0)
    reach = max((np.abs(piece - pieces[0][0]).max() for piece in pieces), default=1.0)
    scale = 25.4 if document.units == 1 else 1e3 if document.units == 6 and max(extent, reach) < 1.5 else 1.0
    pieces = [scale * piece for piece in pieces]
    width = re.fullmatch(r"([\d.]+) mm", document.header.custom_vars.get("width", ""))
    whole, alone = joined(pieces), [piece for piece in pieces if len(piece) >= 30]
    # Half a lobe is often closed by lines to the centre, so long pieces are also tried by themselves.
    return [Figure(whole, float(width[1]) if width else None), *([Figure(alone)] if 0 < len(alone) <= 6 else [])]


def _axis(normals: Array, areas: Array) -> Array:
    """The direction that the most area faces, either way."""
    largest = normals[np.argsort(-areas)[:200]]
    return np.asarray(largest[np.argmax((np.abs(largest @ normals.T) > 0.9999) @ areas)])


def _step(file: Path) -> list[Figure]:
    import cadquery
    from OCP.BRepAdaptor import BRepAdaptor_Curve
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
    from OCP.gp import gp_Dir, gp_Pln, gp_Pnt

    whole, figures, seen = cadquery.importers.importStep(str(file)).val(), [], set()
    for body in whole.Solids() or [whole]:
        faces = body.Faces()
        kinds = [face.geomType() for face in faces]
        flats = [face for face, kind in zip(faces, kinds) if kind == "PLANE"]
        is_plain = len(faces) < 25 and set(kinds) <= {"PLANE", "CYLINDER", "CONE", "TORUS"}
        if is_plain or not flats:
            continue
        areas = np.array([face.Area() for face in flats])
        if (signature := (len(faces), round(areas.sum(), 2))) in seen:
            continue
        seen.add(signature)
        axis = _axis(np.array([face.normalAt().toTuple() for face in flats]), areas)
        heights = np.array([vertex.toTuple() for vertex in body.Vertices()]) @ axis
        middle = gp_Pln(gp_Pnt(*axis * (heights.min() + 0.503 * np.ptp(heights))), gp_Dir(*axis))
        pieces = []
        for edge in cadquery.Shape.cast(BRepAlgoAPI_Section(body.wrapped, middle).Shape()).Edges():
            curve = BRepAdaptor_Curve(edge.wrapped)
            count = 2 if edge.geomType() == "LINE" else min(12 + int(edge.Length() / 0.25), 1500)
            along = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
            pieces.append(np.array([curve.Value(each).Coord() for each in along]) @ plane_of(axis))
        figures.append(Figure(joined(pieces), float(np.ptp(heights))))
    return figures


def _mesh(file: Path) -> list[Figure]:
    import trimesh

    logging.getLogger("trimesh").setLevel(logging.ERROR)
    loaded: Any = trimesh.load(file, force="mesh")
    figures = []
    for faces in sorted(trimesh.graph.connected_components(loaded.face_adjacency, min_len=60), key=len)[-40:]:
        body = loaded.submesh([faces], append=True, repair=False)
        axis = _axis(body.face_normals, body.area_faces)
        heights = body.vertices @ axis
        cut = trimesh.intersections.mesh_plane(body, axis, axis * (heights.min() + 0.503 * np.ptp(heights)))
        figures.append(
            Figure([_corners(curve) for curve in joined(list(cut @ plane_of(axis)))], float(np.ptp(heights)))
        )
    return figures


def _corners(curve: Array) -> Array:
    """Where a section crosses a facet's diagonal it lies on a chord, and not on the curve."""
    if len(curve) < 9:
        return curve
    lines = Chain.lines(curve[np.r_[True, np.abs(np.diff(curve)) > 1e-9]])
    turns = np.abs(np.angle(lines.chords / np.roll(lines.chords, 1)))
    kept = lines.points[:-1][turns > 2e-3]
    return np.append(kept, kept[0]) if len(kept) > 7 else curve


def _table(file: Path) -> list[Figure]:
    table = read_points(file, MAX_BYTES)
    normal = (
        np.linalg.svd(table - table.mean(axis=0), full_matrices=False)[2][2] if np.ptp(table[:, 2]) else np.eye(3)[2]
    )
    points = table @ plane_of(normal)
    around = np.angle(points - best_circle(points).centre)
    gaps = np.diff(np.sort(np.append(around, around.min() + 2 * math.pi)))
    if gaps.max() > 0.25:  # a part of the outline, which is taken in its own order
        return [Figure([points])]
    points = points[np.argsort(around)]
    return [Figure([np.append(points, points[0])])]
