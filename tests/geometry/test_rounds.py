"""The rounds on corners."""

import re

import numpy as np
import pytest
import shapely
import trimesh

import cyclogen
from tests.support.designs import A, B, built, codes, gear, keys, label, refused
from tests.support.exact import ExactDisc
from tests.support.readers import entities, pieces

TRIMMED = keys(B, gear__allow_undercut=True, load__torque_nm=5)


@pytest.mark.parametrize(
    ("values", "name"),
    [
        (keys(B, tip_cut__tip_diameter=73), "disc"),
        (keys(TRIMMED, gear__eccentricity=3, gear__pin_diameter=15), "disc"),
        (keys(TRIMMED, gear__eccentricity=10 / 3), "disc"),
        (keys(TRIMMED, gear__eccentricity=4.4), "disc"),
        (keys(TRIMMED, gear__eccentricity=4.4, tip_cut__tip_diameter=79), "disc"),
        (keys(TRIMMED, gear__kind="ring", gear__lobes=13, gear__eccentricity=4), "ring"),
        (keys(B, gear__kind="ring", gear__lobes=13, tip_cut__tip_diameter=88), "ring"),
        (gear(19, 52.5, 5, 2.4, 8, 5), "disc"),
    ],
    ids=lambda value: value if isinstance(value, str) else label(value),
)
def test_a_round_is_what_a_ball_rolled_inside_the_sharp_outline_leaves(values, name, tmp_path):
    drive = built(values, gear__corner_radius=0.6, gear__width=2)
    sharp, ours = (shapely.Polygon(each.parts[name].profile(1e-4)) for each in (built(values), drive))
    inwards = 0.6 if name == "ring" else -0.6
    rolled = sharp.buffer(inwards, quad_segs=128).buffer(-inwards, quad_segs=128)
    assert ours.buffer(2e-3).covers(rolled) and rolled.buffer(2e-3).covers(ours)
    assert not (ours.buffer(2e-3).covers(sharp) and sharp.buffer(2e-3).covers(ours))

    folder = drive.export(tmp_path, "dxf,step,gcode,stl").folder
    outline = [entity for entity in entities(folder / f"{name}.dxf", "OUTLINE") if entity.dxftype() != "CIRCLE"]
    rounds = [entity for entity in outline if entity.dxftype() == "ARC" and entity.dxf.radius == pytest.approx(0.6)]
    assert rounds and len(rounds) % (2 * drive.design.gear.lobes) == 0
    (polyline,) = (entity for entity in entities(folder / f"{name}.cut.dxf", "OUTLINE") if entity.dxftype() != "CIRCLE")
    arcs = pieces(polyline, 2001)
    assert max(abs(np.angle((b[1] - b[0]) / (a[-1] - a[-2]))) for a, b in zip(arcs, arcs[1:] + arcs[:1])) < 2e-3
    assert trimesh.load(folder / f"{name}.stl").is_watertight


def test_the_round_of_a_cut_by_pitches_is_an_arc_tangent_to_flank_and_tip_circle(tmp_path):
    drive = built(A, tip_cut__pitches=1, gear__corner_radius=2)
    exact, outline = ExactDisc(drive.design), entities(drive.export(tmp_path, "dxf").folder / "disc.dxf", "OUTLINE")
    assert [entity.dxftype() for entity in outline[:5]] == ["SPLINE", "ARC", "ARC", "ARC", "SPLINE"]
    assert complex(*outline[1].dxf.center.vec2) == pytest.approx(exact.round_centre, abs=1e-7)
    assert [entity.dxf.radius for entity in outline[1:4]] == pytest.approx([2, exact.tip_radius, 2])


@pytest.mark.parametrize(
    "values",
    [keys(A, tip_cut__pitches=1), keys(A, tip_cut__pitches=3), keys(TRIMMED, gear__eccentricity=4.4)],
    ids=label,
)
def test_a_round_that_cannot_be_made_is_refused_with_the_largest_that_can(values):
    largest = float(
        re.search(r"gear.corner_radius: .* use ([\d.]*\d)", str(refused(values, gear__corner_radius=30)))[1]
    )
    assert built(values, gear__corner_radius=largest).report.geometry.corner_radius_mm == largest
    assert refused(values, gear__corner_radius=1.01 * largest).findings[0].code == "corner-radius"
    uncut = shapely.Polygon(built(values, tip_cut__pitches=None).parts["disc"].profile(1e-4))
    assert uncut.buffer(3e-4).covers(
        shapely.Polygon(built(values, gear__corner_radius=largest).parts["disc"].profile(1e-4))
    )


def test_a_smooth_flank_is_left_alone():
    report = built(B, gear__corner_radius=20).report
    assert report.geometry == built(B).report.geometry and "unused-key" in codes(report, "info")


def test_auto_survives_a_file_in_inches():
    values = gear(11, 1.6, 0.16, 0.08, 0.4, 20) | {"units": "inch", "tip_cut.pitches": 2, "gear.corner_radius": "auto"}
    design = cyclogen.load(values)
    assert cyclogen.load(design.to_dict()) == design and cyclogen.build(design).report.geometry.corner_radius_mm > 0
