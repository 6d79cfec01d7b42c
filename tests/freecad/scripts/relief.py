import runpy

import cyclogen_freecad
import FreeCAD

doc = FreeCAD.newDocument()
gear = cyclogen_freecad.add_gear(doc)
path = cyclogen_freecad.add_cutter_path(gear)
doc.recompute()
plain = gear.Shape.Volume, gear.Efficiency
assert gear.ClearanceTipRelief == "0"

gear.ClearanceTipRelief = "0.2 mm"
doc.recompute()
assert gear.Shape.Volume < plain[0] and gear.Efficiency > plain[1]
runpy.run_path(f"{ROOT}/tests/freecad/scripts/seen.py")["record"]("relieved", gear, path)

gear.ClearanceTipRelief = "auto"
doc.recompute()
assert gear.Status == "ok" and any('tip_relief: "auto" takes 0.' in finding for finding in gear.Findings)

gear.ClearanceTipRelief = "5"
doc.recompute()
assert not gear.isValid() and "the largest depth that works" in gear.Findings[0]

gear.ClearanceTipRelief = ""
doc.recompute()
assert gear.isValid() and (gear.Shape.Volume, gear.Efficiency) == plain
