"""Random designs, from the sensible to the absurd, and what must hold for any of them."""

import json
import math

import numpy as np
import shapely

import cyclogen
from cyclogen import api
from cyclogen.design.model import KEYS

JUNK = (None, "", "x", -1, 0, 1e308, 10**400, math.nan, math.inf, True, [], {}, {"a": 1}, "1,5", "\x00", "\ud800")


def random_design(seed):
    random = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    lobes, radius = int(spread(3, 45)), spread(8, 120)
    spacing = 2 * radius * math.sin(math.pi / (lobes + 1))
    eccentricity = (
        radius / (lobes + 1) * random.choice([spread(0.02, 1.6), random.uniform(0.3, 0.9), 1], p=[0.3, 0.65, 0.05])
    )
    values = {
        "gear.lobes": lobes,
        "gear.pin_circle_diameter": 2 * radius,
        "gear.pin_diameter": spacing * spread(0.15, 0.9),
        "gear.eccentricity": float(eccentricity),
        "gear.width": spread(1, 12),
        "gear.allow_undercut": bool(random.random() < 0.6),
        "gear.kind": str(random.choice(["disc", "disc", "disc", "ring", "free-cage"])),
    }
    likely = (
        (0.4, {"tip_cut.pitches": random.choice(np.array([1, 2, 3, "auto", spread(0.3, lobes)], object))}),
        (0.4, {"gear.corner_radius": random.choice(np.array(["auto", spacing * spread(0.01, 0.5)], object))}),
        (0.5, {"clearance.equidistant": spread(0.001, 0.3)}),
        (0.2, {"clearance.shift": float(random.normal(0, 0.03))}),
        (0.3, {"disc.bore_diameter": radius * spread(0.1, 0.8)}),
        (0.2, {"output_pins.count": 5, "output_pins.diameter": radius / 9, "output_pins.circle_diameter": radius}),
        (0.25, {"drive": {}}),
        (0.3, {"gear.discs": int(random.integers(1, 4))}),
        (0.5, {"load.torque_nm": spread(0.01, 3000)}),
        (0.2, {"cam.tool_diameter": spacing * spread(0.1, 0.6)}),
    )
    for chance, more in likely:
        values |= more if random.random() < chance else {}
    for key in random.choice(np.array(list(KEYS)), random.integers(0, 6)):
        declared = KEYS[key]
        if random.random() < 0.04:
            values[key] = JUNK[random.integers(len(JUNK))]
        elif declared.words or declared.kind in (bool, str):
            values[key] = str(random.choice(declared.words or ("true", "false")))
        else:
            value = random.choice(
                [declared.low, declared.high, (declared.example or 0.05) * spread(0.1, 10)], p=[0.1, 0.1, 0.8]
            )
            values[key] = declared.kind(value)
    if random.random() < 0.3:
        values["clearance.tip_relief"] = "auto" if random.random() < 0.3 else float(eccentricity) * spread(0.01, 2)
    return values


def builds_or_is_refused(values, folder, formats):
    """True if it built. Any exception but DesignError, and any invalid part, fails."""
    try:
        drive = cyclogen.build(values)
        report = drive.report.to_dict()
        json.dumps(report, allow_nan=False)
        assert 0 <= report["mesh"]["efficiency"] <= 1 and report["mesh"]["peak_stress_mpa"] > 0
        for part in drive.parts.values():
            assert shapely.Polygon(part.profile()).is_valid and part.mass_kg > 0
        drive.export(folder, formats)
    except cyclogen.DesignError as error:
        for finding in error._findings:  # without the search for a fix
            assert finding.severity == "error" and "\n" not in finding.message
            assert finding.code not in ("invalid-solid", "program-unsafe", "fit-failed"), finding.message
        return False
    return True


def fix_of(values):
    """Either "builds", or what becomes of its refusal: "mended", "no fix" or "fails"."""

    def check(source):
        evaluation = api.evaluate(source)
        with api.mending(evaluation.design):
            evaluation.machining.check()

    try:
        check(values)
        return "builds"
    except cyclogen.DesignError as error:
        fix = error.findings[0].fix
    if fix is None:
        return "no fix"
    try:
        check(cyclogen.load(values, fix))
    except cyclogen.DesignError:
        return "fails"
    return "mended"
