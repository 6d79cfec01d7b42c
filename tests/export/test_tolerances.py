"""Every written file, read back, against the paper's equations."""

import ezdxf
import numpy as np
import pytest
from scipy.spatial import cKDTree

from tests.support.designs import FIFTY_NINE, HOLES, B, built, disc_grid, keys, label
from tests.support.exact import ExactDisc, pin_centres, xy
from tests.support.machine import cutting, interpret, stock_left
from tests.support.readers import dxf_points, entities, pieces, read_step, step_points

ROUNDED = [
    keys(B, gear__width=4, tip_cut__pitches=1, gear__corner_radius=3, clearance__equidistant=0.02),
    keys(B, gear__width=4, tip_cut__pitches=4, gear__corner_radius=0.1),
    keys(FIFTY_NINE, gear__width=4, tip_cut__pitches=6, gear__corner_radius=1.5),
]


@pytest.mark.parametrize("values", [*disc_grid(), *ROUNDED], ids=label)
def test_each_file_meets_its_tolerance(values, tmp_path):
    drive = built(values, cam__tabs=0)
    exact, radius = ExactDisc(drive.design), drive.report.geometry.cutter_diameter_mm / 2
    folder = drive.export(tmp_path, "dxf,step,gcode,path").folder

    edges = [piece for entity in entities(folder / "disc.dxf", "OUTLINE") for piece in pieces(entity)]
    assert np.abs(exact.distance(np.concatenate(edges))).max() < 5e-5
    assert max(abs(a[-1] - b[0]) for a, b in zip(edges, edges[1:] + edges[:1])) < 1e-9

    (polyline,) = entities(folder / "disc.cut.dxf", "OUTLINE")
    assert polyline.closed
    assert np.abs(exact.distance(dxf_points(folder / "disc.cut.dxf"))).max() < 1e-3

    solid = read_step(folder / "disc.step")
    assert solid.ShapeType() == "Solid" and solid.isValid()
    assert np.abs(exact.distance(step_points(solid, 0))).max() < 5e-5
    assert solid.Volume() == pytest.approx(drive.report.geometry.area_mm2 * 4, rel=5e-4)

    assert np.abs(exact.distance(dxf_points(folder / "disc.path.dxf", "PATH")) - radius).max() < 1e-3
    listed = np.loadtxt(folder / "disc.path.csv", delimiter=",", skiprows=1) @ [1, 1j]
    assert np.abs(exact.distance(np.r_[listed, (listed[1:] + listed[:-1]) / 2]) - radius).max() < 1e-3

    moves = interpret((folder / "disc.nc").read_text(), tmp_path, spacing=radius / 25)
    points, radii = cutting(moves)
    assert (exact.distance(points) - radii).min() > -2e-3
    assert stock_left(moves, exact.outline(), -4).max() < 2e-3


@pytest.mark.parametrize("clearance", [0, 0.02])
def test_design_b_needs_few_poles_and_arcs(clearance, tmp_path):
    folder = built(B, clearance__equidistant=clearance).export(tmp_path, "dxf").folder
    splines = entities(folder / "disc.dxf", "OUTLINE")
    assert sum(len(spline.control_points) for spline in splines) <= 45 * 11
    assert all(spline.dxf.degree == 3 and not spline.closed and not len(spline.fit_points) for spline in splines)
    (polyline,) = entities(folder / "disc.cut.dxf", "OUTLINE")
    assert len(polyline) <= 24 * 11
    arcs = pieces(polyline, 2001)
    kinks = [np.angle((b[1] - b[0]) / (a[-1] - a[-2])) for a, b in zip(arcs, arcs[1:] + arcs[:1])]
    assert np.abs(kinks).max() < 1e-3


