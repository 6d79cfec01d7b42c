"""FreeCAD shapes, from the same poles and knots as the STEP files."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import FreeCAD
import Part

from cyclogen.embedding import DEGREE, Arc, Assembly, Circle, Cone, Contour, Instance, Prism, Shape, Spline

Z_AXIS = FreeCAD.Vector(0, 0, 1)


def _at(point: complex, z: float) -> Any:
    return FreeCAD.Vector(point.real, point.imag, z)


def _edge(edge: Arc | Spline, z: float) -> Any:
    if isinstance(edge, Arc):
        start, middle, end = (_at(point, z) for point in (edge.start, edge.middle, edge.end))
        return (Part.Arc(start, middle, end) if edge.sweep else Part.LineSegment(start, end)).toShape()
    knots, repeats = edge.distinct_knots()
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots([_at(pole, z) for pole in edge.poles.tolist()], repeats, knots, False, DEGREE)
    return curve.toShape()


def _wire(contour: Contour, z: float, tolerance: float) -> Any:
    if isinstance(contour, Circle):
        return Part.Wire(Part.makeCircle(contour.radius, _at(contour.centre, z)))
    return Part.Wire([_edge(edge, z) for edge in contour.edges(tolerance)])


def _extrude(prism: Prism, holes: list[Contour], tolerance: float) -> Any:
    wires = [_wire(contour, prism.bottom, tolerance) for contour in (prism.contour, *holes)]
    for hole in wires[1:]:
        hole.reverse()
    face = Part.Face(Part.Plane(_at(0j, prism.bottom), Z_AXIS), wires)
    # A sketch holds on to a face by its number. With the two ends first and the holes next, those numbers stay
    # the same however many faces the lobes come to have.
    *sides, bottom, top = face.extrude(Z_AXIS * (prism.top - prism.bottom)).Faces
    rim = len(wires[0].Edges)
    return Part.Solid(Part.Shell([bottom, top, *sides[rim:], *sides[:rim]]))


def _cone(cone: Cone) -> Any:
    place, (first, last) = (FreeCAD.Vector(*cone.start), FreeCAD.Vector(*cone.direction)), cone.radii
    if first == last:
        return Part.makeCylinder(first, cone.length, *place)
    return Part.makeCone(first, last, cone.length, *place)


def placement(instance: Instance) -> Any:
    turned = FreeCAD.Rotation(Z_AXIS, math.degrees(instance.angle))
    flipped = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 180 * instance.flipped)
    return FreeCAD.Placement(_at(instance.centre, instance.z), turned.multiply(flipped))


class Solids:
    """The solids of one assembly, each built once. It also serves cyclogen's exporter as its kernel."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        self._built: dict[str, Any] = {}

    def solid(self, shape: Shape) -> Any:
        if shape.name not in self._built:
            tolerance = self.assembly.design.export.spline_tolerance_um / 1e3
            through, cuts = shape.split_holes()
            solid, *rest = (_extrude(body, through, tolerance) for body in shape.bodies)
            solid = solid.fuse(rest) if rest else solid
            solid = solid.cut([_extrude(cut, [], tolerance) for cut in cuts]) if cuts else solid
            cones = [_cone(cone) for cone in shape.cones()]
            solid = solid.cut(cones) if cones else solid
            (self._built[shape.name],) = solid.Solids
        return self._built[shape.name]

    def placed(self, instance: Instance) -> Any:
        """A copy that shares its geometry with the others."""
        copy = self.solid(instance.shape).Solids[0]
        copy.Placement = placement(instance)
        return copy

    def write_step(self, file: Path, shape: Shape | None) -> None:
        if shape:
            self.solid(shape).exportStep(str(file))
            return
        import Import

        # Names reach a STEP file only from the objects of a document.
        active, scratch = FreeCAD.ActiveDocument, FreeCAD.newDocument("cyclogen_export", "export", True, True)
        try:
            whole = scratch.addObject("App::Part", "assembly")
            for instance in self.assembly.instances():
                part = whole.newObject("Part::Feature", "part")
                part.Label, part.Shape = instance.label, self.placed(instance)
            Import.export([whole], str(file))
        finally:
            FreeCAD.closeDocument(scratch.Name)
            if active:
                FreeCAD.setActiveDocument(active.Name)

    def triangles(self, shape: Shape, tolerance: float) -> tuple[Any, Any]:
        vertices, faces = self.solid(shape).copy().tessellate(tolerance)
        return [tuple(vertex) for vertex in vertices], faces
