"""Bad input names its key, and the value that it suggests works."""

import math
import re

import pytest

import cyclogen
from tests.support.designs import HOLES, B, built, codes, gear, keys, refused


@pytest.mark.parametrize(
    ("change", "key", "word"),
    [
        ({"gear.eccentrcity": 3}, "gear.eccentrcity", "did you mean gear.eccentricity?"),
        ({"lobes": 3}, "lobes", "did you mean gear.lobes?"),
        ({"clearence": {"shift": 0}}, "clearence", "did you mean [clearance]?"),
        ({"gear.lobes": 11.5}, "gear.lobes", "whole number"),
        ({"gear.lobes": True}, "gear.lobes", "not a number"),
        ({"gear.lobes": 501}, "gear.lobes", "3 to 500"),
        ({"gear.width": math.nan}, "gear.width", "finite"),
        ({"gear.width": "wide"}, "gear.width", "not a number"),
        ({"gear.width": None}, "gear.width", "missing"),
        ({"load.speed_rpm": "1,450"}, "load.speed_rpm", "1.450 or 1450"),
        ({"gear.pin_radius": 4}, "gear.pin_diameter", "keep one"),
        ({"cam.controller": "grlb"}, "cam.controller", 'did you mean "grbl"'),
        ({"output_pins.count": 6, "output_pins.diameter": 6}, "output_pins.circle_diameter", "add"),
        ({"format": 2}, "format", "upgrade"),
        ({"cam.controller": "grbl", "cam.compensation": "wear"}, "cam.compensation", "computed"),
    ],
)
def test_a_bad_key_or_value_is_named(change, key, word):
    (finding,) = refused(B | change).findings
    assert finding.message.startswith(key) and word in finding.message


NUMBER = r"(-?[\d.]*\d)"


@pytest.mark.parametrize(
    ("values", "key", "pattern"),
    [
        (gear(10, 35, 5, 5, 10), "gear.eccentricity", f"eccentricity of {NUMBER} or less.*allow_undercut"),
        (gear(11, 40, 7.5, 3, 10), "gear.pin_diameter", f"pin_diameter of {NUMBER}"),
        (
            keys(B, gear__eccentricity=None, gear__eccentricity_factor=1),
            "gear.eccentricity_factor",
            f"of {NUMBER} or more",
        ),
        (keys(B, gear__pin_diameter=21, gear__eccentricity=0.5), "gear.pin_diameter", f"say {NUMBER}"),
        (keys(B, cam__tool_diameter=12), "cam.tool_diameter", f"largest that fits is {NUMBER}"),
        (keys(B, disc__bore_diameter=70), "disc.bore_diameter", f"use {NUMBER}"),
        (keys(B | HOLES, output_pins__circle_diameter=62), "output_pins.circle_diameter", f"to {NUMBER}"),
        (keys(B | HOLES, output_pins__circle_diameter=30), "output_pins.circle_diameter", f"use {NUMBER}"),
        (keys(B, tip_cut__pitches=0.5), "tip_cut.pitches", f"use {NUMBER}"),
        (keys(B, tip_cut__pitches=9), "tip_cut.pitches", f"use {NUMBER}"),
        (keys(B, tip_cut__tip_diameter=68.5), "tip_cut.tip_diameter", f"from {NUMBER}"),
        (keys(B, clearance__shift=-0.05), "clearance.equidistant", f"use {NUMBER}"),
        (keys(B, clearance__equidistant=-0.01), "clearance.equidistant", f"use {NUMBER}"),
        (
            keys(B, gear__eccentricity=0.2, clearance__equidistant=0.5),
            "clearance.equidistant",
            f"equidistant = {NUMBER}",
        ),
        (keys(B, drive={}, ring__outer_diameter=90), "ring.outer_diameter", f"use {NUMBER}"),
        (gear(11, 1.6, 0.16, 0.2, 0.4) | {"units": "inch"}, "gear.eccentricity", f"of {NUMBER} inch"),
    ],
)
def test_the_suggested_value_works(values, key, pattern):
    suggested = re.search(pattern, str(refused(values)))[1]
    assert "M2" in next(iter(built(values | {key: suggested}).parts.values())).gcode()


def test_the_largest_eccentricity_is_the_largest():
    values = gear(10, 35, 5, 5, 10)
    largest = float(re.search(f"eccentricity of {NUMBER}", str(refused(values)))[1])
    assert refused(values, gear__eccentricity=largest + 0.002).findings[0].code == "undercut"


def test_all_faults_are_listed_at_once():
    error = refused(B, gear__pin_diameter=22, load__speed="x", load__torque_nm=-1, disc__bore_diameter=79)
    assert {f.code for f in error.findings} >= {"unknown-key", "bad-value", "pins-collide", "broken-wall"}


def test_an_overloaded_design_is_built_and_says_what_to_change():
    report = built(B, load__torque_nm=200).report
    assert "overloaded" in codes(report) and report.verdict.startswith("Overloaded")
    width = re.search(f"gear.width to {NUMBER}", report.verdict)[1]
    assert "overloaded" not in codes(built(B, load__torque_nm=200, gear__width=width).report)


def test_no_clearance_is_a_warning_with_a_value_for_the_process():
    (finding,) = [f for f in built(B, process="printed").report.findings if f.code == "no-clearance"]
    assert finding.severity == "warning" and "jam" in finding.message and "0.15" in finding.message
    assert not codes(built(B, process="printed", clearance__equidistant=0.15, load__torque_nm=0.5).report)


def test_a_design_altered_after_loading_is_checked_again():
    import dataclasses

    design = cyclogen.load(B)
    with pytest.raises(cyclogen.DesignError, match=r"gear\.width"):
        cyclogen.build(dataclasses.replace(design, gear=dataclasses.replace(design.gear, width=-1)))


def test_the_usable_eccentricity_leaves_a_rounded_flank():
    values = gear(10, 35, 5, 5, 10, 20) | {"clearance.equidistant": 0.02}
    assert not codes(built(values, gear__eccentricity=re.search(f"about {NUMBER}", str(refused(values)))[1]).report)


@pytest.mark.parametrize(
    "changes",
    [
        {"cam.tool_diameter": 0.5, "cam.stock": "round", "cam.blank_diameter": 5000},
        {"gear.lobes": 200, "gear.pin_diameter": 0.5, "gear.eccentricity": 0.1, "tolerances.samples": 2000},
    ],
)
def test_work_without_end_is_refused(changes):
    with pytest.raises(cyclogen.DesignError, match=r"too (many|long)"):
        built(B | changes).parts["disc"].gcode()


def test_a_key_that_can_have_no_effect_is_pointed_out():
    report = built(B, load__life_hours=5000, cam__kerf=0.3).report
    assert "not-checked" in codes(report) and "unused-key" in codes(report, "info")