def test_tip_arcs_and_holes_are_true_arcs_and_circles(tmp_path):
    drive = built(B | HOLES, tip_cut__pitches=2)
    file = drive.export(tmp_path, "dxf").folder / "disc.dxf"
    arcs = [entity for entity in entities(file, "OUTLINE") if entity.dxftype() == "ARC"]
    assert len(arcs) == 11
    assert all(
        a.dxf.center.magnitude < 1e-9 and a.dxf.radius == pytest.approx(ExactDisc(drive.design).tip_radius)
        for a in arcs
    )
    assert sorted(circle.dxf.radius for circle in entities(file, "HOLES")) == [5] * 6 + [11]


@pytest.mark.parametrize("units", ["mm", "inch"])
@pytest.mark.parametrize(("style", "microns"), [("polyline", 0.2), ("polyline", 20), ("r12", 1), ("lines", 5)])
def test_cut_styles_tolerances_and_inches(style, microns, units, tmp_path):
    options = {"export.cut_style": style, "export.arc_tolerance_um": microns, "export.units": units}
    drive = built(B | HOLES | options, tip_cut__pitches=2)
    folder, scale = drive.export(tmp_path, "dxf").folder, 25.4 if units == "inch" else 1
    exact, document = ExactDisc(drive.design), ezdxf.readfile(folder / "disc.cut.dxf")
    assert microns / 5e3 < np.abs(exact.distance(scale * dxf_points(folder / "disc.cut.dxf"))).max() < microns / 1e3
    assert np.abs(exact.distance(scale * dxf_points(folder / "disc.dxf"))).max() < 5e-5
    assert not document.audit().has_errors
    kinds = {entity.dxftype() for entity in document.modelspace()}
    if style == "r12":
        assert document.dxfversion == "AC1009" and kinds <= {"ARC", "LINE", "CIRCLE"}
    else:
        assert document.units == (1 if units == "inch" else 4)
    if style == "lines":
        assert kinds == {"LWPOLYLINE"} and not any(entity.has_arc for entity in document.modelspace())


@pytest.mark.parametrize(
    ("changes", "name", "side"),
    [
        ({"gear.eccentricity": 3, "gear.pin_diameter": 15}, "disc", 1),
        ({"gear.eccentricity": 10 / 3}, "disc", 1),
        ({"gear.eccentricity": 4.4}, "disc", 1),
        ({"gear.kind": "ring", "gear.lobes": 13, "gear.eccentricity": 4}, "ring", -1),
        ({"gear.kind": "free-cage", "gear.ring_eccentricity": 1}, "cam", 1),
        ({"gear.kind": "free-cage"}, "ring", -1),
    ],
)
def test_the_other_gearings_meet_the_same_tolerances(changes, name, side, tmp_path):
    """Each point of an uncut flank is one pin radius from the path of the pins."""
    drive = built(B | changes, gear__allow_undercut=True, gear__width=2)
    size, folder = drive.design.gear, drive.export(tmp_path, "dxf,step,gcode").folder
    lobes, pin = drive.report.geometry.pins - side, size.pin_diameter / 2
    path = pin_centres(lobes, side, 40, size.eccentricity, np.linspace(0, 2 * np.pi * lobes, 400_000))[:, 0]
    tree = cKDTree(xy(path))

    def beyond_pins(points):
        return tree.query(xy(points))[0] - pin

    assert np.abs(beyond_pins(dxf_points(folder / f"{name}.dxf", skip="CIRCLE"))).max() < 5e-5
    edge = dxf_points(folder / f"{name}.cut.dxf", skip="CIRCLE")
    assert np.abs(beyond_pins(edge)).max() < 1e-3
    points = step_points(read_step(folder / f"{name}.step"), 0)
    assert np.abs(beyond_pins(points[np.abs(points) < np.abs(edge).max() + 0.1])).max() < 5e-5
    moves = interpret((folder / f"{name}.nc").read_text(), tmp_path)
    assert np.abs(stock_left(moves, edge, -1)).max() < 3e-3  # 1 µm of the edge's own, and 2 of the program's
