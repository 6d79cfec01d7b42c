import cyclogen_freecad
import FreeCAD

import cyclogen

doc = FreeCAD.openDocument("format-1.FCStd")
gear, in_body = doc.CycloidalGear, doc.CycloidalGear001
design = cyclogen_freecad.design_of(gear)
assert (design.gear.lobes, design.tip_cut.pitches, design.cam.controller, design.drive.motor) == (
    11,
    2,
    "grbl",
    "nema17",
)


def outlines():
    """The lobed outlines are the user's. A reducer's holes and other parts are cyclogen's choice, which may change."""
    lobed = [obj for obj in doc.Objects if getattr(obj, "PartName", "disc") == "disc" and hasattr(obj, "Shape")]
    return {obj.Name: max(wire.Length for wire in obj.Shape.Wires) for obj in lobed if obj.Shape.Solids}


before = outlines()
for obj in doc.Objects:
    obj.touch()
doc.recompute()
assert all(obj.isValid() for obj in doc.Objects) and doc.CutterPath.Path.Size > 50
assert len(before) >= 4 and all(abs(outlines()[name] / length - 1) < 1e-5 for name, length in before.items())
parts = cyclogen.build(design).parts.values()
assert sum(len(part.Shape.Solids) for part in doc.Reducer.InList) == sum(part.quantity for part in parts)
assert (gear.MaterialName, gear.Status in ("ok", "limited", "fails")) == ("default", True)
in_body.Lobes = 13
doc.recompute()
assert in_body.Ratio == -13 and doc.Body.Shape.isValid()
