"""Test the paper's claim that a tip-cut disc is less sensitive to errors, on 2,000 drives for each cut."""

import cyclogen

design = cyclogen.load(
    {
        "gear": {"lobes": 7, "pin_circle_diameter": 96, "pin_diameter": 16, "eccentricity": 5, "width": 15},
        "clearance": {"equidistant": 0.012},
        "load": {"torque_nm": 80},
        "tolerances": {"samples": 2000},
    }
)
for pitches in (None, 3, 2, 1):
    report = cyclogen.build(cyclogen.load(design, {"tip_cut.pitches": pitches, "gear.corner_radius": 4})).report
    study, nominal = report.tolerances[0], report.mesh.peak_stress_mpa
    assert study.peak_stress_mpa and study.rotation_error_arcmin
    print(
        f"{pitches or 'uncut':>5}: {study.jam_share:.1%} jam; stress {nominal:.0f} MPa nominal, "
        f"{study.peak_stress_mpa[2]:.0f} at the 95th percentile; "
        f"median rotation error {study.rotation_error_arcmin[1]:.2f} arcmin"
    )
