"""The parts of the whole reducer, linked to their gear and turned by a crank angle."""

from __future__ import annotations

import math
from typing import Any

import Part

import cyclogen

from . import properties
from .gear import built
from .proxy import READ_ONLY, Stateless, adopt, is_ours

# An edit of the gear can call for parts that had no object, such as another bearing. One object shows them all.
OTHERS = "other parts"


def create(gear: Any) -> Any:
    if not built(gear).solids.assembly.is_whole:
        cyclogen.build(properties.values(gear) | {"drive": {}})  # a refusal leaves the gear as it was
        gear.DriveEnabled = True
    doc = gear.Document
    obj = doc.addObject("App::FeaturePython", "Reducer")
    obj.addProperty("App::PropertyLinkGlobal", "Gear", "Reducer", "The gear whose design the parts follow")
    obj.addProperty("App::PropertyFloat", "CrankAngle", "Reducer", "In degrees, counter-clockwise; it may pass 360")
    obj.Gear = gear
    adopt(obj, Reducer())
    shapes = built(gear).solids.assembly.shapes
    for name in (*shapes, OTHERS):
        part = doc.addObject("Part::FeaturePython", "ReducerPart")
        part.addProperty("App::PropertyLink", "Reducer", "Reducer", "The reducer that this part belongs to")
        part.addProperty("App::PropertyString", "PartName", "Reducer", "Its name in the bill of materials", READ_ONLY)
        part.Reducer, part.PartName, part.Label = obj, name, name
        adopt(part, ReducerPart())
    gear.Visibility = False
    return obj


def parts_of(reducer: Any) -> list[Any]:
    return [obj for obj in dict.fromkeys(reducer.InList) if is_ours(obj, ReducerPart)]


class Reducer(Stateless):
    def execute(self, obj: Any) -> None:
        """The parts do the work; they depend on this object for the crank angle."""

    def withdraw(self, obj: Any) -> None:
        for part in parts_of(obj):
            part.Shape = Part.Shape()


class ReducerPart(Stateless):
    def execute(self, obj: Any) -> None:
        """All copies of one part."""
        solids = built(obj.Reducer.Gear).solids
        names = {obj.PartName}
        if obj.PartName == OTHERS:
            names = solids.assembly.shapes.keys() - {part.PartName for part in parts_of(obj.Reducer)}
        instances = solids.assembly.instances(math.radians(obj.Reducer.CrankAngle))
        copies = [solids.placed(one) for one in instances if one.shape.name in names]
        obj.Shape = Part.makeCompound(copies) if copies else Part.Shape()
