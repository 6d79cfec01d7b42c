"""A seeded grid over both carriers, each process and each output."""

import itertools
import math

import numpy as np

from .designs import gear

_VARIANTS = (
    {"drive.motor": "nema17"},
    {"pins.support": "sleeve", "output_pins.angle_deg": 7},
    {"lubricant.name": "oil-100"},
    {"pins.formed": True, "drive.shaft_bore": 5},
    {"pins.support": "sleeve", "pins.axle": "screw", "pins.axle_diameter": 4, "gear.pin_diameter": 8},
    {"pins.bearing": "684zz", "output_pins.bearing": "MR85ZZ", "gear.pin_diameter": None},
    {"drive.shaft_key": True, "pins.support": "fixed"},
)


def construction_grid():
    random, grid = np.random.default_rng(16), []
    processes = ("milled", "ground", "printed", "wire", "laser", "waterjet")
    for number, (process, carrier, output) in enumerate(
        itertools.product(processes, ("cantilever", "two-sided"), ("flange", "ring"))
    ):
        circle, lobes = int(random.integers(46, 62)), int(random.integers(9, 16))
        pin = round(circle * math.sin(math.pi / (lobes + 1))) / 2
        values = gear(
            lobes, circle, min(pin, 5), round(circle / (lobes + 1) * 0.5, 2), int(random.integers(5, 11)), 3, 300
        )
        values |= {"process": process, "drive.carrier": carrier, "drive.output": output, "gear.discs": 1 + number % 3}
        values |= {"clearance.equidistant": 0.15, "lubricant.name": "grease"}
        grid.append(
            values
            | _VARIANTS[(number + 6 * (process == "printed" and output == "flange" and carrier == "cantilever")) % 7]
        )
    return grid
