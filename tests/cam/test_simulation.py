"""Programs run by LinuxCNC's interpreter, and its moves cut into a model of the stock."""

import itertools

import numpy as np
import pytest
import shapely

from tests.support.designs import HOLES, B, built, codes, gear, keys, label
from tests.support.exact import ExactDisc, xy
from tests.support.machine import Stock, cutting, interpret, stock_left

THIN = keys(B, gear__width=3, clearance__equidistant=0.02)


def option_grid():
    random, grid = np.random.default_rng(4), []
    dialects = itertools.cycle(itertools.product(("linuxcnc", "grbl", "fanuc"), ("mm", "inch")))
    for index, (controller, units) in zip(range(18), dialects):
        lobes = int(random.integers(5, 24))
        pin = 30 * np.sin(np.pi / (lobes + 1)) * random.uniform(0.4, 0.55)
        values = gear(lobes, 30, pin, 30 / (lobes + 1) * random.uniform(0.4, 0.7), 3)
        tool = round(float(pin * random.uniform(0.9, 2)), 1)
        values |= {"cam.controller": controller, "export.units": units, "cam.tool_diameter": tool, "cam.step_down": 1.7}
        values |= {"cam.direction": str(random.choice(["climb", "conventional"])), "cam.spring_pass": index % 5 == 0}
        values |= [{"cam.tabs": 3}, {"cam.stock": "round"}, {}][index // 6]
        if index % 6 in (1, 4, 5):
            values |= {"cam.roughing_diameter": round(2.2 * tool, 1)}
        if index % 2:
            values |= {"tip_cut.pitches": 2, "gear.corner_radius": 0.6 if index % 4 == 3 else None}
        if index % 3 != 1:
            values |= {"disc.bore_diameter": 9, "output_pins.count": 3, "output_pins.diameter": 2}
            values |= {"output_pins.circle_diameter": 20}
        if controller != "grbl" and index % 4 == 0:
            values |= {"cam.compensation": "wear"}
        grid.append(values)
    return grid


def holes_of(design):
    if not design.disc.bore_diameter:
        return []
    pins = design.output_pins
    centres = 1j * pins.circle_diameter / 2 * np.exp(2j * np.pi * np.arange(pins.count) / pins.count)
    return [(0j, design.disc.bore_diameter / 2), *((c, pins.diameter / 2 + design.gear.eccentricity) for c in centres)]


@pytest.mark.parametrize("values", option_grid(), ids=label)
def test_the_listed_moves_make_the_part(values, tmp_path):
    drive = built(values)
    design, exact, holes = drive.design, ExactDisc(drive.design), holes_of(drive.design)
    moves = interpret(drive.parts["disc"].gcode(), tmp_path, spacing=0.03)
    # The interpreter lists four decimals, which in inches is coarser than LinuxCNC's and Grbl's programs are.
    limit = 2e-3 + 1.8e-3 * (design.export.units == "inch" and design.cam.controller != "fanuc")

    points, radii = cutting(moves)
    room = np.max([exact.distance(points), *(radius - np.abs(points - centre) for centre, radius in holes)], axis=0)
    assert (room - radii).min() > -limit

    edge, is_round = exact.outline(), design.cam.stock == "round"
    on_rim = np.abs(edge) > exact.tip_radius - 1e-6
    left = stock_left(moves, edge, -3)
    tabbed = design.cam.tabs or not (holes or is_round)
    has_foot = "in a foot" in drive._evaluation.machining.program(drive._evaluation.assembly.lobed_part).job.holding
    if tabbed:  # a tab stands on a cut tip or under the part, never where a pin bears
        assert stock_left(moves, edge, -2).max() < limit and left[~on_rim | has_foot].max() < limit
        assert np.mean(stock_left(moves, edge, -3 - has_foot) > limit) > 0
    elif is_round and design.tip_cut.pitches:
        assert left[~on_rim].max() < limit and np.median(left[on_rim]) > 0.01
    else:
        assert left.max() < limit
    for centre, radius in holes:
        assert stock_left(moves, centre + radius * np.exp(1j * np.linspace(0, 7, 60)), -3).max() < limit

    blank = exact.tip_radius + (not design.tip_cut.pitches) if is_round else None
    stock = Stock(exact.tip_radius + 4 * radii.max() + 3, 3 + has_foot, blank)
    if not tabbed:  # until the stop nothing is loose, and the outline is untouched
        stop = min(move.stops for move in moves if "outline" in move.comment and move.kind != "rapid")
        assert stop >= 1 and stock.run([move for move in moves if move.stops < stop]).pieces()[1] == 1
        moves = [move for move in moves if move.stops >= stop]
    stock.run(moves)
    assert (stock.rapid_cuts, stock.plunges) == (0, 0)
    assert stock.steepest < design.cam.ramp_deg + 0.2
    assert stock.pieces()[1] == (1 if tabbed or is_round else 2)


def test_the_stock_check_itself_can_fail(tmp_path):
    text = "(T1: D6 mm)\nG21 G90\nG0 X0 Y0 Z5\nG1 Z-1 F100\nG0 X10\nM2\n"
    stock = Stock(20, 3).run(interpret(text, tmp_path))
    assert (stock.plunges, stock.rapid_cuts) == (1, 1)


def test_a_small_cutter_roughs_only_what_the_large_one_left(tmp_path):
    moves = interpret(
        built(THIN, cam__tool_diameter=4, cam__roughing_diameter=20, cam__tabs=0).parts["disc"].gcode(), tmp_path
    )
    rest = cutting([move for move in moves if "rest" in move.comment])[0]
    from_root = np.abs((np.angle(-1j * rest) * 11 / (2 * np.pi) + 0.5) % 1 - 0.5)
    assert 0.1 < from_root.max() < 0.4
    # The finishing pass then meets no more than the allowance.
    roughed = stock_left(
        [move for move in moves if "rough" in move.comment], ExactDisc(built(THIN).design).outline(), -3
    )
    assert roughed.min() > 0.19 and roughed.max() < 0.27


@pytest.mark.parametrize(("direction", "sense"), [("climb", -1), ("conventional", 1)])
def test_direction_of_cut_and_tangent_leads(direction, sense, tmp_path):
    moves = interpret(built(THIN | HOLES, cam__direction=direction).parts["disc"].gcode(), tmp_path, spacing=0.005)
    outline = [m for m in moves if m.comment == "finish the outline" and m.kind == "arc"]
    bore = [m for m in moves if m.comment == "finish the holes" and m.kind == "arc" and abs(m.points[0]) < 11]
    for arcs, expected in ((outline, sense), (bore, -sense)):
        assert np.sign(sum(np.angle(m.points[-1] / m.points[0]) for m in arcs)) == expected
        for a, b in (arcs[:2], arcs[-2:]):
            assert abs(np.angle((b.points[1] - b.points[0]) / (a.points[-1] - a.points[-2]))) < 0.01


def test_the_feed_is_held_at_the_edge_in_the_roots(tmp_path):
    drive = built(THIN, cam__tool_diameter=8, cam__feed_mm_min=500, cam__tabs=0)
    moves = [m for m in interpret(drive.parts["disc"].gcode(), tmp_path) if m.comment == "finish the outline"]
    root_radius = drive.report.geometry.max_cutter_diameter_mm / 2
    assert max(m.feed for m in moves) == 500
    assert min(m.feed for m in moves if m.kind == "arc") == pytest.approx(
        500 * (root_radius - 4) / root_radius, rel=0.1
    )


@pytest.mark.parametrize("direction", ["climb", "conventional"])
def test_a_wear_offset_moves_the_finish_away_from_the_part(direction, tmp_path):
    drive = built(THIN | HOLES, cam__compensation="wear", cam__direction=direction, tip_cut__pitches=2)
    moves = interpret(drive.parts["disc"].gcode(), tmp_path, wear=0.04)
    assert stock_left(moves, ExactDisc(drive.design).outline(), -3) == pytest.approx(0.02, abs=2e-3)


@pytest.mark.parametrize(("process", "controller"), [("wire", "fanuc"), ("laser", "grbl"), ("waterjet", "linuxcnc")])
def test_2d_cuts_run_at_half_the_kerf_and_start_in_the_scrap(process, controller, tmp_path):
    drive = built(THIN | HOLES, process=process, cam__kerf=0.5, cam__controller=controller, tip_cut__pitches=2)
    text, exact = drive.parts["disc"].gcode(), ExactDisc(drive.design)
    assert " Z" not in "".join(line for line in text.splitlines() if not line.startswith("("))
    moves = [m._replace(z=m.z * 0 - 1) for m in interpret(text, tmp_path, spacing=0.02) if m.kind != "rapid"]
    points = cutting(moves)[0]
    room = np.max([exact.distance(points), *(r - np.abs(points - c) for c, r in holes_of(drive.design))], axis=0)
    assert room.min() == pytest.approx(0.25, abs=2e-3) and room.max() > 3
    assert stock_left(moves, exact.outline(), -1).max() < 2e-3
    assert abs(moves[-1].points[0]) > 36 and moves[-1].stops > 0


@pytest.mark.parametrize("rougher", [None, 12])
def test_a_lobed_cavity_is_cleared_with_no_slug(rougher, tmp_path):
    drive = built(gear(9, 20, 2.5, 1.5, 2), gear__kind="ring", cam__roughing_diameter=rougher, cam__tool_diameter=4)
    moves = interpret(drive.parts["ring"].gcode(), tmp_path)
    cavity = shapely.LinearRing(drive.parts["ring"].profile(1e-4))
    points, radii = cutting(moves)
    assert (shapely.distance(cavity, shapely.points(xy(points[::7]))) - radii[::7]).min() > -2e-3
    assert stock_left(moves, np.array(cavity.coords) @ [1, 1j], -2).max() < 2e-3
    stock = Stock(60, 2).run(moves)
    assert (stock.pieces()[1], stock.plunges, stock.rapid_cuts) == (1, 0, 0)
    assert stock.top[np.abs(stock.grid) < 20].max() == -2


def test_a_part_is_never_cut_loose_unannounced(tmp_path):
    assert "part-loose" not in codes(built(B).export(tmp_path, "gcode"))
    assert "part-loose" in codes(built(B, cam__tabs=0).export(tmp_path, "gcode"))


def test_a_large_rougher_leaves_nothing_beside_the_tabs_for_the_finishing_pass(tmp_path):
    drive = built(THIN, gear__width=6, cam__tool_diameter=3, cam__roughing_diameter=12, cam__tab_height=3)
    moves = interpret(drive.parts["disc"].gcode(), tmp_path)
    stock = Stock(70, 9).run([move for move in moves if not move.comment.startswith("finish")])
    path = np.concatenate([m.points[m.z < -6.1] for m in moves if m.comment.startswith("finish")])
    cells = np.round((xy(path) + 70) / stock.cell).astype(int)
    assert np.all(stock.top[cells[:, 0], cells[:, 1]] == -9) and stock.pieces()[1] == 1


def test_a_wire_stops_before_each_piece_comes_free(tmp_path):
    moves = interpret(built(THIN | HOLES, process="wire").parts["disc"].gcode(), tmp_path)
    cuts = [list(run) for _, run in itertools.groupby((m for m in moves if m.kind != "rapid"), lambda m: m.stops)]
    assert len(cuts) == 2 * 8
    for most, last in zip(cuts[::2], cuts[1::2]):
        assert abs(most[-1].points[-1] - most[1].points[-1]) == pytest.approx(1.5, abs=0.05)
        assert min(abs(move.points[-1] - most[1].points[-1]) for move in last) < 1e-3
