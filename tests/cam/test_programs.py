"""The controllers' rules, the check of a program, and the inspection sizes."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

import cyclogen
from cyclogen.cam.moves import Moves
from cyclogen.cam.post import Program, plan
from cyclogen.cam.rounding import rounded
from cyclogen.evaluation.part_figures import inspection_rows
from tests.support.designs import HOLES, B, built, disc_grid, keys
from tests.support.exact import ExactDisc
from tests.support.machine import interpret

NAMES = ["a (b) c)(", "50%! ~ready? ;", "line\nbreak\rM30", "привод", "MSG, hello", "x" * 200, "x" * 50 + " ABORT,now"]
JOB = keys(
    B | HOLES, gear__width=2, tip_cut__pitches=2, cam__tool_diameter=5, cam__roughing_diameter=12, cam__coolant=True
)


def blocks(text):
    lines = [re.sub(r"\(.*\)", "", line) for line in text.splitlines()]
    return [re.findall(r"([A-Z])(-?[\d.]+)", line) for line in lines]


def radius_mismatches(text):
    at = None
    for words in map(dict, blocks(text)):
        end = complex(float(words["X"]), float(words["Y"])) if "X" in words else at
        if "I" in words:
            centre = at + complex(float(words["I"]), float(words["J"]))
            assert "X" in words and end != at
            yield abs(abs(end - centre) - abs(at - centre))
        at = end


@pytest.mark.parametrize("units", ["mm", "inch"])
@pytest.mark.parametrize("values", [JOB | {"name": "a!?~ Ø"}, disc_grid()[9]])
def test_grbl_rules(values, units):
    text = built(values, cam__controller="grbl", export__units=units).parts["disc"].gcode()
    assert text.isascii() and not set("%!?~") & set(text)
    assert max(map(len, text.splitlines())) <= 79
    used = {letter + number for words in blocks(text) for letter, number in words if letter in "GM"}
    assert used <= {
        "G0",
        "G1",
        "G2",
        "G3",
        "G4",
        "G17",
        "G20",
        "G21",
        "G54",
        "G90",
        "G94",
        "M0",
        "M2",
        "M3",
        "M5",
        "M8",
        "M9",
    }
    assert max(radius_mismatches(text)) * (25.4 if units == "inch" else 1) < 0.001
    if "cam.roughing_diameter" in values:  # with no M6, each change of cutter is a stop with the spindle off
        assert re.search(r"M5\n(.*\n){0,4}\(Fit T2.*\)\nM0\n", text)


@pytest.mark.parametrize("units", ["mm", "inch"])
def test_fanuc_rules(units):
    text = built(JOB, cam__controller="fanuc", export__units=units, cam__compensation="wear").parts["disc"].gcode()
    lines = text.splitlines()
    assert (
        lines[0] == lines[-1] == "%"
        and text.count("%") == 2
        and re.fullmatch(r"O\d{4}", lines[1])
        and lines[-2] == "M30"
    )
    assert text == text.upper() and text.isascii() and ";" not in text
    for letter, number in (word for words in blocks(text) for word in words):
        assert ("." in number) == (letter in "XYZIJF"), letter + number
        assert len(number.partition(".")[2]) <= (3 if units == "mm" else 4)
    changes = re.findall(r"T(\d) M6\nG0 G90 G43 H(\d) Z", text)
    assert len(changes) == text.count("M6") >= 2 and all(tool == offset for tool, offset in changes)
    assert re.findall(r"G41 D\d (G\d)", text) == re.findall(r"G40 (G\d) X", text) == ["G1"] * 8
    assert max(radius_mismatches(text)) * (25.4 if units == "inch" else 1) < 0.004


@pytest.mark.parametrize("controller", ["linuxcnc", "grbl", "fanuc"])
def test_no_name_can_break_a_program(controller, tmp_path):
    def code(name):
        text = built(B, name=name, gear__width=1, cam__controller=controller).parts["disc"].gcode()
        assert interpret(text, tmp_path, spacing=5) and "MESSAGE(" not in (tmp_path / "out.canon").read_text()
        assert all(re.fullmatch(r"\([A-Za-z0-9 .,:=+/_-]{1,75}\)", line) for line in text.splitlines() if "(" in line)
        return [line for line in text.splitlines() if not line.startswith("(")]

    plain = code("plain")
    assert all(code(name) == plain for name in NAMES)


def test_an_arc_too_short_for_the_grid_becomes_a_line():
    ends = 5 * np.exp(1j * np.array([0, 1e-5, 3e-4, 1]))
    moves = Moves(ends, np.zeros(4), np.r_[0, np.diff(np.angle(ends))], np.ones(4), np.zeros(4))
    assert rounded(moves, 0.001).moves.sweep == pytest.approx([0, 0, 1], abs=1e-3)


def spoil_gouge(moves):
    end = moves.end.copy()
    end[len(end) // 2] *= 1 - 0.005 / 40
    return moves._replace(end=end)


@pytest.mark.parametrize(
    ("title", "spoil", "word"),
    [
        ("Finish the outline", spoil_gouge, "gouge it by [2-6]"),
        ("Finish the outline", lambda moves: moves._replace(end=moves.end * 1.0001), "leave stock"),
        ("Finish the outline", lambda moves: moves._replace(z=np.maximum(moves.z, -1.9)), "leave stock"),
        ("Finish the holes", lambda moves: moves._replace(end=moves.end + 0.004), "gouge"),
        ("Rough the outline", lambda moves: moves._replace(feed=0 * moves.feed), "rapid"),
        ("Rough the outline", lambda moves: moves._replace(end=moves.end * 0.001 + 15, sweep=0 * moves.sweep), "gouge"),
    ],
)
def test_a_spoiled_path_is_caught(title, spoil, word):
    drive = built(B | HOLES, gear__width=2, cam__tool_diameter=3)
    shape = drive._evaluation.assembly.lobed_part
    job = plan(drive.design, shape, drive._evaluation.machining.tools(shape))
    assert Program(drive.design, shape, job).proof.gouge < 0.001
    spoiled = [op._replace(moves=spoil(op.moves)) if op.title == title else op for op in job.operations]
    with pytest.raises(cyclogen.DesignError, match=word):
        Program(drive.design, shape, job._replace(operations=spoiled))


def test_feeds_follow_material_and_spindle_and_can_be_given():
    def words(**changes):
        text = built(B, cam__tool_diameter=6, **changes).parts["disc"].gcode()
        return [max(float(n) for block in blocks(text) for letter, n in block if letter == wanted) for wanted in "SF"]

    assert words()[0] == round(80e3 / (math.pi * 6))
    assert words(material__name="aluminium", cam__max_spindle_rpm=8000) == [8000, pytest.approx(8000 * 3 * 0.048)]
    assert words(cam__spindle_rpm=1234, cam__feed_mm_min=321) == [1234, 321]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"gear.lobes": 10},
        {"gear.lobes": 3, "gear.eccentricity": 5},
        {"gear.eccentricity": 2.8, "gear.pin_diameter": 7.3},
    ],
)
def test_the_size_over_pins_agrees_with_gauges_dropped_into_the_gaps(changes):
    drive = built(B | changes, clearance__equidistant=0.03)
    exact, lobes = ExactDisc(drive.design), drive.design.gear.lobes
    gauge, apart, size = (
        row.value for row in inspection_rows(drive._evaluation, drive._evaluation.assembly.lobed_part)
    )
    centre = brentq(lambda y: exact.distance(np.array([1j * y]))[0] - gauge / 2, 30, 90)
    assert apart == lobes // 2 and centre + gauge / 2 > exact.tip_radius
    assert size == pytest.approx(centre * abs(1 - np.exp(2j * math.pi * apart / lobes)) + gauge, abs=1e-4)


@pytest.mark.parametrize("corner_radius", [None, 2])
def test_nominal_points_lie_on_the_part_with_outward_normals(corner_radius, tmp_path):
    drive = built(B, tip_cut__pitches=2, gear__corner_radius=corner_radius)
    table = np.loadtxt(drive.export(tmp_path, "report").folder / "disc.inspect.csv", delimiter=",", skiprows=1)
    points, normals, exact = table[:, :2] @ [1, 1j], table[:, 3:5] @ [1, 1j], ExactDisc(drive.design)
    assert len(points) > 150 and np.abs(exact.distance(points)).max() < 1e-5
    assert exact.distance(points + 0.5 * normals) == pytest.approx(0.5, abs=1e-5)


def test_given_feeds_are_scaled_to_a_smaller_cutter_and_kept_from_other_materials():
    given = {"cam.tool_diameter": 10, "cam.feed_mm_min": 1500, "cam.step_down": 5, "material.name": "aluminium"}

    def ring_tools(**changes):
        evaluation = built(B | given, gear__pin_diameter=3, gear__eccentricity=1, drive={}, **changes)._evaluation
        ring = evaluation.assembly.shapes["ring"]
        return plan(evaluation.design, ring, evaluation.machining.tools(ring)).tools

    mills = [tool for tool in ring_tools(pins__formed=True) if tool.kind == "mill" and tool.diameter <= 10]
    assert mills and all((t.feed, t.step_down) == (150 * t.diameter, t.diameter / 2) for t in mills)
    mills = [tool for tool in ring_tools(drive__housing_material="mild-steel") if tool.kind == "mill"]
    assert mills and all(tool.step_down <= 0.3 * tool.diameter for tool in mills)
