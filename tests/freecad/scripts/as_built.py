import cyclogen_freecad
import FreeCAD
from cyclogen_freecad import objects, properties
from cyclogen_freecad.gear import built

import cyclogen

doc = FreeCAD.newDocument()
sizes = {"lobes": 11, "pin_circle_diameter": 80, "pin_diameter": 8, "eccentricity": 2, "width": 10, "discs": 2}
design = cyclogen.load({"gear": sizes, "clearance.tip_relief": "auto", "load.torque_nm": 12, "drive": {}})
gear = cyclogen_freecad.add_gear(doc, design)
volume, parts = gear.Shape.Volume, list(built(gear).evaluation.assembly.shapes)

objects.pin_sizes(gear)
assert properties.read(gear) == cyclogen.build(design).as_built
assert gear.Rules == 1 and gear.DriveFaceDowels == 0 and gear.ClearanceTipRelief != "auto"

gear.LoadTorqueNm = 300
doc.recompute()
assert gear.Status == "fails" and abs(gear.Shape.Volume - volume) < 1e-6
assert list(built(gear).evaluation.assembly.shapes) == parts

folder = cyclogen_freecad.export_files(gear, "files", "svg").folder
assert cyclogen.load(folder / "as-built.toml") == properties.read(gear)
