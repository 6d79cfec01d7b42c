"""Print what each tip cut does to a disc, then write the files of the best one."""

from pathlib import Path

import cyclogen

chosen = {"name": "best-cut", "tip_cut.pitches": "auto", "gear.corner_radius": "auto"}
design = cyclogen.load(Path(__file__).with_name("tip-cut-disc.toml"), chosen)
drive = cyclogen.build(design)
for cut in drive.report.tip_cuts:
    shape = f"{cut.pitches or 'uncut':>5}  round {cut.corner_radius_mm:.1f} mm"
    print(f"{shape}  efficiency {cut.efficiency:.1%}  stress {cut.peak_stress_mpa:.0f} MPa")
print(drive.export("output", "dxf,gcode").folder)
