"""What keeps sketches, pockets and chamfers on a gear's faces and edges through an edit."""

from __future__ import annotations

import math
from typing import Any

import FreeCAD

# From 1.0 on, FreeCAD finds an element by its name; before, only by its number.
HAS_NAMES = int(FreeCAD.Version()[0]) >= 1
_LINKS = ("Support", "Base", "Profile", "UpToFace", "ExternalGeometry")


def _faces_by_role(solid: Any, holes: list[complex]) -> dict[str, Any]:
    """`solids` puts the two ends first, and then the round holes in their order."""
    bottom, top, *sides = solid.Faces[: 2 + len(holes)]
    numbers = iter(range(len(holes)))
    return {"bottom": bottom, "top": top} | {
        f"hole{next(numbers)}" if centre else "bore": side for centre, side in zip(holes, sides)
    }


def named(solid: Any, holes: list[complex], tag: int) -> Any:
    """A copy in which the ends, the holes and their edges have names that no edit changes."""
    if not HAS_NAMES:
        return solid
    solid = solid.copy(False)
    solid.Tag = tag
    names = {
        f"{kind}{n}": f"rim{kind.lower()}{n}"
        for kind in ("Face", "Edge", "Vertex")
        for n in range(1, solid.countElement(kind) + 1)
    }
    for role, face in _faces_by_role(solid, holes).items():
        names[f"Face{solid.findSubShape(face)[1]}"] = role
        for number, edge in enumerate(face.Edges if role not in ("bottom", "top") else ()):
            names[f"Edge{solid.findSubShape(edge)[1]}"] = f"{role}edge{number}"
        for number, vertex in enumerate(face.Vertexes if role not in ("bottom", "top") else ()):
            names[f"Vertex{solid.findSubShape(vertex)[1]}"] = f"{role}vertex{number}"
    solid.ElementMap = {name: element for element, name in names.items()}
    return solid


def _role(element: Any, to_gear: Any, width: float) -> tuple[Any, ...] | None:
    """By its geometry: a face across the axis, or a whole circle or cylinder along it, with the end that it is at."""
    if element.ShapeType == "Vertex":
        return None
    form, middle = (
        element.Surface if element.ShapeType == "Face" else element.Curve,
        to_gear.multVec(element.CenterOfMass),
    )
    kind, end = form.TypeId, round(middle.z / width, 4)
    if kind == "Part::GeomPlane" and end in (0, 1):
        return kind, end
    is_whole = (
        kind in ("Part::GeomCircle", "Part::GeomCylinder")
        and abs(element.ParameterRange[1] - element.ParameterRange[0]) > 6.28
    )
    if not (is_whole and 0 <= end <= 1):
        return None
    return kind, end, math.hypot(middle.x, middle.y) > 1e-4


def _bearing(element: Any, to_gear: Any) -> complex:
    middle = to_gear.multVec(element.CenterOfMass)
    return complex(middle.x, middle.y) / max(math.hypot(middle.x, middle.y), 1e-3)


def follow(obj: Any, old: Any, old_width: float) -> None:
    """Without names: renumber the links to a gear's elements, now that it has a new shape."""
    new, before, now = obj.Shape, old.Placement.inverse(), obj.Placement.inverse()

    def renumbered(name: str) -> str:
        kind = name.rstrip("0123456789")
        if kind not in ("Face", "Edge") or int(name[len(kind) :]) > len(getattr(old, f"{kind}s")):
            return name
        was = old.getElement(name)
        role, elements = _role(was, before, old_width), getattr(new, f"{kind}s")
        alike = [n for n, each in enumerate(elements) if role and _role(each, now, obj.Width.Value) == role]
        if not alike:
            return name
        return f"{kind}{1 + min(alike, key=lambda n: abs(_bearing(elements[n], now) - _bearing(was, before)))}"

    def moved(link: Any) -> Any:
        return (obj, tuple(map(renumbered, link[1]))) if isinstance(link, tuple) and link and link[0] == obj else link

    for user in dict.fromkeys(obj.InList):
        for name in (name for name in _LINKS if name in user.PropertiesList):
            value = getattr(user, name)
            wanted = [moved(link) for link in value] if isinstance(value, list) else moved(value)
            if wanted != value:
                setattr(user, name, wanted)
