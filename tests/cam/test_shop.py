"""What a machinist looks for: the tools, drilling, reach, hardening, and small programs. All is run as it is posted."""

import re

import numpy as np
import pytest
import shapely

import cyclogen
from tests.support.designs import HOLES, B, built, codes, gear, keys, refused
from tests.support.exact import ExactDisc, xy
from tests.support.machine import Stock, cutting, interpret, stock_left
from tests.support.solids import slices

SMALL = gear(9, 22, 2, 1.2, 4, 3, 300) | {"clearance.equidistant": 0.03, "lubricant.name": "grease", "drive": {}}


def program(drive, name="disc"):
    return drive._evaluation.machining.program(drive._evaluation.assembly.shapes[name])


def minutes(drive):
    return sum(block.moves.minutes() for block in program(drive).blocks)


@pytest.mark.parametrize(
    ("name", "controller"), [("ring", "linuxcnc"), ("ring", "grbl"), ("input-cover", "fanuc"), ("disc", "fanuc")]
)
def test_drilled_reamed_and_milled_parts_come_out_as_drawn(name, controller, tmp_path):
    drive = built(SMALL, cam__controller=controller)
    shape, text = drive._evaluation.assembly.shapes[name], drive.parts[name].gcode()
    assert name == "disc" or (controller != "grbl") == bool(re.search("G8[13].*G85", text, re.DOTALL))
    moves = interpret(text, tmp_path)
    stock = Stock(shape.radius + 30, shape.height).run(moves)
    assert (stock.rapid_cuts, stock.plunges) == (0, 0)
    inside = np.abs(stock.grid) < shape.radius + 0.5
    x, y = xy(stock.grid[inside]).T
    region = slices(shape)[-1][2]
    stands = stock.top[inside] > -1e-6
    assert stands[shapely.contains_xy(region.buffer(-0.01), x, y)].all()
    assert not stands[~shapely.contains_xy(region.buffer(0.06), x, y)].any()
    if name == "ring":
        titles = [move.comment for move in moves]
        assert titles.index("ream the holes") < titles.index("clear the holes")
    assert name != "input-cover" or "TAP 4 X M" in text


@pytest.mark.parametrize("controller", ["linuxcnc", "fanuc"])
def test_subprograms_make_the_same_moves(controller, tmp_path, monkeypatch):
    drive = built(
        gear(35, 60, 2.5, 1, 8),
        cam__controller=controller,
        cam__tool_diameter=2,
        cam__roughing_diameter=6,
        disc__bore_diameter=8,
    )
    monkeypatch.setattr("cyclogen.cam.subprograms.LONG_PROGRAM", 0)
    short = drive.parts["disc"].gcode()
    monkeypatch.setattr("cyclogen.cam.subprograms.LONG_PROGRAM", 1e9)
    plain = drive.parts["disc"].gcode()
    assert len(short) < 0.6 * len(plain) and re.search("M98|call", short)
    ends = [
        np.array([(m.points[-1], m.z[-1], m.feed) for m in interpret(text, tmp_path, spacing=9)])
        for text in (short, plain)
    ]
    assert np.array_equal(*ends)


def test_each_program_has_numbers_of_its_own(tmp_path):
    files = built(SMALL, cam__controller="fanuc").export(tmp_path, "gcode").files
    numbers = [number for file in files for number in re.findall(r"(?m)^O\d+$", file.read_text())]
    assert len(numbers) == len(set(numbers)) >= 6


def test_a_hardened_part_is_milled_soft_with_stock_and_finished_hard(tmp_path):
    drive = built(B | HOLES, gear__width=3)
    folder, edge = drive.export(tmp_path, "gcode").folder, ExactDisc(drive.design).outline()
    soft, hard = (interpret((folder / f"disc.{stage}.nc").read_text(), tmp_path) for stage in ("soft", "hard"))
    assert stock_left(soft, edge, -3).min() > 0.17 and stock_left(hard, edge, -3).max() < 2e-3
    assert "soft" in program(drive).job.stock and "4 mm thick, faced on both sides to 3" in program(drive).job.stock
    assert not list(built(B, material__name="aluminium").export(tmp_path, "gcode").folder.glob("*.soft.nc"))


