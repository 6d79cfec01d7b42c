"""Run by run.py inside FreeCAD: the median time from a change of eccentricity to a new shape and figures."""

import statistics
import time
from pathlib import Path

import cyclogen_freecad
import FreeCAD

doc = FreeCAD.newDocument()
gear = cyclogen_freecad.add_gear(doc, "design.json")
if gear.DriveEnabled:
    cyclogen_freecad.add_reducer(gear)
times = []
for _ in range(20):
    before, start = gear.Efficiency, time.perf_counter()
    gear.Eccentricity = 0.995 * gear.Eccentricity.Value
    doc.recompute()
    times.append(time.perf_counter() - start)
    assert gear.isValid() and gear.Efficiency != before
Path("seconds").write_text(str(statistics.median(times)))