def test_grbl_gets_a_file_for_each_tool_and_together_they_are_the_job(tmp_path):
    drive = built(SMALL, cam__controller="grbl")
    folder = drive.export(tmp_path, "gcode").folder
    texts = [file.read_text() for file in sorted(folder.glob("ring.*-T*.nc"))]
    parts = [move for text in texts for move in interpret(text, tmp_path, spacing=1)]
    assert len(texts) >= 3 and all(text.count("(Fit T") == 1 for text in texts)
    assert np.array_equal(cutting(parts)[0], cutting(interpret(drive.parts["ring"].gcode(), tmp_path, spacing=1))[0])


def test_one_end_mill_is_enough_and_more_tools_are_no_slower():
    tools, times = ["mill 4x15"], []
    for more in ([], ["drill 9"], ["mill 8x25"], ["mill 12x30"], ["drill 20", "reamer 6"], ["mill 3"]):
        tools += more
        times.append(minutes(built(B | HOLES, cam__tools=tools)))
    assert np.all(np.diff(times) <= 1e-9) and times[-1] < 0.6 * times[0]


def test_flutes_that_are_too_short_are_refused_with_the_tool_to_add(tmp_path):
    with pytest.raises(cyclogen.DesignError, match="flutes of") as caught:
        built(B, cam__tools="mill 6x8").export(tmp_path, "gcode")
    assert caught.value.findings[0].fix["cam.tools"].startswith("mill 6x8, mill")
    assert "not a list of tools" in str(refused(B, cam__tools="spoon"))


def test_reach_lowers_the_feeds_and_past_six_diameters_is_a_warning(tmp_path):
    short, long = (built(B | HOLES, gear__width=width, cam__tool_diameter=3) for width in (6, 24))
    near, far = (program(drive).job.operations[-1].tool for drive in (short, long))
    assert far.feed < 0.6 * near.feed and far.step_down < 0.6 * near.step_down
    assert "long-reach" in codes(long.report) - codes(short.report) and "diameters" in long.parts["disc"].gcode()


def test_the_controllers_own_needs():
    fanuc = (
        built(B, cam__controller="fanuc", cam__compensation="wear", cam__d_offset=50, cam__tool_diameter=5)
        .parts["disc"]
        .gcode()
    )
    assert "G41 D51" in fanuc and "H1 " in fanuc and "SETTING 9" in fanuc
    laser = built(keys(B, process="laser", cam__controller="grbl", cam__laser_power=255, cam__pierce_s=0.4))
    assert re.search(r"S255 M3\nG1 X.*\nG4 P0.4\nM4\n", laser.parts["disc"].gcode())
    assert re.search(r"G53 G0 Z0\.\n(\(.*\n)+M0", built(B | HOLES).parts["disc"].gcode())


def test_a_wire_skims(tmp_path):
    drive = built(B, process="wire", cam__kerf=0.3)
    moves = [move for move in interpret(drive.parts["disc"].gcode(), tmp_path) if move.kind == "arc"]
    left = np.round([ExactDisc(drive.design).distance(move.points[:1])[0] - 0.15 for move in moves[1:-1:9]], 2)
    assert left[0] == 0.06 and left[len(left) // 2] in (0.01, 0.02) and left[-1] == 0


def test_no_grbl_file_asks_for_a_zero_at_a_stop(tmp_path):
    for file in built(B | HOLES, cam__controller="grbl").export(tmp_path, "gcode").folder.glob("disc.*-T*.nc"):
        text = file.read_text()
        assert "M0" not in text[: text.index("(Fit T")] and not ("Have it" in text and "M0" in text[: text.index("M3")])


def test_the_fix_lists_every_tool_that_is_missing(tmp_path):
    with pytest.raises(cyclogen.DesignError) as caught:
        built(SMALL, cam__tools="mill 6x40").export(tmp_path, "gcode")
    assert caught.value.findings[0].fix["cam.tools"].count(",") >= 1
